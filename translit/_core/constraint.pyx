"""Which sequences of units a search may write."""

import numpy as np

from libc.stdint cimport INT8_MAX, int32_t

from .sequences cimport Run, Sequences, run_of


cdef class Constraint:
    """An automaton over target symbols, run in advance over the target chunk of every unit.

    `moves[state, symbol]` is the next state, or -1 where the symbol may not come. A target starts
    in state 0, and must end in a state that `accepts`.
    """

    def __cinit__(self, const int32_t[:, ::1] moves not None, accepts, Sequences chunks not None):
        cdef Py_ssize_t state, symbol, unit, k, n_states = moves.shape[0]
        if not 0 < n_states <= INT8_MAX or len(accepts) != n_states:
            raise ValueError(f"An automaton has 1 to {INT8_MAX} states, and each accepts or not.")
        if chunks.bound > moves.shape[1]:
            raise ValueError("The automaton lacks a symbol that a unit writes.")
        for state in range(n_states):
            for symbol in range(moves.shape[1]):
                if not REFUSED <= moves[state, symbol] < n_states:
                    raise ValueError("A move leads to a state that the automaton lacks.")

        self.arguments = np.array(moves), accepts, chunks
        self.n_units, self.accepts = len(chunks), [bool(flag) for flag in accepts]
        cdef Run chunk
        cdef int32_t reached
        for state in range(n_states):
            for unit in range(<Py_ssize_t>self.n_units):
                chunk, reached = run_of(chunks, unit), state
                for k in range(chunk.length):
                    if reached != REFUSED:
                        reached = moves[reached, chunk.at[k]]
                self.moves.push_back(reached)

    def __reduce__(self):
        return Constraint, self.arguments
