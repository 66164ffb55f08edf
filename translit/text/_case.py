"""Letter case: folded away before a model sees a name, and put back on its answer."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import groupby
from typing import Literal

from translit.text._apostrophes import APOSTROPHES
from translit.text._separators import is_separator
from translit.text._unicode import normal_form

Case = Literal["lower", "title", "upper", "none"]

_APOSTROPHES = frozenset(APOSTROPHES)
_TURKISH_LOWER = str.maketrans({"I": "ı", "İ": "i"})
# A letter that is used as an apostrophe has no capital, and leaves it to the next.
_FIRST_LETTERS = re.compile(rf"(?:^|(?<=[\s-]))([\W\d_{APOSTROPHES}]*)([^\W\d_])")
# The O' and D' of surnames, after which the name proper starts. Ukrainian's д'я is not one.
_PARTICLE = re.compile(r"(?:[ODL]|[ОД](?!.[яюєї]))['’ʼ](?=\w\w)")


def case_of(word: str) -> Case:
    """Return the pattern of a word's case. ``McKay`` counts as a title, and so does ``J``."""
    if word.islower():
        return "lower"
    capitals = sum(map(str.isupper, word))
    if not capitals:
        return "none"
    # Upper-case German often keeps its ß.
    return "upper" if capitals > 1 and word.replace("ß", "").isupper() else "title"


def part_cases(word: str) -> tuple[Case, ...]:
    """Return the case of each part of a word such as ``d'Arc``, or nothing if it has one part."""
    if word.isalpha() and _APOSTROPHES.isdisjoint(word):
        return ()
    cases = tuple(case_of(part) for is_break, part in _parts(word) if not is_break)
    return cases if len(cases) > 1 else ()


def usual_case(names: Sequence[str]) -> Case:
    """Return the commonest pattern among ``names``."""
    patterns = Counter(case_of(name) for name in names if len(name) > 1)
    return (patterns or Counter(map(case_of, names))).most_common(1)[0][0] if names else "none"


def is_turkish(names: Sequence[str]) -> bool:
    """Tell whether dotted and dotless i are common enough to be two letters."""
    return sum("ı" in name or "İ" in name for name in names) > 0.05 * len(names)


def lower(name: str, turkish: bool) -> str:
    """Return ``name`` as it is spelled in lower case."""
    return (name.translate(_TURKISH_LOWER) if turkish else name).lower()


def fold(name: str, turkish: bool) -> str:
    """Return the one form that all casings of ``name`` share: ß is ss, ς is σ and İ is i."""
    if name.isascii() and not turkish:
        return name.lower()
    return normal_form("NFC", lower(name, turkish).casefold().replace("i\u0307", "i"))


def recase(text: str, case: Case, turkish: bool, parts: Sequence[Case] = ()) -> str:
    """Return lower-case ``text`` in the given pattern.

    A title follows the `part_cases` of its source, if it has as many parts.
    """

    def dotted(letters: str) -> str:
        return letters.replace("i", "İ") if turkish else letters

    if case == "upper":
        text = dotted(text).upper()
    elif case == "title" and parts and len(parts) == len(part_cases(text)):
        cases = iter(parts)
        text = "".join(
            part if is_break else recase(part, next(cases), turkish)
            for is_break, part in _parts(text)
        )
    elif case == "title":
        text = _FIRST_LETTERS.sub(lambda match: match[1] + dotted(match[2]).title(), text)
        if particle := _PARTICLE.match(text):
            text = particle[0] + recase(text[particle.end() :], case, turkish)
    return normal_form("NFC", text)


def _parts(word: str) -> list[tuple[bool, str]]:
    """Cut a word at its apostrophes and separators, and say which runs are those."""
    runs = groupby(word, lambda char: char in APOSTROPHES or is_separator(char))
    return [(is_break, "".join(run)) for is_break, run in runs]
