"""Building the lattice: listing each pair's edges, and giving each distinct unit an id."""

import numpy as np

from libc.stdint cimport int32_t, uint32_t, uint64_t
from libcpp.vector cimport vector

from .lattice cimport Lattice, Place, in_blocks, trim
from .paths cimport Edge
from .sequences cimport Run, Sequences, run_of
from .simd cimport prefetch
from .table cimport HashTable, add, home, pack

# Three layers of 129 x 129 nodes are the most that 16-bit node numbers can hold.
MAX_PAIR_LENGTH = 128


cpdef enum Kind:
    SIGNAL
    SOURCE_NOISE
    TARGET_NOISE
    # The other units consume nothing: they mark a change of state.
    ALL_NOISE
    SIGNAL_STARTS  # Four kinds: plus 1 after source noise, plus 2 after target noise.
    SIGNAL_ENDS = 8  # Likewise, for the noise that follows.
    N_KINDS = 12


cdef enum:
    KIND_SHIFT = 60


cdef struct Shape:
    int source
    int target


cdef struct Outline:  # The edges of every pair with certain lengths, and where each lies in it.
    vector[Edge] edges
    vector[Place] places


def build_lattice(
    Sequences sources not None, Sequences targets not None, shapes, noise=False, int n_threads=1
):
    """Return the lattice of all derivations whose units have the given (source, target) lengths.

    With `noise`, a derivation may also start and end with noise, or be noise throughout. Units
    are numbered as they appear, however many threads there are.
    """
    if len(sources) != len(targets) or max(sources.longest, targets.longest) > MAX_PAIR_LENGTH:
        raise ValueError(f"Expected pairs of at most {MAX_PAIR_LENGTH} symbols a side.")

    def index(Py_ssize_t start, Py_ssize_t stop):
        cdef Indexer indexer = Indexer(Lattice(sources, targets), shapes, noise)
        cdef Py_ssize_t pair
        with nogil:
            for pair in range(start, stop):
                indexer.index(pair)
        return indexer

    cdef Indexer first, later
    first, *others = in_blocks(index, len(sources), n_threads)
    for later in others:
        with nogil:
            first.append(later)
    return first.lattice


cdef int list_keys(HashTable table, vector[uint64_t]& keys) except -1 nogil:
    """List a table's keys in the order of their ids."""
    cdef uint64_t i
    keys.resize(table.size)
    for i in range(table.mask + 1):
        if table.slots[i].number:
            keys[table.slots[i].number - 1] = table.slots[i].key
    return 0


cdef class Chunks:
    """Ids for the substrings of one side, from a trie. The empty chunk is 0."""

    cdef HashTable trie
    cdef int stride
    cdef vector[int32_t] ids  # Of the current name, at [start * stride + length].

    def __cinit__(self, int max_length):
        self.trie, self.stride = HashTable(), max_length + 1

    cdef int read(self, Run name) except -1 nogil:
        cdef int start, length
        cdef int32_t* ids
        self.ids.assign((name.length + 1) * self.stride, 0)
        for start in range(name.length):
            ids = &self.ids[start * self.stride]
            for length in range(min(self.stride - 1, name.length - start)):
                ids[length + 1] = 1 + add(self.trie, pack(ids[length], name.at[start + length]))
        return 0

    cdef int adopt(self, Chunks other, vector[int32_t]& ids) except -1 nogil:
        """Enter the chunks of another trie, and list their ids here."""
        cdef vector[uint64_t] keys
        cdef uint64_t key
        list_keys(other.trie, keys)
        ids.assign(1, 0)
        for key in keys:
            ids.push_back(1 + add(self.trie, pack(ids[key >> 32], <uint32_t>key)))
        return 0


cdef class Indexer:
    cdef Lattice lattice
    cdef vector[Shape] shapes
    cdef bint noise
    cdef Chunks source_chunks, target_chunks
    cdef HashTable units
    cdef HashTable lengths  # Numbers the outlines.
    cdef vector[Outline] outlines
    # The outline that is being drawn. Here an edge's unit is a position in `places`.
    cdef int rows, columns
    cdef vector[Edge] edges
    cdef vector[Place] places
    cdef vector[uint64_t] keys
    cdef vector[int32_t] scratch

    def __cinit__(self, Lattice lattice, shapes, bint noise):
        lengths = np.array(shapes).reshape(-1, 2)
        if lengths.min() < 0 or lengths.max() > MAX_PAIR_LENGTH or not lengths.any(axis=1).all():
            raise ValueError(f"A unit must have symbols, at most {MAX_PAIR_LENGTH} a side.")
        for source, target in lengths:
            self.shapes.push_back(Shape(source, target))
        self.source_chunks, self.target_chunks = map(Chunks, lengths.max(axis=0, initial=1))
        self.lattice, self.noise = lattice, noise
        self.units, self.lengths = HashTable(), HashTable()

    cdef int index(self, Py_ssize_t pair) except -1 nogil:
        cdef Run source = run_of(self.lattice.sources, pair)
        cdef Run target = run_of(self.lattice.targets, pair)
        cdef size_t outline
        if source.length and target.length:
            outline = add(self.lengths, pack(source.length, target.length))
            if outline == self.outlines.size():
                self.add_outline(source.length, target.length)
            self.source_chunks.read(source)
            self.target_chunks.read(target)
            self.add_edges(pair, self.outlines[outline])
        self.lattice.first.push_back(self.lattice.edges.size())
        return 0

    cdef int add_outline(self, int source_length, int target_length) except -1 nogil:
        cdef Edge edge
        self.rows, self.columns = source_length + 1, target_length + 1
        self.edges.clear()
        self.places.clear()
        if self.noise:
            self.list_leading_noise()
        self.list_signal(self.noise)
        if self.noise:
            self.list_trailing_noise()
        trim(self.edges, self.node(2 * self.noise, source_length, target_length), self.scratch)
        self.outlines.resize(self.outlines.size() + 1)
        self.outlines.back().edges = self.edges
        for edge in self.edges:
            self.outlines.back().places.push_back(self.places[edge.unit])
        return 0

    cdef int append(self, Indexer later) except -1 nogil:
        """Take over the pairs that another indexer has indexed, as if they had come here."""
        cdef vector[int32_t] source_ids, target_ids, ids
        cdef vector[uint64_t] keys
        cdef size_t u, n = later.units.size
        self.source_chunks.adopt(later.source_chunks, source_ids)
        self.target_chunks.adopt(later.target_chunks, target_ids)
        list_keys(later.units, keys)
        ids.resize(n)
        for u in range(n):
            keys[u] = unit_key(
                keys[u] >> KIND_SHIFT, source_ids[(keys[u] >> 32) % (1 << KIND_SHIFT - 32)],
                target_ids[<uint32_t>keys[u]],
            )
        for u in range(n):
            prefetch(home(self.units, keys[min(u + 16, n - 1)]))
            ids[u] = add(self.units, keys[u])
            if <size_t>ids[u] == self.lattice.places.size():
                self.lattice.places.push_back(later.lattice.places[u])
        return self.lattice.append(later.lattice, ids.data())

    cdef inline int node(self, int layer, int i, int j) noexcept nogil:
        """Number the state after i source and j target symbols."""
        return (layer * self.rows + i) * self.columns + j

    cdef inline int link(
        self, int tail_layer, int layer, int i, int j, Shape shape, int kind
    ) except -1 nogil:
        """List the edge that ends at (layer, i, j)."""
        cdef int from_i = i - shape.source, from_j = j - shape.target
        self.edges.push_back(
            Edge(self.node(tail_layer, from_i, from_j), self.node(layer, i, j), self.places.size())
        )
        self.places.push_back(Place(from_i, from_j, shape.source, shape.target, kind))
        return 0

    cdef int list_signal(self, int layer) except -1 nogil:
        cdef int i, j
        cdef Shape shape
        for i in range(self.rows):
            for j in range(self.columns):
                if self.noise:
                    self.link(0, 1, i, j, Shape(0, 0), SIGNAL_STARTS + (i > 0) + 2 * (j > 0))
                for shape in self.shapes:
                    if shape.source <= i and shape.target <= j:
                        self.link(layer, layer, i, j, shape, SIGNAL)
        return 0

    cdef int list_leading_noise(self) except -1 nogil:
        """Source noise is read before target noise, so that each split has one path."""
        cdef int i, j
        for i in range(self.rows):
            if i:
                self.link(0, 0, i, 0, Shape(1, 0), SOURCE_NOISE)
            for j in range(1, self.columns):
                self.link(0, 0, i, j, Shape(0, 1), TARGET_NOISE)
        return 0

    cdef int list_trailing_noise(self) except -1 nogil:
        cdef int i, j, last_i = self.rows - 1, last_j = self.columns - 1
        for i in range(self.rows):
            for j in range(self.columns):
                self.link(1, 2, i, j, Shape(0, 0), SIGNAL_ENDS + (i < last_i) + 2 * (j < last_j))
                if i:
                    self.link(2, 2, i, j, Shape(1, 0), SOURCE_NOISE)
                if j and i == last_i:
                    self.link(2, 2, i, j, Shape(0, 1), TARGET_NOISE)
        self.link(0, 2, last_i, last_j, Shape(0, 0), ALL_NOISE)
        return 0

    cdef int add_edges(self, Py_ssize_t pair, Outline& outline) except -1 nogil:
        """Give each edge its unit's id, in two passes so that the cache misses overlap."""
        cdef size_t e, n = outline.edges.size()
        cdef Place place
        self.lattice.edges.insert(
            self.lattice.edges.end(), outline.edges.begin(), outline.edges.end()
        )
        cdef Edge* edges = self.lattice.edges.data() + self.lattice.edges.size() - n
        self.keys.resize(n)
        for e in range(n):
            place = outline.places[e]
            self.keys[e] = unit_key(
                place.kind,
                chunk_id(self.source_chunks, place.source_start, place.source_length),
                chunk_id(self.target_chunks, place.target_start, place.target_length),
            )
            prefetch(home(self.units, self.keys[e]))
        for e in range(n):
            edges[e].unit = add(self.units, self.keys[e])
            if <size_t>edges[e].unit == self.lattice.places.size():
                place = outline.places[e]
                place.source_start += self.lattice.sources._offsets[pair]
                place.target_start += self.lattice.targets._offsets[pair]
                self.lattice.places.push_back(place)
        return 0


cdef inline uint64_t unit_key(uint64_t kind, int32_t source, int32_t target) noexcept nogil:
    return kind << KIND_SHIFT | pack(source, target)


cdef inline int32_t chunk_id(Chunks chunks, int start, int length) noexcept nogil:
    return chunks.ids[start * chunks.stride + length]
