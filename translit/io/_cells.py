"""What a cell holds: a name in some script, a number, an id or a spreadsheet's error."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

from translit.text import commonest_script, romanise, script_of_letter, without_terminal_codes

T = TypeVar("T")

SAMPLE_SIZE = 200

_NUMBER = re.compile(r"[-+]?\.?\d[\d.,．，:/ \xa0\u202f-]*(?:[eE][-+]?\d+)?%?")
# As Excel in several languages, Google Sheets and LibreOffice save them.
_ERROR = re.compile(r"#(N/[ABD]|NV|Н/Д|[¡¿]?[A-ZÀ-ÞА-Я][A-ZÀ-ÞА-Я_/0]{2,}[!?]|##+)|Err:\d{3}")
_MONTH = (
    "(jan|feb|mar|apr|may|jun|jul|aug|sept?|oct|nov|dec|mrz|mär|mai|okt|dez|ene|abr|ago|dic"
    "|janv|févr|mars|avr|juin|juil|août|déc|янв|фев|мар|апр|май|июн|июл|авг|сен|окт|ноя|дек)"
)
# As spreadsheets save them. "April 7" is left alone, since a person may have typed it.
_DATE = re.compile(
    r"(\d{4}([-/.])\d\d?\2\d\d?|\d\d?([-/.])\d\d?\3(\d\d){1,2})([ T]\d\d?:\d\d[\d:.+Z APM-]*)?"
    rf"|\d\d?(-|\. ?){_MONTH}([-. ](\d\d){{1,2}})?|{_MONTH}[-.]\d\d|(\d{{4}}年)?\d\d?月\d\d?日",
    re.IGNORECASE,
)
_ADDRESS = re.compile(r"\w+://\S+|\S+@\S+\.\w+")
_DIGITS = re.compile(r"\d+")
_DIGIT_SHARE_OF_IDS = 0.4
_LEAST_RESEMBLANCE = 0.35
_LEAST_LEAD_OVER_CHANCE = 0.1


class NotText(str):
    """A cell that holds no text, such as a date in a workbook. The string shows its value."""

    kind: str

    def __new__(cls, shown: str, kind: str) -> "NotText":
        cell = super().__new__(cls, shown)
        cell.kind = kind
        return cell


class Uncalculated(NotText):
    """A formula whose result was never stored."""


class SeveralNames(str):
    """A cell that holds a list of names. The string is the names, with spaces between them."""

    names: list[str]

    def __new__(cls, names: list[str]) -> "SeveralNames":
        cell = super().__new__(cls, " ".join(names).strip())
        cell.names = names
        return cell


def clean(cell: str) -> str:
    """Return a cell without the spaces around it, and without a terminal's colour codes."""
    if type(cell) is not str:
        return cell
    return (without_terminal_codes(cell) if "\x1b" in cell else cell).strip()


def spread(values: Sequence[T]) -> Sequence[T]:
    """Return a sample from the whole length of a column."""
    return values[:: len(values) // SAMPLE_SIZE + 1]


def share(test: Callable[[T], object], values: Sequence[T]) -> float:
    """Return the share of the values that pass a test; 0 if there are none."""
    return len(list(filter(test, values))) / max(len(values), 1)


def is_number(cell: str) -> bool:
    """Tell whether a cell is a number, a date or a time."""
    return bool(_NUMBER.fullmatch(cell))


def is_error_value(cell: str) -> bool:
    return bool(_ERROR.fullmatch(cell))


def is_date(cell: str) -> bool:
    return bool(_DATE.fullmatch(cell))


def are_numbers(cells: Sequence[str]) -> bool:
    """Tell whether a column is mostly numbers and dates. Some may be missing, as ``NA``."""
    return share(lambda cell: is_number(cell) or isinstance(cell, NotText), cells) > 0.5


def are_addresses(cells: Sequence[str]) -> bool:
    return share(_ADDRESS.fullmatch, cells) > 0.5


def are_ids(cells: Sequence[str]) -> bool:
    """Tell whether a column holds codes such as ``A17`` and ``person-3``."""
    if share(lambda cell: _DIGITS.search(cell) and " " not in cell, cells) < 0.9:
        return False
    # Pinyin has digits too, but few of them, and among letters that vary.
    stems = [_DIGITS.sub("", cell) for cell in cells]
    digit_share = 1 - sum(map(len, stems)) / sum(map(len, cells))
    return digit_share >= _DIGIT_SHARE_OF_IDS or 2 * len(set(stems)) <= len(stems)


def are_words(cells: Sequence[str]) -> bool:
    return not (are_numbers(cells) or are_ids(cells) or are_addresses(cells))


def scripts_in(cell: str) -> set[str]:
    """Return the scripts of a cell's letters, by names such as ``Latin`` and ``Katakana``."""
    return {script_of_letter(char, kana_apart=True).title() for char in cell} - {""}


def main_script(cells: Iterable[str]) -> str:
    """Return the commonest of those scripts in some cells, or "" if they have no letters."""
    return commonest_script("".join(cells), kana_apart=True).title()


def resemblance(left: Iterable[str], right: Iterable[str]) -> float:
    """Return how alike two columns are in Latin letters, row by row, from 0 to 1."""
    from rapidfuzz.distance.Indel import normalized_similarity

    def letters(cell: str) -> str:
        return "".join(filter(str.isalnum, romanise(cell)))

    rows = zip(map(letters, left), map(letters, right), strict=True)
    scores = [normalized_similarity(a, b) if a and b else 0 for a, b in rows]
    return sum(scores) / max(len(scores), 1)


def correspond(left: Sequence[str], right: Sequence[str]) -> bool:
    """Tell whether two columns spell the same names: rows are more alike than by chance."""
    half = len(right) // 2
    is_varied = len(set(left)) > 1 and len(set(right)) > 1
    chance = resemblance(left, [*right[half:], *right[:half]]) if is_varied else 0
    return resemblance(left, right) >= max(_LEAST_RESEMBLANCE, chance + _LEAST_LEAD_OVER_CHANCE)
