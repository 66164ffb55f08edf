"""The search over source positions, for one name. Every model decodes, scores and trains on it."""

from libc.math cimport INFINITY
from libc.stdint cimport int8_t
from libcpp.algorithm cimport partial_sort, sort

from .constraint cimport REFUSED
from .forced cimport Link
from .inventory cimport Output, appended
from .table cimport add, find, mix, pack


cdef class Beam:
    """A workspace for one thread.

    At each position the `width` best steps survive, if they are within `margin` of the best.
    Those that agree in state and target are then merged: summed, or without `sums` maximised.
    A chunk offers its first `max_units` units. Unless it is forced, a step that breaks the
    `constraint` is never taken, so it uses up no room in the beam. All names have the given
    `origin`. A forced search has a `forced_margin` instead, which may lose the worst targets.
    """

    def __cinit__(self, Scorer scorer not None, int width, int max_units=1 << 30,
                  double margin=INFINITY, bint sums=True, Constraint constraint=None,
                  unsigned int origin=0, double forced_margin=INFINITY):
        if min(width, max_units) < 1 or width > 1 << 20:
            raise ValueError("The widths of a search must be positive, and at most a million.")
        if constraint is not None and constraint.n_units != <size_t>len(scorer.inventory):
            raise ValueError("The constraint was made for other units than the scorer's.")
        self.scorer, self.width, self.max_units = scorer, width, max_units
        self.margin, self.sums, self.constraint = margin, sums, constraint
        self.chart, self.forced, self.merged = Chart(), ForcedLattice(), HashTable()
        self.chart.origin, self.forced_margin = origin, forced_margin

    cdef int read(self, Run name) except -1 nogil:
        """Turn to a new name, with no target allowed yet."""
        self.chart.read(self.scorer.inventory, name, self.max_units)
        self.scorer.prepare(self.chart)
        self.scores.resize(self.chart.scores.size())
        self.states.resize(self.chart.scores.size())
        return self.forced.clear()

    cdef int run(self, Mode mode, int width) except -1 nogil:
        """score[stop, next state] = sum of score[start, state] * P(unit | state) over the spans."""
        cdef int32_t stop, parent, length = self.chart.name.length
        cdef size_t s = 0
        cdef const Span* span
        cdef Hypothesis last
        self.mode, self.pruned, self.floor = mode, False, -INFINITY
        self.reach = self.forced_margin if mode == FORCED else self.margin
        self.nodes.assign(1, Hypothesis(0, 0, self.scorer.start, 0, -1, -1, 0))
        self.layers.assign(1, 0)
        self.layers.push_back(1)
        self.arcs.clear()
        self.ranking.clear()
        cdef vector[Span]* spans = &self.chart.spans
        if mode == FORCED:
            self.forced.build(self.scorer.inventory, self.chart)
        elif self.margin < INFINITY:
            self.chart.narrow(self.margin)
            spans, self.pruned = &self.chart.promising, True
        for stop in range(1, length + 1):
            # The last layer is ranked before its endings are scored, so it gets more room.
            self.room = 2 * width if stop == length else width
            if mode != FORCED:
                prefetch_layer(self, spans[0], s, stop)
            while s < spans.size() and spans[0][s].stop == stop:
                span = &spans[0][s]
                for parent in range(self.layers[span.start], self.layers[span.start + 1]):
                    if self.scorer.never_rises and self.nodes[parent].score <= self.floor:
                        continue
                    if mode == FORCED:
                        self._expand_forced(parent, s)
                    else:
                        self._expand(parent, span)
                s += 1
            self._close_layer()

        self.finals, self.room = self.nodes.size(), self.nodes.size() + 1
        cdef double ending
        for parent in range(self.layers[length], self.finals):
            last = self.nodes[parent]
            if last.target or mode == STATES:  # An empty target is no answer.
                ending = self.scorer.finish(last.state)
                offer(self, Hypothesis(
                    last.score + ending, last.best + ending, 0, last.target, parent, -1, 0
                ))
        return self._close_layer()

    cdef int rank_finals(self, size_t n) except -1 nogil:
        """Leave the best `n` finished hypotheses in `ranking`, best first."""
        cdef int32_t node
        self.ranking.clear()
        for node in range(self.finals, <int32_t>self.nodes.size()):
            self.ranking.push_back(Rank(-self.nodes[node].score, node))
        n = min(n, self.ranking.size())
        partial_sort(self.ranking.begin(), self.ranking.begin() + n, self.ranking.end())
        self.ranking.resize(n)
        return 0

    cdef int _expand(self, int32_t parent, const Span* span) except -1 nogil:
        """Offer the steps from one hypothesis over one span."""
        cdef Hypothesis tail = self.nodes[parent]
        cdef const Output* outputs = &self.scorer.inventory.outputs[span.first_unit]
        cdef int k
        cdef uint64_t target = 0
        cdef int32_t form = 0
        cdef bint ends = span.stop == self.chart.name.length
        cdef const int8_t* moves = NULL
        if self.constraint is not None:
            moves = &self.constraint.moves[tail.form * self.constraint.n_units + span.first_unit]
        self.scorer.extend(self.chart, tail.state, span, self.scores.data(), self.states.data())
        for k in range(span.n_units):
            if tail.score + self.scores[k] > self.floor:
                if moves:
                    form = moves[k]
                    if form == REFUSED or (ends and not self.constraint.accepts[form]):
                        continue
                if self.mode == STRINGS:
                    target = appended(tail.target, outputs[k])
                offer(self, Hypothesis(
                    tail.score + self.scores[k], tail.best + self.scores[k], self.states[k],
                    target, parent, span.first_option + k, form,
                ))
        return 0

    cdef int _expand_forced(self, int32_t parent, int32_t s) except -1 nogil:
        """Offer the steps over span number `s` that lead on to an allowed target."""
        cdef Hypothesis tail = self.nodes[parent]
        cdef int32_t i, k, group = find(self.forced.groups, pack(s, tail.form))
        if group < 0:
            return 0
        cdef const Span* span = &self.chart.spans[s]
        cdef const Link* links = &self.forced.links[self.forced.first_links[group]]
        self.fitting.resize(self.forced.first_links[group + 1] - self.forced.first_links[group])
        for i in range(<int32_t>self.fitting.size()):
            self.fitting[i] = links[i].place
        self.scorer.extend_some(
            self.chart, tail.state, span, self.fitting, self.scores.data(), self.states.data()
        )
        for i in range(<int32_t>self.fitting.size()):
            k = links[i].place
            offer(self, Hypothesis(
                tail.score + self.scores[k], tail.best + self.scores[k], self.states[k],
                self.forced.prefixes[links[i].head].hash, parent, span.first_option + k,
                links[i].head,
            ))
        return 0

    cdef int _close_layer(self) except -1 nogil:
        """Merge the surviving steps into hypotheses."""
        cdef size_t i
        cdef int32_t head, first = self.nodes.size()
        cdef Hypothesis step
        cdef Hypothesis* node
        # The best go first, so that the next floor rises early.
        if self.mode != FORCED and self.ranking.size() < self.room:
            sort(self.ranking.begin(), self.ranking.end())
        cdef double top = -INFINITY
        for i in range(self.ranking.size()):
            top = max(top, -self.ranking[i].first)
        self.merged.reset(self.ranking.size())
        for i in range(self.ranking.size()):
            step = self.steps[self.ranking[i].second]
            if step.score < top - self.reach:
                continue
            head = first + add(self.merged, step.target + mix(step.state + mix(step.form)))
            self.arcs.push_back(Arc(step.parent, head, step.option, step.score))
            if head == <int32_t>self.nodes.size():
                self.nodes.push_back(step)
                continue
            node = &self.nodes[head]
            if self.sums:
                step.score = log_add(node.score, step.score)
            else:
                step.score = max(node.score, step.score)
            if step.best > node.best:
                node[0] = step
            node.score = step.score
        self.layers.push_back(self.nodes.size())
        self.steps.clear()
        self.ranking.clear()
        self.floor = -INFINITY
        return 0


cdef inline void prefetch_layer(Beam beam, vector[Span]& spans, size_t s, int stop) noexcept nogil:
    """Announce every step over the spans from `s` on that end at `stop`, so their waits overlap."""
    cdef int32_t parent
    while s < spans.size() and spans[s].stop == stop:
        for parent in range(beam.layers[spans[s].start], beam.layers[spans[s].start + 1]):
            beam.scorer.prefetch(beam.chart, beam.nodes[parent].state, &spans[s])
        s += 1


cdef inline int offer(Beam beam, Hypothesis step) except -1 nogil:
    """Keep a step above the floor. A full ranking stays sorted, and its last is the floor."""
    if not beam.floor < step.score < INFINITY:
        return 0
    beam.floor = max(beam.floor, step.score - beam.reach)
    cdef size_t i = beam.ranking.size()
    cdef Rank entry = Rank(-step.score, i)
    if i < beam.room:
        beam.steps.push_back(step)
        beam.ranking.push_back(entry)
        if i + 1 < beam.room:
            return 0
        sort(beam.ranking.begin(), beam.ranking.end())
    else:
        i -= 1
        entry.second = beam.ranking[i].second
        beam.steps[entry.second] = step
        while i and beam.ranking[i - 1].first > entry.first:
            beam.ranking[i] = beam.ranking[i - 1]
            i -= 1
        beam.ranking[i] = entry
    beam.floor, beam.pruned = max(beam.floor, -beam.ranking.back().first), True
    return 0
