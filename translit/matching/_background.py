"""How likely a spelling is by chance."""

from math import log

import numpy as np

from translit._core import Sequences, estimate_ngrams

_ORDER = 4
_N_FOLDS = 4
_UNIGRAM_SHARE = 0.1
_LOG_END = log(0.15)  # The chance that a word ends, whatever came before.


class Background:
    """A character model of spellings that never scores one which it was trained on.

    It would find such a spelling too likely, above all in a short list. So spellings are dealt
    into folds by their hashes, and each fold is scored by a model of the others. Each step is
    mixed with a unigram model, which limits how much one odd symbol can count.
    """

    def __init__(self, spellings: Sequences, weights: np.ndarray) -> None:
        known = np.unique(_without_edges(spellings).values)
        self._ids = np.full(known.max(initial=0) + 2, len(known), np.int32)  # By code point.
        self._ids[known] = np.arange(len(known))
        words = self._encoded(spellings)
        counts = np.bincount(words.values, weights[words.owners], len(known) + 1) + 1
        self._unigrams = np.log(counts / counts.sum())
        folds = words.fingerprints() % _N_FOLDS
        others = (np.flatnonzero(folds != fold) for fold in range(_N_FOLDS))
        self._models = [
            estimate_ngrams(words.take(chosen), len(counts), _ORDER, counts=weights[chosen])
            for chosen in others
        ]

    def score(self, spellings: Sequences) -> np.ndarray:
        """Return each spelling's log-probability."""
        words = self._encoded(spellings)
        folds, scores = words.fingerprints() % _N_FOLDS, np.empty(len(words))
        for fold, model in enumerate(self._models):
            chosen = np.flatnonzero(folds == fold)
            part = words.take(chosen)
            alone = np.insert(self._unigrams[part.values], part.offsets[1:], _LOG_END)
            steps = np.logaddexp(
                model.word_log_probabilities(part) + log(1 - _UNIGRAM_SHARE),
                alone + log(_UNIGRAM_SHARE),
            )
            owners = np.arange(len(part)).repeat(part.lengths + 1)
            scores[chosen] = np.bincount(owners, steps, len(part))
        return scores

    def _encoded(self, spellings: Sequences) -> Sequences:
        words = _without_edges(spellings)
        return words.with_values(self._ids.take(words.values, mode="clip"))


def _without_edges(spellings: Sequences) -> Sequences:
    return spellings.slices(spellings.offsets[:-1] + 1, spellings.lengths - 2)
