"""Learning to rerank the candidates of several whole models."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy.sparse import csr_array, hstack

from translit._decoding import Pool, Reranker
from translit._training._calibration import COVERAGE_PRIOR, fit_coverage
from translit._training._tuning import DevSet, fit_log_linear, fit_mixture

_L2, _NGRAM_L2 = 3.0, 16.0
_LEAST_NAMES = 2  # Among whose candidates an n-gram must occur.
_OUTLIER = 0.003


def untuned_reranker(model_weights: Sequence[float], is_linear: bool) -> Reranker:
    """Return the reranker that weighs the models so, and looks at nothing else."""
    given = np.array(model_weights, float)
    weights = (
        given / (given.sum() or 1) if is_linear else np.append(given, np.zeros(len(given) + 1))
    )
    return Reranker(weights, np.empty(0, np.uint64), np.empty(0), COVERAGE_PRIOR, is_linear)


def tuned_reranker(prior: Reranker, pool: Pool, dev: DevSet) -> Reranker:
    """Fit a reranker to the pool of names that none of its models has learnt from."""
    found, is_correct = pool.found, dev.is_correct(pool.found)
    if not is_correct.any():
        return prior
    if prior.is_linear:
        times = dev.word_weights[found.rows[is_correct]]
        return replace(prior, weights=fit_mixture(pool.probabilities()[is_correct], times))
    candidates, hashes = pool.ngrams()
    distinct, columns = np.unique(hashes, return_inverse=True)
    uses = csr_array(
        (np.ones(len(hashes)), (candidates, columns)), (len(found.rows), len(distinct))
    )
    by_name = np.unique(found.rows[candidates] * len(distinct) + columns) % len(distinct)
    common = np.flatnonzero(np.bincount(by_name) >= _LEAST_NAMES)
    features, n = hstack([pool.features(), uses[:, common]], "csr"), len(prior.weights)
    start = np.append(prior.weights, np.zeros(len(common)))
    l2 = np.where(np.arange(len(start)) < n, _L2, _NGRAM_L2)
    weights = fit_log_linear(
        features, found.rows, is_correct, start, l2, dev.word_weights, None, _OUTLIER
    )
    tuned = replace(
        prior, weights=weights[:n], ngram_hashes=distinct[common], ngram_weights=weights[n:]
    )
    return replace(tuned, coverage_weights=fit_coverage(dev, tuned.ranked(pool)))
