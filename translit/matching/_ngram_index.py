"""Finding the terms that look like a spelling, by the rare n-grams that they share."""

import numpy as np

from translit._core import Sequences, SpelledWords, best_items
from translit.matching._postings import grouped

_ORDERS = (2, 3, 4)
_LARGE_ALPHABET = 200  # In a script such as Han, even one symbol says something.
# An n-gram that more terms have is left out. So a look-up's cost does not grow with the index.
_MOST_TERMS = 1000
_N_INDEXED, _N_SOUGHT = 4, 8  # The spellings that are used of a term, on each side.
_MOST_SPELLINGS = 1_500_000  # A large index has fewer for each term.
_WHOLE_WEIGHT = 3.0  # A whole spelling counts as so many n-grams.
_CHUNK = 100_000


class NgramIndex:
    """An inverted list of terms for each n-gram of their spellings, weighted by its rarity."""

    def __init__(self, words: SpelledWords, terms: Sequences) -> None:
        spellings, owners, _ = words.spell(terms, _N_INDEXED)
        if len(spellings) > _MOST_SPELLINGS:
            spellings, owners, _ = words.spell(terms, max(_MOST_SPELLINGS // len(terms), 1))
        is_large = len(np.unique(spellings.values[:_CHUNK])) > _LARGE_ALPHABET
        self._orders = (1, *_ORDERS) if is_large else _ORDERS
        self._hashes, postings = self._invert(spellings, owners)
        self._rarities = np.log1p(len(terms) / postings.lengths).astype(np.float32)
        # Without this a long term would be near everything.
        sizes = np.bincount(postings.values, self._rarities.repeat(postings.lengths), len(terms))
        self._factors = (1 / np.sqrt(sizes + 1)).astype(np.float32)
        kept = np.flatnonzero(postings.lengths <= _MOST_TERMS)
        self._hashes, self._rarities = self._hashes[kept], self._rarities[kept]
        self._postings = postings.take(kept)

    def nearest(self, words: SpelledWords, runs: Sequences, n: int) -> tuple[Sequences, np.ndarray]:
        """Return for each run of words the ``n`` terms that share most with it, with scores."""
        spellings, owners, weights = words.spell(runs, _N_SOUGHT)
        sources, hashes = self._ngrams(spellings)
        weights = weights[sources]
        weights[len(weights) - len(spellings) :] *= _WHOLE_WEIGHT**2
        ngrams = self._hashes.searchsorted(hashes)
        is_known = np.append(self._hashes, hashes[:1] + 1)[ngrams] == hashes
        pairs, ids = np.unique((owners[sources] << 32 | ngrams)[is_known], return_inverse=True)
        keys = grouped(pairs >> 32, pairs & 0xFFFFFFFF, len(runs))
        # The root lets an n-gram of an unlikely spelling count for something.
        weights = np.sqrt(np.bincount(ids, weights[is_known])) * self._rarities[keys.values]
        offsets = np.zeros_like(self._factors)
        return best_items(self._postings, self._factors, offsets, keys, weights.astype("f4"), n)

    def _invert(self, spellings: Sequences, owners: np.ndarray) -> tuple[np.ndarray, Sequences]:
        """Return the sorted hashes of the n-grams, and the terms that have each."""
        parts = [np.empty(0, np.int64)]
        for start in range(0, len(spellings), _CHUNK):
            chosen = np.arange(start, min(start + _CHUNK, len(spellings)))
            sources, hashes = self._ngrams(spellings.take(chosen))
            parts.append(hashes << 32 | owners[chosen][sources])
        pairs = np.concatenate(parts)
        parts.clear()
        pairs.sort()
        pairs = pairs[np.append(True, pairs[1:] != pairs[:-1])[: len(pairs)]]
        hashes = (pairs >> 32).astype(np.int32)
        starts = np.flatnonzero(np.append(True, hashes[1:] != hashes[:-1])[: len(pairs)])
        postings = Sequences(pairs.astype(np.int32), np.append(starts, len(pairs)))
        return hashes[starts].astype(np.int64), postings

    def _ngrams(self, spellings: Sequences) -> tuple[np.ndarray, np.ndarray]:
        """Return the spelling and a 31-bit hash of each n-gram. Whole spellings come last."""
        owners = spellings.owners
        room = spellings.offsets[1:][owners] - np.arange(len(owners))
        found = []
        for order in self._orders:
            starts = np.flatnonzero(room >= order)
            ngrams = spellings.slices(starts, np.full(len(starts), order))
            found.append((owners[starts], ngrams.fingerprints()))
        found.append((np.arange(len(spellings)), spellings.fingerprints()))
        sources, hashes = map(np.concatenate, zip(*found, strict=True))
        return sources, (hashes >> np.uint64(33)).astype(np.int64)
