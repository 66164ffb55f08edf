"""Hiragana and katakana."""

import re
import unicodedata
from collections.abc import Iterator, Set

from translit.text._scripts._script import Role, Script, renamed

_KANA = "[ぁ-ゖァ-ヺ]"
_VOICING = "\u3099"
_SPACING_MARKS = {"゛": _VOICING, "゜": "\u309a"}
_REPEATS = {"ゝ": "", "ヽ": "", "ゞ": _VOICING, "ヾ": _VOICING}
_LONG_DASHES = "—―─━〜~"
_RESPELT = frozenset((*_SPACING_MARKS, *_REPEATS, *_LONG_DASHES, "-", *_SPACING_MARKS.values()))

_NO_VOWEL = ("edge", "apostrophe", "doubling kana")
_SMALL = Role("small kana", never_after=(*_NO_VOWEL, "length mark"))
_GLIDE = Role("glide kana", only_after=("letter",))
_DOUBLING = Role("doubling kana", never_after=_NO_VOWEL)
_LENGTH = Role("length mark", never_after=(*_NO_VOWEL, "length mark"))
_SIGN = Role("kana sign", only_after=("letter",))


class Kana(Script):
    APPROXIMATIONS = (
        ("ヂ", "ジ"),
        ("ヅ", "ズ"),
        ("ヰ", "イ"),
        ("ヱ", "エ"),
        ("ヲ", "オ"),
        ("ヴ", "ブ"),
        ("ヷ", "ヴァ"),
        ("ヸ", "ヴィ"),
        ("ヹ", "ヴェ"),
        ("ヺ", "ヴォ"),
    )
    EXCEPTIONS = (("ィ", "[ャュョ]"),)  # For a soft consonant: フィョードル

    def variants(self, char: str) -> Iterator[str]:
        return iter(renamed(char, "HIRAGANA", "KATAKANA") or renamed(char, "KATAKANA", "HIRAGANA"))

    def approximations(self, char: str) -> Iterator[str]:
        yield from super().approximations(char)
        yield from _full_size(char)

    def respell(self, text: str, learnt: Set[str]) -> str:
        if _RESPELT.isdisjoint(text):
            return text
        # NFKC, which other tools apply, puts a space before a spacing mark.
        text = text.replace(" \u3099", "゛").replace(" \u309a", "゜")
        text = re.sub(f"({_KANA})([゛゜])", _voiced, text)
        text = re.sub(f"({_KANA})([ゝヽゞヾ]+)", _repeated, text)
        # A hyphen that joins nothing was meant as a length mark too.
        return re.sub(rf"(?<={_KANA})(?:[{_LONG_DASHES}]|-(?!\w))", "ー", text)

    def role(self, char: str) -> Role | None:
        if char == "ー":
            return _LENGTH
        if char in _REPEATS or char in _SPACING_MARKS:
            return _SIGN
        if char in "ッっ":
            return _DOUBLING
        if char in "ャュョヮゃゅょゎ":
            return _GLIDE
        return _SMALL if _full_size(char) else None

    def mend(self, char: str) -> str:
        return "" if self.role(char) is _DOUBLING else _full_size(char)


def _full_size(char: str) -> str:
    return renamed(char, "SMALL ", "")


def _voiced(match: re.Match[str]) -> str:
    return unicodedata.normalize("NFC", match[1] + _SPACING_MARKS[match[2]])


def _repeated(match: re.Match[str]) -> str:
    """An iteration mark brings its own voicing: ズヽ is ズス, and スヾ is スズ."""
    unvoiced = unicodedata.normalize("NFD", match[1])[0]
    repeats = "".join(unvoiced + _REPEATS[mark] for mark in match[2])
    return match[1] + unicodedata.normalize("NFC", repeats)
