"""Finding the words that look like a spelling, by the rare n-grams that they share."""

import numpy as np

from translit._core import Sequences
from translit.matching._sparse import largest, matrix

_ORDERS = (1, 2, 3, 4)
# An n-gram that more words have is left out. So a look-up's cost does not grow with the index.
_MOST_WORDS = 1000


class NgramIndex:
    """An inverted list of words for each n-gram, weighted by its rarity."""

    def __init__(self, words: Sequences) -> None:
        owners, hashes = _grams(words)
        self._hashes, grams, counts = np.unique(hashes, return_inverse=True, return_counts=True)
        rarity = np.log1p(len(words) / counts)[grams]
        # Without this a long word would be near everything.
        weights = rarity / np.sqrt(np.bincount(owners, rarity))[owners]
        kept = counts[grams] <= _MOST_WORDS
        shape = len(self._hashes), len(words)
        self._postings = matrix(grams[kept], owners[kept], weights[kept], shape)

    def nearest(
        self, spellings: Sequences, rows: np.ndarray, weights: np.ndarray, n_rows: int, n: int
    ) -> list[np.ndarray]:
        """Return, for each row, the ``n`` words that share most with its weighted spellings."""
        owners, hashes = _grams(spellings)
        grams = self._hashes.searchsorted(hashes).clip(max=len(self._hashes) - 1)
        is_known = self._hashes[grams] == hashes
        owners, grams = owners[is_known], grams[is_known]
        wanted = matrix(rows[owners], grams, weights[owners], (n_rows, len(self._hashes)))
        # The root lets an n-gram of an unlikely spelling count for something.
        return largest(wanted.sqrt() @ self._postings, n)


def _grams(words: Sequences) -> tuple[np.ndarray, np.ndarray]:
    """Return the word and the hash of every n-gram. A symbol 0 marks each end of a word."""
    values = np.insert(words.values + 1, words.offsets.repeat(2)[1:-1], 0)
    padded = Sequences.from_lengths(values, words.lengths + 2)
    owners = padded.owners.astype(np.int32)
    room = padded.offsets[1:][owners] - np.arange(len(owners))
    found = []
    for order in _ORDERS:
        starts = np.flatnonzero(room >= order)
        grams = padded.slices(starts, np.full(len(starts), order))
        found.append((owners[starts], grams.fingerprints()))
    owned, hashes = zip(*found, strict=True)
    return np.concatenate(owned), np.concatenate(hashes)
