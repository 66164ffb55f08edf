"""Any transliterators, combined."""

from collections.abc import Iterator, Sequence
from dataclasses import MISSING, dataclass, replace
from typing import Any

import numpy as np
from sklearn.base import clone
from sklearn.frozen import FrozenEstimator
from sklearn.pipeline import Pipeline

from translit._corpus import Alignments, Corpus
from translit._decoding import Decoder, LinearDecoder, LogLinearDecoder
from translit._tools import Allowed, run_all
from translit._training import DevSet, Tuning, fit_mixture, hold_out
from translit.base import NON_NEGATIVE, SHARE, BaseTransliterator, param, register
from translit.exceptions import InputError, InputTypeError
from translit.models._bases import frozen_base
from translit.models._combination import Combination, Split, distinct_names
from translit.models._from_bases import FromBases
from translit.models._joint_ngram import JointNgramTransliterator
from translit.models._members import aligned_for

_MEMBERS = Allowed(
    "a list of transliterators", lambda v: isinstance(v, list | tuple) and len(v) > 0
)
_WEIGHTS = Allowed(
    "a list of numbers from 0 up, not all 0",
    lambda v: (
        isinstance(v, list | tuple | np.ndarray) and all(map(NON_NEGATIVE.test, v)) and any(v)
    ),
)


@register(method=None)
@dataclass(eq=False, repr=False)
class EnsembleTransliterator(Combination):
    """A combination of transliterators, in which every member scores every candidate.

    It also takes the parameters of :class:`BaseTransliterator`. Its text options hold for all
    members, and so do its alignments, except for members with an ``aligner`` of their own.

    Parameters
    ----------
    members : list of transliterators, or of (name, transliterator)
        The models to combine. One may be a pipeline of an aligner and a transliterator, or a
        fitted model in a ``FrozenEstimator``, which is used as it is. A member's parameters can
        be set as ``name__parameter``; the default names are those that ``make_pipeline`` gives.
        Names that repeat are numbered, as ``crf-1`` and ``crf-2``.
    method : {"log-linear", "linear"}, default="log-linear"
        "linear" interpolates the members' probabilities (Yang et al. 2010, §5.2). "log-linear"
        weighs their logs together with a target character model and the target's length, and
        calibrates the result.
    weights : list of float, optional
        A weight for each member. By default they are tuned.
    held_out : float, default=0.1
        The share of the names, up to 2,000 of them, to tune on if ``fit`` is given no dev set.
    target_names : list of str, optional
        More names in the target language, for the log-linear method's target model.
    use_origins : bool, default=True
        Whether to learn a part for each origin, if the pairs have origins or clusters. See
        :doc:`/origins`.

    Attributes
    ----------
    members_ : list of transliterators
        The fitted members.
    weights_ : dict
        The weight of each member, and of each further feature. A member that is named like a
        feature is numbered, as ``length-1``.
    held_out_ : HeldOut or None
        The accuracy on the names that log-linear weights were tuned on, if they were.

    Examples
    --------
    >>> from translit import JointNgramTransliterator, SemiCRFTransliterator
    >>> X, y = ["nana", "nata", "tana", "ta"], ["ナナ", "ナタ", "タナ", "タ"]
    >>> members = [SemiCRFTransliterator(), JointNgramTransliterator()]
    >>> EnsembleTransliterator(members, random_state=0).fit(X, y).predict(["tanata"])
    array(['タナタ'], dtype=object)
    """

    members: Sequence[Any] = param(MISSING, _MEMBERS, kw_only=False)
    method: str = param("log-linear", "log-linear", "linear")
    weights: Sequence[float] | None = param(None, _WEIGHTS, None)
    held_out: float = param(0.1, SHARE)

    def get_params(self, deep: bool = True) -> dict[str, Any]:
        """Return the parameters; with ``deep``, each member's too."""
        params = super().get_params(deep)
        for name, member in self._named() if deep else ():
            if hasattr(member, "get_params"):
                params[name] = member
                params |= {f"{name}__{key}": value for key, value in member.get_params().items()}
        return params

    def set_params(self, **params: Any) -> "EnsembleTransliterator":
        """Set parameters. A member's name replaces it, and ``name__parameter`` changes it."""
        self.members = params.pop("members", self.members)
        if any(name in params for name, _ in self._named()):
            self.members = [(name, params.pop(name, member)) for name, member in self._named()]
        return super().set_params(**params)

    def _named(self) -> list[tuple[str, Any]]:
        members = self.members if _MEMBERS.test(self.members) else []
        named = [m if isinstance(m, tuple) else (type(m).__name__.lower(), m) for m in members]
        names = distinct_names([name for name, _ in named])
        return [(name, member) for name, (_, member) in zip(names, named, strict=True)]

    def _transliterators(self) -> dict[str, BaseTransliterator]:
        if self.weights is not None and len(self.weights) != len(self.members):
            raise InputError(
                f"There are {len(self.weights)} weights for {len(self.members)} members. "
                "Give one for each, or None to tune them."
            )
        trained = [each for each in self._named() if not isinstance(each[1], FrozenEstimator)]
        return {name: _as_transliterator(name, member) for name, member in trained}

    def _learn_names(self, corpus: Corpus, dev: Corpus | None = None) -> Corpus:
        """Frozen members have alphabets of their own, so they join the others as bases do."""
        named, trained = self._named(), self._transliterators()
        bases = {name: member for name, member in named if name not in trained}
        if not bases:
            return super()._learn_names(corpus, dev)
        shares = np.full(len(named), 1 / len(named)) if self.weights is None else self.weights
        weight_of = dict(zip(dict(named), shares, strict=True))
        own_weights = [weight_of[name] for name in trained]
        proposes = any(own_weights)
        # If no member is to be trained, a quick model still learns the pairs' rules for text.
        own = self._without_bases(members=[JointNgramTransliterator()], weights=None)
        if proposes:
            given = None if self.weights is None else np.divide(own_weights, sum(own_weights))
            own.set_params(members=[*trained.items()], weights=given)
        weights = [*map(weight_of.__getitem__, bases), *[sum(own_weights)] * proposes]
        tunes = self.weights is None and (self.held_out > 0 or dev is not None)
        frozen = tuple(map(frozen_base, bases.values()))
        recipe = FromBases(
            frozen,
            own,
            weights,
            edits=False,
            is_linear=self.method == "linear",
            proposes=proposes,
            tunes=tunes,
        )
        return self._start_from(bases, recipe, corpus, dev)

    def _setting_warnings(self, corpus: Corpus) -> Iterator[str]:
        yield from super()._setting_warnings(corpus)
        for name, member in self._named():
            if hasattr(member, "name_"):
                yield (
                    f"What the ready-made member {name!r} knows has no effect: members are trained "
                    "afresh. Wrap it in FrozenEstimator to keep it as it is."
                )

    def _idle_settings(self) -> dict[str, str]:
        idle = {}
        if self.weights is not None and self.held_out > 0:
            idle["held_out"] = "the weights are given, so nothing is tuned"
        if self.method == "linear":
            idle["target_names"] = "the linear method has no target model"
        finds_noise = getattr(self.aligner, "_finds_noise", False)
        aligners = [member.aligner for member in self._transliterators().values()]
        if aligners and not finds_noise and None not in aligners:
            idle["aligner"] = "every member has its own"
        return idle

    def _uses_origins(self) -> bool:
        trained = self._transliterators().values()
        has_frozen = len(trained) < len(self.members)
        return self.use_origins and (has_frozen or any(each._uses_origins() for each in trained))

    def _learn(self, corpus: Corpus, dev: Corpus | None) -> tuple[Decoder, Alignments]:
        members, is_tuned = self._seeded(self._transliterators()), self.weights is None
        held_out = hold_out(corpus, self.held_out if is_tuned and dev is None else 0, self._rng())
        shared = replace(self._training_set(corpus), clusters=None)
        jobs = [(member, shared) for member in members.values()]
        training_sets = run_all(aligned_for, jobs, self.n_jobs)
        split = Split.of(corpus, held_out, dev, training_sets, shared.origins)
        started = self._start_members(members, training_sets, split)

        n, result = len(members), None
        weights = np.full(n, 1 / n) if is_tuned else np.array(self.weights, float)
        decoder: LinearDecoder | LogLinearDecoder
        if self.method == "linear":
            decoders = tuple(member.decoder() for member in started.values())
            decoder = LinearDecoder(decoders, n, weights / weights.sum())
            if is_tuned and split.dev is not None:
                decoder = _interpolated(decoder, split.dev)
        else:
            decoder = self._untuned(started, split, weights.tolist(), {}, n)
            if is_tuned and split.dev is not None:
                tuning = Tuning.of(decoder, split.dev, self.n_jobs)
                alphabets = corpus.source_alphabet, corpus.target_alphabet
                decoder, result = tuning.result(tuning.best_weights(), *alphabets)
        used = replace(training_sets[0], origins=shared.origins)
        return self._completed(decoder, started, split, result), used


def _interpolated(decoder: LinearDecoder, dev: DevSet) -> LinearDecoder:
    """Give a decoder the weights under which the accepted targets are likeliest."""
    by_word = np.argsort(dev.rows, kind="stable")
    rows = dev.rows[by_word]
    logs = decoder.member_scores(dev.words, rows, dev.targets.take(by_word))
    return replace(decoder, weights=fit_mixture(np.exp(logs), dev.word_weights[rows]))


def _as_transliterator(name: str, member: Any) -> BaseTransliterator:
    if isinstance(member, Pipeline) and len(member) == 2 and hasattr(member[0], "align"):
        return clone(_as_transliterator(name, member[1])).set_params(aligner=member[0])
    if not isinstance(member, BaseTransliterator):
        raise InputTypeError(
            f"The member {name!r} is a {type(member).__name__}. Expected a transliterator, or a "
            "pipeline of one aligner and a transliterator. Put other steps before the ensemble."
        )
    return member
