"""Cutting a name where its script changes, and the rules for what no model reads."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple
from unicodedata import category

from translit.text import normal_form, plain_separator, script_of_letter

AS_IT_IS = "LATIN"  # Also stands for what has no script, such as spaces and digits.

_LOOK_ALIKE = frozenset({"LATIN", "GREEK", "CYRILLIC"})
_JAPANESE = {"HAN", "KANA"}
_APOSTROPHES = "'’\N{HEBREW PUNCTUATION GERESH}\N{HEBREW PUNCTUATION GERSHAYIM}"


class Stretch(NamedTuple):
    """Words of one script, with what stands between them."""

    script: str
    text: str


def stretches(name: str, han_reads_kana: bool = False) -> list[Stretch]:
    """Cut a name into stretches, of which even an empty name has one."""
    found = [Stretch(AS_IT_IS, "")]
    gap = ""
    for is_word, text in _tokens(normal_form("NFC", name)):
        if not is_word:
            gap = text
            continue
        for run in _runs(text):
            is_japanese = {run.script, found[-1].script} == _JAPANESE and not gap.strip()
            if run.script == found[-1].script or (han_reads_kana and is_japanese):
                script = "HAN" if is_japanese else run.script
                found[-1] = Stretch(script, found[-1].text + gap + run.text)
            else:
                found += [*_ended(found.pop(), gap), run]
            gap = ""
    found += _ended(found.pop(), gap)
    return [stretch for stretch in found if stretch.text] or found[:1]


def by_rule(text: str) -> str:
    """Write other scripts' letters, digits and separators with anyascii, and leave the rest."""
    return "".join(
        _word_by_rule(token) if is_word else "".join(map(_between_by_rule, token))
        for is_word, token in _tokens(text)
    )


def foreign_letters(text: str) -> set[str]:
    """Return the letters that are not Latin."""
    return {char for char in set(text) if script_of_letter(char) not in ("", AS_IT_IS)}


def _tokens(text: str) -> Iterator[tuple[bool, str]]:
    """Yield words and the gaps between them. A word keeps the marks and apostrophes after it."""
    kinds = "".join(map(_kind, text))
    for match in re.finditer("(?P<word>L[LM]*)|[^L]+", kinds):
        yield match["word"] is not None, text[match.start() : match.end()]


@cache
def _kind(char: str) -> str:
    if script_of_letter(char):
        return "L"
    # The letters that have no script of their own include the Thai vowel am.
    is_attached = category(char) in ("Mn", "Mc", "Cf", "Lm", "Lo") or char in _APOSTROPHES
    return "M" if is_attached else " "


def _runs(word: str) -> list[Stretch]:
    scripts = Counter(filter(None, map(script_of_letter, word)))
    if len(scripts) == 1 or scripts.keys() <= _LOOK_ALIKE:  # A stray look-alike is a slip.
        return [Stretch(scripts.most_common(1)[0][0], word)]
    runs: list[Stretch] = []
    for char in word:
        script = script_of_letter(char) or runs[-1].script
        earlier = runs.pop().text if runs and runs[-1].script == script else ""
        runs.append(Stretch(script, earlier + char))
    return runs


def _ended(stretch: Stretch, gap: str) -> list[Stretch]:
    """Close a stretch. It keeps a full stop, which tells its model of an initial."""
    stop = "." if gap.startswith(".") else ""
    return [Stretch(stretch.script, stretch.text + stop), Stretch(AS_IT_IS, gap.removeprefix(stop))]


def _word_by_rule(word: str) -> str:
    foreign = foreign_letters(word)
    if not foreign:
        return word
    from anyascii import anyascii  # Slow to import, and seldom needed.

    def write(char: str) -> str:
        is_known = anyascii(char) or char not in foreign
        return anyascii(char) if is_known and script_of_letter(char) != AS_IT_IS else char

    written = "".join(map(write, word))
    has_case = word.lower() != word.upper()
    return written if has_case else written.capitalize()


def _between_by_rule(char: str) -> str:
    if char.isdecimal():
        return str(int(char))
    return char if char.isascii() else plain_separator(char) or char
