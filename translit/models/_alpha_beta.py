"""The alpha-beta model."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from translit._core import Scorer, build_lattice
from translit._corpus import LONGEST_CHUNK, NO_PATH, Alignments, Corpus
from translit._decoding import MAX_WIDTH, Decoder, SearchDecoder
from translit._training import Segmented, Units, tally_units, unit_shapes
from translit.alignment import EMAligner
from translit.base import BaseTransliterator, integer, param, register
from translit.models._edit_paths import count_merged_edits

_MAX_TARGETS = 32


@register
@dataclass(eq=False, repr=False)
class AlphaBetaTransliterator(BaseTransliterator):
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
        Each later one weighs them by the counts before it, which is far more accurate.
    first_pass : {"units", "edits"}, default="units"
        What an alignment is in the first pass: a sequence of units or, as published, of
        one-symbol edits, any run of which counts as a unit.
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
    first_pass: str = param("units", "units", "edits")
    beam_width: int = param(32, integer(1, MAX_WIDTH))
    reduce_width: int | None = param(8, integer(1, MAX_WIDTH), None)

    def _default(self, name: str) -> Any:
        """An aligner that passes exactly the pairs which have an alignment here."""
        return EMAligner(
            max_source_length=self.max_source_length,
            max_target_length=self.max_target_length,
            deletions=False,
            n_iter=1,
        )

    def _training_set(self, corpus: Corpus) -> Alignments:
        """Another aligner may pass pairs that are too lopsided for these units."""
        alignments = super()._training_set(corpus)
        clean = alignments.unaligned()
        m, n = clean.sources.lengths, clean.targets.lengths
        lopsided = (m > self.max_source_length * n) | (n > self.max_target_length * m)
        alignments = alignments.marked(lopsided, NO_PATH)
        alignments.require_usable()
        return alignments

    def _setting_warnings(self, corpus: Corpus) -> Iterator[str]:
        yield from super()._setting_warnings(corpus)
        if isinstance(corpus, Alignments):
            is_idle = corpus.plain_aligner is not None
        else:
            is_idle = self.aligner is not None and not self.aligner._finds_noise
        if is_idle:
            yield (
                "The aligner's units have no effect on AlphaBetaTransliterator, which counts over "
                "all alignments. It takes from an aligner only which pairs to use."
            )

    def fit_decoder(self, alignments: Alignments) -> Decoder:
        units, counts = self._count(Segmented.of(alignments))
        tally = tally_units(units.sources, units.targets, counts, max_targets=_MAX_TARGETS)
        scorer = Scorer(tally.inventory, tally.log_shares)
        return SearchDecoder(scorer, alignments.target_alphabet, sums=False)

    def _count(self, pairs: Segmented) -> tuple[Units, np.ndarray]:
        longest = self.max_source_length, self.max_target_length
        shapes = unit_shapes(*longest, many_to_many=True, deletions=False, insertions=False)
        lattice = build_lattice(pairs.sources, pairs.targets, shapes)
        units = Units.of(lattice)
        if self.first_pass == "units":
            counts = lattice.expected_counts(np.ones(lattice.n_units), pairs.times)[0]
        else:
            merged, counts = count_merged_edits(pairs, *longest)
            if self.n_iter == 1:
                return merged, counts
            counts = np.append(counts, 0)[merged.find(units)]
        for _ in range(1, self.n_iter):
            counts = lattice.expected_counts(counts / counts.sum(), pairs.times)[0]
        return units, counts
