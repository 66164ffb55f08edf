"""Transliteration as tagging: what each source symbol may write.

A label is a target chunk. The last symbol of a unit writes the unit's chunk, and the others write
the empty one, so the alignment "tho:ト m:ム" is the tagging "t: h: o:ト m:ム".
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from translit._core import Sequences, ranks
from translit._registry import register


@register
@dataclass(frozen=True, eq=False)
class Labels:
    """The labels, those that each symbol may take, and the units that a tagging is shown as."""

    chunks: Sequences  # The target symbols of each label.
    options: Sequences  # The labels of each source symbol.
    long_sources: Sequences  # The units of several source symbols: those symbols, and the label.
    long_labels: np.ndarray

    @cached_property
    def choices(self) -> np.ndarray:
        """By [symbol, label], the label's place among the symbol's options, or -1.

        One more column, of -1, serves for the label -1.
        """
        symbols = self.options.owners
        choices = np.full((len(self.options), len(self.chunks) + 1), -1, np.int32)
        choices[symbols, self.options.values] = ranks(symbols)
        return choices

    def units(self) -> tuple[Sequences, Sequences]:
        """Return the source and target chunks of the units: one an option, then the long ones."""
        sources, labels = self._units
        return sources, self.chunks.take(labels)

    def find(self, chunks: Sequences) -> np.ndarray:
        """Return the label of each target chunk, or -1."""
        n = len(self.chunks)
        ids = Sequences.concatenate([self.chunks, chunks]).identify()[n:]
        return np.where(ids < n, ids, -1)

    def derivations(self, words: Sequences, tags: Sequences) -> Sequences:
        """Return each tagging as units. Silent symbols join the next, if that is a known unit."""
        symbols, labels = words.values, tags.values
        units = self.options.offsets[symbols] + self.choices[symbols, labels]
        is_silent = self.chunks.lengths[labels] == 0
        is_kept = np.ones(len(units), bool)
        before = ranks(words.owners)  # How many symbols of its word stand before each.
        ends = np.flatnonzero(~is_silent)
        for length in range(2, self.long_sources.longest + 1):
            ends = ends[before[ends] >= length - 1]
            ends = ends[is_silent[ends - (length - 1)]]
            spans = words.slices(ends - (length - 1), np.full(len(ends), length))
            found = self._find_long(spans, labels[ends])
            joined = ends[found >= 0]
            units[joined] = len(self.options.values) + found[found >= 0]
            is_kept[joined[:, None] - np.arange(1, length)] = False
        return Sequences.from_lengths(units[is_kept], words.sums(is_kept))

    def _find_long(self, sources: Sequences, labels: np.ndarray) -> np.ndarray:
        n = len(self.long_sources)
        both = Sequences.concatenate([self.long_sources, sources])
        ids = both.identify(np.concatenate([self.long_labels, labels]))[n:]
        return np.where(ids < n, ids, -1)

    @cached_property
    def _units(self) -> tuple[Sequences, np.ndarray]:
        symbols = self.options.owners
        singles = Sequences.from_lengths(symbols, np.ones(len(symbols), int))
        labels = np.concatenate([self.options.values, self.long_labels])
        return Sequences.concatenate([singles, self.long_sources]), labels
