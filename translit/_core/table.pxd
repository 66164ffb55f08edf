from libc.stdint cimport int32_t, uint32_t, uint64_t
from libcpp.vector cimport vector


cdef packed struct Slot:
    uint64_t key
    int32_t number  # The key's id plus one, so that zeroed memory is an empty table.


cdef class HashTable:
    # Open addressing with linear probing, at most half full. The first 2 ** (64 - shift)
    # slots are in use; a table that is reset keeps the rest for later.
    cdef vector[Slot] slots
    cdef int shift
    cdef uint64_t mask
    cdef int32_t size

    cdef int reset(self, Py_ssize_t expected) except -1 nogil
    cdef int grow(self) except -1 nogil


cdef inline uint64_t pack(uint32_t high, uint32_t low) noexcept nogil:
    """Return an exact key for two integers. (node, symbol) keys make a table a trie."""
    return <uint64_t>high << 32 | low


cdef inline uint64_t mix(uint64_t x) noexcept nogil:
    """Scramble 64 bits one-to-one. Saved CRFs depend on this function: it must never change."""
    x = (x ^ x >> 30) * 0xBF58476D1CE4E5B9ULL
    x = (x ^ x >> 27) * 0x94D049BB133111EBULL
    return x ^ x >> 31


cdef inline Slot* home(HashTable table, uint64_t key) noexcept nogil:
    """Return where probing for `key` starts."""
    return &table.slots[(key ^ key >> 29) * 0x9E3779B97F4A7C15ULL >> table.shift]


cdef inline Slot* probe(HashTable table, uint64_t key) noexcept nogil:
    """Return the slot that holds `key`, or the empty one where it belongs."""
    cdef Slot* slots = table.slots.data()
    cdef uint64_t i = home(table, key) - slots
    while slots[i].number and slots[i].key != key:
        i = (i + 1) & table.mask
    return &slots[i]


cdef inline int32_t find(HashTable table, uint64_t key) noexcept nogil:
    """Return the id of `key`, or -1."""
    return probe(table, key).number - 1


cdef inline int32_t add(HashTable table, uint64_t key) except -1 nogil:
    """Return the id of `key`. A new key gets the next id, counting from 0."""
    cdef Slot* slot = probe(table, key)
    if slot.number:
        return slot.number - 1
    table.size += 1
    slot.key, slot.number = key, table.size
    if 2 * <uint64_t>table.size > table.mask:
        table.grow()
    return table.size - 1
