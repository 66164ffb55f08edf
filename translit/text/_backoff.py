"""Stand-ins for a character that training never saw."""

import unicodedata
from collections.abc import Iterator, Set

# Letters whose Unicode data name no simpler letter.
_SPELLED_OUT = {"æ": "ae", "œ": "oe", "þ": "th", "ð": "d", "ı": "i", "ə": "e", "ŋ": "ng"}
_SPELLED_OUT |= {letter.upper(): plain.upper() for letter, plain in _SPELLED_OUT.items()}
_SPELLED_OUT |= {"ß": "ss", "ک": "ك", "ك": "ک", "ی": "ي", "ي": "ی", "ـ": ""}
_RENAMED = {"HIRAGANA": "KATAKANA", "KATAKANA": "HIRAGANA"}


def back_off(char: str, known: Set[str], depth: int = 3) -> str | None:
    """Return the nearest spelling of ``char`` in ``known`` characters, or None if there is none.

    A mark or joiner backs off to nothing, which leaves the letter that carried it.
    """
    if char in known:
        return char
    if unicodedata.category(char) in ("Mn", "Cf"):
        return ""
    for simpler in _simpler_forms(char) if depth else ():
        parts = [back_off(part, known, depth - 1) for part in simpler]
        if None not in parts:
            return "".join(filter(None, parts))
    return None


def _simpler_forms(char: str) -> Iterator[str]:
    if not char.isalpha():
        return
    codes = [code for code in unicodedata.decomposition(char).split() if code[0] != "<"]
    if codes:  # One step at a time, so that ễ tries ê before e.
        yield "".join(chr(int(code, 16)) for code in codes)
    if char in _SPELLED_OUT:
        yield _SPELLED_OUT[char]
    name = unicodedata.name(char, "")
    renamed = [name.replace(old, new) for old, new in _RENAMED.items()]
    for other in (name.partition(" WITH ")[0], *renamed):
        if other != name:
            try:
                yield unicodedata.lookup(other)
            except KeyError:
                continue
