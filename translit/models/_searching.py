"""The base of the models that are one scorer under the shared search."""

from dataclasses import dataclass

import numpy as np

from translit._core import Scorer, Search, Sequences
from translit._params import integer, param
from translit.models._base import BaseTransliterator
from translit.models._nbest import Nbest
from translit.text._alphabet import Alphabet

DIRECTIONS = ("left-to-right", "right-to-left")
MAX_WIDTH = 100_000


@dataclass(eq=False, repr=False)
class SearchTransliterator(BaseTransliterator):
    """A model whose ``_fit`` sets ``_scorer``, and ``_backwards`` if it reads from the right."""

    beam_width: int = param(12, integer(1, MAX_WIDTH))
    reduce_width: int | None = param(None, integer(1, MAX_WIDTH), None)

    _backwards = False
    _sums_derivations = True

    def _search(self, scorer: Scorer, reduce_width: int | None = None) -> Search:
        max_units = reduce_width or MAX_WIDTH
        return Search(scorer, self.beam_width, max_units, sums=self._sums_derivations)

    def _read_order(self, sequences: Sequences) -> Sequences:
        return sequences.reversed() if self._backwards else sequences

    def _decode(self, words: Sequences, n: int) -> Nbest:
        search = self._search(self._scorer, self.reduce_width)
        spare = n * self._target_alphabet.has_jamo
        rows, derivations, scores, totals = search.nbest(self._read_order(words), n, spare)
        targets = self._read_order(derivations.spell(self._scorer.inventory.targets))
        found = Nbest(rows, targets, self._read_order(derivations), scores - totals[rows])
        return well_formed(found, self._target_alphabet)

    def _rescore(self, words: Sequences, rows: np.ndarray, targets: Sequences) -> np.ndarray:
        search = self._search(self._scorer)
        return search.score(self._read_order(words), rows, self._read_order(targets))

    def _unit_chunks(self) -> tuple[Sequences, Sequences]:
        inventory = self._scorer.inventory
        return self._read_order(inventory.sources), self._read_order(inventory.targets)


def well_formed(found: Nbest, alphabet: Alphabet) -> Nbest:
    """Drop the candidates with jamo that form no syllable, where a word has others."""
    if not alphabet.has_jamo:
        return found
    is_good = alphabet.well_formed(found.targets)
    has_good = np.bincount(found.rows, is_good)[found.rows] > 0
    return found.take(np.flatnonzero(is_good | ~has_good))
