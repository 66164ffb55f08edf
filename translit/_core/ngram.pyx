"""The n-gram model: queries. `kneser_ney` estimates one."""

import numpy as np

from .sequences cimport Run, Sequences, read_only, run_of

GRAM = np.dtype([("word", "i4"), ("log_probability", "f4"), ("state", "i4")])
CONTEXT = np.dtype([("first_child", "i4"), ("suffix", "i4"), ("log_backoff", "f4")])


cdef class NgramModel:
    """A back-off model over the words in range(n_words). A state is one integer.

    `grams` and `contexts` are the records of ngram.pxd as rows of three 32-bit integers. A last
    context only closes the children of the one before it.
    """

    def __cinit__(self, n_words, grams, contexts):
        self.n_words = n_words
        self._grams = self.grams = read_only(grams.view(GRAM).ravel())
        self._contexts = self.contexts = read_only(contexts.view(CONTEXT).ravel())
        if not self._is_sound():
            raise ValueError("The arrays do not form an n-gram model.")
        self.start = self._grams[self.n_words + 2].state

    def __reduce__(self):
        rows = [records.view(np.int32).reshape(-1, 3) for records in (self.grams, self.contexts)]
        return NgramModel, (self.n_words, *rows)

    def _is_sound(self):
        """Check every index that a query follows, and that backing off ends at the root."""
        grams, contexts, n_contexts = self.grams, self.contexts, len(self.contexts) - 1
        children, suffixes = contexts["first_child"], contexts["suffix"][1:n_contexts]
        return (
            n_contexts > 0 and 0 <= self.n_words <= len(grams) - 3
            and children[0] == 1 and (children[1:] >= children[:n_contexts]).all()
            and children[n_contexts] == len(grams)
            and ((0 <= suffixes) & (suffixes < np.arange(1, n_contexts))).all()
            and ((0 <= grams["state"]) & (grams["state"] < n_contexts)).all()
            and np.isfinite(grams["log_probability"]).all()
            and np.isfinite(contexts["log_backoff"]).all()
        )

    def log_probabilities(self, Sequences sequences not None):
        """Return the log-probability of each sequence, its end included."""
        starts = sequences.offsets[:len(sequences)] + np.arange(len(sequences))
        return np.add.reduceat(self.word_log_probabilities(sequences), starts)

    def word_log_probabilities(self, Sequences sequences not None):
        """Return the log-probability of each word in turn, and after each sequence, of its end."""
        if sequences.bound > self.n_words:
            raise ValueError(f"The model knows {self.n_words} words, not {sequences.bound}.")
        cdef Py_ssize_t i, k, n = len(sequences), done = 0
        cdef double[::1] out = np.empty(len(sequences.values) + n)
        cdef int32_t state
        cdef Run words
        with nogil:
            for i in range(n):
                words, state = run_of(sequences, i), self.start
                for k in range(words.length):
                    out[done + k] = self.score(&state, words.at[k])
                out[done + words.length] = self.score(&state, self.n_words)
                done += words.length + 1
        return out.base

    cdef float score(self, int32_t* state, int32_t word) noexcept nogil:
        """Return log P(word | state), and advance the state."""
        cdef float score
        self.score_range(state[0], word, 1, &score, state)
        return score

    cdef void score_range(
        self, int32_t state, int32_t first, int n, float* scores, int32_t* states
    ) noexcept nogil:
        """Score the `n` words from `first` on, with one search at each order.

        P(w | h) = P(hw) if hw was seen, else backoff(h) P(w | suffix(h)).
        """
        cdef const Gram* grams = &self._grams[0]
        cdef const Gram* gram
        cdef const Gram* end
        cdef float backoff = 0
        cdef int k, missing = n
        for k in range(n):
            states[k] = -1
        while state and missing:
            end = grams + self._contexts[state + 1].first_child
            gram = lower_bound(grams + self._contexts[state].first_child, end, first)
            while gram < end and <unsigned>gram.word - first < <unsigned>n:
                k = gram.word - first
                if states[k] < 0:
                    scores[k], states[k] = backoff + gram.log_probability, gram.state
                    missing -= 1
                gram += 1
            backoff += self._contexts[state].log_backoff
            state = self._contexts[state].suffix
        gram = grams + 1 + first
        for k in range(n):
            if states[k] < 0:
                scores[k], states[k] = backoff + gram[k].log_probability, gram[k].state


cdef inline const Gram* lower_bound(const Gram* at, const Gram* end, int32_t word) noexcept nogil:
    """Return the first gram whose word is at least `word`, with no branch to mispredict."""
    cdef Py_ssize_t half, n = end - at
    while n > 1:
        half = n >> 1
        at += half * (at[half - 1].word < word)
        n -= half
    return at + 1 if n and at.word < word else at
