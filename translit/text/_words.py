"""Cutting a whole name into the words that a model can write, and what lies between them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

import numpy as np

from translit._core import Sequences
from translit.exceptions import InputError
from translit.text._alphabet import Alphabet
from translit.text._apostrophes import APOSTROPHES
from translit.text._backoff import back_off
from translit.text._case import Case, case_of, part_cases
from translit.text._frequencies import SymbolFrequencies
from translit.text._lookalikes import replace_lookalikes
from translit.text._non_names import find_non_names, is_plain_word, latin_numeral
from translit.text._scripts import rules_of
from translit.text._scripts._script import Script
from translit.text._separators import is_separator

MAX_WORD_LENGTH = 256
MAX_NAME_LENGTH = 4096


class Piece(NamedTuple):
    """A word in its plain form, or text that no model reads."""

    text: str
    is_word: bool
    case: Case = "none"
    part_cases: tuple[Case, ...] = ()  # Of a title that apostrophes or separators cut up.
    initial: str = ""  # The letter as it was typed, if the word is an initial.
    is_verbatim: bool = False  # An address or a numeral, in which nothing may change.
    ways: tuple[tuple[str, float], ...] = ()  # Its texts and their shares, if those are known.


_SPACE = Piece(" ", False)


@dataclass(frozen=True)
class WordSplitter:
    """Knows the source symbols that a model can write, and which of them it barely saw."""

    alphabet: Alphabet
    symbols: tuple[str, ...]
    rare: tuple[str, ...] = ()

    @staticmethod
    def learn(alphabet: Alphabet, sources: Sequences) -> "WordSplitter":
        """Take the symbols of the training names."""
        counts = np.bincount(sources.values, minlength=alphabet.size)
        return WordSplitter.from_counts(alphabet, counts.tolist(), len(sources))

    @staticmethod
    def from_counts(alphabet: Alphabet, counts: Sequence[float], n_names: float) -> "WordSplitter":
        """Take how often each of the alphabet's symbols occurs in ``n_names`` training names."""
        seen = {s: count for s, count in zip(alphabet.symbols, counts, strict=False) if count}
        if alphabet.separator:
            return WordSplitter(alphabet, tuple(seen))
        frequencies = SymbolFrequencies(seen, n_names)
        symbols = tuple(filter(frequencies.is_read, seen))
        return WordSplitter(alphabet, symbols, tuple(filter(frequencies.is_rare, symbols)))

    def split(self, name: str) -> list[Piece]:
        """Return the pieces of a name. Unseen letters back off to seen ones where they can."""
        if len(name) > MAX_NAME_LENGTH:
            raise InputError(
                f"The name {name[:20]!r}... has {len(name)} characters; the limit is "
                f"{MAX_NAME_LENGTH}. Split it into names."
            )
        text = self.alphabet.normalise(name)
        if not text:
            return [Piece(name, False)]
        if self.alphabet.separator or is_plain_word(text):
            return self._words(text)
        return self.between(text, 0, len(text))

    def parts(self, text: str) -> list[str]:
        """Cut normalised text into whole words, unseen letters and all, and the breaks between."""
        if self.alphabet.separator:
            return [text] if text else []
        parts, done = [], 0
        for start, stop, _ in find_non_names(text):  # An address is one part, stops and all.
            parts += [*_runs(text[done:start]), text[start:stop]]
            done = stop
        return list(filter(None, [*parts, *_runs(text[done:])]))

    def between(self, text: str, start: int, stop: int) -> list[Piece]:
        """Return the pieces of a stretch of normalised text, such as that beside a correction.

        The rest of the text still counts: it makes a numeral of the II in Elizabeth II.
        """
        pieces: list[Piece] = []
        for first, last, kind in () if self.alphabet.separator else find_non_names(text):
            if start <= first and last <= stop:
                special = text[first:last]
                pieces += self._between_non_names(text[start:first], start > 0, True)
                pieces += self._initial(special) if kind == "initial" else [_verbatim(special)]
                start = last
        return pieces + self._between_non_names(text[start:stop], start > 0, stop < len(text))

    def _between_non_names(self, text: str, from_left: bool, from_right: bool) -> list[Piece]:
        """Return the pieces of some words. The flags say on which sides more of the name lies."""
        if text and not (from_left or from_right):
            return self._words(text)
        before, inner, after = _strip_separators(text, from_left, from_right)
        return [*before, *(self._words(inner) if inner else ()), *after]

    def _initial(self, letter: str) -> list[Piece]:
        if letter.isascii() and self.alphabet.script != "LATIN":  # As in J・K・ローリング.
            return [_verbatim(letter)]
        return [piece._replace(initial=letter) for piece in self._words(letter)]

    def _words(self, text: str) -> list[Piece]:
        """Return the pieces of text that holds only words and what parts them."""
        if not text.isascii():
            for script in self._scripts:
                text = script.respell(text, self._learnt)
        plain = self.alphabet.fold(text)
        if self._learnt.issuperset(self.alphabet.split(plain)):
            return [self._word(plain, text)]
        if self._is_spaced_words(plain):
            words = map(self._word, plain.split(" "), text.split(" "))
            return [piece for word in words for piece in (_SPACE, word)][1:]
        if not (text.isascii() or self.alphabet.separator):
            text = replace_lookalikes(text, self.alphabet.script, self._learnt)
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

    def _is_spaced_words(self, plain: str) -> bool:
        """Tell whether only spaces are unknown. Most whole names are so, and need no more work."""
        words = plain.split(" ")
        return (
            not self.alphabet.separator and all(words) and self._learnt.issuperset("".join(words))
        )

    def _spell(self, symbol: str) -> str | None:
        if self.alphabet.separator:
            return symbol if symbol in self._learnt else None
        if symbol not in self._spellings:
            seen = frozenset(self.symbols)
            parts = [back_off(char, self._learnt, seen) for char in self.alphabet.fold(symbol)]
            self._spellings[symbol] = None if None in parts else "".join(filter(None, parts))
        return self._spellings[symbol]

    def _word(self, plain: str, original: str) -> Piece:
        if len(plain) > MAX_WORD_LENGTH and len(self.alphabet.split(plain)) > MAX_WORD_LENGTH:
            raise InputError(
                f"The word {original[:20]!r}... is longer than the limit of {MAX_WORD_LENGTH} "
                "symbols. Split it into words."
            )
        if not (plain.strip(APOSTROPHES) or self.alphabet.separator):  # As in a copied O'Brien.
            return _verbatim(original)
        if self.alphabet.separator or not self.alphabet.fold_case:
            return Piece(plain, True)
        case = case_of(original)
        return Piece(plain, True, case, part_cases(original) if case == "title" else ())

    @cached_property
    def _learnt(self) -> frozenset[str]:
        return frozenset(self.symbols).difference(self.rare)

    @cached_property
    def _scripts(self) -> list[Script]:
        """The rules of the scripts that the model reads."""
        return list(dict.fromkeys(map(rules_of, () if self.alphabet.separator else self.symbols)))

    @cached_property
    def _spellings(self) -> dict[str, str | None]:
        """The stand-ins that have been worked out so far."""
        return {}


def _verbatim(text: str) -> Piece:
    return Piece(latin_numeral(text), False, is_verbatim=True)


def _runs(text: str) -> list[str]:
    return ["".join(run) for _, run in groupby(text, is_separator)]


def _strip_separators(
    text: str, from_left: bool, from_right: bool
) -> tuple[list[Piece], str, list[Piece]]:
    """Take the separators off the ends of text, even for a model that reads them."""
    separators = "".join(filter(is_separator, set(text)))
    rest = text.lstrip(separators) if from_left else text
    inner = rest.rstrip(separators) if from_right else rest
    before, after = text[: len(text) - len(rest)], rest[len(inner) :]
    return [Piece(before, False)] if before else [], inner, [Piece(after, False)] if after else []
