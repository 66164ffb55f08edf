"""Each script's rules, one script a file."""

import unicodedata
from functools import cache

from translit.text._apostrophes import APOSTROPHES
from translit.text._scripts._arabic import Arabic
from translit.text._scripts._brahmic import BRAHMIC_SCRIPTS, Brahmic
from translit.text._scripts._cyrillic import Cyrillic
from translit.text._scripts._greek import Greek
from translit.text._scripts._han import Han
from translit.text._scripts._hangul import Hangul
from translit.text._scripts._hebrew import Hebrew
from translit.text._scripts._kana import Kana
from translit.text._scripts._latin import Latin
from translit.text._scripts._script import (
    APOSTROPHE,
    EDGE,
    JOINER,
    LETTER,
    MARK,
    Role,
    Script,
    script_of,
)
from translit.text._scripts._script import commonest_script as commonest_script
from translit.text._scripts._script import script_of_letter as script_of_letter
from translit.text._scripts._thai import Thai

# Scripts in which a symbol is a syllable, or a part of one that cannot stand alone.
SYLLABIC_SCRIPTS = ("HAN", "HANGUL", "KANA")

_RULES: dict[str, Script] = {
    "ARABIC": Arabic(),
    "CYRILLIC": Cyrillic(),
    "GREEK": Greek(),
    "HAN": Han(),
    "HANGUL": Hangul(),
    "HEBREW": Hebrew(),
    "KANA": Kana(),
    "LATIN": Latin(),
    **dict.fromkeys(("THAI", "LAO"), Thai()),
    **dict.fromkeys(BRAHMIC_SCRIPTS, Brahmic()),
}
_NO_RULES = Script()


def rules_of(char: str) -> Script:
    """Return the rules of a character's script."""
    return _RULES.get(script_of(char), _NO_RULES)


@cache
def role_of(char: str) -> Role:
    """Return the part that a character plays in a word."""
    if char in APOSTROPHES:
        return APOSTROPHE
    category = unicodedata.category(char)
    if category == "Cf":
        return JOINER
    usual = {"L": LETTER, "M": MARK}.get(category[0], EDGE)
    return usual if char.isascii() or category[0] in "NPZ" else rules_of(char).role(char) or usual
