"""The decoder of the neural model."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from translit._core import Constraint, NetSearch, Sequences, Tagger
from translit._decoding.decoders._decoder import Decoder
from translit._decoding.decoders._nbest import Nbest
from translit._decoding.decoders._net import Net
from translit._registry import register
from translit.text import Alphabet

_N_PROPOSERS = 2  # One net in each direction.


@register
@dataclass(frozen=True, eq=False)
class NeuralDecoder(Decoder):
    """The mean of several nets' probabilities. Two propose candidates, and all score each."""

    nets: tuple[Net, ...]  # They write from the left and from the right by turns.
    alphabet: Alphabet
    beam_width: int
    origin: int = 0

    settings = ("beam_width",)

    def for_origin(self, origin: int) -> "NeuralDecoder":
        return self if self.nets[0].origin_vectors is None else replace(self, origin=origin)

    def units(self) -> tuple[Sequences, Sequences]:
        sides = [
            [side.reversed() if writes_backwards(place) else side for side in net.labels.units()]
            for place, net in enumerate(self.nets[:_N_PROPOSERS])
        ]
        sources, targets = zip(*sides, strict=True)
        return Sequences.concatenate(sources), Sequences.concatenate(targets)

    def decode(self, words: Sequences, n: int) -> Nbest:
        return Nbest(*self._search().nbest(words, n)).at_most_one()

    def propose(self, words: Sequences, n: int, margin: float) -> Nbest:
        return Nbest(*self._search().roughly_best(words, n, margin)).at_most_one()

    def rescore(self, words: Sequences, rows: np.ndarray, targets: Sequences) -> np.ndarray:
        return self._search().score(words, rows, targets)

    def _search(self) -> NetSearch:
        return NetSearch(self._members, _N_PROPOSERS, self.beam_width, self.origin)

    @cached_property
    def _members(self) -> list[tuple[Tagger, bool, Constraint | None]]:
        constraint = self.alphabet.orthography.constraint
        directions = map(writes_backwards, range(len(self.nets)))
        return [
            (net.tagger, backwards, constraint(net.labels.chunks, backwards))
            for net, backwards in zip(self.nets, directions, strict=True)
        ]


def writes_backwards(place: int) -> bool:
    """Tell whether the net at this place among a model's nets writes from right to left."""
    return place % 2 == 1
