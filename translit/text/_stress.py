"""Marks that occur once in a word: the 1 of ARPAbet, the ˈ of IPA, or a set of pitch accents."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import chain, groupby
from math import exp

import numpy as np

from translit.text._automaton import Automaton
from translit.text._romanise import has_vowel

# The share of a lexicon's words that may break a rule which the lexicon still follows.
EXCEPTION_SHARE = 0.05

# ARPAbet's digit, the signs of IPA, those that open a phone of X-SAMPA, and the acute and grave.
_USUAL_MARKS = re.compile(r"(?<=[^\W\d_])\d(?=(?:_[BEIS])?$)|[ˈˌꜜ\u0300\u0301]|^[\"%']+")
_MARK_CATEGORIES = ("Mn", "Lm", "Sk", "Sm", "So", "Nd", "No", "Po")
_WORD_BREAKS = (" ", "-")
_LEAST_SHARE = 0.01  # Of the words, for a mark to be looked at.
_LEAST_COVERAGE = 0.2  # Of the words, for a set of marks to make a rule.
# Chance alone must give so many words two marks, and so many times as many as have them.
_LEAST_EXPECTED, _LEAST_SURPRISE = 10, 5
_SEVERAL = 2  # Syllables are counted up to here.

# The automaton's states. The first four are those of a word that has no mark yet.
_NO_VOWEL, _IN_FIRST_VOWEL, _ONE_SYLLABLE, _SEVERAL_SYLLABLES, _MARKED = range(5)
_SYLLABLES = (0, 1, 1, _SEVERAL)
_AFTER_VOWEL = (_IN_FIRST_VOWEL, _IN_FIRST_VOWEL, _SEVERAL_SYLLABLES, _SEVERAL_SYLLABLES, _MARKED)
_AFTER_OTHER = (_NO_VOWEL, _ONE_SYLLABLE, _ONE_SYLLABLE, _SEVERAL_SYLLABLES, _MARKED)
_AFTER_MARKED = (_MARKED, _MARKED, _MARKED, _MARKED, -1)


@dataclass(frozen=True)
class Stress:
    """The rule that at most one symbol of a word has any of some marks.

    Attributes
    ----------
    marks : str
        The marks, of which each may be a symbol or a part of one.
    needed_from : int or None
        A word with so many syllables must have a mark. Many lexicons give none to a word of one
        syllable, and with None any word may go without, as in Japanese.
    vowels : tuple of str
        The symbols whose runs count as syllables.
    """

    marks: str
    needed_from: int | None
    vowels: tuple[str, ...]

    def automaton(self, symbols: Sequence[str]) -> Automaton:
        """Return the rule for these symbols and the unseen one. It reads in either direction."""
        accepts = [self.needed_from is None or n < self.needed_from for n in _SYLLABLES] + [True]

        def moves(symbol: str) -> Sequence[int]:
            if symbol in _WORD_BREAKS:
                return [_NO_VOWEL if may_end else -1 for may_end in accepts]
            if not _marks_of(symbol).isdisjoint(self.marks):
                return _AFTER_MARKED
            return _AFTER_VOWEL if symbol in self.vowels else _AFTER_OTHER

        table = np.array([*map(moves, symbols), _AFTER_OTHER], np.int32)
        return Automaton(np.ascontiguousarray(table.T), np.array(accepts))


@cache
def without_stress(phone: str) -> str:
    """Return a phone without its stress, as the usual alphabets write that. ˈ becomes empty."""
    return unicodedata.normalize("NFC", _USUAL_MARKS.sub("", unicodedata.normalize("NFD", phone)))


def learn_stress(targets: Iterable[Sequence[str]]) -> Stress | None:
    """Return the rule that some targets follow, if they follow one.

    Only words of several syllables are evidence: any tone occurs once in a single syllable.
    """
    words = [
        list(run)
        for symbols in targets
        for is_break, run in groupby(symbols, _WORD_BREAKS.__contains__)
        if not is_break
    ]
    marks_of = {symbol: _marks_of(symbol) for symbol in set(chain(*words))}
    if not any(marks_of.values()):
        return None
    vowels = set(filter(has_vowel, marks_of))
    syllables = np.array([_count_syllables(word, vowels) for word in words])
    uses = [Counter(mark for symbol in word for mark in marks_of[symbol]) for word in words]
    counts = {mark: np.array([each[mark] for each in uses]) for mark in sorted(set(chain(*uses)))}
    marks = _widest_set({mark: each[syllables == _SEVERAL] for mark, each in counts.items()})
    if not marks:
        return None
    is_bare = sum(counts[mark] for mark in marks) == 0
    needed_from = None
    for n in range(_SEVERAL, -1, -1):
        if np.sum(is_bare & (syllables == n)) > EXCEPTION_SHARE * np.sum(syllables == n):
            break
        needed_from = n
    return Stress(marks, needed_from, tuple(sorted(vowels)))


def _widest_set(counts: dict[str, np.ndarray]) -> str:
    """Return the marks that exclude each other in the most words, given each one's counts."""
    n_words = {mark: np.count_nonzero(each) for mark, each in counts.items()}
    common = [mark for mark, each in counts.items() if n_words[mark] > _LEAST_SHARE * len(each)]
    common.sort(key=lambda mark: -n_words[mark])
    best, best_coverage = "", _LEAST_COVERAGE
    for first in common:
        marks, total = first, counts[first]
        for mark in common:
            n_repeats = np.count_nonzero((counts[mark] > 0) & (total + counts[mark] > 1))
            if n_repeats <= EXCEPTION_SHARE * n_words[mark]:
                marks, total = marks + mark, total + counts[mark]
        if (coverage := float(np.mean(total > 0))) > best_coverage and _is_once(total):
            best, best_coverage = marks, coverage
    return "".join(sorted(best))


def _is_once(counts: np.ndarray) -> bool:
    """Tell whether far fewer words have several marks than if marks fell at random (Poisson)."""
    mean = float(counts.mean())
    expected = len(counts) * (1 - exp(-mean) * (1 + mean))
    allowed = min(expected / _LEAST_SURPRISE, EXCEPTION_SHARE * len(counts))
    return expected >= _LEAST_EXPECTED and int(np.sum(counts > 1)) <= allowed


def _marks_of(symbol: str) -> set[str]:
    parts = unicodedata.normalize("NFD", symbol)
    return {char for char in parts if unicodedata.category(char) in _MARK_CATEGORIES}


def _count_syllables(word: Sequence[str], vowels: set[str]) -> int:
    return min(sum(is_vowel for is_vowel, _ in groupby(word, vowels.__contains__)), _SEVERAL)
