"""Decoders that weigh the scores of several others."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeVar

import numpy as np

from translit._core import Sequences, maxima
from translit._decoding.decoders._decoder import DEPTH, Decoder, count_units, pooled_units
from translit._decoding.decoders._nbest import Nbest
from translit._decoding.decoders._search import SearchDecoder
from translit._decoding.decoders._target_model import TargetModel
from translit._registry import register

_C = TypeVar("_C", bound="_Combined")

# A member's score counts down to this far under the best that it gives, so that one member that
# cannot spell a candidate does not veto it.
_FLOOR = -14.0
_RESCORING_MARGIN = 12.0  # A member first looks only this far behind its best hypothesis.
_USUAL_LENGTH = 6
# A candidate is a long shot if it is this many nats behind the favourite, and beyond the margin.
_LONG_SHOT = 3.5
_ROOM_FOR_LISTS = 4.0  # Proposers look this many nats beyond the margin, to fill a list.
_JUST_BEHIND = 1e-3  # In nats: enough to show in a printed probability.


@dataclass(frozen=True, eq=False)
class _Combined(Decoder):
    members: tuple[Decoder, ...]
    n_proposers: int  # This many, from the first on, put candidates forward. All of them score.
    weights: np.ndarray

    def for_origin(self: _C, origin: int) -> _C:
        return replace(self, members=tuple(member.for_origin(origin) for member in self.members))

    def units(self) -> tuple[Sequences, Sequences]:
        return pooled_units(self.members[: self.n_proposers])

    def candidates(self, words: Sequences, n: int) -> Nbest:
        proposers = self.members[: self.n_proposers]
        return self._proposed([member.decode(words, n) for member in proposers], n)

    def _proposed(self, lists: Sequence[Nbest], n: int) -> Nbest:
        """Merge the heads of the proposers' lists, which come first in ``lists``."""
        heads = [found.best(n) for found in lists[: self.n_proposers]]
        if len(heads) == 1:
            return heads[0]
        return Nbest.pool(heads, count_units(self.members[: self.n_proposers])).merged()


@register
class LinearDecoder(_Combined):
    """The members' probabilities, interpolated."""

    def decode(self, words: Sequences, n: int) -> Nbest:
        parts = self._parts(words)
        found = self._proposed(parts, n) if n == DEPTH else self.candidates(words, n)
        scores = self._mixed(self._member_scores(words, parts, found.rows, found.targets))
        return replace(found.scored(scores).possible().at_most_one(), parts=parts)

    def rescore(self, words: Sequences, rows: np.ndarray, targets: Sequences) -> np.ndarray:
        return self._mixed(self.member_scores(words, rows, targets))

    def member_scores(self, words: Sequences, rows: np.ndarray, targets: Sequences) -> np.ndarray:
        """Return each target's log-probability, a row, under each member, a column."""
        return self._member_scores(words, self._parts(words), rows, targets)

    def _rescore_beside(
        self, words: Sequences, found: Nbest, rows: np.ndarray, targets: Sequences
    ) -> np.ndarray:
        return self._mixed(self._member_scores(words, found.parts, rows, targets))

    def _parts(self, words: Sequences) -> tuple[Nbest, ...]:
        return tuple(member.decode(words, DEPTH) for member in self.members)

    def _member_scores(
        self, words: Sequences, parts: Sequence[Nbest], rows: np.ndarray, targets: Sequences
    ) -> np.ndarray:
        lists = zip(self.members, parts, strict=True)
        return np.column_stack(
            [member.score_beside(words, found, rows, targets) for member, found in lists]
        )

    def _mixed(self, by_member: np.ndarray) -> np.ndarray:
        with np.errstate(divide="ignore"):
            return np.logaddexp.reduce(by_member + np.log(self.weights), axis=1)


@register
@dataclass(frozen=True, eq=False)
class LogLinearDecoder(_Combined):
    """A softmax over the members' scores, the target's length and character models of targets.

    With real names the reference is often none of the candidates. So each list is scaled by its
    coverage, the chance that it holds the right answer at all.
    """

    target_models: tuple[TargetModel, ...]
    coverage_weights: np.ndarray
    # Whether the last member explains the answers: its ka:カ reads better than k:カ and a silent a.
    last_explains: bool = False
    # Only the contenders can come first: those within this many nats of the proposers' favourite.
    # With a margin, the members also skip what they find to be far behind.
    margin: float = np.inf

    def candidates(self, words: Sequences, n: int) -> Nbest:
        if self.n_proposers == 1:
            return super().candidates(words, n)
        margin = self.margin + _ROOM_FOR_LISTS if n <= DEPTH else np.inf
        proposers = self.members[: self.n_proposers]
        return self._proposed([member.propose(words, n, margin) for member in proposers], n)

    def decode(self, words: Sequences, n: int) -> Nbest:
        found = self.candidates(words, n)
        found = self.ranked(found, self.features(words, found))
        log_odds = weighted(coverage_features(words, found), self.coverage_weights)
        log_coverage = -np.logaddexp(0, -log_odds)
        return found.scored(found.scores + log_coverage[found.rows])

    def decode_best(self, words: Sequences) -> Nbest:
        """Rescore only the contenders, and only where a word has several."""
        found = self.candidates(words, DEPTH)
        found = found.take(np.flatnonzero(self._contends(found)))
        contested = np.flatnonzero(np.bincount(found.rows)[found.rows] > 1)
        scores = np.zeros(len(found.rows))
        if len(contested):
            rivals = found.take(contested)
            scores[contested] = weighted(self.features(words, rivals), self.weights)
        return found.scored(scores).normalised()

    def ranked(self, found: Nbest, features: np.ndarray) -> Nbest:
        """Return the `candidates` with their shares of each list, given their `features`."""
        scores, contends = weighted(features, self.weights), self._contends(found)
        first = maxima(np.where(contends, scores, -np.inf), found.rows)[found.rows]
        behind = np.minimum(scores, first - _JUST_BEHIND)
        return found.scored(np.where(contends, scores, behind)).normalised()

    def rescore(self, words: Sequences, rows: np.ndarray, targets: Sequences) -> np.ndarray:
        return self._rescore_with_best(words, self.candidates(words, DEPTH), rows, targets)[1]

    def shown_units(self) -> tuple[Sequences, Sequences]:
        last = self.members[-1:] if self.last_explains else ()
        return pooled_units([*self.members[: self.n_proposers], *last])

    def shown_derivations(self, words: Sequences, found: Nbest) -> Sequences:
        last = self.members[-1]
        if not (self.last_explains and isinstance(last, SearchDecoder)):
            return found.derivations
        own, _ = last.derive(words, found.rows, found.targets)
        own = own.with_values(own.values + self._n_proposed_units)
        n = len(own)
        return Sequences.concatenate([found.derivations, own]).take(
            np.arange(n) + np.where(own.lengths > 0, n, 0)
        )

    @cached_property
    def _n_proposed_units(self) -> int:
        return sum(count_units(self.members[: self.n_proposers]))

    def features(self, words: Sequences, found: Nbest) -> np.ndarray:
        """Return a row for each of the `candidates`, with a column for each weight.

        The targets of one search can move each other's scores a little. So rival contenders are
        searched for apart from the rest, and score here just as they do in `decode_best`. The
        members are not asked about long shots, and are taken to agree with the proposers.
        """
        lags, contends = found.lags(), self._contends(found)
        is_apart = contends & (np.bincount(found.rows, contends)[found.rows] > 1)
        is_long_shot = lags > self._long_shot
        by_member = np.tile(found.scores, (len(self.members), 1))
        first = 1 if self.n_proposers == 1 else 0  # A lone proposer has scored them all.
        for group in filter(len, map(np.flatnonzero, (is_apart, ~is_apart & ~is_long_shot))):
            asked = words, found.rows[group], found.targets.take(group)
            for k in range(first, len(self.members)):
                by_member[k, group] = self._rescored(self.members[k], *asked)
        features = self._features(by_member, found.rows, found.targets, contends)
        return self._with_long_shots(features, lags)

    @property
    def _long_shot(self) -> float:
        return max(self.margin, _LONG_SHOT)

    def _with_long_shots(self, features: np.ndarray, lags: np.ndarray) -> np.ndarray:
        """Have every member score a long shot as the proposers do."""
        is_long_shot, n = lags > self._long_shot, len(self.members)
        features[is_long_shot, :n] = np.maximum(-lags[is_long_shot, None], _FLOOR)
        features[is_long_shot, n : 2 * n] = 0
        return features

    def _rescored(
        self, member: Decoder, words: Sequences, rows: np.ndarray, targets: Sequences
    ) -> np.ndarray:
        if self.margin == np.inf:
            return member.rescore(words, rows, targets)
        scores = member.rescore_rivals(words, rows, targets, _RESCORING_MARGIN)
        lost = np.flatnonzero(scores == -np.inf)  # Far behind is not the same as unspellable.
        if len(lost):
            scores[lost] = member.rescore(words, rows[lost], targets.take(lost))
        return scores

    def _contends(self, found: Nbest) -> np.ndarray:
        return found.lags() <= self.margin

    def _rescore_with_best(
        self, words: Sequences, found: Nbest, rows: np.ndarray, targets: Sequences
    ) -> tuple[np.ndarray, np.ndarray]:
        """Score targets in the company of the candidates, whose best set the members' floors."""
        n, best = len(rows), found.best(1)
        all_rows = np.concatenate([rows, found.rows])
        all_targets = Sequences.concatenate([targets, found.targets])
        by_word = np.argsort(all_rows, kind="stable")
        asked = words, all_rows[by_word], all_targets.take(by_word)
        by_member = np.empty((len(self.members), len(all_rows)))
        by_member[:, by_word] = [member.rescore(*asked) for member in self.members]
        of_found = self._scores(by_member[:, n:], found.rows, found.targets)
        of_targets = self._scores(by_member, all_rows, all_targets)[:n]
        return of_found[found.find(best.rows, best.targets)], of_targets

    def _scores(self, by_member: np.ndarray, rows: np.ndarray, targets: Sequences) -> np.ndarray:
        features = self._features(by_member, rows, targets)
        could_be_proposed = np.isfinite(by_member[: self.n_proposers]).any(axis=0)
        lags = -features[:, : self.n_proposers].max(axis=1) * could_be_proposed
        scores = weighted(self._with_long_shots(features, lags), self.weights)
        return np.where(np.isfinite(by_member).any(axis=0), scores, -np.inf)

    def _features(
        self,
        by_member: np.ndarray,
        rows: np.ndarray,
        targets: Sequences,
        contends: np.ndarray | bool = True,
    ) -> np.ndarray:
        columns = [_under_best(scores, rows, contends) for scores in by_member]
        columns += [np.isinf(scores) for scores in by_member]
        columns.append(targets.lengths)
        for model in self.target_models:
            columns += model.features(targets)
        return np.array(columns, float).T


def _under_best(scores: np.ndarray, rows: np.ndarray, contends: np.ndarray | bool) -> np.ndarray:
    best = maxima(np.where(contends, scores, -np.inf), rows)
    best[best == -np.inf] = 0
    return np.maximum(scores - best[rows], _FLOOR)


def coverage_features(words: Sequences, found: Nbest) -> np.ndarray:
    """A constant, the top probability, the normalised list's entropy and the word's log length."""
    n = len(words)
    entropy = -np.bincount(found.rows, np.exp(found.scores) * found.scores, n)
    top = np.exp(maxima(found.scores, found.rows, n))
    length = np.log(np.maximum(words.lengths, 1) / _USUAL_LENGTH)
    return np.array([np.ones(n), top, entropy, length]).T


def weighted(features: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """Return ``features @ weights``, but with rounding that does not depend on the batch."""
    return np.multiply(features, weights, order="C").sum(axis=1)
