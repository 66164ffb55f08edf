from libc.stdint cimport int32_t
from libcpp.vector cimport vector

from .sequences cimport Run
from .table cimport HashTable


cdef enum:
    LONGEST_SPELLING = 64  # Symbols, with the two that mark its ends. Each has a bit in a mask.
    LONGEST_RULE = 3


cdef class EditModel:
    cdef HashTable chunks  # A trie over both sides of the rules.
    cdef HashTable rules  # By the nodes of their two chunks.
    cdef vector[float] scores  # Of each rule.
    cdef float typo  # The score of an edit that no rule covers.
    cdef float opening  # Added once, if there is any edit at all.

    cdef int32_t enter(self, Run chunk) except -1
    cdef void find_chunks(self, Run text, int32_t* nodes) noexcept nogil
    cdef float align(self, Run x, Run y, float floor, bint is_prefix) noexcept nogil
