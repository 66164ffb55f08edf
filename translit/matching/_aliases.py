"""Parting the names that one cell of a list holds, as in "Ivan Berg (a.k.a. John Hill)"."""

from collections.abc import Iterator
from itertools import groupby

import regex
from rapidfuzz import fuzz

from translit.text import script_of_letter

_ALSO = r"(?i:\b(?:[af]\.k\.a\b\.?|[af]/k/a\b|also known as\b|formerly(?: known as)?\b|alias\b):?)"
_MARKER = regex.compile(rf"{_ALSO}|\baka\b")
_MAY_HOLD_SEVERAL = regex.compile(r"[(\[;|/,،؛]|(?i:k\.a|aka |known as|formerly|alias)")
_BRACKETS = regex.compile(r"\s*[(\[]([^()\[\]]*)[)\]]")
_BREAK = regex.compile(
    rf"[;|؛]|\s/\s?|/\s|(?<=\S\s\w{{3,}})/(?=\w{{3,}}\s\S)|[\s(](?:{_ALSO}|aka\s)"
)
COMMA = regex.compile("[,،]")
_WORD = regex.compile(r"[^\s\p{Han}\p{Hangul}]+")  # Those scripts write a whole name as one.
_LONGEST_TEXT = 2000  # Parting takes quadratic time. A longer text is reported as too long a name.
_ALIKE = 60  # Percent. Words that are this alike are taken for spellings of one.


def aliases_in(text: str) -> list[str]:
    """Return the names that a normalised text gives. Most often that is only the text itself.

    >>> aliases_in("Yasser (a.k.a. Yaser) Haddad; Y. Hadad")
    ['Yasser Haddad', 'Y. Hadad', 'Yaser Haddad']
    """
    names = [text]
    if len(text) > _LONGEST_TEXT:
        return names
    if _MAY_HOLD_SEVERAL.search(text):
        parts = (part for name in _unbracketed(text) for part in _BREAK.split(name))
        names = [name.strip() for part in parts for name in _listed(part)]
    if not text.isascii():
        names = [part for name in names for part in _by_script(name)]
    return list(dict.fromkeys(filter(None, names)))


def loose_parts(text: str, names: list[str]) -> list[str]:
    """Return those of a text's names that may be only parts of one, as in "Smith; John"."""
    first = names[0]
    if _MARKER.search(text) or _BRACKETS.search(text):
        return []
    lone = [
        name
        for name in names[1:]
        if _WORD.fullmatch(name)
        and not (_is_another_name(name, first) and (" " in first or not name.isupper()))
        and not _share_a_word(name, first)
    ]
    return names if len(lone) == len(names) - 1 else lone


def _unbracketed(text: str) -> list[str]:
    """Read each pair of brackets as other spellings of a word, another name, or more words."""
    name, respelled, others, done = "", [], [], 0
    for found in _BRACKETS.finditer(text):
        name, done = name + text[done : found.start()], found.end()
        inner, is_marked = _MARKER.sub("", found[1]).strip(), bool(_MARKER.search(found[1]))
        is_last = not text[done:].strip(" .") or bool(_BREAK.match(text, done))
        word, options = name.rpartition(" ")[2], [part.strip() for part in COMMA.split(inner)]
        are_words = word and not any(" " in option for option in options)
        if are_words and (_are_alike(word, options[0]) or (is_marked and not is_last)):
            respelled += [(len(name) - len(word), len(name), option) for option in options]
        elif is_marked or (is_last and _is_another_name(inner, name)):
            others.append(inner)
        elif is_last:  # A remark, or a part of the name that is often left out.
            others.append(f"{name} {inner}")
        else:
            name += f" {inner}"
    name += text[done:]
    return [name, *(name[:start] + word + name[stop:] for start, stop, word in respelled), *others]


def _is_another_name(inner: str, name: str) -> bool:
    """Tell an acronym, a translation or a short form from a remark such as (Hong Kong)."""
    is_acronym = any(len(word) > 2 and word.isupper() for word in inner.split())
    return (
        (is_acronym and not name.isupper())
        or _script(inner) != _script(name)
        or (" " in inner and _share_a_word(inner, name))
        or not set(inner).isdisjoint('«"')
    )


def _listed(text: str) -> list[str]:
    """Part a list of like names at its commas. "Ivanov, Ivan" is one name."""
    parts = [part.strip() for part in COMMA.split(text)]
    is_list = len(parts) > 2 or (len(parts) == 2 and all(" " in part for part in parts))
    if is_list and sum(_share_a_word(parts[0], part) for part in parts[1:]) >= len(parts) // 2:
        return parts
    return [text]


def _by_script(text: str) -> list[str]:
    """Part a name from the same one in another script, if each has several words."""
    stretches = [list(words) for _, words in groupby(text.split(), _script)]
    is_double = len(stretches) == 2 and all(sum(len(w) > 2 for w in s) > 1 for s in stretches)
    return [text, *map(" ".join, stretches)] if is_double else [text]


def _script(text: str) -> str:
    """Return the script of the last letter. A first one is more often typed in the wrong one."""
    return next(filter(None, map(script_of_letter, reversed(text))), "")


def _share_a_word(first: str, second: str) -> bool:
    return any(_are_alike(a, b) for a in _long_words(first) for b in _long_words(second))


def _long_words(text: str) -> Iterator[str]:
    return (word for word in text.split() if len(word) > 2)


def _are_alike(first: str, second: str) -> bool:
    return fuzz.ratio(first.casefold(), second.casefold()) >= _ALIKE
