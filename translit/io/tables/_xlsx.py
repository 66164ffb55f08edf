"""Reading the cells of a workbook, through openpyxl."""

import re
import warnings
from bisect import bisect_right
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from typing import Any, NamedTuple
from zipfile import ZipFile

from defusedxml.ElementTree import fromstring, iterparse
from openpyxl import load_workbook
from openpyxl.cell.text import Text
from openpyxl.utils import range_boundaries

from translit.exceptions import InputError

from .._cells import NotText, Uncalculated
from .._errors import ReadError
from ..streams._files import check_expansion
from ._ooxml import MAX_ROWS, column_letters, tables_of
from ._rows import Row

MAX_CELLS = 20_000_000

# OOXML spells a UTF-16 code unit as _x000D_, and the underscore of such a text as _x005F_.
_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")
_FORMULA_OR_MERGE = re.compile(rb"<(\w+:)?(f[ >/]|mergeCell )")
_RECALCULATE = re.compile(rb"""fullCalcOnLoad=["'](1|true)""")
# Strict Open XML has the same elements in other namespaces, which openpyxl does not know.
_STRICT = re.compile(rb"http://purl.oclc.org/ooxml/(spreadsheetml|officeDocument)/")


class Sheet(NamedTuple):
    title: str
    rows: list[Row]  # Those that are not blank.
    totals: list[int]  # The rows in which a table's totals were left out.


@contextmanager
def open_sheets(data: bytes, name: str, wanted: str | int | None) -> Iterator[list[Any]]:
    """Yield the wanted sheet, or each visible one. A failure in the block is a `ReadError`."""
    try:
        with ZipFile(BytesIO(data)) as archive:
            # zipfile never unpacks more than the size that a member declares.
            check_expansion(name, len(data), sum(part.file_size for part in archive.infolist()))
            data = _transitional(archive) if _STRICT.search(_part(archive, "_rels/.rels")) else data
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # about styles and extensions
            workbook = load_workbook(BytesIO(data), read_only=True, data_only=True)
            yield _choose_sheets(workbook.worksheets, wanted, name)
    except InputError:
        raise
    except Exception as error:  # openpyxl lets through whatever a damaged part provokes
        raise ReadError(
            f"{name} is not a readable xlsx workbook ({type(error).__name__}: {error}). "
            "Save it again as xlsx or CSV; unpack it if it is a zip archive."
        ) from error


def _transitional(strict: ZipFile) -> bytes:
    data = BytesIO()
    with ZipFile(data, "w") as copy:
        for path in strict.namelist():
            usual = rb"http://schemas.openxmlformats.org/\1/2006/"
            copy.writestr(path, _STRICT.sub(usual, strict.read(path)))
    return data.getvalue()


def _choose_sheets(sheets: list[Any], wanted: str | int | None, name: str) -> list[Any]:
    if wanted is None:
        return [sheet for sheet in sheets if sheet.sheet_state == "visible"]
    by_key = {str(number): sheet for number, sheet in enumerate(sheets, 1)}
    if isinstance(wanted, str):
        by_key |= {sheet.title.casefold(): sheet for sheet in sheets}
    if (key := str(wanted).casefold()) not in by_key:
        titles = ", ".join(repr(sheet.title) for sheet in sheets)
        raise ReadError(f"{name} has no sheet {wanted!r}. Choose from {titles}.")
    return [by_key[key]]


def read_sheet(sheet: Any, name: str) -> Sheet:
    sheet.reset_dimensions()  # some programs declare too few rows
    # The stored parts have what openpyxl does not pass on.
    archive, path = sheet.parent._archive, sheet._worksheet_path
    _keep_escapes(sheet, archive)
    uncalculated, merges = _scan(archive, path)
    totals = _totals(archive, path)
    rows, n_cells = [], 0
    for number, cells in enumerate(sheet.iter_rows(), 1):
        n_cells += len(cells)
        _check_size(name, number, n_cells)
        texts = list(map(_cell_text, cells))
        for column in uncalculated.get(number, ()):
            texts[column - 1] = Uncalculated(
                "=",
                f"a formula that was never calculated (cell {column_letters(column)}{number}; "
                "open the workbook in a spreadsheet and save it)",
            )
        if columns := totals.get(number):
            texts = ["" if column in columns else text for column, text in enumerate(texts, 1)]
        if any(texts):
            rows.append(Row(number, texts))
    _fill_down(rows, merges, name)
    return Sheet(sheet.title, rows, sorted(totals))


def _check_size(name: str, n_rows: int, n_cells: int) -> None:
    if n_rows > MAX_ROWS or n_cells > MAX_CELLS:
        raise ReadError(
            f"{name} is over the limit of {MAX_ROWS:,} rows or {MAX_CELLS:,} cells. "
            "Save the table as TSV or CSV."
        )


def _cell_text(cell: Any) -> str:
    if cell.value is None:
        return ""
    text = str(cell.value)
    if cell.data_type in ("d", "e"):
        return NotText(text, f"a date or a failed formula, not text (cell {cell.coordinate})")
    if "_x" in text:
        units = _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text).replace("\0", "")
        return units.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    return text.upper() if cell.data_type == "b" else text


def _part(archive: ZipFile, path: str) -> bytes:
    return archive.read(path) if path in archive.namelist() else b""


def _totals(archive: ZipFile, sheet: str) -> dict[int, set[int]]:
    """Return the columns of each row that holds the totals of one of the sheet's tables."""
    totals: dict[int, set[int]] = {}
    for table in map(fromstring, tables_of(archive, sheet).values()):
        if table.get("totalsRowCount") == "1":
            left, _, right, bottom = range_boundaries(table.get("ref"))
            totals.setdefault(bottom, set()).update(range(left, right + 1))
    return totals


def _keep_escapes(sheet: Any, archive: ZipFile) -> None:
    """Read the shared strings again if openpyxl has undone one escape and left the others."""
    if b"x005F_" in (strings := _part(archive, "xl/sharedStrings.xml")):
        items = fromstring(strings).iterfind("{*}si")
        sheet._shared_strings = [Text.from_tree(item).content for item in items]


def _scan(archive: ZipFile, sheet: str) -> tuple[dict[int, list[int]], list[str]]:
    """Return the columns of each row's formulas that have no result, and the merged ranges."""
    uncalculated: dict[int, list[int]] = {}
    merges: list[str] = []
    if not _FORMULA_OR_MERGE.search(xml := _part(archive, sheet)):
        return uncalculated, merges
    # XlsxWriter stores 0 for every result, and asks the spreadsheet to calculate on opening.
    stand_ins = ("", "0") if _RECALCULATE.search(_part(archive, "xl/workbook.xml")) else ("",)
    for _, element in iterparse(BytesIO(xml)):
        tag = element.tag.rpartition("}")[2]
        if tag == "mergeCell":
            merges.append(element.get("ref"))
        elif tag == "c" and element.find("{*}f") is not None and (place := element.get("r")):
            value = element.findtext("{*}v")
            is_text = element.get("t") == "str" and value is not None
            if not is_text and (value or "") in stand_ins:
                column, row, _, _ = range_boundaries(place)
                uncalculated.setdefault(row, []).append(column)
        elif tag == "row":
            element.clear()
    return uncalculated, merges


def _fill_down(rows: list[Row], merges: list[str], name: str) -> None:
    """Repeat a merged cell in each row that it covers. A title that spans columns stays one."""
    numbers, n_cells = [row.number for row in rows], 0
    for column, top, _, bottom in map(range_boundaries, merges):
        start, stop = bisect_right(numbers, top), bisect_right(numbers, bottom)
        if not start or numbers[start - 1] != top or len(rows[start - 1].cells) < column:
            continue
        n_cells += (stop - start) * column
        _check_size(name, len(rows), n_cells)
        for _, cells, _, _ in rows[start:stop]:
            cells += [""] * (column - len(cells))
            cells[column - 1] = rows[start - 1].cells[column - 1]
