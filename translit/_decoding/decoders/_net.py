"""The forward pass of a trained tagger. Its twin for training is in ``_training/_torch_net.py``."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from translit._core import Sequences
from translit._decoding.decoders._labels import Labels
from translit._decoding.decoders._layers import Dense, Lstm
from translit._registry import register


class Reading(NamedTuple):
    """What the encoder made of some words, with a row for each of their symbols."""

    symbols: np.ndarray
    drive: np.ndarray  # What it adds to the writer's gates.
    hint: np.ndarray  # What it adds to the layer before the softmax.


class States(NamedTuple):
    """Where the writer stands in some taggings, and the label that each chose last."""

    output: np.ndarray
    memory: np.ndarray
    labels: np.ndarray


class Step(NamedTuple):
    """The writer after one more symbol, and what each state thinks of that symbol's options."""

    output: np.ndarray
    memory: np.ndarray
    log_probabilities: np.ndarray  # State after state.
    starts: np.ndarray  # Where each state's begin.

    def chose(self, states: np.ndarray, labels: np.ndarray) -> States:
        """Return the states that follow when each of ``states`` takes its label."""
        return States(self.output[states], self.memory[states], labels)


@register
@dataclass(frozen=True, eq=False)
class Net:
    """LSTMs read the word both ways. Another, the writer, reads that and the previous label."""

    labels: Labels
    symbol_vectors: np.ndarray
    label_vectors: np.ndarray  # With a last row that stands before the first label.
    encoder: tuple[tuple[Lstm, Lstm], ...]  # For each layer, forwards and backwards.
    writer: Lstm
    label_to_writer: Dense
    encoder_to_hidden: Dense
    writer_to_hidden: Dense
    hidden_to_labels: Dense

    def read(self, words: Sequences) -> Reading:
        """Run the encoder."""
        rows = self.symbol_vectors[words.values].astype(np.float32)
        for ahead, back in self.encoder:
            rows = np.hstack([ahead.read(rows, words), back.read(rows, words, backwards=True)])
        return Reading(words.values, self.writer.from_input(rows), self.encoder_to_hidden(rows))

    def start(self, n: int) -> States:
        """Return the states of ``n`` taggings that have not begun."""
        return States(*self.writer.start(n), np.full(n, -1))

    def step(self, reading: Reading, places: np.ndarray, states: States) -> Step:
        """Move each state over the symbol at its place in the reading."""
        drive = reading.drive[places]
        drive += self._label_drives[states.labels]
        output, memory = self.writer.step(drive, states.output, states.memory)
        hidden = np.tanh(self.writer_to_hidden(output) + reading.hint[places])

        symbols = reading.symbols[places]
        sizes = self.labels.options.lengths[symbols]
        starts = sizes.cumsum() - sizes
        log_probabilities = np.zeros(sizes.sum(), np.float32)
        for symbol in np.unique(symbols[sizes > 1]).tolist():
            rows = np.flatnonzero(symbols == symbol)
            scores = _log_softmax(self._softmaxes[symbol](hidden[rows]))
            log_probabilities[starts[rows, None] + np.arange(scores.shape[1])] = scores
        return Step(output, memory, log_probabilities, starts)

    @cached_property
    def _label_drives(self) -> np.ndarray:
        return self.label_to_writer(self.label_vectors.astype(np.float32))

    @cached_property
    def _softmaxes(self) -> list[Dense]:
        """For each symbol, the last layer cut down to its options."""
        options = self.labels.options
        return list(
            map(self.hidden_to_labels.take, np.split(options.values, options.offsets[1:-1]))
        )


def _log_softmax(scores: np.ndarray) -> np.ndarray:
    scores = scores - scores.max(axis=1, keepdims=True)
    return scores - np.log(np.exp(scores).sum(axis=1, keepdims=True))
