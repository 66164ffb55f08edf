"""Training several models side by side, and weighing their opinions."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeVar

import numpy as np
from sklearn.utils.validation import check_is_fitted

from translit._core import Sequences, maxima
from translit._parallel import call, count_threads, run_all
from translit._params import param
from translit.alignment import Alignments
from translit.models import _calibration
from translit.models._base import BaseTransliterator, pooled_chunks, trained
from translit.models._names import DEPTH
from translit.models._nbest import Nbest
from translit.models._target_model import NAME_LIST, TargetModel, encode_names
from translit.models._tuning import DevSet, fit_log_linear, hold_out, weighted
from translit.text._corpus import Corpus

_C = TypeVar("_C", bound="Combination")

_TARGET_ORDER = 5
# A member's score counts down to this far under its favourite's, so that one member that
# cannot spell a candidate does not veto it.
_FLOOR = -14.0
_PULL = 10.0
# With their weights when there is no evidence. The last two need target_names.
_EXTRA_FEATURES = {
    "length": 0,
    "target model": 0,
    "known target": 0,
    "name list model": 0.1,
    "on name list": 1,
}


@dataclass(eq=False, repr=False)
class Combination(BaseTransliterator):
    """A log-linear model over the scores of its members, a target character model and length."""

    target_names: Collection[str] | None = param(None, NAME_LIST, None)

    def fit(self: _C, X: Any, y: Any = None, *, X_dev: Any = None, y_dev: Any = None) -> _C:
        """Train the members, and tune their weights.

        Parameters
        ----------
        X : sequence of str, or Alignments
            The source names, or aligned pairs.
        y : sequence of str, or of lists of str
            The target, or the accepted targets, of each name.
        X_dev, y_dev : sequences like ``X`` and ``y``, optional
            Pairs to tune on. Without them, some training pairs are held out for tuning, and
            the members learn from those afterwards.

        Returns
        -------
        self
        """
        corpus, dev = self._read(X, y), None
        if X_dev is not None or y_dev is not None:
            alphabets = corpus.source_alphabet, corpus.target_alphabet
            pairs = Corpus.encode(X_dev, y_dev, *alphabets).within(*alphabets)
            pairs.require_usable()
            dev = DevSet.of(pairs, pairs.usable)
        self._report_skipped(X, self._train(corpus, dev=dev))
        return self

    def _plan(self) -> list[tuple[str, BaseTransliterator]]:
        """Return the named members to train, unfitted. The slowest should come first."""
        raise NotImplementedError

    def _held_out(self, corpus: Corpus) -> np.ndarray:
        return hold_out(corpus, 0.1, self._rng())

    def _n_proposers(self) -> int:
        """How many members, from the first on, put candidates forward. All of them score."""
        return len(self.members_)

    def _train(
        self, corpus: Corpus, held_out: np.ndarray | None = None, dev: DevSet | None = None
    ) -> Alignments:
        self._begin(corpus)
        if held_out is not None:  # This is itself a member, on trial.
            corpus = corpus.subset(np.flatnonzero(~held_out))
        plan = self._plan()
        self._names = [name for name, _ in plan]
        seeds = self._rng().integers(2**31, size=len(plan)).tolist()
        members = [self._child(m, seed) for (_, m), seed in zip(plan, seeds, strict=True)]
        held_out = self._held_out(corpus) if dev is None else np.zeros(len(corpus.rows), bool)
        aligned = self._align_for(members, self._shared(corpus, held_out))
        if not (held_out.any() and all((~held_out[each.usable]).any() for each in aligned)):
            held_out = None
        jobs = [(member, each, held_out) for member, each in zip(members, aligned, strict=True)]
        self.members_ = run_all(trained, jobs, self.n_jobs)
        self._splitter = self.members_[0]._splitter

        self._learn_targets(corpus, held_out)
        self._tune(dev if held_out is None else DevSet.of(corpus, np.flatnonzero(held_out)))
        if held_out is not None:
            jobs = [(m, each, held_out) for m, each in zip(self.members_, aligned, strict=True)]
            self.members_ = run_all(_completed, jobs, self.n_jobs)
            self._learn_targets(corpus, None)
        self.skipped_ = aligned[0].skipped()
        return aligned[0]

    def _fit_rest(self, alignments: Alignments, held_out: np.ndarray) -> None:
        self._train(alignments)

    def _shared(self, corpus: Corpus, held_out: np.ndarray) -> Alignments:
        """Return the alignments for the members that have no aligner of their own."""
        return self._aligned(corpus)

    def _align_for(
        self, members: Sequence[BaseTransliterator], shared: Alignments
    ) -> list[Alignments]:
        own = {i: m._child(m.aligner) for i, m in enumerate(members) if m.aligner is not None}
        jobs = [(aligner._train, shared) for aligner in own.values()]
        aligned = dict(zip(own, run_all(call, jobs, self.n_jobs), strict=True))
        return [aligned.get(i, shared) for i in range(len(members))]

    def _learn_targets(self, corpus: Corpus, held_out: np.ndarray | None) -> None:
        pairs = corpus.usable if held_out is None else corpus.usable[~held_out[corpus.usable]]
        lists = [corpus.targets.take(pairs), encode_names(self.target_names, self._target_alphabet)]
        self._target_models = [
            TargetModel.learn(names, self._target_alphabet, _TARGET_ORDER)
            for names in lists
            if len(names)
        ]

    @property
    def weights_(self) -> dict[str, float]:
        check_is_fitted(self)
        names = [*self._names, *(f"unknown to {name}" for name in self._names), *_EXTRA_FEATURES]
        return dict(zip(names, self._weights.tolist(), strict=False))

    def _tune(self, dev: DevSet | None) -> None:
        n = len(self.members_)
        extra = list(_EXTRA_FEATURES.values())[: 1 + 2 * len(self._target_models)]
        self._weights = np.array([*[1 / n] * n, *[0] * n, *extra])
        self._coverage_weights = _calibration.PRIOR
        if dev is not None:
            found, features = self._judged(dev.words)
            is_correct = dev.is_correct(found)
            self._weights = fit_log_linear(features, found.rows, is_correct, self._weights, _PULL)
            found = found.scored(weighted(features, self._weights)).normalised()
            self._coverage_weights = _calibration.fit_coverage(dev.words, found, is_correct)

    def _judged(self, words: Sequences) -> tuple[Nbest, np.ndarray]:
        """Return the candidates of many words and their features, a share to each thread."""

        def judge(rows: np.ndarray) -> tuple[Nbest, np.ndarray]:
            share = words.take(rows)
            found = self._candidates(share, DEPTH)
            return replace(found, rows=rows[found.rows]), self._features(share, found)

        shares = np.array_split(np.arange(len(words)), min(count_threads(self.n_jobs), len(words)))
        jobs = [(rows,) for rows in shares]
        lists, features = zip(*run_all(judge, jobs, self.n_jobs, local=True), strict=True)
        return Nbest.pool(lists), np.vstack(features)

    def _candidates(self, words: Sequences, n: int) -> Nbest:
        proposers = self.members_[: self._n_proposers()]
        lists = [member._decode(words, n).best(n) for member in proposers]
        if len(lists) == 1:
            return lists[0]
        return Nbest.pool(lists, [len(member._unit_texts) for member in proposers]).merged()

    def _features(self, words: Sequences, found: Nbest) -> np.ndarray:
        opinions = [found.scores] if self._n_proposers() == 1 else []  # It has scored them all.
        for member in self.members_[len(opinions) :]:
            opinions.append(member._rescore(words, found.rows, found.targets))
        return self._floored(opinions, found.rows, found.targets)

    def _floored(
        self, opinions: list[np.ndarray], rows: np.ndarray, targets: Sequences
    ) -> np.ndarray:
        columns = [
            np.maximum(scores - np.maximum(maxima(scores, rows), -1e300)[rows], _FLOOR)
            for scores in opinions
        ]
        columns += [*np.isinf(opinions), targets.lengths]
        for model in self._target_models:
            columns += model.features(targets)
        return np.array(columns, float).T

    def _decode(self, words: Sequences, n: int) -> Nbest:
        found = self._candidates(words, n)
        scores = weighted(self._features(words, found), self._weights)
        found = found.scored(scores).normalised()
        listed = np.log(_calibration.coverage(words, found, self._coverage_weights))
        return found.scored(found.scores + listed[found.rows])

    def _rescore(self, words: Sequences, rows: np.ndarray, targets: Sequences) -> np.ndarray:
        """Score targets in the company of the members' own candidates, which set the floors."""
        found = self._candidates(words, DEPTH)
        all_rows = np.concatenate([rows, found.rows])
        order = np.argsort(all_rows, kind="stable")
        both = Sequences.concatenate([targets, found.targets]).take(order)
        opinions = [member._rescore(words, all_rows[order], both) for member in self.members_]
        scores = weighted(self._floored(opinions, all_rows[order], both), self._weights)
        scores[~np.isfinite(opinions).any(axis=0)] = -np.inf
        return scores[np.argsort(order)[: len(rows)]]

    def _unit_chunks(self) -> tuple[Sequences, Sequences]:
        return pooled_chunks(self.members_[: self._n_proposers()])


def _completed(
    member: BaseTransliterator, alignments: Alignments, held_out: np.ndarray
) -> BaseTransliterator:
    member._begin(alignments)
    member._fit_rest(alignments.subset(alignments.usable), held_out[alignments.usable])
    member.skipped_ = alignments.skipped()
    return member
