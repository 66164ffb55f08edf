"""Transliteration as tagging: what each source symbol may write.

A label is a target chunk. The last symbol of a unit writes the unit's chunk, and the others write
the empty one, so the alignment "tho:ト m:ム" is the tagging "t: h: o:ト m:ム".
"""

from dataclasses import dataclass

import numpy as np

from translit._core import Sequences, Tagset
from translit._registry import register


@register
@dataclass(frozen=True, eq=False)
class Labels:
    """The labels, those that each symbol may take, and the units that a tagging is shown as."""

    chunks: Sequences  # The target symbols of each label.
    options: Sequences  # The labels of each source symbol.
    long_sources: Sequences  # The units of several source symbols: those symbols, and the label.
    long_labels: np.ndarray

    def units(self) -> tuple[Sequences, Sequences]:
        """Return the source and target chunks of the units: one an option, then the long ones."""
        symbols = self.options.owners
        singles = Sequences.from_lengths(symbols, np.ones(len(symbols), int))
        labels = np.concatenate([self.options.values, self.long_labels])
        return Sequences.concatenate([singles, self.long_sources]), self.chunks.take(labels)

    def tagset(self) -> Tagset:
        return Tagset(self.chunks, self.options, self.long_sources, self.long_labels)
