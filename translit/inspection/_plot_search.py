"""A heat map of a search over two parameters."""

from numbers import Real
from typing import TYPE_CHECKING, Any

import numpy as np
from sklearn.utils.validation import check_is_fitted

from translit.exceptions import InputError, InputTypeError
from translit.inspection._drawing import NameRenderer, axes
from translit.text import display_width

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.image import AxesImage

_Settings = list[dict[str, Any]]


def plot_grid_search(
    search: Any,
    x: str | None = None,
    y: str | None = None,
    *,
    metric: str | None = None,
    ax: "Axes | None" = None,
) -> "Axes":
    """Draw a search's mean test score as a heat map of two parameters, with the best outlined.

    Where other parameters vary too, a cell has the best score over them. One that was not tried,
    or whose fits failed, has a dash.

    Parameters
    ----------
    search : GridSearchCV
        A fitted search.
    x, y : str, optional
        The parameters along the two axes, with or without a prefix such as ``bbamaligner__``.
        They may be left out if no more than two vary.
    metric : str, optional
        Which of several scorers to show. By default, the one that the search refits by.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default, a new figure.

    Returns
    -------
    matplotlib.axes.Axes

    Examples
    --------
    >>> from sklearn.model_selection import GridSearchCV
    >>> from translit import BBAMAligner
    >>> search = GridSearchCV(BBAMAligner(), {"alpha": [0.1, 1], "lambda_source": [1, 2]}, cv=2)
    >>> search = search.fit(["nana", "nata", "tana", "ta"], ["нана", "ната", "тана", "та"])
    >>> plot_grid_search(search, x="alpha").get_ylabel()
    'lambda_source'
    """
    check_is_fitted(search)
    if not hasattr(search, "cv_results_"):
        raise InputTypeError(
            f"This {type(search).__name__} has no cv_results_. Pass a fitted search."
        )
    settings, metric = search.cv_results_["params"], _metric(search, metric)
    x, y = _parameters(settings, x, y)
    (columns, x_labels), (rows, y_labels) = _positions(settings, x), _positions(settings, y)
    grid = np.full((len(y_labels), len(x_labels)), np.nan)
    np.fmax.at(grid, (rows, columns), search.cv_results_[f"mean_test_{metric}"])

    margin = 0.09 * max(map(display_width, y_labels))
    ax = axes(ax, 0.85 * len(x_labels) + margin + 2, max(0.55 * len(y_labels) + 0.9, 2))
    image = ax.imshow(grid, aspect="auto", origin="lower")
    ax.figure.colorbar(image, ax=ax, label=f"mean test {metric}")
    _annotate(ax, image, grid)
    renderer = NameRenderer([*x_labels, *y_labels])
    for axis, name, labels in ((ax.xaxis, x, x_labels), (ax.yaxis, y, y_labels)):
        axis.set_ticks(range(len(labels)), list(map(renderer.glyphs, labels)), **renderer.style)
        axis.set_label_text(name)
    if max(map(display_width, x_labels)) > 9:
        for label in ax.get_xticklabels():
            label.set(rotation=20, ha="right", rotation_mode="anchor")
    ax.tick_params(grid_alpha=0, labelleft=bool(y), left=bool(y))
    return ax


def _metric(search: Any, metric: str | None) -> str:
    keys = (key for key in search.cv_results_ if key.startswith("mean_test_"))
    known = [key.removeprefix("mean_test_") for key in keys]
    chosen = metric or (known[0] if len(known) == 1 else search.refit)
    if chosen not in known:
        raise InputError(f"metric is {metric!r}. Choose from the search's: {', '.join(known)}.")
    return chosen


def _parameters(settings: _Settings, x: str | None, y: str | None) -> tuple[str, str]:
    """Return the full names of the two parameters. One is empty if there is no second."""
    names = sorted(set().union(*settings))
    given = [_full_name(name, names) if name else "" for name in (x, y)]
    if given[0] and given[0] == given[1]:
        raise InputError(f"x and y are both {given[0]!r}. Choose two of {', '.join(names)}.")
    free = [name for name in names if name not in given and len(_positions(settings, name)[1]) > 1]
    if 0 < given.count("") < len(free):
        raise InputError(f"The search varies {', '.join(free)}. Choose the axes with x and y.")
    rest = iter(free)
    return given[0] or next(rest, ""), given[1] or next(rest, "")


def _full_name(name: str, names: list[str]) -> str:
    found = [name] if name in names else [full for full in names if full.endswith(f"__{name}")]
    if len(found) != 1:
        raise InputError(
            f"{name!r} names {len(found)} of the search's parameters. "
            f"Choose from {', '.join(found or names)}."
        )
    return found[0]


def _positions(settings: _Settings, name: str) -> tuple[list[int], list[str]]:
    """Return each setting's place along an axis, and the axis's labels: numbers first, in order."""
    values = [setting.get(name, "not set") for setting in settings]
    ordered = sorted(values, key=lambda value: value if isinstance(value, Real) else np.inf)
    labels = list(dict.fromkeys(map(_label, ordered)))
    return [labels.index(_label(value)) for value in values], labels


def _label(value: Any) -> str:
    return f"{value:g}" if isinstance(value, float) else " ".join(str(value).split()) or repr(value)


def _annotate(ax: "Axes", image: "AxesImage", grid: np.ndarray) -> None:
    """Write each score in a colour that shows on its cell, and outline the best."""
    is_light = image.to_rgba(grid)[..., :3] @ [0.3, 0.59, 0.11] > 0.5
    best = np.fmax.reduce(grid, axis=None)
    for (row, column), score in np.ndenumerate(grid):
        ink = ("black" if is_light[row, column] else "white") if np.isfinite(score) else "gray"
        text = "–" if np.isnan(score) else f"{score:.3f}"
        ax.text(column, row, text, color=ink, ha="center", va="center")
        if score == best:
            ax.fill(
                column + 0.45 * np.array([-1, 1, 1, -1]),
                row + 0.42 * np.array([-1, -1, 1, 1]),
                fill=False,
                edgecolor=ink,
                linewidth=1.5,
            )
