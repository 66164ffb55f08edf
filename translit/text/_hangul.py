"""Hangul syllables as their letters (jamo), which align with other scripts far better."""

import re
import unicodedata

import numpy as np

from translit._core import Sequences

_SYLLABLES = re.compile("[가-힣]+")
_JAMO = re.compile("[\u1100-\u1112\u1161-\u1175\u11a8-\u11c2]")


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


def well_formed(codes: np.ndarray, names: Sequences) -> np.ndarray:
    """Tell which names, with these code points, spell only initial + vowel (+ final)."""
    initial, vowel, final = 1, 3, 5
    kind = np.searchsorted([0x1100, 0x1113, 0x1161, 0x1176, 0x11A8, 0x11C3], codes, "right")
    before, after = np.append(0, kind), np.append(kind, 0)
    before[names.offsets] = after[names.offsets] = 0
    before, after = before[:-1], after[1:]
    stray = (kind == initial) & (after != vowel)
    stray |= (kind == vowel) & (before != initial)
    stray |= (kind == final) & (before != vowel)
    return names.sums(stray) == 0


def spell_out_jamo(text: str) -> str:
    """Return ``text`` with each stray jamo as the letter that stands alone."""

    def letter(match: re.Match[str]) -> str:
        return unicodedata.lookup("HANGUL LETTER " + unicodedata.name(match[0]).split()[-1])

    return _JAMO.sub(letter, text)
