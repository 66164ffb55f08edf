"""One pass of AdaGrad (Duchi et al. 2011) over a CRF's pairs, on any number of threads."""

import numpy as np

from libc.math cimport INFINITY, sqrtf
from libc.stdint cimport int64_t, uint64_t
from libcpp.atomic cimport atomic
from libcpp.vector cimport vector

from .crf_training cimport Entry, Trainer
from .sequences cimport run_of
from .simd cimport prefetch


cdef extern from "barrier.h" nogil:
    cdef cppclass Barrier:
        bint wait(int n_threads)
        void abandon()

cdef enum:
    LOOK_AHEAD = 32


cdef class AdaGradPass:
    """The pairs, cut into batches, and a trainer of one CRF for each thread.

    The threads share out a batch's pairs, and note their gradients. Then each steps along those in
    a part of the weights, pair by pair. So the result does not depend on how many threads there
    are. `squares` holds each weight's squared gradients so far.

    It leaves out terms under `negligible`, and pairs whose log-probability for each symbol is
    under `hopeless`. A short pair counts as 8 symbols.
    """

    cdef list trainers
    cdef const int64_t[::1] pairs
    cdef double[::1] scores
    cdef float[::1] squares
    cdef float rate
    cdef double negligible, hopeless
    cdef Py_ssize_t n_threads, n_batches
    cdef vector[vector[Entry]] noted  # By [place in the batch, part of the weights].
    cdef atomic[Py_ssize_t] n_taken  # Of the batch's pairs.
    cdef Barrier barrier

    def __cinit__(self, list trainers not None, pairs, Py_ssize_t batch_size,
                  float[::1] squares not None, float rate, double negligible=0,
                  double hopeless=-INFINITY):
        cdef Trainer trainer
        if not trainers or batch_size < 1:
            raise ValueError("Expected a trainer, and batches of at least one pair.")
        for trainer in trainers:
            self.pairs = trainer.checked(pairs, squares)
        self.trainers, self.n_threads = trainers.copy(), len(trainers)
        self.squares, self.rate = squares, rate
        self.negligible, self.hopeless = negligible, hopeless
        self.scores = np.zeros(self.pairs.shape[0])
        self.n_batches = max(self.pairs.shape[0] // batch_size, 1)
        self.noted.resize(self.batch_start(1) * self.n_threads)
        self.n_taken.store(0)

    def run(self):
        """Change the weights, and return the log-probability that each pair had in its turn."""
        from concurrent.futures import ThreadPoolExecutor  # Answering a name must not wait for it.

        with ThreadPoolExecutor(self.n_threads) as pool:
            try:
                list(pool.map(self._work, range(self.n_threads)))
            finally:  # After Ctrl-C, the threads stop at the end of their batch.
                self.barrier.abandon()
        return self.scores.base

    def _work(self, Py_ssize_t thread):
        cdef Trainer trainer = self.trainers[thread]
        cdef Py_ssize_t batch, start, size
        try:
            with nogil:
                for batch in range(self.n_batches):
                    start = self.batch_start(batch)
                    size = self.batch_start(batch + 1) - start
                    self.note_gradients(trainer, start, size)
                    if not self.barrier.wait(self.n_threads):
                        break
                    self.n_taken.store(0)
                    self.step(&trainer.weights[0], thread, size)
                    if not self.barrier.wait(self.n_threads):
                        break
        except BaseException:
            self.barrier.abandon()
            raise

    cdef Py_ssize_t batch_start(self, Py_ssize_t batch) noexcept nogil:
        """The first batches take a pair each of those that are left over."""
        cdef Py_ssize_t n = self.pairs.shape[0]
        return batch * (n // self.n_batches) + min(batch, n % self.n_batches)

    cdef int note_gradients(
        self, Trainer trainer, Py_ssize_t start, Py_ssize_t size
    ) except -1 nogil:
        cdef uint64_t parts_per_weight = (<uint64_t>self.n_threads << 32) // self.squares.shape[0]
        cdef Py_ssize_t pair, length, place = self.n_taken.fetch_add(1)
        cdef vector[Entry]* parts
        cdef Entry entry
        while place < size:
            pair, parts = self.pairs[start + place], &self.noted[place * self.n_threads]
            self.scores[start + place] = trainer.pair_gradient(pair, self.negligible)
            length = max(run_of(trainer.sources, pair).length, run_of(trainer.targets, pair).length)
            if self.scores[start + place] > self.hopeless * max(length, 8):
                for entry in trainer.entries:
                    parts[entry.index * parts_per_weight >> 32].push_back(entry)
            place = self.n_taken.fetch_add(1)
        return 0

    cdef void step(self, float* weights, Py_ssize_t part, Py_ssize_t size) noexcept nogil:
        """Step along one part of the noted gradients, and forget it."""
        cdef float* squares = &self.squares[0]
        cdef vector[Entry]* entries
        cdef Entry entry
        cdef Py_ssize_t place, i, n
        for place in range(size):
            entries = &self.noted[place * self.n_threads + part]
            n = entries.size()
            for i in range(-LOOK_AHEAD, n):
                if i + LOOK_AHEAD < n:
                    prefetch(&squares[entries[0][i + LOOK_AHEAD].index])
                    prefetch(&weights[entries[0][i + LOOK_AHEAD].index])
                if i >= 0:
                    entry = entries[0][i]
                    squares[entry.index] += entry.value * entry.value + <float>1e-20
                    weights[entry.index] += self.rate * entry.value / sqrtf(squares[entry.index])
            entries.clear()
