"""From whole names to a model's words, and from its candidates back to whole answers."""

from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache, partial
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from translit._core import Sequences, log_sums
from translit.models._candidate import Candidate, combined, recased
from translit.models._nbest import Nbest
from translit.text._alphabet import Alphabet
from translit.text._case import Case, case_of, lower, recase
from translit.text._hangul import spell_out_jamo
from translit.text._units import whole_syllables
from translit.text._words import Piece

if TYPE_CHECKING:
    from translit.models._base import BaseTransliterator

# Every list is searched at least this deep, so that up to here a short one heads a longer one.
DEPTH = 10
_MAX_SPLITS = 256
_MAX_PINNED_PARTS = 64
# Copying letters is a last resort, and must not look like a confident answer.
_COPY_PROBABILITY = 0.01

_Split = list[tuple[str, str]]  # Each word of a name, with its part of a target.
_new_candidate = partial(tuple.__new__, Candidate)  # Twice as fast as the constructor.


class NameWriter:
    """One batch of work for a fitted model. It collects the symbols that it had to copy."""

    def __init__(self, model: "BaseTransliterator") -> None:
        self.model = model
        self.source, self.target = model._source_alphabet, model._target_alphabet
        self.pins = _pins(self.source, tuple((model.corrections or {}).items()))
        self.copied: set[str] = set()

    def nbest(self, names: Sequence[str], n: int) -> list[list[Candidate]]:
        """Return the ``n`` best candidates for each name."""
        return self._write(names, n, partial(self.model._decode, n=max(n, DEPTH)))

    def best(self, names: Sequence[str]) -> list[str]:
        """Return the best answer for each name."""
        return [found[0].text for found in self._write(names, 1, self.model._decode_best)]

    def _write(
        self, names: Sequence[str], n: int, decode: Callable[[Sequences], Nbest]
    ) -> list[list[Candidate]]:
        plans = [self._pieces(name) for name in names]
        words = list(dict.fromkeys(p.text for plan in plans for p in plan if p.is_word))
        lists = self._lists(decode(self.source.encode(words)).best(n), len(words))
        answers, glue = dict(zip(words, lists, strict=True)), self.target.separator or ""
        return [combined([self._written(p, answers) for p in plan], n, glue) for plan in plans]

    def score(self, names: Sequence[str], targets: Sequence[str]) -> np.ndarray:
        """Return log P(target | name), summed over the ways to share it among the name's words."""
        words: dict[str, int] = {}
        owners: list[int] = []  # The pair that each split belongs to.
        parts: list[tuple[int, int, str]] = []  # (split, word, its part of the target)
        copies = np.zeros(len(names))
        for pair, (name, target) in enumerate(zip(names, self.target.plain(targets), strict=True)):
            pieces = self._pieces(name)
            copies[pair] = sum(
                not p.is_word and any(self.model._splitter.unwritten(p)) for p in pieces
            )
            for split in self._splits(pieces, self.target.split(target)):
                parts += [(len(owners), words.setdefault(w, len(words)), t) for w, t in split]
                owners.append(pair)
        parts.sort(key=lambda part: part[1])
        split_of, rows = (np.array([part[k] for part in parts], np.int64) for k in (0, 1))
        texts = self.target.encode([part[2] for part in parts])
        scores = self.model._score(self.source.encode(list(words)), rows, texts)
        totals = np.bincount(split_of, scores, len(owners)).astype(float)
        written = log_sums(totals, np.array(owners, np.int64), len(names))
        return written + copies * np.log(_COPY_PROBABILITY)

    def _pieces(self, name: str) -> list[Piece]:
        splitter = self.model._splitter
        pieces = splitter.split(name)
        if not self.pins:
            return pieces
        # Corrections are matched as typed: unseen letters would back off, or break up a word.
        parts = splitter.parts(self.source.normalise(name))
        found: list[Piece] = []
        done = start = 0
        while start < len(parts):
            for stop in range(min(len(parts), start + _MAX_PINNED_PARTS), start, -1):
                text = "".join(parts[start:stop])
                if (plain := self.source.fold(text)) in self.pins:
                    found += splitter.between("".join(parts[done:start]))
                    found.append(Piece(plain, True, case_of(text)))
                    done = stop
                    break
            start = max(done, start + 1)
        return found + splitter.between("".join(parts[done:])) if found else pieces

    def _lists(self, found: Nbest, n_words: int) -> list[list[Candidate]]:
        """Build the Python objects for all the words in bulk."""
        texts = self.target.decode(found.targets)
        chunks = tuple(self.model._unit_texts[found.derivations.values].tolist())
        units = [chunks[a:b] for a, b in pairwise(found.derivations.offsets.tolist())]
        if self.source.has_jamo or self.target.has_jamo:
            units = list(map(whole_syllables, units))
            for k in np.flatnonzero(~self.target.well_formed(found.targets)):
                texts[k] = spell_out_jamo(texts[k])
                units[k] = tuple((source, spell_out_jamo(target)) for source, target in units[k])
        probabilities = np.exp(np.minimum(found.scores, 0)).tolist()
        candidates = list(map(_new_candidate, zip(texts, probabilities, units, strict=True)))
        bounds = found.rows.searchsorted(np.arange(n_words + 1)).tolist()
        return [candidates[a:b] for a, b in pairwise(bounds)]

    def _written(self, piece: Piece, answers: Mapping[str, list[Candidate]]) -> list[Candidate]:
        fixed = self._fixed(piece)
        if fixed is None and answers[piece.text]:
            case = self._case(piece)
            if case in ("upper", "title"):
                return recased(answers[piece.text], case, self.target.turkish)
            return answers[piece.text]
        copied = self.model._splitter.unwritten(piece) if fixed is None or not piece.is_word else []
        self.copied.update(copied)
        text = piece.text if fixed is None else fixed
        return [Candidate(text, _COPY_PROBABILITY if copied else 1.0, ((piece.text, text),))]

    def _fixed(self, piece: Piece) -> str | None:
        """Return the answer for a piece that the model has no say in."""
        if not piece.is_word:
            if self.source.separator:
                return self.target.join(self.source.split(piece.text))
            joiner = self.model.joiner
            if self.target.separator:
                return self.target.join((joiner or " ").join(piece.text.split(" ")).split())
            return piece.text if joiner is None else piece.text.replace(" ", joiner)
        if piece.text not in self.pins:
            return None
        answer, pinned_case = self.pins[piece.text]
        if self.target.has_case and piece.case not in (pinned_case, "none"):
            case = self._case(piece)
            keeps_capitals = case == "title" and not answer.isupper()  # As in McKay.
            plain = answer if keeps_capitals else lower(answer, self.target.turkish)
            return recase(plain, case, self.target.turkish)
        return answer

    def _case(self, word: Piece) -> Case:
        """A word cased as the training names were is answered as theirs were; others carry over."""
        if not self.target.has_case:
            return "none"
        is_usual = word.case in ("none", self.source.usual_case)
        return self.target.usual_case if is_usual else word.case

    def _splits(self, pieces: list[Piece], target: Sequence[str]) -> list[_Split]:
        """List each way to give every word a stretch of the target, and the rest its own text."""
        glue = self.target.separator or ""
        splits: dict[int, list[_Split]] = {0: [[]]}  # By symbols used.
        for k, piece in enumerate(pieces, 1):
            fixed = self._fixed(piece)
            extended: dict[int, list[_Split]] = {}
            for start, heads in splits.items():
                if fixed is not None:
                    # Sentinels keep the spaces at the ends of the piece.
                    text = fixed if glue else self.target.plain([f"0{fixed}0"])[0][1:-1]
                    stop = start + len(self.target.split(text))
                    if glue.join(target[start:stop]) == text:
                        extended[stop] = heads
                    continue
                for stop in range(len(target) if k == len(pieces) else start + 1, len(target) + 1):
                    tails = extended.setdefault(stop, [])
                    part = (piece.text, glue.join(target[start:stop]))
                    tails += ([*head, part] for head in heads[: _MAX_SPLITS - len(tails)])
            splits = extended
        return splits.get(len(target), [])


@lru_cache(maxsize=16)
def _pins(source: Alphabet, items: tuple[tuple[str, str], ...]) -> dict[str, tuple[str, Case]]:
    """Index corrections by the plain form of their source."""
    pins: dict[str, tuple[str, Case]] = {}
    for plain, (name, answer) in zip(source.plain([name for name, _ in items]), items, strict=True):
        earlier, _ = pins.setdefault(plain, (answer, case_of(name)))
        if earlier.casefold() != answer.casefold():
            raise ValueError(
                f"The corrections give both {earlier!r} and {answer!r} for {name!r}, whose case "
                "and form do not count. Keep one of them."
            )
    return pins
