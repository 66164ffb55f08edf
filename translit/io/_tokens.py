"""Spaces inside a name: between words, between phones, or between letters set apart."""

import re
from collections.abc import Container, Sequence
from dataclasses import replace
from itertools import compress
from unicodedata import category, east_asian_width

from translit._tools import Setting
from translit.text import are_ipa

from ._cells import main_script, share, spread
from ._errors import excerpt, warn
from ._pair_file import PairFile

_VARIANT = re.compile(r"\((?<=..)\d+\)$", re.MULTILINE)
_TITLE = re.compile(r"[A-Z][a-z]|[А-Я][а-я]")
_TONE_OR_POSITION = re.compile(r".(\d|_[BEIS])$")
_LONE_PHONE = re.compile(r"[A-Z]{1,3}\d?|[a-z]+\d|sil|spn")
_WORD_GAPS = frozenset({"_", "▁", "<space>", "<sp>", "<SPACE>"})
_WIDE_GAP = re.compile(r" {2,}")
_A_WORD = "word"
_LONGEST_USUAL_PHONE = 3
_LETTERS_FOR_A_PATTERN = 3


def _without_variants(words: list[str], known: Container[str] | None = None) -> list[str]:
    """Put ``read`` for ``read(2)``; given ``known`` words, only if it is one of them."""

    def plain(word: str) -> str:
        stem = _VARIANT.sub("", word)
        return stem if known is None or stem in known else word

    return [plain(word) if word[-1:] == ")" else word for word in words]


def are_phones(words: Sequence[str], spellings: Sequence[str]) -> bool:
    """Tell pronunciations, such as ``zh ong1 g uo2``, from whole names, such as ``Kim Ji Ho``."""
    rows = [(word.split(), phones.split()) for word, phones in zip(words, spellings, strict=True)]
    longer = share(lambda row: len(row[1]) > len(row[0]), rows)
    lone = share(_LONE_PHONE.fullmatch, spellings)
    if longer < 0.25 or longer + lone < 0.6:
        return False
    tokens = [token for _, phones in rows for token in phones]
    # Whole names in Hangul or Han are short words between spaces too.
    if share(lambda token: _TITLE.match(token) or east_asian_width(token[0]) == "W", tokens) > 0.2:
        return False
    are_short = share(lambda token: _n_letters(token) <= _LONGEST_USUAL_PHONE, tokens) >= 0.85
    return are_short or share(_TONE_OR_POSITION.search, tokens) >= 0.25


def _n_letters(token: str) -> int:
    """Count characters, leaving out the marks that belong to the one before."""
    return 1 if len(token) == 1 else sum(category(c) not in ("Mn", "Mc", "Lm") for c in token)


def are_spaced(names: Sequence[str]) -> bool:
    """Tell whether names are single letters with spaces between, as in ``m a r i n a``."""
    rows = [name.split() for name in names]
    letters = [token for row in rows for token in row if token not in _WORD_GAPS]
    return share(lambda row: len(row) > 1, rows) > 0.5 and share(_is_letter, letters) > 0.99


def _closed_up(name: str) -> str:
    tokens = _WIDE_GAP.sub(" _ ", name).split()
    return "".join(" " if token in _WORD_GAPS else token for token in tokens).strip() or name


def _spaced_sides(pairs: PairFile) -> tuple[bool, bool]:
    """Tell which sides are letters set apart. Phones of one letter each look much the same."""
    sample = spread(pairs.sources), spread(pairs.targets)
    source, target = (are_spaced(names) and not are_ipa(names) for names in sample)
    if max(name.count(" ") for names in sample for name in names) + 1 < _LETTERS_FOR_A_PATTERN:
        return False, False
    if pairs.target_separator:
        return source, False
    if target and not source:
        # A lexicon's phones are in Latin letters, or in the script of its words.
        target = main_script(sample[1]) not in ("Latin", main_script(sample[0]))
    return source, target


def settle_spaces(pairs: PairFile, spaced: bool | None) -> PairFile:
    """Close up letters that were set apart, and give a side of phones its separator."""
    sources, targets = pairs.sources, pairs.targets
    if spaced is None:
        close_source, close_target = _spaced_sides(pairs)
        if close_source or close_target:
            examples = compress((sources[0], targets[0]), (close_source, close_target))
            read = " and ".join(f"{excerpt(e)} as {excerpt(_closed_up(e))}" for e in examples)
            warn(
                f"{pairs.name} has spaces between letters: read {read}. To keep them, pass ",
                Setting("spaced", False),
                ".",
            )
    else:
        close_source = spaced and not _are_tokens(sources, targets)
        close_target = spaced and not _are_tokens(targets, sources) and not pairs.target_separator
    sources = list(map(_closed_up, sources)) if close_source else sources
    targets = list(map(_closed_up, targets)) if close_target else targets
    pairs = replace(pairs, sources=sources, targets=targets)
    return _with_separators(pairs)


def _with_separators(pairs: PairFile) -> PairFile:
    sources, targets = spread(pairs.sources), spread(pairs.targets)
    # Graphemes such as "ph o n e" are tokens, and no measure of how many words there are.
    symbols = " ".join(sources).split()
    are_graphemes = len(symbols) > 2 * len(sources) and share(_is_letter, symbols) > 0.5
    if are_graphemes and are_phones([_A_WORD] * len(targets), targets):
        return replace(pairs, source_separator=" ", target_separator=" ")
    if pairs.target_separator or are_phones(sources, targets):
        return replace(pairs, sources=_without_variants(pairs.sources), target_separator=" ")
    if are_phones(targets, sources):
        return replace(pairs, targets=_without_variants(pairs.targets), source_separator=" ")
    if _VARIANT.search("\n".join(pairs.sources)):
        return replace(pairs, sources=_without_variants(pairs.sources, set(pairs.sources)))
    return pairs


def _is_letter(token: str) -> bool:
    return _n_letters(token) <= 1


def _are_tokens(names: list[str], others: list[str]) -> bool:
    """Tell whether a side is phones that closing up would run together."""
    sample = spread(names)
    return not are_spaced(sample) and are_phones([*map(_closed_up, spread(others))], sample)
