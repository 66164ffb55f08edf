"""Read alignments, in whichever format."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from translit._corpus import LONGEST_CHUNK, TOO_LONG, USABLE, Alignment, Alignments
from translit.exceptions import NoUsablePairsError
from translit.text import Alphabet, as_pairs, units_from_links

from .._errors import Faults, ReadError, check_choice
from .._format_names import ALIGNMENT_FORMATS
from ..streams._files import File, name_of
from ..streams._input import InputFile, Line, parse_lines, read_lines
from ..tables import _records
from . import _jsonl, _m2m, _pharaoh, _phonetisaurus
from ._jsonl import AlignedPair, TextOptions
from ._sniff import alignment_format_of
from ._symbols import Separators, Unit, concatenate

_ByLine = dict[int, AlignedPair]
_Linked = dict[int, tuple[str, str, _pharaoh.Links]]  # By line.


def read_alignments(
    path: File,
    format: str | None = None,
    *,
    X: Iterable[str] | None = None,
    y: Iterable[Any] | None = None,
    source_separator: str | None = None,
    target_separator: str | None = None,
    fold_source_case: bool | None = None,
    fold_target_case: bool | None = None,
    m2m_marks: Sequence[str] | None = None,
    encoding: str | None = None,
    on_invalid: str = "error",
) -> Alignments:
    """Read aligned pairs, to train a transliterator on.

    Parameters
    ----------
    path : path, "-" or open file
        The file, gzipped or not.
    format : {"phonetisaurus", "m2m", "pharaoh", "jsonl"}, optional
        By default the first lines decide. Pharaoh lines are ``source<TAB>target<TAB>links``;
        links that cross are merged into one unit.
    X, y : sequence of str, optional
        The pairs of a file that has only Pharaoh links, one pair for each line.
    source_separator, target_separator : str, optional
        What joins a side's symbols. By default a side is characters, unless the file shows that
        it is tokens, such as the phoneme ``OW``; then a space joins them.
    fold_source_case, fold_target_case : bool, optional
        Whether to ignore letter case. By default JSON Lines says so, or else a side keeps its
        case if it has both capitals and small letters.
    m2m_marks : (str, str, str), optional
        m2m-aligner's ``--sepChar``, ``--sepInChar`` and ``--nullChar``, where they were changed
        and the file does not make them plain.
    encoding, on_invalid : str, optional
        As for `read_pairs`.

    Returns
    -------
    Alignments
        One alignment for each pair. A line with a chunk of over 16 symbols is invalid.

    Examples
    --------
    >>> from io import StringIO
    >>> alignment = read_alignments(StringIO("p|h}F o}OW n}N e}_\\n"))[0]
    >>> alignment.units
    (('ph', 'F'), ('o', 'OW'), ('n', 'N'), ('e', ''))
    >>> alignment.target
    'F OW N'
    """
    has_pairs = X is not None or y is not None
    if format is not None:
        check_choice("format", format, ("pharaoh",) if has_pairs else ALIGNMENT_FORMATS)
    faults = Faults(name_of(path), on_invalid)
    given = Separators(source_separator, target_separator)
    # Among bare links, an empty line stands for a pair without any.
    file = InputFile(path, encoding)
    lines = [line for line in read_lines(file) if has_pairs or line[1].strip()]
    if not lines:
        raise ReadError(f"{faults.name} has no alignments.")
    if format is None:
        format = "pharaoh" if has_pairs else "m2m" if m2m_marks else _detect(lines, file.suffix)
    if format == "jsonl":
        records = _read_jsonl(lines, faults)
    elif format == "pharaoh":
        linked = (
            _with_pairs(lines, faults, X, y)
            if has_pairs
            else parse_lines(lines, _pharaoh.parse_line, faults)
        )
        records = _read_pharaoh(lines, linked, faults, given)
    elif format == "m2m":
        lines = _m2m.best_lines(lines, faults)
        records = _read_units(lines, _m2m.parser(lines, m2m_marks, faults.name), faults, given)
    else:
        records = _read_units(lines, _phonetisaurus.parse_line, faults, given)
    folds = fold_source_case, fold_target_case
    alignments = _assemble(records, given, folds, faults.name)
    numbers = list(records)
    if too_long := _rows_with_long_chunks(alignments):
        for row in too_long:
            faults.add(numbers[row], f"a chunk is over the limit of {LONGEST_CHUNK} symbols")
        records = {number: record for number, record in records.items() if number not in faults}
        alignments = _assemble(records, given, folds, faults.name)
    if (alignments.status == TOO_LONG).all():
        error = NoUsablePairsError(len(records), 0, alignments.skipped()[0].reason)
        raise ReadError(error.at(faults.place(min(records))))
    faults.warn_of_skipped()
    return alignments


def _rows_with_long_chunks(alignments: Alignments) -> list[int]:
    """Count in the model's symbols, of which a Hangul syllable is two or three."""
    sides = alignments.source_steps, alignments.target_steps
    n_long = sum(steps.sums(steps.values > LONGEST_CHUNK) for steps in sides)
    return np.flatnonzero((n_long > 0) & (alignments.status == USABLE)).tolist()


def _detect(lines: list[Line], suffix: str) -> str:
    texts = [text for _, text in lines]
    if suffix in _records.SUFFIXES or _records.looks_like_records(texts):
        return "jsonl"
    if format := alignment_format_of(texts):
        return format
    # The file is faulty, or has few links. Its first line tells which error will help.
    if "\t" in texts[0]:
        return "m2m" if texts[0].count("\t") == 1 and "|" in texts[0] else "pharaoh"
    return "phonetisaurus" if "}" in texts[0] else "pharaoh"


def _assemble(
    numbered: _ByLine, given: Separators, folds: tuple[bool | None, bool | None], name: str
) -> Alignments:
    """Build the alignments. What the caller has said goes before what the file says."""
    if not (records := list(numbered.values())):
        raise ReadError(f"{name} has no alignments.")
    rows, options = [record.alignment for record in records], records[0].options
    alignments = Alignments.from_units(
        rows,
        source_separator=given.source or options.source_separator,
        target_separator=given.target or options.target_separator,
        fold_source_case=_folds([row.source for row in rows], folds[0], options.fold_source_case),
        fold_target_case=_folds([row.target for row in rows], folds[1], options.fold_target_case),
        split_hangul=options.split_hangul,
    )
    source, target = alignments.source_alphabet, alignments.target_alphabet
    alignments = replace(
        alignments,
        source_alphabet=_with_casing(source, options.source_case, options.source_turkish),
        target_alphabet=_with_casing(target, options.target_case, options.target_turkish),
    )
    if any(record.origin for record in records):
        alignments = alignments.labelled([record.origin for record in records])
    if all(record.weight is None for record in records):
        return alignments
    return alignments.weighted([1.0 if r.weight is None else r.weight for r in records])


def _folds(names: list[str], given: bool | None, stated: bool | None) -> bool:
    """Tell whether to fold case. An aligner that wrote both cases told them apart."""
    if given is not None:
        return given
    if stated is not None:
        return stated
    text = "".join(names)
    return text in (text.lower(), text.upper())


def _with_casing(alphabet: Alphabet, case: Any, turkish: bool) -> Alphabet:
    """Restore the usual case and the Turkish I, which folded names no longer show."""
    return replace(
        alphabet, usual_case=case or alphabet.usual_case, turkish=turkish or alphabet.turkish
    )


def _or_given(found: Iterable[str | None], given: Separators) -> Separators:
    return Separators(*(choice or guess for choice, guess in zip(given, found, strict=True)))


def _record(pair: Unit, units: list[Unit], separators: Separators) -> AlignedPair:
    source, target = separators.join(pair)
    alignment = Alignment(tuple(map(separators.join, units)), source=source, target=target)
    return AlignedPair(alignment, None, TextOptions(*separators))


def _read_jsonl(lines: list[Line], faults: Faults) -> _ByLine:
    numbered = parse_lines(lines, _jsonl.parse_line, faults)
    records = list(numbered.values())
    for number, record in numbered.items():
        # Two corpora may differ in their usual case, and still be read as one.
        if record.options.of_symbols() != records[0].options.of_symbols():
            raise ReadError(
                f"{faults.place(number)}: the separators or other text options differ from the "
                "first line's. Keep each corpus in a file of its own."
            )
    return numbered


def _read_units(
    lines: list[Line], parse: Callable[[str], list[Unit]], faults: Faults, given: Separators
) -> _ByLine:
    rows = parse_lines(lines, parse, faults)
    pairs = [concatenate(units) for units in rows.values()]
    has_tokens = (any(len(s) > 1 for pair in pairs for s in pair[side]) for side in (0, 1))
    separators = _or_given((" " if tokens else None for tokens in has_tokens), given)
    both = zip(rows.items(), pairs, strict=True)
    return {number: _record(pair, units, separators) for (number, units), pair in both}


def _with_pairs(lines: list[Line], faults: Faults, X: Any, y: Any) -> _Linked:
    """Put the given pairs beside bare links."""
    sources, targets, _ = as_pairs(X, y)
    if len(sources) != len(lines):
        raise ReadError(
            f"{faults.name} has {len(lines):,} lines for {len(sources):,} pairs. "
            "Pass the pairs that were aligned, in the same order."
        )
    links = parse_lines(lines, _pharaoh.parse_links, faults)
    return {n: (sources[n - 1], targets[n - 1], found) for n, found in links.items()}


def _read_pharaoh(lines: list[Line], linked: _Linked, faults: Faults, given: Separators) -> _ByLine:
    if not linked:
        return {}
    *sides, links = zip(*linked.values(), strict=True)
    found = (_pharaoh.guess_separator(names, links, side) for side, names in enumerate(sides))
    separators = _or_given(found, given)
    rows = iter(linked.values())

    def align(_: str) -> AlignedPair:
        source, target, links = next(rows)
        pair = separators.split(source, target)
        return _record(pair, units_from_links(pair, links), separators)

    return parse_lines((line for line in lines if line[0] in linked), align, faults)
