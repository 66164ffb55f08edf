"""Training several models side by side, and combining their scores."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import count
from typing import Any, ClassVar, TypeVar

import numpy as np
from sklearn.base import clone

from translit._corpus import Alignments, Corpus, Origins
from translit._decoding import (
    Decoder,
    LinearDecoder,
    LogLinearDecoder,
    RerankedModel,
    TargetModel,
    unwrap,
)
from translit._tools import run_all
from translit._training import (
    COVERAGE_PRIOR,
    NAME_LIST,
    DevSet,
    HeldOut,
    check_names,
    encode_names,
    lists_variants,
)
from translit.base import BOOLEAN, BaseTransliterator, param
from translit.models._bases import check_scripts
from translit.models._from_bases import FromBases
from translit.models._members import StartedMember

_C = TypeVar("_C", bound="Combination")

_TARGET_ORDERS = (5, 3)  # For letters, and for characters that are syllables or words.
_MANY_SYMBOLS = 200
# With their weights when there is no evidence. The last three need target_names.
_EXTRA_FEATURES = {
    "length": 0,
    "target model": 0,
    "known target": 0,
    "name list model": 0.1,
    "on name list": 1,
    "frequency on name list": 0.3,
}


@dataclass(eq=False, repr=False)
class Combination(BaseTransliterator):
    """A log-linear model over the scores of its members, a target character model and length.

    A subclass's `_learn` is its recipe. It starts the members without some held-out pairs, tunes
    their weights on those, and then completes them.
    """

    target_names: Collection[str] | None = param(None, NAME_LIST, None)
    use_origins: bool = param(True, BOOLEAN)

    saved_fields: ClassVar = {"names": "_names", "pooled_names": "_pooled_names"}

    def fit(
        self: _C,
        X: Any,
        y: Any = None,
        sample_weight: Any = None,
        *,
        origins: Any = None,
        X_dev: Any = None,
        y_dev: Any = None,
    ) -> _C:
        """Train the members, and tune their weights.

        Parameters
        ----------
        X : sequence of str, or Alignments
            The source names, or aligned pairs.
        y : sequence of str, or of lists of str
            The target, or the accepted targets, of each name.
        sample_weight : sequence of float, optional
            How many times each row counts, in training and in tuning on held-out rows.
        origins : sequence of labels, optional
            The origin of each row, such as its language, or None where it is unknown. The
            model can then be told a name's origin.
        X_dev, y_dev : sequences like ``X`` and ``y``, optional
            Pairs to tune on. Without them, some training pairs are held out for tuning, and
            the members learn from those afterwards.

        Returns
        -------
        self
        """
        corpus = self._read(X, y, sample_weight, origins)
        check_names(self.target_names, corpus.target_alphabet)
        if X_dev is None and y_dev is None:
            return self._fit(X, y, corpus)
        alphabets = corpus.source_alphabet, corpus.target_alphabet
        dev = Corpus.encode(X_dev, y_dev, *alphabets)
        dev.require_usable()
        return self._fit(X, y, corpus, dev)

    @property
    def weights_(self) -> dict[str, float]:
        if isinstance(frozen := self.freeze(), RerankedModel):
            return dict(zip(self._pooled_names, frozen.reranker.weights.tolist(), strict=False))
        decoder = frozen.decoder
        if not isinstance(decoder, LinearDecoder | LogLinearDecoder):
            return {}  # A shipped model has no members.
        members = distinct_names(self._names, taken=_EXTRA_FEATURES)
        features = [*members, *(f"unknown to {name}" for name in members), *_EXTRA_FEATURES]
        return dict(zip(features, decoder.weights.tolist(), strict=False))

    def fit_decoder(self, alignments: Alignments) -> Decoder:
        return self._learn(alignments, None)[0]

    def _without_bases(self: _C, **changes: Any) -> _C:
        """Return a clone to learn the user's pairs alone. The text settings stay with this one."""
        return clone(self).set_params(joiner=None, corrections=None, lookup=False, **changes)

    def _start_from(
        self, bases: Mapping[str, Any], recipe: FromBases, corpus: Corpus, dev: Corpus | None
    ) -> Corpus:
        """Fit a recipe's model of the user's pairs, and put the fitted bases beside it."""
        self._begin(corpus)
        for name, base in zip(bases, recipe.bases, strict=True):
            check_scripts(base, corpus, name)
        own = self._child(recipe.own)
        used = own._learn_names(corpus, dev)
        self.members_, self._names = own.members_, own._names
        self.skipped_, self.unmatched_words_ = own.skipped_, own.unmatched_words_
        self._frozen = recipe.fit(own.freeze(), corpus, dev, self._rng())
        self.held_out_: HeldOut | None = None
        pooled = [*["edited base"] * recipe.edits, *bases, *["own pairs"] * recipe.proposes]
        self._pooled_names = distinct_names(pooled)
        credits = [getattr(unwrap(base)[1], "credit_", None) for base in bases.values()]
        if any(credits):
            self.credit_ = " ".join(dict.fromkeys(filter(None, credits)))
        return used

    def _seeded(self, members: Mapping[str, BaseTransliterator]) -> dict[str, BaseTransliterator]:
        """Return clones to train, each with a seed of its own."""
        seeds = self._rng().integers(2**31, size=len(members)).tolist()
        return dict(zip(members, map(self._child, members.values(), seeds), strict=True))

    def _start_members(
        self,
        members: Mapping[str, BaseTransliterator],
        training_sets: Sequence[Alignments],
        split: "Split",
    ) -> dict[str, StartedMember]:
        """Train the members side by side, without the held-out pairs."""
        pairs = zip(members.values(), training_sets, strict=True)
        jobs = [(member, alignments, split.held_out) for member, alignments in pairs]
        return dict(zip(members, run_all(StartedMember.of, jobs, self.n_jobs), strict=True))

    def _untuned(
        self,
        members: Mapping[str, StartedMember],
        split: "Split",
        member_weights: Sequence[float],
        feature_weights: Mapping[str, float],
        n_proposers: int,
    ) -> LogLinearDecoder:
        """Combine the members under the weights that hold where there is no evidence."""
        target_models = self._target_models(split.corpus, ~split.held_out)
        n_features = 1 + sum(model.n_features for model in target_models)
        extra = list({**_EXTRA_FEATURES, **feature_weights}.values())[:n_features]
        weights = np.array([*member_weights, *[0] * len(members), *extra], float)
        decoders = tuple(member.decoder() for member in members.values())
        return LogLinearDecoder(decoders, n_proposers, weights, target_models, COVERAGE_PRIOR)

    def _completed(
        self,
        decoder: LinearDecoder | LogLinearDecoder,
        members: Mapping[str, StartedMember],
        split: "Split",
        result: HeldOut | None,
    ) -> Decoder:
        """Have the members and the target models learn from the held-out pairs too."""
        jobs = [(member,) for member in members.values()]
        self.members_ = run_all(StartedMember.finished, jobs, self.n_jobs)
        self._names, self.held_out_ = list(members), result
        if isinstance(decoder, LogLinearDecoder) and split.held_out.any():
            decoder = replace(decoder, target_models=self._target_models(split.corpus))
        return self._with_settings(decoder)

    def _target_models(
        self, corpus: Corpus, is_seen: np.ndarray | None = None
    ) -> tuple[TargetModel, ...]:
        pairs = corpus.usable if is_seen is None else corpus.usable[is_seen[corpus.usable]]
        alphabet = self._target_alphabet
        order = _TARGET_ORDERS[alphabet.size > _MANY_SYMBOLS]
        targets, times = corpus.targets.take(pairs), corpus.times[pairs]
        models = [TargetModel.learn(targets, alphabet, order, times)]
        more = encode_names(self.target_names, alphabet)
        if len(more.names):
            model = TargetModel.learn(more.names, alphabet, order, more.times)
            if more.frequencies is not None:
                model = model.with_frequencies(more.names, more.frequencies)
            models.append(model)
        return tuple(models)

    def _decoder_settings(self, decoder: Decoder) -> dict[str, Any]:
        members = tuple(member._guessing_decoder() for member in self.members_)
        return {"members": members} if members else {}


@dataclass(frozen=True)
class Split:
    """A corpus, the pairs that its members must not see yet, and the names to tune on."""

    corpus: Corpus
    held_out: np.ndarray
    dev: DevSet | None

    @staticmethod
    def of(
        corpus: Corpus,
        held_out: np.ndarray,
        given: Corpus | None,
        training_sets: Sequence[Alignments],
        origins: Origins,
    ) -> "Split":
        """Tune on the masked pairs, if every member can spare them, or else on any given ones."""
        if held_out.any() and all((~held_out[each.usable]).any() for each in training_sets):
            dev = DevSet.of(corpus, np.flatnonzero(held_out), lists_variants(corpus))
        elif given is not None:
            held_out, dev = np.zeros_like(held_out), DevSet.of(given, given.usable)
        else:
            return Split(corpus, np.zeros_like(held_out), None)
        return Split(corpus, held_out, replace(dev, guesser=origins.model))


def distinct_names(names: Sequence[str], taken: Collection[str] = ()) -> list[str]:
    """Number the names that repeat or are taken, as ``make_pipeline`` does: "crf-1", "crf-2"."""
    uses, distinct = Counter(names), []
    for name in names:
        if uses[name] > 1 or name in taken:
            numbered = (f"{name}-{k}" for k in count(1))
            name = next(each for each in numbered if each not in uses and each not in distinct)
        distinct.append(name)
    return distinct
