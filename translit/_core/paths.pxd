from libc.stdint cimport int32_t, uint16_t, uint64_t
from libcpp.vector cimport vector


cdef struct Edge:
    uint16_t tail
    uint16_t head
    int32_t unit


cdef struct Graph:
    # Edges are sorted by head, and tail < head. Paths run from node 0 to the last head.
    const Edge* edges
    Py_ssize_t n_edges
    int n_nodes


cdef class Paths:
    cdef Graph graph
    cdef vector[double] weight  # Of each edge. The caller fills it after `start`.
    cdef vector[double] before, after  # Of each node: forward and backward mass.
    cdef vector[int32_t] path  # The units that `sample` or `viterbi` chose.

    cdef int start(self, Graph graph) except -1 nogil
    cdef double forward(self) noexcept nogil
    cdef void posteriors(self) noexcept nogil
    cdef int sample(self, uint64_t* rng) except -1 nogil
    cdef double viterbi(self) except? 1e300 nogil
    cdef double _sum(self) noexcept nogil
    cdef double _rescale(self) noexcept nogil
