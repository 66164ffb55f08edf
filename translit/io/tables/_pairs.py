"""The pairs in a table."""

import re
from dataclasses import replace
from functools import partial
from itertools import compress

from translit._tools import Message, Setting

from .._cells import NotText
from .._errors import excerpt, warn
from .._pair_file import ChosenColumn, PairFile
from ._header import is_count_label
from ._pair_columns import ColumnChooser
from ._rows import Cells, cell_at
from ._table import ColumnKey, Table
from ._weights import is_missing, parse_weights

_LINE_BREAK = re.compile("[\n\r]")


def table_pairs(
    table: Table,
    columns: list[ColumnKey],
    weights: ColumnKey | bool | None,
    origins: ColumnKey | None,
    split_targets: str | None,
) -> PairFile:
    """Return the pairs, from the given columns or else those that the first rows suggest."""
    if table.is_empty:
        return PairFile(table.name, table.format, [], [], [])
    table.warn_of_guesses()
    origin = None if origins is None else table.find(origins)
    chooser = ColumnChooser(table, origin)
    chosen = chooser.choose(columns, weights)
    source, target, *others = (column.number - 1 for column in chosen)
    table.make_room(max(source, target, *others))
    sides = {"source": source, "target": target}
    check = partial(_fault, table, sides, "\n" in (split_targets or ""))
    pairs = PairFile(table.name, table.format, [], [], [], columns=tuple(chosen))
    cells: dict[str, list[str]] = {column.role: [] for column in chosen[2:]}
    for rows, numbers, (left, right) in table.read(sides, check=check):
        pairs.sources.extend(filter(None, left))
        pairs.targets.extend(filter(None, right))
        pairs.lines.extend(compress(numbers, left))
        for column, found in zip(others, cells.values(), strict=True):
            found += [cell_at(row.cells, column).strip() for row in compress(rows, left)]
    if origin is not None:
        pairs = replace(pairs, origins=[cell or None for cell in cells["origin"]])
    if "weight" not in cells:
        is_unread = weights is False and chooser.has_weights(source, target)
        return replace(pairs, has_unread_weights=is_unread)
    values = _weights(table, chosen[2], cells["weight"], pairs.lines, weights is not None)
    kept = [row for row, value in enumerate(values) if value is not None]
    return pairs._take(kept, weights=[values[row] for row in kept])


def _fault(
    table: Table, sides: dict[str, int], splits_lines: bool, cells: Cells, names: list[str]
) -> str | None:
    """Return why a row is no pair. It needs both of its sides, each on one line."""
    if len(cells) == 1 and table.delimiter:
        return f"found 1 column, expected a source and a target separated by {table.delimiter!r}"
    for (side, column), name in zip(sides.items(), names, strict=True):
        if isinstance(name, NotText):
            return f"the {side} is {name.kind}"
        if not name:
            return f"found no {side} in column {column + 1}"
        breaks = _LINE_BREAK.findall(name)
        if breaks and not (side == "target" and splits_lines):
            fault = f"the {side} runs over {len(breaks) + 1} lines"
            if table.delimiter:
                return f"{fault} (is a quote left open?)"
            if side == "source":
                return fault
            return Message(
                f"{fault} (if each is a target, pass ", Setting("split_targets", r"\n"), ")"
            )
    return None


def _weights(
    table: Table, column: ChosenColumn, cells: list[str], lines: list[int], is_asked_for: bool
) -> list[float | None]:
    """Return each row's weight, or None for a row that is skipped."""
    values = parse_weights(cells, table.name, is_count_label(column.label))
    unweighted = []
    for row in [row for row, value in enumerate(values) if value is None]:
        # A column that nobody asked for must not stop a file from being read.
        if is_asked_for and not is_missing(cells[row]):
            fault = f"the weight is {excerpt(cells[row])}, not a number of at least 0"
            table.faults.add(lines[row], fault)
        else:
            values[row] = 1.0
            unweighted.append(lines[row])
    if unweighted:
        listing = table.faults.listing(unweighted)
        warn(f"{table.name}: found no weight in {listing}, and took it to be 1.")
    return values
