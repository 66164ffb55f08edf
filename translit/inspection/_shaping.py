"""Joining and ordering right-to-left letters, for versions of matplotlib that do neither."""

import re
from functools import cache
from unicodedata import bidirectional, category, decomposition

_MIRRORED = str.maketrans("()[]{}<>«»", ")(][}{><»«")
# Keyed by whether a letter joins the one before it, and the one after it.
_FORMS = {(False, True): "<initial>", (True, True): "<medial>", (True, False): "<final>"}
_LAM_ALEF = "\N{ARABIC LETTER LAM}[\u0622\u0623\u0625\u0627]"
_JOINERS = ("\N{ARABIC TATWEEL}", "\N{ZERO WIDTH JOINER}")


def as_drawn(text: str, rtl: bool) -> str:
    """Return a line as glyphs from left to right. ``rtl`` is the direction of the whole.

    It has the two levels of the Unicode bidirectional algorithm that a name needs.
    """
    letters = _joined(_with_marks(text))
    kinds = "".join(map(_kind, letters))
    if rtl:
        return _reversed(letters, kinds)
    runs = (run.span() for run in re.finditer(r"R(?:[R0 ]*[R0])?|.", kinds))
    return "".join(
        _reversed(letters[a:b], kinds[a:b]) if kinds[a] == "R" else letters[a] for a, b in runs
    )


def _kind(letter: str) -> str:
    kinds = {"L": "L", "R": "R", "AL": "R", "EN": "0", "AN": "0"}
    return kinds.get(bidirectional(letter[0]), " ")


def _reversed(letters: list[str], kinds: str) -> str:
    """Reverse a right-to-left run, but not the numbers and left-to-right words inside it."""
    runs = [run.span() for run in re.finditer(r"L(?:[L0 ]*[L0])?|0+|.", kinds)]
    return "".join(
        "".join(letters[a:b]) if kinds[a] in "L0" else _turned(letters[a])
        for a, b in reversed(runs)
    )


def _turned(letter: str) -> str:
    """Mirror a bracket, and put marks first: a right-to-left font draws them over what follows."""
    return letter[::-1].translate(_MIRRORED)


def _with_marks(text: str) -> list[str]:
    """Split text into letters, each with its marks. Lam and alef are written as one."""
    letters: list[str] = []
    for piece in re.findall(f"{_LAM_ALEF}|.", text, re.DOTALL):
        if letters and category(piece[0]) == "Mn":
            letters[-1] += piece
        else:
            letters.append(piece)
    return letters


def _joined(letters: list[str]) -> list[str]:
    """Give each Arabic letter the form that its neighbours call for."""
    forms = _presentation_forms()
    bases = [letter[:2] if re.match(_LAM_ALEF, letter) else letter[0] for letter in letters]

    def can_take(form: str, base: str) -> bool:
        return base in _JOINERS or (form, base) in forms

    links = [
        can_take("<initial>", before) and can_take("<final>", after)
        for before, after in zip(["", *bases], [*bases, ""], strict=True)
    ]
    return [
        forms.get((_FORMS.get((links[k], links[k + 1]), "<isolated>"), base), base)
        + letter[len(base) :]
        for k, (base, letter) in enumerate(zip(bases, letters, strict=True))
    ]


@cache
def _presentation_forms() -> dict[tuple[str, str], str]:
    """Read each form's glyph off Unicode's two blocks of Arabic presentation forms."""
    blocks = (*range(0xFB50, 0xFC00), *range(0xFE80, 0xFEFD))
    described = ((decomposition(chr(code)).split(), chr(code)) for code in blocks)
    return {
        (words[0], "".join(chr(int(code, 16)) for code in words[1:])): glyph
        for words, glyph in described
        if words
    }
