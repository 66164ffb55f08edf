"""The probability of a given target for a whole name."""

from collections.abc import Sequence
from math import log
from typing import NamedTuple

import numpy as np

from translit._core import log_sums
from translit._decoding.names._answers import Known
from translit._decoding.names._writer import NameWriter
from translit.text import Piece

_MAX_SPLITS = 256


class _Split(NamedTuple):
    """One way to share a target among the pieces of a name."""

    parts: list[tuple[str, str]]  # Each word that the decoder writes, with its part of the target.
    fixed: float  # The log-probability of the other pieces' texts.


def score_names(writer: NameWriter, names: Sequence[str], targets: Sequence[str]) -> np.ndarray:
    """Return log P(target | name), summed over the ways to share it among the name's words."""
    plans, targets = list(map(writer.pieces, names)), writer.target.plain(targets)
    splits: list[_Split] = []
    pair_of: list[int] = []
    for pair, (pieces, target) in enumerate(zip(plans, targets, strict=True)):
        splits += _splits(writer, pieces, writer.target.split(target))
        pair_of += [pair] * (len(splits) - len(pair_of))

    parts = sorted({part for split in splits for part in split.parts})
    part_scores = dict(zip(parts, _score_words(writer, parts), strict=True))
    totals = [split.fixed + sum(map(part_scores.__getitem__, split.parts)) for split in splits]
    scores = log_sums(np.array(totals, float), np.array(pair_of, np.int64), len(names))
    for pair, (name, pieces) in enumerate(zip(names, plans, strict=True)):
        if whole := writer.attested_whole(name, pieces):
            scores[pair] = _with_attested(writer, whole[1], targets[pair], scores[pair])
    return scores


def _score_words(writer: NameWriter, parts: list[tuple[str, str]]) -> list[float]:
    scores = writer.words.score(parts)
    for k, (word, target) in enumerate(parts):
        if known := writer.attested_for(word):
            scores[k] = _with_attested(writer, known, target, scores[k])
    return scores


def _with_attested(writer: NameWriter, known: Known, target: str, score: float) -> float:
    attested = sum(p for answer, p in known.answers if writer.target.plain([answer]) == [target])
    return log(attested) if attested else score + log(known.rest)


def _splits(writer: NameWriter, pieces: list[Piece], target: Sequence[str]) -> list[_Split]:
    """List each way to give every word a stretch of the target, and the rest its own text."""
    glue = writer.target.separator or ""
    splits = {0: [_Split([], 0.0)]}  # By how many symbols of the target they use.
    for k, piece in enumerate(pieces, 1):
        fixed = writer.fixed(piece)
        extended: dict[int, list[_Split]] = {}
        for start, heads in splits.items():
            if fixed is None:
                first_stop = len(target) if k == len(pieces) else start + 1
                steps = [
                    (stop, _Split([(piece.text, glue.join(target[start:stop]))], 0.0))
                    for stop in range(first_stop, len(target) + 1)
                ]
            else:
                steps = [
                    (stop, _Split([], log(candidate.probability)))
                    for candidate in fixed
                    if (stop := _end_of(writer, candidate.text, target, start)) is not None
                ]
            for stop, step in steps:
                tails = extended.setdefault(stop, [])
                tails += (
                    _Split(head.parts + step.parts, head.fixed + step.fixed)
                    for head in heads[: _MAX_SPLITS - len(tails)]
                )
        splits = extended
    return splits.get(len(target), [])


def _end_of(writer: NameWriter, text: str, target: Sequence[str], start: int) -> int | None:
    """Return where ``text`` ends, if the target has it at ``start``."""
    glue = writer.target.separator or ""
    # Sentinels keep the spaces at the ends of the text.
    plain = writer.target.normalise(text) if glue else writer.target.plain([f"0{text}0"])[0][1:-1]
    stop = start + len(writer.target.split(plain))
    return stop if glue.join(target[start:stop]) == plain else None
