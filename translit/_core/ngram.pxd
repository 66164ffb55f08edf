from libc.stdint cimport int32_t


cdef packed struct Gram:
    # One n-gram: a node of a trie that is stored level by level. Node 0 is the empty context,
    # and the unigram of word w is node 1 + w.
    int32_t word
    float log_probability  # Of the word after the parent's context, lower orders included.
    int32_t state  # The longest suffix of this n-gram that some word follows.


cdef packed struct Context:
    # The n-grams below the highest order come first, and each also has one of these.
    int32_t first_child  # Children are sorted by word, and end where the next node's start.
    int32_t suffix  # This context without its oldest word.
    float log_backoff


cdef class NgramModel:
    cdef readonly object grams, contexts
    cdef readonly int32_t n_words  # Word n_words ends a sequence, and n_words + 1 starts one.
    cdef const Gram[::1] _grams
    cdef const Context[::1] _contexts
    cdef int32_t start

    cdef float score(self, int32_t* state, int32_t word) noexcept nogil
    cdef void score_range(
        self, int32_t state, int32_t first, int n, float* scores, int32_t* states
    ) noexcept nogil
