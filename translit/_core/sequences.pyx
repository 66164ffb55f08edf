"""Many integer sequences in two arrays: names, chunks and derivations all take this form."""

from itertools import chain

import numpy as np

from libc.stdint cimport uint64_t
from libc.string cimport memcpy

from .table cimport HashTable, add, mix, pack


cdef object copy_array(const void* data, Py_ssize_t size, object dtype):
    """Return a NumPy copy of C memory."""
    array = np.empty(size, dtype)
    cdef unsigned char[::1] raw = array.view(np.uint8)
    if size:
        memcpy(&raw[0], data, raw.shape[0])
    return array


cdef object read_only(array):
    """Return a view through which nobody can undo the checks that were made on an array."""
    view = array.view()
    view.flags.writeable = False
    return view


cdef object checked_counts(counts, Py_ssize_t n):
    """Return how many times each of `n` sequences counts. None stands for once each."""
    array = np.ones(n) if counts is None else np.ascontiguousarray(counts, np.float64)
    if array.shape != (n,) or not (np.isfinite(array) & (array >= 0)).all():
        raise ValueError(f"Expected {n} counts, each finite and at least 0.")
    return array


cdef class Sequences:
    """Sequences of non-negative integers. Checked once here, so that kernels can trust them."""

    def __cinit__(self, values, offsets):
        self._values = self.values = read_only(values)
        self._offsets = self.offsets = read_only(offsets)
        cdef Py_ssize_t i, n = self._offsets.shape[0] - 1
        if n < 0 or self._offsets[0] != 0 or self._offsets[n] != self._values.shape[0]:
            raise ValueError("The offsets of sequences must run from 0 to the number of values.")
        for i in range(n):
            if self._offsets[i] > self._offsets[i + 1]:
                raise ValueError("The offsets of sequences must not fall.")
            self.longest = max(self.longest, self._offsets[i + 1] - self._offsets[i])
        cdef int32_t low = 0, high = -1
        for i in range(self._values.shape[0]):
            low, high = min(low, self._values[i]), max(high, self._values[i])
        if low < 0:
            raise ValueError("Sequences must not hold negative values.")
        self.bound = <int64_t>high + 1

    def __reduce__(self):
        return Sequences, (self.values, self.offsets)

    @staticmethod
    def from_lengths(values, lengths):
        """Cut `values` into sequences of the given lengths."""
        offsets = np.zeros(len(lengths) + 1, np.int64)
        offsets[1:] = lengths
        return Sequences(np.ascontiguousarray(values, np.int32), offsets.cumsum())

    @staticmethod
    def from_lists(lists):
        return Sequences.from_lengths(list(chain.from_iterable(lists)), list(map(len, lists)))

    @staticmethod
    def concatenate(parts):
        return Sequences.from_lengths(
            np.concatenate([part.values for part in parts]),
            np.concatenate([part.lengths for part in parts]),
        )

    def __len__(self):
        return self._offsets.shape[0] - 1

    def tolist(self):
        values = self.values.tolist()
        return [values[self._offsets[i]:self._offsets[i + 1]] for i in range(len(self))]

    @property
    def lengths(self):
        return self.offsets[1:] - self.offsets[:len(self)]

    @property
    def owners(self):
        """The index of the sequence that each value belongs to."""
        return np.arange(len(self)).repeat(self.lengths)

    def with_values(self, values):
        """Return sequences of the same lengths that hold other values."""
        return Sequences(np.ascontiguousarray(values, np.int32), self.offsets)

    def sums(self, terms):
        """Sum `terms`, one for each value, over each sequence."""
        return np.bincount(self.owners, terms, len(self))

    def take(self, indices):
        """Return the sequences at `indices`."""
        cdef const int64_t[::1] chosen = np.ascontiguousarray(indices, np.int64)
        cdef Collector out = Collector()
        cdef Py_ssize_t i, n = len(self)
        cdef Run run
        for i in range(chosen.shape[0]):
            if not 0 <= chosen[i] < n:
                raise IndexError(f"There is no sequence {chosen[i]} among {n}.")
            run = run_of(self, chosen[i])
            out.values.insert(out.values.end(), run.at, run.at + run.length)
            out.offsets.push_back(out.values.size())
        return out.finish()

    def slices(self, starts, lengths):
        """Return the given stretches of `values`."""
        ends = np.cumsum(lengths, dtype=np.int64)
        shifts = np.repeat(starts - (ends - lengths), lengths)
        return Sequences.from_lengths(self.values[np.arange(len(shifts)) + shifts], lengths)

    def spell(self, Sequences chunks not None):
        """Return the sequences with each value `v` replaced by the values of `chunks[v]`."""
        parts = chunks.take(self.values)
        return Sequences(parts.values, parts.offsets[self.offsets])

    def reversed(self):
        """Return each sequence back to front."""
        values = np.empty(self._values.shape[0], np.int32)
        cdef int32_t[::1] out = values
        cdef Py_ssize_t i, k
        for i in range(len(self)):
            for k in range(self._offsets[i], self._offsets[i + 1]):
                out[k] = self._values[self._offsets[i] + self._offsets[i + 1] - 1 - k]
        return Sequences(values, self.offsets)

    def repeats(self):
        """Return how often each value occurs earlier in its sequence, and in all of it."""
        cdef int32_t[:, ::1] out = np.zeros((2, self._values.shape[0]), np.int32)
        cdef Py_ssize_t i, k, other
        for i in range(len(self)):
            for k in range(self._offsets[i], self._offsets[i + 1]):
                for other in range(self._offsets[i], self._offsets[i + 1]):
                    if self._values[other] == self._values[k]:
                        out[0, k] += other < k
                        out[1, k] += 1
        return tuple(out.base)

    def fingerprints(self):
        """Return a 64-bit hash of each sequence. Saved models depend on it never changing."""
        cdef uint64_t[::1] out = np.zeros(len(self), np.uint64)
        cdef Py_ssize_t i, k
        for i in range(out.shape[0]):
            for k in range(self._offsets[i], self._offsets[i + 1]):
                out[i] = mix(out[i] + self._values[k] + 1)
        return out.base

    def identify(self, groups=None):
        """Number the distinct sequences from 0, in order of appearance.

        Sequences count as equal only if their `groups`, when given, are equal too.
        """
        cdef Py_ssize_t i, k, n = len(self)
        cdef const int64_t[::1] group = np.ascontiguousarray(
            np.zeros(n) if groups is None else groups, np.int64
        )
        if group.shape[0] != n:
            raise ValueError("There must be one group for each sequence.")
        ids = np.empty(n, np.int64)
        cdef int64_t[::1] out = ids
        cdef HashTable trie = HashTable(), distinct = HashTable()
        cdef int32_t node
        with nogil:
            for i in range(n):
                node = 0
                for k in range(self._offsets[i], self._offsets[i + 1]):
                    node = 1 + add(trie, pack(node, self._values[k]))
                out[i] = add(distinct, pack(group[i], node))
        return ids


cdef class Collector:
    def __cinit__(self):
        self.offsets.push_back(0)

    cdef Sequences finish(self):
        return Sequences(
            copy_array(self.values.data(), self.values.size(), np.int32),
            copy_array(self.offsets.data(), self.offsets.size(), np.int64),
        )
