"""Joint n-gram models that are interpolated, unit by unit, with those of a part of the pairs."""

from dataclasses import dataclass

import numpy as np

from translit._core import InterpolatedScorer, JointScorer, NgramModel, Sequences, mixture_gains
from translit._corpus import OriginModel
from translit._decoding.decoders._decoder import Decoder
from translit._decoding.decoders._search import SearchDecoder
from translit._registry import register

_CLUSTER_SHARE = 0.95  # Of a cluster's own model, against that of all the pairs.


@register
@dataclass(frozen=True, eq=False, kw_only=True)
class OriginNgramDecoder(SearchDecoder):
    """A joint n-gram of all the pairs, which can be told an origin and then searches with both."""

    own_models: tuple[NgramModel, ...]
    own_shares: np.ndarray

    def for_origin(self, origin: int) -> Decoder:
        shared = self.scorer
        assert isinstance(shared, JointScorer)
        own = self.own_models[origin], self.own_shares[origin]
        scorer = InterpolatedScorer(shared.inventory, shared.unit_scores, shared.model, *own)
        # A chunk's units are those of each origin by turns, from their commonest down.
        reduce_width = self.reduce_width and self.reduce_width * len(self.own_models)
        return SearchDecoder(scorer, self.alphabet, self.beam_width, reduce_width, self.backwards)


@register
@dataclass(frozen=True, eq=False, kw_only=True)
class OriginMixtureDecoder(SearchDecoder):
    """A joint n-gram that rescores with a mixture over clusters that a source need not reveal.

    Each has a bigram model of units. They score the shared model's best derivation, so they need
    no search.
    """

    origins: OriginModel

    def rescore_rivals(
        self, words: Sequences, rows: np.ndarray, targets: Sequences, margin: float
    ) -> np.ndarray:
        """Multiply by the sum over clusters k of P(k) times the product of P_k(u) / P(u)."""
        assert isinstance(self.scorer, JointScorer)
        derivations, scores = self.derive(words, rows, targets, margin)
        derivations = self._read_order(derivations)
        gains = mixture_gains(derivations, self.scorer.model, self.origins.models, _CLUSTER_SHARE)
        gains += self.origins.log_priors
        top = gains.max(axis=1)  # Three times as fast as logaddexp.reduce.
        return scores + top + np.log(np.exp(gains - top[:, None]).sum(axis=1))
