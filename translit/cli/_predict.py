"""``translit predict``."""

import os
import sys
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, zip_longest
from typing import Any

from translit import io
from translit._tools import count_jobs
from translit.cli._answering import Answerer, Answers
from translit.cli._console import counted, note
from translit.cli._lexicons import LexiconWriter, Missing
from translit.cli._models import model_argument, open_model
from translit.cli._options import (
    PROBABILITY,
    argument,
    choice,
    input_file,
    integer,
    option,
    output_file,
    text,
)
from translit.cli._reading import OriginFlags, format_option
from translit.cli._running import Threaded
from translit.cli._tables import MAX_NBEST, ColumnFlags
from translit.exceptions import InputError

# A batch gives each thread so many names at least, and so many candidates if that is more.
_THREAD_NAMES, _THREAD_CANDIDATES = 256, 2048
_NOT_LISTS = (".xml", *io.WORKBOOK_SUFFIXES)
_MAX_TABLE_BATCH = 1 << 13  # Whole rows are kept until they are answered.


@dataclass(kw_only=True)
class PredictCommand(Threaded, ColumnFlags, OriginFlags):
    """Write names in the target script.

    Each name gets one row, source<TAB>target; with --nbest or --mass, a row for
    each candidate, source<TAB>target<TAB>probability. Given no names, it reads
    standard input, and answers each line as it arrives. With --column it copies
    a table, and adds the answers as a last column. With --missing-from it reads
    running text, and writes entries for the words that a lexicon lacks.

    Examples:
      translit predict names.translit Timothy "Jean-Paul Berg" --nbest 3
      translit predict names.translit --input names.txt --output answers.xlsx
      translit predict names.translit -i people.csv --column name -o out.csv
      translit predict g2p.translit --missing-from lexicon.txt --input text.txt
    """

    model: str = model_argument()
    names: tuple[str, ...] = argument(text("NAME"), "The names to write.", repeats=True)
    input: str = option(
        input_file(),
        "A list with one name a line, or a table. Of a file of pairs, such as NEWS XML or one with "
        "--columns, each distinct source is answered.",
        "-",
        alias="i",
    )
    nbest: int | None = option(integer(1, MAX_NBEST), "List up to N candidates.", alias="n")
    mass: float | None = option(
        PROBABILITY, "End a list once its probabilities add up to P, or at --nbest (10)."
    )
    format: str | None = option(
        choice("F", lambda: ("plain", *io.TABLE_FORMATS, "news", *io.LEXICON_FORMATS)),
        "The output's format: {}. Default: by the suffix of --output (.xml is news), or else "
        "plain, or a table's own.",
    )
    input_format: str | None = format_option(lambda: (*io.PAIR_FORMATS, "list"))
    missing_from: str | None = option(
        input_file("LEXICON"),
        "Read --input as running text, and answer the words that this lexicon lacks, the commonest "
        "first. They are written in its case and its format.",
    )
    review: str | None = option(
        output_file(),
        "With --missing-from, also list the words that a person should transcribe, in order.",
    )

    table_label, appendable_label = "--input", "--missing-from"

    def __post_init__(self) -> None:
        self.names = () if self.names == ("-",) else self.names
        if self.names and self.input != "-":
            raise InputError("There are both names and --input. Give one or the other.")
        if self.names and self.reverse:
            raise InputError(
                "--reverse swaps the sides of a file of pairs, and a model writes only one way. "
                "For the other way, make a model with translit train --reverse."
            )
        if self.missing_from and (self.names or self.column or self._describes_pairs()):
            raise InputError(
                "--missing-from reads running text from --input. Leave out names, --column, and "
                "the options that describe a table."
            )
        if self.review and not self.missing_from:
            raise InputError("--review lists the words of --missing-from, and needs that option.")
        if self.column is not None and (self.names or self.columns or self.reverse):
            raise InputError(
                "--column goes with --input, and without names, --columns or --reverse."
            )
        if self.columns and "," not in self.columns:
            raise InputError("--columns takes a source and a target. Did you mean --column?")
        if self.format is None and io.suffix_of(self.output) == ".xml":
            self.format = "news"
        if self.origin_column is not None and not (self.column or self.columns):
            raise InputError("--origin-column needs --column, or --columns for a file of pairs.")
        ColumnFlags.__post_init__(self)
        OriginFlags.__post_init__(self)
        if self.format == "news" or self.mass is not None:
            self.nbest = self.nbest or io.MAX_NEWS_CANDIDATES
        if self.format == "news" and (self.nbest or 0) > io.MAX_NEWS_CANDIDATES:
            raise InputError(
                f"NEWS results hold {io.MAX_NEWS_CANDIDATES} candidates. Lower --nbest."
            )

    def run(self) -> None:
        answerer = Answerer(
            open_model(self.model, self.jobs), self.nbest, self.mass, self.on_invalid, self.origin
        )
        size = count_jobs(self.jobs) * max(_THREAD_CANDIDATES // (self.nbest or 1), _THREAD_NAMES)
        if self.missing_from:
            self._write_missing(answerer, self.missing_from, size)
            return
        if self.column is None:
            self._write(answerer, *self._list(size))
            return
        beside = {} if self.origin_column is None else {"origin": self.origin_column}
        column = io.open_table(self.input, self.column, beside=beside, **self.table_options())
        place = f"{column.table.name}, {column.table.faults.unit}"
        batches = column.batches(min(size, _MAX_TABLE_BATCH))
        if self.copies_table:
            details = ["probability"] if self.nbest else []
            answers = self._answers(answerer, place, batches)
            self.write_copy(column, "translit", details, ((a.batch, a.results()) for a in answers))
        else:
            self._write(answerer, place, batches)

    def _write_missing(self, answerer: Answerer, lexicon: str, size: int) -> None:
        missing = Missing(answerer, lexicon, self.input, self.encoding, self.on_invalid)
        if self.format is None and io.suffix_of(self.output)[1:] not in io.TABLE_FORMATS:
            self.format = missing.format
        entries = {word.typed: word.entry for word in missing.readable}
        place, batches = "New word", _batches(list(entries), size)
        if self.format in io.LEXICON_FORMATS:
            writer = LexiconWriter(answerer, self.format, missing.has_tabs, entries)
            texts = writer.texts(self._answers(answerer, place, batches), place)
            io.write_texts(self.output, chain([missing.line_end], texts))
        else:
            self._write(answerer, place, batches)
        note(missing.summary())
        if self.review:
            io.write_table(self.review, [missing.review()], Missing.REVIEW_LABELS)

    def _list(self, size: int) -> tuple[str, Iterable[Any]]:
        """Return what a message calls the place of a name, and batches of the names."""
        if self.names:
            return "Name", _batches(self.names, size)
        name, is_list = io.name_of(self.input), self.input_format == "list"
        if not is_list and self._reads_pairs():
            distinct = dict.fromkeys(self._sources())
            origins = [origin for _, origin in distinct] if self.origin_column else []
            return f"{name}, name", _batches([source for source, _ in distinct], size, origins)
        if self.input == "-" and sys.stdin and sys.stdin.isatty():
            note("Type names, one a line. Ctrl-D ends.")
        options = {"format": self.input_format, "encoding": self.encoding}
        return f"{name}, line", io.column_batches(self.input, None, size, **options)

    def _reads_pairs(self) -> bool:
        return self._describes_pairs() or io.suffix_of(self.input) in _NOT_LISTS

    def _describes_pairs(self) -> bool:
        layout = (self.input_format, self.delimiter, self.header, self.columns, self.sheet)
        return any(layout) or self.reverse

    def _sources(self) -> list[tuple[str, str | None]]:
        """Return each source of a file of pairs, with its origin."""
        suffix = io.suffix_of(self.input)
        if (self.input_format == "news" or suffix == ".xml") and not self.reverse:
            # A test set has no targets.
            return [(name, None) for name in io.read_news_sources(self.input, self.encoding)]
        if suffix in io.WORKBOOK_SUFFIXES and not (self.columns or self.reverse):
            io.refuse_workbook(self.input, self.sheet)
        pairs = self.read(self.input)
        if pairs.columns and not (self.columns or self.reverse):
            note(
                f"Read {pairs.name} as pairs, to answer each distinct name of column "
                f"{pairs.columns[0].number}. To add the answers to the table, pass --column."
            )
        return list(zip_longest(pairs.sources, pairs.origins or ()))

    def _answers(self, answerer: Answerer, place: str, batches: Iterable[Any]) -> Iterator[Answers]:
        # A bar would get in the way of answers that go to the same terminal.
        if self.output != "-" or not sys.stdout.isatty():
            batches = counted(batches, self._count_lines, size=lambda batch: len(batch.names))
        for batch in batches:
            yield from answerer.answer(batch, place)

    def _count_lines(self) -> int | None:
        """Return about how many names there are, if the input is plain text that can be reread."""
        is_plain = not self.input.lower().endswith((".gz", ".json", *_NOT_LISTS))
        if self.missing_from or not (is_plain and os.path.isfile(self.input)):
            return None
        with open(self.input, "rb") as lines:
            return sum(1 for _ in lines)

    def _write(self, answerer: Answerer, place: str, batches: Iterable[Any]) -> None:
        answers = self._answers(answerer, place, batches)
        if self.format == "news":
            lists = [pair for batch in answers for pair in batch.lists()]
            io.write_news_results(self.output, [p[0] for p in lists], [p[1] for p in lists])
        elif self.format in io.LEXICON_FORMATS:
            io.write_texts(self.output, LexiconWriter(answerer, self.format).texts(answers, place))
        else:
            labels = ["probability"] if self.nbest else []
            io.write_table(self.output, map(Answers.rows, answers), labels, self.format)


def _batches(names: Sequence[str], size: int, origins: Sequence[Any] = ()) -> Iterator[Any]:
    whole = io.NameBatch(
        names, range(1, len(names) + 1), beside={"origin": origins} if origins else {}
    )
    return (whole.part(slice(start, start + size)) for start in range(0, len(names), size))
