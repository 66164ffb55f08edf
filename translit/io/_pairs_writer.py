"""Write name pairs as a table."""

from collections.abc import Iterable, Mapping, Sequence
from numbers import Integral, Real
from typing import Any

from ._cells import SAMPLE_SIZE, are_ids, are_numbers, is_number
from ._errors import check_choice
from ._format_names import TABLE_FORMATS
from ._writable import checked_name, one_each
from .formats._lexicon import looks_like_lexicon
from .formats._sniff import alignment_format_of
from .streams._files import File, suffix_of
from .tables._header import is_header
from .tables._records import looks_like_records
from .tables._writing import write_rows


def write_pairs(
    file: File,
    X: Iterable[str],
    y: Iterable[Any],
    *,
    format: str | None = None,
    extra: Mapping[str, Iterable[Any]] | None = None,
    header: bool | None = None,
    escape_formulas: bool = True,
) -> None:
    """Write pairs as a table that `read_pairs` and spreadsheets read.

    Parameters
    ----------
    file : path, "-" or open file
        Where to write; ``"-"`` is standard output. Text is UTF-8, and a ``.gz`` path is gzipped.
    X : sequence of str
        The source names.
    y : sequence
        For each source a target, or a list of targets, which get a row each.
    format : {"tsv", "csv", "xlsx"}, optional
        By default the file's suffix decides, and any other suffix means TSV.
    extra : mapping of str to sequence, optional
        Further columns by name, each with a value for each source.
    header : bool, optional
        Whether to write column names. By default CSV and xlsx have them, and TSV only where its
        first pair would be taken for them.
    escape_formulas : bool, default=True
        In TSV and CSV, put an apostrophe before text that begins with ``=``, ``+``, ``-`` or
        ``@``, or is an error value such as ``#N/A``, so that a spreadsheet keeps it as text.
        `read_pairs` takes it off again.

    Examples
    --------
    >>> write_pairs("-", ["Anna", "=1+1"], ["安娜", "二"], format="csv", extra={"p": [0.9, 0.1]})
    source,target,p
    Anna,安娜,0.9
    '=1+1,二,0.1
    """
    if format is None:
        format = suffix if (suffix := suffix_of(file)[1:]) in TABLE_FORMATS else "tsv"
    check_choice("format", format, TABLE_FORMATS)
    extra = extra or {}
    rows = _rows(X, y, extra)
    if header or (header is None and (format != "tsv" or _needs_header(rows))):
        rows.insert(0, ["source", "target", *(checked_name(label, 0) for label in extra)])
    write_rows(file, [rows], format, n_copied=0 if escape_formulas else 2 + len(extra))


def _rows(X: Any, y: Any, extra: Mapping[str, Iterable[Any]]) -> list[list[Any]]:
    from translit.text import as_names, as_pairs

    X = as_names(X)
    columns = [one_each(values, len(X), f"extra[{label!r}]") for label, values in extra.items()]
    return [
        [checked_name(source, row), checked_name(target, row)]
        + [_cell(column[row], row) for column in columns]
        for source, target, row in zip(*as_pairs(X, y), strict=True)
    ]


def _cell(value: object, row: int) -> object:
    if value is None or isinstance(value, bool):
        return value
    if isinstance(value, Real):
        return int(value) if isinstance(value, Integral) else float(value)
    return checked_name(str(value), row)


def _needs_header(rows: Sequence[Sequence[object]]) -> bool:
    """Tell whether a reader could take the first row for a header, or for another format."""
    sample = [[str(cell) for cell in row] for row in rows[:SAMPLE_SIZE]]
    if not sample:
        return False
    first, lines = sample[0], ["\t".join(row) for row in sample]
    sides = [row[0] for row in sample], [row[1] for row in sample]
    return (
        first[0].startswith(("<", "%PDF", "BZh", ";;;", "\ufeff"))
        or any(map(is_number, first[:2]))
        or any(are_ids(side) or are_numbers(side) for side in sides)
        or is_header(first, sample[1:])
        or looks_like_records(lines)
        or looks_like_lexicon(lines)
        or alignment_format_of(lines) is not None
    )
