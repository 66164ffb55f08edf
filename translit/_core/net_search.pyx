"""The search of several nets together, run over many words without the GIL."""

import numpy as np

from cpython.object cimport PyObject
from libc.math cimport INFINITY, log
from libc.stdint cimport int32_t, int64_t, uint64_t
from libcpp.algorithm cimport sort
from libcpp.vector cimport vector

from .beam cimport Rank, log_add
from .inventory cimport append_symbol
from .net_beam cimport NetBeam, NetHypothesis
from .sequences cimport Collector, Run, Sequences, copy_array, run_of
from .table cimport HashTable, add


cdef struct Proposal:
    double score  # Summed over the nets that found this target.
    double best  # Of the net that likes it most, whose units it is shown with.
    int32_t place  # Of that net's target and derivation, among those found for the word.


cdef class NetSearch:
    """The mean of some nets' probabilities. A workspace for one thread.

    Each of `nets` is a tagger, whether it writes backwards, and its constraint or None. The first
    `n_proposers` search for candidates, and their units are numbered one net after another.
    All the words have the same `origin`.
    """

    cdef list owned
    cdef vector[PyObject*] beams  # The same, for use without the GIL.
    cdef size_t n_proposers, width
    cdef int64_t n_symbols
    cdef HashTable distinct
    cdef vector[Proposal] proposals
    cdef vector[Rank] ranking
    cdef vector[vector[int32_t]] targets, derivations

    def __cinit__(self, nets, size_t n_proposers, int width, origin=0):
        if not nets or not 0 < width <= 1 << 20:
            raise ValueError("A search needs a net, and a width from 1 to a million.")
        self.owned = [NetBeam(*net, origin) for net in nets]
        for beam in self.owned:
            self.beams.push_back(<PyObject*>beam)
        self.n_symbols = min([len((<NetBeam>beam).tagset.options) for beam in self.owned])
        self.n_proposers, self.width = min(n_proposers, self.beams.size()), width
        self.distinct = HashTable()

    def nbest(self, Sequences words not None, size_t n):
        """Find `n` distinct targets of each word, roughly the best first.

        Returns, for each candidate, its word's index, its symbols, its units and its `score`.
        """
        return self.find(words, n, INFINITY, True)

    def roughly_best(self, Sequences words not None, size_t n, double margin):
        """The same, with the search's own scores, and few targets over `margin` behind the best."""
        return self.find(words, n, margin, False)

    cdef find(self, Sequences words, size_t n, double margin, bint rescores):
        self.check(words)
        cdef Collector targets = Collector(), derivations = Collector()
        cdef vector[int64_t] rows
        cdef vector[double] scores
        cdef Py_ssize_t row, n_words = len(words)
        cdef size_t rank, place
        with nogil:
            for row in range(n_words):
                self.read(run_of(words, row))
                self.propose(max(min(n, <size_t>1 << 20), self.width), margin)
                for rank in range(min(n, self.ranking.size())):
                    place = self.proposals[self.ranking[rank].second].place
                    collect(targets, self.targets[place])
                    collect(derivations, self.derivations[place])
                    rows.push_back(row)
                    scores.push_back(
                        self.force(Run(self.targets[place].data(), self.targets[place].size()))
                        if rescores else -self.ranking[rank].first - log(self.n_proposers)
                    )
        return (
            copy_array(rows.data(), rows.size(), np.int64),
            targets.finish(),
            derivations.finish(),
            copy_array(scores.data(), scores.size(), np.float64),
        )

    def score(self, Sequences words not None, const int64_t[::1] rows, Sequences targets not None):
        """Return log P(targets[i] | words[rows[i]]). Adjacent targets of one word share work."""
        self.check(words)
        cdef Py_ssize_t i, n = len(targets), n_words = len(words)
        if n != rows.shape[0]:
            raise ValueError("Each target needs the index of a word.")
        for i in range(n):
            if not 0 <= rows[i] < n_words:
                raise ValueError(f"There is no word {rows[i]} among {n_words}.")
        cdef double[::1] scores = np.empty(n)
        with nogil:
            for i in range(n):
                if i == 0 or rows[i] != rows[i - 1]:
                    self.read(run_of(words, rows[i]))
                scores[i] = self.force(run_of(targets, i))
        return scores.base

    cdef check(self, Sequences words):
        if words.bound > self.n_symbols:
            raise ValueError(f"The nets know {self.n_symbols} symbols, not {words.bound}.")

    cdef int read(self, Run word) except -1 nogil:
        cdef size_t k
        for k in range(self.beams.size()):
            (<NetBeam>self.beams[k]).read(word)
        return 0

    cdef double force(self, Run target) except? 1 nogil:
        cdef double score, total = -INFINITY
        cdef size_t k
        for k in range(self.beams.size()):
            score = (<NetBeam>self.beams[k]).force(target, self.width)
            if score > -INFINITY:
                total = log_add(total, score)
        return total - log(self.beams.size())

    cdef int propose(self, size_t width, double margin) except -1 nogil:
        """Pool the proposers' targets in `proposals`, and rank them."""
        cdef size_t k, place = 0
        cdef int32_t first_unit = 0
        cdef NetHypothesis found
        self.distinct.reset(self.n_proposers * width)
        self.proposals.clear()
        for k in range(self.n_proposers):
            (<NetBeam>self.beams[k]).search(width, margin)
            for found in (<NetBeam>self.beams[k]).prefixes:
                self.enter(<NetBeam>self.beams[k], found, place, first_unit)
                place += 1
            first_unit += (<NetBeam>self.beams[k]).tagset.n_units
        self.ranking.clear()
        for k in range(self.proposals.size()):
            self.ranking.push_back(Rank(-self.proposals[k].score, k))
        sort(self.ranking.begin(), self.ranking.end())
        return 0

    cdef int enter(
        self, NetBeam beam, NetHypothesis found, size_t place, int32_t first_unit
    ) except -1 nogil:
        """Note one net's target at `place`, and add it to the same text from any other."""
        if place == self.targets.size():
            self.targets.resize(place + 1)
            self.derivations.resize(place + 1)
        beam.trace(found.history, self.targets[place], self.derivations[place])
        cdef size_t k
        for k in range(self.derivations[place].size()):
            self.derivations[place][k] += first_unit
        cdef uint64_t text = 0
        cdef int32_t symbol
        for symbol in self.targets[place]:
            text = append_symbol(text, symbol)
        k = add(self.distinct, text)
        if k == self.proposals.size():
            self.proposals.push_back(Proposal(found.score, found.score, place))
            return 0
        cdef Proposal* proposal = &self.proposals[k]
        proposal.score = log_add(proposal.score, found.score)
        if found.score > proposal.best:
            proposal.best, proposal.place = found.score, place
        return 0


cdef inline int collect(Collector out, vector[int32_t]& values) except -1 nogil:
    out.values.insert(out.values.end(), values.begin(), values.end())
    out.offsets.push_back(out.values.size())
    return 0
