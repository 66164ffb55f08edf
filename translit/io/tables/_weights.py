"""Counts and probabilities in a column, however their numbers are spelled."""

import re
from collections.abc import Sequence
from itertools import groupby, pairwise
from math import inf
from statistics import median

from translit.text import normal_form

from .._cells import NotText, Uncalculated, is_error_value, is_number, share
from .._errors import excerpt, warn
from ._header import is_weight_label, words
from ._rows import Cells, filled_cells

_DIGIT = re.compile(r"\d")
_GROUPING_SPACE = re.compile(r"(?<=\d)[ '’](?=\d{3})")
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,])(\d{2,3}\1)*\d{3}")  # India writes 1,20,000.
_MISSING = frozenset({"", "na", "n/a", "nan", "null", "none", "-"})
_TOTAL = re.compile(r"((grand )?total|sum|summe|gesamt|итого|всего|合计|合計|总计|합계):?", re.I)
_YEARS = range(1000, 2100)
_ROWS_FOR_A_PATTERN = 8
_SMALL_COUNT = 10
_LEAST_CODE = 1000
_HIGHEST_MEDIAN_OF_COUNTS = 0.2  # as a share of the way from the least to the greatest


def is_missing(cell: str) -> bool:
    return cell.lower() in _MISSING


def parse_weights(
    cells: Sequence[str], name: str | None = None, are_counts: bool = False
) -> list[float | None]:
    """Return each cell's value, or None where it is not a number of at least 0.

    Given the file's ``name``, a doubtful reading of ``1,234`` or ``1.234`` is reported.
    """
    distinct = {
        cell: _GROUPING_SPACE.sub("", normal_form("NFKC", cell)) for cell in dict.fromkeys(cells)
    }
    numbers = list(filter(is_number, distinct.values()))
    # A number such as 0,5 shows what its mark means in the whole column.
    decimal_marks = {_last_mark(n) for n in numbers if not _GROUPED.fullmatch(n)} - {""}
    doubtful = [n for n in numbers if _GROUPED.fullmatch(n) and _last_mark(n) not in decimal_marks]
    is_grouped = bool(decimal_marks) or _are_thousands(doubtful, numbers, are_counts)
    grouped = set(doubtful) if is_grouped else set()
    if name and doubtful:
        warn(
            f"{name}: read the weight {excerpt(doubtful[0])} as "
            f"{_value(doubtful[0], is_grouped):.12g}. If that is wrong, write the numbers with "
            "no mark between thousands, and not with three decimals."
        )
    values = {cell: _value(text, text in grouped) for cell, text in distinct.items()}
    return [values[cell] for cell in cells]


def _last_mark(number: str) -> str:
    return next((mark for mark in reversed(number) if mark in ",."), "")


def _are_thousands(doubtful: list[str], numbers: list[str], are_counts: bool) -> bool:
    """Judge numbers such as ``1.200``, in a column where no other has decimals."""
    if any(map(str.isdecimal, numbers)) or any(n.count(_last_mark(n)) > 1 for n in doubtful):
        return True
    may_be_probabilities = set(doubtful) <= {"1.000", "1,000"}
    return are_counts or (not may_be_probabilities and "," in doubtful[0])


def _value(text: str, is_grouped: bool) -> float | None:
    number = text.removesuffix("%")
    # Of two different marks, the last is the decimal one.
    if "," in number and "." in number:
        number = number.replace(min(",.", key=number.rindex), "")
    number = re.sub("[.,]", "" if is_grouped else ".", number)
    try:
        value = float(number)
    except ValueError:
        return None
    if not 0 <= value < inf:
        return None
    return value / 100 if text.endswith("%") else value


def _is_blank(cell: str) -> bool:
    return is_missing(cell) or is_error_value(cell) or isinstance(cell, NotText)


def are_weights(cells: Sequence[str]) -> bool:
    """Tell whether most of a column could be counts or probabilities."""
    if not _DIGIT.search("".join(cells)):
        return False
    values = parse_weights([cell for cell in cells if not _is_blank(cell)])
    return any(values) and share(lambda value: value is not None, values) > 0.75


def is_named_weights(label: str, cells: Sequence[str]) -> bool:
    """Tell whether a column's label says that it holds weights."""
    if "score" in words(label):  # It may be a cost, or on any scale.
        return bool(cells) and all(p is None or p <= 1 for p in parse_weights(cells))
    return is_weight_label(label)


def is_total(row: Cells, sample: Sequence[Cells]) -> bool:
    """Tell a label such as "Total" beside sums, which no other row exceeds, from the name Sum."""
    label, *others = [i for i, cell in enumerate(row) if cell] or [0]
    if not others or not _TOTAL.fullmatch(row[label]) or len(sample) < 2:
        return False

    def is_sum(i: int) -> bool:
        total, *values = parse_weights([row[i], *filled_cells(sample, i)])
        numbers = [value for value in values if value is not None]
        return total is not None and len(numbers) > 1 and max(numbers) <= total

    return all(isinstance(row[i], Uncalculated) or is_sum(i) for i in others)


def may_be_counts(cells: Sequence[str], sources: Sequence[str]) -> bool:
    """Tell counts and probabilities from ids, years, ranks, ages and postcodes, by their values."""
    if any(len(cell) > 1 and cell.isdecimal() and cell.startswith("0") for cell in cells):
        return False
    values = [value for value in parse_weights(cells) if value is not None]
    if not all(value.is_integer() for value in values):
        return True
    numbers = list(map(int, values))
    steps = [after - before for before, after in pairwise(numbers)]
    are_bare = all(cell.isdecimal() or _is_blank(cell) for cell in cells)  # Nobody writes 1,987.
    are_years = are_bare and all(number in _YEARS for number in numbers)
    if len(numbers) > 2 and (set(steps) == {1} or are_years):
        return False
    if len(numbers) < _ROWS_FOR_A_PATTERN or max(steps) <= 0:  # A list may be sorted by count.
        return True
    ranks = [rank for _, run in groupby(sources) for rank, _ in enumerate(run, 1)]
    return numbers != ranks and min(steps) <= 0 and not _are_level(numbers)


def _are_level(numbers: list[int]) -> bool:
    """Tell whether numbers are all of a size. Among counts, many are small and a few are large."""
    least, most = min(numbers), max(numbers)
    if least < _SMALL_COUNT:
        return False
    is_one_length = least >= _LEAST_CODE and len(str(least)) == len(str(most))
    return is_one_length or median(numbers) - least > _HIGHEST_MEDIAN_OF_COUNTS * (most - least)
