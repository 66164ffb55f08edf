"""The decoder of the models that are one scorer under the shared search."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from translit._core import Constraint, Scorer, Search, Sequences
from translit._decoding.decoders._decoder import Decoder
from translit._decoding.decoders._nbest import Nbest
from translit._registry import register
from translit.text import Alphabet

DIRECTIONS = ("left-to-right", "right-to-left")
MAX_WIDTH = 100_000
EXACT_WIDTH = 1 << 16  # So wide that a search over states drops none.


@register
@dataclass(frozen=True, eq=False)
class SearchDecoder(Decoder):
    """A beam search over source positions, under the scores that a model supplies.

    Parameters
    ----------
    scorer : Scorer
        The units, and what each scores.
    alphabet : Alphabet
        The target's, as in ``alignments.target_alphabet``. Its script limits what can be written.
    beam_width : int, default=12
        How many hypotheses survive at each source position.
    reduce_width : int, optional
        How many of a chunk's commonest targets the search tries. By default, all.
    backwards : bool, default=False
        Whether the scorer reads from the right, and has its units back to front.
    sums : bool, default=True
        Whether a target scores the sum of its derivations, or the best of them.
    origin : int, default=0
        The origin of the words, for a scorer that has a part for each.
    """

    scorer: Scorer
    alphabet: Alphabet
    beam_width: int = 12
    reduce_width: int | None = None
    backwards: bool = False
    sums: bool = True
    origin: int = 0

    settings = ("beam_width", "reduce_width")

    def for_origin(self, origin: int) -> Decoder:
        return replace(self, origin=origin)

    def units(self) -> tuple[Sequences, Sequences]:
        inventory = self.scorer.inventory
        return self._read_order(inventory.sources), self._read_order(inventory.targets)

    def decode(self, words: Sequences, n: int) -> Nbest:
        return well_formed_first(partial(self._nbest, n=n), words, self._constraint)

    def rescore(self, words: Sequences, rows: np.ndarray, targets: Sequences) -> np.ndarray:
        return self.rescore_rivals(words, rows, targets, np.inf)

    def rescore_rivals(
        self, words: Sequences, rows: np.ndarray, targets: Sequences, margin: float
    ) -> np.ndarray:
        search = self._search(self.scorer, margin)
        return search.score(self._read_order(words), rows, self._read_order(targets))

    def derive(
        self, words: Sequences, rows: np.ndarray, targets: Sequences, margin: float = np.inf
    ) -> tuple[Sequences, np.ndarray]:
        """Return each target's best derivation, empty if it has none, and what `rescore` gives."""
        search = self._search(self.scorer, margin)
        derivations, scores = search.derive(
            self._read_order(words), rows, self._read_order(targets)
        )
        return self._read_order(derivations), scores

    def _nbest(self, words: Sequences, constraint: Constraint | None, n: int) -> Nbest:
        max_units = self.reduce_width or MAX_WIDTH
        search = Search(
            self.scorer,
            self.beam_width,
            max_units,
            sums=self.sums,
            constraint=constraint,
            origin=self.origin,
        )
        rows, derivations, scores, totals = search.nbest(self._read_order(words), n)
        targets = self._read_order(derivations.spell(self.scorer.inventory.targets))
        return Nbest(rows, targets, self._read_order(derivations), scores - totals[rows])

    def _search(self, scorer: Scorer, margin: float = np.inf) -> Search:
        return Search(
            scorer, self.beam_width, sums=self.sums, origin=self.origin, forced_margin=margin
        )

    @cached_property
    def _constraint(self) -> Constraint | None:
        return self.alphabet.orthography.constraint(self.scorer.inventory.targets, self.backwards)

    def _read_order(self, sequences: Sequences) -> Sequences:
        return sequences.reversed() if self.backwards else sequences


def well_formed_first(
    search: Callable[[Sequences, Constraint | None], Nbest],
    words: Sequences,
    constraint: Constraint | None,
) -> Nbest:
    """Search under a constraint. A word that has no candidate then gets some to be mended."""
    found = search(words, constraint)
    stuck = np.flatnonzero(np.bincount(found.rows, minlength=len(words)) == 0)
    if constraint is None or not len(stuck):
        return found
    rest = search(words.take(stuck), None)
    both = Nbest.pool([found, Nbest(stuck[rest.rows], rest.targets, rest.derivations, rest.scores)])
    return both.take(np.argsort(both.rows, kind="stable"))
