"""A conditional random field over derivations. With one-symbol chunks it is a linear chain."""

import numpy as np

from . cimport simd
from .table cimport mix

TEMPLATE_FIELDS = (
    "left_skip", "left", "right_skip", "right", "head", "tail", "from_start", "from_end",
    "coarse", "units", "labels", "by_label",
)


def weights_needed(inventory, int bits):
    """Return the length of a weight array in which 2 ** bits rows can start."""
    return (1 << bits) + len(inventory) + simd.LANES


cdef class Crf(Scorer):
    """Adds feature weights to the `unit_scores`. A state is the last two units, each plus one.

    `templates` has a row of TEMPLATE_FIELDS for each kind of feature, and `classes` gives the
    class of each source symbol.
    """

    def __cinit__(self, inventory, unit_scores, templates, classes, weights):
        self._classes = self.classes = classes
        self._weights = self.weights = np.ascontiguousarray(weights, np.float32)
        n_rows = len(self.weights) - len(inventory) - simd.LANES
        if n_rows < 1 or n_rows & (n_rows - 1) or not np.isfinite(self.weights).all():
            raise ValueError("The weights do not fit the inventory, or are not finite.")
        self.mask = n_rows - 1

        self.templates = templates
        cdef const int32_t[:, ::1] fields = templates
        if (
            fields.shape[0] > MAX_TEMPLATES or fields.shape[1] != len(TEMPLATE_FIELDS)
            or templates.min() < 0 or templates.max() > 16
        ):
            raise ValueError(f"Expected at most {MAX_TEMPLATES} templates with fields in 0..16.")
        cdef Template template
        cdef int t, group, depth = 0
        for group in range(4):
            for t in range(fields.shape[0]):
                template = (<const Template*>&fields[t, 0])[0]
                if group == 2 * (template.units + template.labels > 0) + (template.by_label > 0):
                    self._templates.push_back(template)
                depth = max(depth, template.units, template.labels)
            self.groups[group + 1] = self._templates.size()
        self.memory = (1 << 32 * min(<object>depth, 2)) - 1

    def __reduce__(self):
        # Trained weights are rounded to half precision, which halves the file at no loss.
        small = self.weights.astype(np.float16)
        weights = small if np.array_equal(small, self.weights) else self.weights
        return Crf, (self.inventory, self.unit_scores, self.templates, self.classes, weights)

    cdef int prepare(self, Chart chart) except -1 nogil:
        """Hash what each template sees around each span, and score the context features."""
        cdef int t, i, n = self._templates.size(), n_context = self.groups[2]
        cdef int length = chart.name.length
        cdef size_t s, n_spans = chart.spans.size()
        Scorer.prepare(self, chart)
        chart.keys.resize((n_spans + 2 * (length + 1)) * n)
        chart.rows.resize(n_spans * n_context)

        # A key is the sum of a part for the span's start, one for its stop and one for its chunk.
        cdef uint64_t* starts = chart.keys.data() + n_spans * n
        cdef uint64_t* stops = starts + (length + 1) * n
        cdef uint64_t whole
        cdef Template* at
        for t in range(n):
            at = &self._templates[t]
            whole = mix(t + 1 + 64 * self.window(chart, 0, at.head, at.coarse))
            whole = mix(whole + self.window(chart, length - at.tail, at.tail, at.coarse))
            for i in range(length + 1):
                starts[i * n + t] = mix(whole + min(i, at.from_start) + 32 * self.window(
                    chart, i - at.left_skip - at.left, at.left, at.coarse
                ))
                stops[i * n + t] = min(length - i, at.from_end) + 32 * self.window(
                    chart, i + at.right_skip, at.right, at.coarse
                )

        cdef const Span* span
        cdef uint64_t key, chunk
        for s in range(n_spans):
            span = &chart.spans[s]
            chunk = mix(span.first_unit + 1)
            for t in range(n):
                key = 0 if self._templates[t].by_label else chunk
                key = mix(key + starts[span.start * n + t] + stops[span.stop * n + t])
                chart.keys[s * n + t] = key
                if t < n_context:
                    chart.rows[s * n_context + t] = key & self.mask
                    simd.prefetch(&self._weights[key & self.mask])

        cdef float* scores
        cdef float[simd.LANES] next_scores
        for s in range(n_spans):
            span = &chart.spans[s]
            scores = &chart.scores[span.first_option]
            for i in range(simd.LANES):  # The kernel runs over into the next span's scores.
                next_scores[i] = scores[span.n_units + i]
            self.add_rows(span, scores, chart.rows.data() + s * n_context, 0, scores)
            for i in range(simd.LANES):
                scores[span.n_units + i] = next_scores[i]
        return 0

    cdef void extend(
        self, Chart chart, uint64_t state, const Span* span, float* scores, uint64_t* states
    ) noexcept nogil:
        cdef uint32_t[MAX_TEMPLATES] rows
        cdef int k
        self.history_rows(chart, state, chart.span_of[span.first_option], rows)
        self.add_rows(span, &chart.scores[span.first_option], rows, 2, scores)
        for k in range(span.n_units):
            states[k] = (state << 32 | <uint64_t>(span.first_unit + k + 1)) & self.memory

    cdef void history_rows(
        self, Chart chart, uint64_t state, int32_t span, uint32_t* rows
    ) noexcept nogil:
        """Find the rows of the features that look at the units before a span."""
        cdef uint64_t last = <uint32_t>state, second = state >> 32
        cdef uint64_t last_label = self.inventory.labels[last - 1] + 1 if last else 0
        cdef uint64_t second_label = self.inventory.labels[second - 1] + 1 if second else 0
        cdef uint64_t[3] units = [0, last, state]
        cdef uint64_t[3] labels = [0, last_label, second_label << 32 | last_label]
        cdef const uint64_t* keys = chart.keys.data() + span * self._templates.size()
        cdef int t
        for t in range(self.groups[2], self.groups[4]):
            rows[t - self.groups[2]] = self.mask & mix(
                keys[t] + units[min(self._templates[t].units, 2)]
                + 0x9E3779B97F4A7C15ULL * labels[min(self._templates[t].labels, 2)]
            )

    cdef void add_rows(
        self, const Span* span, const float* start, const uint32_t* rows, int group, float* out
    ) noexcept nogil:
        """Add the rows of a by-unit group, and of the by-label group after it, to `start`."""
        cdef const int32_t* labels = &self.inventory.labels[span.first_unit]
        cdef int k, r, by_unit = self.groups[group + 1] - self.groups[group]
        simd.sum_rows(simd.instructions, out, start, &self._weights[0], rows, by_unit, span.n_units)
        for r in range(by_unit, self.groups[group + 2] - self.groups[group]):
            for k in range(span.n_units):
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
            key = (key + symbol + 1) * 0xD6E8FEB86659FD93ULL
        return key
