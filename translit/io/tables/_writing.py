"""Writing new tables, a batch of rows at a time."""

import re
from collections.abc import Iterable, Sequence
from itertools import chain
from typing import Any

from translit.exceptions import InputError

from .._format_names import TABLE_FORMATS, WORKBOOK_SUFFIXES
from ..streams._encoding import MARK
from ..streams._files import File, is_path, suffix_of
from ..streams._output import write_chunks, write_texts
from ._csv import format_cell
from ._rows import Value

Batches = Iterable[Sequence[Sequence[Any]]]  # of rows

_BREAK = re.compile("[\t\n\r]")


def write_rows(file: File, batches: Batches, format: str, n_copied: int = 0) -> None:
    """Write TSV, CSV or xlsx.

    Text never becomes a formula, except in a row's first ``n_copied`` cells of TSV and CSV.
    """
    if format == "xlsx":
        from ._ooxml import new_workbook  # It is slow to import.

        check_workbook_suffix(file, ".xlsx")
        write_chunks(file, [new_workbook(chain.from_iterable(batches))])
        return
    check_workbook_suffix(file, None)
    delimiter = "\t" if format == "tsv" else ","

    def line(row: Sequence[Value]) -> str:
        cells = [format_cell(cell, delimiter, escape=i >= n_copied) for i, cell in enumerate(row)]
        return delimiter.join(cells) + "\n"

    # Excel reads a CSV file as UTF-8 only if it has a byte-order mark.
    mark = MARK if format == "csv" and is_path(file) else ""
    write_texts(file, chain([mark], ("".join(map(line, rows)) for rows in batches)))


def write_table(
    path: str, batches: Batches, labels: Sequence[str] = (), format: str | None = None
) -> None:
    """Write batches of rows that begin with a source and a target, and go on with ``labels``.

    In a spreadsheet's formats names are quoted and escaped; any other file gets them verbatim.
    """
    format = format or suffix_of(path)[1:]
    if format not in TABLE_FORMATS:
        check_workbook_suffix(path, None)
        write_texts(path, map(_plain_lines, batches))
        return
    header = [] if format == "tsv" else [["source", "target", *labels]]
    batches = iter(batches)
    first = next(batches, [])  # A fault in the input then comes before any output.
    write_rows(path, chain([header, first], batches), format)


def check_workbook_suffix(file: File, own: str | None) -> None:
    """Refuse a workbook's suffix, unless it is the output's ``own``. Text has none."""
    suffix = suffix_of(file)
    is_deliberate = own is None and suffix == ".xlsx"  # Only an explicit format leads here.
    if suffix != own and suffix in (*WORKBOOK_SUFFIXES, ".xlsb", ".ods") and not is_deliberate:
        kind = "text" if own is None else f"an {own[1:]} workbook"
        raise InputError(
            f"The output is {kind}, which a spreadsheet would not open as {suffix}. "
            f"Write to a file that ends in {own or '.csv, .tsv or .xlsx'}."
        )


def _plain_lines(rows: Sequence[Sequence[Any]]) -> str:
    columns = map(_plain_column, zip(*rows, strict=True))
    return "\n".join([*map("\t".join, zip(*columns, strict=True)), ""])


def _plain_column(values: Sequence[Any]) -> Iterable[str]:
    if None in values:
        return ["" if value is None else next(iter(_plain_column([value]))) for value in values]
    if not isinstance(values[0], str):
        return map("{:.6g}".format if isinstance(values[0], float) else str, values)
    return [_BREAK.sub(" ", text) for text in values] if _BREAK.search("".join(values)) else values
