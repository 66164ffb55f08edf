"""Inverted lists: finding the items that have most of some weighted keys."""

import numpy as np

from libc.math cimport INFINITY
from libc.stdint cimport int32_t, int64_t
from libcpp.algorithm cimport nth_element, sort
from libcpp.utility cimport pair
from libcpp.vector cimport vector

from .sequences cimport Collector, Run, Sequences, copy_array, run_of

ctypedef pair[float, int32_t] Ranked  # A negated score and its item, so that ties go by item.


def best_items(
    Sequences postings not None, const float[::1] factors, const float[::1] offsets,
    Sequences keys not None, const float[::1] weights, int n,
):
    """Return for each list of keys its `n` best items, best first, and all their scores.

    `postings[key]` lists the items that have a key. An item's score is the sum of the `weights`
    of its keys, which must be positive, times its factor, plus its offset.
    """
    if keys.bound > len(postings) or weights.shape[0] != len(keys.values):
        raise ValueError("Each key needs a list of items, and a weight.")
    if factors.shape[0] != offsets.shape[0] or postings.bound > factors.shape[0]:
        raise ValueError("Each item needs a factor and an offset.")
    if n < 0 or not (np.asarray(weights) > 0).all():
        raise ValueError("Weights must be positive, and n not negative.")
    cdef float[::1] sums = np.zeros(factors.shape[0], np.float32)
    cdef int32_t[::1] touched = np.empty(factors.shape[0] + 1, np.int32)
    cdef vector[Ranked] ranked
    cdef float negated, worst, weight
    cdef vector[float] scores
    cdef Collector best = Collector()
    cdef Py_ssize_t row, size, i, n_rows = len(keys)
    cdef int64_t k
    cdef int32_t item
    cdef Run items
    with nogil:
        for row in range(n_rows):
            size = 0
            for k in range(keys._offsets[row], keys._offsets[row + 1]):
                items, weight = run_of(postings, keys._values[k]), weights[k]
                for i in range(items.length):
                    item = touched[size] = items.at[i]
                    size += sums[item] == 0
                    sums[item] += weight
            ranked.clear()
            worst = INFINITY
            for i in range(size):
                item = touched[i]
                negated, sums[item] = -(sums[item] * factors[item] + offsets[item]), 0
                if negated > worst:
                    continue
                ranked.push_back(Ranked(negated, item))
                if <int>ranked.size() > 2 * n:  # Keep the best, and let in only their rivals.
                    nth_element(ranked.begin(), ranked.begin() + n, ranked.end())
                    worst = ranked[n].first
                    ranked.resize(n)
            sort(ranked.begin(), ranked.end())
            ranked.resize(min(n, size))
            for i in range(<Py_ssize_t>ranked.size()):
                best.values.push_back(ranked[i].second)
                scores.push_back(-ranked[i].first)
            best.offsets.push_back(best.values.size())
    return best.finish(), copy_array(scores.data(), scores.size(), np.float32)
