"""A net's affine layers, in integers."""

import numpy as np

from libc.stdint cimport INT16_MAX, int32_t

from . cimport simd
from .activations cimport quantise
from .sequences cimport copy_array


cdef extern from "dense.h" nogil:
    enum:
        BLOCK

    cdef struct Product:
        float* out
        const int16_t* inputs
        const int8_t* weights
        const float* scales
        const float* bias
        Py_ssize_t n_rows, n_inputs, n_outputs

    void multiply(int instructions, Product product)

cdef int64_t EXACT_INTEGERS = 1 << 24  # A float holds every integer up to this.
cdef Py_ssize_t CACHE_LINE = 64


cdef class PackedDense:
    """out[k] = scales[k] * (weights[k] @ inputs) + bias[k], for inputs from -1 to 1.

    The weights are bytes, and the inputs are rounded to as many levels as keep every sum exact. So
    a result depends neither on the processor nor on the rows beside it. `offsets` cuts the outputs
    into groups, each a layer of its own; by default there is one.
    """

    def __cinit__(self, weights, scales, bias, offsets=None):
        self.arguments = weights, scales, bias, offsets
        if weights.dtype != np.int8 or weights.ndim != 2 or not weights.shape[1]:
            raise ValueError("A layer's weights are a matrix of bytes.")
        self.n_outputs, self.n_inputs = weights.shape
        for values in (scales, bias):
            if values.shape != (self.n_outputs,) or not np.isfinite(values).all():
                raise ValueError("A layer has a finite scale and bias for each output.")
        offsets = np.array([0, self.n_outputs] if offsets is None else offsets, np.int64)
        sizes = np.diff(offsets)
        if offsets[0] != 0 or (sizes < 0).any() or sizes.sum() != self.n_outputs:
            raise ValueError("The groups of a layer must share out its outputs.")

        groups, largest = np.arange(len(sizes)).repeat(sizes), np.ones(len(sizes), np.int64)
        np.maximum.at(largest, groups, np.abs(weights, dtype=np.int16).sum(axis=1))
        levels = np.clip(EXACT_INTEGERS // largest, 1, INT16_MAX).astype(np.float32)
        self.offsets, self.levels = offsets, levels
        self.stride = self.n_inputs + self.n_inputs % 2
        spare = 0, BLOCK - self.n_outputs % BLOCK
        self.scales = aligned(np.pad(scales.astype(np.float32) / levels[groups], spare))
        self.bias = aligned(np.pad(bias.astype(np.float32), spare))
        self.rows = np.ascontiguousarray(weights)
        padded = np.pad(weights, [spare, (0, self.stride - self.n_inputs)])
        self.weights = aligned(padded.reshape(-1, BLOCK, self.stride // 2, 2).swapaxes(1, 2))

    def __reduce__(self):
        return PackedDense, self.arguments

    def __call__(self, const float[:, ::1] inputs not None):
        """Return the first group's outputs for each row of `inputs`."""
        if inputs.shape[1] != self.n_inputs or not (np.abs(inputs) <= 1).all():
            raise ValueError(f"The layer takes {self.n_inputs} inputs, each from -1 to 1.")
        cdef Group group = self.group(0)
        cdef vector[int16_t] quantised
        cdef vector[float] out
        self.apply(group, &inputs[0, 0], self.n_inputs, inputs.shape[0], quantised, out)
        rows = copy_array(out.data(), out.size(), np.float32).reshape(inputs.shape[0], group.width)
        return rows[:, :group.stop]

    cdef Group group(self, Py_ssize_t index) noexcept nogil:
        cdef Py_ssize_t first = self.offsets[index] // BLOCK * BLOCK
        cdef int start = self.offsets[index] - first, stop = self.offsets[index + 1] - first
        return Group(first, (stop + BLOCK - 1) // BLOCK * BLOCK, start, stop, self.levels[index])

    cdef int apply(
        self, Group group, const float* inputs, Py_ssize_t spacing, Py_ssize_t n_rows,
        vector[int16_t]& quantised, vector[float]& out
    ) except -1 nogil:
        """Fill `quantised` and `out` from their starts, for rows that begin `spacing` apart."""
        cdef Py_ssize_t row
        if quantised.size() < <size_t>(n_rows * self.stride):
            quantised.resize(n_rows * self.stride)
        if out.size() < <size_t>(n_rows * group.width):
            out.resize(n_rows * group.width)
        for row in range(n_rows):
            quantise(
                simd.instructions, &quantised[row * self.stride], inputs + row * spacing,
                group.levels, self.n_inputs,
            )
        multiply(simd.instructions, Product(
            out.data(), quantised.data(), &self.weights[group.first * self.stride],
            &self.scales[group.first], &self.bias[group.first], n_rows, self.stride, group.width,
        ))
        return 0

    cdef float output(self, const int16_t* quantised, Py_ssize_t k) noexcept nogil:
        """Return output `k` alone, for a row of inputs as `apply` quantised it."""
        cdef const int8_t* weights = &self.rows[k, 0]
        cdef int32_t i, total = 0
        for i in range(self.n_inputs):
            total += <int16_t>weights[i] * quantised[i]
        return <float>total * self.scales[k] + self.bias[k]


cdef object aligned(array):
    """Return a flat copy that starts a cache line, so that no vector straddles two."""
    room = np.empty(array.nbytes + CACHE_LINE, np.uint8)
    start = -room.ctypes.data % CACHE_LINE
    flat = room[start:start + array.nbytes].view(array.dtype)
    flat.reshape(array.shape)[...] = array
    return flat
