"""How many cells the rows of a table should have."""

from collections.abc import Iterable, Sequence
from statistics import multimode
from typing import NamedTuple

from ._rows import Row, trimmed


class Widths(NamedTuple):
    filled: int  # The cells that may hold something.
    padded: int  # Those, and the empty ones that rows end in. New columns come after them.


def measure(rows: Sequence[Row], header: Row | None, n_unlabelled: int, is_tabbed: bool) -> Widths:
    """Judge by the header and the rows under it. Only between tabs is no name ever cut in two."""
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
    """Leave out rows such as ``7,Berg, Anna``, unless the first row has such spaces too."""

    def has_space(row: Row) -> bool:
        return any(cell.startswith(" ") and cell.strip() for cell in row.cells)

    return [row for row in body if has_space(header or body[0]) or not has_space(row)]
