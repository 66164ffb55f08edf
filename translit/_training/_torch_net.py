"""The tagger in PyTorch. Its twin for predicting is ``_core/tagger.pyx``."""

from collections.abc import Iterator

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from translit._core import Sequences, ranks
from translit._decoding import Dense, Labels, Lstm, Net

_VECTOR_SIZE = 64
_ORIGIN_SIZE = 16
_VECTOR_SPREAD = 0.5
_DRAWS = 1 << 16  # Dropout draws 16 bits for each value.
_NEVER = -1e4  # The score of a label that is not among a symbol's options.


class Dropout:
    """Dropout that draws from NumPy, which is quicker than PyTorch and has no global state."""

    def __init__(self, rate: float, rng: np.random.Generator) -> None:
        self.threshold, self.rng = int(rate * _DRAWS), rng

    def __call__(self, values: Tensor) -> Tensor:
        if not self.threshold:
            return values
        n = values.numel()
        draws = self.rng.bit_generator.random_raw(n // 4 + 1).view(np.uint16)[:n]
        mask = (draws >= self.threshold) * np.float32(_DRAWS / (_DRAWS - self.threshold))
        return values * torch.from_numpy(mask).to(values).view(values.shape)


class _Composed(nn.Module):
    """A table of vectors, each the sum of those of its parts, so that rare entries share."""

    ids: Tensor
    starts: Tensor

    def __init__(self, parts: Sequences, size: int) -> None:
        super().__init__()
        self.vectors = nn.Parameter(torch.empty(parts.bound, size))
        self.register_buffer("ids", torch.tensor(parts.values, dtype=torch.long))
        self.register_buffer("starts", torch.tensor(parts.offsets[:-1], dtype=torch.long))

    def forward(self) -> Tensor:
        return functional.embedding_bag(self.ids, self.vectors, self.starts, mode="sum")


class TorchNet(nn.Module):
    """Scores the labels of each symbol, given the word, its origin and the labels before it."""

    # By [symbol, label], the label's place among the symbol's options, or -1. A last column
    # serves for the label -1.
    choices: Tensor
    options: Tensor  # By [symbol, choice], the label, or -1.

    def __init__(
        self,
        labels: Labels,
        symbol_parts: Sequences,
        size: int,
        n_layers: int,
        rng: np.random.Generator,
        n_origins: int = 0,
    ) -> None:
        super().__init__()
        self.labels = labels
        symbols, places = labels.options.owners, ranks(labels.options.owners)
        options = np.full((len(labels.options), labels.options.longest), -1)
        options[symbols, places] = labels.options.values
        choices = np.full((len(labels.options), len(labels.chunks) + 1), -1)
        choices[symbols, labels.options.values] = places
        self.register_buffer("options", torch.tensor(options))
        self.register_buffer("choices", torch.tensor(choices))
        vector_size, label_parts = min(size, _VECTOR_SIZE), _label_parts(labels.chunks)
        self.symbol_vectors = _Composed(symbol_parts, vector_size)
        self.label_vectors = _Composed(label_parts, vector_size)
        self.label_weights = _Composed(label_parts, size)
        self.label_bias = nn.Parameter(torch.zeros(len(labels.chunks)))
        self.origin_vectors = (
            nn.Parameter(torch.empty(n_origins, _ORIGIN_SIZE)) if n_origins else None
        )
        n_read = vector_size + (_ORIGIN_SIZE if n_origins else 0)
        # Layers that start on the "meta" device draw nothing from the global generator.
        self.encoder = nn.ModuleList(
            nn.LSTM(n_inputs, size, device="meta")
            for n_inputs in [n_read] * 2 + [2 * size] * 2 * (n_layers - 1)
        )
        writer_size = (size + 1) // 2
        self.writer = nn.LSTM(2 * size + vector_size, writer_size, device="meta")
        self.hidden = nn.Linear(2 * size + writer_size, size, device="meta")
        for layer in (self.encoder, self.writer, self.hidden):
            layer.to_empty(device="cpu")

        for name, weights in self.named_parameters():
            is_input = name.startswith(("symbol_vectors", "label_vectors", "origin_vectors"))
            spread = _VECTOR_SPREAD if is_input else (3 * size) ** -0.5
            weights.data.copy_(torch.from_numpy(rng.normal(0, spread, weights.shape)))

    def forward(
        self, symbols: Tensor, tags: Tensor, mirror: Tensor, origins: Tensor, drop: Dropout
    ) -> Tensor:
        """Return log-probabilities by [position, word, choice], given `Tagging.arrays`."""
        n_words = symbols.shape[1]
        places = (mirror * n_words + torch.arange(n_words, device=mirror.device)).flatten()

        def mirrored(values: Tensor) -> Tensor:
            return values.flatten(0, 1).index_select(0, places).view_as(values)

        read = drop(functional.embedding(symbols, self.symbol_vectors().tanh()))
        if self.origin_vectors is not None:
            told = functional.embedding(origins.expand_as(symbols), self.origin_vectors.tanh())
            read = torch.cat([read, told], dim=2)
        for ahead, back in self._layers():
            read = drop(torch.cat([ahead(read)[0], mirrored(back(mirrored(read))[0])], dim=2))
        no_label = len(self.labels.chunks)
        previous = functional.pad(tags[:-1], (0, 0, 1, 0), value=no_label)
        previous = previous.masked_fill(previous < 0, no_label)
        written = drop(functional.embedding(previous, self.label_vectors().tanh()))
        output = drop(self.writer(torch.cat([read, written], dim=2))[0])
        hidden = self.hidden(torch.cat([read, output], dim=2)).tanh()
        scores = functional.linear(hidden, self.label_weights()[:-1], self.label_bias)
        options = self.options[symbols]
        scores = scores.gather(2, options.clamp(min=0))
        return scores.masked_fill(options < 0, _NEVER).log_softmax(dim=2)

    def _layers(self) -> Iterator[tuple[nn.Module, nn.Module]]:
        """Yield the two directions of each layer of the encoder."""
        lstms = list(self.encoder)
        return zip(lstms[::2], lstms[1::2], strict=True)

    def frozen(self) -> Net:
        """Return the same net as arrays, with its weights rounded."""
        n_read = 2 * self.hidden.out_features
        gates, hidden = (
            _array(self.writer.get_parameter("weight_ih_l0")),
            _array(self.hidden.weight),
        )
        return Net(
            self.labels,
            _vectors(self.symbol_vectors()),
            _vectors(self.label_vectors()),
            tuple((_lstm(ahead), _lstm(back)) for ahead, back in self._layers()),
            _lstm(self.writer, n_read),
            Dense.of(gates[:, n_read:]),
            Dense.of(hidden[:, :n_read], _array(self.hidden.bias)),
            Dense.of(hidden[:, n_read:]),
            Dense.of(_array(self.label_weights()[:-1]), _array(self.label_bias)),
            None if self.origin_vectors is None else _vectors(self.origin_vectors),
        )


def _label_parts(chunks: Sequences) -> Sequences:
    """A label is itself, its first symbol and its last. One more entry stands for no label."""
    n, n_symbols = len(chunks), chunks.bound
    parts = [
        [label, n + 1 + chunk[0], n + 1 + n_symbols + chunk[-1]] if chunk else [label]
        for label, chunk in enumerate([*chunks.tolist(), []])
    ]
    return Sequences.from_lists(parts)


def _lstm(layer: nn.Module, n_inputs: int | None = None) -> Lstm:
    """Freeze an LSTM, with its first ``n_inputs`` inputs."""
    from_input, from_output, bias, more_bias = (
        _array(layer.get_parameter(f"{name}_l0"))
        for name in ("weight_ih", "weight_hh", "bias_ih", "bias_hh")
    )
    return Lstm(Dense.of(from_input[:, :n_inputs], bias + more_bias), Dense.of(from_output))


def _vectors(table: Tensor) -> np.ndarray:
    return _array(table.tanh()).astype(np.float16)


def _array(values: Tensor) -> np.ndarray:
    return values.detach().cpu().numpy()
