"""``translit match``."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any, NamedTuple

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

_BATCH = 2048
_FORMATS = (*io.TABLE_FORMATS, "jsonl", "list")
_INDEX_OPTIONS = ("format", "delimiter", "header", "sheet")
_DETAILS = ("probability", "row")


class _Hit(NamedTuple):
    """A row of the index that a query may be."""

    text: str
    probability: float | None
    row: str | None  # As a spreadsheet numbers it.


@dataclass(kw_only=True)
class MatchCommand(Threaded, ColumnFlags):
    """Find names in a list that is written in another script.

    Each match gets a row, query<TAB>match<TAB>probability<TAB>row, where the last
    is its line or row in INDEX. A query with none gets empty cells. With --column
    the table of queries is copied, with the matches in new last columns. A match
    is a lead for a person to check.

    Examples:
      translit match latin-cyrillic customers.txt list.txt --nbest 3
      translit match names.translit people.csv list.xlsx --column name \\
          --index-column 2 --output leads.csv
    """

    model: str = model_argument()
    queries: str = argument(
        input_file("QUERIES"), "The names to look for: one a line, or a table. - is standard input."
    )
    index: str = argument(
        input_file("INDEX"), "The names to look among, in the model's other script."
    )
    index_column: str | None = option(text("NAME"), "--column for INDEX.")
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
            self.write_copy(
                column, "match", _DETAILS, ((b, map(_merged, hits)) for b, hits in found)
            )
        else:
            batches = io.column_batches(self.queries, self.column, _BATCH, **self.table_options())
            io.write_table(self.output, map(_rows, self._search(batches)), _DETAILS, self.format)

    def _search(self, batches: Iterable[Any]) -> Iterator[tuple[Any, list[list[_Hit]]]]:
        """Build the index now, so that a fault in it shows before anything is written."""
        numbers, names = self._read_index()
        matcher = translit.NameMatcher(
            open_model(self.model, self.jobs),
            prior=self.prior,
            index_side=self.index_side,
            n_jobs=self.jobs,
        ).fit(names)
        usual = 0 if self.nbest else matcher.threshold
        least = usual if self.threshold is None else self.threshold

        def hits(matches: list[Any]) -> list[_Hit]:
            kept = (match for match in matches if match.probability >= least)
            return [_Hit(m.text, m.probability, str(numbers[m.index])) for m in kept]

        if self.output != "-":
            batches = counted(batches, lambda: None, size=lambda batch: len(batch.names))
        return (
            (batch, list(map(hits, matcher.search(list(batch.names), self.nbest or 1))))
            for batch in batches
        )

    def _read_index(self) -> tuple[list[int], list[str]]:
        options = self.table_options() | {o: getattr(self, f"index_{o}") for o in _INDEX_OPTIONS}
        numbers: list[int] = []
        names: list[str] = []
        with advising({name: f"--index-{name}" for name in ("column", *_INDEX_OPTIONS)}):
            for batch in io.column_batches(self.index, self.index_column, _BATCH, **options):
                numbers += batch.positions
                names += batch.names
        return numbers, names


def _rows(found: tuple[Any, list[list[_Hit]]]) -> list[tuple[Any, ...]]:
    batch, lists = found
    return [
        (query, *hit)
        for query, hits in zip(batch.names, lists, strict=True)
        for hit in hits or [_Hit("", None, None)]
    ]


def _merged(hits: Sequence[_Hit]) -> Iterator[_Hit]:
    """Yield one hit for all the rows of the index that hold the same name."""
    for probability, group in groupby(hits, lambda hit: hit.probability):
        texts, _, rows = zip(*group, strict=True)
        yield _Hit(" | ".join(dict.fromkeys(texts)), probability, " | ".join(rows))
