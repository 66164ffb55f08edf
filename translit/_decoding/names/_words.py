"""From a decoder's arrays to candidates for single words, all of them well-formed."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import pairwise, repeat
from math import log

import numpy as np

from translit._core import Sequences
from translit._decoding.decoders._decoder import DEPTH, Decoder
from translit._decoding.decoders._nbest import Nbest
from translit._decoding.names._candidate import Candidate, summed
from translit.text import Alphabet, Unit, whole_letters, whole_syllables

_MENDING_GROWTH = 3  # Mending makes at most a whole syllable of one symbol.
_new_candidate = partial(tuple.__new__, Candidate)  # Twice as fast as the constructor.


@dataclass(frozen=True, eq=False)
class WordWriter:
    """A decoder between two alphabets. It takes and gives words in their plain form.

    The search gives an ill-formed candidate only if it has no other. That is mended here, and
    since several can be mended into one, the list of such a word always comes from the same DEPTH.
    """

    source: Alphabet
    target: Alphabet
    decoder: Decoder

    def nbest(self, words: Sequence[str], n: int, units: bool = True) -> list[list[Candidate]]:
        """Return the ``n`` best candidates for each word."""
        encoded = self.source.encode(words)
        found = self.decoder.nbest(encoded, n)
        shown = self._units(self.decoder.shown_derivations(encoded, found)) if units else None
        return self._with_mended(encoded, found, self._grouped(found, shown, len(words)), n)

    def best(self, words: Sequence[str]) -> list[list[Candidate]]:
        """Return the same as `nbest` with n=1, but sooner, and without units."""
        encoded = self.source.encode(words)
        found = self.decoder.decode_best(encoded).best(1)
        return self._with_mended(encoded, found, self._grouped(found, None, len(words)), 1)

    def score(self, pairs: Sequence[tuple[str, str]]) -> list[float]:
        """Return log P(target | word) for pairs that are sorted by word."""
        ids: dict[str, int] = {}
        rows = np.array([ids.setdefault(word, len(ids)) for word, _ in pairs], np.int64)
        words, targets = self.source.encode(list(ids)), self.target.encode([t for _, t in pairs])
        found = self.decoder.decode(words, DEPTH)
        scores = self.decoder.score_beside(words, found, rows, targets)
        scores[~self.target.well_formed(targets)] = -np.inf
        if self.target.stress:  # The search avoids such targets, and the scorers do not know it.
            is_unlisted = found.find(rows, targets) < 0
            scores -= is_unlisted * self.target.stress_penalties(targets)
        mended = self._mended(words, found.best(DEPTH), self._ill_formed(found))
        for k, row in enumerate(rows.tolist() if mended else ()):
            for text, probability, _ in mended.get(row, ()):
                if self.target.fold(text) == pairs[k][1] and probability:
                    scores[k] = log(probability)
        return scores.tolist()

    def longest_target(self, word: str) -> int:
        """Return a bound on how many symbols a word's target can have."""
        return len(self.source.encode([word]).values) * self._longest_chunk

    @cached_property
    def _longest_chunk(self) -> int:
        return self.decoder.units()[1].longest * _MENDING_GROWTH

    def _with_mended(
        self, words: Sequences, found: Nbest, lists: list[list[Candidate]], n: int
    ) -> list[list[Candidate]]:
        rows = self._ill_formed(found)
        if len(rows):
            full = self.decoder.nbest(words.take(rows), DEPTH)
            full = replace(full, rows=rows[full.rows])
            for row, candidates in self._mended(words, full, rows).items():
                lists[row] = candidates[:n]
        return lists

    def _ill_formed(self, found: Nbest) -> np.ndarray:
        """Return the indices of the words that have an ill-formed candidate."""
        rows = found.rows[~self.target.well_formed(found.targets)]
        return np.array(sorted(set(rows.tolist())), np.int64)

    def _mended(
        self, words: Sequences, full: Nbest, rows: np.ndarray
    ) -> dict[int, list[Candidate]]:
        """Return new lists for the words at ``rows``, whose DEPTH best are among ``full``."""
        if not len(rows):
            return {}
        full = full.take(np.flatnonzero(np.isin(full.rows, rows)))
        units = self._units(self.decoder.shown_derivations(words, full))
        lists = self._grouped(full, units, len(words))
        return {
            row: [candidate for candidate in summed(map(self._mend, lists[row])) if candidate.text]
            for row in rows.tolist()
        }

    def _mend(self, candidate: Candidate) -> Candidate:
        sources, chunks = zip(*candidate.units, strict=True)
        units = whole_syllables(zip(sources, self.target.mend(chunks), strict=True))
        return Candidate("".join(chunk for _, chunk in units), candidate.probability, units)

    def _units(self, derivations: Sequences) -> list[tuple[Unit, ...]]:
        chunks = tuple(self._unit_texts[derivations.values].tolist())
        units = [chunks[a:b] for a, b in pairwise(derivations.offsets.tolist())]
        if self.source.has_jamo or self.target.has_jamo:
            units = list(map(whole_syllables, units))
        if self.source.composed:
            units = [whole_letters(each, self.target.separator or "") for each in units]
        return units

    def _grouped(
        self, found: Nbest, units: Sequence[tuple[Unit, ...]] | None, n_words: int
    ) -> list[list[Candidate]]:
        """Build the Python objects for all the words in bulk."""
        texts = self.target.decode(found.targets)
        probabilities = np.exp(np.minimum(found.scores, 0)).tolist()
        fields = zip(texts, probabilities, units or repeat(()), strict=False)
        candidates = list(map(_new_candidate, fields))
        bounds = found.rows.searchsorted(np.arange(n_words + 1)).tolist()
        return [candidates[a:b] for a, b in pairwise(bounds)]

    @cached_property
    def _unit_texts(self) -> np.ndarray:
        sources, targets = self.decoder.shown_units()
        texts = self.source.decode(sources), self.target.decode(targets)
        return np.fromiter(zip(*texts, strict=True), object, len(sources))
