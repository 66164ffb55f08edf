"""Hangul syllables as their letters (jamo), which align with other scripts far better."""

import re
import unicodedata

from translit.text._scripts._script import Role, Script, renamed

_SYLLABLES = re.compile("[가-힣]+")
_JAMO = re.compile("[\u1100-\u1112\u1161-\u1175\u11a8-\u11c2]")

_INITIAL = Role("initial jamo", only_before=("vowel jamo",))
_VOWEL = Role("vowel jamo", only_after=("initial jamo",))
_FINAL = Role("final jamo", only_after=("vowel jamo",))
_LOOSE = Role("loose jamo", only_after=())
# What Korean adds to make a syllable of a lone consonant, or of a lone vowel.
_WEAK_VOWEL, _SILENT_INITIAL = "\N{HANGUL JUNGSEONG EU}", "\N{HANGUL CHOSEONG IEUNG}"


class Hangul(Script):
    # The old vowel araea is typed for the dot between words.
    EXCEPTIONS = (("[\u1161-\u11c2]", "\N{HANGUL LETTER ARAEA}"),)

    def role(self, char: str) -> Role | None:
        if _SYLLABLES.match(char):
            return None
        if not _JAMO.match(char):
            return _LOOSE
        return {"CHOSEONG": _INITIAL, "JUNGSEONG": _VOWEL}.get(
            unicodedata.name(char).split()[1], _FINAL
        )

    def mend(self, char: str) -> str:
        jamo = renamed(char, "JONGSEONG", "CHOSEONG") or unicodedata.normalize("NFKC", char)
        if self.role(jamo) is _INITIAL:
            return jamo + _WEAK_VOWEL
        return _SILENT_INITIAL + jamo if self.role(jamo) is _VOWEL else ""


def split_syllables(text: str) -> str:
    """Return ``text`` with each Hangul syllable as two or three jamo."""
    return _SYLLABLES.sub(lambda match: unicodedata.normalize("NFD", match[0]), text)


def join_syllables(text: str) -> str:
    """Undo `split_syllables`."""
    return unicodedata.normalize("NFC", text)


def has_jamo(text: str) -> bool:
    """Tell whether ``text`` holds a jamo; after joining, one that fits in no syllable."""
    return _JAMO.search(text) is not None


def continues_syllable(text: str) -> bool:
    """Tell whether ``text`` starts with a vowel or a final consonant."""
    return "\u1161" <= text[:1] <= "\u11c2"


def spell_out_jamo(text: str) -> str:
    """Return ``text`` with each stray jamo as the letter that stands alone."""

    def letter(match: re.Match[str]) -> str:
        return unicodedata.lookup("HANGUL LETTER " + unicodedata.name(match[0]).split()[-1])

    return _JAMO.sub(letter, text)
