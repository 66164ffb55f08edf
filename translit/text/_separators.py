"""What parts the words of a name, in every script."""

import unicodedata
from functools import cache

from translit.text._scripts import script_of

DOTS = "·・‧•∙⋅ㆍ"
DOUBLE_HYPHENS = "=＝゠"

_ASCII_BREAKS = ' -.,/()&"'
# A script's own punctuation is known by the end of its Unicode name.
_PLAIN_BY_NAME = {
    "WORDSPACE": " ",
    "HYPHEN": "-",
    "MAQAF": "-",
    "COMMA": ",",
    "FULL STOP": ".",
    "ABBREVIATION SIGN": ".",
    "ONE DOT LEADER": ".",
    "DANDA": ".",
    "SEMICOLON": ";",
    "QUESTION MARK": "?",
}
_DOT_OF = {"KANA": "・", "HAN": "·"}


@cache
def plain_separator(char: str, script: str = "KANA") -> str | None:
    """Return the ASCII for a character that parts words, or None for any other.

    Only Japanese and Chinese use the equals sign as a hyphen.
    """
    if char == "=" and script not in _DOT_OF:
        return None
    if char in DOTS:
        return " "
    if char in DOUBLE_HYPHENS:
        return "-"
    if char.isascii():
        return char if char in _ASCII_BREAKS else None
    name = unicodedata.name(char, "") if unicodedata.category(char)[0] == "P" else ""
    return next((plain for end, plain in _PLAIN_BY_NAME.items() if name.endswith(end)), None)


def is_separator(char: str) -> bool:
    """Tell whether a character parts words."""
    return plain_separator(char) is not None


def separator_variants(char: str) -> str:
    """Return the separators that mean the same as this one."""
    if char in DOTS:
        return DOTS + " "
    if char in DOUBLE_HYPHENS:
        return DOUBLE_HYPHENS
    return "\N{HEBREW PUNCTUATION MAQAF}" if char == "-" else plain_separator(char) or ""


def carried_over(char: str, target_script: str) -> str:
    """Return a source's separator as the target script has it, where no data show how."""
    if char in DOTS:
        return _DOT_OF.get(target_script, " ")
    if char in DOUBLE_HYPHENS:
        return "＝" if target_script == "KANA" else "-"
    is_shared = script_of(char) == target_script or {script_of(char), target_script} <= {*_DOT_OF}
    return char if is_shared else plain_separator(char) or char
