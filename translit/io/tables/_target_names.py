"""A list of names in the target language, with or without their frequencies."""

import re
from collections import defaultdict

from .._cells import are_numbers, are_words, share
from .._errors import Faults, ReadError, excerpt, warn
from ..streams._files import File
from ..streams._input import InputFile, read_lines
from . import _csv, _header
from ._open import holds_records, table_of
from ._rows import Cells, Row, cell_at, full_columns, is_decoration, show_row, trimmed
from ._table import Table, TableOptions
from ._weights import is_named_weights, may_be_counts, parse_weights

_NAME = r'"?(?P<name>[^\d\t,;|][^\t,;|]*?(?:, [^\t,;|]+?)*?)(?<! )"?'
_NUMBER = r"(?P<number>-?\d(?:[\d.,]|\s(?=\d{3}))*(?<=\d)(?:[eE][-+]?\d+)?)"
# The number may also come first, as ``sort | uniq -c`` writes it.
_SPACED_LAYOUTS = (re.compile(f"{_NAME} +{_NUMBER}"), re.compile(f"{_NUMBER} +{_NAME}"))
# In a name a comma is followed by a space and a word, as in "Lind, Eva".
_COMMA_BETWEEN_CELLS = re.compile(r'(?<=\d),|,(?! [^\d"])')
_CONTROL = re.compile("[\0-\x1f]")


def read_target_names(path: File, *, encoding: str | None = None) -> list[str] | dict[str, float]:
    """Read what an estimator takes as ``target_names``: a name in each row, and perhaps a number.

    Parameters
    ----------
    path : path, "-" or open file
        A list with one name a line, or a table with one column of names: CSV, TSV, xlsx or JSON
        records. A space may also part a name from its frequency.
    encoding : str, optional
        As for `read_pairs`.

    Returns
    -------
    list of str, or dict of str to float
        The names, or if the file has frequencies, each name's total. A name whose frequency is 0
        is left out.

    Raises
    ------
    ReadError
        If the file has no names, several columns of them, or a row unlike the rest.

    Examples
    --------
    >>> from io import StringIO
    >>> read_target_names(StringIO("Анна\\t120\\nБорис\\t7\\n"))
    {'Анна': 120.0, 'Борис': 7.0}
    """
    table = _open(InputFile(path, encoding, whole=True))
    if not table.sample:
        raise ReadError(f"{table.name} has no names. Expected one on each line.")
    table.warn_of_guesses()
    column = _name_column(table)
    weight = _weight_column(table, column)
    width = max(1 + max(full_columns(table.sample)), len(table.labels))
    expected = "expected one name" + ("" if weight is None else " and a frequency")

    def check(cells: Cells, names: list[str]) -> str | None:
        return expected if not names[0] or _CONTROL.search(names[0]) else None

    entries = []
    for rows, _, (names,) in table.read({"name": column}, check=check):
        for row, name in zip(rows, names, strict=True):
            if name and trimmed(row.cells[width:]):
                table.faults.add(row.number, f"{expected}: {show_row(row.cells)}")
            elif name:
                entries.append((name, row))
    return [name for name, _ in entries] if weight is None else _frequencies(table, entries, weight)


def _open(file: InputFile) -> Table:
    """Open a table, a plain list, or a list in which spaces part the names from their numbers."""
    faults, options = Faults(file.name, has_options=False), TableOptions()
    if file.is_zip or holds_records(file, options):
        return table_of(file, faults, options)
    sample = [line.strip() for line in file.sample()]
    for layout in _SPACED_LAYOUTS:
        if share(layout.fullmatch, sample) > 0.5:
            return Table((_spaced_row(layout, *line) for line in read_lines(file)), faults, options)
    delimiter = _csv.find_delimiter(sample, _csv.DELIMITERS[None], file.name)
    if delimiter == "," and not _header.has_labels(sample[0].split(",")):
        bare = [_csv.QUOTED.sub("", line) for line in sample]
        delimiter = "," if share(_COMMA_BETWEEN_CELLS.search, bare) >= 0.5 else None
    return table_of(file, faults, TableOptions(delimiter=delimiter or "\t"))


def _spaced_row(layout: re.Pattern[str], number: int, line: str) -> Row:
    if is_decoration(line):
        return Row(number, [], line)
    match = layout.fullmatch(line.strip())
    return Row(number, [match["name"], match["number"]] if match else [line])


def _name_column(table: Table) -> int:
    columns = [i for i, cells in full_columns(table.sample).items() if are_words(cells)]
    columns = [i for i in columns if not _header.is_aside_label(table.label(i))] or columns
    if len(columns) != 1:
        raise ReadError(
            f"{table.name} has {len(columns) or 'no'} columns of names, and needs just one. "
            + table.list_columns()
        )
    return columns[0]


def _weight_column(table: Table, column: int) -> int | None:
    """Choose as for pairs, but take counts under any label or before the name too.

    Beside pairs such numbers may be anything. In a list of names they are seldom anything else.
    """
    numeric = {i: cells for i, cells in full_columns(table.sample).items() if are_numbers(cells)}
    named = [
        i
        for i, label in enumerate(table.labels)
        if i != column and is_named_weights(label, numeric.get(i, ()))
    ]
    others = [i for i in numeric if not _header.is_aside_label(table.label(i))]
    found = named or [i for i in others if may_be_counts(numeric[i], [])]
    if len(found) == 1:
        if not named and (label := table.label(found[0])):
            warn(f"{table.name}: took the column {excerpt(label)} for frequencies.")
        return found[0]
    if ignored := found or others:
        warn(
            f"{table.name}: ignored the numbers in column "
            f"{' and '.join(str(i + 1) for i in ignored)}. To use a column as frequencies, "
            "make it the only one that a header calls count."
        )
    return None


def _frequencies(table: Table, entries: list[tuple[str, Row]], weight: int) -> dict[str, float]:
    numbers = [cell_at(row.cells, weight).strip() for _, row in entries]
    values = parse_weights(numbers, table.name, _header.is_count_label(table.label(weight)))
    totals: dict[str, float] = defaultdict(float)
    for (name, row), value in zip(entries, values, strict=True):
        if value is None:
            fault = f"expected a name and a frequency of 0 or more: {show_row(row.cells)}"
            table.faults.add(row.number, fault)
        else:
            totals[name] += value
    return {name: total for name, total in totals.items() if total}
