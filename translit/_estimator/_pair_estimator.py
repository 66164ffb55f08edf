"""What aligners, clusterers and transliterators have in common."""

import os
import warnings
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any, ClassVar, TypeVar

import numpy as np
from sklearn.base import BaseEstimator, clone
from sklearn.frozen import FrozenEstimator
from sklearn.utils import Tags, check_random_state

from translit._corpus import USABLE, WEIGHTLESS, Corpus
from translit._estimator._passed_names import frozen_aligner_before
from translit._estimator._passed_warnings import repeat_unheard_warnings
from translit._model_file import save
from translit._tools import BOOLEAN, N_JOBS, Allowed, check_params, instance, integer, param
from translit.exceptions import IdleSettingWarning, InputError, SkippedPairsWarning
from translit.text import Alphabet

_E = TypeVar("_E", bound="PairEstimator")

_LIGHT_WEIGHT = 0.05
_UNSEEN = "\ue000"  # No alphabet has it, so it gets the id of all unseen symbols.
_SEPARATOR = Allowed("a non-empty string", lambda value: isinstance(value, str) and value != "")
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
    saved_fields : dict of str to str
        On a class, the private attributes that a model file holds, by their names in the file.
        A class adds to those of its bases. Public attributes are saved under their own names.
    """

    source_separator: str | None = param(None, _SEPARATOR, None)
    target_separator: str | None = param(None, _SEPARATOR, None)
    fold_source_case: bool = param(True, BOOLEAN)
    fold_target_case: bool = param(True, BOOLEAN)
    split_hangul: bool = param(True, BOOLEAN)
    random_state: Any = param(None, integer(0, 2**32 - 1), _GENERATOR, None)
    n_jobs: int | None = param(None, N_JOBS, None)
    verbose: int = param(0, BOOLEAN, integer(0))

    saved_fields: ClassVar[dict[str, str]] = {
        "source_alphabet": "_source_alphabet",
        "target_alphabet": "_target_alphabet",
    }
    # Under scikit-learn's metadata routing, weights and origins reach every step that takes them.
    __metadata_request__fit: ClassVar = {"sample_weight": True, "origins": True}
    __metadata_request__score: ClassVar = {"sample_weight": True}

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the fitted estimator to a file that :func:`translit.load` opens.

        Parameters
        ----------
        path : path-like
            Where to write. An existing file is replaced only once the new one is whole.
        """
        save(self, path)

    def _read(self, X: Any, y: Any, sample_weight: Any = None, origins: Any = None) -> Corpus:
        """Return training input as a corpus. One from an earlier step keeps its text options."""
        check_params(self)
        if isinstance(X, Corpus):
            repeat_unheard_warnings(X, stacklevel=3)
            corpus = X
        elif (aligner := frozen_aligner_before(self, X)) is not None:
            alphabets = aligner._source_alphabet, aligner._target_alphabet
            corpus = aligner._align_as_fitted(Corpus.learn(X, y, *alphabets))
        else:
            corpus = Corpus.learn(X, y, *self._blank_alphabets())
        corpus = corpus.weighted(sample_weight).labelled(origins)
        for warning in self._input_warnings(corpus, sample_weight):
            warnings.warn(warning, stacklevel=3)
        return corpus

    def _input_warnings(self, corpus: Corpus, sample_weight: Any) -> Iterator[Warning]:
        if sample_weight is not None and corpus.times.max() < _LIGHT_WEIGHT:
            yield UserWarning(
                f"The largest sample_weight is {corpus.times.max():.2g}. A weight is a count, and "
                "smoothing will swamp such small ones. Scale them so that a usual pair has 1."
            )
        yield from map(IdleSettingWarning, self._setting_warnings(corpus))

    def _idle_settings(self) -> dict[str, str]:
        """Return the parameters that its other parameters leave without effect, and why."""
        return {}

    def _idle_inside_another(self) -> dict[str, str]:
        """Return those that have no effect when it works for another estimator."""
        return {}

    def _setting_warnings(self, corpus: Corpus) -> Iterator[str]:
        """Describe each setting, its own or a part's, that was made in vain."""
        yield from self._idle_warnings(self._idle_settings())
        for part in self._trained_parts():
            yield from part._idle_warnings(part._idle_settings() | part._idle_inside_another())

    def _trained_parts(self) -> Iterator["PairEstimator"]:
        """Yield the estimators among its parameters, however deep, but for frozen ones."""
        params = self.get_params()
        frozen = tuple(f"{k}__" for k, v in params.items() if isinstance(v, FrozenEstimator))
        for name, part in params.items():
            if isinstance(part, PairEstimator) and not name.startswith(frozen):
                yield part

    def _idle_warnings(self, idle: dict[str, str]) -> Iterator[str]:
        """Describe those of the idle parameters that are not at their defaults."""
        for declared in fields(self):
            if declared.name in idle:
                value = getattr(self, declared.name)
                if not (np.isscalar(value) or value is None) or value != declared.default:
                    name = f"{type(self).__name__}'s {declared.name}"
                    yield f"{name} has no effect: {idle[declared.name]}."

    def _blank_alphabets(self) -> tuple[Alphabet, Alphabet]:
        return (
            Alphabet(True, self.source_separator, self.fold_source_case, self.split_hangul),
            Alphabet(False, self.target_separator, self.fold_target_case, self.split_hangul),
        )

    @contextmanager
    def _draft(self: _E) -> Iterator[_E]:
        """Give a copy to fit, and take over its state at the end. A failed fit changes nothing."""
        draft = object.__new__(type(self))
        draft.__dict__ = self._uncached_state()
        yield draft
        self.__dict__ = draft.__dict__

    def _begin(self, corpus: Corpus) -> None:
        """Start a fit, whether a user or another estimator asked for it."""
        check_params(self)
        given = corpus.source_alphabet, corpus.target_alphabet
        for ours, theirs in zip(self._blank_alphabets(), given, strict=True):
            if (
                ours.separator not in (None, theirs.separator)
                or (theirs.fold_case and not ours.fold_case)
                or (theirs.split_hangul and not ours.split_hangul)
            ):
                raise InputError(
                    f"{type(self).__name__} was given pairs that were read with other text options "
                    "than its own. Set separators, case folding and split_hangul on the first "
                    "step of a pipeline, or on the outermost model."
                )
        corpus.require_usable()
        self._source_alphabet, self._target_alphabet = given

    def _report_skipped(self, X: Any, used: Corpus) -> None:
        for warning in self._skip_warnings(X, used):
            warnings.warn(warning, stacklevel=4)

    def _skip_warnings(self, X: Any, used: Corpus) -> Iterator[Warning]:
        """Tell of the pairs in ``skipped_``, unless a weight or an earlier step has said it all."""
        n_known = np.count_nonzero(used.status == WEIGHTLESS)
        if isinstance(X, Corpus):
            n_known += np.count_nonzero(~np.isin(X.status, [USABLE, WEIGHTLESS]))
        if len(self.skipped_) > n_known:
            reasons = Counter(pair.reason for pair in self.skipped_).most_common()
            yield SkippedPairsWarning(
                f"{len(self.skipped_)} of {len(used.status)} pairs were left out of training: "
                + ", ".join(f"{count} where {reason}" for reason, count in reasons)
                + ". They are listed in skipped_."
            )

    def _child(self, estimator: _E, seed: int | None = None) -> _E:
        """Clone an estimator to work for this one, with our settings where it has none."""
        child = clone(estimator)
        if child.random_state is None:
            child.random_state = self.random_state if seed is None else seed
        if child.n_jobs is None:
            child.n_jobs = self.n_jobs
        child.verbose = child.verbose or self.verbose
        return child

    def _check_loaded(self) -> None:
        """Raise any error that using a model from a file would."""
        sources, targets = (
            [alphabet.join(alphabet.symbols[-3:]), alphabet.join([*alphabet.symbols[-2:], _UNSEEN])]
            for alphabet in (self._source_alphabet, self._target_alphabet)
        )
        self._try_out(sources, targets)

    def _try_out(self, sources: list[str], targets: list[str]) -> None:
        """Put pairs through every fitted part by ways that give no warning."""

    def _rng(self) -> np.random.Generator:
        return np.random.default_rng(check_random_state(self.random_state).randint(2**31))

    def _uncached_state(self) -> dict[str, Any]:
        return {
            name: value
            for name, value in vars(self).items()
            if not isinstance(getattr(type(self), name, None), cached_property)
        }

    def __getstate__(self) -> dict[str, Any]:
        return self._uncached_state()

    def __sklearn_is_fitted__(self) -> bool:
        return "skipped_" in vars(self)

    def __sklearn_tags__(self) -> Tags:
        tags = super().__sklearn_tags__()
        tags.input_tags.string, tags.input_tags.two_d_array = True, False
        tags.target_tags.required = True
        return tags
