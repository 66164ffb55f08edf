"""A model for each origin."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from translit._corpus import Alignments, Corpus
from translit._decoding import Decoder, OriginModel, RoutedDecoder
from translit._tools import instance, run_all
from translit._training import Segmented, with_origins
from translit.base import SHARE, BaseTransliterator, param, register
from translit.cluster import CDPMMClusterer, merge_clusters
from translit.models._joint_ngram import JointNgramTransliterator
from translit.models._members import aligned_for, trained


@register
@dataclass(eq=False, repr=False)
class ClusterTransliterator(BaseTransliterator):
    """Train a model for each origin, and route each name by its spelling.

    This is the cluster combination method of Zhang et al. (2015, §4). Small clusters are merged
    into their nearest, and a name's origin is guessed from the cluster's share times a character
    model of its sources. Alignments that have no clusters get them from a
    :class:`CDPMMClusterer`; make that the ``aligner`` to use its units too, as the paper does.
    It also takes the parameters of :class:`BaseTransliterator`.

    Parameters
    ----------
    estimator : transliterator, optional
        The model to train on each cluster. By default, a :class:`JointNgramTransliterator`.
        If it has an ``aligner`` of its own, that aligns each cluster afresh.
    min_share : float, default=0.1
        Clusters are merged until each holds this share of the pairs.
    routing : {"soft", "hard"}, default="soft"
        "soft" mixes the origins' models by their probabilities, and with a model of all the
        pairs. "hard", as published, asks the likeliest origin alone.
    global_weight : float, default=0.5
        The share of the model of all the pairs, under soft routing.

    Attributes
    ----------
    n_clusters_ : int
        The number of clusters after merging.
    estimators_ : list of transliterators
        The model of each cluster, from the largest down, and last that of all the pairs.

    Examples
    --------
    >>> X, y = ["kana", "yamakana", "jin", "shanjin"], ["金", "山金", "金", "山金"]
    >>> model = ClusterTransliterator(random_state=0).fit(y, X, origins=["ja", "ja", "zh", "zh"])
    >>> sorted(candidate.text for candidate in model.predict_nbest(["金"], n=2)[0])
    ['jin', 'kana']
    """

    estimator: BaseTransliterator | None = param(
        None, instance(BaseTransliterator, "a transliterator"), None
    )
    min_share: float = param(0.1, SHARE)
    routing: str = param("soft", "soft", "hard")
    global_weight: float = param(0.5, SHARE)

    def _default(self, name: str) -> Any:
        return JointNgramTransliterator() if name == "estimator" else super()._default(name)

    def _training_set(self, corpus: Corpus) -> Alignments:
        alignments = self._aligned(corpus)
        if alignments.clusters is None and alignments.origin_ids is None:
            clusterer = self._child(CDPMMClusterer(realign=False))  # Its units are not wanted.
            clusters = clusterer._train(alignments.unaligned()).clusters
            alignments = replace(alignments, clusters=clusters)
        return with_origins(alignments, self._rng(), merges=False)

    def _uses_origins(self) -> bool:
        return True

    def _idle_settings(self) -> dict[str, str]:
        is_hard = self.routing == "hard"
        return {"global_weight": "hard routing asks one origin alone"} if is_hard else {}

    def fit_decoder(self, alignments: Alignments) -> Decoder:
        pairs = Segmented.of(alignments)
        views = (pairs.sources, pairs.targets, pairs.derivations())
        labels = merge_clusters(pairs.origins, views, self.min_share)
        origins = OriginModel.learn(pairs.sources, labels, pairs.times, self._source_alphabet.size)
        self.n_clusters_ = int(labels.max()) + 1
        routes = np.zeros(max(pairs.n_origins, 1), int)
        routes[pairs.origins] = labels
        alignments = alignments.without_origins()
        parts = [alignments.subset(np.flatnonzero(labels == k)) for k in range(self.n_clusters_)]
        estimator = self.estimator or self._default("estimator")
        seed = int(self._rng().integers(2**31))  # Threads must not share a RandomState.
        jobs = [(self._child(estimator, seed), part) for part in (*parts, alignments)]
        self.estimators_ = run_all(_trained_on_part, jobs, self.n_jobs)
        settings = self.routing, self.global_weight
        return RoutedDecoder(origins, self._member_decoders(), *settings, tuple(routes.tolist()))

    def _member_decoders(self) -> tuple[Decoder, ...]:
        return tuple(estimator._guessing_decoder() for estimator in self.estimators_)

    def _decoder_settings(self, decoder: Decoder) -> dict[str, Any]:
        return super()._decoder_settings(decoder) | {"members": self._member_decoders()}


def _trained_on_part(estimator: BaseTransliterator, part: Alignments) -> BaseTransliterator:
    return trained(estimator, aligned_for(estimator, part))
