"""The two searches of one net over one word: for its best targets, and towards a given one.

`Beam` scores one hypothesis at a time, and merges those in equal states. A net's states are never
equal, and its products are quicker for many rows, so here all hypotheses move a symbol together.
"""

from libc.math cimport INFINITY
from libc.stdint cimport int8_t
from libcpp.algorithm cimport nth_element, reverse, sort

from .beam cimport log_add
from .constraint cimport REFUSED
from .dense cimport Group
from .inventory cimport appended
from .sequences cimport run_of
from .table cimport add, find, pack
from .tagger cimport Tagger
from .tagset cimport label_of, option_of

# Several steps may spell the same text, so this many times more are ranked than the beam holds.
cdef size_t SPARE = 2
# A tagging this far behind the best of its target, in nats, is left out of the sum.
cdef double MARGIN = 8
# Beyond this many histories, memory matters more than computing some again.
cdef size_t MAX_HISTORIES = 1 << 15


cdef class NetBeam:
    """A workspace for one thread. A net that writes `backwards` has its labels back to front."""

    def __cinit__(self, Tagger tagger not None, bint backwards, Constraint constraint, origin):
        self.histories = Histories(tagger, origin)
        self.tagset, self.merged = tagger.tagset, HashTable()
        self.backwards, self.constraint = backwards, constraint
        if constraint is not None and constraint.n_units != self.tagset.outputs.size():
            raise ValueError("The constraint was made for other labels than the net's.")

    cdef int read(self, Run word) except -1 nogil:
        """Turn to a new word."""
        self.word.assign(word.at, word.at + word.length)
        turn(self, self.word)
        return self.histories.read(Run(self.word.data(), word.length))

    cdef int search(self, size_t width, double margin) except -1 nogil:
        """Leave up to `width` distinct targets in `prefixes`, best first. None of them is empty.

        Hypotheses that have written the same text go on as the best of them, with the sum of their
        probabilities, so a score is only an estimate. If no target meets the constraint, it is
        lifted, so that there is something to mend. A step more than `margin` behind the best at
        its position is dropped.
        """
        self._search(width, margin, self.constraint is not None)
        if self.prefixes.empty() and self.constraint is not None:
            self._search(width, margin, False)
        return 0

    cdef int trace(
        self, int32_t history, vector[int32_t]& target, vector[int32_t]& units
    ) except -1 nogil:
        """Fill in the symbols and the units of a whole tagging, from left to right."""
        cdef int32_t position, option
        cdef Run chunk
        self.tagging.resize(self.word.size())
        for position in reversed(range(<int32_t>self.word.size())):
            self.tagging[position] = self.histories.nodes[history].option
            history = self.histories.nodes[history].parent
        target.clear()
        for option in self.tagging:
            chunk = run_of(self.tagset.chunks, label_of(self.tagset, option))
            target.insert(target.end(), chunk.at, chunk.at + chunk.length)
        self.tagset.derive(self.histories.word, self.tagging.data(), units)
        turn(self, target)
        turn(self, units)
        return 0

    cdef double force(self, Run target, size_t width) except? 1 nogil:
        """Return log P(target | word), summed over the taggings that stay among the best `width`.

        The target has the beam to itself, so its score does not depend on any other.
        """
        cdef int position
        cdef Rank rank
        self.target.assign(target.at, target.at + target.length)
        turn(self, self.target)
        self._chart()
        if self.word.empty() or not self.can_finish[0]:
            return -INFINITY
        if self.histories.nodes.size() > MAX_HISTORIES:
            self.histories.forget()
        self.paths.assign(1, Path(0, 0))
        for position in range(<int>self.word.size()):
            self._extend_paths(position)
            self.paths.clear()
            for rank in self.ranking:
                if self.paths.size() == width or rank.first > self.ranking[0].first + MARGIN:
                    break
                self.paths.push_back(self.longer_paths[rank.second])
        cdef double total = -INFINITY
        for rank in self.ranking:
            total = log_add(total, -rank.first)
        return total

    cdef int _search(self, size_t width, double margin, bint constrained) except -1 nogil:
        cdef int position
        cdef NetHypothesis prefix
        self.histories.forget()
        self.prefixes.assign(0 if self.word.empty() else 1, NetHypothesis(0, 0, 0, -1, 0))
        for position in range(<int>self.word.size()):
            self.live.clear()
            for prefix in self.prefixes:
                self.live.push_back(prefix.history)
            self.histories.advance(position, self.live)
            self._rank_steps(position, SPARE * width, margin, constrained)
            self._merge_steps(width, constrained)
        return 0

    cdef int _rank_steps(
        self, int position, size_t room, double margin, bint constrained
    ) except -1 nogil:
        """Leave the best steps in `ranking`, each known by its place in the histories' scores."""
        cdef Group options = self.histories.options
        cdef bint ends = position + 1 == <int>self.word.size()
        cdef double base, floor = -INFINITY
        cdef int32_t row, k, label
        cdef int8_t form
        cdef const float* scores
        cdef NetHypothesis prefix
        self.ranking.clear()
        for row in range(<int32_t>self.prefixes.size()):
            prefix, scores = self.prefixes[row], self.histories.scores.data() + row * options.width
            if prefix.score <= floor:
                break
            base = prefix.score - self.histories.log_totals[
                self.histories.nodes[prefix.history].state
            ]
            for k in range(options.start, options.stop):
                if not floor < base + scores[k] < INFINITY:
                    continue
                label = label_of(self.tagset, options.first + k)
                if ends and not prefix.target and not self.tagset.outputs[label].value:
                    continue
                if constrained:
                    form = self.constraint.moves[prefix.form * self.constraint.n_units + label]
                    if form == REFUSED or (ends and not self.constraint.accepts[form]):
                        continue
                self.ranking.push_back(Rank(-(base + scores[k]), row * options.width + k))
                floor = max(floor, base + scores[k] - margin)
                if self.ranking.size() == 2 * room:
                    floor = max(floor, keep_best(self.ranking, room))
        if self.ranking.size() > room:
            keep_best(self.ranking, room)
        sort(self.ranking.begin(), self.ranking.end())
        while self.ranking.size() and self.ranking.back().first > self.ranking[0].first + margin:
            self.ranking.pop_back()
        return 0

    cdef int _merge_steps(self, size_t width, bint constrained) except -1 nogil:
        """Sum the ranked steps that spell one text, and make the best texts the new `prefixes`."""
        cdef Group options = self.histories.options
        cdef Rank rank
        cdef NetHypothesis step
        cdef NetHypothesis* first
        cdef size_t i
        cdef int32_t label
        self.merged.reset(self.ranking.size())
        self.merged_prefixes.clear()
        for rank in self.ranking:
            step = self.prefixes[rank.second // options.width]
            step.score, step.option = -rank.first, options.first + rank.second % options.width
            label = label_of(self.tagset, step.option)
            step.target = appended(step.target, self.tagset.outputs[label])
            if constrained:
                step.form = self.constraint.moves[step.form * self.constraint.n_units + label]
            i = add(self.merged, step.target)
            if i == self.merged_prefixes.size():
                self.merged_prefixes.push_back(step)
            else:
                first = &self.merged_prefixes[i]
                first.score = log_add(first.score, step.score)
        self.ranking.clear()
        for i in range(self.merged_prefixes.size()):
            self.ranking.push_back(Rank(-self.merged_prefixes[i].score, i))
        sort(self.ranking.begin(), self.ranking.end())
        self.prefixes.clear()
        for i in range(min(width, self.ranking.size())):
            step = self.merged_prefixes[self.ranking[i].second]
            step.history = self.histories.extend(step.history, step.option)
            self.prefixes.push_back(step)
        return 0

    cdef int _chart(self) except -1 nogil:
        """Find the labels that spell parts of the target, and the steps that can still spell all.

        can_finish[i, cut] = some spelling from the cut is an option of symbol i, and
        can_finish[i + 1, its stop].
        """
        cdef Py_ssize_t i, cut, stop, k, n = self.word.size(), n_cuts = self.target.size() + 1
        cdef int32_t node
        cdef Spelling spelling
        self.spellings.clear()
        self.first_spellings.assign(1, 0)
        for cut in range(n_cuts):
            node = 0
            for stop in range(cut, n_cuts):
                if stop > cut:
                    node = 1 + find(self.tagset.chunk_trie, pack(node, self.target[stop - 1]))
                    if not node:
                        break
                if self.tagset.chunk_labels[node] >= 0:
                    self.spellings.push_back(Spelling(self.tagset.chunk_labels[node], stop))
            self.first_spellings.push_back(self.spellings.size())

        self.can_finish.assign((n + 1) * n_cuts, False)
        self.can_finish[(n + 1) * n_cuts - 1] = True
        for i in reversed(range(n)):
            for cut in range(n_cuts):
                for k in range(self.first_spellings[cut], self.first_spellings[cut + 1]):
                    spelling = self.spellings[k]
                    if self.can_finish[(i + 1) * n_cuts + spelling.stop]:
                        if option_of(self.tagset, self.word[i], spelling.label) >= 0:
                            self.can_finish[i * n_cuts + cut] = True
                            break
        return 0

    cdef int _extend_paths(self, int position) except -1 nogil:
        """Rank the `longer_paths`: those that go on over one symbol, and can still finish."""
        cdef const uint8_t* can_finish = &self.can_finish[(position + 1) * (self.target.size() + 1)]
        cdef int32_t k, option, history
        cdef double score
        cdef Path path
        cdef Spelling spelling
        self.live.clear()
        for path in self.paths:
            self.live.push_back(path.history)
        self.histories.advance(position, self.live)
        self.longer_paths.clear()
        self.ranking.clear()
        for path in self.paths:
            for k in range(self.first_spellings[path.cut], self.first_spellings[path.cut + 1]):
                spelling = self.spellings[k]
                if not can_finish[spelling.stop]:
                    continue
                option = option_of(self.tagset, self.word[position], spelling.label)
                if option < 0:
                    continue
                history = self.histories.extend(path.history, option)
                score = self.histories.nodes[history].score
                if -INFINITY < score < INFINITY:
                    self.ranking.push_back(Rank(-score, self.longer_paths.size()))
                    self.longer_paths.push_back(Path(history, spelling.stop))
        sort(self.ranking.begin(), self.ranking.end())
        return 0


cdef inline void turn(NetBeam beam, vector[int32_t]& values) noexcept nogil:
    """Change between the order of the text and the order in which the net writes."""
    if beam.backwards:
        reverse(values.begin(), values.end())


cdef inline double keep_best(vector[Rank]& ranking, size_t n) noexcept nogil:
    """Cut a ranking down to its best `n`, in any order, and return the least of their scores."""
    nth_element(ranking.begin(), ranking.begin() + n - 1, ranking.end())
    ranking.erase(ranking.begin() + n, ranking.end())
    return -ranking.back().first
