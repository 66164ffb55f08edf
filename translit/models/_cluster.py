"""A model for each origin."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from translit._core import Sequences
from translit._parallel import run_all
from translit._params import SHARE, instance, param
from translit.alignment import Alignments
from translit.cluster import CDPMMClusterer
from translit.cluster._merging import merge_clusters
from translit.cluster._origin import OriginModel
from translit.models._base import BaseTransliterator, pooled_chunks, trained
from translit.models._inventory import Segmented
from translit.models._joint_ngram import JointNgramTransliterator
from translit.models._names import DEPTH
from translit.models._nbest import Nbest
from translit.text._corpus import Corpus
from translit.text._input import as_labels

# An origin less likely than this is not consulted.
_NEGLIGIBLE = 0.02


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

    def fit(self, X: Any, y: Any = None, *, origins: Any = None) -> "ClusterTransliterator":
        """Learn from name pairs.

        Parameters
        ----------
        X : sequence of str, or Alignments
            The source names, or aligned pairs. Their clusters are used, if they have any.
        y : sequence of str, or of lists of str
            The target, or the accepted targets, of each name.
        origins : sequence, optional
            A label for each row, such as a language, to use in place of clustering.

        Returns
        -------
        self
        """
        corpus = self._read(X, y)
        if origins is not None:
            labels = as_labels(origins, len(corpus.leading_pairs()), "origins")[corpus.rows]
            corpus = replace(super()._aligned(corpus), clusters=labels)
        self._report_skipped(X, self._train(corpus))
        return self

    def _default(self, name: str) -> Any:
        return JointNgramTransliterator() if name == "estimator" else super()._default(name)

    def _aligned(self, corpus: Corpus) -> Alignments:
        alignments = super()._aligned(corpus)
        if alignments.clusters is not None:
            return alignments
        return replace(
            alignments, clusters=self._child(CDPMMClusterer())._train(alignments).clusters
        )

    def _fit(self, alignments: Alignments) -> None:
        assert alignments.clusters is not None
        pairs = Segmented.of(alignments)
        units = pairs.target_chunks.identify(pairs.source_chunks.identify())
        views = (pairs.sources, pairs.targets, Sequences.from_lengths(units, pairs.n_units))
        labels = merge_clusters(alignments.clusters, views, self.min_share)
        self._origins = OriginModel.learn(pairs.sources, labels, self._source_alphabet.size)
        self.n_clusters_ = int(labels.max()) + 1
        parts = [alignments.subset(np.flatnonzero(labels == k)) for k in range(self.n_clusters_)]
        estimator = self.estimator or self._default("estimator")
        seed = int(self._rng().integers(2**31))  # Threads must not share a RandomState.
        jobs = [(self._child(estimator, seed), part) for part in (*parts, alignments)]
        self.estimators_ = run_all(trained, jobs, self.n_jobs)

    def _fit_rest(self, alignments: Alignments, held_out: np.ndarray) -> None:
        self._train(alignments)  # An ensemble's alignments may have no clusters yet.

    def _shares(self, words: Sequences) -> np.ndarray:
        """Return the weight of each origin's model, a column, for each word, a row."""
        posteriors = np.exp(self._origins.log_posteriors(words))
        if self.routing == "hard":
            return np.eye(self.n_clusters_)[posteriors.argmax(axis=1)]
        posteriors *= posteriors >= np.minimum(_NEGLIGIBLE, posteriors.max(axis=1, keepdims=True))
        return posteriors / posteriors.sum(axis=1, keepdims=True) * (1 - self.global_weight)

    def _consulted(self, words: Sequences, n: int) -> tuple[np.ndarray, list[Nbest]]:
        """Return the weights of all the models, and their weighted lists.

        The model of all the pairs takes the share of any origin that cannot write a word.
        """
        shares = np.column_stack([self._shares(words), np.zeros(len(words))])
        lists = []
        for k, estimator in enumerate(self.estimators_):
            if k == self.n_clusters_:
                shares[:, k] = np.maximum(1 - shares.sum(axis=1), 0).round(12)
            asked = np.flatnonzero(shares[:, k])
            found = estimator._decode(words.take(asked), n)
            rows = asked[found.rows]
            lists.append(replace(found, rows=rows, scores=found.scores + np.log(shares[rows, k])))
            shares[np.setdiff1d(asked, rows), k] = 0
        return shares, lists

    def _decode(self, words: Sequences, n: int) -> Nbest:
        n_units = [len(estimator._unit_texts) for estimator in self.estimators_]
        return Nbest.pool(self._consulted(words, n)[1], n_units).merged()

    def _rescore(self, words: Sequences, rows: np.ndarray, targets: Sequences) -> np.ndarray:
        shares, _ = self._consulted(words, DEPTH)
        with np.errstate(divide="ignore"):
            logs = np.log(shares[rows])
        for k, estimator in enumerate(self.estimators_):
            logs[:, k] += estimator._score(words, rows, targets)
        return np.logaddexp.reduce(logs, axis=1)

    def _unit_chunks(self) -> tuple[Sequences, Sequences]:
        return pooled_chunks(self.estimators_)
