"""An alignment as columns, for the table and the plot that show it."""

from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from translit.alignment import Alignment

NOTHING = "∅"


class Column(NamedTuple):
    """A unit, or text that belongs to none."""

    source: str
    target: str
    is_unit: bool = True


def columns_of(alignment: "Alignment") -> list[Column]:
    """Return the units with the noise around them, or the whole pair if it has no units."""
    if not alignment.units:
        return [Column(alignment.source, alignment.target, False)]
    before, after = (
        [Column(source, target, False)] if source or target else []
        for source, target in zip(alignment.source_noise, alignment.target_noise, strict=True)
    )
    return [*before, *(Column(*unit) for unit in alignment.units), *after]
