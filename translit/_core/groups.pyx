"""Reductions over groups of values. In NumPy, these would be most of the cost of one name."""

import numpy as np

from libc.math cimport INFINITY, exp, log
from libc.stdint cimport int64_t


def maxima(const double[:] values, const int64_t[:] groups, Py_ssize_t n_groups=0):
    """Return each group's largest value, or -inf if it has none."""
    cdef Py_ssize_t i
    if values.shape[0] != groups.shape[0]:
        raise ValueError("Each value needs a group.")
    for i in range(groups.shape[0]):
        if not 0 <= groups[i] < 1 << 31:
            raise ValueError("Groups are numbered from 0.")
        n_groups = max(n_groups, groups[i] + 1)
    cdef double[::1] top = np.empty(n_groups)
    top[:] = -INFINITY
    for i in range(groups.shape[0]):
        top[groups[i]] = max(top[groups[i]], values[i])
    return top.base


def log_sums(const double[:] logs, const int64_t[:] groups, Py_ssize_t n_groups=0):
    """Return log(sum(exp(logs))) over each group."""
    cdef double[::1] top = maxima(logs, groups, n_groups), sums = np.zeros(top.shape[0])
    cdef Py_ssize_t i
    for i in range(groups.shape[0]):
        if logs[i] > -INFINITY:
            sums[groups[i]] += exp(logs[i] - top[groups[i]])
    for i in range(top.shape[0]):
        top[i] += log(sums[i])
    return top.base
