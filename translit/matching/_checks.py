"""Finding the names that cannot be searched, so that none of them passes for "no match"."""

import warnings
from collections import defaultdict
from collections.abc import Iterable, Sequence

import regex

from translit._core import MAX_NAME_WORDS
from translit.matching._spellers import LONGEST_WORD
from translit.matching._tokenizer import ParsedName

MOST_ALIASES = 64  # In one row or query.

TOO_MANY_WORDS = f"more than {MAX_NAME_WORDS} words"
_TOO_MANY_ALIASES = f"more than {MOST_ALIASES} names"
_LONG_WORD = f"a word of more than {LONGEST_WORD} letters"
DAMAGED = "characters that were lost or read in the wrong encoding"
_NO_LETTERS = "no letters or digits"

_ADVICE = {
    TOO_MANY_WORDS: "will match nothing. Give each name a row of its own",
    _TOO_MANY_ALIASES: "only the first of those are searched. Give each name a row of its own",
    _LONG_WORD: "that word can match only itself. Check that it is a name",
    DAMAGED: "may be missed. Export them again as UTF-8",
    _NO_LETTERS: "will match nothing. Check that they are names",
}
_TRAIL_1251 = f"[{bytes(range(0x80, 0xC0)).decode('cp1251', 'ignore')}]"
_DAMAGE = regex.compile(
    # What is left of a letter that an encoding lacks.
    r"\ufffd|\?\w|\w\?|\?\?"
    # UTF-8 that was read as Windows-1252.
    r"|[ÂÃÄÅÎÏÐÑ×ØÙà-í][\x80-\x9f¡-©«-³µ¶¸-¿€‚ƒ„…†‡ˆ‰‹•˜™›](?:(?<=[ÂÃÄÅ].)|[\x80-ÿ€-™Œ-˜])"
    # Another script's code page that was read so: accented letters with no plain one among them.
    r"|[¡-ª¬-º¼-ÿ]{4}|\b[À-ÿ]{3}\b|^(?=[ -@¡-ÿ]*$).*[À-ÿ]{2}"
    # UTF-8 that was read as Windows-1251.
    rf"|(?:[ОПРСХЦЧШЩ]{_TRAIL_1251}){{3}}|(?:[а-н]{_TRAIL_1251}{{2}}){{2}}"
    rf"|[A-Za-z][ГДЕ]{_TRAIL_1251}"
)
_PLACEHOLDER = regex.compile(r"[\s.\-–—_]*")  # As good as an empty cell.


def problem_of(text: str, names: Sequence[ParsedName]) -> str | None:
    """Return what keeps a row or a query from being searched in full, if anything."""
    if len(names) > MOST_ALIASES:
        return _TOO_MANY_ALIASES
    if len(text) > MAX_NAME_WORDS:
        if any(len(name.words) > MAX_NAME_WORDS for name in names):
            return TOO_MANY_WORDS
        if any(len(word) > LONGEST_WORD and " " not in word for n in names for word in n.typed):
            return _LONG_WORD
    if ("?" in text or not text.isascii()) and _DAMAGE.search(text):
        return DAMAGED
    return None if names or _PLACEHOLDER.fullmatch(text) else _NO_LETTERS


def searchable(names: list[ParsedName]) -> list[ParsedName]:
    """Return those of a text's names that are within the limits."""
    return [name for name in names[:MOST_ALIASES] if len(name.words) <= MAX_NAME_WORDS]


def warn_of(problems: Iterable[tuple[str, str | None]], what: str) -> None:
    """Give one warning for each kind of problem that some texts have."""
    texts = defaultdict(list)
    for text, problem in problems:
        if problem:
            texts[problem].append(text)
    for problem, found in texts.items():
        warnings.warn(
            f"{len(found)} of the {what} have {problem}, such as {found[0]!r:.60}, and "
            f"{_ADVICE[problem]}.",
            stacklevel=4,
        )
