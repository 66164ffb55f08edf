"""The units that a model can use, and where they fit in a name."""

from libc.math cimport INFINITY

from .sequences cimport run_of
from .simd cimport LANES
from .table cimport add, find, pack


cdef class Inventory:
    """Units, grouped by source chunk so that a chunk's scores lie side by side."""

    def __cinit__(self, Sequences sources not None, Sequences targets not None):
        if len(sources) != len(targets) or not sources.lengths.all():
            raise ValueError("Each unit needs a target chunk and a source chunk that is not empty.")
        self.sources, self.targets, self.trie = sources, targets, HashTable()
        self.labels = targets.identify().tolist()
        cdef int32_t unit, node, k
        cdef Run chunk
        cdef Output output
        for unit in range(len(sources)):
            # Chunks are entered back to front, to find those that end at a position.
            chunk, node = run_of(sources, unit), 0
            for k in reversed(range(chunk.length)):
                node = 1 + add(self.trie, pack(node, chunk.at[k]))
            self.choices.resize(self.trie.size + 1)
            if not self.choices[node].count:
                self.choices[node].first = unit
            elif self.choices[node].first + self.choices[node].count != unit:
                raise ValueError("The units of a source chunk must be adjacent.")
            self.choices[node].count += 1

            chunk = run_of(targets, unit)
            output = Output(1, 0, opening_bits(chunk, 0))
            for k in range(chunk.length):
                output.shift = append_symbol(output.shift, -1)
                output.value = append_symbol(output.value, chunk.at[k])
            self.outputs.push_back(output)

    def __reduce__(self):
        return Inventory, (self.sources, self.targets)

    def __len__(self):
        return len(self.sources)


cdef class Chart:
    cdef int read(self, Inventory inventory, Run name, int max_units) except -1 nogil:
        """Find the chunks in a name, each with at most its first `max_units` units."""
        cdef int32_t start, stop, node, n_units
        self.name = name
        self.spans.clear()
        self.span_of.clear()
        for stop in range(1, name.length + 1):
            node = 0
            for start in reversed(range(stop)):
                node = 1 + find(inventory.trie, pack(node, name.at[start]))
                if not node:
                    break
                n_units = min(inventory.choices[node].count, max_units)
                if n_units:
                    self.spans.push_back(Span(
                        start, stop, inventory.choices[node].first, n_units, self.span_of.size()
                    ))
                    self.span_of.resize(self.span_of.size() + n_units, self.spans.size() - 1)
        self.scores.resize(self.span_of.size() + LANES)  # Vector kernels run over the end.
        return 0

    cdef int narrow(self, float margin) except -1 nogil:
        """List in `promising` the units that, history aside, lie on a path near the best one.

        behind[i] and ahead[i] are the best scores from the start to i, and from i to the end.
        """
        cdef Py_ssize_t s
        cdef Span span
        cdef float* scores
        self.behind.assign(self.name.length + 1, -INFINITY)
        self.ahead.assign(self.name.length + 1, -INFINITY)
        self.behind[0] = self.ahead[self.name.length] = 0
        for span in self.spans:
            self.behind[span.stop] = max(
                self.behind[span.stop], self.behind[span.start] + top(self.scores.data(), span)
            )
        for s in reversed(range(<Py_ssize_t>self.spans.size())):
            span = self.spans[s]
            self.ahead[span.start] = max(
                self.ahead[span.start], self.ahead[span.stop] + top(self.scores.data(), span)
            )
        self.promising.clear()
        cdef float needed
        for span in self.spans:
            needed = self.ahead[0] - margin - self.behind[span.start] - self.ahead[span.stop]
            scores = &self.scores[span.first_option]
            while span.n_units and scores[span.n_units - 1] < needed:
                span.n_units -= 1
            if span.n_units:
                self.promising.push_back(span)
        return 0


cdef inline float top(const float* scores, Span span) noexcept nogil:
    cdef float best = -INFINITY
    cdef int option
    for option in range(span.first_option, span.first_option + span.n_units):
        best = max(best, scores[option])
    return best
