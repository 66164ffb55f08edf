"""Cutting a whole name into the words that a model can write, and what lies between them."""

import unicodedata
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

import numpy as np

from translit._core import Sequences
from translit.text._alphabet import Alphabet
from translit.text._backoff import back_off
from translit.text._case import Case, case_of

MAX_WORD_LENGTH = 256
MAX_NAME_LENGTH = 4096

_WORD_BREAKS = frozenset(' -.,/()&"')
_COMMON_SHARE = 0.01
_RARE_COUNT = 5


class Piece(NamedTuple):
    """A word in its plain form, or text that passes through as it stands."""

    text: str
    is_word: bool
    case: Case = "none"


@dataclass(frozen=True)
class WordSplitter:
    """Knows the source symbols that a model can write."""

    alphabet: Alphabet
    symbols: tuple[str, ...]

    @staticmethod
    def learn(alphabet: Alphabet, sources: Sequences) -> "WordSplitter":
        """Take the symbols of the training names.

        A stray space, digit or stop in a list of single words is no ground to stop passing such
        characters through: they must be common to count.
        """
        counts = np.bincount(sources.values, minlength=alphabet.size).tolist()

        common = _COMMON_SHARE * len(sources)

        def is_written(symbol: str, count: int) -> bool:
            if alphabet.separator or _is_letter(symbol):
                return count > 0
            if symbol in _WORD_BREAKS or symbol.isdigit():
                return count >= max(common, min(_RARE_COUNT, len(sources) / 5))
            return count >= min(common, _RARE_COUNT)

        written = [s for s, n in zip(alphabet.symbols, counts, strict=False) if is_written(s, n)]
        return WordSplitter(alphabet, tuple(written))

    @cached_property
    def _known(self) -> frozenset[str]:
        return frozenset(self.symbols)

    def split(self, name: str) -> list[Piece]:
        """Return the pieces of a name. Unseen letters back off to seen ones where they can."""
        if len(name) > MAX_NAME_LENGTH:
            raise ValueError(
                f"The name {name[:20]!r}... has {len(name)} characters; the limit is "
                f"{MAX_NAME_LENGTH}. Split it into names."
            )
        text = self.alphabet.normalise(name)
        return self.pieces(text) if text else [Piece(name, False)]

    def pieces(self, text: str) -> list[Piece]:
        """Return the pieces of normalised text."""
        plain = self.alphabet.fold(text)
        if self._known.issuperset(self.alphabet.split(plain)):
            return [self._word(plain, text)]

        spelled = [(symbol, self._spell(symbol)) for symbol in self.alphabet.split(text)]
        glue = (self.alphabet.separator or "").join
        pieces = []
        for is_word, run in groupby(spelled, lambda symbol: symbol[1] is not None):
            originals, spellings = zip(*run, strict=True)
            if not is_word or not any(spellings):
                pieces.append(Piece(glue(originals), False))
            else:
                pieces.append(self._word(glue(spellings), glue(originals)))
        return pieces

    def parts(self, text: str) -> list[str]:
        """Cut normalised text into whole words, unseen letters and all, and the breaks between."""
        breaks = _WORD_BREAKS if self.alphabet.separator is None else ()
        return ["".join(run) for _, run in groupby(text, breaks.__contains__)]

    def between(self, text: str) -> list[Piece]:
        """Return the pieces of text beside a correction. The breaks at its ends pass through."""
        inner = text.strip("".join(_WORD_BREAKS))
        before, _, after = text.partition(inner) if inner else (text, "", "")
        pieces = [Piece(before, False), *(self.pieces(inner) if inner else ()), Piece(after, False)]
        return [piece for piece in pieces if piece.text]

    def unwritten(self, piece: Piece) -> list[str]:
        """Return the symbols of a piece that should have been written, but pass through."""
        if self.alphabet.separator:
            return list(self.alphabet.split(piece.text.strip()))
        return [symbol for symbol in piece.text if symbol.isalpha()]

    def _spell(self, symbol: str) -> str | None:
        if self.alphabet.separator:
            return symbol if symbol in self._known else None
        parts = [back_off(char, self._known) for char in self.alphabet.fold(symbol)]
        return None if None in parts else "".join(filter(None, parts))

    def _word(self, plain: str, original: str) -> Piece:
        if len(plain) > MAX_WORD_LENGTH and len(self.alphabet.split(plain)) > MAX_WORD_LENGTH:
            raise ValueError(
                f"The word {original[:20]!r}... is longer than the limit of {MAX_WORD_LENGTH} "
                "symbols. Split it into words."
            )
        carries_case = self.alphabet.fold_case and not self.alphabet.separator
        return Piece(plain, True, case_of(original) if carries_case else "none")


def _is_letter(char: str) -> bool:
    category = unicodedata.category(char)
    return category[0] in "LM" or category == "Cf" or char == "'"
