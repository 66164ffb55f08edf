"""How much a mixture of bigram models prefers a sequence to what one n-gram model says of it."""

import numpy as np

from libc.math cimport exp, log
from libc.stdint cimport int32_t, uint64_t
from libcpp.algorithm cimport sort
from libcpp.utility cimport pair
from libcpp.vector cimport vector

from .ngram cimport NgramModel, cell
from .sequences cimport Run, Sequences, run_of
from .table cimport HashTable, add, pack

ctypedef pair[uint64_t, int32_t] Bigram  # Its two words, packed, and its number.

# A product is folded into its logarithm this often, before it can overflow.
cdef int FOLD_EVERY = 16


def mixture_gains(Sequences sequences not None, NgramModel overall not None, bigram_models,
                  double own_share):
    """Return the log of each sequence's gain, a row, under each bigram model k, a column.

    gain = product over the words w, and the end, of
    1 - own_share + own_share * P_k(w | the word before) / P_overall(w | all the words before).
    """
    for model in (overall, *bigram_models):
        if model.n_words != overall.n_words or sequences.bound > model.n_words:
            raise ValueError("The models and the sequences must have one vocabulary.")
    cdef int k, n_models = len(bigram_models)
    cdef vector[int32_t] bigram_of
    cdef vector[Bigram] bigrams
    cdef const double[::1] log_overall = overall.word_log_probabilities(sequences)
    number_bigrams(sequences, overall.n_words, bigram_of, bigrams)
    sort(bigrams.begin(), bigrams.end())  # Each model is then read from front to back.
    cdef double[:, ::1] own = np.empty((bigrams.size(), n_models))
    for k in range(n_models):
        score_bigrams(bigram_models[k], bigrams, own[:, k])

    cdef double[:, ::1] gains = np.zeros((len(sequences), n_models))
    cdef vector[double] products = vector[double](n_models, 1)
    cdef Py_ssize_t i, place = 0
    cdef int step, length
    cdef double scale
    with nogil:
        for i in range(gains.shape[0]):
            length = run_of(sequences, i).length
            for step in range(length + 1):
                scale = own_share * exp(-log_overall[place])
                for k in range(n_models):
                    products[k] *= 1 - own_share + scale * own[bigram_of[place], k]
                place += 1
                if step == length or step % FOLD_EVERY == FOLD_EVERY - 1:
                    for k in range(n_models):
                        gains[i, k] += log(products[k])
                        products[k] = 1
    return gains.base


cdef int number_bigrams(
    Sequences sequences, int32_t end, vector[int32_t]& bigram_of, vector[Bigram]& bigrams
) except -1:
    """Number the distinct bigrams. The candidates of one name share most of theirs."""
    cdef HashTable numbers = HashTable()
    cdef Py_ssize_t i, n = len(sequences)
    cdef int32_t k, last, word
    cdef Run words
    with nogil:
        for i in range(n):
            words, last = run_of(sequences, i), end + 1
            for k in range(words.length + 1):
                word = words.at[k] if k < words.length else end
                bigram_of.push_back(add(numbers, pack(last, word)))
                if bigram_of.back() == <int32_t>bigrams.size():
                    bigrams.push_back(Bigram(pack(last, word), bigram_of.back()))
                last = word
    return 0


cdef int score_bigrams(NgramModel model, vector[Bigram]& bigrams, double[:] out) except -1:
    cdef Bigram bigram
    cdef int32_t state
    with nogil:
        for bigram in bigrams:
            state = cell(model.state, 1 + (bigram.first >> 32))
            out[bigram.second] = exp(model.score(&state, <int32_t>bigram.first))
    return 0
