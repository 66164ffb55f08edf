"""Excel workbooks."""

import warnings
import zipfile
from collections.abc import Iterable, Sequence
from io import BytesIO
from types import ModuleType
from typing import Any

from ._errors import ReadError, option, warn
from ._files import check_expansion
from ._table import NOT_TEXT, Row

MAX_ROWS = 1 << 20  # Excel's own limit
MAX_CELLS = 20_000_000


def read_sheet(data: bytes, name: str, sheet: str | int | None) -> list[Row]:
    """Return the filled rows of the chosen sheet, or of the first visible one with a table."""
    openpyxl = _openpyxl()
    try:
        with zipfile.ZipFile(BytesIO(data)) as archive:
            # zipfile never unpacks more than the size that a member declares.
            check_expansion(name, len(data), sum(part.file_size for part in archive.infolist()))
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # about styles and extensions
            sheets = openpyxl.load_workbook(
                BytesIO(data), read_only=True, data_only=True
            ).worksheets
            chosen = _choose(sheets, sheet, name)
            title, rows = _first_table(chosen, name)
    except ReadError:
        raise
    except Exception as error:  # openpyxl lets through whatever a damaged part provokes
        raise ReadError(
            f"{name} is not a readable xlsx workbook ({type(error).__name__}: {error}). "
            "Save it again as xlsx or CSV; unpack it if it is a zip archive."
        ) from error
    if rows and len(chosen) > 1:
        warn(
            f"{name}: read the sheet {title!r} of {_titles(chosen)}. "
            f"Confirm or change that with {option('sheet', title)}."
        )
    return rows


def format_workbook(rows: Sequence[Iterable[object]]) -> bytes:
    if len(rows) > MAX_ROWS:
        raise ValueError(f"A sheet holds {MAX_ROWS:,} rows, not {len(rows):,}. Write TSV or CSV.")
    openpyxl = _openpyxl()
    workbook = openpyxl.Workbook(write_only=True)
    sheet = workbook.create_sheet("pairs")

    def text_cell(text: str) -> Any:
        cell = openpyxl.cell.WriteOnlyCell(sheet, text)
        cell.data_type, cell.number_format = "s", "@"  # text now, and still text after an edit
        return cell

    for row in rows:
        sheet.append([text_cell(value) if isinstance(value, str) else value for value in row])
    data = BytesIO()
    workbook.save(data)
    return data.getvalue()


def _openpyxl() -> ModuleType:
    try:
        import openpyxl
    except ImportError:
        raise ReadError("xlsx files need openpyxl: run pip install openpyxl, or use CSV.") from None
    return openpyxl


def _choose(sheets: list[Any], wanted: str | int | None, name: str) -> list[Any]:
    if wanted is None:
        return [sheet for sheet in sheets if sheet.sheet_state == "visible"]
    by_key = {str(number): sheet for number, sheet in enumerate(sheets, 1)}
    if isinstance(wanted, str):
        by_key |= {sheet.title.casefold(): sheet for sheet in sheets}
    if (key := str(wanted).casefold()) not in by_key:
        raise ReadError(f"{name} has no sheet {wanted!r}. Choose from {_titles(sheets)}.")
    return [by_key[key]]


def _first_table(sheets: list[Any], name: str) -> tuple[str, list[Row]]:
    """Pass over empty sheets and cover sheets, which have no two cells side by side."""
    for sheet in sheets:
        rows = _rows(sheet, name)
        if any(sum(map(bool, cells)) > 1 for _, cells in rows):
            return sheet.title, rows
    return "", []


def _titles(sheets: list[Any]) -> str:
    return ", ".join(repr(sheet.title) for sheet in sheets)


def _rows(sheet: Any, name: str) -> list[Row]:
    sheet.reset_dimensions()  # some programs declare too few rows
    rows, n_cells = [], 0
    for number, cells in enumerate(sheet.iter_rows(), 1):
        n_cells += len(cells)
        if number > MAX_ROWS or n_cells > MAX_CELLS:
            raise ReadError(
                f"{name} is over the limit of {MAX_ROWS:,} rows or {MAX_CELLS:,} cells. "
                "Save the pairs as TSV or CSV."
            )
        if any(texts := [_text(cell) for cell in cells]):
            rows.append((number, texts))
    return rows


def _text(cell: Any) -> str:
    if cell.value is None:
        return ""
    if cell.data_type in ("d", "e"):
        return NOT_TEXT
    return str(cell.value).upper() if cell.data_type == "b" else str(cell.value)
