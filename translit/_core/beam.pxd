from libc.math cimport exp, log
from libc.stdint cimport int32_t, uint64_t
from libcpp.utility cimport pair
from libcpp.vector cimport vector

from .constraint cimport Constraint
from .forced cimport ForcedLattice
from .inventory cimport Chart, Span
from .scorers cimport Scorer
from .sequences cimport Run
from .table cimport HashTable


cdef enum Mode:
    STRINGS  # Keep different targets apart, to list them.
    FORCED  # The same, but only towards the targets that were allowed.
    STATES  # Merge all hypotheses with one state, to sum over every target.


cdef struct Hypothesis:
    double score  # Of all the derivations that were merged into it.
    double best  # Of the best of them, which `parent` and `option` trace.
    uint64_t state
    uint64_t target  # A hash of the target so far.
    int32_t parent
    int32_t option  # -1 for the step that ends a derivation.
    int32_t form  # The constraint's state, or if forced, the number of the target's prefix.


cdef struct Arc:  # A step that survived.
    int32_t tail
    int32_t head
    int32_t option
    double score  # Of the derivations that reach the head through it.


ctypedef pair[double, int32_t] Rank  # (-score, index)


cdef class Beam:
    cdef Scorer scorer
    cdef Chart chart
    cdef int width, max_units
    cdef double margin, forced_margin
    cdef bint sums
    cdef Constraint constraint

    cdef Mode mode
    cdef double reach  # The margin of this mode.
    cdef ForcedLattice forced  # It holds the allowed targets.
    cdef bint pruned  # Whether the last run lost anything.
    # The hypotheses that cover i source symbols are nodes[layers[i]:layers[i + 1]]. After
    # them, from `finals` on, come the finished ones: one for each target.
    cdef vector[Hypothesis] nodes
    cdef vector[int32_t] layers
    cdef int32_t finals
    cdef vector[Arc] arcs
    cdef HashTable merged  # After a run: from a target's hash to its place among the finals.

    # The layer that is being filled.
    cdef vector[Hypothesis] steps
    cdef vector[Rank] ranking
    cdef double floor
    cdef size_t room
    cdef vector[int32_t] fitting
    cdef vector[float] scores
    cdef vector[uint64_t] states

    cdef int read(self, Run name) except -1 nogil
    cdef int run(self, Mode mode, int width) except -1 nogil
    cdef int rank_finals(self, size_t n) except -1 nogil
    cdef int _expand(self, int32_t parent, const Span* span) except -1 nogil
    cdef int _expand_forced(self, int32_t parent, int32_t s) except -1 nogil
    cdef int _close_layer(self) except -1 nogil


cdef inline double log_add(double a, double b) noexcept nogil:
    return max(a, b) + log(1 + exp(-abs(a - b)))
