"""The one reader of tables. Pairs, a column of names and target names are views of it."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, compress, count, islice
from numbers import Integral
from operator import itemgetter
from typing import NamedTuple

from translit._tools import Message, Setting
from translit.exceptions import InputError

from .._cells import SAMPLE_SIZE, NotText, SeveralNames, clean, is_date
from .._errors import Faults, LineTally, ReadError, excerpt, warn
from .._format_names import TABLE_FORMATS
from ..streams._files import suffix_of
from ..streams._input import MAX_NAME_LENGTH
from ._header import Head, find_head, has_labels, is_numbering, stands_out
from ._rows import (
    Cells,
    Row,
    Value,
    cell_at,
    is_decoration,
    list_columns,
    matching,
    show_row,
    trimmed,
)
from ._weights import is_total
from ._widths import Widths, measure

ColumnKey = str | int  # a label, or a number from 1
# Given a row's cells and its names, returns what is wrong with the row, or None.
RowCheck = Callable[[Cells, list[str]], str | None]

# Starts a name that is empty, or that may be an error value, an escaped formula or a date.
_UNUSUAL = re.compile(r"$|['#0-9]|\w+[-.:]\d")
_IN_UNUSUAL = re.compile(r"['#0-9]")


def is_position(key: ColumnKey) -> bool:
    return isinstance(key, Integral) or str(key).strip().removeprefix("-").isdecimal()


@dataclass(frozen=True)
class TableOptions:
    """What the user has said of a table."""

    format: str | None = None
    delimiter: str | None = None
    header: bool | None = None
    sheet: str | int | None = None
    columns: Sequence[ColumnKey] = ()  # All that will be asked for. Their labels show the header.

    @property
    def labels(self) -> list[str]:
        return [str(key) for key in self.columns if not is_position(key)]


class Block(NamedTuple):
    """Some rows in their order, with the names of the columns that are read."""

    rows: list[Row]
    numbers: Sequence[int]
    names: list[list[str]]  # For each column, a name for each row. "" where the row has none.


Answered = Iterable[tuple[Sequence[Row], Iterable[Sequence[Value]]]]  # rows, and their new cells


class Table:
    """Rows under a header, which are read once. The first rows settle the layout of all.

    A subclass splits one kind of file into rows, and writes it again with more columns. ``keys``
    are the labels of a file that has them elsewhere than in a row.
    """

    format = "tsv"
    delimiter: str | None = None
    is_typed = False  # Whether a cell may be other than a plain string.

    def __init__(
        self, rows: Iterable[Row], faults: Faults, options: TableOptions, keys: Cells | None = None
    ) -> None:
        self.faults, self.name, self._options = faults, faults.name, options
        self._odd_rows: dict[str, LineTally] = defaultdict(LineTally)
        self.columns_read: list[int] = []
        rows = iter(rows)
        top, filled = _take_sample(rows)
        head = find_head(filled, options.labels, options.header) if keys is None else Head(0)
        self.title, body = filled[: head.start], filled[head.start + head.is_header :]
        self.first_row = filled[head.start] if filled and keys is None else Row(0, [])
        self.header = self.first_row if head.is_header else None
        self.rows_above = [row for row in top if row.number < self.first_row.number]
        self.n_rows_above = len(self.rows_above) + head.is_header  # above those that `read` yields
        self._rows = chain(top[self.n_rows_above :], rows)
        self._header_cells = trimmed(self.header.cells) if self.header else []
        self.n_unlabelled = int(head.has_row_names)
        self.labels = keys or [""] * self.n_unlabelled + [c.strip('"') for c in self._header_cells]
        self.sample = [trimmed(row.cells) for row in body]
        self.widths = measure(body, self.header, self.n_unlabelled, self.delimiter in (None, "\t"))

    @property
    def is_empty(self) -> bool:
        return not (self.sample or self.header)

    def require_rows(self) -> None:
        if self.is_empty:
            raise ReadError(f"{self.name} is empty. Expected a table with a column of names.")

    def label(self, column: int) -> str:
        return cell_at(self.labels, column)

    def warn_of_guesses(self, is_doubtful: bool = False) -> None:
        """Warn of a guessed title or header. With ``is_doubtful``, warn if none was found too."""
        faults = self.faults
        if self.title:
            lines, top = faults.listing(row.number for row in self.title), self.title[0].cells
            warn(f"{self.name}: skipped {lines} as a title: {show_row(trimmed(top))}.")
        if self.first_row.cells and self._options.header is None and not self._options.labels:
            place = faults.place(self.first_row.number)
            if self.header:
                advice = faults.advice(" If it is not, pass ", Setting("header", False), ".")
                warn(f"{place}: skipped {show_row(self.labels)} as a header.", advice)
            elif is_doubtful or stands_out(self.sample[0], self.sample[1:]):
                advice = faults.advice(" If it is a header, pass ", Setting("header", True), ".")
                warn(f"{place}: read {show_row(self.sample[0])} as a row of names.", advice)
        if self.delimiter and self.header and self.widths.filled > len(self.header.cells):
            guess = "first for R's row names" if self.n_unlabelled else "last to have none"
            warn(
                f"{self.name} has more columns than labels: took the {guess}.",
                faults.advice(" If that is wrong, give the columns by number."),
            )

    def find(self, key: ColumnKey, option: str | None = None) -> int:
        """Return the index of a column. ``option`` is the name under which it was asked for."""
        width = max(map(len, [self.labels, *self.sample]))
        last_keys = [label.rpartition(".")[2] for label in self.labels]  # of translation.en
        places = matching(self.labels, str(key)) or matching(last_keys, str(key))
        if is_position(key) and 1 <= int(key) <= width:
            if option and places and places[0] != int(key) - 1:
                warn(
                    f"{self.name}: took column {key}, counting from 1. "
                    f"For the one named {str(key)!r}, pass ",
                    Setting(option, places[0] + 1),
                    ".",
                )
            places = [int(key) - 1]
        if len(places) == 1:
            return places[0]
        if len(labels := list(dict.fromkeys(map(self.label, places)))) > 1:
            choices = " or ".join(map(excerpt, labels))
            raise ReadError(f"{self.name}: {key!r} could be {choices}. Give one of those.")
        if places:
            numbers = " or ".join(str(place + 1) for place in places)
            raise ReadError(
                f"{self.name} has {len(places)} columns named {key!r}. Give the number, {numbers}."
            )
        if is_position(key):
            lack = f"columns 1 to {width}, and no column"
        else:
            lack = "no column" if any(self.labels) else "no header, and so no columns named"
        raise ReadError(f"{self.name} has {lack} {key!r}. {self.list_columns()}")

    def make_room(self, column: int) -> None:
        """Count a chosen column as part of the table, even if most sampled rows end before it."""
        self.widths = Widths(*(max(width, column + 1) for width in self.widths))

    def list_columns(self) -> str:
        is_labelled = any(self.labels) or not self.sample
        return list_columns(self.labels if is_labelled else self.sample[0], is_labelled)

    def read(
        self, columns: Mapping[str, int], size: int = 256, check: RowCheck | None = None
    ) -> Iterator[Block]:
        """Yield every row under the header, with its names in some columns, given by their roles.

        A blank row, a repeat of the header, a total and a bad row have no names. ``check`` can
        refuse further rows. For speed it sees only those where a name is missing or unusual.
        """
        self.columns_read = list(columns.values())
        for row in self.rows_above:
            self._note_decoration(row)
        for rows, total in self._blocks(size):
            numbers, cells, _, faults = zip(*rows, strict=True)
            names = [_stripped(cells, column) for column in columns.values()]
            unusual = {*compress(count(), faults), *self._unusual(cells, names)}
            for i in sorted(unusual if total is None else {*unusual, total}):
                found = None if i == total else self._checked_names(rows[i], columns, check)
                for column, name in zip(names, found or [""] * len(names), strict=True):
                    column[i] = name
            yield Block(rows, numbers, names)
        for message, lines in self._odd_rows.items():
            before, _, after = message.rpartition("{}")
            warn(f"{self.name}: {before}{lines.listing(self.faults.unit)}{after}")

    def note(self, number: int, message: str) -> None:
        """Keep a warning for the end, where ``{}`` becomes a list of all the rows that got it."""
        self._odd_rows[message].add(number)

    def _note_decoration(self, row: Row) -> None:
        if is_decoration(row.text):
            self.note(row.number, "skipped {} as the frame of the table.")

    def _blocks(self, size: int) -> Iterator[tuple[list[Row], int | None]]:
        """Yield lists of rows, each with the place of the table's total if it is among them."""
        following = next(self._rows, None)
        while following:
            rows = [following, *islice(self._rows, size - 1)]
            following = next(self._rows, None)
            last = next((i for i in reversed(range(len(rows))) if trimmed(rows[i].cells)), 0)
            may_be_total = is_total(trimmed(rows[last].cells), self.sample)
            # It is the total only if no more than blank rows follow.
            while may_be_total and following and not trimmed(following.cells):
                rows.append(following)
                following = next(self._rows, None)
            if may_be_total and not following:
                self.note(rows[last].number, "skipped {} as the total.")
                yield rows, last
            else:
                yield rows, None

    def _unusual(self, rows: Sequence[Cells], names: list[list[str]]) -> Iterator[int]:
        """Yield the places of the rows that need a closer look. Most blocks have none."""
        filled, padded = self.widths
        if self.is_typed:
            yield from range(len(rows))
        elif max(map(len, rows)) > filled:
            yield from (i for i, row in enumerate(rows) if len(row) > padded or any(row[filled:]))
        cases = (str, str.lower, str.upper, str.title, str.capitalize)
        labels = {case(label) for label in self._header_cells for case in cases}
        for found in names:
            text = "".join(found)
            if labels.intersection(found) or len(text) > MAX_NAME_LENGTH or not text.isprintable():
                for i, name in enumerate(found):
                    if name in labels or len(name) > MAX_NAME_LENGTH or not name.isprintable():
                        yield i
            if not all(found) or (not text.isalpha() and _IN_UNUSUAL.search(text)):
                yield from compress(count(), map(_UNUSUAL.match, found))

    def _checked_names(
        self, row: Row, columns: Mapping[str, int], check: RowCheck | None
    ) -> list[str] | None:
        """Return a row's names, or None for a row that is left out."""
        cells = trimmed(row.cells)
        if not cells and not row.fault:
            self._note_decoration(row)
            return None
        if self._repeats_header(row.number, cells):
            self.note(row.number, "skipped {}, where the header repeats.")
            return None
        names = [clean(cell_at(row.cells, column)) for column in columns.values()]
        faults = map(self._fault_of_name, names, columns)
        fault = row.fault or next(filter(None, faults), None) or (check and check(cells, names))
        if fault := fault or self._fault_of_width(row):
            shown = excerpt(row.text.strip()) if row.text else show_row(cells)
            self.faults.add(row.number, Message(fault, f": {shown}"))
            return None
        if any(map(is_date, names)):
            self.note(
                row.number, "read a date as a name in {}. A spreadsheet may have changed the name."
            )
        return list(map(self._unescaped, names))

    def _repeats_header(self, number: int, cells: Cells) -> bool:
        """Tell whether a row is the header again. It may lack the labels of the last columns."""
        labels = self._header_cells
        if len(labels) < 2:  # A list of words that is headed "word" may also hold "Word".
            return bool(labels) and cells == labels
        found, known = list(map(str.lower, cells)), list(map(str.lower, labels))
        if found == known[: max(len(found), 2)]:
            return True
        # Skipping such a row would not do, since the rows under it are in its order.
        if sorted(found) == sorted(known) and has_labels(labels) and not is_numbering(labels):
            raise ReadError(
                f"{self.faults.place(number)}: the header comes again with its columns in another "
                f"order: {show_row(cells)}. Give all the rows one order, or split the file there."
            )
        return False

    def _fault_of_name(self, name: str, role: str) -> str | None:
        if name and isinstance(name, NotText):
            return f"the {role} is {name.kind}"
        if isinstance(name, SeveralNames) and role != "target":
            return f"the {role} is a list, not one name"
        if len(name) > MAX_NAME_LENGTH:
            return f"longer than the limit of {MAX_NAME_LENGTH:,} characters"
        return None

    def _fault_of_width(self, row: Row) -> str | None:
        return None

    def _unescaped(self, name: str) -> str:
        return name

    def write(self, path: str, labels: list[str], answered: Answered, format: str | None) -> None:
        """Write the table as it was, with new last columns. ``format`` overrides the suffix."""
        raise NotImplementedError

    def _require_format(self, path: str, format: str | None) -> None:
        """Refuse to write one format under the name of another."""
        asked = format or suffix_of(path)[1:]
        if asked != self.format and asked in (*TABLE_FORMATS, "jsonl"):
            raise InputError(
                f"{self.name} cannot become {asked} with all that it holds. "
                f"Write to a file that ends in .{self.format}."
            )

    def new_label(self, wanted: str | None, stem: str) -> str:
        """Return a label for new columns, by default ``stem``, that no old one begins with."""
        taken = [f"{label}_".casefold() for label in self.labels]

        def is_free(label: str) -> bool:
            return not any(old.startswith(f"{label}_".casefold()) for old in taken)

        if wanted is None:
            return next(filter(is_free, chain([stem], (f"{stem}{n}" for n in count(2)))))
        if f"{wanted}_".casefold() in taken:
            raise InputError(f"{self.name} already has a column {wanted!r}. Name another.")
        return wanted


def _stripped(rows: Sequence[Cells], column: int) -> list[str]:
    try:
        return list(map(str.strip, map(itemgetter(column), rows)))
    except IndexError:
        return [cell_at(cells, column).strip() for cells in rows]


def _take_sample(rows: Iterator[Row]) -> tuple[list[Row], list[Row]]:
    """Return the first rows, and those among them that are not blank."""
    top, filled = [], []
    for row in rows:
        top.append(row)
        if trimmed(row.cells):
            filled.append(row)
        if len(filled) == SAMPLE_SIZE:
            break
    return top, filled
