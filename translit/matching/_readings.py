"""The ways to read a text whose punctuation or capitals leave its name in doubt."""

from collections.abc import Iterator
from typing import NamedTuple

import regex

from translit.matching._aliases import aliases_in, loose_parts
from translit.text import camel_case_words

# A doubtful reading is likely enough for an alert in screening, but too unlikely to be accepted.
_LOOSE_PART, _WITHOUT_REMARK, _WITHOUT_DATE, _AS_INITIALS = 0.3, 0.4, 0.7, 0.7
_MOST_GUESSED, _LONGEST_GUESSED = 8, 200  # The names in one text, and the characters of one.
_CAPITALS = regex.compile(
    r"^\p{Lu}{2,3}(?= (?:\S+ )?\p{L}\S{3,}$)|(?<=^(?:\S+ )?\S{4,}[ ,/])\p{Lu}{2,3}(?=\.?$)"
)
_REMARK = regex.compile(r"([^,،]+ [^,،]+|[^,،]+[,،][^,،]+)(?:[,،] ?| (?=(?i:c/o )))(.+)")
_DATED = regex.compile(r"([^\d ]+ \D+)\b((?:\d\d?[./-]\d\d?[./-])?(?:19|20)\d\d\b.{,12})")


class Reading(NamedTuple):
    """A name that a text may give."""

    text: str
    share: float = 1.0  # The probability that the text is meant in this way.
    doubtful: str = ""  # The words that leave this in doubt.


def readings_of(text: str, guess: bool) -> list[Reading]:
    """Return the names in a normalised text and, with ``guess``, other ways to read them.

    >>> [reading.text for reading in readings_of("AnnaBerg; Berg AK; Ann Berg, Oslo", True)][3:]
    ['Anna Berg', 'Berg A. K.', 'Ann Berg']
    """
    names = aliases_in(text)
    loose = loose_parts(text, names) if len(names) > 1 else []
    found = [Reading(name, _LOOSE_PART, name) if name in loose else Reading(name) for name in names]
    if len(loose) == len(names) > 0:
        found.insert(0, Reading(" ".join(names)))
    found += [Reading(at[1], _WITHOUT_DATE, at[2]) for n in names if (at := _DATED.fullmatch(n))]
    if guess and len(names) <= _MOST_GUESSED:
        found += [other for name in names if name not in loose for other in _guesses(name)]
    return found


def _guesses(name: str) -> Iterator[Reading]:
    if len(name) > _LONGEST_GUESSED:
        return
    if (spaced := " ".join(camel_case_words(name))) != name:
        yield Reading(spaced)
    for found in _CAPITALS.finditer(name):
        initials = " ".join(f"{letter}." for letter in found[0])
        yield Reading(
            name[: found.start()] + initials + name[found.end() :], _AS_INITIALS, found[0]
        )
    if remarked := _REMARK.fullmatch(name):  # Or it is a given name, as in Garcia Lopez, Juan.
        yield Reading(remarked[1], _WITHOUT_REMARK, remarked[2])
