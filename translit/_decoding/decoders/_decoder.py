"""What every decoder can do."""

from collections.abc import Sequence
from dataclasses import replace
from typing import ClassVar

import numpy as np

from translit._core import Sequences, maxima
from translit._decoding.decoders._nbest import Nbest

# Every list is searched at least this deep, so that up to here a short one heads a longer one.
DEPTH = 10


class Decoder:
    """What ``fit`` produces: it writes single words, given and returned as symbol ids.

    A subclass is a frozen dataclass of arrays, and supplies :meth:`units`, :meth:`decode` and
    :meth:`rescore`. With :func:`register`, its fields are what a model file holds.

    Attributes
    ----------
    settings : tuple of str
        The fields that follow the estimator's parameters of the same names, even after ``fit``.
    """

    settings: ClassVar[tuple[str, ...]] = ()

    def units(self) -> tuple[Sequences, Sequences]:
        """Return the source and the target chunk of the units that derivations refer to."""
        raise NotImplementedError

    def decode(self, words: Sequences, n: int) -> Nbest:
        """Return at least the ``n`` best candidates of each word, with log P(target | word)."""
        raise NotImplementedError

    def rescore(self, words: Sequences, rows: np.ndarray, targets: Sequences) -> np.ndarray:
        """Return log P(targets[i] | words[rows[i]]), up to a constant for each word."""
        raise NotImplementedError

    def for_origin(self, origin: int) -> "Decoder":
        """Return the decoder of the words that have one origin, with the same :meth:`units`.

        Only a model with a ``use_origins`` parameter supplies this. Where a user tells it no
        origin, each likely one is asked and their answers are summed.
        """
        return self

    def shown_units(self) -> tuple[Sequences, Sequences]:
        """Return the units that `shown_derivations` refer to."""
        return self.units()

    def shown_derivations(self, words: Sequences, found: Nbest) -> Sequences:
        """Return the derivations by which candidates are explained to a user."""
        return found.derivations

    def propose(self, words: Sequences, n: int, margin: float) -> Nbest:
        """Return lists for a combination to rescore, so their own scores may be rough.

        They may lack the candidates that are more than ``margin`` nats behind the best.
        """
        return self.decode(words, n)

    def rescore_rivals(
        self, words: Sequences, rows: np.ndarray, targets: Sequences, margin: float
    ) -> np.ndarray:
        """Rescore, but perhaps give ``-inf`` to a target over ``margin`` nats behind another."""
        return self.rescore(words, rows, targets)

    def decode_best(self, words: Sequences) -> Nbest:
        """Return lists in which only the best candidate has to be right."""
        return self.decode(words, DEPTH)

    def nbest(self, words: Sequences, n: int) -> Nbest:
        """Return each word's ``n`` best candidates. The first does not depend on ``n``."""
        usual = self.decode(words, DEPTH)
        if n <= DEPTH:
            return usual.best(n)
        first, deep = usual.best(1), self.decode(words, n)
        top = maxima(deep.scores, deep.rows, len(words))[first.rows]
        first = first.scored(np.where(np.isfinite(top), top, first.scores))
        others = deep.take(np.flatnonzero(first.find(deep.rows, deep.targets) < 0))
        return Nbest.pool([first, others]).best(n).at_most_one()

    def score(self, words: Sequences, rows: np.ndarray, targets: Sequences) -> np.ndarray:
        """Return log P(targets[i] | words[rows[i]]), on the scale of the n-best lists."""
        return self.score_beside(words, self.decode(words, DEPTH), rows, targets)

    def score_beside(
        self, words: Sequences, found: Nbest, rows: np.ndarray, targets: Sequences
    ) -> np.ndarray:
        """Return the same as :meth:`score`, given the lists that were decoded for ``words``."""
        places = found.find(rows, targets)
        scores = np.append(found.scores, -np.inf)[places]
        unlisted = np.flatnonzero(places < 0)
        if len(unlisted):
            asked = found.take(np.flatnonzero(np.isin(found.rows, rows[unlisted])))
            scores[unlisted] = self._score_unlisted(
                words, replace(asked, parts=found.parts), rows[unlisted], targets.take(unlisted)
            )
        return np.minimum(scores, 0)

    def _score_unlisted(
        self, words: Sequences, found: Nbest, rows: np.ndarray, targets: Sequences
    ) -> np.ndarray:
        """Score targets by how far they fall behind the best of what was found."""
        best = found.best(1)
        of_best, of_targets = self._rescore_with_best(words, found, rows, targets)
        constant = np.full(len(words), -np.inf)
        constant[best.rows] = best.scores - of_best
        constant[~np.isfinite(constant)] = -np.inf
        scores = of_targets + constant[rows]
        # A target that the search missed must not outrank the answer that it gave.
        return np.minimum(scores, maxima(best.scores, best.rows, len(words))[rows])

    def _rescore_with_best(
        self, words: Sequences, found: Nbest, rows: np.ndarray, targets: Sequences
    ) -> tuple[np.ndarray, np.ndarray]:
        """Rescore the best candidate of each word that has one, and the targets."""
        best = found.best(1)
        return (
            self._rescore_beside(words, found, best.rows, best.targets),
            self._rescore_beside(words, found, rows, targets),
        )

    def _rescore_beside(
        self, words: Sequences, found: Nbest, rows: np.ndarray, targets: Sequences
    ) -> np.ndarray:
        """Rescore, for a decoder that can save work if it is shown its own candidates."""
        return self.rescore(words, rows, targets)


def pooled_units(members: Sequence[Decoder]) -> tuple[Sequences, Sequences]:
    """Return the units of several decoders one after another, as `Nbest.pool` numbers them."""
    sources, targets = zip(*(member.units() for member in members), strict=True)
    return Sequences.concatenate(sources), Sequences.concatenate(targets)


def count_units(members: Sequence[Decoder]) -> list[int]:
    return [len(member.units()[0]) for member in members]
