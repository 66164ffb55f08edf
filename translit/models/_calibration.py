"""The chance that the right answer is on a list at all.

A softmax shares all the probability among the candidates, but with real names the reference is
often none of them. Scaling each list by this chance makes its probabilities honest.
"""

import numpy as np
from scipy.special import expit

from translit._core import Sequences, maxima
from translit.models._nbest import Nbest
from translit.models._tuning import fit_log_linear, weighted

PRIOR = np.array([2.5, 0.0, -0.8, 0.0])
_PULL = 2.0


def coverage(words: Sequences, found: Nbest, weights: np.ndarray) -> np.ndarray:
    """Return the chance for each word, from a logistic model of its normalised list."""
    return expit(weighted(_signs(words, found), weights))


def fit_coverage(words: Sequences, found: Nbest, is_correct: np.ndarray) -> np.ndarray:
    """Fit that model, as a choice between two outcomes for each word that has a list."""
    listed = np.unique(found.rows)
    signs, is_hit = _signs(words, found)[listed], np.isin(listed, found.rows[is_correct])
    outcomes, rows = np.vstack([signs, np.zeros_like(signs)]), np.tile(listed, 2)
    return fit_log_linear(outcomes, rows, np.append(is_hit, ~is_hit), PRIOR, _PULL)


def _signs(words: Sequences, found: Nbest) -> np.ndarray:
    """A constant, the top probability, the list's entropy and the word's log length."""
    n = len(words)
    entropy = -np.bincount(found.rows, np.exp(found.scores) * found.scores, n)
    top = np.exp(maxima(found.scores, found.rows, n))
    return np.array([np.ones(n), top, entropy, np.log(np.maximum(words.lengths, 1) / 6)]).T
