from libc.stdint cimport int32_t, uint8_t, uint32_t


cdef struct Column:
    # One field of an array of records: an unsigned integer of 1 to 4 bytes, the lowest first.
    uint8_t* at
    Py_ssize_t stride
    uint32_t mask


cdef class NgramModel:
    # The n-grams form a trie, stored level by level. Gram 0 is the empty one, and the unigram of
    # word w is gram 1 + w. Those that some word follows are contexts, which are numbered in the
    # same order. A state is a context's number.
    cdef readonly int32_t n_words  # Word n_words ends a sequence, and n_words + 1 starts one.
    cdef int32_t start
    cdef Py_ssize_t n_grams, n_contexts
    cdef object grams, contexts  # The records, as rows of bytes.

    # Of each gram:
    cdef Column word
    cdef Column log_probability  # Of the word after the rest, lower orders included.
    cdef Column state  # Its longest suffix that is a context.
    # Of each context:
    cdef Column first_child  # Children are sorted by word, and end where the next context's start.
    cdef Column suffix  # The state that it backs off to.
    cdef Column log_backoff

    # The logarithms are the bits of floats, or if there is a codebook, places in its two rows.
    cdef object codebook
    cdef const float* probability_codes
    cdef const float* backoff_codes

    cdef bint link(self, const uint8_t* is_context, const uint8_t* is_first) noexcept nogil
    cdef float score(self, int32_t* state, int32_t word) noexcept nogil
    cdef void score_range(
        self, int32_t state, int32_t first, int n, float* scores, int32_t* states
    ) noexcept nogil


cdef inline uint32_t cell(Column column, Py_ssize_t row) noexcept nogil:
    cdef const uint8_t* at = column.at + row * column.stride
    return (at[0] | at[1] << 8 | at[2] << 16 | <uint32_t>at[3] << 24) & column.mask  # One load.
