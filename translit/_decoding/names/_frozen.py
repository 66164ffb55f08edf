"""A fitted model without its estimator."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from translit._decoding.names._batches import Predictor
from translit._decoding.names._scoring import score_names
from translit._decoding.names._writer import NameWriter
from translit._registry import register
from translit.exceptions import InputError

# The estimator's parameters that take effect without a new fit, besides the decoder's own.
SETTINGS = ("joiner", "corrections", "lookup")


@register
@dataclass(frozen=True, eq=False, repr=False)
class FrozenModel(NameWriter, Predictor):
    """Arrays, alphabets and text rules: it answers as its estimator does, on NumPy alone."""

    n_jobs: int | None = None

    def __post_init__(self) -> None:
        if self.lookup and self.attested is None:
            raise InputError(
                "lookup is True, but this model was fitted without it, and has not kept its "
                "training pairs. Fit it again."
            )

    def freeze(self) -> "FrozenModel":
        return self

    def log_probabilities(self, names: Sequence[str], targets: Sequence[str]) -> np.ndarray:
        """Return log P(target | name) for a batch of pairs."""
        return score_names(self, names, targets)
