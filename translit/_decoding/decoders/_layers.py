"""The layers of a trained net, in NumPy, with results that do not depend on the batch."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from translit._core import Sequences
from translit._registry import register

_LARGEST_WEIGHT = np.iinfo(np.int8).max
_EXACT_INTEGERS = 1 << 24  # A float32 holds every integer up to this.


@register
@dataclass(frozen=True, eq=False)
class Dense:
    """An affine map of inputs from -1 to 1, with a byte for each weight.

    BLAS orders a sum by the shape of the batch, which would show in the last bits. Here the inputs
    are rounded to integers too, so small that every partial sum is exact in any order.
    """

    weights: np.ndarray  # Integers, by [output, input].
    scales: np.ndarray  # What 1 is worth among each output's weights.
    bias: np.ndarray

    @staticmethod
    def of(weights: np.ndarray, bias: np.ndarray | None = None) -> "Dense":
        """Round real weights, given by [output, input]."""
        scales = np.abs(weights).max(axis=1).clip(np.finfo(np.float32).eps) / _LARGEST_WEIGHT
        rounded = np.rint(weights / scales[:, None]).astype(np.int8)
        return Dense(rounded, scales, np.zeros_like(scales) if bias is None else bias.copy())

    def __call__(self, inputs: np.ndarray) -> np.ndarray:
        matrix, levels, scales = self._prepared
        outputs = np.rint(inputs * levels) @ matrix
        outputs *= scales
        outputs += self.bias
        return outputs

    def take(self, outputs: np.ndarray) -> "Dense":
        """Return the layer that computes only these outputs."""
        return Dense(self.weights[outputs], self.scales[outputs], self.bias[outputs])

    @cached_property
    def _prepared(self) -> tuple[np.ndarray, int, np.ndarray]:
        matrix = np.ascontiguousarray(self.weights.T, np.float32)
        levels = _EXACT_INTEGERS // int(np.abs(matrix).sum(axis=0).max(initial=1))
        return matrix, levels, self.scales / levels


@register
@dataclass(frozen=True, eq=False)
class Lstm:
    """A long short-term memory, with its gates in PyTorch's order."""

    from_input: Dense
    from_output: Dense

    def start(self, n: int) -> tuple[np.ndarray, np.ndarray]:
        """Return the output and the memory of ``n`` sequences that have not begun."""
        shape = n, self.from_output.weights.shape[1]
        return np.zeros(shape, np.float32), np.zeros(shape, np.float32)

    def step(
        self, drive: np.ndarray, output: np.ndarray, memory: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """Return the next output and memory. ``drive`` is what the input adds to the gates."""
        gates = self.from_output(output)
        gates += drive
        admit, keep, news, show = gates.reshape(len(gates), 4, output.shape[1]).swapaxes(0, 1)
        memory = _sigmoid(keep) * memory + _sigmoid(admit) * np.tanh(news)
        return _sigmoid(show) * np.tanh(memory), memory

    def read(self, inputs: np.ndarray, words: Sequences, backwards: bool = False) -> np.ndarray:
        """Run over words, given a row of ``inputs`` for each symbol. Return a row for each too."""
        drive, lengths = self.from_input(inputs), words.lengths
        longest_first = np.argsort(-lengths)
        output, memory = self.start(len(words))
        outputs = np.empty((len(inputs), output.shape[1]), np.float32)
        for done in range(words.longest):
            n = np.count_nonzero(lengths > done)
            rows = longest_first[:n]
            places = words.offsets[rows + 1] - 1 - done if backwards else words.offsets[rows] + done
            output, memory = self.step(drive[places], output[:n], memory[:n])
            outputs[places] = output
        return outputs


def _sigmoid(values: np.ndarray) -> np.ndarray:
    return 0.5 * np.tanh(0.5 * values) + 0.5
