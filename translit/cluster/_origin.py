"""Guessing a name's origin from its spelling."""

from dataclasses import dataclass

import numpy as np
from scipy.special import log_softmax

from translit._core import NgramModel, Sequences, estimate_ngrams

_ORDER = 4


@dataclass(frozen=True)
class OriginModel:
    """P(origin | name) is proportional to the origin's share times its character model."""

    log_priors: np.ndarray
    models: list[NgramModel]

    @staticmethod
    def learn(names: Sequences, labels: np.ndarray, n_symbols: int) -> "OriginModel":
        """``labels`` must use every number from 0 to its largest."""
        sizes = np.bincount(labels)
        members = (names.take(np.flatnonzero(labels == k)) for k in range(len(sizes)))
        models = [estimate_ngrams(part, n_symbols, _ORDER) for part in members]
        return OriginModel(np.log(sizes / sizes.sum()), models)

    def log_posteriors(self, names: Sequences) -> np.ndarray:
        """Return a row for each name and a column for each origin."""
        likelihoods = np.column_stack([model.log_probabilities(names) for model in self.models])
        return log_softmax(likelihoods + self.log_priors, axis=1)
