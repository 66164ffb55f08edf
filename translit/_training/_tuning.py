"""Choosing the weights of a combination on held-out names."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import Bounds, minimize

from translit._core import Sequences, first_occurrences, log_sums
from translit._corpus import Corpus, OriginModel
from translit._decoding import Nbest, weighted

_MAX_HELD_OUT = 2000
_MIN_HELD_OUT = 3


@dataclass(frozen=True)
class DevSet:
    """Distinct words, and their accepted targets."""

    words: Sequences
    rows: np.ndarray
    targets: Sequences
    word_weights: np.ndarray  # With a mean of 1, so that a prior weighs the same on any list.
    has_new_targets: bool = False  # Whether it was chosen to share no target with training.
    guesser: OriginModel | None = None  # Of the words' origins, if a model has several.

    @staticmethod
    def of(corpus: Corpus, pairs: np.ndarray, has_new_targets: bool = False) -> "DevSet":
        sources = corpus.sources.take(pairs)
        rows = sources.identify()
        words = sources.take(first_occurrences(rows))
        is_weighted = corpus.weights is not None
        totals = np.bincount(rows, corpus.times[pairs]) if is_weighted else np.ones(len(words))
        targets = corpus.targets.take(pairs)
        return DevSet(words, rows, targets, totals / totals.mean(), has_new_targets)

    def is_correct(self, found: Nbest) -> np.ndarray:
        return np.isin(np.arange(len(found.rows)), found.find(self.rows, self.targets))

    def hits(self, found: Nbest) -> np.ndarray:
        """Return each word's weight if one of its candidates is accepted, and else 0."""
        is_hit = np.isin(np.arange(len(self.words)), found.rows[self.is_correct(found)])
        return self.word_weights * is_hit

    def accuracy(self, found: Nbest) -> float:
        """Return the weighted share of the words whose best candidate is accepted."""
        return float(self.hits(found.best(1)).mean())


def lists_variants(corpus: Corpus) -> bool:
    """Tell whether most pairs share their target with another source, as romanisations do.

    The names that a model of such a list will meet are new words, not just new spellings.
    """
    pairs = corpus.usable
    targets = corpus.targets.take(pairs).identify()
    distinct = targets[first_occurrences(corpus.sources.take(pairs).identify(targets))]
    return bool((np.bincount(distinct)[distinct] > 1).mean() > 0.5)


def hold_out(corpus: Corpus, share: float, rng: np.random.Generator) -> np.ndarray:
    """Mask the pairs of some randomly chosen words, or none if the corpus is too small.

    A word is a source with all its targets, or in a list of variants a target with its sources.
    """
    ids = (corpus.targets if lists_variants(corpus) else corpus.sources).identify()
    candidates = np.unique(ids[corpus.usable])
    n = min(int(share * len(candidates)), _MAX_HELD_OUT, len(candidates) - 1)
    if n < _MIN_HELD_OUT:
        return np.zeros(len(ids), bool)
    return np.isin(ids, rng.choice(candidates, n, replace=False))


def fit_log_linear(
    features: np.ndarray,
    rows: np.ndarray,
    is_correct: np.ndarray,
    prior: np.ndarray,
    l2: float | np.ndarray,
    row_weights: np.ndarray | None = None,
    at_least: np.ndarray | None = None,
    outlier: float = 0,
) -> np.ndarray:
    """Maximise the probability that a softmax over each row gives to its correct candidates.

    A penalty of ``l2 / 2`` times its squared distance keeps each weight near ``prior`` when
    there are few rows to learn from. No weight goes under its entry in ``at_least``. A row
    whose probability is far under ``outlier`` is given up, and so cannot drag the weights along.
    """
    kept = np.isin(rows, rows[is_correct])
    features, is_correct = features[kept], is_correct[kept]
    distinct, rows = np.unique(rows[kept], return_inverse=True)
    times = np.ones(len(distinct)) if row_weights is None else row_weights[distinct]

    def loss(weights: np.ndarray) -> tuple[float, np.ndarray]:
        scores = weighted(features, weights)
        correct = np.where(is_correct, scores, -np.inf)
        log_all, log_correct = log_sums(scores, rows), log_sums(correct, rows)
        excess = np.exp(scores - log_all[rows]) - np.exp(correct - log_correct[rows])
        log_right = log_correct - log_all
        log_kept = np.logaddexp(log_right, np.log(outlier)) if outlier else log_right
        gradient_weights, distance = times * np.exp(log_right - log_kept), weights - prior
        return (
            (l2 / 2 * np.square(distance)).sum() - (times * log_kept).sum(),
            np.einsum("i,ij->j", gradient_weights[rows] * excess, features) + l2 * distance,
        )

    if not len(rows):
        return prior
    bounds = None if at_least is None else Bounds(at_least, np.inf)
    return minimize(loss, prior, jac=True, method="L-BFGS-B", bounds=bounds).x


def fit_mixture(
    probabilities: np.ndarray, times: np.ndarray | float = 1, n_iter: int = 200
) -> np.ndarray:
    """Find by EM the mixture of the columns under which the rows are likeliest."""
    is_possible = probabilities.any(axis=1)
    times = np.broadcast_to(times, is_possible.shape)[is_possible, None]
    probabilities = probabilities[is_possible]
    weights = np.full(probabilities.shape[1], 1 / probabilities.shape[1])
    for _ in range(n_iter):
        shares = probabilities * weights
        counts = (times * shares / shares.sum(axis=1, keepdims=True)).sum(axis=0) + 1
        weights = counts / counts.sum()
    return weights
