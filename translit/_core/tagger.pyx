"""The forward pass of a trained net. Its twin for training is in `_training/_torch_net.py`."""

import numpy as np

from libc.math cimport INFINITY
from libcpp.algorithm cimport copy_n, fill

from . cimport simd
from .activations cimport add_rows, add_tanh, log_sum_exp, lstm_step
from .table cimport add, pack
from .tagset cimport label_of


cdef class PackedLstm:
    def __cinit__(self, PackedDense from_input not None, PackedDense from_output not None,
                  int n_inputs):
        self.from_input, self.from_output, self.size = from_input, from_output, from_output.n_inputs
        check_shape(from_input, n_inputs, 4 * self.size)
        check_shape(from_output, self.size, 4 * self.size)


cdef class EncoderLayer:
    def __cinit__(self, layers, int n_inputs):
        (ahead, back), *rest = layers
        self.ahead, self.back = PackedLstm(*ahead, n_inputs), PackedLstm(*back, n_inputs)
        check_shape(self.back.from_output, self.ahead.size, 4 * self.ahead.size)
        self.above = EncoderLayer(rest, 2 * self.ahead.size) if rest else None


cdef class Tagger:
    """LSTMs read the word both ways. Another, the writer, reads that and the previous label.

    An LSTM is given as two layers, from its input and from its output to its gates. Each layer of
    the `encoder` has one for each direction. `label_gates` ends with a row that stands before the
    first label, and `hidden_to_options` has a group for each symbol.
    """

    def __cinit__(self, Tagset tagset not None, symbol_vectors, origin_vectors, label_gates,
                  encoder, writer, PackedDense encoder_to_hidden not None,
                  PackedDense writer_to_hidden not None, PackedDense hidden_to_options not None):
        self.arguments = (
            tagset, symbol_vectors, origin_vectors, label_gates, encoder, writer,
            encoder_to_hidden, writer_to_hidden, hidden_to_options,
        )
        self.tagset, self.hidden_to_options = tagset, hidden_to_options
        self.encoder_to_hidden, self.writer_to_hidden = encoder_to_hidden, writer_to_hidden
        self.symbol_vectors = np.ascontiguousarray(symbol_vectors, np.float32)
        self.origin_vectors = np.ascontiguousarray(origin_vectors, np.float32)
        self.label_gates = np.ascontiguousarray(label_gates, np.float32)

        self.encoder = EncoderLayer(encoder, symbol_vectors.shape[1] + origin_vectors.shape[1])
        cdef EncoderLayer top = self.encoder
        while top.above is not None:
            top = top.above
        self.writer = PackedLstm(*writer, 2 * top.ahead.size)
        check_shape(encoder_to_hidden, 2 * top.ahead.size, hidden_to_options.n_inputs)
        check_shape(writer_to_hidden, self.writer.size, hidden_to_options.n_inputs)
        if not (
            len(symbol_vectors) == len(tagset.options)
            and (np.abs(symbol_vectors) <= 1).all() and (np.abs(origin_vectors) <= 1).all()
            and label_gates.shape == (len(tagset.chunks) + 1, 4 * self.writer.size)
            and np.array_equal(hidden_to_options.offsets, tagset.options.offsets)
        ):
            raise ValueError("A net's weights do not fit its symbols and labels.")

    def __reduce__(self):
        return Tagger, self.arguments


cdef check_shape(PackedDense layer, int n_inputs, int n_outputs):
    if (layer.n_inputs, layer.n_outputs, layer.levels.shape[0]) != (n_inputs, n_outputs, 1):
        raise ValueError("The layers of a net do not fit together.")


cdef class Histories:
    """A net at work on one word, in one thread. It computes nothing twice for that word."""

    def __cinit__(self, Tagger tagger not None, Py_ssize_t origin):
        self.tagger, self.origin, self.children = tagger, origin, HashTable()
        if not 0 <= origin < tagger.origin_vectors.shape[0]:
            raise ValueError(f"The net has no origin {origin}.")

    cdef int read(self, Run word) except -1 nogil:
        """Turn to a new word, and run the encoder."""
        cdef const float* origin = &self.tagger.origin_vectors[self.origin, 0]
        cdef const float* symbol
        cdef int i
        self.word = word
        self.inputs.clear()
        for i in range(word.length):
            symbol = &self.tagger.symbol_vectors[word.at[i], 0]
            self.inputs.insert(
                self.inputs.end(), symbol, symbol + self.tagger.symbol_vectors.shape[1]
            )
            self.inputs.insert(
                self.inputs.end(), origin, origin + self.tagger.origin_vectors.shape[1]
            )
        self._encode(self.tagger.encoder)
        apply(self, self.tagger.writer.from_input, self.inputs, word.length, self.encoder_gates)
        apply(self, self.tagger.encoder_to_hidden, self.inputs, word.length, self.encoder_hidden)
        return self.forget()

    cdef int forget(self) except -1 nogil:
        """Keep only the root."""
        self.nodes.assign(1, History(0, -1, -1, -1))
        self.children.reset(40 * self.word.length)
        self.hidden_states.clear()
        self.log_totals.clear()
        return 0

    cdef int32_t extend(self, int32_t parent, int32_t option) except -1 nogil:
        """Return the history that adds an option to one that has been advanced."""
        cdef int32_t child = 1 + add(self.children, pack(parent, option))
        if child < <int32_t>self.nodes.size():
            return child
        cdef History before = self.nodes[parent]
        cdef size_t row = <size_t>before.state * self.tagger.hidden_to_options.stride
        cdef double score = self.tagger.hidden_to_options.output(&self.hidden_states[row], option)
        score += before.score - self.log_totals[before.state]
        self.nodes.push_back(History(score, parent, option, -1))
        return child

    cdef int advance(self, int position, vector[int32_t]& histories) except -1 nogil:
        """Move the writer over the symbol at `position`, for those histories that lack a state."""
        cdef int32_t history
        cdef size_t first = self.log_totals.size(), size = 2 * self.tagger.writer.size
        self.new.clear()
        for history in histories:
            if self.nodes[history].state < 0:
                self.nodes[history].state = first + self.new.size()
                self.new.push_back(history)
        if self.new.empty():
            return 0
        self.log_totals.resize(first + self.new.size())
        if self.writer_states.size() < self.log_totals.size() * size:
            self.writer_states.resize(self.log_totals.size() * size)
        self._step_writer(position, &self.writer_states[first * size])
        return self._score_options(position, &self.writer_states[first * size])

    cdef int _encode(self, EncoderLayer layer) except -1 nogil:
        """Replace `inputs`, a row for each symbol, by the output of this layer and those above."""
        self.outputs.resize(self.word.length * 2 * layer.ahead.size)
        self._run(layer.ahead, False)
        self._run(layer.back, True)
        self.inputs.swap(self.outputs)
        return 0 if layer.above is None else self._encode(layer.above)

    cdef int _run(self, PackedLstm lstm, bint backwards) except -1 nogil:
        """Run an LSTM over `inputs`, and fill its half of each row of `outputs`."""
        cdef Py_ssize_t done, i, n = self.word.length
        cdef Group gates = lstm.from_output.group(0)
        apply(self, lstm.from_input, self.inputs, n, self.from_input)
        self.memory.assign(lstm.size, 0)
        cdef float* output = self.memory.data()  # Zeros, before the first step.
        for done in range(n):
            i = n - 1 - done if backwards else done
            lstm.from_output.apply(gates, output, 0, 1, self.quantised, self.from_output)
            output = &self.outputs[(2 * i + backwards) * lstm.size]
            lstm_step(
                simd.instructions, output, self.memory.data(), self.from_output.data(),
                &self.from_input[i * gates.width], lstm.size,
            )
        return 0

    cdef int _step_writer(self, int position, float* states) except -1 nogil:
        """Fill the `states` of the new histories, from those of their parents."""
        cdef Py_ssize_t i, label, n = self.new.size(), size = self.tagger.writer.size
        cdef Group gates = self.tagger.writer.from_output.group(0)
        cdef History history
        for i in range(n):
            history = self.nodes[self.new[i]]
            if position:
                copy_n(
                    &self.writer_states[self.nodes[history.parent].state * 2 * size], 2 * size,
                    states + 2 * size * i,
                )
            else:
                fill(states, states + 2 * size, 0)
        self.tagger.writer.from_output.apply(
            gates, states, 2 * size, n, self.quantised, self.from_output
        )
        self.inputs.resize(4 * size)
        for i in range(n):
            label = self.tagger.label_gates.shape[0] - 1
            if position:
                label = label_of(self.tagger.tagset, self.nodes[self.new[i]].option)
            add_rows(
                simd.instructions, self.inputs.data(), &self.encoder_gates[position * gates.width],
                &self.tagger.label_gates[label, 0], 4 * size,
            )
            lstm_step(
                simd.instructions, states + 2 * size * i, states + 2 * size * i + size,
                &self.from_output[i * gates.width], self.inputs.data(), size,
            )
        return 0

    cdef int _score_options(self, int position, const float* states) except -1 nogil:
        """scores = hidden_to_options(tanh(writer_to_hidden(output) + the encoder's part))"""
        cdef Py_ssize_t i, n = self.new.size(), first = self.log_totals.size() - n
        cdef Group hidden = self.tagger.writer_to_hidden.group(0)
        self.tagger.writer_to_hidden.apply(
            hidden, states, 2 * self.tagger.writer.size, n, self.quantised, self.from_output
        )
        for i in range(n):
            add_tanh(
                simd.instructions, &self.from_output[i * hidden.width],
                &self.encoder_hidden[position * hidden.width], hidden.width,
            )
        self.options = self.tagger.hidden_to_options.group(self.word.at[position])
        self.tagger.hidden_to_options.apply(
            self.options, self.from_output.data(), hidden.width, n, self.quantised, self.scores
        )
        self.hidden_states.insert(
            self.hidden_states.end(), self.quantised.begin(),
            self.quantised.begin() + n * self.tagger.hidden_to_options.stride,
        )
        cdef float* row
        for i in range(n if self.options.width else 0):
            row = &self.scores[i * self.options.width]
            fill(row, row + self.options.start, -INFINITY)  # These are other symbols' options.
            fill(row + self.options.stop, row + self.options.width, -INFINITY)
            log_sum_exp(simd.instructions, &self.log_totals[first + i], row, self.options.width)
        return 0


cdef inline int apply(
    Histories work, PackedDense layer, vector[float]& inputs, Py_ssize_t n_rows, vector[float]& out
) except -1 nogil:
    return layer.apply(layer.group(0), inputs.data(), layer.n_inputs, n_rows, work.quantised, out)
