"""The default model's view of origins: cheap enough to run on every candidate."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array
from scipy.special import softmax

from translit._core import Sequences, estimate_ngrams
from translit.models._joint_ngram import JointNgramTransliterator

_MAX_ORIGINS = 12
_PAIRS_PER_ORIGIN = 1500
_ORDER = 2
_OWN_SHARE = 0.95
_EM_ITERATIONS = 25
_SHARING = 1000


@dataclass(eq=False, repr=False)
class OriginMixture(JointNgramTransliterator):
    """A joint n-gram model that rescores with a mixture over origins.

    Each origin has a bigram model of its own, interpolated with the global one unit by unit.
    They score the global model's best derivation, so they need no search.
    """

    def _refine(self, derivations: Sequences) -> None:
        n_units = len(self._scorer.inventory)
        n_origins = min(len(derivations) // _PAIRS_PER_ORIGIN + 1, _MAX_ORIGINS)
        labels = _cluster(derivations, n_units, n_origins, self._rng())
        origins, sizes = np.unique(labels, return_counts=True)
        self._log_priors = np.log(sizes / len(labels))
        self._origin_models = [
            estimate_ngrams(derivations.take(np.flatnonzero(labels == k)), n_units, _ORDER)
            for k in origins
        ]

    def _rescore(self, words: Sequences, rows: np.ndarray, targets: Sequences) -> np.ndarray:
        """Multiply by the sum over origins k of P(k) times the product of P_k(u) / P(u)."""
        search = self._search(self._scorer)
        derivations, scores = search.derive(
            self._read_order(words), rows, self._read_order(targets)
        )
        own = np.array([model.word_log_probabilities(derivations) for model in self._origin_models])
        ratios = np.exp(own - self._scorer.model.word_log_probabilities(derivations))
        starts = derivations.offsets[:-1] + np.arange(len(derivations))
        gains = np.add.reduceat(np.log(1 - _OWN_SHARE + _OWN_SHARE * ratios), starts, axis=1)
        return scores + np.logaddexp.reduce(gains.T + self._log_priors, axis=1)


def _cluster(derivations: Sequences, n_units: int, n: int, rng: np.random.Generator) -> np.ndarray:
    """Fit a mixture of unit distributions by EM, each smoothed towards the corpus's."""
    uses = csr_array(
        (np.ones(len(derivations.values)), derivations.values, derivations.offsets),
        shape=(len(derivations), n_units),
    )
    overall = (uses.sum(axis=0)[:, None] + 0.1) / uses.nnz
    responsibilities = rng.dirichlet(np.ones(n), len(derivations))
    for _ in range(_EM_ITERATIONS):
        counts = uses.T @ responsibilities + _SHARING * overall
        joint = uses @ np.log(counts / counts.sum(axis=0))
        responsibilities = softmax(joint + np.log(responsibilities.sum(axis=0) + 1), axis=1)
    return responsibilities.argmax(axis=1)
