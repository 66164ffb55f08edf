"""A picture of one pair's units."""

from itertools import accumulate, pairwise
from typing import TYPE_CHECKING

from translit._corpus import Alignment
from translit.exceptions import InputTypeError
from translit.inspection._columns import columns_of
from translit.inspection._direction import is_rtl
from translit.inspection._drawing import NameRenderer, axes
from translit.models import Candidate
from translit.text import display_width

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_FONT_SIZE = 16
_CELL_INCHES = 0.16
_PADDING = 2.5
_GAP = 0.4


def plot_alignment(alignment: Alignment | Candidate, *, ax: "Axes | None" = None) -> "Axes":
    """Draw each source chunk above its target chunk, in the source's reading order.

    Noise, and a pair that has no units, are grey.

    Parameters
    ----------
    alignment : Alignment or Candidate
        One row of an aligner's output, or one answer from ``predict_nbest``.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default, a new figure that fits the names.

    Returns
    -------
    matplotlib.axes.Axes

    Examples
    --------
    >>> ax = plot_alignment(Alignment((("sh", "ш"), ("a", "а"))))
    >>> [text.get_text() for text in ax.texts]
    ['sh', 'ш', 'a', 'а']
    """
    if isinstance(alignment, Candidate):
        alignment = Alignment(alignment.units, target=alignment.text)
    if not isinstance(alignment, Alignment):
        raise InputTypeError(
            f"alignment is of type {type(alignment).__name__}, expected one Alignment or "
            "Candidate. Pick one, such as alignments[0] or lists[0][0]."
        )
    columns = columns_of(alignment)
    widths = (max(map(display_width, column[:2])) + _PADDING for column in columns)
    edges = list(accumulate(widths, initial=0.0))
    ax = axes(ax, edges[-1] * _CELL_INCHES + 0.9, 1.5)
    renderer = NameRenderer(chunk for column in columns for chunk in column[:2])
    for (source, target, is_unit), (left, right) in zip(columns, pairwise(edges), strict=True):
        middle = (left + right) / 2
        for y, chunk, colour in ((1, source, "C0"), (0, target, "C1")):
            fill = colour if is_unit else "gray"
            ax.bar(middle, 0.7, right - left - _GAP, y - 0.35, color=fill, alpha=0.22)
            renderer.write(ax, middle, y, chunk, size=_FONT_SIZE, alpha=1 if is_unit else 0.6)
        if is_unit:
            ax.plot([middle, middle], [0.35, 0.65], color="gray", solid_capstyle="butt")
    ax.set_xlim(0, edges[-1])
    if is_rtl(alignment.source):
        ax.invert_xaxis()
        ax.yaxis.tick_right()
    ax.set(ylim=(-0.45, 1.45), xticks=[], frame_on=False)
    ax.set_yticks([1, 0], ["source", "target"])
    ax.tick_params(length=0, grid_alpha=0)
    return ax
