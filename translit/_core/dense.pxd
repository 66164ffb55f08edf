from libc.stdint cimport int8_t, int16_t, int64_t
from libcpp.vector cimport vector


cdef struct Group:  # Outputs that are computed together.
    Py_ssize_t first  # Where the first block that holds any of them starts.
    int width  # The outputs in those blocks: the length of a row of results.
    int start, stop  # The group's own place in such a row.
    float levels  # The integer that stands for an input of 1.


cdef class PackedDense:
    cdef tuple arguments  # For pickling.
    cdef readonly int n_inputs, n_outputs
    cdef int stride  # The length of a row of quantised inputs.
    cdef const int8_t[::1] weights  # In the layout of dense.h.
    cdef const int8_t[:, ::1] rows  # The same, by [output, input].
    cdef const float[::1] scales, bias
    cdef const int64_t[::1] offsets
    cdef const float[::1] levels

    cdef Group group(self, Py_ssize_t index) noexcept nogil
    cdef int apply(
        self, Group group, const float* inputs, Py_ssize_t spacing, Py_ssize_t n_rows,
        vector[int16_t]& quantised, vector[float]& out
    ) except -1 nogil
    cdef float output(self, const int16_t* quantised, Py_ssize_t k) noexcept nogil
