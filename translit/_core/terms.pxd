from libc.stdint cimport int32_t, int64_t, uint8_t, uint64_t

from .edits cimport LONGEST_SPELLING, EditModel
from .sequences cimport Run, Sequences


cpdef enum WordRole:
    NAME_PART
    INITIAL
    NUMBER
    OPTIONAL  # A particle or an honorific, which is as often left out as not.
    LEGAL_FORM


cdef enum:
    MOST_SPELLINGS = 24
    MOST_JOINED = 12  # The spellings that are kept of a run of words.


cdef packed struct Traits:
    uint64_t text  # A hash of the word.
    uint64_t code  # The number that it can stand for, or its class of legal form; or 0.
    float rarity  # The evidence of finding this very word on both sides; 0 for one letter.
    float join  # The log-probability that the other side joins it to a neighbour.
    uint8_t role
    uint8_t is_unspaced  # Its script writes the parts of a name without spaces.
    uint8_t is_exact  # It is in Han or Hangul, in which a name has hardly any variants.
    uint8_t is_varied  # Its spellings differ too much for the likeliest to stand for them all.
    uint8_t is_ordinary  # It is an ordinary word in the names of organisations, as Plant is.
    uint8_t may_be_patronymic


cdef struct Written:  # One spelling of a term.
    Run text
    float fit  # Its log-probability, less that of the term's likeliest spelling.
    float log_probability
    float rarity  # Minus the log of its probability by chance.


cdef struct Term:  # A word, or a run of words that is read as one.
    Traits traits  # Of a run, `join` is the sum over its breaks.
    int n_words
    int n_spellings
    Written spellings[MOST_SPELLINGS]  # The likeliest first.
    int32_t symbols[MOST_JOINED * LONGEST_SPELLING]  # Holds a run's spellings.


cdef struct Likeness:
    float evidence  # Log P(a, b) / P(a) P(b), or -inf if the two are nothing alike.
    float similarity  # 0 if their likeliest spellings are equal; less with each edit.


cdef class SpelledWords:
    # The spellings of word w are those from first[w] up to first[w + 1].
    cdef const Traits[::1] traits
    cdef const int64_t[::1] first
    cdef Sequences spellings
    cdef const double[::1] log_probabilities, chances

    cdef int check(self, Sequences runs) except -1
    cdef void read(self, int32_t word, Term* term) noexcept nogil
    cdef void read_run(self, Run words, Term* term) noexcept nogil


cdef void join_terms(const Term* left, const Term* right, float join, Term* out) noexcept nogil
cdef Likeness compare(EditModel edits, const Term* a, const Term* b, float least) noexcept nogil
cdef float compare_initial(EditModel edits, const Term* initial, const Term* word) noexcept nogil
cdef float overlap(Run x, Run y) noexcept nogil


cdef inline int count_bits(uint64_t bits) noexcept nogil:
    cdef int count = 0
    while bits:
        bits, count = bits & (bits - 1), count + 1
    return count
