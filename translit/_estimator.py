"""What aligners, clusterers and transliterators have in common."""

import os
import warnings
from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from sklearn.base import BaseEstimator
from sklearn.utils import Tags, check_random_state

from translit._params import BOOLEAN, Allowed, check_params, instance, integer, param
from translit.exceptions import SkippedPairsWarning
from translit.text._alphabet import Alphabet
from translit.text._corpus import Corpus

_SEPARATOR = Allowed("a non-empty string", lambda value: isinstance(value, str) and value != "")
_JOBS = Allowed("an integer other than 0", lambda n: integer(-(2**31)).test(n) and n != 0)
_GENERATOR = instance(np.random.RandomState, "a RandomState")


@dataclass(eq=False, repr=False)
class PairEstimator(BaseEstimator):
    """The base of every estimator, with the parameters that they all take.

    Parameters
    ----------
    source_separator, target_separator : str, optional
        What parts the tokens of a side, such as ``" "`` for the phonemes in ``"F OW N"``. By
        default a side is characters. Tokens keep their case.
    fold_source_case, fold_target_case : bool, default=True
        Whether to ignore letter case. Turn it off for a side where case has meaning.
    split_hangul : bool, default=True
        Whether to model Hangul as jamo. Alignments and answers are put back into syllables.
    random_state : int or numpy.random.RandomState, optional
        One seed gives one result, whatever ``n_jobs`` is.
    n_jobs : int, optional
        The number of threads; -1 means all. None means 1, unless ``joblib.parallel_config``
        says otherwise.
    verbose : int, default=0
        Whether to show progress on standard error.

    Attributes
    ----------
    skipped_ : list of Skipped
        The pairs that training could not use, each with its reason.
    """

    source_separator: str | None = param(None, _SEPARATOR, None)
    target_separator: str | None = param(None, _SEPARATOR, None)
    fold_source_case: bool = param(True, BOOLEAN)
    fold_target_case: bool = param(True, BOOLEAN)
    split_hangul: bool = param(True, BOOLEAN)
    random_state: Any = param(None, integer(0, 2**32 - 1), _GENERATOR, None)
    n_jobs: int | None = param(None, _JOBS, None)
    verbose: int = param(0, BOOLEAN, integer(0))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the fitted estimator to a file that :func:`translit.load` opens.

        Parameters
        ----------
        path : path-like
            Where to write. An existing file is replaced only once the new one is whole.
        """
        from translit.io import save  # The model file knows every estimator, this one included.

        save(self, path)

    def _read(self, X: Any, y: Any) -> Corpus:
        """Return training input as a corpus. One from an earlier step keeps its text options."""
        check_params(self)
        return X if isinstance(X, Corpus) else Corpus.learn(X, y, *self._blank_alphabets())

    def _blank_alphabets(self) -> tuple[Alphabet, Alphabet]:
        return (
            Alphabet(True, self.source_separator, self.fold_source_case, self.split_hangul),
            Alphabet(False, self.target_separator, self.fold_target_case, self.split_hangul),
        )

    def _begin(self, corpus: Corpus) -> None:
        """Start a fit, whether a user or another estimator asked for it."""
        check_params(self)
        given = corpus.source_alphabet, corpus.target_alphabet
        for ours, theirs in zip(self._blank_alphabets(), given, strict=True):
            if (
                ours.separator not in (None, theirs.separator)
                or ours.fold_case < theirs.fold_case
                or ours.split_hangul < theirs.split_hangul
            ):
                raise ValueError(
                    f"{type(self).__name__} was given pairs that were read with other text options "
                    "than its own. Set separators, case folding and split_hangul on the first "
                    "step of a pipeline, or on the outermost model."
                )
        corpus.require_usable()
        # Without skipped_, a fit that is interrupted leaves an unfitted estimator, not a mixed one.
        for name in [*self._cached_names(), "skipped_"]:
            self.__dict__.pop(name, None)
        self._source_alphabet, self._target_alphabet = given

    def _report_skipped(self, X: Any, used: Corpus) -> None:
        """Warn of the pairs in ``skipped_``, unless an earlier step has said it all."""
        known = len(X.status) - len(X.usable) if isinstance(X, Corpus) else 0
        if len(self.skipped_) > known:
            reasons = Counter(pair.reason for pair in self.skipped_).most_common()
            warnings.warn(
                f"{len(self.skipped_)} of {len(used.status)} pairs were left out of training: "
                + ", ".join(f"{count} where {reason}" for reason, count in reasons)
                + ". They are listed in skipped_.",
                SkippedPairsWarning,
                stacklevel=3,
            )

    def _rng(self) -> np.random.Generator:
        return np.random.default_rng(check_random_state(self.random_state).randint(2**31))

    def _cached_names(self) -> list[str]:
        kind = type(self)
        return [name for name in vars(self) if isinstance(getattr(kind, name, 0), cached_property)]

    def __getstate__(self) -> dict[str, Any]:
        cached = self._cached_names()
        return {name: value for name, value in vars(self).items() if name not in cached}

    def __sklearn_is_fitted__(self) -> bool:
        return "skipped_" in vars(self)

    def __sklearn_tags__(self) -> Tags:
        tags = super().__sklearn_tags__()
        tags.input_tags.string, tags.input_tags.two_d_array = True, False
        tags.target_tags.required = True
        return tags
