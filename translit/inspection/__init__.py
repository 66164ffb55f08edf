"""Looking at a model and its data: plots, tables for notebooks, an HTML report, and wrong pairs."""

from translit.inspection._notebook import alignments_html as alignments_html
from translit.inspection._notebook import candidates_html as candidates_html
from translit.inspection._notebook import show_candidates
from translit.inspection._plot_alignment import plot_alignment
from translit.inspection._plot_clusters import plot_clusters
from translit.inspection._plot_convergence import plot_convergence
from translit.inspection._plot_search import plot_grid_search
from translit.inspection._report import write_report
from translit.inspection._unlikely import UnlikelyPair, find_unlikely_pairs

__all__ = [
    "UnlikelyPair",
    "find_unlikely_pairs",
    "plot_alignment",
    "plot_clusters",
    "plot_convergence",
    "plot_grid_search",
    "show_candidates",
    "write_report",
]
