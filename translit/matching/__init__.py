"""Finding a name in a list, in whatever script either is written."""

from translit.matching._match import Match, Reason
from translit.matching._matcher import NameMatcher

__all__ = ["Match", "NameMatcher", "Reason"]
