"""One source's scores under the rules of the NEWS shared task (Li et al. 2009)."""

from collections.abc import Sequence
from itertools import accumulate

from rapidfuzz.distance import LCSseq

from translit.metrics._rows import Symbols, news_form, tokens


def symbols(text: str, separator: str | None) -> Symbols:
    """Return the characters or tokens by which two names are compared. Tokens are codes."""
    return news_form(text) if separator is None else tuple(tokens(text, separator))


def first_is_correct(references: Sequence[Symbols], candidates: Sequence[Symbols]) -> float:
    return float(bool(candidates) and candidates[0] in references)


def f_score(references: Sequence[Symbols], candidates: Sequence[Symbols]) -> float:
    if not candidates or not candidates[0]:
        return 0.0
    matches = [(len(ref), LCSseq.similarity(ref, candidates[0])) for ref in references]
    length, common = min(matches, key=lambda match: match[0] - 2 * match[1])
    # The harmonic mean of common / len(candidate) and common / len(reference).
    return 2 * common / (length + len(candidates[0]))


def reciprocal_rank(references: Sequence[Symbols], candidates: Sequence[Symbols]) -> float:
    return next((1 / rank for rank, text in enumerate(candidates, 1) if text in references), 0.0)


def average_precision(references: Sequence[Symbols], candidates: Sequence[Symbols]) -> float:
    accepted = set(references)
    hits = (k < len(candidates) and candidates[k] in accepted for k in range(len(accepted)))
    return sum(correct / k for k, correct in enumerate(accumulate(hits), 1)) / len(accepted)
