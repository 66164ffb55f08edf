"""Guessing a name's origin from its spelling, and the decoders that mix over origins."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from translit._core import JointScorer, NgramModel, Sequences, estimate_ngrams, mixture_gains
from translit._decoding.decoders._decoder import DEPTH, Decoder, count_units, pooled_units
from translit._decoding.decoders._nbest import Nbest
from translit._decoding.decoders._search import SearchDecoder
from translit._registry import register

_ORDER = 4
_NEGLIGIBLE = 0.02  # An origin less likely than this is not consulted.
_OWN_SHARE = 0.95  # Of an origin's own model, against the global one.


@register
@dataclass(frozen=True)
class OriginModel:
    """P(origin | name) is proportional to the origin's share times its character model."""

    log_priors: np.ndarray
    models: list[NgramModel]

    @staticmethod
    def learn(
        names: Sequences, labels: np.ndarray, times: np.ndarray, n_symbols: int, order: int = _ORDER
    ) -> "OriginModel":
        """Name i counts ``times[i]`` times. ``labels`` must use every number up to its largest."""
        sizes = np.bincount(labels, times)
        members = (np.flatnonzero(labels == k) for k in range(len(sizes)))
        models = [
            estimate_ngrams(names.take(part), n_symbols, order, counts=times[part])
            for part in members
        ]
        return OriginModel(np.log(sizes / sizes.sum()), models)

    def log_posteriors(self, names: Sequences) -> np.ndarray:
        """Return a row for each name and a column for each origin."""
        likelihoods = np.column_stack([model.log_probabilities(names) for model in self.models])
        joint = likelihoods + self.log_priors
        return joint - np.logaddexp.reduce(joint, axis=1, keepdims=True)


class _Consulted(NamedTuple):
    """A member's part in decoding some words."""

    asked: np.ndarray  # The words that it was given.
    found: Nbest  # Its lists for them.
    shares: np.ndarray  # Its weight for every word: 0 if it was not asked, or found nothing.


@register
@dataclass(frozen=True, eq=False)
class RoutedDecoder(Decoder):
    """A decoder for each origin, and last one for all of them (Zhang et al. 2015, §4)."""

    origins: OriginModel
    members: tuple[Decoder, ...]
    routing: str
    global_weight: float

    settings = ("routing", "global_weight")

    def units(self) -> tuple[Sequences, Sequences]:
        return pooled_units(self.members)

    def decode(self, words: Sequences, n: int) -> Nbest:
        consulted, lists = self._consulted(words, n), []
        for asked, found, shares in consulted:
            rows = asked[found.rows]
            lists.append(replace(found, rows=rows, scores=found.scores + np.log(shares[rows])))
        pooled = Nbest.pool(lists, count_units(self.members)).merged()
        return replace(pooled, parts=tuple(each.found for each in consulted))

    def rescore(self, words: Sequences, rows: np.ndarray, targets: Sequences) -> np.ndarray:
        return self._mixed(words, self._consulted(words, DEPTH), rows, targets)

    def _rescore_beside(
        self, words: Sequences, found: Nbest, rows: np.ndarray, targets: Sequences
    ) -> np.ndarray:
        return self._mixed(words, self._consulted(words, DEPTH, found.parts), rows, targets)

    def _mixed(
        self, words: Sequences, consulted: list[_Consulted], rows: np.ndarray, targets: Sequences
    ) -> np.ndarray:
        logs = np.full((len(rows), len(self.members)), -np.inf)
        for k, (asked, found, shares) in enumerate(consulted):
            pairs = np.flatnonzero(shares[rows])
            logs[pairs, k] = np.log(shares[rows[pairs]]) + self.members[k].score_beside(
                words.take(asked), found, asked.searchsorted(rows[pairs]), targets.take(pairs)
            )
        return np.logaddexp.reduce(logs, axis=1)

    def _shares(self, words: Sequences) -> np.ndarray:
        """Return the weight of each origin's decoder, a column, for each word, a row."""
        posteriors = np.exp(self.origins.log_posteriors(words))
        if self.routing == "hard":
            return np.eye(posteriors.shape[1])[posteriors.argmax(axis=1)]
        least = np.minimum(_NEGLIGIBLE, posteriors.max(axis=1, keepdims=True))
        posteriors[posteriors < least] = 0
        return posteriors / posteriors.sum(axis=1, keepdims=True) * (1 - self.global_weight)

    def _consulted(self, words: Sequences, n: int, parts: Sequence[Nbest] = ()) -> list[_Consulted]:
        """Have each member decode its words, unless ``parts`` holds their lists already.

        The last member takes the share of any origin that cannot write a word.
        """
        shares = np.column_stack([self._shares(words), np.zeros(len(words))])
        consulted = []
        for k, member in enumerate(self.members):
            if k == len(self.origins.models):
                shares[:, k] = np.maximum(1 - shares.sum(axis=1), 0).round(12)
            asked = np.flatnonzero(shares[:, k])
            found = parts[k] if parts else member.decode(words.take(asked), n)
            shares[np.setdiff1d(asked, asked[found.rows]), k] = 0
            consulted.append(_Consulted(asked, found, shares[:, k]))
        return consulted


@register
@dataclass(frozen=True, eq=False, kw_only=True)
class OriginMixtureDecoder(SearchDecoder):
    """A joint n-gram that rescores with a mixture over origins.

    Each origin has a bigram model of units, interpolated with the global one unit by unit.
    They score the global model's best derivation, so they need no search.
    """

    origins: OriginModel

    def rescore(self, words: Sequences, rows: np.ndarray, targets: Sequences) -> np.ndarray:
        """Multiply by the sum over origins k of P(k) times the product of P_k(u) / P(u)."""
        assert isinstance(self.scorer, JointScorer)
        derivations, scores = self.derive(words, rows, targets)
        derivations = self._read_order(derivations)
        gains = mixture_gains(derivations, self.scorer.model, self.origins.models, _OWN_SHARE)
        gains += self.origins.log_priors
        top = gains.max(axis=1)  # Three times as fast as logaddexp.reduce.
        return scores + top + np.log(np.exp(gains - top[:, None]).sum(axis=1))
