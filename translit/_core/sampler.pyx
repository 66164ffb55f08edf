"""Blocked Gibbs sampling of derivations, and of clusters with them (Li et al. 2013, §2)."""

import numpy as np

from libc.math cimport INFINITY
from libc.stdint cimport int32_t, int64_t, uint8_t, uint64_t
from libcpp.algorithm cimport copy
from libcpp.vector cimport vector

from . cimport simd
from .lattice cimport Lattice, graph_of
from .paths cimport Edge, Graph, Paths
from .rng cimport uniform
from .sequences cimport Collector, Run, Sequences, checked_counts, copy_array, run_of


cdef double GRID = 1 << 20


cdef struct Tally:
    double base
    double count
    int32_t restaurant


cdef class Sampler:
    """A Chinese restaurant process over units: P(u) = (N(u) + alpha G0(u)) / (N + alpha).

    `base` is G0 and `derivations` the start. Units with different `restaurants` are drawn from
    separate processes. The units of pair p add `times[p]` to the counts that the others see.
    """

    cdef public double alpha
    cdef Lattice lattice
    cdef Paths paths
    cdef uint64_t rng
    cdef vector[Tally] tallies
    cdef double[256] totals
    cdef const double[::1] times
    # Pair p's derivation is the `lengths[p]` units from `units[first[p]]` on.
    cdef vector[int32_t] units, lengths, cluster_of
    cdef vector[int64_t] first

    def __init__(self, Lattice lattice not None, Sequences derivations not None, base, alpha,
                 seed, restaurants=0, times=None):
        # On this grid, adding and taking away is exact, so that no count drifts from 0.
        self.times = np.ceil(checked_counts(times, len(lattice)) * GRID) / GRID
        cdef const double[::1] g0 = lattice.per_unit(base)
        cdef const uint8_t[::1] restaurant = np.full(lattice.n_units, restaurants, np.uint8)
        if len(derivations) != len(lattice) or derivations.bound > lattice.n_units:
            raise ValueError("Expected a derivation for each pair of the lattice.")
        if not (alpha > 0 and np.all(np.asarray(g0) >= 0)) or self.lattice is not None:
            raise ValueError("A sampler is set up once, with a positive alpha and base.")
        self.lattice, self.paths, self.alpha, self.rng = lattice, Paths(), alpha, seed
        cdef Py_ssize_t unit, pair
        for unit in range(g0.shape[0]):
            self.tallies.push_back(Tally(g0[unit], 0, restaurant[unit]))
        self.cluster_of.resize(len(lattice))
        cdef Run path
        for pair in range(len(lattice)):
            path = run_of(derivations, pair)
            self.first.push_back(self.units.size())
            self.lengths.push_back(path.length)
            self.units.insert(self.units.end(), path.at, path.at + path.length)
            self.units.resize(self.units.size() + graph_of(lattice, pair).n_nodes)
            self.seat(pair, +1)

    @property
    def counts(self):
        """How often each unit is in use."""
        cdef double[::1] counts = np.empty(self.tallies.size())
        cdef Py_ssize_t unit
        for unit in range(counts.shape[0]):
            counts[unit] = self.tallies[unit].count
        return counts.base

    @property
    def derivations(self):
        cdef Collector out = Collector()
        cdef size_t pair
        cdef Run path
        for pair in range(self.first.size()):
            path = self.derivation(pair)
            out.values.insert(out.values.end(), path.at, path.at + path.length)
            out.offsets.push_back(out.values.size())
        return out.finish()

    def sweep(self):
        """Resample every pair once."""
        cdef size_t pair
        with nogil:
            for pair in range(self.first.size()):
                if self.lengths[pair]:
                    self.seat(pair, -1)
                    self.resample(pair)
                    self.seat(pair, +1)

    cdef int resample(self, Py_ssize_t pair) except -1 nogil:
        """Propose by forward filtering and backward sampling; accept by Metropolis-Hastings."""
        cdef Graph graph = graph_of(self.lattice, pair)
        self.paths.start(graph)
        cdef int32_t unit, cluster = self.choose_cluster(pair)
        cdef Py_ssize_t e
        for e in range(graph.n_edges):
            unit = graph.edges[e].unit
            self.paths.weight[e] = self.mass(cluster, unit) / self.total(cluster, unit)
        if not self.paths.forward() > -INFINITY:
            return 0
        self.paths.sample(&self.rng)
        cdef Run proposal = Run(self.paths.path.data(), self.paths.path.size())
        cdef double current = self.correction(self.cluster_of[pair], self.derivation(pair))
        if uniform(&self.rng) * current <= self.correction(cluster, proposal):
            copy(proposal.at, proposal.at + proposal.length, &self.units[self.first[pair]])
            self.lengths[pair], self.cluster_of[pair] = proposal.length, cluster
        return 0

    cdef double correction(self, int32_t cluster, Run path) noexcept nogil:
        """Return a derivation's true probability over its proposal probability.

        The lattice holds the counts still, whereas each unit drawn adds to them.
        """
        cdef double ratio = 1
        cdef int i, k, same_unit, same_restaurant
        for i in range(1, path.length):
            same_unit = same_restaurant = 0
            for k in range(i):
                same_unit += path.at[k] == path.at[i]
                same_restaurant += (
                    self.tallies[path.at[k]].restaurant == self.tallies[path.at[i]].restaurant
                )
            if same_unit:
                ratio *= 1 + same_unit / self.mass(cluster, path.at[i])
            ratio /= 1 + same_restaurant / self.total(cluster, path.at[i])
        return ratio

    cdef inline Run derivation(self, Py_ssize_t pair) noexcept nogil:
        return Run(self.units.data() + self.first[pair], self.lengths[pair])

    # The hooks that a mixture overrides. P(unit | cluster) = mass / total.

    cdef int32_t choose_cluster(self, Py_ssize_t pair) except -1 nogil:
        return 0

    cdef double mass(self, int32_t cluster, int32_t unit) noexcept nogil:
        return self.tallies[unit].count + self.alpha * self.tallies[unit].base

    cdef double total(self, int32_t cluster, int32_t unit) noexcept nogil:
        return self.totals[self.tallies[unit].restaurant] + self.alpha

    cdef void seat(self, Py_ssize_t pair, int change) noexcept nogil:
        """Add a pair's derivation to the counts, or with a change of -1 take it out."""
        cdef Run path = self.derivation(pair)
        cdef int i
        for i in range(path.length):
            self.tallies[path.at[i]].count += change * self.times[pair]
            self.totals[self.tallies[path.at[i]].restaurant] += change * self.times[pair]


cdef class ClusterSampler(Sampler):
    """A Dirichlet process mixture of such processes, which starts from `labels`.

    With `sharing` at 0, each cluster has concentration alpha and base G0. Otherwise `sharing`
    is its concentration, and its base is the process over the whole corpus. A pair that `hold`
    has masked stays in its cluster.
    """

    cdef public double cluster_alpha
    cdef const uint8_t[::1] is_held
    cdef double sharing
    # Clusters are vector lanes. A lane with no pairs is free, and one of them is the new cluster.
    cdef int width
    cdef vector[float] lane_counts  # At [unit * width + cluster].
    cdef vector[double] lane_sizes, lane_totals, inverse, lane_mass, odds

    def __init__(self, lattice, derivations, base, alpha, seed, labels, cluster_alpha, sharing,
                 times=None):
        Sampler.__init__(self, lattice, derivations, base, alpha, seed, times=times)
        self.cluster_alpha, self.sharing = cluster_alpha, sharing
        self.relabel(labels)
        self.hold(False)

    @property
    def labels(self):
        return copy_array(self.cluster_of.data(), self.cluster_of.size(), np.int32)

    @property
    def sizes(self):
        """The number of pairs in each cluster. Numbers that are not in use have 0."""
        return copy_array(self.lane_sizes.data(), self.width, np.float64)

    def cluster_counts(self, units):
        """Return how often each of `units`, a row, is used in each cluster, a column."""
        cdef const int64_t[::1] chosen = np.arange(self.tallies.size())[units]
        cdef float[:, ::1] out = np.empty((chosen.shape[0], self.width), np.float32)
        cdef Py_ssize_t i, k
        for i in range(chosen.shape[0]):
            for k in range(self.width):
                out[i, k] = self.lane_counts[chosen[i] * self.width + k]
        return out.base

    def hold(self, mask):
        """Keep the masked pairs in their clusters, so that only their derivations are drawn."""
        self.is_held = np.full(len(self.lattice), mask, np.uint8)

    def relabel(self, labels):
        """Move all pairs to the given clusters, numbered from 0."""
        if len(labels) != len(self.lattice) or not 0 <= np.min(labels) <= np.max(labels) < 1 << 20:
            raise ValueError("Expected a cluster for each pair of the lattice.")
        cdef size_t pair
        self.cluster_of = labels.tolist()
        self.width = 0
        self.lane_sizes.clear()
        self.lane_totals.clear()
        self.widen(np.max(labels) + 2)
        for pair in range(self.first.size()):
            if self.lengths[pair]:
                self.seat_in_lane(pair, +1)

    cdef int widen(self, int n_clusters) except -1 nogil:
        cdef int width = (n_clusters + simd.LANES - 1) // simd.LANES * simd.LANES
        cdef vector[float] old
        cdef size_t unit
        old.swap(self.lane_counts)
        self.lane_counts.resize(self.tallies.size() * width)
        for unit in range(self.tallies.size()):
            copy(
                old.data() + unit * self.width, old.data() + (unit + 1) * self.width,
                &self.lane_counts[unit * width],
            )
        self.width = width
        self.lane_sizes.resize(width)
        self.lane_totals.resize(width)
        self.inverse.resize(width)
        self.odds.resize(width)
        return 0

    cdef int32_t choose_cluster(self, Py_ssize_t pair) except -1 nogil:
        """Draw k in proportion to n_k f(pair | k), or a new one to cluster_alpha f(pair | base)."""
        if self.is_held[pair]:
            return self.cluster_of[pair]
        cdef int k, free = 0
        while free < self.width and self.lane_sizes[free]:
            free += 1
        if free == self.width:
            self.widen(self.width + 1)
        cdef const double* likelihood = self.forward_lanes()
        cdef double total = 0
        for k in range(self.width):
            total += (self.cluster_alpha if k == free else self.lane_sizes[k]) * likelihood[k]
            self.odds[k] = total
        cdef double draw = uniform(&self.rng) * total
        for k in range(self.width):
            if draw < self.odds[k]:
                return k
        return self.cluster_of[pair]  # The likelihoods left the range of a double.

    cdef const double* forward_lanes(self) except NULL nogil:
        """Return the current pair's likelihood under every cluster, up to one common factor."""
        cdef Graph graph = self.paths.graph
        cdef Py_ssize_t e, k, width = self.width
        cdef Edge edge
        # A pass under the corpus-wide process finds the scale that keeps long pairs in range.
        for e in range(graph.n_edges):
            self.paths.weight[e] = self.overall(graph.edges[e].unit)
        self.paths.forward()
        for k in range(width):
            self.inverse[k] = 1 / self.total(k, 0)
        self.lane_mass.assign(graph.n_nodes * width, 0)
        for k in range(width):
            self.lane_mass[k] = 1
        for e in range(graph.n_edges):
            edge = graph.edges[e]
            simd.relax_lanes(
                simd.instructions, &self.lane_mass[edge.head * width],
                &self.lane_mass[edge.tail * width], &self.lane_counts[edge.unit * width],
                self.inverse.data(), self.prior_mass(edge.unit),
                self.paths.weight[e] / self.overall(edge.unit), width,
            )
        return &self.lane_mass[(graph.n_nodes - 1) * width]

    cdef inline double overall(self, int32_t unit) noexcept nogil:
        return Sampler.mass(self, 0, unit) / Sampler.total(self, 0, unit)

    cdef inline double prior_mass(self, int32_t unit) noexcept nogil:
        if self.sharing:
            return self.sharing * self.overall(unit)
        return self.alpha * self.tallies[unit].base

    cdef double mass(self, int32_t cluster, int32_t unit) noexcept nogil:
        return self.lane_counts[<size_t>unit * self.width + cluster] + self.prior_mass(unit)

    cdef double total(self, int32_t cluster, int32_t unit) noexcept nogil:
        return self.lane_totals[cluster] + (self.sharing if self.sharing else self.alpha)

    cdef void seat(self, Py_ssize_t pair, int change) noexcept nogil:
        Sampler.seat(self, pair, change)
        if self.width:
            self.seat_in_lane(pair, change)

    cdef void seat_in_lane(self, Py_ssize_t pair, int change) noexcept nogil:
        cdef Run path = self.derivation(pair)
        cdef int i, cluster = self.cluster_of[pair]
        cdef double amount = change * self.times[pair]
        cdef float* count
        for i in range(path.length):
            count = &self.lane_counts[<size_t>path.at[i] * self.width + cluster]
            count[0] = max(count[0] + amount, 0.0)  # Single precision rounds fractions.
        self.lane_totals[cluster] += amount * path.length
        self.lane_sizes[cluster] += amount
