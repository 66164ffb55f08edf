"""What the plots share: their axes, and drawing names as they are written."""

import warnings
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any
from unicodedata import category, combining

from sklearn.utils.validation import check_is_fitted

from translit._decoding import steps_of
from translit._tools import import_extra
from translit.exceptions import InputTypeError
from translit.inspection._columns import visible
from translit.inspection._direction import is_rtl
from translit.text import spell_out_jamo

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_VIRAMA = 9


def axes(ax: "Axes | None", width: float, height: float) -> "Axes":
    """Return the given axes, or those of a new figure of this size in inches."""
    if ax is not None:
        return ax
    pyplot = import_extra("matplotlib.pyplot", "Plotting")
    return pyplot.subplots(figsize=(width, height), layout="constrained")[1]


def fitted_step(estimator: Any, attribute: str, expected: str) -> Any:
    """Return the estimator with an attribute: the one given, or one in its pipeline or search."""
    check_is_fitted(estimator)
    steps = steps_of(estimator)
    for step in steps:
        if hasattr(step, attribute):
            return step
    found = type(steps[0] if len(steps) == 1 else estimator).__name__
    raise InputTypeError(f"This {found} has no {attribute}. Pass {expected}.")


class NameRenderer:
    """How to draw some names: in fonts that have their letters, and never as mathematics."""

    def __init__(self, names: Iterable[str]) -> None:
        from translit.inspection._fonts import families_for  # It imports matplotlib.

        text = "".join(map(self.glyphs, names))
        self.style: dict[str, Any] = {
            "fontfamily": families_for(text),
            "parse_math": False,
            "usetex": False,
        }
        if not _matplotlib_shapes() and any(map(_needs_shaping, text)):
            warnings.warn(
                "This matplotlib neither joins nor reorders letters, so Arabic, Hebrew and Indic "
                "names will be drawn wrongly. Install matplotlib 3.11 or later.",
                stacklevel=3,
            )

    def glyphs(self, name: str) -> str:
        """Return the string that matplotlib draws as the name."""
        return visible(spell_out_jamo(name))

    def write(self, ax: "Axes", x: float, y: float, name: str, **options: Any) -> None:
        """Draw a name centred on a point."""
        ax.text(x, y, self.glyphs(name), ha="center", va="center_baseline", **self.style, **options)


def _matplotlib_shapes() -> bool:
    """Whether matplotlib joins and orders letters itself, as it does from version 3.11."""
    return hasattr(import_extra("matplotlib.ft2font", "Plotting"), "__libraqm_version__")


def _needs_shaping(character: str) -> bool:
    """Whether a character runs from the right, or changes the place or form of its neighbours."""
    return is_rtl(character) or category(character) == "Mc" or combining(character) == _VIRAMA
