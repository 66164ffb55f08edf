"""The alpha-beta model."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from translit._core import Scorer, build_lattice
from translit._params import integer, param
from translit.alignment import Alignments, EMAligner
from translit.alignment._shapes import LONGEST_CHUNK, unit_shapes
from translit.alignment._units import Units
from translit.models._inventory import Segmented, tally_units
from translit.models._searching import MAX_WIDTH, SearchTransliterator
from translit.text._corpus import NO_PATH, Corpus

_MAX_TARGETS = 32


@dataclass(eq=False, repr=False)
class AlphaBetaTransliterator(SearchTransliterator):
    """Unit frequencies counted over all alignments, with no context.

    This is the model of Brill and Moore (2000), as Hagiwara and Sekine (2012, §2) use it for a
    baseline. A target is scored by its best derivation. It takes from its aligner only which
    pairs to use. It also takes the parameters of :class:`BaseTransliterator`.

    Parameters
    ----------
    max_source_length, max_target_length : int, default=3
        The longest chunk of a unit.
    n_iter : int, default=3
        The number of counting passes. The first, as published, weighs all alignments alike.
        Each later one weighs them by the counts before it, which doubles the accuracy.
    beam_width : int, default=32
        How many hypotheses survive at each source position.
    reduce_width : int or None, default=8
        How many of a chunk's commonest targets the search tries. None tries them all.

    Examples
    --------
    >>> X, y = ["nana", "nata", "tana", "ta", "na"], ["ナナ", "ナタ", "タナ", "タ", "ナ"]
    >>> AlphaBetaTransliterator().fit(X, y).predict(["tanata"])
    array(['タナタ'], dtype=object)
    """

    max_source_length: int = param(3, integer(1, LONGEST_CHUNK))
    max_target_length: int = param(3, integer(1, LONGEST_CHUNK))
    n_iter: int = param(3, integer(1))
    beam_width: int = param(32, integer(1, MAX_WIDTH))
    reduce_width: int | None = param(8, integer(1, MAX_WIDTH), None)

    _sums_derivations = False

    def _default(self, name: str) -> Any:
        """An aligner that passes exactly the pairs which have an alignment here."""
        return EMAligner(
            max_source_length=self.max_source_length,
            max_target_length=self.max_target_length,
            deletions=False,
            n_iter=1,
        )

    def _aligned(self, corpus: Corpus) -> Alignments:
        """Another aligner may pass pairs that are too lopsided for these units."""
        alignments = super()._aligned(corpus)
        clean = alignments.unaligned()
        m, n = clean.sources.lengths, clean.targets.lengths
        lopsided = (m > self.max_source_length * n) | (n > self.max_target_length * m)
        alignments = alignments.marked(lopsided, NO_PATH)
        alignments.require_usable()
        return alignments

    def _fit(self, alignments: Alignments) -> None:
        pairs = Segmented.of(alignments)
        shapes = unit_shapes(self.max_source_length, self.max_target_length, True, False, False)
        lattice = build_lattice(pairs.sources, pairs.targets, shapes)
        counts = lattice.expected_counts(np.ones(lattice.n_units))[0]
        for _ in range(1, self.n_iter):
            counts = lattice.expected_counts(counts / counts.sum())[0]
        units = Units.of(lattice)
        tally = tally_units(units.sources, units.targets, counts, max_targets=_MAX_TARGETS)
        self._scorer = Scorer(tally.inventory, tally.log_shares)
