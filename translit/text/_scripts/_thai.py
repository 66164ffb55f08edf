"""Thai and Lao, in which some vowels are typed before their consonant."""

import re
import unicodedata
from collections.abc import Set

from translit.text._scripts._brahmic import CONSONANT, syllabic_category
from translit.text._scripts._script import MARK, Role, Script

_LEADING = Role("leading vowel", only_before=("consonant",))
_STACKED = Role("stacked vowel", only_after=("consonant",))
_TRAILING = Role("trailing vowel", only_after=("consonant", "tone mark"))
_SHORTENER = Role("shortener", only_after=("consonant", "tone mark", "trailing vowel"))
_TONE = Role("tone mark", only_after=("consonant", "stacked vowel"))

_CONSONANTS = ("Consonant", "Consonant_Medial")
_CATEGORIES = (*_CONSONANTS, "Vowel_Dependent", "Tone_Mark")
_LEADING_VOWELS = "เแโใไເແໂໃໄ"
_TONES, _VOWELS_ABOVE = "[\u0e48-\u0e4b\u0ec8-\u0ecb]", "[\u0e31\u0e34-\u0e37\u0eb1\u0eb4-\u0eb7]"
# Ways of typing that look the same on the page as the right one.
_MISTYPED = (
    ("เเ", "แ"),
    ("ເເ", "ແ"),
    (f"\u0e4d({_TONES}?)า", r"\1ำ"),
    (f"\u0ecd({_TONES}?)າ", r"\1ຳ"),
    (f"({_TONES})({_VOWELS_ABOVE})", r"\2\1"),
    (f"([ำຳ])({_TONES})", r"\2\1"),
)
_ANY_MISTYPED = "|".join(mistyped for mistyped, _ in _MISTYPED)


class Thai(Script):
    APPROXIMATIONS = (("ฃ", "ข"), ("ฅ", "ค"), ("ใ", "ไ"), ("ๅ", "า"))
    EXCEPTIONS = (
        ("\N{LAO VOWEL SIGN MAI KON}", "າ"),  # The vowel ao: ເປົາ
        ("[\u0e4d\u0ecd]", f"{_TONES}|[าາ]"),  # The ring is a vowel (ບໍ່), or half of am (ລໍາ).
        # Phinthu makes new consonants for Malay and for Northern Khmer.
        ("\N{THAI CHARACTER PHINTHU}", f"{_TONES}|{_VOWELS_ABOVE}|[ะาำ\u0e47]"),
        (" ", "[ๆໆฯຯ]"),  # These signs may stand apart: ต่าง ๆ
    )

    def respell(self, text: str, learnt: Set[str]) -> str:
        for mistyped, right in _MISTYPED if re.search(_ANY_MISTYPED, text) else ():
            text = re.sub(mistyped, right, text)
        return text

    def role(self, char: str) -> Role | None:
        if char in _LEADING_VOWELS:
            return _LEADING
        if char in "ะະ":
            return _SHORTENER
        if char in "ๆໆๅฯຯ":
            return MARK
        category = syllabic_category(char, _CATEGORIES)
        if category == "Vowel_Dependent":
            return _STACKED if unicodedata.category(char) == "Mn" else _TRAILING
        if category == "Tone_Mark":
            return _TONE
        return CONSONANT if category in _CONSONANTS else None
