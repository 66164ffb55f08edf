"""The dynamic programs over the paths of a weighted graph, for aligners and CRFs alike."""

from libc.math cimport INFINITY, exp, log
from libcpp.algorithm cimport fill, reverse

from .rng cimport uniform


cdef class Paths:
    """A workspace that only grows, for one graph at a time."""

    cdef int start(self, Graph graph) except -1 nogil:
        self.graph = graph
        if self.weight.size() < <size_t>graph.n_edges:
            self.weight.resize(graph.n_edges)
        if self.before.size() < <size_t>graph.n_nodes:
            self.before.resize(graph.n_nodes)
            self.after.resize(graph.n_nodes)
        return 0

    cdef double forward(self) noexcept nogil:
        """Return the log of the summed weight of all paths (Li et al. 2013, eq. 7).

        If the sum leaves the range of a double, the weights are rescaled in place.
        """
        cdef double total = self._sum()
        if 1e-200 < total < 1e200:
            return log(total)
        cdef double log_scale = self._rescale()
        return log_scale + log(self._sum())

    cdef double _sum(self) noexcept nogil:
        """before[head] = sum of before[tail] * weight over the edges into head."""
        cdef const Edge* edges = self.graph.edges
        cdef double* before = self.before.data()
        cdef Py_ssize_t e
        fill(before, before + self.graph.n_nodes, 0.0)
        before[0] = 1
        for e in range(self.graph.n_edges):
            before[edges[e].head] += before[edges[e].tail] * self.weight[e]
        return before[self.graph.n_nodes - 1]

    cdef double _rescale(self) noexcept nogil:
        """Scale all paths alike, so that the best one to each node weighs 1. Return the log scale.

        weight *= best[tail] / best[head], which cancels along a path but for its two ends.
        """
        cdef const Edge* edges = self.graph.edges
        cdef double* best = self.after.data()
        cdef Py_ssize_t e
        fill(best, best + self.graph.n_nodes, -INFINITY)
        best[0] = 0
        for e in range(self.graph.n_edges):
            self.weight[e] = best[edges[e].tail] + log(self.weight[e])
            best[edges[e].head] = max(best[edges[e].head], self.weight[e])
        for e in range(self.graph.n_edges):
            if self.weight[e] == -INFINITY:
                self.weight[e] = 0
            else:
                self.weight[e] = exp(self.weight[e] - best[edges[e].head])
        return best[self.graph.n_nodes - 1]

    cdef void posteriors(self) noexcept nogil:
        """After a `forward` that found a path, replace each weight by the edge's posterior.

        after[tail] = sum of weight * after[head] over the edges out of tail.
        """
        cdef const Edge* edges = self.graph.edges
        cdef double* after = self.after.data()
        cdef Py_ssize_t e, last = self.graph.n_nodes - 1
        cdef double onward
        fill(after, after + last, 0.0)
        after[last] = 1 / self.before[last]
        for e in reversed(range(self.graph.n_edges)):
            onward = self.weight[e] * after[edges[e].head]
            after[edges[e].tail] += onward
            self.weight[e] = self.before[edges[e].tail] * onward

    cdef int sample(self, uint64_t* rng) except -1 nogil:
        """After a `forward` that found a path, draw one in proportion to its weight.

        From the end: P(edge | head) = before[tail] * weight / before[head].
        """
        cdef const Edge* edges = self.graph.edges
        cdef Py_ssize_t e = self.graph.n_edges - 1, chosen = 0
        cdef int node = self.graph.n_nodes - 1
        cdef double rest, mass
        self.path.clear()
        while node:
            while edges[e].head > node:
                e -= 1
            rest = uniform(rng) * self.before[node]
            while e >= 0 and edges[e].head == node and rest >= 0:
                mass = self.before[edges[e].tail] * self.weight[e]
                if mass > 0:  # Rounding must never leave us on an impossible edge.
                    chosen, rest = e, rest - mass
                e -= 1
            self.path.push_back(edges[chosen].unit)
            node = edges[chosen].tail
        reverse(self.path.begin(), self.path.end())
        return 0

    cdef double viterbi(self) except? 1e300 nogil:
        """Find the best path and return its score. Here the weights are logs.

        best[head] = max of best[tail] + weight over the edges into head.
        """
        cdef const Edge* edges = self.graph.edges
        cdef double* best = self.before.data()
        cdef int node = self.graph.n_nodes - 1
        cdef Py_ssize_t e
        fill(best, best + self.graph.n_nodes, -INFINITY)
        best[0] = 0
        for e in range(self.graph.n_edges):
            self.weight[e] += best[edges[e].tail]
            best[edges[e].head] = max(best[edges[e].head], self.weight[e])
        self.path.clear()
        for e in reversed(range(self.graph.n_edges)):
            if edges[e].head == node and -INFINITY < self.weight[e] == best[node]:
                self.path.push_back(edges[e].unit)
                node = edges[e].tail
        reverse(self.path.begin(), self.path.end())
        return best[self.graph.n_nodes - 1]
