"""The decoder of the neural model."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from translit._core import Constraint, Sequences
from translit._decoding.decoders._decoder import Decoder, count_units, pooled_units
from translit._decoding.decoders._nbest import Nbest
from translit._decoding.decoders._net import Net
from translit._decoding.decoders._net_search import score, search
from translit._decoding.decoders._search import well_formed_first
from translit._registry import register
from translit.text import Alphabet

# Hypotheses that move together: enough to keep BLAS busy, and few enough to stay in the cache.
_BLOCK = 1500
_N_PROPOSERS = 2  # One net in each direction.


@register
@dataclass(frozen=True, eq=False)
class NetDecoder(Decoder):
    """One net. If it writes ``backwards``, it has words and labels back to front."""

    net: Net
    alphabet: Alphabet
    backwards: bool
    beam_width: int

    def units(self) -> tuple[Sequences, Sequences]:
        sources, targets = self.net.labels.units()
        return self._read_order(sources), self._read_order(targets)

    def decode(self, words: Sequences, n: int) -> Nbest:
        width = max(n, self.beam_width)
        return well_formed_first(partial(self._nbest, width=width), words, self._constraint)

    def rescore(self, words: Sequences, rows: np.ndarray, targets: Sequences) -> np.ndarray:
        words, targets = self._read_order(words), self._read_order(targets)
        scores = np.empty(len(rows))
        for block in _blocks(len(rows), _BLOCK):
            distinct, owners = np.unique(rows[block], return_inverse=True)
            scores[block] = score(
                self.net, words.take(distinct), owners, targets.take(block), self.beam_width
            )
        return scores

    def _nbest(self, words: Sequences, constraint: Constraint | None, width: int) -> Nbest:
        words, labels = self._read_order(words), self.net.labels
        anything = np.zeros((1, len(labels.chunks)), int), np.ones(1, bool)
        moves, accepts = anything if constraint is None else constraint.table()
        lists = []
        for block in _blocks(len(words), _BLOCK // width + 1):
            rows, tags, scores = search(self.net, words.take(block), width, moves, accepts)
            targets = self._read_order(tags.spell(labels.chunks))
            derivations = self._read_order(labels.derivations(words.take(block[rows]), tags))
            lists.append(Nbest(block[rows], targets, derivations, scores))
        return Nbest.pool(lists).best(width)

    @cached_property
    def _constraint(self) -> Constraint | None:
        return self.alphabet.orthography.constraint(self.net.labels.chunks, self.backwards)

    def _read_order(self, sequences: Sequences) -> Sequences:
        return sequences.reversed() if self.backwards else sequences


@register
@dataclass(frozen=True, eq=False)
class NeuralDecoder(Decoder):
    """The mean of several nets' probabilities. Two propose candidates, and all score each."""

    nets: tuple[Net, ...]  # They write from the left and from the right by turns.
    alphabet: Alphabet
    beam_width: int

    settings = ("beam_width",)

    def units(self) -> tuple[Sequences, Sequences]:
        return pooled_units(self._members[:_N_PROPOSERS])

    def decode(self, words: Sequences, n: int) -> Nbest:
        proposers = self._members[:_N_PROPOSERS]
        lists = [member.decode(words, n) for member in proposers]
        # Each text is shown with the units of the net that likes it more.
        pooled = Nbest.pool(lists, count_units(proposers))
        found = pooled.best(len(pooled.rows)).merged().best(n)
        return found.scored(self.rescore(words, found.rows, found.targets)).at_most_one()

    def rescore(self, words: Sequences, rows: np.ndarray, targets: Sequences) -> np.ndarray:
        opinions = [member.rescore(words, rows, targets) for member in self._members]
        return np.logaddexp.reduce(opinions) - np.log(len(opinions))

    @cached_property
    def _members(self) -> list[NetDecoder]:
        return [
            NetDecoder(net, self.alphabet, writes_backwards(k), self.beam_width)
            for k, net in enumerate(self.nets)
        ]


def writes_backwards(place: int) -> bool:
    """Tell whether the net at this place among a model's nets writes from right to left."""
    return place % 2 == 1


def _blocks(n: int, size: int) -> Iterator[np.ndarray]:
    """Yield the numbers below ``n`` in runs, and always at least one run."""
    for start in range(0, max(n, 1), size):
        yield np.arange(start, min(start + size, n))
