from libc.stdint cimport int32_t, uint32_t, uint64_t
from libcpp.vector cimport vector

from .beam cimport Beam
from .crf cimport Crf
from .sequences cimport Sequences
from .table cimport HashTable


cdef struct Entry:  # One coordinate of a sparse vector.
    uint32_t index
    float value


cdef struct Credit:  # How much more the references use an option after a state than the model does.
    uint64_t state
    int32_t option
    double amount


cdef class Trainer:
    cdef Crf crf
    cdef float[::1] weights
    cdef Sequences sources, targets
    cdef const double[::1] times
    cdef const uint32_t[::1] origins
    cdef Beam beam
    cdef HashTable places
    cdef vector[Credit] credits
    cdef vector[double] option_credits, flow
    cdef vector[Entry] entries

    cdef checked(self, pairs, per_weight=*)
    cdef int32_t force(self, Py_ssize_t pair) except -2 nogil
    cdef double pair_gradient(self, Py_ssize_t pair, double negligible) except? 1e300 nogil
    cdef int credit_posteriors(self, int32_t final, double sign, double negligible) except -1 nogil
    cdef int credit_path(self, int32_t final, double sign) except -1 nogil
    cdef int clear(self) except -1 nogil
    cdef inline int credit(self, uint64_t state, int32_t option, double amount) except -1 nogil
    cdef int list_entries(self, double negligible, double scale) except -1 nogil
    cdef int list_rows(
        self, const uint32_t* rows, int group, int32_t option, float value
    ) except -1 nogil
    cdef int find_rivals(
        self, Py_ssize_t pair, int n_best, vector[vector[Entry]]& differences,
        vector[double]& needed
    ) except -1 nogil
    cdef int merge_entries(self) except -1 nogil
    cdef double dot(self, vector[Entry]& entries) noexcept nogil
    cdef int hildreth(
        self, vector[vector[Entry]]& differences, vector[double]& needed, double max_step,
        vector[double]& sizes
    ) except -1 nogil
