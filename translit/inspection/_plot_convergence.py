"""A picture of training, iteration by iteration."""

from typing import TYPE_CHECKING, Any

import numpy as np

from translit.inspection._drawing import axes, fitted_step

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def plot_convergence(estimator: Any, *, ax: "Axes | None" = None) -> "Axes":
    """Draw the log-likelihood at each iteration and, for a clusterer, the number of clusters.

    With ``n_chains``, the other chains are drawn too, and the title gives their R-hat.

    Parameters
    ----------
    estimator : aligner, clusterer, Pipeline or search
        A fitted estimator with ``log_likelihoods_``. Of a pipeline, the first step that has them.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default, a new figure.

    Returns
    -------
    matplotlib.axes.Axes
        Those of the log-likelihood. The clusters are on a twin, with its scale on the right.

    Examples
    --------
    >>> from translit import BBAMAligner
    >>> aligner = BBAMAligner(n_iter=3).fit(["nana", "nata", "ta"], ["нана", "ната", "та"])
    >>> plot_convergence(aligner).lines[0].get_xdata().tolist()
    [1, 2, 3]
    """
    fitted = fitted_step(estimator, "log_likelihoods_", "an aligner or a clusterer")
    ax = axes(ax, 6.4, 3.6)
    _trace(ax, fitted.log_likelihoods_, "log-likelihood", color="C0")
    if len(traces := getattr(fitted, "chain_log_likelihoods_", ())) > 1:
        for trace in traces[1:]:
            ax.plot(np.arange(1, len(trace) + 1), trace, color="C0", alpha=0.35, linewidth=1)
        agreement = (
            "too few sweeps for R-hat"
            if np.isnan(fitted.r_hat_)
            else f"R-hat = {fitted.r_hat_:.2f}"
        )
        ax.set_title(f"{len(traces)} chains, {agreement}")
    ax.set_xlabel("iteration")
    ax.locator_params(axis="x", integer=True, min_n_ticks=1)
    ax.ticklabel_format(axis="y", style="plain", useOffset=False)
    if hasattr(fitted, "n_clusters_trace_"):
        twin: Any = ax.twinx()
        counts = fitted.n_clusters_trace_
        _trace(twin, counts, "clusters of ten or more pairs", color="C1", drawstyle="steps-mid")
        twin.set_ylim(0, 1.1 * max(counts.max(), 1))
        twin.locator_params(axis="y", integer=True)
        twin.grid(False)
    return ax


def _trace(ax: "Axes", values: np.ndarray, label: str, color: str, **style: Any) -> None:
    marker = "." if len(values) <= 30 else ""
    ax.plot(np.arange(1, len(values) + 1), values, color=color, marker=marker, label=label, **style)
    ax.set_ylabel(label, color=color)
