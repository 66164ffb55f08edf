"""What a script's file can say: how its letters stand in for each other, and where they stand."""

import unicodedata
from collections import Counter
from collections.abc import Iterator, Set
from dataclasses import dataclass
from functools import cache


@dataclass(frozen=True)
class Role:
    """A kind of symbol, and the kinds that may stand beside it. Model files hold the names.

    ``varies_by_language`` marks a rule that some languages of the script do not follow.
    """

    name: str
    only_after: tuple[str, ...] | None = None
    never_after: tuple[str, ...] = ()
    only_before: tuple[str, ...] | None = None
    never_before: tuple[str, ...] = ()
    varies_by_language: bool = False

    def can_follow(self, left: "Role") -> bool:
        is_listed = self.only_after is None or left.name in self.only_after
        return is_listed and left.name not in self.never_after

    def can_precede(self, right: "Role") -> bool:
        is_listed = self.only_before is None or right.name in self.only_before
        return is_listed and right.name not in self.never_before


EDGE = Role("edge")  # The start or end of a word, and whatever parts words.
LETTER = Role("letter")
APOSTROPHE = Role("apostrophe")
JOINER = Role("joiner", never_after=("edge",))
MARK = Role("mark", never_after=("edge", "apostrophe"))
FINAL_FORM = Role("final form", never_before=("letter", "final form", "medial form"))
MEDIAL_FORM = Role("medial form", never_before=("edge",), varies_by_language=True)


class Script:
    """The rules of a script that needs none of its own. The others override some."""

    # Ways to type one letter, each group as a string. Any of them stands in for any other.
    VARIANTS: tuple[str, ...] = ()
    # For a letter that some languages lack, the nearest spellings, best first, parted by spaces.
    APPROXIMATIONS: tuple[tuple[str, str], ...] = ()
    # Right spellings that the roles forbid: each is a run of symbols, with a pattern for each.
    # A space stands for the edge of a word. A model keeps the exceptions that it was trained with.
    EXCEPTIONS: tuple[tuple[str, ...], ...] = ()

    def variants(self, char: str) -> Iterator[str]:
        """Yield the other ways to type a letter."""
        return (
            variant
            for group in self.VARIANTS
            if char in group
            for variant in group
            if variant != char
        )

    def approximations(self, char: str) -> Iterator[str]:
        """Yield the spellings that come nearest to a letter."""
        for letters, spellings in self.APPROXIMATIONS:
            if char in letters:
                yield from spellings.split()

    def respell(self, text: str, learnt: Set[str]) -> str:
        """Rewrite what depends on the characters around it, for a model that knows ``learnt``."""
        return text

    def role(self, char: str) -> Role | None:
        """Return the role of a symbol, if it has a special one."""
        return None

    def mend(self, char: str) -> str:
        """Return what to write for a symbol that is out of place."""
        return ""


def script_of(char: str, *, kana_apart: bool = False) -> str:
    """Return the first word of a character's Unicode name, which for a letter is its script.

    Hiragana and Katakana are both "KANA", unless ``kana_apart``. Their long-vowel mark always is.
    """
    word = unicodedata.name(char, "").partition(" ")[0]
    return word if kana_apart and word in _KANA else _ALIASES.get(word, word)


@cache
def script_of_letter(char: str, *, kana_apart: bool = False) -> str:
    """Return a letter's script, or "" if it is no letter, or goes with several scripts."""
    plain = unicodedata.normalize("NFKC", char)[0]  # As for half-width kana.
    script = script_of(plain, kana_apart=kana_apart) if char.isalpha() and plain.isalpha() else ""
    return "" if script == "MODIFIER" or (kana_apart and script == "KANA") else script


def commonest_script(text: str, *, kana_apart: bool = False) -> str:
    """Return the script of the most letters, the first on a tie, or "" if there are none."""
    counts: Counter[str] = Counter()
    for char, count in Counter(text).items():
        if script := script_of_letter(char, kana_apart=kana_apart):
            counts[script] += count
    return max(counts, key=counts.__getitem__, default="")


def renamed(char: str, old: str, new: str) -> str:
    """Return the character whose Unicode name is this one's with ``new`` for ``old``, or ""."""
    name = unicodedata.name(char, "")
    return named(name.replace(old, new)) if old in name else ""


def named(name: str) -> str:
    """Return the character with a Unicode name, or "" if there is none."""
    try:
        return unicodedata.lookup(name)
    except KeyError:
        return ""


_KANA = ("HIRAGANA", "KATAKANA")
_ALIASES = {
    **dict.fromkeys((*_KANA, "KATAKANA-HIRAGANA"), "KANA"),
    **dict.fromkeys(("CJK", "IDEOGRAPHIC"), "HAN"),
}
