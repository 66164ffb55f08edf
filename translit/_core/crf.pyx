"""A conditional random field over derivations. With one-symbol chunks it is a linear chain."""

import numpy as np

from libc.stdint cimport uint8_t

from . cimport simd
from .table cimport mix

TEMPLATE_FIELDS = (
    "left_skip", "left", "right_skip", "right", "head", "tail", "from_start", "from_end",
    "coarse", "units", "labels", "by_label", "origin",
)

# Saved models depend on every number that goes into a hash: none of these may change.
cdef enum:
    MAX_FIELD = 16
    DISTANCES = 32  # A key keeps a distance, at most MAX_FIELD, in its lowest bits.
    UNIT_BITS = 32  # The room that one unit takes in a state.
    MAX_HISTORY = 2
    HEAD_FACTOR = 64

cdef size_t CACHE_LINE = 64
cdef uint64_t WINDOW_FACTOR = 0xD6E8FEB86659FD93ULL
cdef uint64_t LABEL_FACTOR = 0x9E3779B97F4A7C15ULL


cdef inline int group_of(Template template) noexcept:
    if template.units or template.labels:
        return HISTORY_BY_LABEL if template.by_label else HISTORY
    return CONTEXT_BY_LABEL if template.by_label else CONTEXT


def weights_needed(inventory, int bits):
    """Return the length of a weight array in which 2 ** bits rows can start."""
    return (1 << bits) + len(inventory) + simd.LANES


cdef without_zeros(weights):
    """Return the length of a byte array, a bit for each byte that is not 0, and those bytes."""
    return len(weights), np.packbits(weights, bitorder="little"), weights[weights != 0]


cdef with_zeros(Py_ssize_t length, const uint8_t[::1] is_set, const int8_t[::1] values):
    """Undo `without_zeros`. NumPy would need a mask as large as the result."""
    if not 0 <= 8 * is_set.shape[0] - length < 8:
        raise ValueError("Expected a bit for each weight.")
    cdef int8_t[::1] weights = np.empty(8 * is_set.shape[0], np.int8)
    cdef Py_ssize_t i, taken = 0, n_values = values.shape[0]
    cdef int k, bits, bit
    if not n_values:
        values = np.zeros(1, np.int8)
    cdef Py_ssize_t last = values.shape[0] - 1
    for i in range(is_set.shape[0]):
        bits = is_set[i]
        for k in range(8):  # A branch here would often be mispredicted.
            bit = bits >> k & 1
            weights[8 * i + k] = values[min(taken, last)] & -bit
            taken += bit
    if taken != n_values:
        raise ValueError("Expected a weight for each bit that is set.")
    return weights.base[:length]


cdef class Crf(Scorer):
    """Adds feature weights to the `unit_scores`. A state is the last two units, each plus one.

    `templates` has a row of TEMPLATE_FIELDS for each kind of feature, and `classes` gives the
    class of each source symbol. With a `step`, the weights are bytes that count such steps.
    Most of those are 0, so they are saved, and may be given, as `without_zeros` returns them.
    `origin_scores` has a row for each origin, which adds to the `unit_scores` of its names.
    """

    def __cinit__(self, inventory, unit_scores, templates, classes, weights, float step=0,
                  origin_scores=()):
        self._classes, self.classes, self.step = classes, classes, step
        if step:
            if isinstance(weights, tuple):
                length, is_set, values = weights  # Indices are not checked here, even a tuple's.
                weights = with_zeros(length, is_set, values)
            self._bytes = self.weights = weights
        else:
            self._weights = self.weights = np.ascontiguousarray(weights, np.float32)
        n_rows = len(self.weights) - len(inventory) - simd.LANES
        if n_rows < 1 or n_rows & (n_rows - 1) or not np.isfinite(step or self.weights).all():
            raise ValueError("The weights do not fit the inventory, or are not finite.")
        self.mask = n_rows - 1

        origin_scores = np.reshape(origin_scores, (len(origin_scores), len(inventory)))
        self._origin_scores = self.origin_scores = np.ascontiguousarray(origin_scores, np.float32)
        if not np.isfinite(self.origin_scores).all():
            raise ValueError("Expected finite scores for each origin.")

        _, n_fields = np.shape(templates)
        if n_fields == len(TEMPLATE_FIELDS) - 1:  # Formats 1 and 2 have no origin.
            templates = np.pad(templates, [(0, 0), (0, 1)])
        self.templates = templates
        cdef const int32_t[:, ::1] fields = templates
        if (
            fields.shape[0] > MAX_TEMPLATES or fields.shape[1] != len(TEMPLATE_FIELDS)
            or templates.min() < 0 or templates.max() > MAX_FIELD
        ):
            raise ValueError(f"Expected at most {MAX_TEMPLATES} templates with fields in 0..16.")
        cdef Template template
        cdef int t, group, depth = 0
        for group in range(N_GROUPS):
            for t in range(fields.shape[0]):
                template = (<const Template*>&fields[t, 0])[0]
                if group_of(template) == group:
                    self._templates.push_back(template)
                depth = max(depth, template.units, template.labels)
            self.groups[group + 1] = self._templates.size()
        self.memory = (1 << <object>UNIT_BITS * min(<object>depth, MAX_HISTORY)) - 1

    def __reduce__(self):
        features = self.inventory, self.unit_scores, self.templates, self.classes
        of_origins = [self.origin_scores] if len(self.origin_scores) else []
        if self.step:
            return Crf, (*features, without_zeros(self.weights), self.step, *of_origins)
        # Trained weights are rounded to half precision, which halves the file at no loss.
        small = self.weights.astype(np.float16)
        weights = small if np.array_equal(small, self.weights) else self.weights
        return Crf, (*features, weights, 0, *of_origins)

    def in_bytes(self):
        """Return a copy with a byte for each weight. It is small and quick, but cannot learn."""
        step = max(self.weights.max(), -self.weights.min(), np.float32(1e-3)) / np.float32(127)
        steps = np.rint(self.weights / step).astype(np.int8)
        features = self.inventory, self.unit_scores, self.templates, self.classes
        return Crf(*features, steps, step, self.origin_scores)

    cdef int prepare(self, Chart chart) except -1 nogil:
        """Hash what each template sees around each span, and score the context features.

        A span's key is the sum of a part for its start, one for its stop and one for its chunk.
        Many spans share a start or a stop, so those parts are hashed once for each position.
        """
        cdef size_t n_templates = self._templates.size()
        cdef size_t n_spans = chart.spans.size(), n_positions = chart.name.length + 1
        Scorer.prepare(self, chart)
        cdef Span span
        cdef int k
        if chart.origin < self._origin_scores.shape[0]:
            for span in chart.spans:
                for k in range(span.n_units):
                    chart.scores[span.first_option + k] += (
                        self._origin_scores[chart.origin, span.first_unit + k]
                    )
        chart.keys.resize((n_spans + 2 * n_positions) * n_templates)
        chart.rows.resize(n_spans * self.groups[HISTORY])
        cdef uint64_t* starts = chart.keys.data() + n_spans * n_templates
        cdef uint64_t* stops = starts + n_positions * n_templates
        self.hash_positions(chart, starts, stops)
        self.hash_spans(chart, starts, stops)
        self.score_contexts(chart)
        return 0

    cdef void hash_positions(self, Chart chart, uint64_t* starts, uint64_t* stops) noexcept nogil:
        """At [i * n + t], put what template t sees of a span that starts, or stops, at i."""
        cdef int t, i, n = self._templates.size(), length = chart.name.length
        cdef uint64_t head, tail, whole_name, before, after
        cdef Template* at
        for t in range(n):
            at = &self._templates[t]
            head = self.window(chart, 0, at.head, at.coarse)
            tail = self.window(chart, length - at.tail, at.tail, at.coarse)
            whole_name = mix(mix(t + 1 + HEAD_FACTOR * head) + tail)
            if at.origin:
                whole_name = mix(whole_name + chart.origin)
            for i in range(length + 1):
                before = self.window(chart, i - at.left_skip - at.left, at.left, at.coarse)
                after = self.window(chart, i + at.right_skip, at.right, at.coarse)
                starts[i * n + t] = mix(whole_name + min(i, at.from_start) + DISTANCES * before)
                stops[i * n + t] = min(length - i, at.from_end) + DISTANCES * after

    cdef void hash_spans(self, Chart chart, uint64_t* starts, uint64_t* stops) noexcept nogil:
        """Find each span's key for every template, and its row for the context templates."""
        cdef int t, n = self._templates.size(), n_context = self.groups[HISTORY]
        cdef size_t s
        cdef const Span* span
        cdef uint64_t key, chunk
        for s in range(chart.spans.size()):
            span = &chart.spans[s]
            chunk = mix(span.first_unit + 1)
            for t in range(n):
                key = 0 if self._templates[t].by_label else chunk
                key = mix(key + starts[span.start * n + t] + stops[span.stop * n + t])
                chart.keys[s * n + t] = key
                if t < n_context:
                    chart.rows[s * n_context + t] = key & self.mask
            prefetch_rows(self, span, chart.rows.data() + s * n_context, CONTEXT)

    cdef void score_contexts(self, Chart chart) noexcept nogil:
        cdef int i, n_context = self.groups[HISTORY]
        cdef size_t s
        cdef const Span* span
        cdef float* scores
        cdef float[simd.LANES] next_scores
        for s in range(chart.spans.size()):
            span = &chart.spans[s]
            scores = &chart.scores[span.first_option]
            for i in range(simd.LANES):  # The kernel runs over into the next span's scores.
                next_scores[i] = scores[span.n_units + i]
            self.add_rows(span, scores, chart.rows.data() + s * n_context, CONTEXT, scores)
            for i in range(simd.LANES):
                scores[span.n_units + i] = next_scores[i]

    cdef void extend(
        self, Chart chart, uint64_t state, const Span* span, float* scores, uint64_t* states
    ) noexcept nogil:
        cdef uint32_t[MAX_TEMPLATES] rows
        cdef int k
        self.history_rows(chart, state, chart.span_of[span.first_option], rows)
        self.add_rows(span, &chart.scores[span.first_option], rows, HISTORY, scores)
        for k in range(span.n_units):
            states[k] = (state << UNIT_BITS | <uint64_t>(span.first_unit + k + 1)) & self.memory

    cdef void extend_some(
        self, Chart chart, uint64_t state, const Span* span, vector[int32_t]& chosen,
        float* scores, uint64_t* states
    ) noexcept nogil:
        """A row starts at a chunk's first unit, and the further ones come almost free."""
        cdef Span needed = span[0]
        needed.n_units = chosen.back() + 1
        self.extend(chart, state, &needed, scores, states)

    cdef void prefetch(self, Chart chart, uint64_t state, const Span* span) noexcept nogil:
        cdef uint32_t[MAX_TEMPLATES] rows
        self.history_rows(chart, state, chart.span_of[span.first_option], rows)
        prefetch_rows(self, span, rows, HISTORY)

    cdef void history_rows(
        self, Chart chart, uint64_t state, int32_t span, uint32_t* rows
    ) noexcept nogil:
        """Find the rows of the features that look at the units before a span."""
        cdef uint64_t last = <uint32_t>state, second = state >> UNIT_BITS
        cdef uint64_t last_label = self.inventory.labels[last - 1] + 1 if last else 0
        cdef uint64_t second_label = self.inventory.labels[second - 1] + 1 if second else 0
        cdef uint64_t[3] units = [0, last, state]
        cdef uint64_t[3] labels = [0, last_label, second_label << UNIT_BITS | last_label]
        cdef const uint64_t* keys = chart.keys.data() + span * self._templates.size()
        cdef int t
        cdef uint64_t history
        for t in range(self.groups[HISTORY], self.groups[N_GROUPS]):
            history = units[min(self._templates[t].units, <int>MAX_HISTORY)]
            history += LABEL_FACTOR * labels[min(self._templates[t].labels, <int>MAX_HISTORY)]
            rows[t - self.groups[HISTORY]] = mix(keys[t] + history) & self.mask

    cdef void add_rows(
        self, const Span* span, const float* start, const uint32_t* rows, int group, float* out
    ) noexcept nogil:
        """Add the rows of a by-unit group, and of the by-label group after it, to `start`."""
        cdef const int32_t* labels = &self.inventory.labels[span.first_unit]
        cdef int k, r, by_unit = self.groups[group + 1] - self.groups[group]
        cdef int n = span.n_units, n_rows = self.groups[group + 2] - self.groups[group]
        if self.step:
            simd.sum_byte_rows(
                simd.instructions, out, start, &self._bytes[0], self.step, rows, by_unit, n
            )
            for r in range(by_unit, n_rows):
                for k in range(n):
                    out[k] += self.step * self._bytes[rows[r] + labels[k]]
        else:
            simd.sum_rows(simd.instructions, out, start, &self._weights[0], rows, by_unit, n)
            for r in range(by_unit, n_rows):
                for k in range(n):
                    out[k] += self._weights[rows[r] + labels[k]]

    cdef uint64_t window(self, Chart chart, int start, int n, bint coarse) noexcept nogil:
        """Hash `n` symbols from `start` on. Beyond the name's ends lies a symbol of its own."""
        cdef uint64_t key = 0, symbol
        cdef int i
        for i in range(start, start + n):
            symbol = 0
            if 0 <= i < chart.name.length:
                symbol = chart.name.at[i]
                if coarse and symbol < <uint64_t>self._classes.shape[0]:
                    symbol = self._classes[symbol]
                symbol += 1
            key = (key + symbol + 1) * WINDOW_FACTOR
        return key


cdef inline void prefetch_rows(
    Crf crf, const Span* span, const uint32_t* rows, int group
) noexcept nogil:
    """Fetch what `add_rows` will read. A by-unit row seldom spans more than three cache lines."""
    cdef const char* weights = <const char*>&crf._bytes[0]
    cdef size_t size = 1
    if not crf.step:
        weights, size = <const char*>&crf._weights[0], sizeof(float)
    cdef const int32_t* labels = &crf.inventory.labels[span.first_unit]
    cdef int k, r, by_unit = crf.groups[group + 1] - crf.groups[group]
    cdef size_t last = size * ((span.n_units - 1) | (simd.LANES - 1))  # Whole vectors are read.
    for r in range(by_unit):
        simd.prefetch(weights + size * rows[r])
        simd.prefetch(weights + size * rows[r] + last)
        if last > CACHE_LINE:
            simd.prefetch(weights + size * rows[r] + CACHE_LINE)
    for r in range(by_unit, crf.groups[group + 2] - crf.groups[group]):
        for k in range(span.n_units):
            simd.prefetch(weights + size * (rows[r] + labels[k]))
