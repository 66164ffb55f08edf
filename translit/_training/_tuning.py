"""Choosing the weights of a combination on held-out names."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import Bounds, minimize
from scipy.sparse import csr_array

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
    ids = _word_ids(corpus)
    candidates = np.unique(ids[corpus.usable])
    n = min(int(share * len(candidates)), _MAX_HELD_OUT, len(candidates) - 1)
    if n < _MIN_HELD_OUT:
        return np.zeros(len(ids), bool)
    return np.isin(ids, rng.choice(candidates, n, replace=False))


def folds(corpus: Corpus, n: int, most_pairs: int, rng: np.random.Generator) -> list[np.ndarray]:
    """Deal the usable pairs into ``n`` folds by word, as `hold_out` does, or into none if few.

    Of a long list, return only enough folds to have about ``most_pairs`` between them.
    """
    usable = corpus.usable
    words = np.unique(_word_ids(corpus)[usable], return_inverse=True)[1]
    n_words = words.max() + 1
    if n_words < n * _MIN_HELD_OUT:
        return []
    n_dealt = max(n, 2 * len(usable) // most_pairs)
    fold_of = rng.permutation(n_words)[words] % n_dealt
    n_kept = max(min(n, most_pairs * n_dealt // len(usable)), 2)
    return [usable[fold_of == k] for k in range(n_kept)]


def _word_ids(corpus: Corpus) -> np.ndarray:
    return (corpus.targets if lists_variants(corpus) else corpus.sources).identify()


def fit_log_linear(
    features: np.ndarray | csr_array,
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

    is_sparse = not isinstance(features, np.ndarray)

    def loss(weights: np.ndarray) -> tuple[float, np.ndarray]:
        scores = features @ weights if is_sparse else weighted(features, weights)
        correct = np.where(is_correct, scores, -np.inf)
        log_all, log_correct = log_sums(scores, rows), log_sums(correct, rows)
        excess = np.exp(scores - log_all[rows]) - np.exp(correct - log_correct[rows])
        log_right = log_correct - log_all
        log_kept = np.logaddexp(log_right, np.log(outlier)) if outlier else log_right
        gradient_weights, distance = times * np.exp(log_right - log_kept), weights - prior
        by_row = gradient_weights[rows] * excess
        gradient = by_row @ features if is_sparse else np.einsum("i,ij->j", by_row, features)
        return (l2 / 2 * np.square(distance)).sum() - (
            times * log_kept
        ).sum(), gradient + l2 * distance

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
