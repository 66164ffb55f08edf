"""The probability of a cluster sampler's state. A ``sharing`` of 0 is the published model."""

from collections.abc import Callable
from functools import partial

import numpy as np
from scipy.special import gammaln

from translit._core import ClusterSampler
from translit._training import log_evidence, predictive


def log_probability(sampler: ClusterSampler, base: np.ndarray, sharing: float) -> float:
    """Return that of a state: of its partition of the pairs, and of each cluster's units."""
    of_partition = log_partition(sampler.sizes[sampler.sizes > 0], sampler.cluster_alpha)
    return of_partition + unit_evidence(sampler, base, sharing)(sharing or sampler.alpha)


def unit_evidence(
    sampler: ClusterSampler, base: np.ndarray, sharing: float
) -> Callable[[float], float]:
    """Return the log-probability of the clusters' units, as a function of a concentration."""
    overall = sampler.counts
    used = np.flatnonzero(overall)
    by_cluster = sampler.cluster_counts(used).astype(float)
    rows, columns = np.nonzero(by_cluster)
    base = base[used[rows]]
    if sharing:
        base = predictive(overall[used[rows]], overall.sum(), base, sampler.alpha)
    return partial(log_evidence, by_cluster[rows, columns], base, by_cluster.sum(axis=0))


def log_partition(sizes: np.ndarray, alpha: float) -> float:
    """Return the log-probability of clusters of these sizes, under a Chinese restaurant process."""
    seating = gammaln(sizes).sum() + gammaln(alpha) - gammaln(sizes.sum() + alpha)
    return float(len(sizes) * np.log(alpha) + seating)
