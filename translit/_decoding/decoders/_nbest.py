"""Candidates for many words at once, as arrays."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from translit._core import Sequences, first_occurrences, log_sums, maxima, ranks

# Probabilities tie if they differ by less than this share. The last bits of a sum depend on the
# version of NumPy and on the processor, and must not decide the order of the answers.
TIE = 1e-12


@dataclass(frozen=True)
class Nbest:
    """Candidates for many words, grouped by word in ascending order.

    Attributes
    ----------
    rows : ndarray
        The word that each candidate is for.
    targets : Sequences
        Its symbols.
    derivations : Sequences
        Its units, as indices into the decoder's.
    scores : ndarray
        Its log-probability.
    parts : tuple of Nbest
        The members' own lists, if a decoder of several has kept them so as not to search again.
        Only the lists that ``decode`` returned have them, and none that is derived from those.
    """

    rows: np.ndarray
    targets: Sequences
    derivations: Sequences
    scores: np.ndarray
    parts: tuple["Nbest", ...] = ()

    @staticmethod
    def pool(lists: Sequence["Nbest"], n_units: Sequence[int] | None = None) -> "Nbest":
        """Put lists one after another. ``n_units`` says that each has a unit table of its own."""
        shifts = np.cumsum([0, *n_units]) if n_units else np.zeros(len(lists), int)
        return Nbest(
            np.concatenate([part.rows for part in lists]),
            Sequences.concatenate([part.targets for part in lists]),
            Sequences.concatenate(
                [
                    part.derivations.with_values(part.derivations.values + shift)
                    for part, shift in zip(lists, shifts, strict=False)
                ]
            ),
            np.concatenate([part.scores for part in lists]),
        )

    def take(self, chosen: np.ndarray) -> "Nbest":
        return Nbest(
            self.rows[chosen],
            self.targets.take(chosen),
            self.derivations.take(chosen),
            self.scores[chosen],
        )

    def scored(self, scores: np.ndarray) -> "Nbest":
        return Nbest(self.rows, self.targets, self.derivations, scores)

    def best(self, n: int) -> "Nbest":
        """Return each word's ``n`` best candidates, best first. Those that tie keep their order."""
        order = np.lexsort((-self.scores, self.rows))
        rows, scores = self.rows[order], self.scores[order]
        is_tied = (rows[1:] == rows[:-1]) & (scores[1:] >= scores[:-1] - TIE)
        if np.any(is_tied & (scores[1:] != scores[:-1])):  # Rounding has parted some: level them.
            is_first = np.append(True, ~is_tied)
            levelled = np.empty_like(scores)
            levelled[order] = scores[is_first][is_first.cumsum() - 1]
            return self.scored(levelled).best(n)
        chosen = order[ranks(rows) < n]
        return self if np.array_equal(chosen, np.arange(len(order))) else self.take(chosen)

    def merged(self) -> "Nbest":
        """Sum the candidates that have the same word and target. The first gives the derivation."""
        ids = self.targets.identify(self.rows)
        first = first_occurrences(ids)
        order = np.argsort(self.rows[first], kind="stable")
        return self.take(first[order]).scored(log_sums(self.scores, ids, len(first))[order])

    def normalised(self) -> "Nbest":
        """Make each word's candidates sum to one."""
        return self.scored(self.scores - log_sums(self.scores, self.rows)[self.rows])

    def at_most_one(self) -> "Nbest":
        """Scale down the lists that sum to more than one, as estimates from a beam can."""
        return self.scored(self.scores - log_sums(self.scores, self.rows).clip(0)[self.rows])

    def lags(self) -> np.ndarray:
        """Return how far each candidate scores behind the best of its word."""
        return maxima(self.scores, self.rows)[self.rows] - self.scores

    def possible(self) -> "Nbest":
        return self.take(np.flatnonzero(self.scores > -np.inf))

    def find(self, rows: np.ndarray, targets: Sequences) -> np.ndarray:
        """Return the index of each (row, target) among these distinct candidates, or -1."""
        both = Sequences.concatenate([self.targets, targets])
        ids = both.identify(np.concatenate([self.rows, rows]))[len(self.rows) :]
        return np.where(ids < len(self.rows), ids, -1)
