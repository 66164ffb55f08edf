"""One plain form for the many ways in which a name can be typed."""

import re
import unicodedata
from collections.abc import Sequence

from translit.text._unicode import normal_form

# Compatibility forms that differ from the plain letter in looks alone. NFKC as a whole goes too
# far: it would take Thai vowels apart and turn "º" into a letter.
_LOOKS = ("<wide>", "<narrow>", "<font>", "<initial>", "<medial>", "<final>", "<isolated>")
_LIGATURES = "ĲĳǄǅǆǇǈǉǊǋǌǱǲǳﬀﬁﬂﬃﬄﬅﬆ"
_PUNCTUATION = {**dict.fromkeys("‘’‛ʼ´′", "'"), **dict.fromkeys("“”„", '"')}
_PUNCTUATION |= dict.fromkeys("‐‑‒–−", "-")

_JOINERS = "\u200c\u200d\u180e"
# Arabic to Sinhala, Myanmar, Khmer and Mongolian: here a joiner changes the spelling.
_JOINING = "\u0600-\u0dff\u1000-\u109f\u1780-\u18af"
_EMOJI = "\u2190-\u2bff\U0001f000-\U0001faff"
_GLUE = _JOINERS + "\ufe0f"  # The last makes a sign an emoji.
_STRAY_GLUE = re.compile(
    f"(?<![{_JOINING}{_EMOJI}{_GLUE}])[{_GLUE}]+|(?<=[{_JOINING}{_JOINERS}])\ufe0f+"
)
# After a kana with a vowel, a wide minus is a mistyped length mark, and no hyphen.
_LONG_VOWEL = re.compile("(?<=[ぁ-ゖァ-ヺｦ-ﾟ])(?<![んンﾝっッｯｰ])[－−]")
# ECMA-48: a control sequence, a command with its terminator, or a choice of character set.
_TERMINAL_CODE = re.compile(r"\x1b(\[[0-?]*[ -/]*[@-~]|\][^\a\x1b]*(\a|\x1b\\)|[()][0-B])")
_INVISIBLE_MARK = re.compile("[\u034f\u115f\u1160\u3164\uffa0\ufe00-\ufe0f\U000e0100-\U000e01ef]")


class _PlainForms(dict[int, str]):
    """A ``str.translate`` table that works out each character when it first meets it."""

    def __init__(self, keep_punctuation: bool) -> None:
        self.keep_punctuation = keep_punctuation

    def __missing__(self, code: int) -> str:
        self[code] = plain = self._plain(chr(code))
        return plain

    def _plain(self, char: str) -> str:
        category = unicodedata.category(char)
        if char.isspace():
            return " "
        if char in _GLUE:
            return char
        if category in ("Cc", "Cf") or _INVISIBLE_MARK.match(char):
            return ""
        if self.keep_punctuation and category[0] in "PS":
            return char
        if char in _LIGATURES or unicodedata.decomposition(char).startswith(_LOOKS):
            return unicodedata.normalize("NFKC", char)
        return char if self.keep_punctuation else _PUNCTUATION.get(char, char)


_TABLES = {keep: _PlainForms(keep) for keep in (False, True)}


def without_terminal_codes(text: str) -> str:
    """Drop the escape sequences for colours and links, which come with text from a terminal."""
    return _TERMINAL_CODE.sub("", text) if "\x1b" in text else text


def normalise_all(names: Sequence[str], keep_punctuation: bool = False) -> str:
    """Return the normalised names, a line each. A list of plain words needs no work at all."""
    letters, lines = "".join(names), "\n".join(names)
    if letters.isalpha() and unicodedata.is_normalized("NFC", lines):
        distinct = "".join(set(letters))
        if distinct.translate(_TABLES[keep_punctuation]) == distinct:
            return lines
    return "\n".join([normalise(name, keep_punctuation) for name in names])


def normalise(name: str, keep_punctuation: bool = False) -> str:
    """Return ``name`` composed, with plain letters, single spaces and nothing invisible.

    Targets keep their punctuation, since ``＝`` and ``’`` are what their readers expect.
    """
    if name.isascii() and name.isalpha():
        return name
    name = without_terminal_codes(name)
    if not keep_punctuation and not name.isalpha():
        name = _LONG_VOWEL.sub("ー", name)
    name = name.translate(_TABLES[keep_punctuation])
    if not name.isalpha():
        name = " ".join(_STRAY_GLUE.sub("", name).split())
    return normal_form("NFC", name)
