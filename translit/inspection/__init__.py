"""Looking at what a model learned: plots, tables for notebooks, and an HTML report."""

from translit.inspection._notebook import show_candidates
from translit.inspection._report import write_report

__all__ = ["show_candidates", "write_report"]
