"""Adding columns to one sheet of a workbook, in the XML itself (ECMA-376, part 1, 18.3 and 18.5).

To load a workbook with openpyxl and save it again would lose its charts, its pictures and the
values of its formulas. Here every other part is copied, and so is every old cell of the sheet.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from io import BytesIO
from string import digits
from zipfile import ZipFile

from defusedxml.ElementTree import fromstring
from openpyxl.utils import column_index_from_string as column_number

from .._errors import ReadError
from ._ooxml import MAX_COLUMNS, cell_xml, column_letters, escaped, main_part, relations, tables_of
from ._rows import Value

_ELEMENT = (
    r"<(?P<prefix>(?:\w+:)?){0}\b(?P<attributes>[^>]*?)(?:/>|>(?P<content>.*?)</(?P=prefix){0}>)"
)
_ROW, _CELL, _TABLE_COLUMNS, _COLUMN, _DEFINED_NAME = (
    re.compile(_ELEMENT.format(tag), re.DOTALL)
    for tag in ("row", "c", "tableColumns", "col", "definedName")
)
_RANGE = r"""(<(?:\w+:)?(?:{})\b[^>]*?\sref=["'][A-Z]+(\d+):)([A-Z]+)(?=\d)"""
_ABSOLUTE_RANGE = re.compile(r"(!\$?[A-Z]+\$?(\d*):\$?)([A-Z]+)")  # as in Sheet!$A$1:$C$9
_SPANS = re.compile(r"""\sspans=["'].*?["']""")
_LIMITS = re.compile(r"""\s(min|max)\s*=\s*["']\d+["']""")
_SHOWN_WIDTH = 16  # in characters, for a new column that was hidden


def add_columns(
    data: bytes, title: str, cells: Mapping[int, Sequence[Value]], header_row: int | None, like: int
) -> bytes:
    """Return a workbook with ``cells``, by row number, after the last column of one sheet.

    New text gets the style that the row has in the column ``like``, counted from 1.
    """
    workbook = ZipFile(BytesIO(data))
    main = main_part(workbook)
    index, part = _find_sheet(workbook, main, title)
    sheet, tables = workbook.read(part).decode(), tables_of(workbook, part)
    width = _width(sheet, tables, min(cells, default=1))
    new = range(width + 1, width + 1 + max(map(len, cells.values()), default=1))
    if new[-1] > MAX_COLUMNS:
        raise ReadError(f"The sheet {title!r} has no room for another column. Delete one.")

    sheet = _with_columns_shown(_with_cells(sheet, cells, width, like), new)
    sheet = re.sub(
        _RANGE.format("dimension"),
        lambda old: old[1] + column_letters(max(column_number(old[3]), new[-1])),
        sheet,
        count=1,
    )
    # Sorting a filter or a table that ended before the answers would part them from their names.
    top = header_row or min(cells, default=1)
    changed = {
        part: _widened(sheet, _RANGE.format("autoFilter"), top, new),
        main: _with_names_widened(workbook.read(main).decode(), index, top, new),
    }
    for path, table in tables.items():
        wider = _widened(table, _RANGE.format("table|autoFilter"), top, new)
        if header_row and wider != table:
            changed[path] = _with_table_columns(wider, cells[header_row])
    return _with_parts(workbook, changed)


def _with_parts(workbook: ZipFile, changed: Mapping[str, str]) -> bytes:
    output = BytesIO()
    with ZipFile(output, "w") as copy:
        for member in workbook.infolist():
            copy.writestr(member, changed.get(member.filename) or workbook.read(member.filename))
    return output.getvalue()


def _find_sheet(workbook: ZipFile, main: str, title: str) -> tuple[int, str]:
    """Return a sheet's place among the workbook's, from 0, and the path of its part."""
    sheets = fromstring(workbook.read(main)).findall("{*}sheets/{*}sheet")
    index = [sheet.get("name") for sheet in sheets].index(title)
    relation = next(value for key, value in sheets[index].items() if key.endswith("}id"))
    return index, relations(workbook, main)[relation][1]


def _attribute(element: re.Match[str], name: str) -> str:
    found = re.search(rf"""\s{name}\s*=\s*["']([^"']*)""", element["attributes"])
    return found[1] if found else ""


def _numbered_rows(sheet: str) -> Iterator[tuple[int, re.Match[str]]]:
    number = 0
    for row in _ROW.finditer(sheet):
        number = int(_attribute(row, "r") or number + 1)
        yield number, row


def _numbered_cells(row: re.Match[str]) -> Iterator[tuple[int, re.Match[str]]]:
    column = 0
    for cell in _CELL.finditer(row["content"] or ""):
        reference = _attribute(cell, "r")
        column = column_number(reference.rstrip(digits)) if reference else column + 1
        yield column, cell


def _width(sheet: str, tables: Mapping[str, str], first_row: int) -> int:
    """Return the last column that a value, a formula, a merged cell or a table takes up."""
    filled = {
        column
        for number, row in _numbered_rows(sheet)
        if number >= first_row
        for column, cell in _numbered_cells(row)
        if cell["content"]
    }
    for xml in (sheet, *tables.values()):
        ranges = re.findall(_RANGE.format("mergeCell|table"), xml)
        filled |= {column_number(last) for _, top, last in ranges if int(top) >= first_row}
    return max(filled, default=0)


def _with_cells(sheet: str, cells: Mapping[int, Sequence[Value]], width: int, like: int) -> str:
    parts, copied = [], 0
    for number, row in _numbered_rows(sheet):
        if any(cells.get(number, ())):
            parts += [
                sheet[copied : row.start()],
                _longer_row(row, number, cells[number], width, like),
            ]
            copied = row.end()
    return "".join([*parts, sheet[copied:]])


def _longer_row(
    row: re.Match[str], number: int, values: Sequence[Value], width: int, like: int
) -> str:
    old, prefix = dict(_numbered_cells(row)), row["prefix"]
    style = _attribute(old[like], "s") if like in old else ""
    cells = {column: cell[0] for column, cell in old.items()}
    # Past the width there are only empty cells with a style, which give way.
    for column, value in enumerate(values, width + 1):
        if value not in (None, ""):
            cells[column] = cell_xml(column, number, value, style or "0", prefix)
    attributes = _SPANS.sub("", row["attributes"])  # An optional hint that is now wrong.
    content = "".join(cells[column] for column in sorted(cells))
    return f"<{prefix}row{attributes}>{content}</{prefix}row>"


def _with_columns_shown(sheet: str, new: range) -> str:
    """Take the new columns out of any hidden range, as when all unused columns are hidden."""

    def split(old: re.Match[str]) -> str:
        first, last = (int(_attribute(old, limit)) for limit in ("min", "max"))
        is_hidden = _attribute(old, "hidden") in ("1", "true") or _attribute(old, "width") == "0"
        start, stop = max(first, new[0]), min(last, new[-1])
        if not is_hidden or start > stop:
            return old[0]
        hidden, shown = (
            _LIMITS.sub("", old["attributes"]),
            f' width="{_SHOWN_WIDTH}" customWidth="1"',
        )
        spans = (first, start - 1, hidden), (start, stop, shown), (stop + 1, last, hidden)
        return "".join(
            f'<{old["prefix"]}col min="{low}" max="{high}"{attributes}/>'
            for low, high, attributes in spans
            if low <= high
        )

    return _COLUMN.sub(split, sheet)


def _widened(xml: str, ranges: str | re.Pattern[str], top: int | None, new: range) -> str:
    """Stretch the ranges that end just before the new columns, and begin in the row ``top``."""

    def stretch(old: re.Match[str]) -> str:
        fits = (top is None or old[2] == str(top)) and column_number(old[3]) == new[0] - 1
        return old[1] + column_letters(new[-1]) if fits else old[0]

    return re.sub(ranges, stretch, xml)


def _with_names_widened(workbook: str, sheet: int, top: int, new: range) -> str:
    """Stretch a sheet's print area, and the second record of its filter that a workbook keeps."""
    tops = {"_xlnm._FilterDatabase": top, "_xlnm.Print_Area": None}

    def stretch(old: re.Match[str]) -> str:
        name = _attribute(old, "name")
        is_ours = name in tops and _attribute(old, "localSheetId") == str(sheet)
        return _widened(old[0], _ABSOLUTE_RANGE, tops[name], new) if is_ours else old[0]

    return _DEFINED_NAME.sub(stretch, workbook)


def _with_table_columns(table: str, labels: Sequence[Value]) -> str:
    def extend(old: re.Match[str]) -> str:
        prefix, content = old["prefix"], old["content"]
        ids = re.findall(r"""tableColumn\b[^>]*?\sid=["'](\d+)""", content)
        for new_id, label in enumerate(labels, max(map(int, ids)) + 1):
            name = escaped(str(label)).replace("\n", "_x000a_")
            content += f'<{prefix}tableColumn id="{new_id}" name="{name}"/>'
        count = len(ids) + len(labels)
        return f'<{prefix}tableColumns count="{count}">{content}</{prefix}tableColumns>'

    return _TABLE_COLUMNS.sub(extend, table)
