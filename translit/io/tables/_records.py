"""A table of JSON records, one a line or all in one array. Their keys are its columns."""

import json
import re
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain, count, islice
from statistics import mean
from typing import Any, NamedTuple

from translit._tools import Setting
from translit.exceptions import InputError

from .._cells import SAMPLE_SIZE, NotText, SeveralNames, correspond
from .._errors import Faults, ReadError, excerpt
from ..streams._encoding import MARK
from ..streams._input import MAX_ROW_LENGTH, InputFile
from ..streams._output import write_like
from ._header import has_labels
from ._rows import FENCE, Row, Value, cell_at, folded, matching, rounded
from ._table import Answered, RowCheck, Table, TableOptions

SUFFIXES = (".jsonl", ".ndjson", ".json")

_START = re.compile(r'\s*(```\w*\s*)?(\[\s*)?(\{\s*"[^"\t\n]*"\s*:|\[\s*"[^"\t\n]*"\s*,)')
_OPENING = re.compile(r"\s*\[(?=\s*([{\[]|\]\s*$))|(?=\s*\{[ \t]*[\r\n])")  # of what is not lines
_GAP = re.compile(r"\s*,?\s*")
_SURROGATE = re.compile("[\ud800-\udfff]")
_NUMBERED_KEY = re.compile(r"\.\d+$")
_ABSENT = NotText("", "missing")
_MAX_DEPTH = 4
_MAX_KEYS = 1000
_LONGEST_MEAN_TOKEN = 2.5
_FEWEST_MEAN_TOKENS = 3


class _Parsed(NamedTuple):
    number: int
    values: dict[str | int, Any] | None  # By key, or by place in an array. None for a bad record.
    text: str


def looks_like_records(sample: list[str]) -> bool:
    return bool(_START.match("\n".join(sample[:3])))


def parse_record(line: str) -> dict[str, Any]:
    if not isinstance(record := _parse(line), dict):
        raise InputError("expected one JSON object")
    return record


class RecordTable(Table):
    """The first records give the keys. New keys are added to each record's own text."""

    format = "jsonl"
    is_typed = True

    def __init__(self, file: InputFile, faults: Faults, options: TableOptions) -> None:
        self._file, self._opening, self._closing = file, "", ""
        if opening := _OPENING.match(file.top):
            self._opening, faults.unit = opening[0], "record"
        records = self._in_array(faults) if opening else self._on_lines()
        top = list(islice(records, 10 * SAMPLE_SIZE))
        sample = [record.values for record in top if record.values]
        self._keys = _keys_of(sample)
        has_many_keys = len(self._keys) > _MAX_KEYS
        if has_many_keys and options.labels:
            self._keys = [key for key in self._keys if _is_wanted(str(key), options.labels)]
        elif has_many_keys or (len(sample) == 1 and not options.columns and _is_mapping(sample[0])):
            raise ReadError(
                f"{file.name} has keys such as {excerpt(str(self._keys[0]))}, which seem to be "
                'names. Write a record for each pair, as in {"source": "anna", "target": "анна"}.'
            )
        if len(sample) == 1 and not opening and _is_whole_table(self._keys, file, options):
            raise ReadError(
                f"{file.name} has all its names in one JSON record. Write a record for each row, "
                'as pandas does with orient="records", or a plain list with one name a line.'
            )
        if not sample and any(record.values is None for record in top):
            raise ReadError(f"{file.name} is not JSON Lines. Write one object on each line.")
        self._token_keys = {key for key in self._keys if _are_tokens([r.get(key) for r in sample])}
        self._by_folded = {folded(key): key for key in self._keys if isinstance(key, str)}
        labels = [key if isinstance(key, str) else "" for key in self._keys]
        super().__init__(map(self._row, chain(top, records)), faults, options, labels)

    def _on_lines(self) -> Iterator[_Parsed]:
        for number, line in enumerate(chain.from_iterable(self._file.exact_lines()), 1):
            values = {} if _is_blank(line) else _flattened(_parse(line.lstrip(MARK)))
            yield _Parsed(number, values, line)

    def _in_array(self, faults: Faults) -> Iterator[_Parsed]:
        """Yield records that are not one a line. The text of each has the comma before it."""
        decode, numbers = json.JSONDecoder().raw_decode, count(1)
        text, start = "", len(self._opening)
        for more in self._file.texts:
            text, start = (text + more)[start:], max(0, start - len(text + more))
            while gap := _GAP.match(text, start):
                try:
                    record, end = decode(text, gap.end())
                except (ValueError, RecursionError):
                    break  # The rest of the record may be still to come.
                yield _Parsed(next(numbers), _flattened(record), text[start:end])
                start = end
            if len(text) - start > MAX_ROW_LENGTH:
                break
        self._closing = text[start:]
        if self._closing.strip() != ("]" if self._opening else ""):
            raise ReadError(
                f"{faults.place(next(numbers))}: this is not valid JSON, or the file is cut short: "
                f"{excerpt(self._closing.strip())}. Mend it, or write one record on each line."
            )

    def _row(self, record: _Parsed) -> Row:
        number, values, text = record
        if values is None:
            return Row(number, [], text, "expected one JSON object")
        for spelling in values.keys() - self._keys:
            key = self._by_folded.get(folded(str(spelling)))
            if key is not None and key not in values:
                values[key] = values[spelling]
                self.note(
                    number, f"the key {key!r} is lacking in {{}}, so read {spelling!r} for it."
                )
        cells = [_cell(values.get(key, _ABSENT), key in self._token_keys) for key in self._keys]
        return Row(number, [] if _is_blank(text) else cells, text)

    def _checked_names(
        self, row: Row, columns: Mapping[str, int], check: RowCheck | None
    ) -> list[str] | None:
        for column in columns.values():
            if check is None and cell_at(row.cells, column) is _ABSENT:
                key = self.label(column) or column + 1
                self.note(row.number, f"the key {key!r} is lacking in {{}}, so found no name.")
        return super()._checked_names(row, columns, check)

    def write(self, path: str, labels: list[str], answered: Answered, format: str | None) -> None:
        self._require_format(path, format)
        escape = self._file.top.isascii() and "\\u" in self._file.top

        def texts() -> Iterator[str]:
            yield self._opening
            for rows, cells in answered:
                pairs = zip(rows, cells, strict=True)
                yield "".join(self._longer(row, labels, new, escape) for row, new in pairs)
            yield self._closing

        write_like(self._file, path, texts(), for_excel=False)

    def _longer(self, row: Row, labels: list[str], new: Iterable[Value], escape: bool) -> str:
        if not row.cells:
            return row.text
        record = _parse(row.text.lstrip(MARK + ", \t\r\n"))
        values = [None if cell == "" else rounded(cell) for cell in new]
        if isinstance(record, dict) and (taken := record.keys() & labels):
            raise ReadError(
                f"{self.faults.place(row.number)} already has the key {min(taken)!r}. "
                "Name another, as in ",
                Setting("output_column", "answer"),
                ".",
            )
        added: Any = [None] * (len(self._keys) - len(record)) + values
        if isinstance(record, dict):
            added = dict(zip(labels, values, strict=True))
        comma, colon = (", ", ": ") if re.search('"[:,] ', row.text) else (",", ":")
        members = json.dumps(added, ensure_ascii=escape, separators=(comma, colon))[1:-1]
        end = len(row.text.rstrip()[:-1].rstrip())
        return row.text[:end] + (comma if record else "") + members + row.text[end:]


def _is_blank(text: str) -> bool:
    """Tell whether a line is empty, or a code fence."""
    bare = text.lstrip(MARK).strip()
    return not bare or bool(FENCE.fullmatch(bare))


def _parse(text: str) -> Any:
    try:
        return json.loads(text)
    except (ValueError, RecursionError):
        return None


def _flattened(record: Any, prefix: str = "", depth: int = 0) -> dict[str | int, Any] | None:
    """Return a record's values, with ``translation.en`` for a key ``en`` inside ``translation``."""
    if not isinstance(record, dict):
        return dict(enumerate(record)) if isinstance(record, list) else None
    values: dict[str | int, Any] = {}
    for key, value in record.items():
        if isinstance(value, dict) and depth < _MAX_DEPTH:
            values |= _flattened(value, f"{prefix}{key}.", depth + 1) or {}
        else:
            values[prefix + key] = value
    return values


def _keys_of(records: list[dict[str | int, Any]]) -> list[str | int]:
    """Return the keys in order of appearance. ``Name`` is ``name``, unless a record has both."""
    keys: dict[str | int, None] = {}
    first_spellings: dict[str, str | int] = {}
    for record in records:
        for key in (key for key in record if key not in keys):
            if first_spellings.setdefault(folded(str(key)), key) in record:
                keys[key] = None
    return list(keys)


def _is_wanted(key: str, labels: list[str]) -> bool:
    return any(matching([key, key.rpartition(".")[2]], label) for label in labels)


def _is_whole_table(keys: list[str | int], file: InputFile, options: TableOptions) -> bool:
    """Tell ``["Anna", "Ivan"]`` and ``{"name": {"0": "Anna", "1": "Ivan"}}`` from one row."""
    if isinstance(keys[0], str):
        return len(keys) > 2 and all(_NUMBERED_KEY.search(str(key)) for key in keys)
    # Where several columns are wanted, or the suffix says JSON Lines, a lone array is a row.
    return len(keys) > 1 and len(options.columns) == 1 and file.suffix not in (".jsonl", ".ndjson")


def _is_mapping(record: dict[Any, Any]) -> bool:
    """Tell ``{"anna": "анна", "vera": "вера"}`` from a record."""
    keys = list(map(str, record))
    return not has_labels(keys) and correspond(keys, list(map(str, record.values())))


def _are_tokens(values: list[Any]) -> bool:
    """Tell whether one key's lists hold the symbols of a name, and not several names."""
    lists = [value for value in values if value and _is_texts(value)]
    return (
        bool(lists)
        and mean(map(len, lists)) >= _FEWEST_MEAN_TOKENS
        and mean(len(item) for items in lists for item in items) <= _LONGEST_MEAN_TOKEN
    )


def _is_texts(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(item, str) for item in value)


def _cell(value: Any, has_tokens: bool) -> str:
    if _is_texts(value):
        if len(value) > 1 and not has_tokens:
            return SeveralNames(value)
        value = " ".join(value)
    if isinstance(value, str):
        is_whole = value.isascii() or not _SURROGATE.search(value)
        return value if is_whole else NotText(ascii(value), "text with half of a character")
    if value != value:  # Python writes NaN for a missing number.
        return NotText("", "not text")
    if isinstance(value, bool | list | dict):
        return NotText(type(value).__name__, "not text")
    return "" if value is None else str(value)
