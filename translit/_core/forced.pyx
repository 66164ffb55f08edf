"""The ways in which units can write given targets for one name, whatever they score."""

from .inventory cimport Output, Span, append_symbol, appended, opening_bits
from .table cimport add, find, pack


cdef enum:  # The marks of a prefix at a position.
    UNSEEN
    REACHED
    CAN_FINISH


cdef class ForcedLattice:
    """A workspace. Its nodes are pairs of a source position and a prefix of some allowed target.

    Most steps that fit a target lead nowhere. Finding those first spares a search their scores.
    """

    def __cinit__(self):
        self.prefix_ids, self.groups = HashTable(), HashTable()

    cdef int clear(self) except -1 nogil:
        """Allow no target."""
        self.prefix_ids.reset(100)
        add(self.prefix_ids, 0)
        self.prefixes.assign(1, Prefix(0, 0, False))
        return 0

    cdef uint64_t allow(self, Run target) except? 0 nogil:
        """Add a target, and return its hash."""
        cdef uint64_t text = 0
        cdef int32_t k, prefix = 0
        for k in range(target.length):
            self.prefixes[prefix].openings |= opening_bits(target, k)
            text = append_symbol(text, target.at[k])
            prefix = add(self.prefix_ids, text)
            if prefix == <int32_t>self.prefixes.size():
                self.prefixes.push_back(Prefix(text, 0, False))
        self.prefixes[prefix].is_whole = True
        return text

    cdef int build(self, Inventory inventory, Chart chart) except -1 nogil:
        """Leave in `links` the steps that lie on some way to write the whole of a target."""
        self._link_forwards(inventory, chart)
        self._drop_dead_ends(chart)
        self.groups.reset(self.links.size())
        self.first_links.clear()
        cdef size_t i, group
        for i in range(self.links.size()):
            group = add(self.groups, pack(self.links[i].span, self.links[i].tail))
            if group == self.first_links.size():
                self.first_links.push_back(i)
        self.first_links.push_back(self.links.size())
        return 0

    cdef int _link_forwards(self, Inventory inventory, Chart chart) except -1 nogil:
        cdef size_t s, n = self.prefixes.size()
        cdef int32_t i, k, tail, head
        cdef Span span
        cdef Prefix prefix
        cdef const Output* outputs
        self.links.clear()
        self.marks.assign((chart.name.length + 1) * n, UNSEEN)
        self.reached.assign(1, 0)
        self.layers.assign(1, 0)
        for s in range(chart.spans.size()):
            span = chart.spans[s]
            self.layers.resize(span.stop + 1, self.reached.size())
            outputs = &inventory.outputs[span.first_unit]
            for i in range(self.layers[span.start], self.layers[span.start + 1]):
                tail = self.reached[i]
                prefix = self.prefixes[tail]
                for k in range(span.n_units):
                    if outputs[k].opening & ~prefix.openings:
                        continue
                    head = find(self.prefix_ids, appended(prefix.hash, outputs[k]))
                    if head < 0:
                        continue
                    self.links.push_back(Link(s, k, tail, head))
                    if self.marks[span.stop * n + head] == UNSEEN:
                        self.marks[span.stop * n + head] = REACHED
                        self.reached.push_back(head)
        return 0

    cdef int _drop_dead_ends(self, Chart chart) except -1 nogil:
        """A node can finish if it is a whole target at the end, or links to a node that can."""
        cdef size_t i, n = self.prefixes.size(), first_kept = self.links.size()
        cdef Link link
        for i in range(n):
            if self.prefixes[i].is_whole:
                self.marks[chart.name.length * n + i] = CAN_FINISH
        for i in reversed(range(self.links.size())):
            link = self.links[i]
            if self.marks[chart.spans[link.span].stop * n + link.head] == CAN_FINISH:
                self.marks[chart.spans[link.span].start * n + link.tail] = CAN_FINISH
                first_kept -= 1
                self.links[first_kept] = link
        self.links.erase(self.links.begin(), self.links.begin() + first_kept)
        return 0
