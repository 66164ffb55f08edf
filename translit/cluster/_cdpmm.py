"""Clustering by origin and aligning, in one sampler."""

from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from math import ceil
from typing import Any, ClassVar, cast

import numpy as np
from scipy.special import softmax
from sklearn.utils import Tags
from sklearn.utils.validation import check_is_fitted

from translit._core import ClusterSampler, Lattice, Sequences, first_occurrences
from translit._corpus import UNKNOWN, USABLE, Alignments, Corpus, OriginModel, Origins
from translit._registry import register
from translit._tools import BOOLEAN, POSITIVE, check, integer, param
from translit._training import (
    Units,
    alignments_of,
    predictive,
    resample_concentration,
    spread_origins,
)
from translit.alignment import BBAMAligner, Chain, UnitMixture
from translit.cluster._probability import log_partition, log_probability, unit_evidence
from translit.cluster._split_merge import Assignment, merges, split
from translit.text import as_names

_SIZEABLE = 10
_LEAST_SIZE = 1e-6  # Of a cluster that has a name but no usable pair.
_MAX_VOTES = 30
_REALIGNING_SWEEPS = 10
_FIRST_MOVE, _SWEEPS_BETWEEN_MOVES = 10, 5
_TRIAL_SWEEPS = 2  # For a move to settle before it is judged.
_MERGES_TRIED = 2


@register
@dataclass(eq=False, repr=False)
class CDPMMClusterer(BBAMAligner):
    """Cluster name pairs by origin while aligning them.

    This is the coupled Dirichlet process mixture of Li et al. (2013). Each sweep draws a pair's
    cluster and derivation together, and clusters are born and die freely. It stands wherever a
    :class:`BBAMAligner` does, and takes its parameters too.

    After another aligner in a pipeline, it starts from that aligner's alignments. Pairs that are
    given ``origins`` stay in the cluster of their label, and those clusters come first.

    Parameters
    ----------
    cluster_alpha : float or "sample", default=1.0
        The concentration over clusters: how readily new ones are opened. "sample" learns it.
    n_initial_clusters : int, default=8
        How many clusters the pairs are dealt into at the start.
    base : {"shared", "spelling"}, default="shared"
        The base measure of a cluster: the distribution of units in the whole corpus or, as
        published, the spelling model, which leaves the clusters independent.
    sharing : float, default=1000.0
        With a shared base, a cluster's concentration: how many units' worth it trusts the corpus.
    n_iter : int, default=100
        The number of sweeps.
    realign : bool, default=True
        Whether to align the pairs again once they are clustered, from the start that
        :class:`BBAMAligner` has. The start that finds origins best gives up rare units, which a
        transliterator needs.
    split_merge : bool, default=False
        Whether the first half of the sweeps also tries to merge and to split whole clusters, and
        keeps a move that leads to a more probable state. It frees a chain that is stuck, as one
        with ``base="spelling"`` and ``init="random"`` usually is, and takes up to twice as long.

    Attributes
    ----------
    labels_ : ndarray
        The cluster of each training row, or -1 for a skipped row. The clusters with no name are
        numbered from the largest down.
    cluster_names_ : list
        The label of origin of each cluster, or None if it has none.
    n_clusters_ : int
        The number of clusters.
    cluster_alpha_ : float
        The concentration over clusters after the last sweep.
    n_clusters_trace_ : ndarray
        The number of clusters of ten or more pairs after each sweep.

    Examples
    --------
    >>> from itertools import product
    >>> japanese = {"ka": "金", "ya": "山", "ta": "田"}
    >>> chinese = {"jin": "金", "shan": "山", "tian": "田"}
    >>> X, y = [], []
    >>> for reading in (japanese, chinese):
    ...     X += ["".join(name) for name in product(reading, repeat=4)]
    ...     y += ["".join(name) for name in product(reading.values(), repeat=4)]
    >>> clusterer = CDPMMClusterer(sharing=10, random_state=0).fit(X, y)
    >>> first, second, third = clusterer.predict(["kaya", "yata", "jinshan"])
    >>> bool(first == second != third)
    True
    """

    cluster_alpha: float | str = param(1.0, POSITIVE, "sample")
    n_initial_clusters: int = param(8, integer(1, 1000))
    base: str = param("shared", "shared", "spelling")
    sharing: float = param(1000.0, POSITIVE)
    n_iter: int = param(100, integer(1))
    realign: bool = param(True, BOOLEAN)
    split_merge: bool = param(False, BOOLEAN)

    saved_fields: ClassVar = {
        "sharing": "_sharing",
        "cluster_counts": "_cluster_counts",
        "log_priors": "_log_priors",
        "origins": "_origins",
        "labels": "_labels",
    }
    _labels = ()  # type: tuple[Any, ...]
    _discounts_em = True

    @property
    def cluster_names_(self) -> list[Any]:
        check_is_fitted(self)
        return [*self._labels, *[None] * (self.n_clusters_ - len(self._labels))]

    def fit_predict(
        self, X: Any, y: Any = None, sample_weight: Any = None, *, origins: Any = None
    ) -> np.ndarray:
        """Fit, and return ``labels_``."""
        return self.fit(X, y, sample_weight, origins=origins).labels_

    def predict_proba(self, X: Any, y: Any = None) -> np.ndarray:
        """Return the probability of each cluster, a column, for each name or pair, a row.

        Parameters
        ----------
        X : sequence of str
            The source names.
        y : sequence of str, or of lists of str, optional
            Their targets, which tell far more than a source alone. A pair that no units fit is
            judged by its source.
        """
        check_is_fitted(self)
        names = self._source_alphabet.encode(self._source_alphabet.plain(as_names(X)))
        logs = self._origins.log_posteriors(names)
        if y is not None and len(logs):
            corpus = self._encode(X, y)
            lattice = self._lattice(corpus)
            joint = self._mixture(lattice).joint(lattice)
            joint = np.logaddexp.reduceat(joint, first_occurrences(corpus.rows))
            fits = np.isfinite(joint).any(axis=1)
            logs[fits] = joint[fits]
        return softmax(logs, axis=1) if len(logs) else logs

    def predict(self, X: Any, y: Any = None) -> np.ndarray:
        """Return the likeliest cluster of each source name or, with ``y``, of each pair."""
        return self.predict_proba(X, y).argmax(axis=1)

    def telling_units(self, n: int = 10) -> list[list[tuple[str, str]]]:
        """Return for each cluster the ``n`` units that most set it apart from the corpus.

        Units are ranked by their term in the Kullback-Leibler divergence between the two. Those
        with an empty side are left out.
        """
        check_is_fitted(self)
        check("n", n, integer(1))
        overall = self._counts / self._counts.sum()
        telling = []
        for counts in self._cluster_counts.astype(float):
            used = np.flatnonzero(
                counts * self._units.sources.lengths * self._units.targets.lengths
            )
            share = counts[used] / counts.sum()
            best = used[np.argsort(-share * np.log(share / overall[used]), kind="stable")[:n]]
            telling.append(self._unit_texts(best))
        return telling

    def _idle_settings(self) -> dict[str, str]:
        idle = super()._idle_settings()
        if self.base == "spelling":
            idle["sharing"] = "with the spelling base, clusters share nothing"
        if self.init == "random":
            idle["realign"] = "a random start gives up no units"
        return idle

    def _try_out(self, sources: list[str], targets: list[str]) -> None:
        super()._try_out(sources, targets)
        self.predict(sources)
        self.telling_units(1)

    def _input(self, corpus: Corpus) -> Corpus:
        """Keep an earlier aligner's units too, to start from."""
        pairs = corpus.unaligned()
        if not isinstance(corpus, Alignments) or self.init == "random":
            return pairs
        steps = corpus.source_steps, corpus.target_steps
        aligned = Alignments.of(pairs, *steps, np.zeros_like(corpus.starts))
        return replace(aligned, status=pairs.status)

    def _align_as_fitted(self, corpus: Corpus) -> Alignments:
        """Pairs that have no labels of their own take the names of their clusters."""
        found, n_named = super()._align_as_fitted(corpus), len(self._labels)
        if found.origin_ids is not None or not n_named:
            return found
        clusters = _labels_of(found)
        ids = np.where(clusters < n_named, clusters, UNKNOWN)
        return replace(found, origin_ids=ids, origins=Origins(self._labels, tuple(range(n_named))))

    def _begin(self, corpus: Corpus) -> None:
        super()._begin(corpus)
        self._sharing = self.sharing if self.base == "shared" else 0.0
        label_of = dict(zip(corpus.origins.numbers, corpus.origins.labels, strict=True))
        self._labels = tuple(map(label_of.get, range(len(corpus.origins))))

    def _run_chain(self, corpus: Corpus) -> Chain:
        chain = super()._run_chain(corpus)
        sampler = cast(ClusterSampler, chain.sampler)
        self.cluster_alpha_ = sampler.cluster_alpha
        self.n_clusters_trace_ = np.array(chain.n_clusters)
        if self.keep == "best":
            # A sample always has a few passing clusters, of pairs with new units. A vote does not.
            sampler.relabel(_commonest(np.array(chain.votes)))
        return self._realigned(corpus, sampler) if self.realign and self.init == "em" else chain

    def _realigned(self, corpus: Corpus, settled: ClusterSampler) -> Chain:
        """Sample the derivations afresh, in the clusters that a chain has settled on.

        Pairs that were free to move would drift, since their rare units say nothing of origin.
        """
        chain = self._start_chain(corpus, discount=False)
        sampler = cast(ClusterSampler, chain.sampler)
        sampler.relabel(settled.labels)
        sampler.hold(True)
        sampler.alpha = settled.alpha
        for _ in range(_REALIGNING_SWEEPS):
            sampler.sweep()
        return chain

    def _sampler(
        self,
        lattice: Lattice,
        derivations: Sequences,
        base: np.ndarray,
        restaurants: np.ndarray,
        corpus: Corpus,
        rng: np.random.Generator,
    ) -> ClusterSampler:
        alpha, cluster_alpha = (
            1.0 if isinstance(given, str) else given for given in (self.alpha, self.cluster_alpha)
        )
        start = Assignment(self._first_clusters(corpus, derivations, rng), derivations)
        return self._sampler_at(start, lattice, base, (alpha, cluster_alpha), corpus, rng)

    def _sampler_at(
        self,
        state: Assignment,
        lattice: Lattice,
        base: np.ndarray,
        concentrations: tuple[float, float],
        corpus: Corpus,
        rng: np.random.Generator,
    ) -> ClusterSampler:
        (alpha, cluster_alpha), seed = concentrations, int(rng.integers(2**63))
        of_units = lattice, state.derivations, base, alpha, seed
        sampler = ClusterSampler(
            *of_units, state.labels, cluster_alpha, self._sharing, corpus.times
        )
        sampler.hold(_known(corpus) != UNKNOWN)
        return sampler

    def _sweep(self, chain: Chain, corpus: Corpus, number: int) -> None:
        """Sweep, and at times try moves. They are greedy, so the later sweeps do without."""
        sampler = cast(ClusterSampler, chain.sampler)
        sampler.sweep()
        is_burning_in = min(_FIRST_MOVE, self.n_iter // 4) <= number <= self.n_iter // 2
        if not (self.split_merge and is_burning_in and number % _SWEEPS_BETWEEN_MOVES == 0):
            return
        states = [
            *islice(merges(sampler, chain.lattice, chain.base, len(corpus.origins)), _MERGES_TRIED),
            split(sampler, _known(corpus) != UNKNOWN, corpus.times, chain.rng),
        ]
        setting = chain.lattice, chain.base, (sampler.alpha, sampler.cluster_alpha), corpus
        rivals = [sampler, *(self._sampler_at(state, *setting, chain.rng) for state in states)]
        for rival in rivals * _TRIAL_SWEEPS:
            rival.sweep()
        chain.sampler = max(
            rivals, key=lambda rival: log_probability(rival, chain.base, self._sharing)
        )

    def _first_clusters(
        self, corpus: Corpus, derivations: Sequences, rng: np.random.Generator
    ) -> np.ndarray:
        """Deal the pairs at random, but for those whose origin is known or that resemble them."""
        if corpus.origin_ids is None:
            return rng.integers(self.n_initial_clusters, size=len(derivations))
        n_named = len(corpus.origins)
        labels = spread_origins(derivations, corpus.times, corpus.origin_ids, n_named)
        is_other = labels == n_named
        n_others = max(ceil(self.n_initial_clusters * is_other.mean()), 1)
        return labels + is_other * rng.integers(n_others, size=len(labels))

    def _after_sweep(self, chain: Chain) -> float:
        sampler = cast(ClusterSampler, chain.sampler)
        sizes = sampler.sizes[sampler.sizes > 0]
        if self.n_iter - len(chain.n_clusters) <= min(self.n_iter // 3 + 1, _MAX_VOTES):
            chain.votes.append(sampler.labels)
        chain.n_clusters.append(int((sizes >= _SIZEABLE).sum()))
        if self.cluster_alpha == "sample":
            sampler.cluster_alpha = resample_concentration(
                sampler.cluster_alpha, partial(log_partition, sizes), chain.rng
            )
        if self._sharing:
            super()._after_sweep(chain)
        elif self.alpha == "sample":
            evidence = unit_evidence(sampler, chain.base, self._sharing)
            sampler.alpha = resample_concentration(sampler.alpha, evidence, chain.rng)
        return log_probability(sampler, chain.base, self._sharing)

    def _final_alignments(self, corpus: Corpus, chain: Chain) -> Alignments:
        sampler, n_named = cast(ClusterSampler, chain.sampler), len(corpus.origins)
        sizes = np.append(sampler.sizes, np.zeros(n_named))
        lanes = _in_order(sizes, n_named)
        counts = sampler.cluster_counts(np.flatnonzero(sampler.counts)).T
        self._cluster_counts = np.pad(counts, [(0, n_named), (0, 0)])[lanes]
        self._log_priors = np.log(sizes[lanes].clip(_LEAST_SIZE) / sizes.sum())
        if self.keep == "sample":
            cluster_of = np.zeros(len(sizes), int)
            cluster_of[lanes] = np.arange(len(lanes))
            drawn = cluster_of[sampler.labels]
            alignments = alignments_of(corpus, chain.lattice, sampler.derivations, drawn)
        else:
            alignments = self._likeliest(corpus, chain.lattice)
        labels, used = _labels_of(alignments), alignments.usable
        self.labels_, self.n_clusters_ = labels[alignments.leading_pairs()], len(self._log_priors)
        names, n_symbols = corpus.sources.take(used), self._source_alphabet.size
        self._origins = OriginModel.learn(
            names, labels[used], corpus.times[used], n_symbols, n_origins=self.n_clusters_
        )
        return alignments

    def _likeliest(self, corpus: Corpus, lattice: Lattice) -> Alignments:
        """Give each pair its likeliest cluster, as `align` does, and drop any that gets no pair."""
        while True:
            alignments = self._in_clusters(corpus, lattice, _known(corpus))
            labels = _labels_of(alignments)
            order = _in_order(np.bincount(labels[labels >= 0]), len(corpus.origins))
            if np.array_equal(order, np.arange(len(self._log_priors))):
                return alignments
            self._cluster_counts = self._cluster_counts[order]
            self._log_priors = self._log_priors[order]

    def _mixture(self, lattice: Lattice) -> UnitMixture:
        found = self._units.find(Units.of(lattice))
        base = self._probabilities(lattice) if self._sharing else self._spelling.of_units(lattice)
        alpha = self._sharing or self._alpha
        tables = [
            predictive(np.append(counts, 0)[found], counts.sum(), base, alpha)
            for counts in self._cluster_counts.astype(float)
        ]
        return UnitMixture(self._log_priors, tables)

    def _log_likelihoods(self, lattice: Lattice) -> np.ndarray:
        return np.logaddexp.reduce(self._mixture(lattice).joint(lattice), axis=1)

    def _best_alignments(self, corpus: Corpus, lattice: Lattice) -> Alignments:
        return self._in_clusters(corpus, lattice, np.full(len(lattice), UNKNOWN))

    def _in_clusters(self, corpus: Corpus, lattice: Lattice, known: np.ndarray) -> Alignments:
        """Align each pair in its known cluster, or else in its likeliest."""
        mixture = self._mixture(lattice)
        labels = np.where(known == UNKNOWN, mixture.joint(lattice).argmax(axis=1), known)
        parts = [
            lattice.best_paths(np.log(table))[0].take(np.flatnonzero(labels == k))
            for k, table in enumerate(mixture.tables)
        ]
        derivations = Sequences.concatenate(parts).take(
            np.argsort(np.argsort(labels, kind="stable"))
        )
        return alignments_of(corpus, lattice, derivations, labels)

    def __sklearn_tags__(self) -> Tags:
        tags = super().__sklearn_tags__()
        tags.estimator_type = "clusterer"
        return tags


def _known(corpus: Corpus) -> np.ndarray:
    return np.full(len(corpus.rows), UNKNOWN) if corpus.origin_ids is None else corpus.origin_ids


def _in_order(sizes: np.ndarray, n_named: int) -> np.ndarray:
    """List the named clusters, and then the others that have pairs, from the largest down."""
    others = sizes[n_named:]
    by_size = np.argsort(-others, kind="stable")[: np.count_nonzero(others)]
    return np.append(np.arange(n_named), n_named + by_size)


def _labels_of(alignments: Alignments) -> np.ndarray:
    """Return each pair's cluster, or -1 if it could not be used."""
    alignments.require_usable()
    return np.where(alignments.status == USABLE, cast(np.ndarray, alignments.clusters), -1)


def _commonest(votes: np.ndarray) -> np.ndarray:
    """Return the commonest value in each column."""
    support = np.array([(votes == row).sum(axis=0) for row in votes])
    return votes[support.argmax(axis=0), np.arange(votes.shape[1])]
