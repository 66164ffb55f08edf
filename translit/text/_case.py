"""Letter case: folded away before a model sees a name, and put back on its answer."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from typing import Literal

Case = Literal["lower", "title", "upper", "none"]

_TURKISH_LOWER = str.maketrans({"I": "ı", "İ": "i"})
_FIRST_LETTERS = re.compile(r"(?:^|(?<=[\s-]))([\W\d_]*)([^\W\d_])")


def case_of(word: str) -> Case:
    """Return the pattern of a word's case. ``McKay`` counts as a title, and so does ``J``."""
    if word.islower():
        return "lower"
    capitals = sum(char.isupper() for char in word)
    if not capitals:
        return "none"
    # Upper-case German often keeps its ß.
    return "upper" if capitals > 1 and word.replace("ß", "").isupper() else "title"


def usual_case(names: Sequence[str]) -> Case:
    """Return the commonest pattern among ``names``."""
    patterns = Counter(case_of(name) for name in names if len(name) > 1)
    return (patterns or Counter(map(case_of, names))).most_common(1)[0][0] if names else "none"


def is_turkish(names: Sequence[str]) -> bool:
    """Tell whether dotted and dotless i are common enough to be two letters."""
    return sum("ı" in name or "İ" in name for name in names) > 0.05 * len(names)


def lower(name: str, turkish: bool) -> str:
    """Return ``name`` as it is spelled in lower case."""
    return (name.translate(_TURKISH_LOWER) if turkish else name).lower()


def fold(name: str, turkish: bool) -> str:
    """Return the one form that all casings of ``name`` share: ß is ss, ς is σ and İ is i."""
    if name.isascii() and not turkish:
        return name.lower()
    return unicodedata.normalize("NFC", lower(name, turkish).casefold().replace("i\u0307", "i"))


def recase(text: str, case: Case, turkish: bool) -> str:
    """Return lower-case ``text`` in the given pattern."""

    def dotted(letters: str) -> str:
        return letters.replace("i", "İ") if turkish else letters

    if case == "upper":
        text = dotted(text).upper()
    elif case == "title":
        text = _FIRST_LETTERS.sub(lambda match: match[1] + dotted(match[2]).title(), text)
    return unicodedata.normalize("NFC", text)
