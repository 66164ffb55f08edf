"""The alignment lattice: every way to cut each pair into units, indexed once."""

import numpy as np

from libc.math cimport INFINITY
from libcpp.algorithm cimport partial_sort, reverse
from libcpp.utility cimport pair as Both

from .sequences cimport Collector, copy_array

PLACE = np.dtype([
    ("source_start", "i4"), ("target_start", "i4"),
    ("source_length", "u1"), ("target_length", "u1"), ("kind", "u1"),
])


# The best paths to a node, each as (-score, (its last edge, its rank at that edge's tail)).
ctypedef Both[double, Both[int32_t, int32_t]] Entry


cdef list in_blocks(work, Py_ssize_t n_pairs, int n_threads):
    """Call work(start, stop) for a block of the pairs on each thread."""
    if n_threads < 2:
        return [work(0, n_pairs)]
    from concurrent.futures import ThreadPoolExecutor  # Answering a name must not wait for it.

    bounds = [n_pairs * k // n_threads for k in range(n_threads + 1)]
    with ThreadPoolExecutor(n_threads) as pool:
        return list(pool.map(work, bounds, bounds[1:]))


cdef int trim(vector[Edge]& edges, int last, vector[int32_t]& scratch) except -1 nogil:
    """Keep the edges on a path from node 0 to `last`, and number their nodes without gaps."""
    cdef int32_t reached = 1, useful = 2, n_nodes = 1
    cdef size_t e, kept = 0
    cdef Edge edge
    scratch.assign(2 * (last + 1), 0)
    cdef int32_t* mark = scratch.data()
    cdef int32_t* number = mark + last + 1
    mark[0] = reached
    for e in range(edges.size()):
        mark[edges[e].head] |= mark[edges[e].tail]
    mark[last] |= useful
    for e in reversed(range(edges.size())):
        mark[edges[e].tail] |= mark[edges[e].head] & useful
    for e in range(edges.size()):
        edge = edges[e]
        if mark[edge.tail] & reached and mark[edge.head] & useful:
            if not number[edge.head]:
                number[edge.head] = n_nodes
                n_nodes += 1
            edges[kept] = Edge(number[edge.tail], number[edge.head], edge.unit)
            kept += 1
    edges.resize(kept)
    return 0


cdef class Lattice:
    """The derivations of many pairs. `build_lattice` makes one."""

    def __cinit__(self, Sequences sources not None, Sequences targets not None):
        self.sources, self.targets = sources, targets
        self.first.push_back(0)

    def __len__(self):
        return self.first.size() - 1

    @property
    def n_edges(self):
        return self.edges.size()

    @property
    def n_units(self):
        return self.places.size()

    @property
    def units(self):
        """A record for each unit: its kind, and where its two chunks can be read."""
        return copy_array(self.places.data(), self.places.size(), PLACE)

    cdef const double[::1] per_unit(self, values):
        cdef const double[::1] array = np.ascontiguousarray(values, np.float64)
        if array.shape[0] != self.n_units:
            raise ValueError(f"Expected {self.n_units} values, one for each unit.")
        return array

    cdef int weigh(self, Py_ssize_t pair, const double* of_unit, Paths paths) except -1 nogil:
        """Start `paths` on a pair, with each edge weighing what its unit does."""
        cdef Graph graph = graph_of(self, pair)
        cdef Py_ssize_t e
        paths.start(graph)
        for e in range(graph.n_edges):
            paths.weight[e] = of_unit[graph.edges[e].unit]
        return 0

    cdef int append(self, Lattice later, const int32_t* ids) except -1 nogil:
        """Add the pairs of another lattice, whose unit u is `ids[u]` here."""
        cdef size_t pair, n_before = self.edges.size()
        cdef Edge edge
        self.edges.reserve(n_before + later.edges.size())
        for edge in later.edges:
            self.edges.push_back(Edge(edge.tail, edge.head, ids[edge.unit]))
        for pair in range(1, later.first.size()):
            self.first.push_back(n_before + later.first[pair])
        return 0

    def log_probabilities(self, probabilities):
        """Return each pair's log-probability, summed over its derivations."""
        cdef const double[::1] of_unit = self.per_unit(probabilities)
        cdef double[::1] out = np.empty(len(self))
        cdef Paths paths = Paths()
        cdef Py_ssize_t pair
        with nogil:
            for pair in range(out.shape[0]):
                self.weigh(pair, &of_unit[0], paths)
                out[pair] = paths.forward()
        return out.base

    def expected_counts(self, probabilities, weights=None, slice pairs=slice(None)):
        """Return each unit's expected count over `pairs`, and their log-probabilities.

        A pair counts `weights[pair]` times.
        """
        cdef const double[::1] of_unit = self.per_unit(probabilities)
        cdef const double[::1] times = np.ones(len(self)) * (1 if weights is None else weights)
        cdef Py_ssize_t start, stop, pair, e
        start, stop, _ = pairs.indices(min(len(self), times.shape[0]))
        cdef double[::1] counts = np.zeros(self.n_units), out = np.empty(stop - start)
        cdef Paths paths = Paths()
        with nogil:
            for pair in range(start, stop):
                self.weigh(pair, &of_unit[0], paths)
                out[pair - start] = paths.forward()
                if out[pair - start] > -INFINITY:
                    paths.posteriors()
                    for e in range(paths.graph.n_edges):
                        counts[paths.graph.edges[e].unit] += times[pair] * paths.weight[e]
        return counts.base, out.base

    def best_paths(self, log_probabilities):
        """Return each pair's best derivation, empty if it has none, and its log-probability."""
        cdef const double[::1] of_unit = self.per_unit(log_probabilities)
        cdef double[::1] scores = np.empty(len(self))
        cdef Collector out = Collector()
        cdef Paths paths = Paths()
        cdef Py_ssize_t pair
        with nogil:
            for pair in range(scores.shape[0]):
                self.weigh(pair, &of_unit[0], paths)
                scores[pair] = paths.viterbi()
                out.values.insert(out.values.end(), paths.path.begin(), paths.path.end())
                out.offsets.push_back(out.values.size())
        return out.finish(), scores.base

    def nbest_paths(self, log_probabilities, size_t n):
        """Return each pair's `n` best derivations, best first, and before them whose each is.

        best[head] = the n highest of best[tail][rank] + weight over the edges into head.
        """
        cdef const double[::1] of_unit = self.per_unit(log_probabilities)
        cdef Collector out = Collector()
        cdef vector[int64_t] owners
        cdef vector[vector[Entry]] best
        cdef vector[Entry]* heads
        cdef Graph graph
        cdef Edge edge
        cdef Entry entry
        cdef Py_ssize_t pair, e, n_pairs = len(self)
        cdef size_t rank
        with nogil:
            for pair in range(n_pairs):
                graph = graph_of(self, pair)
                best.clear()
                best.resize(graph.n_nodes)
                entry.first, entry.second.first = 0, -1
                best[0].push_back(entry)
                for e in range(graph.n_edges):
                    edge, entry.second.first = graph.edges[e], e
                    heads = &best[edge.head]
                    for rank in range(best[edge.tail].size()):
                        entry.first = best[edge.tail][rank].first - of_unit[edge.unit]
                        entry.second.second = rank
                        if entry.first < INFINITY:
                            heads.push_back(entry)
                    rank = min(n, heads.size())
                    partial_sort(heads.begin(), heads.begin() + rank, heads.end())
                    heads.resize(rank)
                for entry in best.back():
                    while entry.second.first >= 0:
                        edge = graph.edges[entry.second.first]
                        out.values.push_back(edge.unit)
                        entry = best[edge.tail][entry.second.second]
                    reverse(out.values.begin() + out.offsets.back(), out.values.end())
                    out.offsets.push_back(out.values.size())
                    owners.push_back(pair)
        return copy_array(owners.data(), owners.size(), np.int64), out.finish()

    def pruned(self, probabilities, double threshold, int n_threads=1):
        """Return the lattice without edges of posterior under `threshold`, and the units it keeps.

        Units are numbered as they appear, which puts the common ones together in memory.
        """
        cdef const double[::1] of_unit = self.per_unit(probabilities)
        cdef Lattice block, out = Lattice(self.sources, self.targets)
        cdef vector[int32_t] new_id = vector[int32_t](self.n_units, -1), old_id
        cdef Edge edge

        def prune(start, stop):
            return self.likely_edges(of_unit, threshold, start, stop)

        for block in in_blocks(prune, len(self), n_threads):
            with nogil:
                for edge in block.edges:
                    if new_id[edge.unit] < 0:
                        new_id[edge.unit] = old_id.size()
                        old_id.push_back(edge.unit)
                        out.places.push_back(self.places[edge.unit])
                out.append(block, new_id.data())
        return out, copy_array(old_id.data(), old_id.size(), np.int32)

    cdef Lattice likely_edges(
        self, const double[::1] of_unit, double threshold, Py_ssize_t start, Py_ssize_t stop
    ):
        """Return the edges that some pairs keep, with their units still numbered as here."""
        cdef Lattice out = Lattice(self.sources, self.targets)
        cdef vector[int32_t] scratch
        cdef vector[Edge] kept
        cdef Paths paths = Paths()
        cdef Py_ssize_t pair, e
        with nogil:
            for pair in range(start, stop):
                self.weigh(pair, &of_unit[0], paths)
                kept.clear()
                if paths.forward() > -INFINITY:
                    paths.posteriors()
                    for e in range(paths.graph.n_edges):
                        if paths.weight[e] >= threshold:
                            kept.push_back(paths.graph.edges[e])
                    trim(kept, paths.graph.n_nodes - 1, scratch)
                if kept.empty():  # Pruning must not cost a pair its last path.
                    kept.assign(paths.graph.edges, paths.graph.edges + paths.graph.n_edges)
                out.edges.insert(out.edges.end(), kept.begin(), kept.end())
                out.first.push_back(out.edges.size())
        return out
