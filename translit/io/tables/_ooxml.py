"""The zip archive of a workbook: its parts, the XML of a cell, and a whole new one (ECMA-376).

openpyxl would write a sheet through a temporary file, which it cannot close on a full disk.
"""

import posixpath
import re
from collections.abc import Iterable, Sequence
from functools import cache
from html import escape
from io import BytesIO
from math import isfinite
from zipfile import ZIP_DEFLATED, ZipFile

from defusedxml.ElementTree import fromstring

from translit.exceptions import InputError

from .._errors import excerpt
from ._rows import Value

# Excel's own limits.
MAX_ROWS = 1 << 20
MAX_COLUMNS = 1 << 14
_MAX_CELL_LENGTH = 32_767

_CONTROL = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f]")
_NEEDS_ESCAPE = re.compile(r"[\0-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
# By the content type of the main part.
_SUFFIXES = {
    b"sheet.macroEnabled.main": ".xlsm",
    b"template.macroEnabled.main": ".xltm",
    b"spreadsheetml.template.main": ".xltx",
}

_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN = f'xmlns="{_SCHEMAS}/spreadsheetml/2006/main"'
_RELATION = f"{_SCHEMAS}/officeDocument/2006/relationships"
_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_SHEET = "xl/worksheets/sheet1.xml"
_TEXT_STYLE = "1"  # Number format 49 keeps a cell text after an edit.
_OTHER_PARTS = {
    "[Content_Types].xml": f"""<Types xmlns="{_SCHEMAS}/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Override PartName="/xl/workbook.xml" ContentType="{_TYPE}.sheet.main+xml"/>
<Override PartName="/xl/styles.xml" ContentType="{_TYPE}.styles+xml"/>
<Override PartName="/{_SHEET}" ContentType="{_TYPE}.worksheet+xml"/></Types>""",
    "_rels/.rels": f"""<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">
<Relationship Id="rId1" Type="{_RELATION}/officeDocument" Target="xl/workbook.xml"/>
</Relationships>""",
    "xl/workbook.xml": f"""<workbook {_MAIN} xmlns:r="{_RELATION}">
<sheets><sheet name="pairs" sheetId="1" r:id="rId1"/></sheets></workbook>""",
    "xl/_rels/workbook.xml.rels": f"""<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">
<Relationship Id="rId1" Type="{_RELATION}/worksheet" Target="worksheets/sheet1.xml"/>
<Relationship Id="rId2" Type="{_RELATION}/styles" Target="styles.xml"/></Relationships>""",
    "xl/styles.xml": f"""<styleSheet {_MAIN}>
<fonts count="1"><font><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill>
<fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs>
<cellXfs count="2"><xf xfId="0"/><xf xfId="0" numFmtId="49" applyNumberFormat="1"/></cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>""",
}


def main_part(workbook: ZipFile) -> str:
    return dict(relations(workbook, "").values())["officeDocument"]


def relations(workbook: ZipFile, part: str) -> dict[str, tuple[str, str]]:
    """Return the kind and the path of each part that a part refers to, by its id."""
    folder, name = posixpath.split(part)
    listing = posixpath.join(folder, "_rels", f"{name}.rels")
    if listing not in workbook.namelist():
        return {}
    return {
        relation.get("Id"): (
            posixpath.basename(relation.get("Type")),
            posixpath.normpath(posixpath.join(folder, relation.get("Target"))).lstrip("/"),
        )
        for relation in fromstring(workbook.read(listing))
    }


def tables_of(workbook: ZipFile, sheet: str) -> dict[str, str]:
    """Return the XML of each Excel table in a sheet, by the path of its part."""
    parts = relations(workbook, sheet).values()
    return {path: workbook.read(path).decode() for kind, path in parts if kind == "table"}


def workbook_suffix(data: bytes) -> str:
    """Return the one suffix under which Excel opens a workbook of this kind."""
    with ZipFile(BytesIO(data)) as workbook:
        types = workbook.read("[Content_Types].xml")
    return next((suffix for kind, suffix in _SUFFIXES.items() if kind in types), ".xlsx")


@cache
def column_letters(column: int) -> str:
    """Return ``A`` for 1, and ``AA`` for 27."""
    before, last = divmod(column - 1, 26)
    return (column_letters(before) if before else "") + chr(ord("A") + last)


def escaped(text: str) -> str:
    return escape(_NEEDS_ESCAPE.sub(lambda found: f"_x{ord(found[0]):04X}_", text))


def cell_xml(column: int, row: int, value: Value, text_style: str, prefix: str = "") -> str:
    """Return a cell, in which text is never a formula. ``prefix`` is that of the sheet's tags."""
    if isinstance(value, str):
        if len(value) > _MAX_CELL_LENGTH or _CONTROL.search(value):
            raise InputError(f"A workbook cannot hold the cell {excerpt(value)}. Write CSV or TSV.")
        attributes = f' s="{text_style}" t="inlineStr"'
        content = f'<is><t xml:space="preserve">{escaped(value)}</t></is>'
    elif isinstance(value, bool):
        attributes, content = ' t="b"', f"<v>{value:d}</v>"
    else:
        attributes, content = "", f"<v>{value}</v>" if value is not None and isfinite(value) else ""
    cell = f'<c r="{column_letters(column)}{row}"{attributes}>{content}</c>'
    return re.sub("(</?)", rf"\g<1>{prefix}", cell) if prefix else cell


def new_workbook(rows: Iterable[Sequence[Value]]) -> bytes:
    data = BytesIO()
    with ZipFile(data, "w", ZIP_DEFLATED) as workbook:
        for path, xml in _OTHER_PARTS.items():
            workbook.writestr(path, xml)
        with workbook.open(_SHEET, "w") as sheet:
            sheet.write(f"<worksheet {_MAIN}><sheetData>".encode())
            for number, row in enumerate(rows, 1):
                if number > MAX_ROWS or len(row) > MAX_COLUMNS:
                    raise InputError(
                        f"A sheet holds {MAX_ROWS:,} rows and {MAX_COLUMNS:,} columns, "
                        "which is too few. Write TSV or CSV."
                    )
                cells = (
                    cell_xml(i, number, value, _TEXT_STYLE)
                    for i, value in enumerate(row, 1)
                    if value != ""
                )
                sheet.write(f'<row r="{number}">{"".join(cells)}</row>'.encode())
            sheet.write(b"</sheetData></worksheet>")
    return data.getvalue()
