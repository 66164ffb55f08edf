"""The labels that a net chooses among, indexed for its search."""

import numpy as np

from libcpp.algorithm cimport reverse

from .inventory cimport append_symbol
from .sequences cimport run_of
from .table cimport add


cdef class Tagset:
    """Each label writes one of `chunks`, and each source symbol has its `options` among them.

    A tagging is shown as units. These are first the options, and then the long units: several
    source symbols, of which the last takes the long unit's label and the others write nothing.
    """

    def __cinit__(self, Sequences chunks not None, Sequences options not None,
                  Sequences long_sources not None, const int32_t[::1] long_labels not None):
        self.arguments = chunks, options, long_sources, np.array(long_labels)
        self.chunks, self.options = chunks, options
        labels = Sequences.from_lengths(long_labels, np.ones(len(long_sources), int))
        if max(options.bound, labels.bound) > len(chunks):
            raise ValueError("A symbol or a unit has a label that the net lacks.")
        self.n_units = len(options.values) + len(long_sources)
        self._index_options()
        self._index_chunks()
        self._index_long_units(long_sources, long_labels)

    def __reduce__(self):
        return Tagset, self.arguments

    def _index_options(self):
        cdef Py_ssize_t symbol, option
        self.option_ids = HashTable()
        for symbol in range(len(self.options)):
            for option in range(self.options._offsets[symbol], self.options._offsets[symbol + 1]):
                if add(self.option_ids, pack(symbol, label_of(self, option))) != option:
                    raise ValueError("A symbol has the same label twice.")

    def _index_chunks(self):
        cdef int32_t label, k, node
        cdef Run chunk
        cdef Output output
        self.chunk_trie = HashTable()
        self.chunk_labels.assign(1 + len(self.chunks.values), -1)
        for label in range(len(self.chunks)):
            chunk, node, output = run_of(self.chunks, label), 0, Output(1, 0, 0)
            for k in range(chunk.length):
                node = 1 + add(self.chunk_trie, pack(node, chunk.at[k]))
                output.shift = append_symbol(output.shift, -1)
                output.value = append_symbol(output.value, chunk.at[k])
            if self.chunk_labels[node] >= 0:
                raise ValueError("Two labels write the same chunk.")
            self.chunk_labels[node] = label
            self.outputs.push_back(output)

    def _index_long_units(self, Sequences sources, const int32_t[::1] labels):
        cdef int32_t i, k, node, n_labels = len(self.chunks), n_options = len(self.options.values)
        cdef Run source
        self.unit_trie = HashTable()
        self.long_units.assign(n_labels + len(sources.values), -1)
        for i in range(len(sources)):
            source, node = run_of(sources, i), labels[i]
            for k in reversed(range(source.length)):
                node = n_labels + add(self.unit_trie, pack(node, source.at[k]))
            self.long_units[node] = n_options + i

    cdef int derive(self, Run word, const int32_t* tagging, vector[int32_t]& units) except -1 nogil:
        """Fill `units` from an option for each symbol, with the longest units that are known."""
        cdef int32_t k, node, start, last = word.length - 1, n_labels = self.outputs.size()
        units.clear()
        while last >= 0:
            units.push_back(tagging[last])
            node, start = label_of(self, tagging[last]), last
            for k in range(last, -1, -1):
                # Only the last symbol of a long unit writes.
                if (run_of(self.chunks, label_of(self, tagging[k])).length > 0) != (k == last):
                    break
                node = n_labels + find(self.unit_trie, pack(node, word.at[k]))
                if node < n_labels:
                    break
                if self.long_units[node] >= 0:
                    units[units.size() - 1], start = self.long_units[node], k
            last = start - 1
        reverse(units.begin(), units.end())
        return 0
