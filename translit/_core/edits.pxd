from libc.stdint cimport int32_t, uint64_t
from libcpp.vector cimport vector

from .sequences cimport Run
from .table cimport HashTable


cdef enum:
    LONGEST_SPELLING = 64  # Symbols, with the two that mark its ends. Each has a bit in a mask.
    LONGEST_RULE = 3
    FILTER_BITS = 20


cdef class EditModel:
    cdef HashTable rules  # By the sum of the hashes of their two chunks.
    # A bit for each rule's key. Most pairs of chunks have no rule, and this tells so quickly.
    cdef vector[uint64_t] filter
    cdef vector[float] scores  # Of each rule.
    cdef float typo  # The score of an edit that no rule covers.
    cdef float opening  # Added once, if there is any edit at all.

    cdef inline int32_t rule_of(self, uint64_t key) noexcept nogil
    cdef float align(self, Run x, Run y, float floor, bint is_prefix) noexcept nogil
