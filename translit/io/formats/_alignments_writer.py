"""Write alignments, in whichever format."""

import warnings

from translit._corpus import Alignment, Alignments
from translit.exceptions import InputTypeError

from .._errors import check_choice, excerpt
from .._format_names import ALIGNMENT_FORMATS
from .._writable import checked_name
from ..streams._files import File
from ..streams._output import write_chunks
from . import _jsonl, _m2m, _pharaoh, _phonetisaurus
from ._symbols import Separators, Unit, concatenate

_UNIT_FORMATS = {"phonetisaurus": _phonetisaurus, "m2m": _m2m}


def write_alignments(alignments: Alignments, file: File, format: str = "jsonl") -> None:
    """Write one line for each aligned pair.

    Parameters
    ----------
    alignments : Alignments
        What an aligner returned.
    file : path, "-" or open file
        Where to write UTF-8; ``"-"`` is standard output, and a ``.gz`` path is gzipped.
    format : {"jsonl", "phonetisaurus", "m2m", "pharaoh"}, default="jsonl"
        Only JSON Lines keeps clusters, weights, text options and the names' usual case, and marks
        noise. Phonetisaurus's and m2m-aligner's formats have no place for noise or an unaligned
        pair, so those are left out with a warning.

    Examples
    --------
    >>> from translit.alignment import Alignments
    >>> alignments = Alignments.from_units([[("ph", "ф"), ("i", "и"), ("l", "л")]])
    >>> write_alignments(alignments, "-", "phonetisaurus")
    p|h}ф i}и l}л
    >>> write_alignments(alignments, "-", "pharaoh")
    phil    фил    0-0 1-0 2-1 3-2
    """
    check_choice("format", format, ALIGNMENT_FORMATS)
    if not hasattr(alignments, "pairs"):
        raise InputTypeError(
            f"Expected Alignments, got {type(alignments).__name__}. See Alignments.from_units."
        )
    separators = Separators(alignments.source_separator, alignments.target_separator)
    if format == "jsonl":
        lines = _jsonl.format_lines(alignments)
    elif format == "pharaoh":
        rows = enumerate(alignments.pairs())
        lines = [_pharaoh_line(pair, separators, row) for row, pair in rows]
    else:
        pairs = list(alignments.pairs())
        _warn_of_losses(pairs, format)
        format_line = _UNIT_FORMATS[format].format_line
        lines = [format_line(_units(pair, separators)) for pair in pairs if pair.units]
    # Only JSON lets a lone surrogate get this far, and it reads the escape back.
    write_chunks(file, ["".join(line + "\n" for line in lines).encode(errors="backslashreplace")])


def _units(alignment: Alignment, separators: Separators) -> list[Unit]:
    return [separators.split(*unit) for unit in alignment.units]


def _pharaoh_line(alignment: Alignment, separators: Separators, row: int) -> str:
    units = _units(alignment, separators)
    noise = zip(alignment.source_noise, alignment.target_noise, strict=True)
    prefix, suffix = (separators.split(*chunks) for chunks in noise)
    # Positions count the aligned symbols, which normalisation may have changed from the input's.
    names = separators.join(concatenate([prefix, *units, suffix]))
    names = names if units else (alignment.source, alignment.target)
    links = _pharaoh.format_links(units, *map(len, prefix))
    return "\t".join([*(checked_name(name, row) for name in names), links])


def _warn_of_losses(pairs: list[Alignment], format: str) -> None:
    losses = {
        "unaligned pairs": [pair for pair in pairs if not pair.units],
        "the noise of pairs": [
            p for p in pairs if p.units and any(p.source_noise + p.target_noise)
        ],
    }
    for what, lost in losses.items():
        if lost:
            examples = ", ".join(excerpt(pair.source) for pair in lost[:5])
            warnings.warn(
                f"The {format} format has no place for {what}: left out {len(lost):,} of "
                f"{len(pairs):,}, such as {examples}. The jsonl format keeps them.",
                stacklevel=3,
            )
