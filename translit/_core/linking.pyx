"""Linking the words of two names in the way that gives the most evidence."""

import numpy as np

from libc.math cimport INFINITY
from libc.stdint cimport int32_t, int64_t, uint8_t, uint32_t
from libcpp.algorithm cimport stable_sort
from libcpp.vector cimport vector

from .edits cimport EditModel
from .name_terms cimport LONGEST_RUN, MOST_WORDS, NameTerms
from .sequences cimport Run, Sequences, copy_array, run_of
from .terms cimport (
    INITIAL, LEGAL_FORM, NUMBER, OPTIONAL,
    Likeness, SpelledWords, Term, compare, compare_initial, count_bits, overlap,
)

cdef enum:
    WIDTH = 16


cpdef enum Verdict:
    # Of a link.
    SPELLED_ALIKE
    SAME_INITIAL  # An initial and a whole word.
    BOTH_INITIALS
    SAME_NUMBER
    SAME_LEGAL_FORM
    SAME_OPTIONAL
    # Of a word without one.
    LEFT_OUT  # An optional word or a legal form.
    MISSING  # The first that only one name has, if two other words agree.
    MISSING_BESIDE_ONE  # The same, if only one does.
    MISSING_IN_COMPANY  # The same, if either name is a company's.
    MISSING_TOO  # Each further one.
    EXTRA  # The first on each side, if both have such words but they are no rivals.
    CONFLICT  # The same, if they are.
    CONFLICT_TOO
    MISSING_NUMBER
    OTHER_NUMBER
    OTHER_LEGAL_FORM
    N_VERDICTS


cdef packed struct Finding:  # A link, or a word that has none. Runs may wrap round.
    int32_t pair
    uint8_t first_start
    uint8_t first_length
    uint8_t second_start
    uint8_t second_length
    uint8_t verdict
    float weight  # The log of how much better this explains the first name than chance does.
    float evidence  # These two are those of `Likeness`, and 0 for a word without a link.
    float similarity

FINDING = np.dtype([
    ("pair", "i4"), ("first_start", "u1"), ("first_length", "u1"), ("second_start", "u1"),
    ("second_length", "u1"), ("verdict", "u1"), ("weight", "f4"), ("evidence", "f4"),
    ("similarity", "f4"),
])

cdef float LEAST_WEIGHT = -10  # A link that loses more is no better than a conflict.
cdef float LEAST_EVIDENCE = -4, LEAST_RUN_EVIDENCE = 3  # Of a run, before the cost of its joins.
cdef float LEAST_RECUT_OVERLAP = 0.75, LEAST_RECUT_SIMILARITY = -7
cdef float TURNED = -1  # For a run that goes on from the end of a name to its start.
cdef float INITIAL_OVERLAP = 0.8
# Spellings that agree weigh at least this, less so much of what their similarity lacks.
cdef float VARIANT_WEIGHT = 4, VARIANT_SLOPE = 0.4


cdef struct Linking:  # Links that share no word. The masks have a bit for each linked word.
    float score
    float weight  # That of the links alone.
    uint32_t first
    uint32_t second
    int n_links
    int32_t links[MOST_WORDS]


cdef class Linker:
    """Compares names, given as sequences of words. One thread may use it at a time.

    `weights` has the weight of each `Verdict`, but for words that are spelled alike. Theirs is
    their evidence, less what `expected` says that each first word has by chance. A first word
    that joins several second ones is at least as common as `second_expected` says that they are.
    """

    cdef SpelledWords first_words, second_words
    cdef EditModel edits
    cdef const double[::1] weights, expected, second_expected
    cdef NameTerms first, second
    cdef float similarities[LONGEST_RUN][MOST_WORDS][LONGEST_RUN][MOST_WORDS]
    cdef vector[Finding] links, findings
    cdef vector[Linking] beam

    def __cinit__(
        self, SpelledWords first_words not None, SpelledWords second_words not None,
        EditModel edits not None, weights, expected=None, second_expected=None,
    ):
        n_first, n_second = first_words.traits.shape[0], second_words.traits.shape[0]
        self.first_words, self.second_words, self.edits = first_words, second_words, edits
        self.weights = weights
        self.expected = np.zeros(n_first) if expected is None else expected
        self.second_expected = np.zeros(n_second) if second_expected is None else second_expected
        sizes = self.weights.shape[0], self.expected.shape[0], self.second_expected.shape[0]
        if sizes != (<int>N_VERDICTS, n_first, n_second):
            raise ValueError("Expected a number for each verdict, and one for each word.")
        self.first, self.second = NameTerms(), NameTerms()

    def link(self, Sequences first not None, Sequences second not None, const int64_t[::1] owners):
        """Return the `FINDING`s of each of `second` and the one of `first` that `owners` names.

        A pair in which no words are alike has none.
        """
        self._check(first, second, owners)
        cdef Py_ssize_t pair
        cdef Run name
        self.findings.clear()
        with nogil:
            for pair in range(owners.shape[0]):
                name = run_of(first, owners[pair])
                if not pair or owners[pair] != owners[pair - 1]:
                    self.first.read(self.first_words, name, LONGEST_RUN)
                self.second.read(self.second_words, run_of(second, pair), LONGEST_RUN)
                self.list_links(pair, name, run_of(second, pair))
                self.search()
                self.report(pair, &self.beam[0])
        return copy_array(self.findings.data(), self.findings.size(), FINDING)

    def overlaps(
        self, Sequences first not None, Sequences second not None, const int64_t[::1] owners
    ):
        """Rate pairs of names roughly, by how much of each first word is in some second word."""
        self._check(first, second, owners)
        cdef double[::1] out = np.zeros(owners.shape[0])
        cdef Py_ssize_t pair
        cdef int i, j
        cdef float best
        cdef Run x, y
        cdef Term* a
        cdef Term* b
        with nogil:
            for pair in range(owners.shape[0]):
                if not pair or owners[pair] != owners[pair - 1]:
                    self.first.read(self.first_words, run_of(first, owners[pair]), 1)
                self.second.read(self.second_words, run_of(second, pair), 1)
                for i in range(self.first.n_words):
                    a, best = &self.first.terms[0][i], 0
                    for j in range(self.second.n_words):
                        b = &self.second.terms[0][j]
                        if not (a.n_spellings and b.n_spellings):
                            continue
                        x, y = a.spellings[0].text, b.spellings[0].text
                        if INITIAL not in (a.traits.role, b.traits.role):
                            best = max(best, overlap(x, y))
                        elif x.at[1] == y.at[1]:
                            best = max(best, INITIAL_OVERLAP)
                    out[pair] += best * best
        return out.base

    def _check(self, Sequences first, Sequences second, owners):
        self.first_words.check(first)
        self.second_words.check(second)
        owners = np.asarray(owners)
        if len(owners) != len(second) or ((owners < 0) | (owners >= len(first))).any():
            raise ValueError("Each second name needs the number of a first one.")
        if max(first.longest, second.longest) > MOST_WORDS:
            raise ValueError(f"A name has at most {MOST_WORDS} words.")

    cdef int list_links(self, int pair, Run name, Run other) except -1 nogil:
        """List the pairs of runs that may be the same, the weightiest first."""
        cdef int i, j, a, b
        cdef float expected, joined
        cdef Finding link
        self.links.clear()
        for a in range(1, min(self.first.n_words, LONGEST_RUN) + 1):
            for i in range(self.first.n_starts(a)):
                expected = sum_over(&self.expected[0], name, i, a)
                for b in range(1, min(self.second.n_words, LONGEST_RUN) + 1):
                    for j in range(self.second.n_starts(b)):
                        link = Finding(pair, i, a, j, b, SPELLED_ALIKE, -INFINITY, 0, -INFINITY)
                        if a == b == 1:
                            self.weigh_words(&link, expected)
                        elif a == 1:
                            joined = sum_over(&self.second_expected[0], other, j, b)
                            self.weigh_runs(&link, max(expected, joined))
                        else:
                            self.weigh_runs(&link, expected)
                        if i + a > name.length or j + b > other.length:
                            link.weight += TURNED
                        if link.weight > LEAST_WEIGHT:
                            self.links.push_back(link)
        stable_sort(self.links.begin(), self.links.end(), is_weightier)
        return 0

    cdef void weigh_words(self, Finding* link, float expected) noexcept nogil:
        cdef Term* a = &self.first.terms[0][link.first_start]
        cdef Term* b = &self.second.terms[0][link.second_start]
        cdef Likeness found = Likeness(-INFINITY, -INFINITY)
        cdef uint8_t ours = a.traits.role, theirs = b.traits.role
        cdef int verdict
        cdef bint is_light, are_coded = a.traits.code and b.traits.code
        if ours == theirs == LEGAL_FORM:
            if a.traits.code == b.traits.code or not are_coded:
                self.offer(link, SAME_LEGAL_FORM, 0)
        elif are_coded and LEGAL_FORM not in (ours, theirs) and a.traits.code != b.traits.code:
            pass  # V is no initial of VI.
        elif are_coded and NUMBER in (ours, theirs) and a.traits.code == b.traits.code:
            self.offer(link, SAME_NUMBER, 0)
        else:
            if not (is_letter(a) or is_letter(b)):
                found = compare(self.edits, a, b, LEAST_EVIDENCE)
            weigh_spellings(link, found, expected)
            is_light = ours == theirs == OPTIONAL or LEGAL_FORM in (ours, theirs)
            if is_light and link.weight > self.weights[<int>SAME_OPTIONAL]:
                link.verdict, link.weight = SAME_OPTIONAL, self.weights[<int>SAME_OPTIONAL]
            verdict = BOTH_INITIALS if ours == theirs else SAME_INITIAL
            if ours == INITIAL and theirs <= INITIAL:
                self.offer(link, verdict, compare_initial(self.edits, a, b))
            if theirs == INITIAL and ours <= INITIAL:
                self.offer(link, verdict, compare_initial(self.edits, b, a))
        self.similarities[0][link.first_start][0][link.second_start] = found.similarity

    cdef inline void offer(self, Finding* link, int verdict, float similarity) noexcept nogil:
        """Give a link this verdict, unless it has a weightier one."""
        if self.weights[verdict] + similarity > link.weight:
            link.verdict, link.similarity = verdict, similarity
            link.weight = link.evidence = self.weights[verdict] + similarity

    cdef void weigh_runs(self, Finding* link, float expected) noexcept nogil:
        cdef int i = link.first_start, j = link.second_start
        cdef int a = link.first_length - 1, b = link.second_length - 1
        cdef Term* ours = &self.first.terms[a][i]
        cdef Term* theirs = &self.second.terms[b][j]
        cdef float least = LEAST_RECUT_SIMILARITY
        cdef Likeness found = Likeness(-INFINITY, -INFINITY)
        if a and b and not self.may_be_recut(link, ours, theirs):
            return
        if not (is_letter(ours) or is_letter(theirs)):
            found = compare(self.edits, ours, theirs, LEAST_RUN_EVIDENCE)
        self.similarities[a][i][b][j] = found.similarity
        # A run must be closer than it is without its first or last word. Otherwise it would
        # hide a short word that conflicts, such as an initial.
        if not b:
            least = max(
                self.similarities[a - 1][i][0][j],
                self.similarities[a - 1][(i + 1) % self.first.n_words][0][j],
            )
        elif not a:
            least = max(
                self.similarities[0][i][b - 1][j],
                self.similarities[0][i][b - 1][(j + 1) % self.second.n_words],
            )
        if found.similarity > least:
            weigh_spellings(link, found, expected)

    cdef bint may_be_recut(self, Finding* link, Term* ours, Term* theirs) noexcept nogil:
        """Tell whether two runs are much the same letters, with the breaks in other places."""
        cdef int i = link.first_start, j = link.second_start
        cdef int last_i = (i + link.first_length - 1) % self.first.n_words
        cdef int last_j = (j + link.second_length - 1) % self.second.n_words
        return (
            link.first_length + link.second_length <= 5
            and ours.n_spellings and theirs.n_spellings
            and length_of(&self.first.terms[0][i]) != length_of(&self.second.terms[0][j])
            and length_of(&self.first.terms[0][last_i]) != length_of(&self.second.terms[0][last_j])
            and abs(length_of(ours) - length_of(theirs)) <= 3
            and overlap(ours.spellings[0].text, theirs.spellings[0].text) >= LEAST_RECUT_OVERLAP
        )

    cdef int search(self) except -1 nogil:
        """Put the best linking first in the beam, whose states are the sets of linked words."""
        cdef Linking new
        cdef Linking* known
        cdef uint32_t ours, theirs
        cdef size_t k, state, other
        new.score, new.weight, new.first, new.second, new.n_links = -INFINITY, 0, 0, 0, 0
        self.beam.assign(1, new)
        for k in range(self.links.size()):
            ours = self.first.mask(self.links[k].first_start, self.links[k].first_length)
            theirs = self.second.mask(self.links[k].second_start, self.links[k].second_length)
            for state in range(self.beam.size()):
                if self.beam[state].first & ours or self.beam[state].second & theirs:
                    continue
                new = self.beam[state]
                new.first, new.second = new.first | ours, new.second | theirs
                new.links[new.n_links] = k
                new.n_links, new.weight = new.n_links + 1, new.weight + self.links[k].weight
                new.score = new.weight + self.weigh_unlinked(&new, -1)
                for other in range(self.beam.size()):
                    known = &self.beam[other]
                    if known.first == new.first and known.second == new.second:
                        if new.score > known.score:
                            known[0] = new
                        break
                else:
                    self.beam.push_back(new)
            if self.beam.size() > WIDTH:  # The empty linking stays, at the start.
                stable_sort(self.beam.begin() + 1, self.beam.end(), is_better)
                self.beam.resize(WIDTH)
        stable_sort(self.beam.begin(), self.beam.end(), is_better)
        return 0

    cdef int report(self, int pair, Linking* best) except -1 nogil:
        cdef int k
        for k in range(best.n_links):
            self.findings.push_back(self.links[best.links[k]])
        if best.n_links:
            self.weigh_unlinked(best, pair)
        return 0

    cdef float weigh_unlinked(self, Linking* linking, int pair) except? 1 nogil:
        """Sum the weights of the words without a link. Given a pair, also list their findings."""
        cdef uint32_t ours = ~linking.first, theirs = ~linking.second
        cdef bint numbers_differ = self.first.coded & ours and self.second.coded & theirs
        cdef bint forms_differ = (
            self.first.forms and not self.first.forms & linking.first
            and self.second.forms and not self.second.forms & linking.second
        )
        cdef bint are_two_linked = min(
            count_bits(self.first.required & linking.first),
            count_bits(self.second.required & linking.second),
        ) >= 2
        cdef int leading = MISSING
        if self.first.required & ours and self.second.required & theirs:
            leading = EXTRA if are_two_linked and not self.has_rivals(linking) else CONFLICT
        elif not are_two_linked:
            leading = MISSING_BESIDE_ONE
        elif self.first.is_company or self.second.is_company:
            leading = MISSING_IN_COMPANY
        return (
            self.weigh_side(self.first, ours, leading, numbers_differ, forms_differ, pair)
            + self.weigh_side(self.second, theirs, leading, numbers_differ, forms_differ, pair)
        )

    cdef bint has_rivals(self, Linking* linking) noexcept nogil:
        """Tell whether the two names have words without a link for the same part of a name.

        A middle name is no rival to a second family name, nor a patronymic to a town.
        """
        cdef uint32_t ours = self.first.required & ~linking.first
        cdef uint32_t theirs = self.second.required & ~linking.second
        cdef Finding* link
        cdef int k
        if ours & self.first.initials or theirs & self.second.initials:
            return True
        if ours & self.first.patronymic and theirs & self.second.patronymic:
            return True
        if ours == self.first.patronymic or theirs == self.second.patronymic:
            return False
        ours = self.first.before_gaps(linking.first)
        theirs = self.second.before_gaps(linking.second)
        for k in range(linking.n_links):
            link = &self.links[linking.links[k]]
            if (
                ours & self.first.mask(link.first_start, link.first_length)
                and theirs & self.second.mask(link.second_start, link.second_length)
            ):
                return True
        return False

    cdef float weigh_side(
        self, NameTerms name, uint32_t unlinked, int leading, bint numbers_differ,
        bint forms_differ, int pair,
    ) except? 1 nogil:
        cdef int k, verdict
        cdef uint32_t bit
        cdef float weight, total = 0
        for k in range(name.n_words):
            bit = 1u << k
            if not unlinked & bit:
                continue
            if numbers_differ and name.coded & bit:
                verdict = OTHER_NUMBER
            elif name.numbers & bit:
                verdict = MISSING_NUMBER
            elif name.required & bit:
                verdict = leading
                leading = CONFLICT_TOO if leading in (CONFLICT, CONFLICT_TOO) else MISSING_TOO
            elif forms_differ and name.forms & bit:
                verdict, forms_differ = OTHER_LEGAL_FORM, False
            else:
                verdict = LEFT_OUT
            weight = self.weights[verdict]
            total += weight
            if pair >= 0 and name is self.first:
                self.findings.push_back(Finding(pair, k, 1, 0, 0, verdict, weight, 0, 0))
            elif pair >= 0:
                self.findings.push_back(Finding(pair, 0, 0, k, 1, verdict, weight, 0, 0))
        return total


cdef inline void weigh_spellings(Finding* link, Likeness found, float expected) noexcept nogil:
    """A close variant of a very common word is less likely than chance, yet no sign against."""
    cdef float least = min(found.evidence, VARIANT_WEIGHT + VARIANT_SLOPE * found.similarity)
    link.weight = max(found.evidence - expected, least)
    link.evidence, link.similarity = found.evidence, found.similarity


cdef inline float sum_over(const double* of_word, Run name, int start, int length) noexcept nogil:
    cdef float total = 0
    cdef int k
    for k in range(start, start + length):
        total += of_word[name.at[k % name.length]]
    return total


cdef inline int length_of(const Term* term) noexcept nogil:
    return term.spellings[0].text.length if term.n_spellings else 0


cdef inline bint is_letter(const Term* term) noexcept nogil:
    """Tell an initial that is never a word of its own, as Un. at the end of a sentence is."""
    return term.traits.role == INITIAL and term.traits.rarity == 0


cdef bint is_weightier(const Finding& a, const Finding& b) noexcept nogil:
    return a.weight > b.weight


cdef bint is_better(const Linking& a, const Linking& b) noexcept nogil:
    return a.score > b.score
