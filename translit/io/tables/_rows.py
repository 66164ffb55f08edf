"""The rows of a table, and finding a column by its label."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from translit.text import normal_form

from .._cells import NotText, clean
from .._errors import excerpt

Cells = list[str]
Value = str | float | None  # of a new cell

FENCE = re.compile(r"```+[\w-]*")  # of a block of code in Markdown

_MAX_LISTED = 30
# What Markdown and database consoles print around a table, and the end-of-file mark of DOS.
_DECORATION = re.compile(
    rf"{FENCE.pattern}|(?=.*---)[-+:|,;\s]+|\(\d+ rows?( affected)?\)|\d+ rows? in set .*|\x1a"
)
_SIGNS_OF_DECORATION = ("```", "---", " row", "\x1a")


class Row(NamedTuple):
    """A row as the file has it. A cell is a plain string, a `NotText` or a `SeveralNames`."""

    number: int  # What messages call it: its first line, or its place in a sheet or an array.
    cells: Cells
    text: str = ""  # All of it, with its line end, for copying. A sheet's rows have none.
    fault: str = ""  # Why it could not be split into cells.


def cell_at(cells: Cells, column: int) -> str:
    return cells[column] if column < len(cells) else ""


def trimmed(cells: Cells) -> Cells:
    """Return cells without the spaces around them, and without the empty ones at the end."""
    cells = list(map(clean, cells))
    while cells and not cells[-1]:
        cells.pop()
    return cells


def may_have_decoration(text: str) -> bool:
    return any(map(text.__contains__, _SIGNS_OF_DECORATION))


def is_decoration(line: str) -> bool:
    """Tell whether a line only frames a table, as ``|---|---|`` and ``(2 rows)`` do."""
    return bool(_DECORATION.fullmatch(line.strip()))


def is_all_quoted(row: Row) -> bool:
    return row.text.count('"') >= 2 * n_filled(row.cells)


def rounded(value: Value) -> Value:
    """Return a new cell with a probability cut to six digits."""
    return float(f"{value:.6g}") if isinstance(value, float) else value


def n_filled(cells: Cells) -> int:
    return sum(map(bool, cells))


def filled_cells(rows: Sequence[Sequence[str]], column: int) -> Cells:
    return [row[column] for row in rows if column < len(row) and row[column]]


def side_by_side(rows: Sequence[Cells], i: int, j: int) -> tuple[Cells, Cells]:
    """Return two columns, in the rows that fill both."""
    both = [row for row in rows if max(i, j) < len(row) and row[i] and row[j]]
    return [row[i] for row in both], [row[j] for row in both]


def full_columns(rows: Sequence[Sequence[str]]) -> dict[int, Cells]:
    """Return the cells of each column that most rows fill."""
    columns = {i: filled_cells(rows, i) for i in range(max(map(len, rows), default=0))}
    return {i: cells for i, cells in columns.items() if 2 * len(cells) > len(rows)}


def matching(labels: Sequence[str], wanted: str) -> list[int]:
    """Return the places of a label as it is spelt, or else in any letter case and spacing."""
    exact = [i for i, label in enumerate(labels) if label == wanted]
    wanted = folded(wanted)
    return exact or [i for i, label in enumerate(labels) if folded(label) == wanted]


def folded(label: str) -> str:
    return " ".join(normal_form("NFKC", label).strip('"').casefold().split())


def show_row(cells: Cells) -> str:
    return excerpt(" | ".join(cell for cell in cells if cell and not isinstance(cell, NotText)))


def list_columns(cells: Sequence[str], are_labels: bool) -> str:
    """Return a sentence that lists a table's columns, by its header or by its first row."""
    listed = [
        excerpt(cell) if are_labels else f"{number} ({excerpt(cell)})"
        for number, cell in enumerate(cells[:_MAX_LISTED], 1)
        if cell or not are_labels
    ]
    more = f" and {len(cells) - _MAX_LISTED} more" if len(cells) > _MAX_LISTED else ""
    return f"Its columns are {', '.join(listed)}{more}."
