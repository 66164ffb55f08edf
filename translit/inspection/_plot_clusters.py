"""A picture of the clusters: how large each is, and what marks it out."""

from itertools import accumulate, pairwise, zip_longest
from typing import TYPE_CHECKING, Any

import numpy as np

from translit._tools import check, integer
from translit.inspection._drawing import NameRenderer, axes, fitted_step
from translit.text import display_width

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# Widths are in characters. Bars and units share the axes, so both fit in any that are given.
_CELL_INCHES = 0.1
_BAR = 22
_COUNT = 9
_PADDING = 2


def plot_clusters(
    clusterer: Any, *, n_units: int = 8, max_clusters: int = 12, ax: "Axes | None" = None
) -> "Axes":
    """Draw the size of each cluster, beside the units that most set it apart.

    Parameters
    ----------
    clusterer : CDPMMClusterer, Pipeline or search
        A fitted clusterer, or what holds one.
    n_units : int, default=8
        How many units to show for a cluster, each as a source chunk above its target chunk.
    max_clusters : int, default=12
        How many of the largest clusters get a bar of their own. The rest share one.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default, a new figure that fits the units.

    Returns
    -------
    matplotlib.axes.Axes

    Examples
    --------
    >>> from translit import CDPMMClusterer
    >>> clusterer = CDPMMClusterer(n_initial_clusters=1, cluster_alpha=1e-9)
    >>> ax = plot_clusters(clusterer.fit(["nana"] * 20, ["нана"] * 20))
    >>> ax.texts[0].get_text()
    '20'
    """
    check("n_units", n_units, integer(1))
    check("max_clusters", max_clusters, integer(1))
    fitted = fitted_step(clusterer, "telling_units", "a CDPMMClusterer")
    telling = fitted.telling_units(n_units)[:max_clusters]
    sizes = np.bincount(fitted.labels_[fitted.labels_ >= 0], minlength=fitted.n_clusters_).tolist()
    labels = [str(k) for k in range(len(telling))]
    if rest := sizes[max_clusters:]:
        sizes[max_clusters:] = [sum(rest)]
        labels.append(f"{len(rest)} more")
    widths = (
        max(display_width(chunk) for unit in column for chunk in unit) + _PADDING
        for column in zip_longest(*telling, fillvalue=("", ""))
    )
    edges = list(accumulate(widths, initial=_BAR + _COUNT))

    ax = axes(ax, edges[-1] * _CELL_INCHES + 0.9, 0.58 * len(sizes) + 0.5)
    bars = ax.barh(range(len(sizes)), np.array(sizes) * _BAR / max(sizes), 0.55, color="C0")
    ax.bar_label(bars, [f"{size:,}" for size in sizes], padding=4)
    renderer = NameRenderer(chunk for units in telling for unit in units for chunk in unit)
    for row, units in enumerate(telling):
        for (source, target), (left, right) in zip(units, pairwise(edges), strict=False):
            middle = (left + right) / 2
            ax.bar(middle, 0.88, right - left - 0.4, row - 0.44, color="C0", alpha=0.14)
            renderer.write(ax, middle, row - 0.21, source, size=11)
            renderer.write(ax, middle, row + 0.19, target, size=11)
    ax.set(xlim=(0, edges[-1]), ylim=(len(sizes) - 0.5, -0.5), ylabel="cluster", frame_on=False)
    ax.set_xticks([0, edges[0]], ["names", "telling units"])
    ax.set_yticks(range(len(sizes)), labels)
    ax.tick_params(length=0, labeltop=True, labelbottom=False, grid_alpha=0)
    for heading in ax.get_xticklabels():
        heading.set_horizontalalignment("left")
    return ax
