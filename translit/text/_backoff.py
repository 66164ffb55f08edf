"""Stand-ins for a character that training never saw, or barely saw."""

import unicodedata
from collections.abc import Iterator, Set

from translit.text._apostrophes import APOSTROPHES
from translit.text._romanise import romanise
from translit.text._scripts import SYLLABIC_SCRIPTS, rules_of, script_of
from translit.text._scripts._hebrew import GERSHAYIM
from translit.text._scripts._script import named
from translit.text._separators import separator_variants

_MAX_STEPS = 3
_OPTIONAL_MARKS = ("COMBINING", "ARABIC", "HEBREW", "SYRIAC", "SAMARITAN", "NKO", "VEDIC")
# Strokes that stretch a word, and the Armenian signs of stress and tone, which stand inside one.
_DECORATION = "\N{ARABIC TATWEEL}\N{NKO LAJANYALAN}\u055b\u055c\u055e"


def back_off(char: str, learnt: Set[str], seen: Set[str]) -> str | None:
    """Return the nearest spelling of ``char`` that a model can read, or None if there is none.

    A spelling in well ``learnt`` characters comes before one in those that were only ``seen``.
    A mark that changes the sound, such as a kana's voicing, is given up last.
    """
    if (spelling := _nearest(char, learnt)) is not None:
        return spelling
    if char in APOSTROPHES + GERSHAYIM:  # These belong to the word, and must not cut it in two.
        return ""
    if spelling := _in_ascii(char, learnt):
        return spelling
    for drops_marks in (False, True):
        if (spelling := _nearest(char, seen, drops_marks)) is not None:
            return spelling
    return _same_sound(char, learnt)


def is_optional(char: str) -> bool:
    """Tell whether a name is the same without this character: an accent, a point or a tatweel."""
    if unicodedata.category(char) != "Mn":
        return char in _DECORATION
    name = unicodedata.name(char, "")
    return "STRESS" in name or (name.startswith(_OPTIONAL_MARKS) and "VOICED" not in name)


def variants(char: str) -> Iterator[str]:
    """Yield the other ways in which the same character is typed."""
    if char in APOSTROPHES:
        yield from APOSTROPHES
    elif char.isdecimal():
        yield str(unicodedata.decimal(char))
    else:
        yield from rules_of(char).variants(char)


def _nearest(char: str, known: Set[str], drops_marks: bool = False) -> str | None:
    spellings = (_spell(char, known, steps, drops_marks) for steps in range(_MAX_STEPS + 1))
    return next((spelling for spelling in spellings if spelling is not None), None)


def _spell(char: str, known: Set[str], steps: int, drops_marks: bool) -> str | None:
    if char in known:
        return char
    category = unicodedata.category(char)
    if is_optional(char) or category == "Cf":
        return ""
    for form in _other_forms(char) if steps else ():
        parts = [_spell(part, known, steps - 1, drops_marks) for part in form]
        if None not in parts:
            return "".join(filter(None, parts))
    return "" if drops_marks and category == "Mn" else None


def _other_forms(char: str) -> Iterator[str]:
    yield from variants(char)
    if char in APOSTROPHES:
        return
    if unicodedata.category(char)[0] not in "LM":
        yield from separator_variants(char)
        return
    yield from rules_of(char).approximations(char)
    if char.isupper():  # Where case is not folded.
        yield from (form.upper() for form in rules_of(char).approximations(char.lower()))
    codes = [code for code in unicodedata.decomposition(char).split() if code[0] != "<"]
    if codes:  # One step at a time, so that ễ tries ê before e.
        yield "".join(chr(int(code, 16)) for code in codes)
    base, has_extra, _ = unicodedata.name(char, "").partition(" WITH ")
    if has_extra:
        yield from named(base)


def _in_ascii(char: str, learnt: Set[str]) -> str:
    """Return the plain letters for a Latin one such as ɔ, if they were learnt."""
    letters = romanise(char) if script_of(char) == "LATIN" else ""
    return letters if letters.isalpha() and learnt >= set(letters) else ""


def _same_sound(char: str, learnt: Set[str]) -> str | None:
    """As a last resort, find a letter of the same script that is romanised in the same way."""
    script, category = kind = _kind(char)
    if category[0] not in "LM" or script in ("LATIN", *SYLLABIC_SCRIPTS):
        return None
    sound = romanise(char)
    relatives = (other for other in learnt if _kind(other) == kind and romanise(other) == sound)
    return min(relatives, default=None) if sound.isalpha() else None


def _kind(char: str) -> tuple[str, str]:
    return script_of(char), unicodedata.category(char)
