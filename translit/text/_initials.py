"""What the initial of a name becomes in another script."""

import unicodedata
from collections.abc import Iterable
from itertools import takewhile

from translit.text._romanise import has_vowel, romanise
from translit.text._scripts import SYLLABIC_SCRIPTS, script_of

_LONGEST_VOWEL = 2  # As in Yu, for Ю.
# Names teach that Ж is often J, as in Jean, but an initial is usually romanised by rule, as Zh.
_ROMANISED_WEIGHT = 10
_ALPHABETS = ("LATIN", "CYRILLIC", "GREEK", "ARMENIAN", "GEORGIAN")
# Endings that make a likely word of an initial.
_AFTER_VOWEL = ("nin", "rov", "lov", "dak", "tar")
_AFTER_CONSONANT = ("anov", "orin", "elov", "irak", "udin")


def kept_initial(letter: str, target_script: str) -> str | None:
    """Return the Latin capital that stands for an initial, in a script that has no letters."""
    return romanise(letter).title() or None if target_script in SYLLABIC_SCRIPTS else None


def words_opening_with(start: str, symbols: Iterable[str], target_script: str) -> list[str]:
    """Make up some words that show how a model writes an initial.

    The letter alone would be read as a word, and А written as Ah. But only between alphabets can
    the rest of a longer word be cut off again.
    """
    if target_script not in _ALPHABETS or script_of(start[0]) not in _ALPHABETS:
        return [start]
    own = (char for char in symbols if script_of(char[0]) == script_of(start[0]))
    plainest_last = sorted(own, key=_complexity, reverse=True)
    by_sound = {romanise(char): char for char in plainest_last}
    endings = _AFTER_VOWEL if has_vowel(start) else _AFTER_CONSONANT
    readable = [ending for ending in endings if by_sound.keys() >= set(ending)]
    return [start + "".join(map(by_sound.__getitem__, ending)) for ending in readable] or [start]


def as_initials(
    start: str, answers: Iterable[tuple[str, float]], target_script: str
) -> list[tuple[str, float]]:
    """Cut a model's answers for words that open with ``start`` down to initials, with shares."""
    cut = [(_opening(start, text, target_script), weight) for text, weight in answers]
    cut = [
        (text, weight * (_ROMANISED_WEIGHT if text == romanise(start) else 1))
        for text, weight in cut
    ]
    total = sum(weight for _, weight in cut)
    return [(text, weight / total) for text, weight in cut if weight]


def _opening(start: str, answer: str, target_script: str) -> str:
    if target_script not in _ALPHABETS:
        return answer
    consonants = "".join(takewhile(_is_consonant, answer))
    if not has_vowel(start):
        return consonants or answer[:1]
    vowels = "".join(takewhile(has_vowel, answer[len(consonants) :]))
    return (consonants + vowels)[:_LONGEST_VOWEL] or answer[:1]


def _complexity(char: str) -> tuple[int, bool, str]:
    return len(unicodedata.normalize("NFD", char)), char.isupper(), char


def _is_consonant(char: str) -> bool:
    return romanise(char).isalpha() and not has_vowel(char)
