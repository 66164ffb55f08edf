"""The parts of a name that are not words to be written: addresses, numerals and initials."""

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

from translit.text._romanise import has_vowel
from translit.text._scripts import SYLLABIC_SCRIPTS, script_of
from translit.text._separators import DOTS

_LINK_END = r"[^\s<>\"]*[^\s<>\".,;:!?)\]']"
_ADDRESS = "|".join(
    (
        rf"(?i:\b[a-z][a-z\d+]*://|\bmailto:|\bwww\.){_LINK_END}",
        r"(?<![\w.+%'-])\w[\w.+%'-]*@[\w-]+(?:\.[\w-]+)+",
        r"(?<![\w@])@[A-Za-z_]\w+",
        # A bare domain must not be mistaken for initials or a title, as in "J.de Wit".
        r"(?<![\w.-])(?:[A-Za-z\d-]{2,}\.)+"
        rf"(?:[a-z]{{2,}}/(?:{_LINK_END})?|(?:com|org|net|edu|gov|info|(?:co|ac)\.[a-z]{{2}})\b)",
    )
)
_ORDINAL = r"\b\d+(?:st|nd|rd|th)\b"
_LOOKALIKES = {"І": "I", "Х": "X", "Ι": "I", "Χ": "X"}
_NUMERAL_LETTERS = "IVXL" + "".join(_LOOKALIKES)
# What may be a numeral or an initial.
_SHORT_WORD = (
    rf"(?<![^ .,(\"/{DOTS}-])(?:[{_NUMERAL_LETTERS}]+|[ivxl]+|[^\W\d_])(?![\w\u0300-\u036f])"
)
# An address keeps its spaces, or a joiner would become a part of it.
_ANY = f"(?P<address> ?(?:{_ADDRESS}) ?)|(?P<ordinal>{_ORDINAL})|{_SHORT_WORD}"
# Up to 89. With C, D and M would come Di, Mi, Cix and many other names.
_NUMERAL = "(?:XL|L?X{0,3})(?:IX|IV|V?I{0,3})"
_NON_LETTERS = frozenset(DOTS).union(char for char in map(chr, range(128)) if not char.isalpha())
_ALSO_NAMES = ("I", "V", "X", "VI", "XI")
_ALWAYS_NAMES = ("L", "LI", "LII", "LIV", "LIX", "LV")
# After these, even a numeral that could be a name or an initial is a numeral.
_RULERS = """
    adrian afonso alexander alfonso benedict boniface carl carlos charles christian clement
    constantine edward elizabeth eric erik felipe ferdinand francis frederick frederik friedrich
    george gregory gustaf gustav haakon harald heinrich henri henry innocent ivan james john karl
    leo louis ludwig mehmed mehmet michael mohammed muhammad murad napoleon nicholas olav otto paul
    pedro peter philip philippe pius ptolemy rama ramesses richard sixtus urban wilhelm william
""".split()  # noqa: SIM905


class NonName(NamedTuple):
    """A part of a name that is no ordinary word."""

    start: int
    stop: int
    kind: Literal["verbatim", "initial"]


def is_plain_word(text: str) -> bool:
    """Tell quickly that text is one ordinary word. False means that it may not be."""
    return _NON_LETTERS.isdisjoint(text) and bool(text.strip(_NUMERAL_LETTERS))


def latin_numeral(text: str) -> str:
    """Return a numeral in Latin letters, if it was typed with Cyrillic or Greek look-alikes."""
    is_numeral = len(text) > 1 and not text.strip(_NUMERAL_LETTERS)
    return text.translate(str.maketrans(_LOOKALIKES)) if is_numeral else text


def find_non_names(text: str) -> Iterator[NonName]:
    """Yield the addresses, numerals and initials of normalised text, from left to right."""
    has_only_words = _NON_LETTERS.isdisjoint(text.replace(" ", ""))
    for match in re.finditer(_SHORT_WORD if has_only_words else _ANY, text):
        before, word, after = text[: match.start()], match[0], text[match.end() :]
        if match.lastgroup or _is_numeral(before, word, after):
            yield NonName(*match.span(), "verbatim")
        elif _is_initial(before, word, after):
            yield NonName(*match.span(), "initial")


def _is_numeral(before: str, word: str, after: str) -> bool:
    numeral = latin_numeral(word).upper()
    if not re.fullmatch(_NUMERAL, numeral) or numeral in _ALWAYS_NAMES:
        return False
    previous = before.split()[-1] if before.endswith(" ") and before.strip() else ""
    if numeral not in _ALSO_NAMES:
        return bool(previous) or (word.isupper() and (len(word) > 2 or bool(before)))
    if not previous or previous.endswith((",", ".")):
        return False
    if len(word) == 1:
        is_last = re.match(r"\.? ?\w", after) is None
        if previous.lower() in _RULERS:
            return is_last or not after.startswith(".")
        return is_last and word.isupper() and not after.startswith(".")
    return previous.lower() in _RULERS or (word.isupper() and not previous.isupper())


def _is_initial(before: str, word: str, after: str) -> bool:
    if len(word) > 1 or script_of(word) in SYLLABIC_SCRIPTS:
        return False
    if after.startswith("."):
        return True
    if not word.isupper() or after[:1].strip(" ,)" + DOTS) or not (before or after):
        return False
    # Without a stop, a vowel can be a whole name, as in U Thant.
    return not (word == "Y" or has_vowel(word)) or any(
        dot in before[-1:] + after[:1] for dot in DOTS
    )
