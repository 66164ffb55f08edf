"""Choosing the weights of a combination on held-out names."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import minimize

from translit._core import Sequences, log_sums
from translit._ids import first_occurrences
from translit.models._nbest import Nbest
from translit.text._corpus import Corpus

_MAX_HELD_OUT = 2000
_MIN_HELD_OUT = 3


@dataclass(frozen=True)
class DevSet:
    """Distinct words, and their accepted targets."""

    words: Sequences
    rows: np.ndarray
    targets: Sequences

    @staticmethod
    def of(corpus: Corpus, pairs: np.ndarray) -> "DevSet":
        sources = corpus.sources.take(pairs)
        rows = sources.identify()
        return DevSet(sources.take(first_occurrences(rows)), rows, corpus.targets.take(pairs))

    def is_correct(self, found: Nbest) -> np.ndarray:
        return np.isin(np.arange(len(found.rows)), found.find(self.rows, self.targets))


def hold_out(corpus: Corpus, share: float, rng: np.random.Generator) -> np.ndarray:
    """Mask the pairs of some randomly chosen sources, or none if the corpus is too small."""
    ids = corpus.sources.identify()
    candidates = np.unique(ids[corpus.usable])
    n = min(int(share * len(candidates)), _MAX_HELD_OUT, len(candidates) - 1)
    return np.isin(ids, rng.choice(candidates, n * (n >= _MIN_HELD_OUT), replace=False))


def fit_log_linear(
    features: np.ndarray, rows: np.ndarray, is_correct: np.ndarray, prior: np.ndarray, pull: float
) -> np.ndarray:
    """Maximise the probability that a softmax over each row gives to its correct candidates.

    A penalty of ``pull / 2`` times the squared distance keeps the weights near ``prior`` when
    there are few rows to learn from.
    """
    kept = np.isin(rows, rows[is_correct])
    features, is_correct = features[kept], is_correct[kept]
    rows = np.unique(rows[kept], return_inverse=True)[1]

    def loss(weights: np.ndarray) -> tuple[float, np.ndarray]:
        scores = weighted(features, weights)
        correct = np.where(is_correct, scores, -np.inf)
        log_all, log_correct = log_sums(scores, rows), log_sums(correct, rows)
        excess = np.exp(scores - log_all[rows]) - np.exp(correct - log_correct[rows])
        distance = weights - prior
        return (
            (log_all - log_correct).sum() + pull / 2 * np.square(distance).sum(),
            np.einsum("i,ij->j", excess, features) + pull * distance,
        )

    return minimize(loss, prior, jac=True, method="L-BFGS-B").x if len(rows) else prior


def fit_mixture(probabilities: np.ndarray, n_iter: int = 200) -> np.ndarray:
    """Find by EM the mixture of the columns under which the rows are likeliest."""
    probabilities = probabilities[probabilities.any(axis=1)]
    weights = np.full(probabilities.shape[1], 1 / probabilities.shape[1])
    for _ in range(n_iter):
        shares = probabilities * weights
        counts = (shares / shares.sum(axis=1, keepdims=True)).sum(axis=0) + 1
        weights = counts / counts.sum()
    return weights


def weighted(features: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """Return ``features @ weights``, but with rounding that does not depend on the batch."""
    return np.multiply(features, weights, order="C").sum(axis=1)
