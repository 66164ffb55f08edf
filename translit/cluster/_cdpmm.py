"""Clustering by origin and aligning, in one sampler."""

from dataclasses import dataclass
from functools import partial
from typing import Any, ClassVar, cast

import numpy as np
from scipy.special import gammaln
from sklearn.utils.validation import check_is_fitted

from translit._core import ClusterSampler, Lattice, Sequences
from translit._corpus import USABLE, Alignments, Corpus, OriginModel
from translit._registry import register
from translit._tools import BOOLEAN, POSITIVE, check, integer, param
from translit._training import (
    Units,
    alignments_of,
    log_evidence,
    predictive,
    resample_concentration,
)
from translit.alignment import BBAMAligner, Chain
from translit.text import as_names

_SIZEABLE = 10
_MAX_VOTES = 30
_REALIGNING_SWEEPS = 10


@register
@dataclass(eq=False, repr=False)
class CDPMMClusterer(BBAMAligner):
    """Cluster name pairs by origin while aligning them.

    This is the coupled Dirichlet process mixture of Li et al. (2013). Each sweep draws a pair's
    cluster and derivation together, and clusters are born and die freely. It stands wherever a
    :class:`BBAMAligner` does, and takes its parameters too.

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

    Attributes
    ----------
    labels_ : ndarray
        The cluster of each training row, from the largest down; -1 for a skipped row.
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

    saved_fields: ClassVar = {
        "sharing": "_sharing",
        "cluster_counts": "_cluster_counts",
        "log_priors": "_log_priors",
        "origins": "_origins",
    }
    _discounts_em = True

    def fit_predict(self, X: Any, y: Any = None, sample_weight: Any = None) -> np.ndarray:
        """Fit, and return ``labels_``."""
        return self.fit(X, y, sample_weight).labels_

    def predict_proba(self, X: Any) -> np.ndarray:
        """Return the probability of each cluster, a column, for each source name, a row."""
        check_is_fitted(self)
        names = self._source_alphabet.encode(self._source_alphabet.plain(as_names(X)))
        return np.exp(self._origins.log_posteriors(names))

    def predict(self, X: Any) -> np.ndarray:
        """Return the likeliest cluster of each source name."""
        return self.predict_proba(X).argmax(axis=1)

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

    def _run_chain(self, corpus: Corpus) -> Chain:
        self.n_clusters_trace_ = np.empty(0, int)
        chain = super()._run_chain(corpus)
        sampler = cast(ClusterSampler, chain.sampler)
        self.cluster_alpha_ = sampler.cluster_alpha
        if self.keep == "best":
            # A sample always has a few passing clusters, of pairs with new units. A vote does not.
            sampler.relabel(_commonest(np.array(chain.votes)))
        return self._realigned(corpus, sampler) if self.realign and self.init == "em" else chain

    def _realigned(self, corpus: Corpus, settled: ClusterSampler) -> Chain:
        """Sample the derivations afresh, in the clusters that a chain has settled on.

        Pairs that were free to move would drift, since their rare units say nothing of origin.
        """
        chain = self._start_chain(self._lattice(corpus), corpus.times, discount=False)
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
        times: np.ndarray,
        rng: np.random.Generator,
    ) -> ClusterSampler:
        alpha, cluster_alpha = (
            1.0 if isinstance(given, str) else given for given in (self.alpha, self.cluster_alpha)
        )
        self._sharing = self.sharing if self.base == "shared" else 0.0
        labels = rng.integers(self.n_initial_clusters, size=len(lattice))
        seed = int(rng.integers(2**63))
        return ClusterSampler(
            lattice, derivations, base, alpha, seed, labels, cluster_alpha, self._sharing, times
        )

    def _after_sweep(self, chain: Chain) -> float:
        sampler = cast(ClusterSampler, chain.sampler)
        sizes = sampler.sizes[sampler.sizes > 0]
        if self.n_iter - len(self.n_clusters_trace_) <= min(self.n_iter // 3 + 1, _MAX_VOTES):
            chain.votes.append(sampler.labels)
        self.n_clusters_trace_ = np.append(self.n_clusters_trace_, (sizes >= _SIZEABLE).sum())

        def log_partition(alpha: float) -> float:
            seating = gammaln(sizes).sum() + gammaln(alpha) - gammaln(sizes.sum() + alpha)
            return float(len(sizes) * np.log(alpha) + seating)

        if self.cluster_alpha == "sample":
            sampler.cluster_alpha = resample_concentration(
                sampler.cluster_alpha, log_partition, chain.rng
            )
        overall = sampler.counts
        used = np.flatnonzero(overall)
        by_cluster = sampler.cluster_counts(used).astype(float)
        rows, columns = np.nonzero(by_cluster)
        evidence = partial(log_evidence, by_cluster[rows, columns], totals=by_cluster.sum(axis=0))
        units = used[rows]
        if self._sharing:
            super()._after_sweep(chain)
            shared = predictive(overall[units], overall.sum(), chain.base[units], sampler.alpha)
            return log_partition(sampler.cluster_alpha) + evidence(shared, alpha=self._sharing)
        if self.alpha == "sample":
            sampler.alpha = resample_concentration(
                sampler.alpha, lambda alpha: evidence(chain.base[units], alpha=alpha), chain.rng
            )
        return log_partition(sampler.cluster_alpha) + evidence(
            chain.base[units], alpha=sampler.alpha
        )

    def _final_alignments(self, corpus: Corpus, chain: Chain) -> Alignments:
        sampler = cast(ClusterSampler, chain.sampler)
        lanes = _by_size(sampler.sizes)
        self._cluster_counts = sampler.cluster_counts(np.flatnonzero(sampler.counts)).T[lanes]
        self._log_priors = np.log(sampler.sizes[lanes] / sampler.sizes.sum())
        if self.keep == "sample":
            ranks = np.argsort(np.argsort(-sampler.sizes, kind="stable"))
            drawn = ranks[sampler.labels]
            alignments = alignments_of(corpus, chain.lattice, sampler.derivations, drawn)
        else:
            alignments = self._likeliest(corpus, chain.lattice)
        labels, used = _labels_of(alignments), alignments.usable
        self.labels_, self.n_clusters_ = labels[alignments.leading_pairs()], len(self._log_priors)
        self._origins = OriginModel.learn(
            corpus.sources.take(used), labels[used], corpus.times[used], self._source_alphabet.size
        )
        return alignments

    def _likeliest(self, corpus: Corpus, lattice: Lattice) -> Alignments:
        """Give each pair its likeliest cluster, as `align` does, and drop any that gets no pair."""
        while True:
            alignments = self._best_alignments(corpus, lattice)
            labels = _labels_of(alignments)
            order = _by_size(np.bincount(labels[labels >= 0]))
            if np.array_equal(order, np.arange(len(self._log_priors))):
                return alignments
            self._cluster_counts = self._cluster_counts[order]
            self._log_priors = self._log_priors[order]

    def _tables(self, lattice: Lattice) -> list[np.ndarray]:
        """Return each cluster's probability for the units of a lattice."""
        found = self._units.find(Units.of(lattice))
        base = self._probabilities(lattice) if self._sharing else self._spelling.of_units(lattice)
        return [
            predictive(
                np.append(counts, 0)[found], counts.sum(), base, self._sharing or self._alpha
            )
            for counts in self._cluster_counts.astype(float)
        ]

    def _joint(self, lattice: Lattice, tables: list[np.ndarray]) -> np.ndarray:
        """Return log P(cluster, pair), with a row for each pair."""
        return np.column_stack([*map(lattice.log_probabilities, tables)]) + self._log_priors

    def _log_likelihoods(self, lattice: Lattice) -> np.ndarray:
        return np.logaddexp.reduce(self._joint(lattice, self._tables(lattice)), axis=1)

    def _best_alignments(self, corpus: Corpus, lattice: Lattice) -> Alignments:
        tables = self._tables(lattice)
        labels = self._joint(lattice, tables).argmax(axis=1)
        parts = [
            lattice.best_paths(np.log(table))[0].take(np.flatnonzero(labels == k))
            for k, table in enumerate(tables)
        ]
        derivations = Sequences.concatenate(parts).take(
            np.argsort(np.argsort(labels, kind="stable"))
        )
        return alignments_of(corpus, lattice, derivations, labels)


def _by_size(sizes: np.ndarray) -> np.ndarray:
    """List the clusters that have pairs, from the largest down."""
    return np.argsort(-sizes, kind="stable")[: np.count_nonzero(sizes)]


def _labels_of(alignments: Alignments) -> np.ndarray:
    """Return each pair's cluster, or -1 if it could not be used."""
    alignments.require_usable()
    return np.where(alignments.status == USABLE, cast(np.ndarray, alignments.clusters), -1)


def _commonest(votes: np.ndarray) -> np.ndarray:
    """Return the commonest value in each column."""
    support = np.array([(votes == row).sum(axis=0) for row in votes])
    return votes[support.argmax(axis=0), np.arange(votes.shape[1])]
