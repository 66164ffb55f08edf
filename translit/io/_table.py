"""Rows of cells to pairs: titles, headers and the choice of columns, for text and workbooks."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from numbers import Integral

from . import _header
from ._errors import ReadError, Report, excerpt, option, warn

Row = tuple[int, list[str]]  # its number in the file, and its cells
Pairs = tuple[list[str], list[str]]
Columns = str | Sequence[str | int]

# Stands for a cell that a spreadsheet turned into something else. Text files never hold it.
NOT_TEXT = "\0"

_SAMPLE_ROWS = 200
_MAX_TITLE_ROWS = 10
_LINE_BREAK = re.compile("[\n\r]")


def table_pairs(
    rows: Iterable[Row],
    report: Report,
    header: bool | None,
    columns: Columns | None,
    delimiter: str | None = None,
) -> Pairs:
    """Return the two chosen columns of a table whose layout is judged from its first rows."""
    rows = iter(rows)
    filled = ((n, cells) for n, raw in rows if (cells := _trimmed(raw)))
    sample = list(islice(filled, _SAMPLE_ROWS))
    if not sample:
        return [], []
    wanted = _parse_columns(columns)
    labels, sample = _split_head(sample, report, header, wanted)
    body = [cells for _, cells in sample]
    widths = Counter(map(len, body))
    usual = max(widths, key=lambda width: (widths[width], -width), default=0)
    if wanted:
        source, target = (_find(column, labels, body, report) for column in wanted)
    else:
        source, target = _default_columns(labels, body, report)
    if source == target:
        raise ReadError(f"{report.name}: the source and the target are both column {source + 1}.")
    width = max(usual, len(labels), source + 1, target + 1)
    return _Body(report, source, target, width, labels, delimiter).read(chain(sample, rows))


def _trimmed(cells: list[str]) -> list[str]:
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _parse_columns(columns: Columns | None) -> list[str | int]:
    if columns is None:
        return []
    parts = columns.split(",") if isinstance(columns, str) else columns
    if not isinstance(parts, Sequence) or len(parts) != 2:
        raise ValueError(f"columns must be two names or numbers, source first; got {columns!r}.")
    texts = [str(part).strip() for part in parts]
    return [
        int(text) if isinstance(part, Integral) or text.isdecimal() else text
        for part, text in zip(parts, texts, strict=True)
    ]


def _split_head(
    sample: list[Row], report: Report, header: bool | None, wanted: list[str | int]
) -> tuple[list[str], list[Row]]:
    """Return the column names, if any, and the rows under them."""
    names = {column.casefold() for column in wanted if isinstance(column, str)}
    start = _table_start(sample, names, header)
    (number, first), below = sample[start], [cells for _, cells in sample[start + 1 :]]
    has_header = header if header is not None else bool(names) or _header.is_header(first, below)
    # A lone word straight above the pairs is more likely a pair that lost its target.
    if start and not has_header and number == sample[start - 1][0] + 1:
        above = "".join(sample[start - 1][1])
        if len(above.split()) < 3 and not above.startswith("#"):
            return [], sample
    if start:
        lines = report.listing([n for n, _ in sample[:start]])
        warn(f"{report.name}: skipped {lines} as a title: {_show(sample[0][1])}.")
    if header is None and not names:
        place = report.place(number)
        if has_header:
            keep = option("header", False)
            warn(f"{place}: skipped {_show(first)} as a header. If it is a pair, pass {keep}.")
        elif _header.stands_out(first, below):
            skip = option("header", True)
            warn(f"{place}: read {_show(first)} as a pair. If it is a header, pass {skip}.")
    return (first, sample[start + 1 :]) if has_header else ([], sample[start:])


def _table_start(sample: list[Row], names: set[str], header: bool | None) -> int:
    """Return the index of the first row under any title."""
    top = sample[: _MAX_TITLE_ROWS + 1]
    counts = [sum(map(bool, cells)) for _, cells in top]
    for i, (number, cells) in enumerate(top):
        if names and names <= {cell.casefold() for cell in cells}:
            return i
        # A title may hold the delimiter; then it takes a gap and a plain header to tell.
        set_apart = i == 0 or number > top[i - 1][0] + 1 or max(counts[:i]) < counts[i]
        if header is not False and not names and set_apart and _header.has_labels(cells):
            return i
    return next((i for i, count in enumerate(counts) if count > 1), 0)


def _show(cells: list[str]) -> str:
    return excerpt(" | ".join(cell for cell in cells if cell))


def _find(column: str | int, labels: list[str], body: list[list[str]], report: Report) -> int:
    if isinstance(column, int):
        width = max(map(len, [labels, *body]))
        if not 1 <= column <= width:
            raise ReadError(f"{report.name} has columns 1 to {width}, and no column {column}.")
        return column - 1
    matches = [i for i, label in enumerate(labels) if label == column] or [
        i for i, label in enumerate(labels) if label.casefold() == column.casefold()
    ]
    if len(matches) != 1:
        raise ReadError(
            f"{report.name} has {len(matches) or 'no'} columns named {column!r}; its header is "
            f"{_show(labels)}. Choose by number, as in {option('columns', '1,2')}."
        )
    return matches[0]


def _default_columns(labels: list[str], body: list[list[str]], report: Report) -> Sequence[int]:
    """Return the columns called source and target, or else the first two that hold text."""
    named = [
        [i for i, label in enumerate(labels) if known.intersection(_header.words(label))]
        for known in (_header.SOURCE_LABELS, _header.TARGET_LABELS)
    ]
    if len(named[0]) == len(named[1]) == 1 and named[0] != named[1]:
        return named[0] + named[1]
    width = max(map(len, [labels, *body]))
    texts = [i for i in range(width) if _holds_text(body, i)]
    source, target = texts[:2] if len(texts) > 1 else (0, 1)
    sources, targets = (_header.filled_cells(body, column) for column in (source, target))
    if texts != [0, 1] and sources and targets:
        warn(
            f"{report.name}: took column {source + 1} ({excerpt(sources[0])}) as the source and "
            f"column {target + 1} ({excerpt(targets[0])}) as the target. "
            f"Confirm or change that with {option('columns', f'{source + 1},{target + 1}')}."
        )
    return source, target


def _holds_text(body: list[list[str]], column: int) -> bool:
    cells = _header.filled_cells(body, column)
    is_named = column < 2 or 2 * len(cells) > len(body)  # a sparse later column is for notes
    return is_named and any(cell != NOT_TEXT and not _header.is_number(cell) for cell in cells)


class _Body:
    """The rows under the header."""

    def __init__(
        self,
        report: Report,
        source: int,
        target: int,
        width: int,
        labels: list[str],
        delimiter: str | None,
    ) -> None:
        self.report, self.labels, self.delimiter = report, labels, delimiter
        self.source, self.target, self.width = source, target, width
        self.wide_rows: list[int] = []
        self.repeated_headers: list[int] = []

    def read(self, rows: Iterator[Row]) -> Pairs:
        X, y = [], []
        i, j, width, labels = self.source, self.target, self.width, self.labels
        last = max(i, j)
        label = labels[i] if i < len(labels) else None
        for number, cells in rows:
            source = target = ""
            if last < len(cells):
                source, target = cells[i].strip(), cells[j].strip()
            is_plain = source and target and source != label and (source + target).isprintable()
            if (is_plain and len(cells) <= width) or self._admit(number, _trimmed(cells)):
                X.append(source)
                y.append(target)
        self._warn()
        return X, y

    def _admit(self, number: int, cells: list[str]) -> bool:
        """Look closely at an unusual row."""
        if not cells:
            return False
        if cells == self.labels:
            self.repeated_headers.append(number)
            return False
        if fault := self._fault(cells):
            self.report.invalid(number, f"{fault}: {_show(cells)}")
            return False
        if len(cells) > self.width:
            self.wide_rows.append(number)
        return True

    def _fault(self, cells: list[str]) -> str | None:
        if len(cells) == 1 and self.delimiter:
            return f"found 1 column, expected a source and a target separated by {self.delimiter!r}"
        for side, column in (("source", self.source), ("target", self.target)):
            if column >= len(cells) or not cells[column]:
                return f"found no {side} in column {column + 1}"
            if cells[column] == NOT_TEXT:
                return f"the {side} is a date or a failed formula, not text"
            if breaks := _LINE_BREAK.findall(cells[column]):
                return f"the {side} runs over {len(breaks) + 1} lines (is a quote left open?)"
        # Names hold commas and spaces, so there a surplus cell means that one was cut in two.
        if len(cells) > self.width and self.delimiter not in (None, "\t"):
            return (
                f"found {len(cells)} columns, expected {self.width} "
                f"(a name that holds {self.delimiter!r} needs quotes)"
            )
        return None

    def _warn(self) -> None:
        name, listing = self.report.name, self.report.listing
        if self.repeated_headers:
            warn(f"{name}: skipped {listing(self.repeated_headers)}, where the header repeats.")
        if self.wide_rows:
            warn(
                f"{name}: ignored the cells past column {self.width} in {listing(self.wide_rows)}."
            )
