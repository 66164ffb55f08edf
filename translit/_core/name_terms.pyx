"""One name, read as the words and runs of words that may be linked to another's."""

from .terms cimport INITIAL, LEGAL_FORM, NUMBER, OPTIONAL, join_terms

MAX_NAME_WORDS = MOST_WORDS
MAX_RUN_WORDS = LONGEST_RUN


cdef class NameTerms:
    """A workspace that holds the terms of one name at a time."""

    cdef void read(self, SpelledWords words, Run name, int longest_run) noexcept nogil:
        cdef int start, length, n_ordinary = 0, n = name.length
        cdef Term* word
        self.n_words = n
        self.required = self.initials = self.patronymic = self.numbers = self.coded = self.forms = 0
        for start in range(n):
            word = &self.terms[0][start]
            words.read(name.at[start], word)
            n_ordinary += word.traits.is_ordinary
            if word.traits.role == LEGAL_FORM:
                self.forms |= 1u << start
                continue
            if word.traits.role == NUMBER:
                self.numbers |= 1u << start
            elif word.traits.role != OPTIONAL:
                self.required |= 1u << start
            if word.traits.role == INITIAL:
                self.initials |= 1u << start
            # Family names can have the same ending, but they stand first or come after it.
            if word.traits.may_be_patronymic and start and n > 2 and not self.patronymic:
                self.patronymic = 1u << start
            if word.traits.code:
                self.coded |= 1u << start
        self.is_company = self.forms or n_ordinary > 1  # A person's name can have one, as West.
        for length in range(2, min(n, longest_run) + 1):
            for start in range(self.n_starts(length)):
                word = &self.terms[0][(start + length - 1) % n]
                join_terms(
                    &self.terms[length - 2][start], word,
                    max(self.terms[0][(start + length - 2) % n].traits.join, word.traits.join),
                    &self.terms[length - 1][start],
                )

    cdef uint32_t before_gaps(self, uint32_t linked) noexcept nogil:
        """Return the linked words that a required word without a link follows.

        The first word follows the last, so it is all one whether the family name is first or last.
        """
        cdef uint32_t bit, latest = 0, found = 0
        cdef int k
        for k in range(2 * self.n_words):
            bit = 1u << k % self.n_words
            if linked & bit:
                latest = bit
            elif self.required & bit:
                found |= latest
        return found
