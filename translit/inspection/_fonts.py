"""Finding installed fonts that have the letters of some names."""

import warnings
from collections.abc import Iterable
from contextlib import suppress
from unicodedata import category, name

from matplotlib import font_manager, rcParams

_CJK = (
    "CJK",
    "HANGUL",
    "HIRAGANA",
    "KATAKANA",
    "BOPOMOFO",
    "IDEOGRAPHIC",
    "HALFWIDTH",
    "FULLWIDTH",
)


def families_for(text: str) -> list[str]:
    """Return the user's font families, then as few others as it takes to draw the text."""
    families = list(rcParams["font.family"])
    missing = {character for character in text if category(character)[0] not in "CZ"}
    for family in families:
        missing -= _drawn(_file_of(family), missing)
    missing = _cover(missing, families)
    if missing and _register_new_fonts():
        missing = _cover(missing, families)
    if missing:
        letters = sorted(missing)
        warnings.warn(
            f"No installed font has {' '.join(letters[:10])}{' ...' * (len(letters) > 10)}, so "
            f"they will show as boxes. Install {'; '.join(sorted(set(map(_advice, letters))))}.",
            stacklevel=4,
        )
    return families


def _cover(missing: set[str], families: list[str]) -> set[str]:
    """Append the families that draw the most of what is missing, and return what still is."""
    coverage = {family: _drawn(path, missing) for family, path in _installed() if missing}
    while coverage and missing:
        best = max(coverage, key=lambda family: len(coverage[family] & missing))
        if not coverage[best] & missing:
            break
        families.append(best)
        missing = missing - coverage[best]
    return missing


def _installed() -> Iterable[tuple[str, str]]:
    """Return the name and the regular file of each family, plain sans-serif ones first."""
    files: dict[str, str] = {}
    for font in sorted(
        font_manager.fontManager.ttflist,
        key=lambda font: ("Sans" not in font.name, "Mono" in font.name, font.name, font.fname),
    ):
        # The Last Resort font has a box for every character.
        is_real = "lastresort" not in font.name.lower().replace(" ", "")
        if is_real and font.style == "normal" and font.weight in (400, 500, "normal", "regular"):
            files.setdefault(font.name, font.fname)
    return files.items()


def _file_of(family: str) -> str:
    return font_manager.findfont(font_manager.FontProperties(family=[family]))


def _drawn(path: str, characters: set[str]) -> set[str]:
    try:
        font = font_manager.get_font(path)
    except (OSError, RuntimeError):  # The file is gone, or cannot be scaled.
        return set()
    return {character for character in characters if font.get_char_index(ord(character))}


def _register_new_fonts() -> bool:
    """Add the fonts installed since matplotlib cached its list. Return whether there were any."""
    manager = font_manager.fontManager
    known = [font.fname for font in manager.ttflist]
    for path in set(font_manager.findSystemFonts()).difference(known):
        with suppress(OSError, RuntimeError, ValueError):
            manager.addfont(path)
    return len(manager.ttflist) > len(known)


def _advice(character: str) -> str:
    if name(character, "").startswith(_CJK):
        return "Noto Sans CJK (on Debian and Ubuntu: apt install fonts-noto-cjk)"
    return "the Noto Sans font for the script (on Debian and Ubuntu: apt install fonts-noto-core)"
