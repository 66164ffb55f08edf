"""Learning the chance that the right answer is on a list at all."""

import numpy as np

from translit._decoding import Nbest, coverage_features
from translit._training._tuning import DevSet, fit_log_linear

COVERAGE_PRIOR = np.array([2.5, 0.0, -0.8, 0.0])
_L2 = 2.0


def fit_coverage(dev: DevSet, found: Nbest) -> np.ndarray:
    """Fit a logistic model, as a choice between two outcomes for each word that has a list."""
    listed = np.unique(found.rows)
    features = coverage_features(dev.words, found)[listed]
    is_hit = np.isin(listed, found.rows[dev.is_correct(found)])
    outcomes, rows = np.vstack([features, np.zeros_like(features)]), np.tile(listed, 2)
    happened = np.append(is_hit, ~is_hit)
    return fit_log_linear(outcomes, rows, happened, COVERAGE_PRIOR, _L2, dev.word_weights)
