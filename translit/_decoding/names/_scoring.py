"""The probability of a given target for a whole name."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from math import inf, log
from typing import NamedTuple

import numpy as np

from translit._decoding.names._answers import Known
from translit._decoding.names._writer import NameWriter
from translit.text import Piece


class _Edge(NamedTuple):
    """One piece of a name writing ``target[start:stop]``."""

    start: int
    stop: int
    # Its log-probability or, if the decoder has yet to give that, the word and its target.
    score: float | tuple[str, str]


def score_names(writer: NameWriter, names: Sequence[str], targets: Sequence[str]) -> np.ndarray:
    """Return log P(target | name), summed over every way to share it among the name's pieces.

    This is a forward pass over the pieces, for all the names at once:
    mass[k, stop] = sum over start of mass[k - 1, start] * P(target[start:stop] | piece k).
    """
    plans, targets = list(map(writer.pieces, names)), writer.target.plain(targets)
    lattices = [_Splits(writer, *pair) for pair in zip(plans, targets, strict=True)]
    masses = [{0: 0.0} for _ in names]
    for k in range(max(map(len, plans), default=0)):
        edges = {
            row: list(lattice.edges(k, masses[row]))
            for row, lattice in enumerate(lattices)
            if k < len(lattice.pieces)
        }
        asked = {e.score for each in edges.values() for e in each if isinstance(e.score, tuple)}
        word_scores = _score_words(writer, sorted(asked))
        for row, each in edges.items():
            masses[row] = _advanced(masses[row], each, word_scores)

    ends = zip(masses, lattices, strict=True)
    scores = np.array([mass.get(len(lattice.target), -inf) for mass, lattice in ends], float)
    for row, (name, pieces) in enumerate(zip(names, plans, strict=True)):
        if whole := writer.attested_whole(name, pieces):
            scores[row] = _with_attested(writer, whole[1], targets[row], scores[row])
    return scores


def _advanced(
    mass: dict[int, float], edges: list[_Edge], word_scores: dict[tuple[str, str], float]
) -> dict[int, float]:
    """Return the log mass at each position that the edges can reach."""
    reached: dict[int, float] = {}
    for start, stop, score in edges:
        total = mass[start] + (word_scores[score] if isinstance(score, tuple) else score)
        if total > -inf:
            reached[stop] = np.logaddexp(reached[stop], total) if stop in reached else total
    return reached


class _Splits:
    """The ways to give each word of a name a stretch of a target, and the rest its own text."""

    def __init__(self, writer: NameWriter, pieces: list[Piece], target: str) -> None:
        self.writer, self.pieces = writer, pieces
        self.target, self.glue = writer.target.split(target), writer.target.separator or ""
        self.fixed = [self._fixed_texts(piece) for piece in pieces]

    def edges(self, k: int, starts: dict[int, float]) -> Iterator[_Edge]:
        """Yield what piece ``k`` may write from the given positions on."""
        word, fixed = self.pieces[k].text, self.fixed[k]
        for start in starts:
            if fixed is not None:
                yield from self._fixed_edges(fixed, start)
                continue
            for stop in self._stops(k, start):
                yield _Edge(start, stop, (word, self.glue.join(self.target[start:stop])))

    def _stops(self, k: int, start: int) -> list[int]:
        """List where a word may stop, so that the next piece has a chance."""
        end = len(self.target)
        if k == len(self.pieces) - 1:
            return [end] if start < end else []
        word, following = self.pieces[k].text, self.fixed[k + 1]
        longest = self.writer.words.longest_target(word)
        if known := self.writer.attested_for(word):
            longest = max(longest, *(len(self._symbols(text)) for text, _ in known.answers))
        stops = range(start + 1, min(start + longest, end) + 1)
        return [at for at in stops if following is None or any(self._fixed_edges(following, at))]

    def _fixed_edges(self, texts: dict[tuple[str, ...], float], start: int) -> Iterator[_Edge]:
        for symbols, probability in texts.items():
            stop = start + len(symbols)
            if tuple(self.target[start:stop]) == symbols:
                yield _Edge(start, stop, log(probability))

    def _fixed_texts(self, piece: Piece) -> dict[tuple[str, ...], float] | None:
        """Return the probability of each text of a piece, unless it is the decoder's to write."""
        if (candidates := self.writer.fixed(piece)) is None:
            return None
        texts: dict[tuple[str, ...], float] = defaultdict(float)
        for candidate in candidates:
            texts[self._symbols(candidate.text)] += candidate.probability
        return texts

    def _symbols(self, text: str) -> tuple[str, ...]:
        alphabet = self.writer.target
        if self.glue:
            return tuple(alphabet.split(alphabet.normalise(text)))
        # Sentinels keep the spaces at the ends of the text.
        return tuple(alphabet.split(alphabet.plain([f"0{text}0"])[0][1:-1]))


def _score_words(writer: NameWriter, pairs: list[tuple[str, str]]) -> dict[tuple[str, str], float]:
    scores = dict(zip(pairs, writer.words.score(pairs), strict=True)) if pairs else {}
    for word, target in pairs:
        if known := writer.attested_for(word):
            scores[word, target] = _with_attested(writer, known, target, scores[word, target])
    return scores


def _with_attested(writer: NameWriter, known: Known, target: str, score: float) -> float:
    attested = sum(p for answer, p in known.answers if writer.target.plain([answer]) == [target])
    return log(attested) if attested else score + log(known.rest)
