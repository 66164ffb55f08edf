"""The search, run over many names without the GIL."""

import numpy as np

from libc.math cimport INFINITY, exp, log
from libc.stdint cimport int32_t, int64_t, uint64_t
from libcpp.algorithm cimport reverse
from libcpp.vector cimport vector

from .beam cimport FORCED, STATES, STRINGS, Beam
from .inventory cimport unit_of
from .sequences cimport Collector, Sequences, copy_array, run_of
from .table cimport find

# A search that finds too few targets is run again, twice as wide.
cdef int MAX_ATTEMPTS = 5


cdef class Search(Beam):
    def nbest(self, Sequences names not None, size_t n, size_t spare=0):
        """Find the `n` best distinct targets of each name, and `spare` more if they come free.

        Returns, for each candidate, its name's index, its best derivation and its log score;
        and for each name, the log of the summed score of all the targets that were found.
        """
        cdef double[::1] totals = np.empty(len(names))
        cdef Collector derivations = Collector()
        cdef vector[int64_t] rows
        cdef vector[double] scores
        cdef Py_ssize_t row
        cdef size_t rank
        with nogil:
            for row in range(totals.shape[0]):
                self.read(run_of(names, row))
                self.find_targets(n)
                totals[row] = self.total()
                self.rank_finals(n + spare)
                for rank in range(self.ranking.size()):
                    rows.push_back(row)
                    scores.push_back(self.nodes[self.ranking[rank].second].score)
                    self.trace(self.ranking[rank].second, derivations)
        return (
            copy_array(rows.data(), rows.size(), np.int64),
            derivations.finish(),
            copy_array(scores.data(), scores.size(), np.float64),
            totals.base,
        )

    def score(self, names, rows, targets):
        """Return the log score of `targets[i]` for `names[rows[i]]`, or -inf if it has none."""
        return self.force(names, rows, targets, None)

    def derive(self, names, rows, targets):
        """Return the best derivation of each such target, empty if it has none, and its `score`."""
        cdef Collector derivations = Collector()
        scores = self.force(names, rows, targets, derivations)
        return derivations.finish(), scores

    cdef force(self, Sequences names, const int64_t[::1] rows, Sequences targets, Collector out):
        """Adjacent targets of one name share a run."""
        cdef Py_ssize_t i, start = 0, stop = 0, n = len(targets), n_names = len(names)
        if n != rows.shape[0]:
            raise ValueError("Each target needs the index of a name.")
        for i in range(n):
            if not 0 <= rows[i] < n_names:
                raise ValueError(f"There is no name {rows[i]} among {n_names}.")
        cdef double[::1] scores = np.full(n, -INFINITY)
        cdef vector[uint64_t] hashes = vector[uint64_t](n)
        cdef int32_t place
        with nogil:
            while start < n:
                self.read(run_of(names, rows[start]))
                while stop < n and rows[stop] == rows[start]:
                    hashes[stop] = self.forced.allow(run_of(targets, stop))
                    stop += 1
                self.run(FORCED, 2 * self.width + 8 * (stop - start))
                for i in range(start, stop):
                    place = find(self.merged, hashes[i])
                    if place >= 0:
                        scores[i] = self.nodes[self.finals + place].score
                    if out is not None:
                        self.trace(self.finals + place if place >= 0 else -1, out)
                start = stop
        return scores.base

    def log_partition(self, Sequences names not None):
        """Return the log of each name's summed score over all derivations."""
        cdef double[::1] totals = np.empty(len(names))
        cdef Py_ssize_t row
        with nogil:
            for row in range(totals.shape[0]):
                self.read(run_of(names, row))
                self.run(STATES, self.width)
                totals[row] = self.total()
        return totals.base

    cdef int find_targets(self, size_t n) except -1 nogil:
        cdef int width = max(self.width, <int>min(n, <size_t>1 << 20))
        cdef double margin = self.margin
        for _ in range(MAX_ATTEMPTS):
            self.run(STRINGS, width)
            if self.nodes.size() - self.finals >= n or not self.pruned:
                break
            width, self.margin = 2 * width, 2 * self.margin
        self.margin = margin
        return 0

    cdef double total(self) noexcept nogil:
        cdef double best = -INFINITY, mass = 0
        cdef size_t node
        for node in range(self.finals, self.nodes.size()):
            best = max(best, self.nodes[node].score)
        for node in range(self.finals, self.nodes.size()):
            mass += exp(self.nodes[node].score - best)
        return best + log(mass)

    cdef int trace(self, int32_t final, Collector out) except -1 nogil:
        """Collect the units that lead to a finished hypothesis; for -1, none."""
        cdef int32_t node = self.nodes[final].parent if final >= 0 else 0
        while node:
            out.values.push_back(unit_of(self.chart, self.nodes[node].option))
            node = self.nodes[node].parent
        reverse(out.values.begin() + out.offsets.back(), out.values.end())
        out.offsets.push_back(out.values.size())
        return 0
