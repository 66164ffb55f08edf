"""Training a CRF: the gradient of the likelihood, and n-best MIRA."""

import numpy as np

from libc.math cimport exp
from libc.stdint cimport int32_t, int64_t, uint32_t, uint64_t
from libcpp.vector cimport vector

from .beam cimport FORCED, STATES, STRINGS, Arc, Beam
from .crf cimport CONTEXT, HISTORY, MAX_TEMPLATES, Crf
from .inventory cimport Span, unit_of
from .sequences cimport Sequences, checked_counts, run_of
from .table cimport HashTable, add, find, mix


cdef class Trainer:
    """Changes a CRF's weights in place. A pair that the inventory cannot spell is passed over.

    The loss of pair p counts `times[p]` times, and its origin is `origins[p]`.
    """

    def __cinit__(self, Crf crf not None, Sequences sources not None, Sequences targets not None,
                  int width, double margin, times=None, origins=0):
        if len(sources) != len(targets):
            raise ValueError("Expected a target for each source.")
        self.crf, self.weights, self.sources, self.targets = crf, crf.weights, sources, targets
        self.times = checked_counts(times, len(sources))
        self.origins = np.full(len(sources), origins, np.uint32)
        self.beam, self.places = Beam(crf, width, margin=margin), HashTable()

    def gradient(self, pairs):
        """Return the log-likelihood of `pairs`, and its gradient."""
        cdef const int64_t[::1] chosen = self.checked(pairs)
        cdef double[::1] gradient = np.zeros(self.weights.shape[0])
        cdef double total = 0
        cdef Py_ssize_t i
        cdef Entry entry
        with nogil:
            for i in range(chosen.shape[0]):
                total += self.times[chosen[i]] * self.pair_gradient(chosen[i], 0)
                for entry in self.entries:
                    gradient[entry.index] += entry.value
        return total, gradient.base

    def mira(self, pairs, float[::1] lag not None, int64_t step, int n_best, double max_step):
        """Make the smallest change that puts each reference a margin of 1 above its n best rivals.

        `lag` collects each change times its step number, so that weights - lag / steps is the
        average of all weights so far. Returns the number of pairs that needed a change.
        """
        cdef const int64_t[::1] chosen = self.checked(pairs, lag)
        cdef vector[vector[Entry]] differences
        cdef vector[double] needed, sizes
        cdef Py_ssize_t i, n_changed = 0
        cdef size_t r
        cdef Entry entry
        self.beam.sums = False
        with nogil:
            for i in range(chosen.shape[0]):
                self.find_rivals(chosen[i], n_best, differences, needed)
                n_changed += self.hildreth(
                    differences, needed, max_step * self.times[chosen[i]], sizes
                )
                for r in range(differences.size()):
                    for entry in differences[r]:
                        lag[entry.index] += (step + i) * sizes[r] * entry.value
        self.beam.sums = True
        return n_changed

    cdef checked(self, pairs, per_weight=None):
        if per_weight is not None and len(per_weight) != self.weights.shape[0]:
            raise ValueError("Expected a value for each weight.")
        pairs = np.ascontiguousarray(pairs, np.int64)
        if len(pairs) and not 0 <= pairs.min() <= pairs.max() < len(self.sources):
            raise IndexError("There is no such pair.")
        return pairs

    cdef int32_t force(self, Py_ssize_t pair) except -2 nogil:
        """Search a pair's own derivations. Return their final hypothesis, or -1."""
        self.beam.chart.origin = self.origins[pair]
        self.beam.read(run_of(self.sources, pair))
        cdef uint64_t target = self.beam.forced.allow(run_of(self.targets, pair))
        self.beam.run(FORCED, 2 * self.beam.width)
        cdef int32_t place = find(self.beam.merged, target)
        return self.beam.finals + place if place >= 0 else -1

    cdef double pair_gradient(self, Py_ssize_t pair, double negligible) except? 1e300 nogil:
        """Leave in `entries` the pair's part of the gradient, and return log P(target | source).

        gradient = times * (E[features | source, target] - E[features | source]).
        """
        cdef int32_t final = self.force(pair)
        self.clear()
        if final < 0:
            return 0
        cdef double reference = self.beam.nodes[final].score
        self.credit_posteriors(final, +1, negligible)
        self.beam.run(STATES, self.beam.width)
        if <size_t>self.beam.finals == self.beam.nodes.size():
            return 0
        self.credit_posteriors(self.beam.finals, -1, negligible)
        self.list_entries(negligible, self.times[pair])
        return reference - self.beam.nodes[self.beam.finals].score

    cdef int credit_posteriors(self, int32_t final, double sign, double negligible) except -1 nogil:
        """Credit each arc with its posterior: its share of its head, times the head's posterior."""
        cdef Py_ssize_t a
        cdef Arc arc
        cdef double posterior
        self.flow.assign(self.beam.nodes.size(), 0)
        self.flow[final] = 1
        for a in reversed(range(<Py_ssize_t>self.beam.arcs.size())):
            arc = self.beam.arcs[a]
            if self.flow[arc.head] > negligible / 8:
                posterior = self.flow[arc.head] * exp(arc.score - self.beam.nodes[arc.head].score)
                self.flow[arc.tail] += posterior
                if arc.option >= 0:
                    self.credit(self.beam.nodes[arc.tail].state, arc.option, sign * posterior)
        return 0

    cdef int credit_path(self, int32_t final, double sign) except -1 nogil:
        cdef int32_t parent, node = self.beam.nodes[final].parent
        while node:
            parent = self.beam.nodes[node].parent
            self.credit(self.beam.nodes[parent].state, self.beam.nodes[node].option, sign)
            node = parent
        return 0

    cdef int clear(self) except -1 nogil:
        self.places.reset(60)
        self.credits.clear()
        self.entries.clear()
        self.option_credits.assign(self.beam.chart.span_of.size(), 0)
        return 0

    cdef inline int credit(self, uint64_t state, int32_t option, double amount) except -1 nogil:
        cdef size_t place = add(self.places, mix(state) + option)
        if place == self.credits.size():
            self.credits.push_back(Credit(state, option, 0))
        self.credits[place].amount += amount
        self.option_credits[option] += amount
        return 0

    cdef int list_entries(self, double negligible, double scale) except -1 nogil:
        """Pass the credits on to the weights that score them."""
        cdef uint32_t[MAX_TEMPLATES] rows
        cdef int32_t option, span
        cdef Credit credit
        for option in range(<int32_t>self.option_credits.size()):
            if abs(self.option_credits[option]) > negligible:
                span = self.beam.chart.span_of[option]
                self.list_rows(
                    self.beam.chart.rows.data() + span * self.crf.groups[HISTORY], CONTEXT, option,
                    scale * self.option_credits[option],
                )
        for credit in self.credits:
            if abs(credit.amount) > negligible:
                span = self.beam.chart.span_of[credit.option]
                self.crf.history_rows(self.beam.chart, credit.state, span, rows)
                self.list_rows(rows, HISTORY, credit.option, scale * credit.amount)
        return 0

    cdef int list_rows(
        self, const uint32_t* rows, int group, int32_t option, float value
    ) except -1 nogil:
        cdef const Span* span = &self.beam.chart.spans[self.beam.chart.span_of[option]]
        cdef int32_t label = self.crf.inventory.labels[unit_of(self.beam.chart, option)]
        cdef int r, by_unit = self.crf.groups[group + 1] - self.crf.groups[group]
        cdef int n = self.crf.groups[group + 2] - self.crf.groups[group]
        self.entries.resize(self.entries.size() + n)
        cdef Entry* entries = self.entries.data() + self.entries.size() - n
        cdef int32_t place = option - span.first_option
        for r in range(n):
            entries[r] = Entry(rows[r] + (place if r < by_unit else label), value)
        return 0

    cdef int find_rivals(
        self, Py_ssize_t pair, int n_best, vector[vector[Entry]]& differences,
        vector[double]& needed
    ) except -1 nogil:
        """List features(reference) - features(rival), and what weights . that must reach."""
        differences.clear()
        needed.clear()
        cdef int32_t rival, final = self.force(pair)
        if final < 0:
            return 0
        self.clear()
        self.credit_path(final, +1)
        cdef vector[Credit] reference = self.credits
        cdef uint64_t target = self.beam.nodes[final].target
        cdef double score = self.beam.nodes[final].score, lead
        cdef Credit credit
        cdef size_t rank
        self.beam.run(STRINGS, max(self.beam.width, n_best))
        self.beam.rank_finals(n_best)
        for rank in range(self.beam.ranking.size()):
            rival = self.beam.ranking[rank].second
            lead = score - self.beam.nodes[rival].score
            if self.beam.nodes[rival].target != target and lead < 2:
                self.clear()
                for credit in reference:
                    self.credit(credit.state, credit.option, credit.amount)
                self.credit_path(rival, -1)
                self.list_entries(0, 1)
                self.merge_entries()
                differences.push_back(self.entries)
                needed.push_back(1 - lead + self.dot(self.entries))
        return 0

    cdef int merge_entries(self) except -1 nogil:
        cdef size_t i, place, kept = 0
        self.places.reset(self.entries.size())
        for i in range(self.entries.size()):
            place = add(self.places, self.entries[i].index)
            if place == kept:
                self.entries[kept] = self.entries[i]
                kept += 1
            else:
                self.entries[place].value += self.entries[i].value
        self.entries.resize(kept)
        return 0

    cdef double dot(self, vector[Entry]& entries) noexcept nogil:
        cdef double total = 0
        cdef Entry entry
        for entry in entries:
            total += self.weights[entry.index] * entry.value
        return total

    cdef int hildreth(
        self, vector[vector[Entry]]& differences, vector[double]& needed, double max_step,
        vector[double]& sizes
    ) except -1 nogil:
        """Solve MIRA's quadratic program a constraint at a time. Return whether weights moved."""
        cdef double norm, change
        cdef bint moved = False
        cdef size_t r
        cdef Entry entry
        sizes.assign(differences.size(), 0)
        for _ in range(5):
            for r in range(differences.size()):
                norm = 1e-9
                for entry in differences[r]:
                    norm += entry.value * entry.value
                change = (needed[r] - self.dot(differences[r])) / norm
                change = min(max(change, -sizes[r]), max_step - sizes[r])
                sizes[r] += change
                moved |= change != 0
                for entry in differences[r]:
                    self.weights[entry.index] += change * entry.value
        return moved
