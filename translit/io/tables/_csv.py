"""CSV and TSV: finding the delimiter, splitting lines into rows, and quoting cells."""

import csv
import re
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import chain, count, dropwhile, repeat
from statistics import mode

from translit._tools import Setting
from translit.exceptions import InputError

from .._cells import is_error_value, is_number
from .._errors import ReadError
from ..streams._encoding import MARK
from ..streams._input import MAX_ROW_LENGTH
from ._header import is_plain_label
from ._rows import Row, Value, is_decoration, matching, may_have_decoration, trimmed

DELIMITERS = {None: "\t,;|", "tsv": "\t", "csv": ",;|"}
LINE_ENDS = "\r\n"
EXCEL_HINT = re.compile(r'"?sep=([^"])"?')  # A first line that declares the delimiter.
QUOTED = re.compile(r'"[^"]*"')

_BLOCK = 64  # lines that are split in one call, if they have no awkward quotes
_MAX_LINES_OF_A_ROW = 10_000  # How far an open quote is followed.
_QUOTED_AND_SPACED = re.compile(r'"[^"]*"( ("[^"]*"|[\w.+-]+))*')
_PUNCTUATION = re.compile(r"[,;] |(?<=\d),(?=\d)")
_QUOTED_TSV_CELL = re.compile(r'(?<![^\t\n])"[^"]*(?:""[^"]*)*"(?![^\t\n])')
_OPENING_QUOTE = re.compile(r'"(?<![^\t\n\r]")')
_REASON_TO_QUOTE = re.compile(r'[",;\t\n\r]|^\s|\s$|^$')
_BARE_IN_R = ("NA", "TRUE", "FALSE")
# A spreadsheet evaluates a cell that starts with one of these, unless an apostrophe comes first.
_FORMULA = re.compile(r"'*[-=+@]")

_new_row = partial(tuple.__new__, Row)  # Twice as fast as Row._make, which runs Python code.


def parse_delimiter(delimiter: str) -> str:
    names = {"tab": "\t", "\\t": "\t", "comma": ",", "semicolon": ";", "space": " "}
    character = names.get(delimiter, delimiter)
    if not isinstance(character, str) or len(character) != 1 or character in '"\r\n':
        raise InputError(
            f'delimiter must be one character, such as ";", or "tab"; got {delimiter!r}.'
        )
    return character


def find_delimiter(
    sample: list[str], candidates: str, name: str, labels: Sequence[str] = ()
) -> str | None:
    """Return the candidate under which a header has the labels, or else the commonest one.

    None means that the lines have one column.
    """
    if not sample:
        return None
    if hint := EXCEL_HINT.fullmatch(sample[0]):
        return hint[1]
    widths = {candidate: _header_width(sample, candidate, labels) for candidate in candidates}
    widest = max(candidates, key=widths.__getitem__)
    if widths[widest] > 1:
        return widest
    if "\t" in candidates:
        if 2 * sum("\t" in line.rstrip() for line in sample) >= len(sample):
            return "\t"
        # R's write.table quotes all text, and parts it with spaces.
        if all(map(_QUOTED_AND_SPACED.fullmatch, sample)) and " " in QUOTED.sub("", sample[-1]):
            return " "
    if widths[widest] == 1 and not any("\t" in line for line in sample):
        return None
    return _commonest(sample, candidates, name)


def _header_width(sample: list[str], delimiter: str, labels: Sequence[str]) -> int:
    rows = split_sample(sample, delimiter) if labels else []
    return max((len(r.cells) for r in rows if any(matching(r.cells, x) for x in labels)), default=0)


def _commonest(sample: list[str], candidates: str, name: str) -> str | None:
    bare = [QUOTED.sub("x", line) for line in sample]
    unpunctuated = [_PUNCTUATION.sub("", line) for line in bare]
    votes = {
        candidate: [sum(candidate in line for line in lines) for lines in (bare, unpunctuated)]
        for candidate in candidates
    }
    most = max(votes.values())
    is_one_label = is_plain_label(sample[0]) and set(candidates).isdisjoint(bare[0])
    is_list = is_one_label and not most[1]  # such as "Berg, Anna" under "name"
    if is_list or 4 * most[0] < len(sample):
        return None
    best, *rivals = (candidate for candidate in candidates if votes[candidate] == most)
    if rivals and best != "\t":
        raise ReadError(
            f"{name}: the delimiter could be {best!r} or {rivals[0]!r}. Name it, as in ",
            Setting("delimiter", "comma"),
            ".",
        )
    return best


def split_sample(sample: list[str], delimiter: str) -> list[Row]:
    """Return the rows of a file's first lines, to judge what the file is."""
    rows = Splitter.for_sample(sample, delimiter).rows([[line + "\n" for line in sample]])
    return [row for row in rows if trimmed(row.cells)]


@dataclass(frozen=True)
class Splitter:
    """Splits lines into rows that keep their text.

    CSV follows RFC 4180. Most TSV is written with no quoting at all, so there quotes belong to the
    name, unless all text is quoted or the cell is one that a spreadsheet would have had to quote.
    """

    delimiter: str
    has_plain_quotes: bool = False
    n_tabs: int = 0  # in a usual line

    @classmethod
    def for_sample(cls, sample: list[str], delimiter: str) -> "Splitter":
        if delimiter != "\t" or _quotes_all_text(sample):
            return cls(delimiter)
        certain = [line for line in sample if "\t" in line and '"' not in line] or sample or [""]
        return cls(delimiter, True, mode(line.count("\t") for line in certain))

    def rows(self, chunks: Iterable[list[str]]) -> Iterator[Row]:
        """Yield the rows of lines that have their ends. The rows' texts add up to those lines."""
        blocks = (lines[i : i + _BLOCK] for lines in chunks for i in range(0, len(lines), _BLOCK))
        return chain.from_iterable(self._split(blocks))

    def _split(self, blocks: Iterator[list[str]]) -> Iterator[Iterable[Row]]:
        number = 1
        for lines in blocks:
            if (cells := self._split_at_once(lines)) is not None:
                yield map(_new_row, zip(count(number), cells, lines, repeat("")))
                number += len(lines)
                continue
            pending = deque(lines)
            while pending:
                row, n_lines = self._next_row(number, pending, blocks)
                yield [row]
                number += n_lines

    def _split_at_once(self, lines: list[str]) -> Iterable[list[str]] | None:
        """Return the cells of lines that are each a row, unless they need a closer look."""
        text = "".join(lines)
        if MARK in text or (may_have_decoration(text) and any(map(is_decoration, lines))):
            return None
        has_quoted_cells = '"' in text and (
            not self.has_plain_quotes or _OPENING_QUOTE.search(text)
        )
        if not has_quoted_cells:
            bare = map(str.rstrip, lines, repeat(LINE_ENDS))
            return map(str.split, bare, repeat(None if self.delimiter == " " else self.delimiter))
        if self.has_plain_quotes:
            return None
        try:
            rows = list(self._reader(lines))
        except csv.Error:
            return None
        return rows if len(rows) == len(lines) else None

    def _next_row(
        self, number: int, pending: deque[str], blocks: Iterator[list[str]]
    ) -> tuple[Row, int]:
        """Take one row from the pending lines, and return it with the number of its lines."""
        taken = [pending.popleft()]
        # Files joined with cat keep their byte-order marks at the starts of lines.
        line = taken[0].lstrip(MARK)
        if is_decoration(line):
            return Row(number, [], taken[0]), 1
        plain = line.rstrip(LINE_ENDS).split(None if self.delimiter == " " else self.delimiter)
        if '"' not in line or (self.has_plain_quotes and not _OPENING_QUOTE.search(line)):
            return Row(number, plain, taken[0]), 1

        def continued() -> Iterator[str]:
            yield line
            while len(taken) < _MAX_LINES_OF_A_ROW:
                if not pending:
                    pending.extend(next(blocks, ()))
                if not pending:
                    return
                taken.append(pending.popleft())
                yield taken[-1]

        cells = self._first_row(continued(), strict=True)
        if cells is not None and not self._are_plain_quotes(cells, taken):
            if self.has_plain_quotes and len(cells) == len(plain) and len(taken) == 1:
                cells = list(map(_unquoted_if_needed, plain))
            return Row(number, cells, "".join(taken)), len(taken)
        # Going on from the next line keeps the rows that an open quote would swallow.
        pending.extendleft(reversed(taken[1:]))
        if self.delimiter == "\t":
            return Row(number, list(map(_unquoted_if_needed, plain)), taken[0]), 1
        # A spreadsheet reads "Weird Al" Yankovic as one cell, and so does a lenient reader.
        cells = self._first_row([line.rstrip(LINE_ENDS) + "\n"], strict=False)
        if cells is None or cells[-1].endswith("\n"):
            return Row(number, plain, taken[0], "a quote is left open"), 1
        return Row(number, cells, taken[0]), 1

    def _are_plain_quotes(self, cells: list[str], lines: list[str]) -> bool:
        """Tell whether the quotes of two names have met, and swallowed the tabs between them."""
        if not self.has_plain_quotes:
            return False
        if len(cells) != self.n_tabs + 1 and any("\t" in c and "\n" in c for c in cells):
            return True
        return all(line.count("\t") == self.n_tabs for line in lines if line.strip())

    def _reader(self, lines: Iterable[str], strict: bool = True) -> Iterator[list[str]]:
        return csv.reader(lines, delimiter=self.delimiter, strict=strict, skipinitialspace=True)

    def _first_row(self, lines: Iterable[str], strict: bool) -> list[str] | None:
        """Return the cells of the first row, or None if its quotes are wrong."""
        usual_limit = csv.field_size_limit(MAX_ROW_LENGTH)
        try:
            return next(self._reader(lines, strict))
        except csv.Error:
            return None
        finally:
            csv.field_size_limit(usual_limit)


def _quotes_all_text(sample: list[str]) -> bool:
    """Tell whether only numbers are bare in TSV, as when R or a spreadsheet quotes all text."""
    quoted = list(dropwhile(lambda line: '"' not in line, sample))
    above = sample[: len(sample) - len(quoted)]
    # A title may be left bare above the quoted rows, and so may a header if they are enough.
    is_title = "\t" in "".join(quoted) and not any("\t" in line.strip() for line in above)
    lines = quoted if is_title or len(quoted) > len(above) + 1 else sample
    bare, n_quoted = _QUOTED_TSV_CELL.subn("", "\n".join(lines))
    return n_quoted > 0 and all(is_number(cell) or cell in _BARE_IN_R for cell in bare.split())


def _unquoted_if_needed(cell: str) -> str:
    """Return a TSV cell without its quotes, if it holds something that needed them."""
    is_quoted = _QUOTED_TSV_CELL.fullmatch(cell) and _REASON_TO_QUOTE.search(cell[1:-1])
    return cell[1:-1].replace('""', '"') if is_quoted else cell


def _quoted(cell: str, delimiter: str, always: bool = False) -> str:
    # Among commas, whatever could be taken for another delimiter is quoted too.
    marks = '"\n\r' + (",;|" if delimiter == "," else delimiter)
    if always or any(map(cell.__contains__, marks)):
        return '"' + cell.replace('"', '""') + '"'
    return cell


def format_cell(value: Value, delimiter: str, escape: bool = True, quote: bool = False) -> str:
    """Return a new cell as it is written. With ``escape``, text never becomes a formula."""
    if not isinstance(value, str):
        return "" if value is None else str(value)
    if value.isalpha() and not quote:  # Most names are, and this is several times quicker.
        return value
    if escape and _needs_apostrophe(value.strip()):
        value = "'" + value.lstrip()
    return _quoted(value, delimiter, quote)


def unescape_formula(name: str) -> str:
    return name[1:] if name.startswith("'") and _needs_apostrophe(name) else name


def _needs_apostrophe(text: str) -> bool:
    """Tell whether a spreadsheet would take text for a formula or an error value."""
    return bool(_FORMULA.match(text)) or is_error_value(text.lstrip("'"))
