from libc.stdint cimport int16_t, int32_t
from libcpp.vector cimport vector

from .dense cimport Group, PackedDense
from .sequences cimport Run
from .table cimport HashTable
from .tagset cimport Tagset


cdef class PackedLstm:
    cdef PackedDense from_input, from_output
    cdef int size


cdef class EncoderLayer:
    cdef PackedLstm ahead, back
    cdef EncoderLayer above  # None in the last.


cdef class Tagger:
    # It never changes while it scores, so threads can share it.
    cdef tuple arguments  # For pickling.
    cdef Tagset tagset
    cdef const float[:, ::1] symbol_vectors, origin_vectors  # The encoder reads both, side by side.
    cdef const float[:, ::1] label_gates  # What the previous label adds to the writer's gates.
    cdef EncoderLayer encoder
    cdef PackedLstm writer
    cdef PackedDense encoder_to_hidden, writer_to_hidden, hidden_to_options


cdef struct History:  # The options that the first few symbols of the word took.
    double score  # Their log-probability.
    int32_t parent
    int32_t option  # The last of them.
    int32_t state  # The writer's state at the next symbol, or -1 until it is computed.


cdef class Histories:
    # A trie of the taggings of one word, whose root is history 0.
    cdef Tagger tagger
    cdef Py_ssize_t origin
    cdef Run word
    cdef vector[History] nodes
    cdef HashTable children  # From (parent, option) to the child's index less one.

    # By position, what the encoder adds to the writer's gates and to the hidden layer.
    cdef vector[float] encoder_gates, encoder_hidden
    # By state: the writer's output and then its memory; the quantised hidden layer; and the log of
    # the softmax's denominator.
    cdef vector[float] writer_states
    cdef vector[int16_t] hidden_states
    cdef vector[double] log_totals
    # After `advance`, a row for each new state: the scores of the symbol's options.
    cdef vector[float] scores
    cdef Group options

    cdef vector[float] inputs, outputs, memory, from_input, from_output
    cdef vector[int16_t] quantised
    cdef vector[int32_t] new

    cdef int read(self, Run word) except -1 nogil
    cdef int forget(self) except -1 nogil
    cdef int advance(self, int position, vector[int32_t]& histories) except -1 nogil
    cdef int32_t extend(self, int32_t parent, int32_t option) except -1 nogil
    cdef int _encode(self, EncoderLayer layer) except -1 nogil
    cdef int _run(self, PackedLstm lstm, bint backwards) except -1 nogil
    cdef int _step_writer(self, int position, float* states) except -1 nogil
    cdef int _score_options(self, int position, const float* states) except -1 nogil
