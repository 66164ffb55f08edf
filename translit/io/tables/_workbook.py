"""A table in a sheet of a workbook."""

from collections.abc import Iterator, Sequence
from itertools import count

from translit._tools import Setting
from translit.exceptions import InputError

from .._cells import SAMPLE_SIZE
from .._errors import Faults, warn
from ..streams._input import InputFile
from ..streams._output import write_chunks
from ._ooxml import workbook_suffix
from ._rows import Row, Value, matching, n_filled, rounded
from ._sheet_xml import add_columns
from ._table import Answered, Table, TableOptions
from ._writing import check_workbook_suffix
from ._xlsx import Sheet, open_sheets, read_sheet


class WorkbookTable(Table):
    """The chosen sheet, or else the first visible one with a table that has the columns."""

    format = "xlsx"
    is_typed = True

    def __init__(self, file: InputFile, faults: Faults, options: TableOptions) -> None:
        self._data, faults.unit = file.content(), "row"
        self._sheet = Sheet("", [], [])
        with open_sheets(self._data, file.name, options.sheet) as sheets:
            self._titles = [sheet.title for sheet in sheets]
            for sheet in (read_sheet(sheet, file.name) for sheet in sheets):
                if _fitness(sheet, options) > _fitness(self._sheet, options):
                    self._sheet = sheet
                if all(_fitness(sheet, options)):
                    break
        super().__init__(_with_blank_rows(self._sheet.rows), faults, options)

    def warn_of_guesses(self, is_doubtful: bool = False) -> None:
        title = self._sheet.title
        if len(self._titles) > 1:
            warn(
                f"{self.name}: read the sheet {title!r} of {', '.join(map(repr, self._titles))}.",
                self.faults.advice(" Confirm or change that with ", Setting("sheet", title), "."),
            )
        if self._sheet.totals:
            warn(f"{self.name}: skipped {self.faults.listing(self._sheet.totals)} as totals.")
        super().warn_of_guesses(is_doubtful)

    def write(self, path: str, labels: list[str], answered: Answered, format: str | None) -> None:
        self._require_format(path, format)
        if path == "-":
            raise InputError("A workbook needs a file. Add --output FILE, or --format plain.")
        check_workbook_suffix(path, workbook_suffix(self._data))
        header = self.header.number if self.header else None
        cells: dict[int, Sequence[Value]] = {header: labels} if header else {}
        for rows, new in answered:
            for row, values in zip(rows, new, strict=True):
                cells[row.number] = list(map(rounded, values))
        like = self.columns_read[0] + 1
        write_chunks(path, [add_columns(self._data, self._sheet.title, cells, header, like)])


def _fitness(sheet: Sheet, options: TableOptions) -> tuple[bool, bool, bool]:
    """Tell whether a sheet has rows, has the wanted columns, and is more than a cover sheet."""
    top = [row.cells for row in sheet.rows[:SAMPLE_SIZE]]
    width = max(map(len, top), default=0)
    has_columns = all(
        any(matching(cells, str(key)) for cells in top)
        or (str(key) not in options.labels and int(key) <= width)
        for key in options.columns
    )
    return bool(top), has_columns, any(n_filled(cells) > 1 for cells in top)


def _with_blank_rows(rows: list[Row]) -> Iterator[Row]:
    numbers = count(1)
    for row in rows:
        yield from (Row(number, []) for number in iter(numbers.__next__, row.number))
        yield row
