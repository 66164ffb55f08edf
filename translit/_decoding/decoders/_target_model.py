"""What names in the target language look like, whatever they were written from."""

from dataclasses import dataclass, replace

import numpy as np

from translit._core import NgramModel, Sequences, estimate_ngrams
from translit._registry import register
from translit.text import Alphabet

_PRUNING = 1e-7


@register
@dataclass(frozen=True)
class TargetModel:
    """A character model of a list of names, and the list itself as sorted hashes."""

    ngrams: NgramModel
    fingerprints: np.ndarray
    log_frequencies: np.ndarray | None = None  # Of each hash, less their mean.

    @staticmethod
    def learn(
        names: Sequences, alphabet: Alphabet, order: int, times: np.ndarray | None = None
    ) -> "TargetModel":
        return TargetModel(
            estimate_ngrams(names, alphabet.size, order, counts=times, pruning=_PRUNING),
            np.unique(names.fingerprints()),
        )

    def with_frequencies(self, names: Sequences, frequencies: np.ndarray) -> "TargetModel":
        """Return a copy that also knows how common each of its names is, on any scale."""
        places = self.fingerprints.searchsorted(names.fingerprints())
        logs = np.log(np.bincount(places, frequencies))
        return replace(self, log_frequencies=(logs - logs.mean()).astype(np.float32))

    def features(self, targets: Sequences) -> list[np.ndarray]:
        """Return each target's log-probability, whether it is listed, and perhaps how common."""
        hashes = targets.fingerprints()
        places = self.fingerprints.searchsorted(hashes).clip(max=len(self.fingerprints) - 1)
        is_listed = self.fingerprints[places] == hashes
        columns = [self.ngrams.log_probabilities(targets), is_listed]
        if self.log_frequencies is not None:
            columns.append(self.log_frequencies[places] * is_listed)
        return columns

    @property
    def n_features(self) -> int:
        return 2 if self.log_frequencies is None else 3
