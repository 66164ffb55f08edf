from libc.stdint cimport int32_t, uint8_t, uint64_t
from libcpp.vector cimport vector

from .beam cimport Rank
from .constraint cimport Constraint
from .sequences cimport Run
from .table cimport HashTable
from .tagger cimport Histories
from .tagset cimport Tagset


cdef struct NetHypothesis:  # A target so far, in the free search.
    double score  # Of all the taggings that were merged into it.
    uint64_t target  # Its hash.
    int32_t history  # The best of those taggings; until it survives, that tagging's parent.
    int32_t option  # The last step of that tagging.
    int32_t form  # The constraint's state.


cdef struct Path:  # A tagging so far, in the forced search.
    int32_t history
    int32_t cut  # How many symbols of the target it has written.


cdef struct Spelling:  # A label that writes the target from one cut on.
    int32_t label
    int32_t stop


cdef class NetBeam:
    cdef Histories histories
    cdef Tagset tagset
    cdef Constraint constraint
    cdef bint backwards
    cdef vector[int32_t] word, target, tagging  # In the order in which the net writes.
    cdef vector[int32_t] live  # The histories in the beam.
    cdef vector[Rank] ranking

    cdef vector[NetHypothesis] prefixes, merged_prefixes
    cdef HashTable merged

    cdef vector[Path] paths, longer_paths
    cdef vector[Spelling] spellings
    cdef vector[int32_t] first_spellings  # Of each cut.
    cdef vector[uint8_t] can_finish  # By [position, cut].

    cdef int read(self, Run word) except -1 nogil
    cdef int search(self, size_t width, double margin) except -1 nogil
    cdef int trace(
        self, int32_t history, vector[int32_t]& target, vector[int32_t]& units
    ) except -1 nogil
    cdef double force(self, Run target, size_t width) except? 1 nogil
    cdef int _search(self, size_t width, double margin, bint constrained) except -1 nogil
    cdef int _rank_steps(
        self, int position, size_t room, double margin, bint constrained
    ) except -1 nogil
    cdef int _merge_steps(self, size_t width, bint constrained) except -1 nogil
    cdef int _chart(self) except -1 nogil
    cdef int _extend_paths(self, int position) except -1 nogil
