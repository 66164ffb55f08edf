from libc.stdint cimport int32_t
from libcpp.vector cimport vector

from .inventory cimport Output
from .sequences cimport Run, Sequences
from .table cimport HashTable, find, pack


cdef class Tagset:
    # An option is a label of one symbol: a place in options.values.
    cdef tuple arguments  # For pickling.
    cdef Sequences chunks, options
    cdef int32_t n_units
    cdef vector[Output] outputs  # Of each label.
    cdef HashTable option_ids  # Of each (symbol, label).
    cdef HashTable chunk_trie
    cdef vector[int32_t] chunk_labels  # Of each node of that trie, or -1.
    # The long units, from their last symbols back. The first nodes are roots, one for each label.
    cdef HashTable unit_trie
    cdef vector[int32_t] long_units  # Of each node of that trie, or -1.

    cdef int derive(self, Run word, const int32_t* tagging, vector[int32_t]& units) except -1 nogil


cdef inline int32_t label_of(Tagset tagset, int32_t option) noexcept nogil:
    return tagset.options._values[option]


cdef inline int32_t option_of(Tagset tagset, int32_t symbol, int32_t label) noexcept nogil:
    """Return the option by which a symbol takes a label, or -1."""
    return find(tagset.option_ids, pack(symbol, label))
