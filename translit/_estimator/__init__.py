"""What aligners and transliterators have in common, and what they hand on in a pipeline."""

from translit._estimator._pair_estimator import PairEstimator
from translit._estimator._passed_names import CONTAINERS, passed_names
from translit._estimator._passed_warnings import pass_on_warnings

__all__ = ["CONTAINERS", "PairEstimator", "pass_on_warnings", "passed_names"]
