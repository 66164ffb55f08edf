"""Estimating an n-gram model by modified Kneser-Ney (Chen and Goodman 1998), and pruning it."""

import numpy as np

from libc.math cimport log
from libc.stdint cimport int32_t, uint8_t
from libcpp.algorithm cimport fill
from libcpp.vector cimport vector

from .sequences cimport Run, Sequences, checked_counts, run_of

from .ngram_table import NgramTable


cdef struct Node:  # An n-gram.
    int32_t word
    int32_t parent
    int32_t suffix
    double count


def estimate_ngrams(
    Sequences sequences not None, int32_t n_words, int order, double smoothing=0, counts=None,
    double pruning=0,
):
    """Return the model of the given order over the words in range(n_words).

    `smoothing` moves each discount that share of the way up to the count that it discounts.
    Sequence i occurs `counts[i]` times, which need not be a whole number. With `pruning`, n-grams
    that are worth less than so many nats a word are left out, and the rest are quantised.
    """
    if sequences.bound > n_words or order < 1 or not 0 <= smoothing <= 1:
        raise ValueError("Expected a positive order, smoothing in 0..1 and words below n_words.")
    cdef Estimator estimator = Estimator(sequences, n_words, smoothing, counts)
    with nogil:
        estimator.count(order)
        estimator.adjust_counts()
        estimator.interpolate()
        if pruning > 0:
            estimator.prune(pruning)
    return estimator.table().packed(quantised=pruning > 0)


cdef class Estimator:
    cdef int32_t begin  # The word that starts a sequence.
    cdef vector[int32_t] text  # All sequences, each between its start and end words.
    cdef vector[double] times  # How often the word at each place in the text counts.
    cdef double smoothing
    cdef vector[Node] nodes
    cdef vector[int32_t] levels  # The n-grams of order k are nodes[levels[k]:levels[k + 1]].
    # Of each node: how often some word follows it, P(word | parent), its back-off weight, and
    # whether the model lists it.
    cdef vector[double] uses, probability, backoff
    cdef vector[uint8_t] is_kept

    def __cinit__(self, Sequences sequences, int32_t n_words, double smoothing, counts):
        cdef const double[::1] of_sequence = checked_counts(counts, len(sequences))
        cdef Py_ssize_t i
        cdef Run words
        self.begin, self.smoothing = n_words + 1, smoothing
        for i in range(len(sequences)):
            words = run_of(sequences, i)
            self.text.push_back(self.begin)
            self.text.insert(self.text.end(), words.at, words.at + words.length)
            self.text.push_back(n_words)
            self.times.resize(self.text.size(), of_sequence[i])

    cdef int count(self, int order) except -1 nogil:
        """Build the trie an order at a time, by sorting positions on (context, word)."""
        cdef vector[int32_t] ending_at, context, positions, by_word, by_gram
        cdef int32_t p, word
        self.nodes.push_back(Node(0, 0, 0, 0))
        for word in range(self.begin + 1):
            self.nodes.push_back(Node(word, 0, 0, 0))
        for p in range(<int32_t>self.text.size()):
            ending_at.push_back(1 + self.text[p])
            context.push_back(0)
            if self.text[p] != self.begin:
                self.nodes[ending_at[p]].count += self.times[p]
                positions.push_back(p)
        self.levels.push_back(0)
        self.levels.push_back(1)
        self.levels.push_back(self.nodes.size())
        counting_sort(positions, self.text, self.begin, by_word)

        for _ in range(1, order):
            # The context at p is the n-gram that ends at p - 1, or 0 if there is none.
            for p in range(1, <int32_t>self.text.size()):
                if self.text[p] != self.begin:
                    context[p] = ending_at[p - 1]
            counting_sort(by_word, context, self.nodes.size(), by_gram)
            for p in by_gram:
                if not context[p]:
                    ending_at[p] = 0
                    continue
                if self.nodes.back().parent != context[p] or self.nodes.back().word != self.text[p]:
                    self.nodes.push_back(Node(self.text[p], context[p], ending_at[p], 0))
                ending_at[p] = self.nodes.size() - 1
                self.nodes[ending_at[p]].count += self.times[p]
            for p in range(<int32_t>self.text.size()):
                if self.text[p] == self.begin:
                    ending_at[p] = 0
            if <int32_t>self.nodes.size() == self.levels.back():
                break
            self.levels.push_back(self.nodes.size())
        self.uses.assign(self.levels[self.levels.size() - 2], 0)
        for p in range(1, <int32_t>self.nodes.size()):
            self.uses[self.nodes[p].parent] += self.nodes[p].count
        return 0

    cdef void adjust_counts(self) noexcept nogil:
        """Below the top order, count the distinct words before an n-gram, if any can precede it."""
        cdef int32_t i
        for i in range(self.levels[2], <int32_t>self.nodes.size()):
            self.nodes[self.nodes[i].suffix].count = 0
        # From the top order down, since an n-gram that counts less than once passes on only that.
        for i in reversed(range(self.levels[2], <int32_t>self.nodes.size())):
            self.nodes[self.nodes[i].suffix].count += min(self.nodes[i].count, 1.0)

    cdef int interpolate(self) except -1 nogil:
        """P(w | h) = (c(hw) - D(c(hw))) / c(h) + backoff(h) P(w | suffix(h)).

        backoff(h) is the mass that the discounts D free. Under the unigrams lies the uniform
        distribution.
        """
        cdef double[4] discount
        cdef double total, freed
        cdef int32_t level, parent, first, i, stop = 1
        cdef Node node
        self.probability.assign(self.nodes.size(), 1.0 / self.begin)
        self.backoff.assign(self.nodes.size(), 1)
        self.is_kept.assign(self.nodes.size(), True)
        for level in range(1, <int32_t>self.levels.size() - 1):
            self.find_discounts(level, discount)
            for parent in range(self.levels[level - 1], self.levels[level]):
                first, total, freed = stop, 0, 0
                while stop < self.levels[level + 1] and self.nodes[stop].parent == parent:
                    total += self.nodes[stop].count
                    freed += discount_of(self.nodes[stop].count, discount)
                    stop += 1
                if not total:
                    total = freed = 1
                self.backoff[parent] = freed / total
                for i in range(first, stop):
                    node = self.nodes[i]
                    self.probability[i] = (
                        node.count - discount_of(node.count, discount)
                        + freed * self.probability[node.suffix]
                    ) / total
        return 0

    cdef void prune(self, double threshold) noexcept nogil:
        """Drop the n-grams whose loss adds less than `threshold` to the relative entropy.

        An n-gram stays if one that stays starts or ends with it, so the highest order goes first.
        """
        cdef int32_t first, stop = self.nodes.size()
        fill(self.is_kept.begin() + self.levels[2], self.is_kept.end(), False)
        while stop > self.levels[2]:
            first = stop - 1
            while self.nodes[first - 1].parent == self.nodes[first].parent:
                first -= 1
            self.prune_children(first, stop, threshold)
            stop = first

    cdef void prune_children(self, int32_t first, int32_t stop, double threshold) noexcept nogil:
        """Prune the n-grams hw of one context h, and renormalise it (Stolcke 1998).

        Let p = P(w | h) and q = P(w | suffix(h)), and let `rest` be the sum of q over the words
        that back off. Without hw, the back-off weight b becomes b' = (b rest + p) / (rest + q), and
        the entropy grows by P(h) (p log(p / b'q) + b rest log(b / b')). P(h) is h's frequency in
        the text, since Kneser-Ney's lower orders are no estimate of that.
        """
        cdef int32_t i, parent = self.nodes[first].parent
        cdef double p, q, changed, loss, backoff = self.backoff[parent], rest = 1
        for i in range(first, stop):
            rest -= self.probability[self.nodes[i].suffix]
        rest = max(rest, 1e-12)  # Rounding may leave nothing, if every word is listed.
        cdef double freed = backoff * rest, freed_below = rest
        for i in range(first, stop):
            p, q = self.probability[i], self.probability[self.nodes[i].suffix]
            if not self.is_kept[i]:
                changed = (backoff * rest + p) / (rest + q)
                loss = p * log(p / (changed * q)) + backoff * rest * log(backoff / changed)
                self.is_kept[i] = self.uses[parent] * loss > self.uses[0] * threshold
            if self.is_kept[i]:
                self.is_kept[parent] = self.is_kept[self.nodes[i].suffix] = True
            else:
                freed, freed_below = freed + p, freed_below + q
        self.backoff[parent] = freed / freed_below

    cdef table(self):
        """Return the n-grams that are kept, numbered afresh."""
        cdef Py_ssize_t i, n = 0
        cdef int32_t[::1] numbers = np.zeros(self.nodes.size(), np.int32)
        cdef int32_t[:, ::1] links = np.empty((2, self.nodes.size()), np.int32)
        cdef float[:, ::1] logs = np.empty((2, self.nodes.size()), np.float32)
        with nogil:
            for i in range(numbers.shape[0]):
                if self.is_kept[i]:
                    numbers[i] = n
                    links[0, n], links[1, n] = numbers[self.nodes[i].parent], self.nodes[i].word
                    logs[0, n], logs[1, n] = log(self.probability[i]), log(self.backoff[i])
                    n += 1
        return NgramTable(self.begin - 1, *links.base[:, :n], *logs.base[:, :n])

    cdef void find_discounts(self, int level, double* discount) noexcept nogil:
        """D(c) = c - (c + 1) Y n[c + 1] / n[c], where Y = n[1] / (n[1] + 2 n[2]) (their eq. 26).

        Where a corpus is too small to give a usable D(c), it is c / 2. A count of 1.25 adds
        three quarters to n[1] and a quarter to n[2].
        """
        cdef double[7] n = [0, 0, 0, 0, 0, 0, 0]
        cdef double count
        cdef int32_t i, c
        for i in range(self.levels[level], self.levels[level + 1]):
            count = min(self.nodes[i].count, 5.0)
            c = <int32_t>count
            n[c] += c + 1 - count
            n[c + 1] += count - c
        discount[0] = 0
        for c in range(1, 4):
            discount[c] = c - (c + 1) * n[1] / (n[1] + 2 * n[2]) * n[c + 1] / n[c]
            if not 0 < discount[c] < c:
                discount[c] = c / 2.0
            discount[c] += self.smoothing * (c - discount[c])


cdef inline double discount_of(double count, const double* discount) noexcept nogil:
    """Return D(count), which runs in a straight line between whole counts, and is flat from 3."""
    if count >= 3:
        return discount[3]
    cdef int whole = <int>count
    return discount[whole] + (count - whole) * (discount[whole + 1] - discount[whole])


cdef int counting_sort(
    vector[int32_t]& items, vector[int32_t]& key, size_t n_keys, vector[int32_t]& out
) except -1 nogil:
    """Sort items by key[item], keeping the order of equals."""
    cdef vector[int32_t] start = vector[int32_t](n_keys + 1)
    cdef int32_t item
    cdef size_t k
    for item in items:
        start[key[item] + 1] += 1
    for k in range(n_keys):
        start[k + 1] += start[k]
    out.resize(items.size())
    for item in items:
        out[start[key[item]]] = item
        start[key[item]] += 1
    return 0
