"""An edit distance whose edits are learnt rules, such as ks to x (Brill and Moore 2000)."""

import numpy as np

from libc.math cimport INFINITY

from .sequences cimport Sequences, run_of
from .table cimport add, find, pack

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
        cdef int32_t a, b
        lengths = np.append(first.lengths, second.lengths)
        if not len(first) == len(second) == len(scores) or max(scores, default=0) > 0:
            raise ValueError("Each rule needs two chunks, and a score of at most 0.")
        if ((lengths < 1) | (lengths > LONGEST_RULE)).any():
            raise ValueError(f"A chunk of a rule has 1 to {LONGEST_RULE} symbols.")
        self.chunks, self.rules, self.typo, self.opening = HashTable(), HashTable(), typo, opening
        for k in range(len(first)):
            a, b = self.enter(run_of(first, k)), self.enter(run_of(second, k))
            add(self.rules, pack(min(a, b), max(a, b)))
            self.scores.resize(self.rules.size, scores[k])

    cdef int32_t enter(self, Run chunk) except -1:
        cdef int32_t k, node = 0
        for k in range(chunk.length):
            node = 1 + add(self.chunks, pack(node, chunk.at[k]))
        return node

    cdef void find_chunks(self, Run text, int32_t* nodes) noexcept nogil:
        """List the nodes of the chunks that start at each position. A 0 ends each list."""
        cdef int32_t start, k, node
        for start in range(text.length + 1):
            node = 0
            for k in range(LONGEST_RULE):
                if start + k < text.length and (node or not k):
                    node = 1 + find(self.chunks, pack(node, text.at[start + k]))
                else:
                    node = 0
                nodes[start * LONGEST_RULE + k] = node

    cdef float align(self, Run x, Run y, float floor, bint is_prefix) noexcept nogil:
        """Return the score of the best edits from x to y, or -inf if that is under `floor`.

        best[i + a, j + b] = max of best[i, j] + score(x[i:i + a], y[j:j + b]). With `is_prefix`,
        x need only become the first two or more symbols of y.
        """
        cdef float[(LONGEST_SPELLING + 1) * (LONGEST_SPELLING + 1)] best
        cdef int32_t[(LONGEST_SPELLING + 1) * LONGEST_RULE] of_x, of_y
        cdef int i, j, a, b, width = y.length + 1
        cdef int32_t rule, u, v
        cdef float score
        cdef float* cell
        self.find_chunks(x, of_x)
        self.find_chunks(y, of_y)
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
                    u = of_x[i * LONGEST_RULE + a]
                    for b in range(LONGEST_RULE if u else 0):
                        v = of_y[j * LONGEST_RULE + b]
                        if not v:
                            break
                        rule = find(self.rules, pack(min(u, v), max(u, v)))
                        if rule >= 0:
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


cdef inline void keep_max(float* cell, float score) noexcept nogil:
    cell[0] = max(cell[0], score)
