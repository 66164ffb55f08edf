"""An alignment as columns, for the tables and plots that show it."""

from typing import TYPE_CHECKING, NamedTuple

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
