"""Corpus BLEU (Papineni et al. 2002) over symbols, with sacreBLEU's defaults (Post 2018)."""

from collections import Counter
from collections.abc import Sequence
from functools import reduce
from operator import or_

import numpy as np
from numpy.typing import NDArray

from translit.metrics._rows import Symbols, tokens
from translit.text import normal_form

ORDER = 4


def symbols(text: str, separator: str | None) -> Symbols:
    """Return a name's tokens, or its characters without white space. Letter case is kept."""
    if separator is None:
        return "".join(normal_form("NFC", text).split())
    return tuple(tokens(text, separator))


def count(references: Sequence[Symbols], candidates: Sequence[Symbols]) -> list[int]:
    """Return the clipped matches of each order, the n-grams of each, and the reference length."""
    first = candidates[0] if candidates else ""
    matches = [0] * ORDER
    for ngram, times in (_ngrams(first) & reduce(or_, map(_ngrams, references))).items():
        matches[len(ngram) - 1] += times
    closest = min(map(len, references), key=lambda length: (abs(length - len(first)), length))
    return [*matches, *(max(len(first) - n, 0) for n in range(ORDER)), closest]


def from_totals(totals: NDArray[np.float64]) -> NDArray[np.float64]:
    """Return BLEU from the number of sources and their summed counts, along the last axis."""
    matches, ngrams = np.split(totals[..., 1:-1], 2, axis=-1)
    reference_length = totals[..., -1]
    is_defined = (matches[..., 0] > 0) & (ngrams[..., -1] > 0)
    ngrams = np.maximum(ngrams, 1)
    # The k-th order without a match is given 1 / 2^k of one (Chen and Cherry 2014, method 3).
    smoothed = np.where(matches > 0, matches, 0.5 ** np.cumsum(matches == 0, axis=-1))
    log_brevity = np.minimum(1 - reference_length / ngrams[..., 0], 0)
    return is_defined * np.exp(log_brevity + np.log(smoothed / ngrams).mean(axis=-1))


def _ngrams(name: Symbols) -> Counter[Symbols]:
    return Counter(name[i : i + n] for n in range(1, ORDER + 1) for i in range(len(name) - n + 1))
