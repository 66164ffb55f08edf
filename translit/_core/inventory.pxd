from libc.stdint cimport int32_t, uint32_t, uint64_t
from libcpp.vector cimport vector

from .sequences cimport Run, Sequences
from .table cimport HashTable, mix


cdef enum:
    OPENING_LENGTH = 3


cdef struct Output:
    # A target is known by a polynomial hash: appending a unit makes it hash * shift + value.
    uint64_t shift
    uint64_t value
    uint64_t opening  # See `opening_bits`.


cdef struct Choices:  # The units of one source chunk.
    int32_t first
    int32_t count


cdef class Inventory:
    cdef readonly Sequences sources, targets  # The two chunks of each unit.
    cdef HashTable trie  # Over source chunks.
    cdef vector[Choices] choices  # Of each trie node.
    cdef vector[Output] outputs
    cdef vector[int32_t] labels  # Units with the same target chunk share a label.


cdef struct Span:  # A stretch of a name that is a known chunk.
    int32_t start
    int32_t stop
    int32_t first_unit
    int32_t n_units
    int32_t first_option  # Its units are the chart's options from this one on.


cdef class Chart:
    # What can be used where in one name. An option is a unit at a place.
    cdef Run name
    cdef uint32_t origin  # The name's, for a scorer that has a part for each.
    cdef vector[Span] spans  # Sorted by stop.
    cdef vector[int32_t] span_of  # Of each option.
    cdef vector[float] scores  # Of each option: the part that needs no history.
    cdef vector[uint64_t] keys  # The scorer's own notes.
    cdef vector[uint32_t] rows
    cdef vector[Span] promising  # The spans, cut down by `narrow`.
    cdef vector[float] ahead, behind

    cdef int read(self, Inventory inventory, Run name, int max_units) except -1 nogil
    cdef int narrow(self, float margin) except -1 nogil


cdef inline uint64_t append_symbol(uint64_t target, int32_t symbol) noexcept nogil:
    return target * 0xD6E8FEB86659FD93ULL + <uint64_t>symbol + 1


cdef inline uint64_t appended(uint64_t target, Output output) noexcept nogil:
    return target * output.shift + output.value


cdef inline uint64_t opening_bits(Run target, int32_t start) noexcept nogil:
    """Return a bit for each of the next few symbols. A chunk that fits there has no other bits."""
    cdef uint64_t bits = 0, key = 0
    cdef int32_t k
    for k in range(start, min(start + OPENING_LENGTH, target.length)):
        key = mix(append_symbol(key, target.at[k]))
        bits |= <uint64_t>1 << (key & 63)
    return bits


cdef inline int32_t unit_of(Chart chart, int32_t option) noexcept nogil:
    cdef Span* span = &chart.spans[chart.span_of[option]]
    return span.first_unit + option - span.first_option
