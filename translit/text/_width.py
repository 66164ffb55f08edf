"""Lining names up in a terminal, where a Han character fills two cells and a mark none."""

from collections.abc import Sequence
from unicodedata import category, east_asian_width


def display_width(text: str) -> int:
    """Return how many cells of a terminal the text fills."""
    spacing = (c for c in text if category(c) not in ("Mn", "Me", "Cf"))
    return sum(2 if east_asian_width(c) in "WF" else 1 for c in spacing)


def in_columns(rows: Sequence[Sequence[str]]) -> list[str]:
    """Return a line for each row, with the cells under each other and two spaces apart."""
    widths = [max(map(display_width, column)) for column in zip(*rows, strict=True)]

    def padded(cell: str, width: int) -> str:
        return cell + " " * (width - display_width(cell))

    return ["  ".join(map(padded, row, widths)).rstrip() for row in rows]
