"""The weights of a trained net, as a model file holds them. ``_core`` runs them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from translit._core import PackedDense, Tagger
from translit._decoding.decoders._labels import Labels
from translit._registry import register

_LARGEST_WEIGHT = np.iinfo(np.int8).max


@register
@dataclass(frozen=True, eq=False)
class Dense:
    """An affine map of inputs from -1 to 1, with a byte for each weight."""

    weights: np.ndarray  # Integers, by [output, input].
    scales: np.ndarray  # What 1 is worth among each output's weights.
    bias: np.ndarray

    @staticmethod
    def of(weights: np.ndarray, bias: np.ndarray | None = None) -> "Dense":
        """Round real weights, given by [output, input]."""
        scales = np.abs(weights).max(axis=1).clip(np.finfo(np.float32).eps) / _LARGEST_WEIGHT
        rounded = np.rint(weights / scales[:, None]).astype(np.int8)
        return Dense(rounded, scales, np.zeros_like(scales) if bias is None else bias.copy())

    def take(self, outputs: np.ndarray) -> "Dense":
        """Return the layer that computes these outputs."""
        return Dense(self.weights[outputs], self.scales[outputs], self.bias[outputs])

    def packed(self, offsets: np.ndarray | None = None) -> PackedDense:
        return PackedDense(self.weights, self.scales, self.bias, offsets)


@register
@dataclass(frozen=True, eq=False)
class Lstm:
    """A long short-term memory, with its gates in PyTorch's order: input, forget, cell, output."""

    from_input: Dense
    from_output: Dense

    def packed(self) -> tuple[PackedDense, PackedDense]:
        return self.from_input.packed(), self.from_output.packed()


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
    origin_vectors: np.ndarray | None = None  # The encoder reads one beside every symbol.

    @cached_property
    def tagger(self) -> Tagger:
        """The same net, laid out for the kernels."""
        options = self.labels.options
        return Tagger(
            self.labels.tagset(),
            self.symbol_vectors,
            np.empty((1, 0)) if self.origin_vectors is None else self.origin_vectors,
            self.label_to_writer.packed()(np.ascontiguousarray(self.label_vectors, np.float32)),
            [(ahead.packed(), back.packed()) for ahead, back in self.encoder],
            self.writer.packed(),
            self.encoder_to_hidden.packed(),
            self.writer_to_hidden.packed(),
            self.hidden_to_labels.take(options.values).packed(options.offsets),
        )
