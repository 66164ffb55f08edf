"""An edit distance whose edits are learnt rules, such as ks to x (Brill and Moore 2000)."""

import numpy as np

from libc.math cimport INFINITY

from .sequences cimport Sequences, run_of
from .table cimport add, find, mix

MAX_SPELLING_LENGTH = LONGEST_SPELLING
MAX_RULE_LENGTH = LONGEST_RULE


cdef class EditModel:
    """Rule k turns `first[k]` into `second[k]`, or back, at the log-probability `scores[k]`.

    Keeping a symbol is free. Any symbol can also be changed, added, dropped or swapped with its
    neighbour, at the score `typo`. Spellings that differ at all also get the score `opening`.
    """

    def __cinit__(
        self, Sequences first not None, Sequences second not None, scores, float typo,
        float opening=0,
    ):
        cdef Py_ssize_t k
        cdef uint64_t key
        lengths = np.append(first.lengths, second.lengths)
        if not len(first) == len(second) == len(scores) or max(scores, default=0) > 0:
            raise ValueError("Each rule needs two chunks, and a score of at most 0.")
        if ((lengths < 1) | (lengths > LONGEST_RULE)).any():
            raise ValueError(f"A chunk of a rule has 1 to {LONGEST_RULE} symbols.")
        self.rules, self.typo, self.opening = HashTable(), typo, opening
        self.filter.resize(1 << (FILTER_BITS - 6))
        for k in range(len(first)):
            key = hash_of(run_of(first, k)) + hash_of(run_of(second, k))
            add(self.rules, key)
            self.scores.resize(self.rules.size, scores[k])
            self.filter[key >> (70 - FILTER_BITS)] |= <uint64_t>1 << (key & 63)

    cdef inline int32_t rule_of(self, uint64_t key) noexcept nogil:
        """Return the number of the rule whose chunks' hashes add up to `key`, or -1."""
        if self.filter[key >> (70 - FILTER_BITS)] >> (key & 63) & 1:
            return find(self.rules, key)
        return -1

    cdef float align(self, Run x, Run y, float floor, bint is_prefix) noexcept nogil:
        """Return the score of the best edits from x to y, or -inf if that is under `floor`.

        best[i + a, j + b] = max of best[i, j] + score(x[i:i + a], y[j:j + b]). With `is_prefix`,
        x need only become the first two or more symbols of y.
        """
        cdef float[(LONGEST_SPELLING + 1) * (LONGEST_SPELLING + 1)] best
        cdef uint64_t[LONGEST_SPELLING * LONGEST_RULE] of_x, of_y
        cdef int i, j, a, b, width = y.length + 1
        cdef int32_t rule
        cdef float score
        cdef float* cell
        hash_chunks(x, of_x)
        hash_chunks(y, of_y)
        for i in range((x.length + 1) * width):
            best[i] = -INFINITY
        best[0] = 0
        for i in range(x.length + 1):
            for j in range(width):
                cell = &best[i * width + j]
                if cell[0] < min(floor - self.opening, 0):
                    continue
                score = cell[0] + self.typo
                if j < y.length:
                    keep_max(cell + 1, score)
                if i < x.length:
                    keep_max(cell + width, score)
                if i == x.length or j == y.length:
                    continue
                keep_max(cell + width + 1, cell[0] if x.at[i] == y.at[j] else score)
                if i + 1 < x.length and j + 1 < y.length:
                    if x.at[i] == y.at[j + 1] and x.at[i + 1] == y.at[j]:
                        keep_max(cell + 2 * width + 2, score)
                for a in range(LONGEST_RULE):
                    for b in range(LONGEST_RULE):
                        rule = self.rule_of(of_x[i * LONGEST_RULE + a] + of_y[j * LONGEST_RULE + b])
                        if rule >= 0 and i + a < x.length and j + b < y.length:
                            keep_max(cell + (a + 1) * width + b + 1, cell[0] + self.scores[rule])
        score = -INFINITY
        for j in range(2 if is_prefix else y.length, width):
            keep_max(&score, best[x.length * width + j])
        if score < 0:
            score += self.opening
        return score if score >= floor else -INFINITY

    def score(self, Sequences first not None, Sequences second not None, float floor=-1e9):
        """Return the score of the best edits between each pair; -inf where it is under `floor`."""
        if len(first) != len(second) or max(first.longest, second.longest) > LONGEST_SPELLING:
            raise ValueError(f"Expected pairs of at most {LONGEST_SPELLING} symbols a side.")
        cdef double[::1] out = np.empty(len(first))
        cdef Py_ssize_t k
        with nogil:
            for k in range(out.shape[0]):
                out[k] = self.align(run_of(first, k), run_of(second, k), floor, False)
        return out.base


cdef inline uint64_t hash_of(Run chunk) noexcept nogil:
    cdef uint64_t code = 0
    cdef int k
    for k in range(chunk.length):
        code = mix(code + chunk.at[k] + 1)
    return code


cdef inline void hash_chunks(Run text, uint64_t* out) noexcept nogil:
    """Hash the chunks that start at each position. Those that would pass the end get 0."""
    cdef int start, k
    for start in range(text.length):
        for k in range(LONGEST_RULE):
            out[start * LONGEST_RULE + k] = (
                hash_of(Run(text.at + start, k + 1)) if start + k < text.length else 0
            )


cdef inline void keep_max(float* cell, float score) noexcept nogil:
    cell[0] = max(cell[0], score)
