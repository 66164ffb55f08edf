"""The error rates by which pronunciations are judged (Bisani and Ney 2008)."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from rapidfuzz.distance import Levenshtein

from translit.metrics._rows import Symbols, tokens
from translit.text import normal_form, without_stress


def phones(text: str, separator: str | None) -> Symbols:
    """Return a pronunciation's tokens or characters. Their case has meaning."""
    return tuple(normal_form("NFC", text) if separator is None else tokens(text, separator))


def unstressed_phones(text: str, separator: str | None) -> Symbols:
    return tuple(filter(None, map(without_stress, phones(text, separator))))


def first_is_wrong(references: Sequence[Symbols], candidates: Sequence[Symbols]) -> float:
    return float(not candidates or candidates[0] not in references)


def count_edits(references: Sequence[Symbols], candidates: Sequence[Symbols]) -> list[int]:
    """Return the edits from the first candidate to its closest reference, and that one's length."""
    first = candidates[0] if candidates else ()
    counts = ([Levenshtein.distance(first, each), len(each)] for each in references)
    return min(counts, key=lambda count: (count[0], -count[1]))


def edits_per_phone(totals: NDArray[np.float64]) -> NDArray[np.float64]:
    return totals[..., 1] / np.maximum(totals[..., 2], 1)
