"""What the search asks of a model, and the models that are built from tables and n-grams."""

import numpy as np

from libc.math cimport expf, log1pf, logf

from .ngram cimport NgramModel
from .sequences cimport Run, run_of


cdef class Scorer:
    """Scores a derivation by the sum of its `unit_scores`. Subclasses add context."""

    def __cinit__(self, Inventory inventory not None, unit_scores, *_, **__):
        self.inventory = inventory
        self._unit_scores = self.unit_scores = np.ascontiguousarray(unit_scores, np.float32)
        if len(self.unit_scores) != len(inventory) or not np.isfinite(self.unit_scores).all():
            raise ValueError("Expected a finite score for each unit.")

    def __reduce__(self):
        return Scorer, (self.inventory, self.unit_scores)

    cdef int prepare(self, Chart chart) except -1 nogil:
        """Fill in the chart's scores, once for each name."""
        cdef Span span
        cdef int k
        for span in chart.spans:
            for k in range(span.n_units):
                chart.scores[span.first_option + k] = self._unit_scores[span.first_unit + k]
        return 0

    cdef void extend(
        self, Chart chart, uint64_t state, const Span* span, float* scores, uint64_t* states
    ) noexcept nogil:
        """Give the score of each of a span's units after `state`, and the state it leads to."""
        cdef int k
        for k in range(span.n_units):
            scores[k], states[k] = chart.scores[span.first_option + k], 0

    cdef void extend_some(
        self, Chart chart, uint64_t state, const Span* span, vector[int32_t]& chosen,
        float* scores, uint64_t* states
    ) noexcept nogil:
        """Do the same for just the `chosen` places among the span's units, which are sorted."""
        cdef Span one = Span(span.start, span.stop, 0, 1, 0)
        cdef int32_t k
        for k in chosen:
            one.first_unit, one.first_option = span.first_unit + k, span.first_option + k
            self.extend(chart, state, &one, scores + k, states + k)

    cdef void prefetch(self, Chart chart, uint64_t state, const Span* span) noexcept nogil:
        """Start to fetch from memory what `extend` will soon read."""

    cdef float finish(self, uint64_t state) noexcept nogil:
        """Return the score for ending in `state`."""
        return 0


cdef class JointScorer(Scorer):
    """Scores a derivation by an n-gram model whose words are the units."""

    cdef readonly NgramModel model

    def __cinit__(self, inventory, unit_scores, NgramModel model not None, *_):
        if model.n_words != len(inventory):
            raise ValueError("The n-gram model must have a word for each unit.")
        self.model, self.start = model, model.start
        self.never_rises = (self.unit_scores <= 0).all()

    def __reduce__(self):
        return JointScorer, (self.inventory, self.unit_scores, self.model)

    cdef void extend(
        self, Chart chart, uint64_t state, const Span* span, float* scores, uint64_t* states
    ) noexcept nogil:
        cdef int32_t[64] block
        cdef int k, n, done = 0
        while done < span.n_units:
            n = min(span.n_units - done, 64)
            self.model.score_range(state, span.first_unit + done, n, scores + done, block)
            for k in range(n):
                states[done + k] = block[k]
                scores[done + k] += chart.scores[span.first_option + done + k]
            done += n

    cdef float finish(self, uint64_t state) noexcept nogil:
        cdef int32_t last = state
        return self.model.score(&last, self.model.n_words)


cdef class InterpolatedScorer(JointScorer):
    """P(u | history) = share * P_own(u | history) + (1 - share) * P_model(u | history).

    A state holds the own model's in its upper half.
    """

    cdef readonly NgramModel own
    cdef readonly float share
    cdef float log_share, log_rest

    def __cinit__(self, inventory, unit_scores, model, NgramModel own not None, float share):
        if own.n_words != len(inventory) or not 0 < share < 1:
            raise ValueError("Expected a model with a word for each unit, and a share of it.")
        self.own, self.share = own, share
        self.log_share, self.log_rest = logf(share), log1pf(-share)
        self.start |= <uint64_t>own.start << 32

    def __reduce__(self):
        arguments = self.inventory, self.unit_scores, self.model, self.own, self.share
        return InterpolatedScorer, arguments

    cdef void extend(
        self, Chart chart, uint64_t state, const Span* span, float* scores, uint64_t* states
    ) noexcept nogil:
        cdef int32_t[64] block, own_block
        cdef float[64] own_scores
        cdef int k, n, done = 0
        while done < span.n_units:
            n = min(span.n_units - done, 64)
            self.model.score_range(<int32_t>state, span.first_unit + done, n, scores + done, block)
            self.own.score_range(state >> 32, span.first_unit + done, n, own_scores, own_block)
            for k in range(n):
                states[done + k] = <uint64_t>own_block[k] << 32 | block[k]
                scores[done + k] = self.mixed(own_scores[k], scores[done + k])
                scores[done + k] += chart.scores[span.first_option + done + k]
            done += n

    cdef float finish(self, uint64_t state) noexcept nogil:
        cdef int32_t last = <int32_t>state, own_last = state >> 32, end = self.model.n_words
        return self.mixed(self.own.score(&own_last, end), self.model.score(&last, end))

    cdef inline float mixed(self, float own, float shared) noexcept nogil:
        own, shared = own + self.log_share, shared + self.log_rest
        return min(max(own, shared) + log1pf(expf(-abs(own - shared))), 0)


cdef class PhraseScorer(Scorer):
    """Adds `weight` times the score of an n-gram model over target symbols.

    `edge_scores` has a row for each unit: what it adds at the start of a name, and at the end.
    """

    cdef readonly NgramModel model
    cdef readonly float weight
    cdef readonly object edge_scores
    cdef const float[:, ::1] _edge_scores

    def __cinit__(self, inventory, unit_scores, NgramModel model not None, weight,
                  edge_scores=0):
        if model.n_words < inventory.targets.bound or not np.isfinite(weight):
            raise ValueError("Expected a finite weight, and a model of every target symbol.")
        self.model, self.weight, self.start = model, weight, model.start
        self._edge_scores = self.edge_scores = np.full((len(inventory), 2), edge_scores, np.float32)

    def __reduce__(self):
        arguments = self.inventory, self.unit_scores, self.model, self.weight, self.edge_scores
        return PhraseScorer, arguments

    cdef int prepare(self, Chart chart) except -1 nogil:
        cdef Span span
        cdef int k
        Scorer.prepare(self, chart)
        for span in chart.spans:
            for k in range(span.n_units):
                if span.start == 0:
                    chart.scores[span.first_option + k] += self._edge_scores[span.first_unit + k, 0]
                if span.stop == chart.name.length:
                    chart.scores[span.first_option + k] += self._edge_scores[span.first_unit + k, 1]
        return 0

    cdef void extend(
        self, Chart chart, uint64_t state, const Span* span, float* scores, uint64_t* states
    ) noexcept nogil:
        cdef int32_t k, i, context
        cdef Run target
        for k in range(span.n_units):
            target, context = run_of(self.inventory.targets, span.first_unit + k), state
            scores[k] = chart.scores[span.first_option + k]
            for i in range(target.length):
                scores[k] += self.weight * self.model.score(&context, target.at[i])
            states[k] = context

    cdef float finish(self, uint64_t state) noexcept nogil:
        cdef int32_t last = state
        return self.weight * self.model.score(&last, self.model.n_words)
