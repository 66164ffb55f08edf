"""An alignment as columns, for the tables and plots that show it."""

from typing import TYPE_CHECKING, NamedTuple
from unicodedata import category, east_asian_width

if TYPE_CHECKING:
    from translit._corpus import Alignment

NOTHING = "∅"


class AlignmentColumn(NamedTuple):
    """A unit, or text that belongs to none."""

    source: str
    target: str
    is_unit: bool = True


def columns_of(alignment: "Alignment") -> list[AlignmentColumn]:
    """Return the units with the noise around them, or the whole pair if it has no units."""
    if not alignment.units:
        return [AlignmentColumn(alignment.source, alignment.target, False)]
    before, after = (
        [AlignmentColumn(source, target, False)] if source or target else []
        for source, target in zip(alignment.source_noise, alignment.target_noise, strict=True)
    )
    return [*before, *(AlignmentColumn(*unit) for unit in alignment.units), *after]


def visible(chunk: str) -> str:
    """Return a chunk, or a sign for one that is empty or blank."""
    return chunk if chunk.strip() else "␣" * len(chunk) or NOTHING


def display_width(text: str) -> int:
    """Return how many cells of a terminal the text fills."""
    spacing = (c for c in text if category(c) not in ("Mn", "Me", "Cf"))
    return sum(2 if east_asian_width(c) in "WF" else 1 for c in spacing)
