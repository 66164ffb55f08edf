"""Merging clusters until each is large enough to train a model on (Zhang et al. 2015, §4)."""

from collections.abc import Sequence

import numpy as np

from translit._core import Sequences, estimate_ngrams

_ORDER = 2
_SAMPLE = 1000


class _Cluster:
    """Some pairs, with a bigram model of each view of them and a sample to test others on."""

    def __init__(self, pairs: np.ndarray, views: Sequence[Sequences]) -> None:
        self.pairs = pairs
        self.models = [estimate_ngrams(view.take(pairs), view.bound, _ORDER) for view in views]
        self.samples = [view.take(pairs[:: len(pairs) // _SAMPLE + 1]) for view in views]

    def cross_entropy(self, other: "_Cluster") -> float:
        """The log-perplexity of the other's pairs under our models, summed over the views."""
        return sum(
            -model.log_probabilities(sample).sum() / (len(sample.values) + len(sample))
            for model, sample in zip(self.models, other.samples, strict=True)
        )

    def distance(self, other: "_Cluster") -> float:
        """The log of cross-perplexity over own perplexity, taken both ways."""
        crossed = self.cross_entropy(other) + other.cross_entropy(self)
        return crossed - self.cross_entropy(self) - other.cross_entropy(other)


def merge_clusters(labels: np.ndarray, views: Sequence[Sequences], min_share: float) -> np.ndarray:
    """Merge the smallest cluster into its nearest, until each holds ``min_share`` of the pairs.

    ``views`` are the pairs as sources, as targets and as units. Returns labels by falling size.
    """
    clusters = [_Cluster(np.flatnonzero(labels == k), views) for k in np.unique(labels)]
    while True:
        clusters.sort(key=lambda cluster: -len(cluster.pairs))
        if len(clusters[-1].pairs) >= min_share * len(labels):
            break
        smallest = clusters.pop()
        k = int(np.argmin([smallest.distance(other) for other in clusters]))
        clusters[k] = _Cluster(np.union1d(smallest.pairs, clusters[k].pairs), views)
    merged = np.empty(len(labels), np.int64)
    for k, cluster in enumerate(clusters):
        merged[cluster.pairs] = k
    return merged
