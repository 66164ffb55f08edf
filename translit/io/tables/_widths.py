"""How many cells the rows of a table should have."""

from collections.abc import Iterable, Sequence
from statistics import multimode
from typing import NamedTuple

from ._rows import Row, trimmed


class Widths(NamedTuple):
    filled: int  # The cells that may hold something.
    padded: int  # Those, and the empty ones that rows end in. New columns come after them.


def measure(rows: Sequence[Row], header: Row | None, n_unlabelled: int, is_tabbed: bool) -> Widths:
    """Return the widths that the header and the first rows show.

    Unless ``is_tabbed``, a name may hold the delimiter, so a row that is too wide does not count.
    """
    body = [row for row in rows if not row.fault]
    whole = body if is_tabbed else uncut(body, header)
    filled = padded = usual_width(len(row.cells) for row in whole)
    if header:
        declared = n_unlabelled + len(header.cells)
        filled = max(declared, usual_width([declared, *(len(trimmed(r.cells)) for r in whole)]))
    if is_tabbed:
        padded = max((len(row.cells) for row in body), default=0)
    return Widths(filled, max(filled, padded))


def usual_width(widths: Iterable[int]) -> int:
    return min(multimode(widths), default=0)


def uncut(body: Sequence[Row], header: Row | None) -> list[Row]:
    """Return the rows in which no name seems cut in two at a comma, as in ``7,Berg, Anna``.

    The sign is a space after the delimiter, which means nothing if the first row has one too.
    """

    def has_space(row: Row) -> bool:
        return any(cell.startswith(" ") and cell.strip() for cell in row.cells)

    return [row for row in body if has_space(header or body[0]) or not has_space(row)]
