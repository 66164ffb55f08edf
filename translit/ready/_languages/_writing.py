"""What stands between a from-Latin model's net and its answers."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from translit._core import Sequences, log_sums, ranks
from translit._decoding import DEPTH, Candidate, Decoder, GuessingDecoder, Nbest, WordWriter
from translit._registry import register
from translit.ready._languages._kana import is_hepburn
from translit.ready._languages._word_model import Calibration
from translit.text import Alphabet


@register
@dataclass(frozen=True, eq=False)
class CalibratedDecoder(Decoder):
    """A net whose best DEPTH candidates share the probability that one of them is right.

    Attributes
    ----------
    penalties : ndarray
        What each target symbol, a column, adds to a score in each origin, a row. It keeps a
        language from the letters of its neighbours, which the same net writes.
    """

    net: Decoder
    calibration: Calibration
    penalties: np.ndarray
    origin: int = 0

    def for_origin(self, origin: int) -> "CalibratedDecoder":
        return replace(self, net=self.net.for_origin(origin), origin=origin)

    def units(self) -> tuple[Sequences, Sequences]:
        return self.net.units()

    def decode(self, words: Sequences, n: int) -> Nbest:
        found = self.net.decode(words, n)
        found = found.scored(self._weighed(found.scores, found.targets)).best(len(found.rows))
        is_head = ranks(found.rows) < DEPTH
        totals = log_sums(found.scores[is_head], found.rows[is_head], len(words))
        scores = found.scores - totals[found.rows] + np.log(self.calibration.coverage)
        return found.scored(scores).at_most_one()

    def rescore(self, words: Sequences, rows: np.ndarray, targets: Sequences) -> np.ndarray:
        return self._weighed(self.net.rescore(words, rows, targets), targets)

    def _weighed(self, scores: np.ndarray, targets: Sequences) -> np.ndarray:
        by_symbol = self.penalties[self.origin].take(targets.values, mode="clip")
        penalties = np.bincount(targets.owners, by_symbol, len(targets))
        return self.calibration.sharpness * scores + penalties


@dataclass(frozen=True)
class HepburnDecoder(GuessingDecoder):
    """Reads as Japanese only the words that can be. That origin would drop the others' letters."""

    source: Alphabet
    japanese: int
    foreign: int

    def _shares(self, words: Sequences) -> np.ndarray:
        told = [self.japanese if is_hepburn(w) else self.foreign for w in self.source.decode(words)]
        return np.eye(len(self.origins.models))[told]


@dataclass(frozen=True, eq=False)
class TraditionalWriter(WordWriter):
    """Writes traditional characters for the simplified ones of its decoder, one for one."""

    simplified: str
    traditional: str

    def nbest(self, words: Sequence[str], n: int, units: bool = True) -> list[list[Candidate]]:
        table = translation_table(self.simplified, self.traditional)
        return [
            [
                Candidate(text.translate(table), p, tuple((s, t.translate(table)) for s, t in each))
                for text, p, each in found
            ]
            for found in super().nbest(words, n, units)
        ]

    def score(self, pairs: Sequence[tuple[str, str]]) -> list[float]:
        table = translation_table(self.traditional, self.simplified)
        return super().score([(word, target.translate(table)) for word, target in pairs])


@cache
def translation_table(old: str, new: str) -> dict[int, int]:
    """Return what ``str.maketrans`` does, without making it again for each word."""
    return str.maketrans(old, new)
