"""The default model's view of clusters: cheap enough to run on every candidate."""

from dataclasses import dataclass

import numpy as np

from translit._corpus import Alignments, OriginModel
from translit._decoding import Decoder, OriginMixtureDecoder
from translit._training import unit_clusters
from translit.base import register
from translit.models._joint_ngram import JointNgramTransliterator

_ORDER = 2


@register(method=None)
@dataclass(eq=False, repr=False)
class OriginMixture(JointNgramTransliterator):
    """A joint n-gram model that rescores with a bigram model for each cluster of pairs.

    It sums over the clusters of a candidate's units, so it gains even where the source alone does
    not tell them apart.
    """

    def _uses_origins(self) -> bool:
        return False

    def fit_decoder(self, alignments: Alignments) -> Decoder:
        joint, derivations = self._estimate(alignments)
        clusters = alignments.clusters
        if clusters is None:
            clusters = unit_clusters(alignments, self._rng())
        labels, n_units = np.unique(clusters, return_inverse=True)[1], len(joint.scorer.inventory)
        origins = OriginModel.learn(derivations, labels, alignments.times, n_units, _ORDER)
        return OriginMixtureDecoder(
            joint.scorer, joint.alphabet, backwards=joint.backwards, origins=origins
        )
