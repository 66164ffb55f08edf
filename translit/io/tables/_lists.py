"""Telling a table from a list of names, so that whole rows are never taken for names."""

import re
from collections import Counter
from typing import NoReturn

from translit._tools import Message, Setting

from .._cells import are_ids, are_numbers, are_words, correspond, main_script, share
from .._errors import Faults, ReadError, excerpt
from .._tokens import are_phones
from ..streams._files import File, suffix_of
from ..streams._input import InputFile
from . import _csv, _header
from ._open import table_of
from ._records import looks_like_records
from ._rows import Cells, filled_cells, full_columns, list_columns, side_by_side
from ._table import TableOptions

_USUAL_SHARE = 0.6  # of a table's rows have the same number of cells, at least
_ROWS_TO_COMPARE = 3
_AS_LIST = Setting("format", "list")
_TIGHT_COMMA = re.compile(r',(?! [^"])')
_KEY = re.compile(r'"([^"\\]*)"\s*:(?!\s*\{)')


def refuse_table(sample: list[str], name: str) -> str | None:
    """Raise an error that lists the columns, if the first lines of a list are those of a table.

    Return a warning if they could be either.
    """
    doubt, is_csv = None, suffix_of(name) == ".csv"
    if looks_like_records(sample):
        keys = list(dict.fromkeys(_KEY.findall("".join(sample))))
        _ask_for_column(name, keys or ["..."], has_header=bool(keys))
    hint = _csv.EXCEL_HINT.fullmatch(sample[0])
    for delimiter in hint[1] if hint else _csv.DELIMITERS[None]:
        if not hint and not any(delimiter in line for line in sample):
            continue
        if not (found := _csv.split_sample(sample[1:] if hint else sample, delimiter)):
            continue
        start, has_header, _ = _header.find_head(found)
        rows = [[cell.strip() for cell in row.cells] for row in found[start:]]
        has_header = has_header and (len(rows) > 1 or _header.has_labels(rows[0]))
        is_labelled = has_header or (start > 0 and _header.is_plain_label(found[0].cells[0]))
        if hint or _is_table(rows, is_labelled, sample, delimiter):
            _ask_for_column(name, rows[0], has_header, or_list=True)
        if delimiter == "," and len(rows) > 1:
            # Names such as "Berg, Anna" are common. A list where most have two commas is not.
            has_two, has_three = (_are_mostly_as_wide(rows, width) for width in (2, 3))
            if is_csv and has_three:
                _ask_for_column(name, rows[0], has_header, or_list=True)
            if has_three or (is_csv and has_two):
                taken = f"{name}: took each line for one name, as in {excerpt(sample[0])}. "
                column = Setting("column", 1)
                doubt = Message(taken, "Confirm that with ", _AS_LIST, ", or pass ", column, ".")
    if suffix_of(name) in (".csv", ".tsv") and _header.is_plain_label(top := sample[0].strip('"')):
        _ask_for_column(name, [top], has_header=True, or_list=True)
    return doubt


def refuse_workbook(path: File, sheet: str | int | None) -> None:
    """Raise an error that lists a sheet's columns, unless it holds only pairs."""
    if (file := InputFile(path)).is_zip:  # It may only have the name of a workbook.
        refuse_sheet(file, sheet, allow_pairs=True)


def refuse_sheet(file: InputFile, sheet: str | int | None, allow_pairs: bool) -> None:
    table = table_of(file, Faults(file.name), TableOptions(sheet=sheet))
    table.require_rows()
    if not (allow_pairs and _holds_pairs(table.labels, table.sample)):
        _ask_for_column(file.name, table.labels or table.sample[0], bool(table.labels))


def _ask_for_column(name: str, first: Cells, has_header: bool, or_list: bool = False) -> NoReturn:
    labels = (cell for cell in first if has_header and "name" in _header.words(cell))
    example = next(labels, next(filter(None, first), "name") if has_header else 1)
    raise ReadError(
        f"{name} is a table. {list_columns(first, has_header)} Say which holds the names, as in ",
        Setting("column", example),
        Message(". If each line is one name, pass ", _AS_LIST, ".") if or_list else ".",
    )


def _is_table(rows: list[Cells], has_header: bool, sample: list[str], delimiter: str) -> bool:
    widths = Counter(map(len, rows))
    first = rows[0]
    if len(first) < 2 and widths.most_common(1)[0][0] < 2:
        return False
    if delimiter == "\t":
        # Pairs have their sources first, and a list may have a number beside each name.
        starts = filled_cells(rows, 0)
        return has_header or are_numbers(starts) or are_ids(starts) or _are_unrelated(rows)
    is_one_name = len(first) == 2 and all(map(str.istitle, first))  # As "French, Roman" is.
    is_labelled = has_header and (not is_one_name or any(map(_header.is_plain_label, first)))
    if len(rows) < 2:
        return is_labelled
    if not _are_mostly_as_wide(rows, 2):
        return False
    # In a name a comma is followed by a space, as in "Lind, Eva". Between cells it seldom is.
    n_tight = sum(bool(_TIGHT_COMMA.search(line)) for line in sample)
    is_tight = delimiter != "," or n_tight >= _USUAL_SHARE * (len(rows) - widths[1])
    has_data = any(not are_words(cells) for cells in full_columns(rows).values())
    return is_tight or has_data or is_labelled


def _are_mostly_as_wide(rows: list[Cells], width: int) -> bool:
    return share(lambda row: len(row) >= width, rows) >= _USUAL_SHARE


def _are_unrelated(rows: list[list[str]]) -> bool:
    """Tell whether there are further columns of words, and none could be the first's targets."""
    columns = full_columns(rows).items()
    others = [i for i, cells in columns if i and are_words(cells) and main_script(cells)]
    is_enough = len(rows) >= _ROWS_TO_COMPARE or (len(rows) > 1 and len(others) > 1)
    return is_enough and bool(others) and not any(_may_be_pairs(rows, 0, i) for i in others)


def _may_be_pairs(rows: list[list[str]], i: int, j: int, by_sound: bool = True) -> bool:
    """Tell whether two columns are in two scripts, are words and phones, or sound alike."""
    left, right = side_by_side(rows, i, j)
    if main_script(left) != main_script(right):
        return True
    return (
        are_phones(left, right) or are_phones(right, left) or (by_sound and correspond(left, right))
    )


def _holds_pairs(labels: Cells, body: list[Cells]) -> bool:
    """Tell whether a sheet has a source and a target by name, or just two columns that could be."""
    words = {word for label in labels for word in _header.words(label)}
    if words & _header.SOURCE_LABELS and words & _header.TARGET_LABELS:
        return True
    columns = (filled_cells(body, i) for i in range(max(map(len, body), default=0)))
    texts = [i for i, cells in enumerate(columns) if cells and are_words(cells)]
    # Under a header, columns that sound alike may be a first name and a full name.
    return len(texts) == 2 and _may_be_pairs(body, texts[0], texts[1], by_sound=not labels)
