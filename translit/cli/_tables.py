"""What ``predict`` and ``match`` share: names from a column, and a copy of its table with more."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from translit import io
from translit.cli._console import note
from translit.cli._options import option, output_option, text
from translit.cli._reading import TableFlags
from translit.exceptions import InputError

MAX_NBEST = 1000


@dataclass(kw_only=True)
class ColumnFlags(TableFlags):
    column: str | None = option(
        text("NAME"),
        "The column of names in a CSV, TSV, xlsx or JSON table, by name or by number from 1.",
        alias="c",
    )
    output_column: str | None = option(
        text("NAME"), "What to call the new column. Default: the old one's name, with an ending."
    )
    output: str = output_option()
    # Each command declares these in its own words.
    format: str | None
    nbest: int | None

    def __post_init__(self) -> None:
        if self.output_column is not None and not (self.output_column and self.copies_table):
            raise InputError("--output-column names a table's new column, and needs --column.")
        if self.format == "xlsx" and self.output == "-":
            raise InputError("A workbook needs a file. Add --output FILE.")

    @property
    def copies_table(self) -> bool:
        """Whether the output holds all of the input, which it may then replace."""
        return self.column is not None and self.format in (None, *io.TABLE_FORMATS)

    def write_copy(
        self,
        column: "io.NameColumn",
        ending: str,
        details: Sequence[str],
        answered: Iterable[tuple["io.NameBatch", Iterable[Iterable[Sequence[Any]]]]],
    ) -> None:
        """Write the table with new columns, which are named after the old one and ``ending``.

        Each row of a batch has up to ``nbest`` results. Each is a text and its ``details``.
        """
        first = column.table.new_label(self.output_column, f"{column.label}_{ending}".lstrip("_"))
        texts = [first, *(f"{first}_{rank}" for rank in range(2, (self.nbest or 1) + 1))]
        labels = [text + end for text in texts for end in ("", *(f"_{d}" for d in details))]

        def cells(results: Iterable[Sequence[Any]]) -> list[Any]:
            found = [cell for result in results for cell in result]
            return found + [None] * (len(labels) - len(found))

        rows = ((batch, map(cells, lists)) for batch, lists in answered)
        column.write(self.output, labels, rows, self.format)
        if self.output != "-":
            note(f"Wrote {self.output}, with the results in a new column, {first}.")
