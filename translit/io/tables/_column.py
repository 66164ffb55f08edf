"""Names from one column of a table, or from a plain list."""

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, compress, islice
from typing import Any, NamedTuple

from translit._tools import Setting

from .._cells import SAMPLE_SIZE, Uncalculated, clean
from .._errors import Faults, LineTally, ReadError, check_choice, warn
from .._format_names import TABLE_FORMATS
from ..streams._files import File, name_of
from ..streams._input import InputFile
from ._lists import refuse_sheet, refuse_table
from ._open import table_of
from ._rows import FENCE, Row, Value, cell_at
from ._table import ColumnKey, Table, TableOptions

_FORMATS = (*TABLE_FORMATS, "jsonl")
_BATCH = 256


class NameBatch(NamedTuple):
    """The names of some rows, in their order. A row that has none gives ``""``."""

    names: Sequence[str]
    numbers: Sequence[int]  # What messages call each row: in a text file, its first line.
    positions: Sequence[int] = ()  # Each row's number as a spreadsheet shows it.
    rows: Sequence[Row] = ()  # Those of a table, for copying it.
    beside: Mapping[str, Sequence[str]] = {}  # The cells of further columns, by their roles.

    def part(self, rows: slice) -> "NameBatch":
        beside = {role: cells[rows] for role, cells in self.beside.items()}
        return NameBatch(
            self.names[rows], self.numbers[rows], self.positions[rows], self.rows[rows], beside
        )


class NameColumn:
    """The names in one column of a table. ``beside`` asks for further columns, each for a role."""

    def __init__(self, table: Table, column: ColumnKey, beside: Mapping[str, ColumnKey]) -> None:
        table.require_rows()
        self.table = table
        self._column = table.find(column, "column")
        self._beside = {role: table.find(key) for role, key in beside.items()}
        self.label = table.label(self._column)
        # One column is little evidence that the first row is no header.
        table.warn_of_guesses(is_doubtful=True)
        table.make_room(max([self._column, *self._beside.values()]))

    def batches(self, size: int) -> Iterator[NameBatch]:
        position = self.table.n_rows_above + 1
        for rows, numbers, (names,) in self.table.read({"name": self._column}, size):
            beside = {role: self._cells_beside(role, rows, names) for role in self._beside}
            positions = range(position, position + len(rows))
            yield NameBatch(names, numbers, positions, rows, beside)
            position += len(rows)
        self.table.faults.warn_of_skipped()

    def _cells_beside(self, role: str, rows: list[Row], names: list[str]) -> list[str]:
        cells = [clean(cell_at(row.cells, self._beside[role])) for row in rows]
        for row, cell in compress(zip(rows, cells, strict=True), names):
            if isinstance(cell, Uncalculated):
                place = self.table.faults.place(row.number)
                raise ReadError(f"{place}: the {role} is {cell.kind}.")
        return cells

    def write(
        self,
        path: str,
        labels: list[str],
        answered: Iterable[tuple[NameBatch, Iterable[Sequence[Value]]]],
        format: str | None,
    ) -> None:
        """Write the table with new last columns, given each batch with its rows' new cells."""
        self.table.write(path, labels, ((batch.rows, new) for batch, new in answered), format)


def read_column(
    path: File,
    column: str | int | None = None,
    *,
    format: str | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    header: bool | None = None,
    sheet: str | int | None = None,
    on_invalid: str = "error",
) -> list[str]:
    """Read the names in one column of a table, or in a plain list.

    Parameters
    ----------
    path : path, "-" or open file
        CSV, TSV, xlsx, JSON records, or a list with one name a line.
    column : str or int, optional
        The column's name, or its number from 1. Without it the file must be a plain list.
    format : {"tsv", "csv", "xlsx", "jsonl", "list"}, optional
        By default the content decides. ``"list"`` takes each line for a name, commas and all.
    encoding, delimiter, header, sheet : optional
        As for `read_pairs`.
    on_invalid : {"error", "skip"}, default="error"
        What to do with a row that cannot be read. A skipped row gives ``""``.

    Returns
    -------
    list of str
        A name for each row under the header, and ``""`` for an empty cell or line, and for a
        repeat of the header.

    Raises
    ------
    ReadError
        If the file is a table and no column is given. The message lists the columns.

    Examples
    --------
    >>> from io import StringIO
    >>> read_column(StringIO('id,name\\n007,Anna Berg\\n008,\\n009,"Lind, Eva"\\n'), "name")
    ['Anna Berg', '', 'Lind, Eva']
    >>> read_column(StringIO("Berg, Anna\\nLind, Eva\\n"))
    ['Berg, Anna', 'Lind, Eva']
    """
    batches = column_batches(
        path,
        column,
        _BATCH,
        format=format,
        encoding=encoding,
        delimiter=delimiter,
        header=header,
        sheet=sheet,
        on_invalid=on_invalid,
    )
    return [name for batch in batches for name in batch.names]


def column_batches(
    path: File, column: ColumnKey | None, size: int, **options: Any
) -> Iterator[NameBatch]:
    """Return the names of `read_column` in batches, given the options of `open_table`."""
    if column is not None:
        return open_table(path, column, **options).batches(size)
    format = options.get("format")
    if format in _FORMATS or any(map(options.get, ("delimiter", "header", "sheet", "beside"))):
        raise ReadError(
            f"{name_of(path)} is given as a table. Name its column of names, as in ",
            Setting("column", 1),
            ".",
        )
    return _list_batches(path, size, options.get("encoding"), is_list=format == "list")


def _list_batches(
    path: File, size: int, encoding: str | None, is_list: bool
) -> Iterator[NameBatch]:
    """Yield the names of a plain list as they arrive. Unless ``is_list``, a table is refused."""
    file, number = InputFile(path, encoding), 1
    if file.is_zip:
        refuse_sheet(file, None, allow_pairs=False)
    batches = file.line_batches(size)
    if os.path.isfile(file.name) and (top := list(chain(*islice(batches, 2)))):
        batches = chain([top], batches)  # A last line that has no line end comes by itself.
    sample: list[str] = []
    has_tabs = has_doubted = False
    fences = LineTally()
    for unstripped in batches:
        lines = list(map(str.strip, unstripped))
        if not is_list and "```" in "".join(lines):
            for i in [i for i, line in enumerate(lines) if FENCE.fullmatch(line)]:
                lines[i] = unstripped[i] = ""
                fences.add(number + i)
        # A slow pipe must not wait for a full sample, so what has come so far is judged.
        if not is_list and len(sample) < SAMPLE_SIZE and any(lines):
            sample += islice(filter(None, lines), SAMPLE_SIZE)
            if (doubt := refuse_table(sample, file.name)) and not has_doubted:
                warn(doubt)
                has_doubted = True
        if not has_tabs and (has_tabs := "\t" in "".join(lines)):
            warn(
                f"{file.name} has tabs. Only the text before a line's first is a name. "
                "For another column, pass ",
                Setting("column", 2),
                ".",
            )
        if has_tabs:  # Then a tab that begins a line follows an empty cell.
            lines = [line.partition("\t")[0].strip() for line in unstripped]
        numbers = range(number, number + len(lines))
        yield NameBatch(lines, numbers, numbers)
        number += len(lines)
    if fences.count:
        warn(f"{file.name}: skipped {fences.listing('line')} as the frame of the list.")


def open_table(
    path: File,
    column: ColumnKey,
    *,
    beside: Mapping[str, ColumnKey] | None = None,
    encoding: str | None = None,
    on_invalid: str = "error",
    **layout: Any,
) -> NameColumn:
    """Read the top of a table, and find its column of names. ``layout`` is as in `TableOptions`."""
    faults, beside = Faults(name_of(path), on_invalid), beside or {}
    options = TableOptions(columns=[column, *beside.values()], **layout)
    if options.format is not None:
        check_choice("format", options.format, _FORMATS)
    return NameColumn(table_of(InputFile(path, encoding), faults, options), column, beside)
