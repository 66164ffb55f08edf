"""The Hebrew script."""

import re
from collections.abc import Iterator, Set

from translit.text._scripts._script import FINAL_FORM, MEDIAL_FORM, Role, Script, renamed

GERESH, GERSHAYIM = "\u05f3", "\u05f4"

_LETTER = "[\u0591-\u05bd\u05bf-\u05f2]"  # Or a point on one.
_VOWEL_POINT = Role("vowel point", never_after=("edge", "vowel point"))
_HAVE_FINAL_FORMS = "כמנצ"  # Pe has one too, but a name that ends in the sound p does without.
_MEDIAL, _ACRONYM = f"[{_HAVE_FINAL_FORMS}]", f'[{GERSHAYIM}"”]'


class Hebrew(Script):
    APPROXIMATIONS = (("װ", "וו"), ("ױ", "וי"), ("ײ", "יי"))
    EXCEPTIONS = (
        # A letter keeps its medial form in an acronym (כ״ץ, בע״מ), and as an initial (מ. כהן).
        (_MEDIAL, _ACRONYM),
        (_ACRONYM, _MEDIAL, " "),
        (" ", _MEDIAL, r"\."),
        ("ל", "[\u05b0\u05b4]", "[\u05b7\u05b8]"),  # Jerusalem has two vowels under its lamed.
    )

    def variants(self, char: str) -> Iterator[str]:
        return iter('"' if char == GERSHAYIM else "")

    def approximations(self, char: str) -> Iterator[str]:
        yield from super().approximations(char)
        yield from _other_form(char)

    def respell(self, text: str, learnt: Set[str]) -> str:
        if text.isalpha():
            return text
        # Keyboards lack both signs. Inside a word, quotation marks can be nothing else.
        text = re.sub(f"(?<={_LETTER})(\"|['{GERESH}]{{2}})(?={_LETTER})", GERSHAYIM, text)
        return re.sub(f"(?<={_LETTER})'", GERESH, text)

    def role(self, char: str) -> Role | None:
        if "\u05b0" <= char <= "\u05bb":
            return _VOWEL_POINT
        if renamed(char, "FINAL ", ""):
            return FINAL_FORM
        return MEDIAL_FORM if char in _HAVE_FINAL_FORMS else None

    def mend(self, char: str) -> str:
        return _other_form(char)


def _other_form(char: str) -> str:
    return renamed(char, "FINAL ", "") or renamed(char, "LETTER ", "LETTER FINAL ")
