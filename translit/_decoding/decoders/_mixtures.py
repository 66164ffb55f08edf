"""Reranking by a mixture of classes (Hagiwara and Sekine 2012)."""

from dataclasses import dataclass

import numpy as np

from translit._core import Scorer, Sequences
from translit._decoding.decoders._nbest import Nbest
from translit._decoding.decoders._search import SearchDecoder
from translit._registry import register


@dataclass(frozen=True, eq=False, kw_only=True)
class MixtureDecoder(SearchDecoder):
    """P(s, t) = sum over classes k of P(k) P(the best derivation under k | k).

    Candidates come from the one-class joint model, and the mixture reranks them. A class is a
    row of positive parameters, one for each unit, whose shares give the class's alignment.
    """

    class_weights: np.ndarray
    classes: np.ndarray

    @staticmethod
    def log_likelihoods(parameters: np.ndarray, derivations: Sequences) -> np.ndarray:
        """Return the log-probability of each derivation under one class."""
        raise NotImplementedError

    def decode(self, words: Sequences, n: int) -> Nbest:
        found = super().decode(words, max(n, self.beam_width))
        return found.scored(self.rescore(words, found.rows, found.targets)).possible().normalised()

    def rescore_rivals(
        self, words: Sequences, rows: np.ndarray, targets: Sequences, margin: float
    ) -> np.ndarray:
        total = np.full(len(rows), -np.inf)
        for weight, parameters in zip(self.class_weights, self.classes, strict=True):
            scorer = Scorer(self.scorer.inventory, log_shares(parameters))
            derivations, _ = self._search(scorer, margin).derive(words, rows, targets)
            scores = np.log(weight) + self.log_likelihoods(parameters, derivations)
            total = np.logaddexp(total, np.where(derivations.lengths, scores, -np.inf))
        return total


@register
class LatentClassDecoder(MixtureDecoder):
    """A class is a distribution over units."""

    @staticmethod
    def log_likelihoods(parameters: np.ndarray, derivations: Sequences) -> np.ndarray:
        return derivations.sums(np.log(parameters)[derivations.values])


@register
class PolyaDecoder(MixtureDecoder):
    """A class is a Dirichlet, from which each name draws its own distribution over units."""

    @staticmethod
    def log_likelihoods(parameters: np.ndarray, derivations: Sequences) -> np.ndarray:
        """The i-th unit, u, has probability (alpha[u] + its earlier uses) / (sum of alpha + i)."""
        earlier, _ = derivations.repeats()
        position = np.arange(len(earlier)) - derivations.offsets[derivations.owners]
        chances = (parameters[derivations.values] + earlier) / (parameters.sum() + position)
        return derivations.sums(np.log(chances))


def log_shares(parameters: np.ndarray) -> np.ndarray:
    return np.log(parameters / parameters.sum())
