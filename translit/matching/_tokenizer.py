"""Cutting a name into words, and finding the runs of them that another script may join."""

import re
import unicodedata
import warnings
from collections.abc import Callable, Iterator, Sequence
from operator import itemgetter
from typing import NamedTuple

import regex

from translit.text import WordSplitter

# The model never reads a longer word than this. It can still match letter for letter.
LONGEST_WORD = 64
MOST_WORDS = 32

_LONGEST_RUN = 4
_ABBREVIATION = 2  # Letters, as in Дж. and Th.
_LETTER = r"[\p{L}\p{N}\p{M}\p{Cf}]"
_INSIDE = r"""['’‘`´׳״]|(?<=\p{Hebrew})"(?=\p{Hebrew})"""
_WORD = regex.compile(rf"{_LETTER}+(?:(?:{_INSIDE}){_LETTER}*)*[.-]?")
_DIGITS = re.compile(r"\d{1,9}")
_ONES = ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")
_NUMERALS = {"x" * (n // 10) + _ONES[n % 10]: str(n) for n in range(1, 40)}

Run = tuple[int, ...]  # The positions of neighbouring words in a name.


class WordSpan(NamedTuple):
    """A run of a query's words, in plain form."""

    closed: str  # As one word.
    text: str  # With its spaces and hyphens, which tell the model what kind of name it is.
    n_words: int


class Tokenizer:
    """Reads the names of one side of a model.

    ``initial_of`` gives the one letter that stands for a plain abbreviation such as kh.
    """

    def __init__(
        self, splitter: WordSplitter, initial_of: Callable[[str], str] = itemgetter(0)
    ) -> None:
        self.splitter, self.alphabet, self._initial_of = splitter, splitter.alphabet, initial_of

    def typed(self, name: str) -> list[str]:
        """Return a name's words, each with any stop or hyphen. A name of tokens is one word."""
        text = self.alphabet.normalise(name)
        if self.alphabet.separator:
            return [text] if text else []
        return _WORD.findall(text)

    def plain(self, word: str) -> str:
        """Return a typed word as the model reads it. An abbreviation becomes its initial."""
        if self.alphabet.separator:
            return word
        letters = word.rstrip(".-")
        if len(letters) > LONGEST_WORD:
            return self.alphabet.fold(letters)
        pieces = self.splitter.split(letters)
        plain = "".join(p.text if p.is_word else self.alphabet.fold(p.text) for p in pieces)
        is_cut = word.endswith(".") and len(letters) == _ABBREVIATION and is_initial(word[0])
        return self._initial_of(plain) if is_cut and plain else plain

    def read(self, names: Sequence[str]) -> list[tuple[str, ...]]:
        """Return the plain words of each name."""
        plain: dict[str, str] = {}
        return [
            tuple([plain.get(w) or plain.setdefault(w, self.plain(w)) for w in self.typed(name)])
            for name in names
        ]

    def spans(self, name: str) -> dict[Run, WordSpan]:
        """Return each run of a query's words."""
        typed = self.typed(name)
        words = list(map(self.plain, typed))
        gaps = ["-" if word.endswith("-") else " " for word in typed]
        return {
            run: WordSpan(
                joined(words, run), "".join(words[k] + gaps[k] for k in run)[:-1], len(run)
            )
            for run in runs(len(words), wrap=True)
            # A name is never turned round at a hyphen.
            if run[0] <= run[-1] or "-" not in (gaps[run[0] - 1], gaps[run[-1]])
        }


def warn_of_long(names: list[str], what: str) -> None:
    """Report the ``names``, if any, that were passed over for having more than `MOST_WORDS`."""
    if names:
        warnings.warn(
            f"{len(names)} of the {what} have more than {MOST_WORDS} words, such as "
            f"{names[0]!r:.60}, and will match nothing. Give each name a row of its own.",
            stacklevel=4,
        )


def is_initial(word: str) -> bool:
    """Tell whether a word is one letter. A wide character is a syllable, and can be a name."""
    return len(word) == 1 and word.isalpha() and unicodedata.east_asian_width(word) != "W"


def has_digits(word: str) -> bool:
    return bool(_DIGITS.search(word))


def number_of(word: str) -> str | None:
    """Return the number that a plain word can stand for: 2 for ii and for 2世."""
    if digits := _DIGITS.search(word):
        return str(int(digits[0]))
    return _NUMERALS.get(word)


def runs(n_words: int, wrap: bool = False) -> Iterator[Run]:
    """Yield each word alone, and then each run of words.

    With ``wrap`` a run may go on from the last word to the first, since the name may have been
    turned round to put the family name first.
    """
    for length in range(1, min(n_words, _LONGEST_RUN) + 1):
        for start in range(n_words if wrap else n_words - length + 1):
            yield tuple((start + k) % n_words for k in range(length))


def joined(words: Sequence[str], run: Run) -> str:
    """Return a run of words written as one."""
    return "".join([words[k] for k in run])
