from libc.stdint cimport int32_t, uint64_t
from libcpp.vector cimport vector

from .inventory cimport Chart, Inventory, Span


cdef class Scorer:
    # A model, as the search sees it. It never changes while it scores, so threads can share it.
    cdef readonly Inventory inventory
    cdef readonly object unit_scores
    cdef const float[::1] _unit_scores
    cdef uint64_t start  # The state before the first unit.
    cdef bint never_rises  # Whether every step scores at most 0.

    cdef int prepare(self, Chart chart) except -1 nogil
    cdef void extend(
        self, Chart chart, uint64_t state, const Span* span, float* scores, uint64_t* states
    ) noexcept nogil
    cdef void extend_some(
        self, Chart chart, uint64_t state, const Span* span, vector[int32_t]& chosen,
        float* scores, uint64_t* states
    ) noexcept nogil
    cdef void prefetch(self, Chart chart, uint64_t state, const Span* span) noexcept nogil
    cdef float finish(self, uint64_t state) noexcept nogil
