from libc.stdint cimport int32_t, uint8_t, uint64_t
from libcpp.vector cimport vector

from .inventory cimport Chart, Inventory
from .sequences cimport Run
from .table cimport HashTable


cdef struct Prefix:  # Of an allowed target. The empty one is prefix 0.
    uint64_t hash
    uint64_t openings  # The `opening_bits` of all that may follow.
    bint is_whole


cdef struct Link:  # A unit that, over a span, makes one prefix into another.
    int32_t span
    int32_t place  # Among the span's units.
    int32_t tail
    int32_t head


cdef class ForcedLattice:
    cdef HashTable prefix_ids
    cdef vector[Prefix] prefixes
    cdef vector[Link] links  # Those of one span and tail are adjacent, and in the units' order.
    cdef HashTable groups  # Numbers each such (span, tail).
    cdef vector[int32_t] first_links  # Of each group, and then the number of links.

    # The prefixes that can be written by position i are reached[layers[i]:layers[i + 1]].
    cdef vector[int32_t] reached, layers
    cdef vector[uint8_t] marks  # By [position, prefix].

    cdef int clear(self) except -1 nogil
    cdef uint64_t allow(self, Run target) except? 0 nogil
    cdef int build(self, Inventory inventory, Chart chart) except -1 nogil
    cdef int _link_forwards(self, Inventory inventory, Chart chart) except -1 nogil
    cdef int _drop_dead_ends(self, Chart chart) except -1 nogil
