"""What several estimators share in fitting: units, inventories, CRF training and tuning."""

from typing import TYPE_CHECKING

import lazy_loader

from translit._training._attested import attested_pairs, lexicon_of
from translit._training._calibration import COVERAGE_PRIOR
from translit._training._concentration import resample_concentration
from translit._training._convergence import r_hat
from translit._training._crf import CrfTraining, Examples, Template, by_origin, windows
from translit._training._edit_rules import EditRule, learn_edit_rules, with_edges
from translit._training._held_out import HeldOut
from translit._training._inventory import Segmented, Tally, count_units, tally_units
from translit._training._log_linear import Tuning
from translit._training._mirror import mirrored
from translit._training._origins import (
    PAIRS_PER_CLUSTER,
    spread_origins,
    unit_clusters,
    unit_mixture,
    with_origins,
)
from translit._training._phrase_table import PHRASE_FEATURES, phrase_table
from translit._training._reranking import tuned_reranker, untuned_reranker
from translit._training._shapes import (
    auto_length,
    is_syllabic,
    length_ratio,
    unit_shapes,
)
from translit._training._tagging import Tagging
from translit._training._target_names import NAME_LIST, check_names, encode_names
from translit._training._tuning import (
    DevSet,
    fit_log_linear,
    fit_mixture,
    folds,
    hold_out,
    lists_variants,
)
from translit._training._two_stages import Training
from translit._training._units import (
    Spelling,
    Units,
    aligned_like,
    alignments_of,
    derivations_of,
    log_evidence,
    predictive,
    unit_counts,
)

# These two import PyTorch, which is optional, and so wait until they are used.
if TYPE_CHECKING:
    from translit._training._net_training import NetTraining, check_device
else:
    __getattr__, _, _ = lazy_loader.attach(
        __name__, submod_attrs={"_net_training": ["NetTraining", "check_device"]}
    )

__all__ = [
    "COVERAGE_PRIOR",
    "NAME_LIST",
    "PAIRS_PER_CLUSTER",
    "PHRASE_FEATURES",
    "CrfTraining",
    "DevSet",
    "EditRule",
    "Examples",
    "HeldOut",
    "NetTraining",
    "Segmented",
    "Spelling",
    "Tagging",
    "Tally",
    "Template",
    "Training",
    "Tuning",
    "Units",
    "aligned_like",
    "alignments_of",
    "attested_pairs",
    "auto_length",
    "by_origin",
    "check_device",
    "check_names",
    "count_units",
    "derivations_of",
    "encode_names",
    "fit_log_linear",
    "fit_mixture",
    "folds",
    "hold_out",
    "is_syllabic",
    "learn_edit_rules",
    "length_ratio",
    "lexicon_of",
    "lists_variants",
    "log_evidence",
    "mirrored",
    "phrase_table",
    "predictive",
    "r_hat",
    "resample_concentration",
    "spread_origins",
    "tally_units",
    "tuned_reranker",
    "unit_clusters",
    "unit_counts",
    "unit_mixture",
    "unit_shapes",
    "untuned_reranker",
    "windows",
    "with_edges",
    "with_origins",
]
