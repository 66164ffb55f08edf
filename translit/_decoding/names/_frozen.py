"""A fitted model without its estimator."""

from dataclasses import dataclass

from translit._decoding.names._batches import Predictor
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
