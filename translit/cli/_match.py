"""``translit match``."""

import warnings
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, groupby
from operator import itemgetter
from typing import Any

import translit
from translit import io
from translit.cli._console import advising, counted
from translit.cli._models import model_argument, open_model
from translit.cli._options import (
    PROBABILITY,
    SWITCH,
    argument,
    choice,
    input_file,
    integer,
    option,
    text,
)
from translit.cli._reading import format_option, reading_option
from translit.cli._running import Threaded
from translit.cli._tables import MAX_NBEST, ColumnFlags

_Cells = tuple[Any, ...]  # A match's text, its probability, and its other details.

_BATCH = 2048
_FORMATS = (*io.TABLE_FORMATS, "jsonl", "list")
_INDEX_OPTIONS = ("format", "delimiter", "header", "sheet")
_MOST_JOINED = 30_000  # Characters. A cell of a workbook holds 32,767.


@dataclass(kw_only=True)
class MatchCommand(Threaded, ColumnFlags):
    """Find names in a list, in whatever script either is written.

    Each match gets a row, query<TAB>match<TAB>probability<TAB>row, where the last
    is its line or row in INDEX. A query with none gets empty cells, and one that
    could not be searched says so. With --column the table of queries is copied,
    with the matches in new last columns. A match is a lead for a person to check.

    Examples:
      translit match customers.txt list.txt --nbest 3 --explain
      translit match people.csv list.xlsx --column name --index-column name \\
          --id-column entity --output leads.csv
      translit match names.translit customers.txt list.txt
    """

    model: str | None = model_argument(without="Without one, any script is matched against any.")
    queries: str = argument(
        input_file("QUERIES"), "The names to look for: one a line, or a table. - is standard input."
    )
    index: str = argument(
        input_file("INDEX"), "The names to look among. With MODEL, they are in its other script."
    )
    index_column: str | None = option(text("NAME"), "--column for INDEX.")
    id_column: str | None = option(
        text("NAME"),
        "The column of INDEX that says whose name each row is. Rows with one id are aliases, and "
        "give one match, with the id in a further column.",
    )
    explain: bool = option(SWITCH, "Add a column that says what each word added or cost.", False)
    nbest: int | None = option(integer(1, MAX_NBEST), "List up to N matches.", alias="n")
    threshold: float | None = option(
        PROBABILITY, "Leave out matches less likely than P. Default: 0.8, or with --nbest 0."
    )
    prior: float = option(PROBABILITY, "The share of queries that you expect in INDEX.", 0.5)
    index_side: str = option(
        choice("SIDE", ("auto", "target", "source")), "The model's side for INDEX: {}.", "auto"
    )
    format: str | None = option(
        choice("F", ("plain", *io.TABLE_FORMATS)),
        "The output's format: {}. Default: by the suffix of --output, or else plain, or a "
        "table's own.",
    )
    input_format: str | None = format_option(lambda: _FORMATS)
    index_format: str | None = reading_option(choice("F", _FORMATS), "--input-format for INDEX.")
    index_delimiter: str | None = reading_option(text("D"), "--delimiter for INDEX.")
    index_header: bool | None = reading_option(SWITCH, "--header for INDEX.")
    index_sheet: str | None = reading_option(text("NAME"), "--sheet for INDEX.")

    table_label = "QUERIES"

    def run(self) -> None:
        if self.column is not None and self.copies_table:
            column = io.open_table(self.queries, self.column, **self.table_options())
            found = self._search(column.batches(_BATCH))
            merged = ((batch, map(_merged, lists)) for batch, lists in found)
            self.write_copy(column, "match", self._details, merged)
        else:
            batches = io.column_batches(self.queries, self.column, _BATCH, **self.table_options())
            rows = map(self._rows, self._search(batches))
            io.write_table(self.output, rows, self._details, self.format)

    @property
    def _details(self) -> list[str]:
        """The columns that follow a match's text."""
        wanted = {
            "probability": True,
            "row": True,
            "id": self.id_column,
            "explanation": self.explain,
        }
        return [name for name, is_wanted in wanted.items() if is_wanted]

    def _search(self, batches: Iterable[Any]) -> Iterator[tuple[Any, Iterable[list[_Cells]]]]:
        """Build the index now, so that a fault in it shows before anything is written."""
        numbers, names, ids = self._read_index()
        matcher = translit.NameMatcher(
            open_model(self.model, self.jobs) if self.model else None,
            prior=self.prior,
            index_side=self.index_side,
            n_jobs=self.jobs,
        ).fit(names, entities=ids)
        usual = 0 if self.nbest else matcher.threshold
        least = usual if self.threshold is None else self.threshold

        def cells(match: Any) -> _Cells:
            found = [match.text, match.probability, str(numbers[match.index])]
            found += [match.entity] if self.id_column else []
            return (*found, "; ".join(map(str, match.explanation))) if self.explain else (*found,)

        def results(matches: Sequence[Any], problem: str | None) -> list[_Cells]:
            kept = [cells(m) for m in matches[:MAX_NBEST] if m.probability >= least]
            if len(kept) == MAX_NBEST < len(matches):
                warnings.warn(
                    f"More than {MAX_NBEST:,} rows of INDEX hold the name {kept[-1][0]!r:.60}, and "
                    "only the first are listed. If they are one person's, pass --id-column.",
                    stacklevel=1,
                )
            return kept or ([self._blank(f"(not checked: {problem})")] if problem else [])

        def answered(batch: Any) -> tuple[Any, Iterable[list[_Cells]]]:
            names = list(batch.names)
            lists = matcher.search(names, self.nbest or 1)
            return batch, map(results, lists, matcher.problems(names))

        if self.output != "-":
            batches = counted(batches, lambda: None, size=lambda batch: len(batch.names))
        return map(answered, batches)

    def _read_index(self) -> tuple[list[int], list[str], list[str] | None]:
        options = self.table_options() | {o: getattr(self, f"index_{o}") for o in _INDEX_OPTIONS}
        beside = {"id_column": self.id_column} if self.id_column else {}
        numbers: list[int] = []
        names: list[str] = []
        ids: list[str] = []
        with advising({name: f"--index-{name}" for name in ("column", *_INDEX_OPTIONS)}):
            batches = io.column_batches(
                self.index, self.index_column, _BATCH, beside=beside, **options
            )
            for batch in batches:
                numbers += batch.positions
                names += batch.names
                ids += batch.beside["id_column"] if beside else ()
        return numbers, names, ids if beside else None

    def _rows(self, found: tuple[Any, Iterable[list[_Cells]]]) -> list[_Cells]:
        batch, lists = found
        return [
            (query, *cells)
            for query, results in zip(batch.names, lists, strict=True)
            for cells in results or [self._blank("")]
        ]

    def _blank(self, text: str) -> _Cells:
        return text, *[None] * len(self._details)


def _merged(results: Sequence[_Cells]) -> Iterator[_Cells]:
    """Yield one result for all the rows of the index that hold the same name."""
    for probability, group in groupby(results, itemgetter(1)):
        texts, _, *details = zip(*group, strict=True)
        yield _joined(texts), probability, *map(_joined, details)


def _joined(cells: Sequence[str | None]) -> str | None:
    distinct = list(dict.fromkeys(filter(None, cells)))
    n_fitting = sum(end <= _MOST_JOINED for end in accumulate(len(cell) + 3 for cell in distinct))
    if n_fitting < len(distinct):
        distinct[n_fitting:] = [f"and {len(distinct) - n_fitting:,} more"]
    return " | ".join(distinct) or None
