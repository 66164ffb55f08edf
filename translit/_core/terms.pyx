"""Comparing words, and runs of words, through the lists of their spellings."""

import numpy as np

from libc.math cimport INFINITY, expf, fabsf, logf
from libc.stdint cimport int32_t, int64_t, uint64_t
from libc.string cimport memcpy

from .sequences cimport Collector, run_of

MAX_SPELLINGS = MOST_SPELLINGS
WORD_TRAITS = np.dtype([
    ("text", "u8"), ("code", "u8"), ("rarity", "f4"), ("join", "f4"),
    ("role", "u1"), ("is_unspaced", "u1"), ("is_exact", "u1"), ("is_varied", "u1"),
    ("is_ordinary", "u1"), ("may_be_patronymic", "u1"),
])

cdef enum:
    MOST_ALIGNED = 3  # The pairs of spellings that the edit model scores, for a pair of terms.
    LONGEST_SYLLABLE = 3
    FEW_EDITS = 3  # Short words can be this far apart, however little they share.

# A plain count of shared symbols chooses the pairs of spellings that are worth aligning.
cdef float LEAST_OVERLAP = 0.35, LEAST_RUN_OVERLAP = 0.6
cdef float BEST_PAIR_SLACK = 0.15  # If the likeliest two fall further short, no others are tried.
cdef float USUAL_EDIT = -2.5
# An alignment is given up once it falls under this, or this far under an earlier one.
cdef float LEAST_SIMILARITY = -30, NEGLIGIBLE = -3
# A pair is as rare as the commoner of its two spellings, and this share of the difference.
cdef float RARER_SHARE = 0.25
cdef float LEAST_INITIAL_SIMILARITY = -5
cdef float UNSPACED_JOIN = -1  # For each break in a run, if the other side never writes any.
# Two names that are both in Han or Hangul were not transliterated, so their sounds should be equal.
cdef float OTHER_SYLLABLE = -10, EXACT_EDIT_FACTOR = 3


cdef class SpelledWords:
    """Words, each with its `WORD_TRAITS` and `counts[w]` spellings, the likeliest first.

    A spelling starts and ends with a symbol that marks the edge of a word. It has a
    log-probability given its word, and in `chances` one as a spelling of any word.
    """

    def __cinit__(self, traits, counts, Sequences spellings not None, log_probabilities, chances):
        counts = np.asarray(counts, np.int64)
        self.traits, self.first = traits, np.append(0, counts.cumsum())
        self.spellings, self.log_probabilities, self.chances = spellings, log_probabilities, chances
        if not (
            len(traits) == len(counts)
            and counts.sum() == len(spellings) == len(log_probabilities) == len(chances)
            and ((counts >= 0) & (counts <= MOST_SPELLINGS)).all()
            and ((spellings.lengths > 2) & (spellings.lengths <= LONGEST_SPELLING)).all()
        ):
            raise ValueError(
                f"A word has up to {MOST_SPELLINGS} spellings of 3 to {LONGEST_SPELLING} symbols, "
                "each with two log-probabilities."
            )

    cdef int check(self, Sequences runs) except -1:
        if runs.bound > self.traits.shape[0] or not runs.lengths.all():
            raise ValueError("Expected sequences of one or more of these words.")
        return 0

    cdef void read(self, int32_t word, Term* term) noexcept nogil:
        cdef int64_t k, first = self.first[word]
        term.traits, term.n_words = self.traits[word], 1
        term.n_spellings = self.first[word + 1] - first
        for k in range(first, self.first[word + 1]):
            term.spellings[k - first] = Written(
                run_of(self.spellings, k),
                self.log_probabilities[k] - self.log_probabilities[first],
                self.log_probabilities[k],
                -self.chances[k],
            )

    cdef void read_run(self, Run words, Term* term) noexcept nogil:
        cdef Term head, last
        if words.length == 1:
            self.read(words.at[0], term)
            return
        self.read_run(Run(words.at, words.length - 1), &head)
        self.read(words.at[words.length - 1], &last)
        join_terms(
            &head, &last, max(self.traits[words.at[words.length - 2]].join, last.traits.join), term
        )

    def own_evidence(self):
        """Return the evidence of finding each word on both sides."""
        return np.asarray(self.traits.base)["rarity"]

    def spell(self, Sequences runs not None, int n):
        """Return up to `n` spellings of each run of words, each with its run and its weight.

        The weight is its probability divided by that of the run's likeliest spelling.
        """
        self.check(runs)
        cdef Collector texts = Collector()
        cdef int64_t[::1] owners = np.empty(len(runs) * n, np.int64)
        cdef float[::1] weights = np.empty(len(runs) * n, np.float32)
        cdef Py_ssize_t run, k, size = 0, n_runs = len(runs)
        cdef Term term
        cdef Run text
        with nogil:
            for run in range(n_runs):
                self.read_run(run_of(runs, run), &term)
                for k in range(min(n, term.n_spellings)):
                    text = term.spellings[k].text
                    texts.values.insert(texts.values.end(), text.at, text.at + text.length)
                    texts.offsets.push_back(texts.values.size())
                    owners[size], weights[size] = run, expf(term.spellings[k].fit)
                    size += 1
        return texts.finish(), owners.base[:size], weights.base[:size]

    def evidence(
        self, Sequences runs not None, SpelledWords others not None, Sequences other_runs not None,
        const int64_t[::1] owners, EditModel edits not None, float least,
    ):
        """Return the evidence that each of `other_runs` is the run that `owners` names for it.

        It may be -inf where it would be under `least`.
        """
        self.check(runs)
        others.check(other_runs)
        chosen = np.asarray(owners)
        if len(chosen) != len(other_runs) or ((chosen < 0) | (chosen >= len(runs))).any():
            raise ValueError("Each of the other runs needs the number of one of the runs.")
        cdef double[::1] out = np.empty(len(other_runs))
        cdef Py_ssize_t k
        cdef Term ours, theirs
        with nogil:
            for k in range(out.shape[0]):
                if not k or owners[k] != owners[k - 1]:
                    self.read_run(run_of(runs, owners[k]), &ours)
                others.read_run(run_of(other_runs, k), &theirs)
                out[k] = compare(edits, &ours, &theirs, least).evidence
        return out.base


cdef struct Choice:  # A spelling of each of two terms.
    float score
    int first
    int second


cdef inline int insert(Choice* best, int size, int most, Choice new) noexcept nogil:
    """Put a choice into a list of the best few, which is sorted. Return the list's new size."""
    cdef int k = min(size, most - 1)
    if size == most and new.score <= best[k].score:
        return size
    while k and best[k - 1].score < new.score:
        best[k] = best[k - 1]
        k -= 1
    best[k] = new
    return min(size + 1, most)


cdef void join_terms(const Term* left, const Term* right, float join, Term* out) noexcept nogil:
    """Read two terms as one, which has the likeliest combinations of their spellings."""
    cdef Choice[MOST_JOINED] best
    cdef int i, j, k, size = 0
    cdef const Written* x
    cdef const Written* y
    cdef int32_t* symbols
    out.n_words, out.traits = left.n_words + right.n_words, left.traits
    out.traits.join = join + (left.traits.join if left.n_words > 1 else 0)
    out.traits.code = number_of(left) * 1000003 + number_of(right)
    out.traits.role = NUMBER if NUMBER in (left.traits.role, right.traits.role) else NAME_PART
    for i in range(0 if stands_alone(left) or stands_alone(right) else left.n_spellings):
        for j in range(min(right.n_spellings, MOST_JOINED // (i + 1))):
            x = &left.spellings[i]
            y = &right.spellings[j]
            if x.text.length + y.text.length - 2 <= LONGEST_SPELLING:
                size = insert(best, size, MOST_JOINED, Choice(x.fit + y.fit, i, j))
    out.n_spellings = size
    for k in range(size):
        x = &left.spellings[best[k].first]
        y = &right.spellings[best[k].second]
        symbols = &out.symbols[k * LONGEST_SPELLING]
        memcpy(symbols, x.text.at, (x.text.length - 1) * sizeof(int32_t))
        memcpy(symbols + x.text.length - 1, y.text.at + 1, (y.text.length - 1) * sizeof(int32_t))
        out.spellings[k] = Written(
            Run(symbols, x.text.length + y.text.length - 2),
            best[k].score,
            x.log_probability + y.log_probability,
            x.rarity + y.rarity,
        )


cdef inline bint stands_alone(const Term* term) noexcept nogil:
    """A legal form is never joined, unless it is so short that it may be a syllable, as Sa is."""
    return (
        term.traits.role == LEGAL_FORM
        and term.n_spellings
        and term.spellings[0].text.length - 2 > LONGEST_SYLLABLE
    )


cdef inline uint64_t number_of(const Term* term) noexcept nogil:
    return 0 if term.traits.role == LEGAL_FORM else term.traits.code


cdef Likeness compare(EditModel edits, const Term* a, const Term* b, float least) noexcept nogil:
    """Sum P(x | a) P(y | b) edits(x, y) / P(x or y) over the closest spellings x and y.

    Pairs of spellings with less evidence than `least` are passed over.
    """
    cdef Likeness found = Likeness(-INFINITY, -INFINITY)
    cdef Choice[MOST_ALIGNED] best
    cdef const Written* x
    cdef const Written* y
    cdef float score, weight, floor, total = 0
    cdef bint are_exact = a.traits.is_exact and b.traits.is_exact
    cdef int k
    if a.n_words == b.n_words == 1 and a.traits.text == b.traits.text:
        return Likeness(a.traits.rarity, 0)
    if number_of(a) != number_of(b):
        if (number_of(a) and number_of(b)) or NUMBER in (a.traits.role, b.traits.role):
            return found
    for k in range(closest_spellings(a, b, best)):
        x = &a.spellings[best[k].first]
        y = &b.spellings[best[k].second]
        weight = x.log_probability + y.log_probability
        weight += min(x.rarity, y.rarity) + RARER_SHARE * fabsf(x.rarity - y.rarity)
        floor = max(least, found.evidence + NEGLIGIBLE) - weight
        score = edits.align(x.text, y.text, max(floor, LEAST_SIMILARITY), False)
        if are_exact:
            score *= EXACT_EDIT_FACTOR
        found.similarity = max(found.similarity, score + x.fit + y.fit)
        found.evidence = log_add(found.evidence, score + weight)
    if are_exact and found.similarity < 0:
        found.similarity += OTHER_SYLLABLE
        total += OTHER_SYLLABLE
    if a.n_words > 1:
        total += UNSPACED_JOIN * (a.n_words - 1) if b.traits.is_unspaced else a.traits.join
    if b.n_words > 1:
        total += UNSPACED_JOIN * (b.n_words - 1) if a.traits.is_unspaced else b.traits.join
    found.evidence += total
    return found


cdef int closest_spellings(const Term* a, const Term* b, Choice* best) noexcept nogil:
    """List the pairs of spellings that promise most, and return how many there are."""
    cdef bint is_run = a.n_words > 1 or b.n_words > 1
    cdef float share, fit, least = LEAST_RUN_OVERLAP if is_run else LEAST_OVERLAP
    cdef float hopeless = least - BEST_PAIR_SLACK
    cdef int i, j, shared, n, m, size = 0
    cdef bint is_varied = a.traits.is_varied or b.traits.is_varied
    if not (a.n_spellings and b.n_spellings):
        return 0
    n, m = a.spellings[0].text.length, b.spellings[0].text.length
    if not is_varied and min(n, m) < (2.0 / 3 if is_run else 0.5) * max(n, m):
        return 0
    for i in range(a.n_spellings):
        for j in range(b.n_spellings):
            fit = a.spellings[i].fit + b.spellings[j].fit
            if (i + 1) * (j + 1) > MOST_SPELLINGS:
                break
            if size == MOST_ALIGNED and fit <= best[size - 1].score:
                break
            n, m = a.spellings[i].text.length - 2, b.spellings[j].text.length - 2
            shared = common_length(a.spellings[i].text, b.spellings[j].text)
            share = 2.0 * shared / (n + m)
            if not (i or j or is_varied or min(n, m) <= FEW_EDITS) and share < hopeless:
                return 0
            if share >= least or max(n, m) <= FEW_EDITS:
                fit += USUAL_EDIT * (n + m - 2 * shared)
                size = insert(best, size, MOST_ALIGNED, Choice(fit, i, j))
    return size


cdef float compare_initial(EditModel edits, const Term* initial, const Term* word) noexcept nogil:
    """Return the similarity of an initial to the start of a word, or -inf."""
    cdef float fit, best = -INFINITY
    cdef int i, j
    cdef Run x, y
    for i in range(initial.n_spellings):
        for j in range(word.n_spellings):
            fit = initial.spellings[i].fit + word.spellings[j].fit
            if fit <= max(best, LEAST_INITIAL_SIMILARITY):
                break
            x, y = initial.spellings[i].text, word.spellings[j].text
            x.length, y.length = x.length - 1, min(y.length - 1, x.length + 1)
            best = max(best, fit + edits.align(x, y, LEAST_INITIAL_SIMILARITY - fit, True))
    return best


cdef float overlap(Run x, Run y) noexcept nogil:
    """Return the share of two spellings' symbols that are in their longest common subsequence."""
    return 2.0 * common_length(x, y) / (x.length + y.length - 4)


cdef inline int common_length(Run x, Run y) noexcept nogil:
    """Measure the longest common subsequence, a row of bits at a time (Hyyrö 2004).

    Symbols that are equal modulo 256 count as equal, which can only let more pairs through.
    """
    cdef uint64_t[256] places
    cdef uint64_t matched, row = ~<uint64_t>0
    cdef int k
    for k in range(1, y.length - 1):
        places[y.at[k] & 255] = 0
    for k in range(1, x.length - 1):
        places[x.at[k] & 255] = 0
    for k in range(1, x.length - 1):
        places[x.at[k] & 255] |= <uint64_t>1 << (k - 1)
    for k in range(1, y.length - 1):
        matched = row & places[y.at[k] & 255]
        row = (row + matched) | (row - matched)
    return count_bits(~row)


cdef inline float log_add(float a, float b) noexcept nogil:
    cdef float high = max(a, b), low = min(a, b)
    return high if low == -INFINITY else high + logf(1 + expf(low - high))
