"""The decoders that sum over a word's possible origins."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from translit._core import Sequences
from translit._corpus import OriginModel, Origins
from translit._decoding.decoders._decoder import DEPTH, Decoder, count_units, pooled_units
from translit._decoding.decoders._nbest import Nbest
from translit._registry import register

_NEGLIGIBLE = 0.02  # An origin less likely than this is not consulted.


class _Consulted(NamedTuple):
    """A member's part in decoding some words."""

    asked: np.ndarray  # The words that it was given.
    found: Nbest  # Its lists for them.
    shares: np.ndarray  # Its weight for every word: 0 if it was not asked, or found nothing.


class _OriginSum(Decoder):
    """P(target | word) = sum over origins k of P(k | word) P(target | word, k).

    There is a member for each origin. A further one takes whatever share those leave.
    """

    origins: OriginModel

    def _members(self) -> Sequence[Decoder]:
        raise NotImplementedError

    def _shares(self, words: Sequences) -> np.ndarray:
        """Return the weight of each origin's member, a column, for each word, a row."""
        posteriors = np.exp(self.origins.log_posteriors(words))
        least = np.minimum(_NEGLIGIBLE, posteriors.max(axis=1, keepdims=True))
        posteriors[posteriors < least] = 0
        return posteriors / posteriors.sum(axis=1, keepdims=True)

    def _pooled(self, lists: Sequence[Nbest]) -> Nbest:
        """Put the members' lists together, with their derivations in our own units."""
        return Nbest.pool(lists)

    def decode(self, words: Sequences, n: int) -> Nbest:
        consulted, lists = self._consulted(words, n), []
        for asked, found, shares in consulted:
            rows = asked[found.rows]
            lists.append(replace(found, rows=rows, scores=found.scores + np.log(shares[rows])))
        return replace(self._pooled(lists).merged(), parts=tuple(each.found for each in consulted))

    def rescore(self, words: Sequences, rows: np.ndarray, targets: Sequences) -> np.ndarray:
        return self._mixed(words, self._consulted(words, DEPTH), rows, targets)

    def _rescore_beside(
        self, words: Sequences, found: Nbest, rows: np.ndarray, targets: Sequences
    ) -> np.ndarray:
        return self._mixed(words, self._consulted(words, DEPTH, found.parts), rows, targets)

    def _mixed(
        self, words: Sequences, consulted: list[_Consulted], rows: np.ndarray, targets: Sequences
    ) -> np.ndarray:
        logs = np.full((len(rows), len(consulted)), -np.inf)
        for k, (asked, found, shares) in enumerate(consulted):
            pairs = np.flatnonzero(shares[rows])
            logs[pairs, k] = np.log(shares[rows[pairs]]) + self._members()[k].score_beside(
                words.take(asked), found, asked.searchsorted(rows[pairs]), targets.take(pairs)
            )
        return np.logaddexp.reduce(logs, axis=1)

    def _consulted(self, words: Sequences, n: int, parts: Sequence[Nbest] = ()) -> list[_Consulted]:
        """Have each member decode its words, unless ``parts`` holds their lists already."""
        shares = np.column_stack([self._shares(words), np.zeros(len(words))])
        consulted = []
        for k, member in enumerate(self._members()):
            if k == len(self.origins.models):
                shares[:, k] = np.maximum(1 - shares.sum(axis=1), 0).round(12)
            asked = np.flatnonzero(shares[:, k])
            found = parts[k] if parts else member.decode(words.take(asked), n)
            shares[np.setdiff1d(asked, asked[found.rows]), k] = 0
            consulted.append(_Consulted(asked, found, shares[:, k]))
        return consulted


@register
@dataclass(frozen=True)
class GuessingDecoder(_OriginSum):
    """One decoder that can be told a word's origin, asked once for each that is likely."""

    origins: OriginModel
    conditional: Decoder

    @staticmethod
    def of(origins: Origins, decoder: Decoder) -> Decoder:
        """Return what answers for a model when it is told no origin."""
        if origins.model is None or isinstance(decoder, _OriginSum):
            return decoder
        return GuessingDecoder(origins.model, decoder)

    def for_origin(self, origin: int) -> Decoder:
        return self._told[origin]

    def units(self) -> tuple[Sequences, Sequences]:
        return self._told[0].units()

    def shown_units(self) -> tuple[Sequences, Sequences]:
        return self._told[0].shown_units()

    def shown_derivations(self, words: Sequences, found: Nbest) -> Sequences:
        """Explain each candidate under its word's likeliest origin."""
        likeliest = self._shares(words).argmax(axis=1)[found.rows]
        shown = [
            member.shown_derivations(words, found.take(np.flatnonzero(likeliest == k)))
            for k, member in enumerate(self._told)
        ]
        return Sequences.concatenate(shown).take(np.argsort(np.argsort(likeliest, kind="stable")))

    def decode_best(self, words: Sequences) -> Nbest:
        """Most words have one origin, whose own best answer is quicker to find."""
        shares = self._shares(words)
        is_sure = shares == 1
        askers = [*(member.decode_best for member in self._told), super().decode_best]
        lists = []
        for ask, is_asked in zip(askers, [*is_sure.T, ~is_sure.any(axis=1)], strict=True):
            asked = np.flatnonzero(is_asked)
            found = ask(words.take(asked))
            lists.append(replace(found, rows=asked[found.rows]))
        pooled = Nbest.pool(lists)
        return pooled.take(np.argsort(pooled.rows, kind="stable"))

    def _members(self) -> Sequence[Decoder]:
        return self._told

    @cached_property
    def _told(self) -> list[Decoder]:
        return [self.conditional.for_origin(k) for k in range(len(self.origins.models))]


@register
@dataclass(frozen=True, eq=False)
class RoutedDecoder(_OriginSum):
    """A decoder for each cluster, and last one for all of them (Zhang et al. 2015, §4).

    The last also takes the share of any cluster that cannot write a word.
    """

    origins: OriginModel  # Of the clusters.
    members: tuple[Decoder, ...]
    routing: str
    global_weight: float
    routes: tuple[int, ...] = ()  # The cluster that each of the model's origins was merged into.
    cluster: int | None = None  # That of every word, if it has been told their origin.

    settings = ("routing", "global_weight")

    def for_origin(self, origin: int) -> Decoder:
        return replace(self, cluster=self.routes[origin]) if self.routes else self

    def units(self) -> tuple[Sequences, Sequences]:
        return pooled_units(self.members)

    def _members(self) -> Sequence[Decoder]:
        return self.members

    def _pooled(self, lists: Sequence[Nbest]) -> Nbest:
        return Nbest.pool(lists, count_units(self.members))

    def _shares(self, words: Sequences) -> np.ndarray:
        one_hot = np.eye(len(self.origins.models))
        if self.cluster is not None:
            shares = one_hot[np.full(len(words), self.cluster)]
        elif self.routing == "hard":
            shares = one_hot[self.origins.log_posteriors(words).argmax(axis=1)]
        else:
            shares = super()._shares(words)
        return shares if self.routing == "hard" else shares * (1 - self.global_weight)
