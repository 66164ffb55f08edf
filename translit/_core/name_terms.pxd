from libc.stdint cimport uint32_t

from .sequences cimport Run
from .terms cimport SpelledWords, Term


cdef enum:
    MOST_WORDS = 32  # Each has a bit in a mask.
    LONGEST_RUN = 4


cdef class NameTerms:
    cdef Term terms[LONGEST_RUN][MOST_WORDS]  # A run of words is at [its length - 1][its start].
    cdef int n_words
    cdef bint is_company
    cdef uint32_t required, initials, patronymic, numbers, coded, forms  # Masks of its words.

    cdef void read(self, SpelledWords words, Run name, int longest_run) noexcept nogil
    cdef uint32_t before_gaps(self, uint32_t linked) noexcept nogil

    cdef inline int n_starts(self, int length) noexcept nogil:
        """A short name may have been turned round, so its runs go on from its end to its start."""
        return self.n_words if self.n_words <= LONGEST_RUN else self.n_words - length + 1

    cdef inline uint32_t mask(self, int start, int length) noexcept nogil:
        cdef int k
        cdef uint32_t bits = 0
        for k in range(length):
            bits |= 1u << (start + k) % self.n_words
        return bits
