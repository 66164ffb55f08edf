"""The hash table. It gives 64-bit keys dense ids, which index plain arrays of counts."""

from libc.string cimport memset


cdef class HashTable:
    def __cinit__(self):
        self.reset(0)

    cdef int reset(self, Py_ssize_t expected) except -1 nogil:
        """Forget all keys, and make room for `expected` new ones."""
        cdef int bits = 4
        while (<Py_ssize_t>1 << bits) <= 2 * expected:
            bits += 1
        self.shift, self.mask, self.size = 64 - bits, (<uint64_t>1 << bits) - 1, 0
        if self.slots.size() <= self.mask:
            self.slots.resize(self.mask + 1)
        memset(self.slots.data(), 0, (self.mask + 1) * sizeof(Slot))
        return 0

    cdef int grow(self) except -1 nogil:
        cdef vector[Slot] old
        cdef uint64_t i, old_mask = self.mask
        cdef int32_t size = self.size
        old.swap(self.slots)
        self.reset(size)
        self.size = size
        for i in range(old_mask + 1):
            if old[i].number:
                probe(self, old[i].key)[0] = old[i]
        return 0
