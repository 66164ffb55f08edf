"""Turning an n-gram model round, so that it reads from the other end (Hannemann et al. 2013).

A back-off model's log-probability of a sequence is a sum with one term for each occurrence of each
n-gram that it lists, and such a sum has no direction. The mirror image lists the same n-grams
backwards, and divides the sum into conditional probabilities again.
"""

from dataclasses import dataclass

import numpy as np

from translit._core import NgramModel, NgramTable

_TOLERANCE = 1e-7


@dataclass(frozen=True)
class _Trie:
    """A model's n-grams by number, as in ngram.pxd."""

    levels: list[slice]  # The n-grams of each order.
    heads: np.ndarray  # Each n-gram without its last word.
    tails: np.ndarray  # Each n-gram without its first word.
    first_words: np.ndarray

    @staticmethod
    def of(table: NgramTable) -> "_Trie":
        heads, words, levels = table.heads, table.words, table.orders()
        n_words, tails, first_words = table.n_words + 2, np.zeros_like(heads), words.copy()
        keys = heads[1:] * n_words + words[1:]
        for level in levels[1:]:
            tails[level] = 1 + keys.searchsorted(tails[heads[level]] * n_words + words[level])
            first_words[level] = first_words[heads[level]]
        return _Trie(levels, heads, tails, first_words)


def mirrored(model: NgramModel) -> NgramModel:
    """Return the model that gives each reversed sequence the probability that this one gives it."""
    table, end, start = NgramTable.of(model), model.n_words, model.n_words + 1
    trie = _Trie.of(table)
    factors = np.exp(_log_factors(table, trie))
    factors[1 + end] = 0  # Backwards, the end is never predicted.
    masses = _masses(trie, factors, 1 + start)
    factors[1 + end] = 1
    log_probabilities = np.log(factors * masses / masses[trie.tails])
    log_backoffs = np.log(masses[trie.heads] / masses)
    words = np.append(np.arange(end), [start, end])[trie.first_words]
    # A quantised model's sequences sum to a little under one. Each pays for that as it ends.
    log_probabilities[words == end] += table.log_probabilities[1 + end] + np.log(masses[1 + end])
    return _assembled(trie, words, log_probabilities, log_backoffs)


def _log_factors(table: NgramTable, trie: _Trie) -> np.ndarray:
    """Return the sum of the terms of each n-gram and of those that it opens with."""
    logs, backoffs = table.log_probabilities.copy(), np.append(0, table.log_backoffs[1:])
    logs[[0, 2 + table.n_words]] = 0  # Neither the root nor the start is predicted.
    terms = logs - logs[trie.tails] - backoffs[trie.heads] + backoffs
    for level in trie.levels:
        terms[level] += terms[trie.heads[level]]
    return terms


def _masses(trie: _Trie, factors: np.ndarray, start: int) -> np.ndarray:
    """Return, for each n-gram, the total weight of all that can stand before it.

    That is its head's mass, corrected for the words that are listed before the whole n-gram:
    mass(g) = mass(head(g)) + sum over wg of (weight(wg) - weight(head(wg))), where
    weight = factor * mass. Each round allows for one more word.
    """
    masses: np.ndarray = np.zeros(len(factors))
    while True:
        weights, before = factors * masses, masses
        weights[0] = 0
        masses = np.bincount(trie.tails, weights - weights[trie.heads], len(factors))
        masses[start] = 1 - masses[0]  # Nothing stands before the start, so its mass comes to 1.
        for level in trie.levels:
            masses[level] += masses[trie.heads[level]]
        if np.allclose(masses, before, rtol=_TOLERANCE, atol=0):
            return masses


def _assembled(
    trie: _Trie, words: np.ndarray, log_probabilities: np.ndarray, log_backoffs: np.ndarray
) -> NgramModel:
    """Lay the reversed n-grams out as a trie. An n-gram's tail is now its context."""
    numbers = np.zeros(len(words), int)
    for level in trie.levels:
        order = level.start + np.lexsort((words[level], numbers[trie.tails[level]]))
        numbers[order] = np.arange(level.start, level.stop)
    columns = numbers[trie.tails], words, log_probabilities, log_backoffs
    old = numbers.argsort()
    return NgramTable(trie.levels[0].stop - 3, *(column[old] for column in columns)).packed()
