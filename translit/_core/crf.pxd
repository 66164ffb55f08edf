from libc.stdint cimport int8_t, int32_t, uint32_t, uint64_t
from libcpp.vector cimport vector

from .inventory cimport Chart, Span
from .scorers cimport Scorer


cdef struct Template:
    # What a feature looks at, besides the unit that it scores.
    int32_t left_skip  # `left` symbols before the chunk, after skipping this many.
    int32_t left
    int32_t right_skip
    int32_t right
    int32_t head  # The name's first symbols.
    int32_t tail  # The name's last symbols.
    int32_t from_start  # The distance to an end of the name, up to this.
    int32_t from_end
    int32_t coarse  # Whether it sees each symbol's class instead of the symbol.
    int32_t units  # The previous one or two units.
    int32_t labels  # The previous one or two target chunks.
    int32_t by_label  # Whether the weight belongs to the target chunk, whatever its source.
    int32_t origin  # Whether each origin has a weight of its own.


cdef enum:
    # Templates are sorted by group. Context features need no history, so each is scored once.
    CONTEXT
    CONTEXT_BY_LABEL
    HISTORY
    HISTORY_BY_LABEL
    N_GROUPS


cdef class Crf(Scorer):
    # A feature hashes to a row of `weights`. Column k of the row scores the chunk's k-th unit,
    # or with by_label, label k. Rows may overlap: that is the price of storing no keys.
    cdef readonly object templates, classes, weights, origin_scores
    cdef const float[:, ::1] _origin_scores
    cdef const int32_t[::1] _classes
    cdef const float[::1] _weights
    cdef const int8_t[::1] _bytes  # The weights instead, in multiples of `step`, unless that is 0.
    cdef readonly float step
    cdef uint32_t mask
    cdef uint64_t memory  # The bits of a state that matter.
    cdef vector[Template] _templates
    cdef int[5] groups  # Group g is _templates[groups[g]:groups[g + 1]].

    cdef void hash_positions(self, Chart chart, uint64_t* starts, uint64_t* stops) noexcept nogil
    cdef void hash_spans(self, Chart chart, uint64_t* starts, uint64_t* stops) noexcept nogil
    cdef void score_contexts(self, Chart chart) noexcept nogil
    cdef void history_rows(
        self, Chart chart, uint64_t state, int32_t span, uint32_t* rows
    ) noexcept nogil
    cdef void add_rows(
        self, const Span* span, const float* start, const uint32_t* rows, int group, float* out
    ) noexcept nogil
    cdef uint64_t window(self, Chart chart, int start, int n, bint coarse) noexcept nogil


cdef enum:
    MAX_TEMPLATES = 96
