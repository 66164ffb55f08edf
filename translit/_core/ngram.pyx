"""The n-gram model: queries. `kneser_ney` estimates one, and `ngram_table` packs it."""

import numpy as np

from libc.string cimport memcpy

from . cimport simd
from .sequences cimport Run, Sequences, run_of

N_CODES = 256


cdef class NgramModel:
    """A back-off model over the words in range(n_words). A state is one integer.

    The arguments are what a file holds: each gram's last word and log-probability, each context's
    log back-off weight, and the shape of the trie as two bits a gram, in `np.packbits` form. These
    say whether a gram is a context, and whether it is the first of its context's children. With a
    `codebook`, the logarithms are bytes that index its two rows.
    """

    def __cinit__(self, n_words, words, const uint8_t[::1] is_context not None,
                  const uint8_t[::1] is_first not None, log_probabilities, log_backoffs,
                  codebook=None):
        n_grams, n_contexts = len(words), len(log_backoffs)
        logs = [log_probabilities, log_backoffs]
        if not (
            0 <= n_words <= n_grams - 3 < 1 << 30 and n_contexts > 0
            and words.dtype in (np.uint8, np.uint16, np.uint32)
            and words.shape == log_probabilities.shape == (n_grams,) and log_backoffs.ndim == 1
            and is_context.shape[0] == is_first.shape[0] == (n_grams + 7) // 8
            and all([each.dtype == (np.float32 if codebook is None else np.uint8) for each in logs])
            and all([np.isfinite(each).all() for each in (logs if codebook is None else codebook)])
            and (codebook is None or codebook.shape == (2, N_CODES))
        ):
            raise ValueError("The arrays do not form an n-gram model.")
        cdef const float[:, ::1] codes
        if codebook is not None:
            codes = self.codebook = codebook
            self.probability_codes, self.backoff_codes = &codes[0, 0], &codes[1, 0]

        self.n_words, self.n_grams, self.n_contexts = n_words, n_grams, n_contexts
        state_width, log_width = width_of(n_contexts - 1), log_backoffs.itemsize
        self.grams = lay_out(
            n_grams, (words.itemsize, log_width, state_width),
            &self.word, &self.log_probability, &self.state,
        )
        self.contexts = lay_out(  # A last one only closes the children of the one before it.
            n_contexts + 1, (width_of(n_grams), state_width, log_width),
            &self.first_child, &self.suffix, &self.log_backoff,
        )
        fill(self.word, words)
        fill(self.log_probability, log_probabilities)
        fill(self.log_backoff, log_backoffs)
        if not self.link(&is_context[0], &is_first[0]):
            raise ValueError("The arrays do not form an n-gram model.")
        self.start = cell(self.state, self.n_words + 2)

    def __reduce__(self):
        n_grams, n_contexts = self.n_grams, self.n_contexts
        states = cells(self.state, n_grams)
        # Any other gram's state is one of its suffixes, which came earlier.
        is_context = np.append(True, states[1:] > np.maximum.accumulate(states)[:n_grams - 1])
        is_first = np.zeros(n_grams, bool)
        is_first[cells(self.first_child, n_contexts)] = True
        logs = [
            each.view(np.float32) if self.codebook is None else each.astype(np.uint8)
            for each in (cells(self.log_probability, n_grams), cells(self.log_backoff, n_contexts))
        ]
        words = cells(self.word, n_grams).astype(np.min_scalar_type(self.n_words + 1))
        shape = np.packbits(is_context), np.packbits(is_first)
        return NgramModel, (self.n_words, words, *shape, *logs, self.codebook)

    cdef bint link(self, const uint8_t* is_context, const uint8_t* is_first) noexcept nogil:
        """Work out the children, states and suffixes. Return whether the trie is sound.

        Each gram's suffix must be listed too: it is the child of its context's suffix.
        """
        cdef Py_ssize_t gram, shorter, stop, context = -1, n_found = 1
        cdef uint32_t word, state, n_unigrams = self.n_words + 2
        for gram in range(1, self.n_grams):
            word = cell(self.word, gram)
            if bit(is_first, gram):
                context += 1
                if context >= n_found:
                    return False
                set_cell(self.first_child, context, gram)
            elif context < 0 or word <= cell(self.word, gram - 1):
                return False
            if word >= n_unigrams or (context == 0) != (gram <= n_unigrams):
                return False
            state = 0
            if context:
                state = cell(self.suffix, context)
                stop = cell(self.first_child, state + 1)
                shorter = 1 + word
                if state:
                    shorter = lower_bound(self.word, cell(self.first_child, state), stop, word)
                if shorter == stop or cell(self.word, shorter) != word:
                    return False
                state = cell(self.state, shorter)
            if bit(is_context, gram):
                if n_found == self.n_contexts:
                    return False
                set_cell(self.suffix, n_found, state)
                state, n_found = n_found, n_found + 1
            set_cell(self.state, gram, state)
        set_cell(self.first_child, self.n_contexts, self.n_grams)
        return context + 1 == self.n_contexts

    def log_probabilities(self, Sequences sequences not None):
        """Return the log-probability of each sequence, its end included."""
        starts = sequences.offsets[:len(sequences)] + np.arange(len(sequences))
        return np.add.reduceat(self.word_log_probabilities(sequences), starts)

    def word_log_probabilities(self, Sequences sequences not None):
        """Return the log-probability of each word in turn, and after each sequence, of its end.

        What a sequence shares with the start of the one before it is not looked up again.
        """
        if sequences.bound > self.n_words:
            raise ValueError(f"The model knows {self.n_words} words, not {sequences.bound}.")
        cdef Py_ssize_t i, k, n = len(sequences), done = 0
        cdef double[::1] out = np.empty(len(sequences.values) + n)
        cdef int32_t[::1] states = np.full(sequences.longest + 1, self.start, np.int32)
        cdef int32_t state, shared
        cdef Run words, last = Run(NULL, 0)
        with nogil:
            for i in range(n):
                words, shared = run_of(sequences, i), 0
                while shared < min(words.length, last.length):
                    if words.at[shared] != last.at[shared]:
                        break
                    out[done + shared] = out[done - last.length - 1 + shared]
                    shared += 1
                state = states[shared]
                for k in range(shared, words.length):
                    out[done + k] = self.score(&state, words.at[k])
                    states[k + 1] = state
                out[done + words.length] = self.score(&state, self.n_words)
                done, last = done + words.length + 1, words
        return out.base

    cdef float score(self, int32_t* state, int32_t word) noexcept nogil:
        """Return log P(word | state), and advance the state.

        P(w | h) = P(hw) if hw is listed, else backoff(h) P(w | suffix(h)).
        """
        cdef Py_ssize_t gram, stop, context = state[0]
        cdef float backoff = 0
        while context:
            stop = cell(self.first_child, context + 1)
            gram = lower_bound(self.word, cell(self.first_child, context), stop, word)
            if gram < stop and cell(self.word, gram) == <uint32_t>word:
                break
            backoff += logarithm(self.log_backoff, self.backoff_codes, context)
            context = cell(self.suffix, context)
        else:
            gram = 1 + word
        state[0] = cell(self.state, gram)
        # The next call will start from this context.
        simd.prefetch(self.first_child.at + state[0] * self.first_child.stride)
        return backoff + logarithm(self.log_probability, self.probability_codes, gram)

    cdef void score_range(
        self, int32_t state, int32_t first, int n, float* scores, int32_t* states
    ) noexcept nogil:
        """The same for the `n` words from `first` on, with one search at each order."""
        cdef Column words = self.word, logs = self.log_probability, next_states = self.state
        cdef const float* codes = self.probability_codes
        cdef Py_ssize_t gram, stop
        cdef float backoff = 0
        cdef uint32_t k
        cdef int missing = n
        if n == 1:
            states[0] = state
            scores[0] = self.score(states, first)
            return
        for k in range(<uint32_t>n):
            states[k] = -1
        while state and missing:
            stop = cell(self.first_child, state + 1)
            for gram in range(lower_bound(words, cell(self.first_child, state), stop, first), stop):
                k = cell(words, gram) - first
                if k >= <uint32_t>n:
                    break
                if states[k] < 0:
                    scores[k] = backoff + logarithm(logs, codes, gram)
                    states[k] = cell(next_states, gram)
                    missing -= 1
            backoff += logarithm(self.log_backoff, self.backoff_codes, state)
            state = cell(self.suffix, state)
        for k in range(<uint32_t>n):
            if states[k] < 0:
                scores[k] = backoff + logarithm(logs, codes, 1 + first + k)
                states[k] = cell(next_states, 1 + first + k)


cdef inline Py_ssize_t lower_bound(
    Column words, Py_ssize_t gram, Py_ssize_t stop, uint32_t word
) noexcept nogil:
    """Return the first gram whose word is at least `word`, with no branch to mispredict."""
    cdef Py_ssize_t half, is_after, n = stop - gram
    words.at += gram * words.stride  # It moves with `gram`, so that no load waits for a product.
    while n > 1:
        half = n >> 1
        is_after = -<Py_ssize_t>(cell(words, half - 1) < word)  # All ones or all zeros.
        words.at += (half * words.stride) & is_after
        gram += half & is_after
        n -= half
    return gram + (cell(words, 0) < word)  # A context has at least one child.


cdef inline float logarithm(Column column, const float* codes, Py_ssize_t row) noexcept nogil:
    cdef uint32_t bits = cell(column, row)
    cdef float value
    if codes:
        return codes[bits]
    memcpy(&value, &bits, sizeof(float))
    return value


cdef inline bint bit(const uint8_t* bits, Py_ssize_t i) noexcept nogil:
    return bits[i >> 3] >> (7 - (i & 7)) & 1


cdef inline void set_cell(Column column, Py_ssize_t row, uint32_t value) noexcept nogil:
    cdef uint8_t* at = column.at + row * column.stride
    while column.mask:
        at[0] = value & 0xFF
        at, value, column.mask = at + 1, value >> 8, column.mask >> 8


cdef int width_of(largest):
    """Return how many bytes an integer needs."""
    return max((largest.bit_length() + 7) // 8, 1)


cdef object lay_out(Py_ssize_t n, widths, Column* first, Column* second, Column* third):
    """Return `n` records of zeros with three fields, and point the columns at those."""
    # With a spare one, since reading a cell loads four bytes whatever its width.
    records = np.zeros((n + 1, sum(widths)), np.uint8)
    cdef uint8_t[:, ::1] raw = records
    masks = [(1 << 8 * width) - 1 for width in widths]
    first[0] = Column(&raw[0, 0], raw.shape[1], masks[0])
    second[0] = Column(first.at + <int>widths[0], raw.shape[1], masks[1])
    third[0] = Column(second.at + <int>widths[1], raw.shape[1], masks[2])
    return records


cdef fill(Column column, values):
    """Copy the bits of each value into a column of the same width."""
    lowest_first = np.ascontiguousarray(values, values.dtype.newbyteorder("<"))
    cdef const uint8_t[::1] raw = lowest_first.view(np.uint8)
    cdef Py_ssize_t row, k, width = values.itemsize
    for row in range(raw.shape[0] // width):
        for k in range(width):
            column.at[row * column.stride + k] = raw[row * width + k]


cdef object cells(Column column, Py_ssize_t n):
    cdef uint32_t[::1] out = np.empty(n, np.uint32)
    cdef Py_ssize_t row
    for row in range(n):
        out[row] = cell(column, row)
    return out.base
