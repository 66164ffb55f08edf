"""The NEWS metrics, BLEU, error rates, calibration, significance, and scorers for searches."""

from translit.metrics._bootstrap import Comparison, Interval, confidence_interval, paired_bootstrap
from translit.metrics._calibration import expected_calibration_error
from translit.metrics._evaluate import (
    acc_scorer,
    bleu_scorer,
    evaluate,
    f_score_scorer,
    get_scorer,
    group_references,
    map_ref_scorer,
    mrr_scorer,
)
from translit.metrics._evaluate import group_by_origin as group_by_origin
from translit.metrics._evaluate import weighted_accuracy as weighted_accuracy
from translit.metrics._metric import METRICS as METRICS
from translit.metrics._metric import scores_of as scores_of
from translit.metrics._rows import tokens as tokens
from translit.metrics._scores import (
    accuracy,
    character_bleu,
    map_ref,
    mean_f_score,
    mean_reciprocal_rank,
    miss_rate,
    phone_error_rate,
    word_error_rate,
)

__all__ = [
    "Comparison",
    "Interval",
    "acc_scorer",
    "accuracy",
    "bleu_scorer",
    "character_bleu",
    "confidence_interval",
    "evaluate",
    "expected_calibration_error",
    "f_score_scorer",
    "get_scorer",
    "group_references",
    "map_ref",
    "map_ref_scorer",
    "mean_f_score",
    "mean_reciprocal_rank",
    "miss_rate",
    "mrr_scorer",
    "paired_bootstrap",
    "phone_error_rate",
    "word_error_rate",
]
