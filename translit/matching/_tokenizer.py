"""Cutting a name into words, and telling what part each of them plays."""

import html
import unicodedata
import zlib
from collections import Counter
from collections.abc import Callable, Iterator
from functools import cache, lru_cache
from typing import NamedTuple

import regex

from translit._core import WordRole
from translit.matching import _name_parts
from translit.matching._aliases import COMMA
from translit.matching._glossary import listed_words
from translit.matching._readings import Reading, readings_of
from translit.text import has_vowel, normalise, replace_lookalikes, romanise, script_of_letter

_LETTER = r"[\p{L}\p{N}\p{M}\p{Cf}׳]"
_APOSTROPHE = r"""['`״]+|(?<=\p{Hebrew})"(?=\p{Hebrew})"""
_TOKEN = regex.compile(rf"{_LETTER}+(?:(?:{_APOSTROPHE}){_LETTER}+)*(?:'?[.-])?")
_HTML_ENTITY = regex.compile(r"&(?:amp;)*(#[0-9]{1,7}|#[xX][0-9a-fA-F]{1,6}|[a-zA-Z]+);")
_NOT_IN_KEY = regex.compile(r"[^\p{L}\p{N}\p{Mc}]")
_DIGITS = regex.compile(r"\d+")
_INNER_DIGITS = regex.compile(r"(?<=\p{L})\d\d?(?=\p{L})|^0(?=\p{L})|(?<=\p{L})0$")
_ORDINAL = regex.compile(r"\d+(?:st|nd|rd|th|er|e|[^\d\p{Latin}]{1,2})?|(?:no|n|第)\d+")
_HAS_UNSPACED = regex.compile(r"\p{East_Asian_Width=W}")
_CITY = r"(?<=^\p{Han}{2,3})[市省](?=\p{Han}{4})"  # It follows the place in a company's name.
_LETTERS_FOR_DIGITS = {
    "LATIN": str.maketrans("01345789", "oieastbg"),
    "CYRILLIC": str.maketrans("0346", "озчб"),
}
_ONES = ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")
_NUMERALS = {"x" * (n // 10) + _ONES[n % 10]: str(n) for n in range(1, 40)}
_NUMERALS |= {
    word: str(n) for words in _name_parts.NUMBERS for n, word in enumerate(words.split(), 1)
}
_ABBREVIATIONS = {
    short: full
    for full, *shorts in map(str.split, _name_parts.ABBREVIATIONS.split(","))
    for short in shorts
}
_PATRONYMIC_ENDINGS = tuple(_name_parts.PATRONYMIC_ENDINGS.split())
_LONGEST_ABBREVIATION = 4  # As in Shch. One with a vowel has at most two letters, as in Yu.
_CACHED_TOKENS = 1 << 18


class NameWord(NamedTuple):
    """A word of a name, as it is compared."""

    text: str  # In its plain form.
    role: int = WordRole.NAME_PART
    code: int = 0  # A hash of the number that it can stand for, or its class of legal form.
    is_compounding: bool = False  # Whether it is often joined to its neighbour.


class ParsedName(NamedTuple):
    """One name's words. The titles before them take no part in matching."""

    words: tuple[NameWord, ...]
    typed: tuple[str, ...]  # Each word as it was typed, with any stop or hyphen.
    titles: tuple[str, ...] = ()
    share: float = 1.0  # These two are those of its `Reading`.
    doubtful: str = ""


class _Token(NamedTuple):
    word: NameWord
    key: str  # How the lists of name parts would have it.
    is_listed: bool  # Whether an entry of those lists may start with it.


class Tokenizer:
    """Reads names. ``plain`` gives a word's plain form, and ``whole`` that of a name of tokens."""

    def __init__(
        self, plain: Callable[[str], str], whole: Callable[[str], str] | None = None
    ) -> None:
        self._plain, self._whole = plain, whole
        self._token = lru_cache(_CACHED_TOKENS)(self._read_token)

    def parse(self, text: str, guess: bool = False) -> list[ParsedName]:
        """Return the names that a text gives, if any, and with ``guess`` those that it may give."""
        if self._whole:
            return [ParsedName((NameWord(self._whole(text)),), (text,))] if text.strip() else []
        if "&" in text:
            text = _HTML_ENTITY.sub(lambda found: html.unescape(f"&{found[1]};"), text)
        if "  " in text or not (text.isascii() and text.isprintable()):
            text = normalise(text)
            if _HAS_UNSPACED.search(text):
                text = _parts().unspaced.sub(r" \g<0> ", text)
        names = map(self._parse_one, readings_of(text, guess))
        return [name for name in names if name.words]

    def _parse_one(self, reading: Reading) -> ParsedName:
        name, doubt = reading.text, (reading.share, reading.doubtful)
        typed = _TOKEN.findall(name)
        tokens = list(map(self._token, typed))
        if not any([token.is_listed for token in tokens]):  # noqa: C419 (a list is quicker)
            return ParsedName(tuple([token.word for token in tokens]), tuple(typed), (), *doubt)
        words: list[NameWord] = []
        texts, n_titles, is_title = [], 0, False
        keys = [token.key for token in tokens]
        openings = {0, *(len(_TOKEN.findall(name, 0, at.end())) for at in COMMA.finditer(name))}
        is_vietnamese = any("vietnamese" in _parts().entries.get(key, ()) for key in keys)
        for start, stop, kinds in _phrases(keys):
            text = " ".join(typed[start:stop]).replace("- ", "-").replace(". ", ".")
            word = tokens[start].word
            if stop > start + 1:
                word = NameWord("".join(token.word.text for token in tokens[start:stop]))
            if "also a name" in kinds and not (text.isupper() or "." in text):
                kinds = {kind: code for kind, code in kinds.items() if kind != "legal form"}
            if is_vietnamese and keys[start] == "van":
                kinds = {}
            # After a whole name, MD is a degree.
            if "abbreviation" in kinds and not ("suffix" in kinds and start > 1):
                word, kinds = self._token(_ABBREVIATIONS[keys[start]]).word, {}
            may_lead = (is_title and stop < len(tokens)) or start in openings
            is_title = "title" in kinds or ("leading title" in kinds and may_lead)
            n_titles += is_title and n_titles == len(words)
            is_inner = stop < len(tokens) and (start > 0 or text.endswith("-"))
            words.append(_in_role(word, kinds, is_title, is_inner, stop == len(tokens)))
            texts.append(text)
        n_required = sum(word.role <= WordRole.NUMBER for word in words)
        if not n_required:  # Then they are the name, as in Haji Mullah.
            words = [NameWord(word.text) for word in words]
        # In General Motors, and perhaps in Dr Berg, the first word is a part of the name.
        cut = n_titles if n_required > 1 else 0
        return ParsedName(tuple(words[cut:]), tuple(texts[cut:]), tuple(texts[:cut]), *doubt)

    def _read_token(self, typed: str) -> _Token:
        letters = typed.rstrip(".-'")
        scripts = _scripts(letters)
        script = max(scripts, key=scripts.__getitem__, default="")
        if len(scripts) > 1:
            letters = replace_lookalikes(letters, script, frozenset())
        key = _key(letters)
        if _DIGITS.search(letters):
            return _Token(self._with_digits(letters, key, script), key, False)
        is_initial = _is_initial(letters, typed.endswith("."))
        number = None if typed.endswith(".") and len(key) == 1 else _NUMERALS.get(key)
        role = WordRole.INITIAL if is_initial else WordRole.NAME_PART
        word = NameWord(self._plain(letters) or key or letters, role, _hash(number))
        return _Token(word, key, key in _parts().starts)

    def _with_digits(self, letters: str, key: str, script: str) -> NameWord:
        """Read a number such as 2nd or A4, or a word such as K0nrad, which may have a typo."""
        if sum(map(str.isalpha, key)) < 3 or _ORDINAL.fullmatch(key):
            text = _DIGITS.sub(_in_ascii, key)
            number = _DIGITS.findall(text)[0] if _ORDINAL.fullmatch(key) else text
            return NameWord(text, WordRole.NUMBER, _hash(romanise(number)))
        table = _LETTERS_FOR_DIGITS.get(script, {})
        letters = _INNER_DIGITS.sub(lambda found: found[0].translate(table), letters)
        numbers = list(map(_in_ascii, _DIGITS.finditer(letters)))
        if len(numbers) == 1 and len(numbers[0]) == 1:  # Danie1 may be either, and so may Fund3.
            letters = letters.translate(table)
        return NameWord(self._plain(letters) or key, WordRole.NAME_PART, _hash(" ".join(numbers)))


def is_unspaced(text: str) -> bool:
    """Tell whether a word is in a script that writes a whole name without spaces."""
    return unicodedata.east_asian_width(text[0]) == "W"


def may_be_patronymic(text: str) -> bool:
    """Tell whether a word in its plain form ends as the East Slavic patronymics do."""
    return text.endswith(_PATRONYMIC_ENDINGS)


def _in_role(
    word: NameWord, kinds: dict[str, int], is_title: bool, is_inner: bool, is_last: bool
) -> NameWord:
    """Give a word the role that its entries in the lists have at its place in the name."""
    if "particle" in kinds and is_inner:
        return NameWord(word.text, WordRole.OPTIONAL, 0, True)
    if is_title or "suffix" in kinds or ("honorific" in kinds and not is_last):
        return NameWord(word.text, WordRole.OPTIONAL, kinds.get("suffix", 0))
    if "legal form" in kinds:
        return NameWord(word.text, WordRole.LEGAL_FORM, kinds["legal form"])
    return word._replace(is_compounding="compounding" in kinds or "particle" in kinds)


def _phrases(keys: list[str]) -> Iterator[tuple[int, int, dict[str, int]]]:
    """Cut a name into the longest entries of the lists, and single words that are in none."""
    parts, start = _parts(), 0
    while start < len(keys):
        stop, key = start + 1, keys[start]
        found = stop, parts.entries.get(key, {})
        while key in parts.starts and stop < len(keys):
            key, stop = key + keys[stop], stop + 1
            # The S. A. of a person is not a legal form, nor is Li Mi a title.
            is_spelled_out = len(key) == stop - start > 2
            kinds = parts.entries.get(key, {})
            if kinds and (key in parts.phrases or (is_spelled_out and "legal form" in kinds)):
                found = stop, kinds
        yield start, *found
        start = found[0]


class _PartLists(NamedTuple):
    entries: dict[str, dict[str, int]]  # By key, the lists that have it, each with its code.
    phrases: set[str]  # The keys of the entries that have several words.
    starts: set[str]  # Every beginning of a key.
    unspaced: regex.Pattern[str]  # Finds the entries that are written without a space before them.


@cache
def _parts() -> _PartLists:
    lists = [
        ("title", 0, _name_parts.TITLES),
        ("leading title", 0, _name_parts.LEADING_TITLES),
        ("vietnamese", 0, _name_parts.VIETNAMESE),
        ("honorific", 0, _name_parts.HONORIFICS),
        ("suffix", 0, _name_parts.SUFFIXES),
        ("also a name", 0, _name_parts.ALSO_NAMES),
        ("abbreviation", 0, ", ".join(_ABBREVIATIONS)),
        ("particle", 0, _name_parts.PARTICLES),
        ("compounding", 0, _name_parts.COMPOUNDING),
        *(("suffix", _hash(str(k)), text) for k, text in enumerate(_name_parts.GENERATIONS, 1)),
        *(("legal form", k, text) for k, text in enumerate(_name_parts.LEGAL_FORMS)),
    ]
    entries: dict[str, dict[str, int]] = {}
    phrases = set()
    unspaced = {word: _inside_a_long_word(word) for word in listed_words() if is_unspaced(word)}
    for kind, code, text in lists:
        for entry in map(str.strip, text.split(",")):
            entries.setdefault(_key(entry), {})[kind] = code
            if len(_TOKEN.findall(entry)) > 1:
                phrases.add(_key(entry))
            if is_unspaced(entry) and len(entry) > 1:
                unspaced[entry] = entry if kind == "legal form" else rf"(?<=\w\w){entry}\b"
    starts = {key[:stop] for key in entries for stop in range(1, len(key) + 1)}
    longest_first = [unspaced[entry] for entry in sorted(unspaced, key=len, reverse=True)]
    return _PartLists(entries, phrases, starts, regex.compile("|".join([*longest_first, _CITY])))


def _inside_a_long_word(entry: str) -> str:
    """Return a pattern that leaves whole a person's name of up to four characters, as a rule."""
    return rf"{entry}(?:(?<=\w\w{entry})|(?=\w{{3}}))"


def _key(text: str) -> str:
    return _NOT_IN_KEY.sub("", unicodedata.normalize("NFKD", text.casefold()))


def _is_initial(letters: str, has_stop: bool) -> bool:
    """A wide character is a syllable, and can be a name."""
    if len(letters) == 1:
        return not is_unspaced(letters)
    longest = 2 if has_vowel(letters) else _LONGEST_ABBREVIATION
    return has_stop and len(letters) <= longest and letters[0].isupper()


def _scripts(letters: str) -> dict[str, int]:
    return (
        {"LATIN": 1} if letters.isascii() else Counter(filter(None, map(script_of_letter, letters)))
    )


def _in_ascii(digits: regex.Match[str]) -> str:
    return "".join(str(unicodedata.decimal(digit, 0)) for digit in digits[0]).lstrip("0") or "0"


def _hash(number: str | None) -> int:
    """Return a code for a number. It is too large to be taken for a class of legal form."""
    return 1 << 32 | zlib.crc32(number.encode()) if number else 0
