"""A benchmark as named sections, each of which yields tables."""

import sys
import textwrap
import traceback
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from time import perf_counter
from typing import NamedTuple

from benchmarks._command import comma_list, whole_number
from benchmarks._corpora import Pairs, read_split, sampled
from benchmarks._report import hardware, print_table
from translit.exceptions import SkippedPairsWarning, UnseenSymbolWarning


@dataclass(frozen=True)
class Data:
    """A data folder, and the number of pairs that its files were cut to, if they were."""

    folder: Path
    limit: int | None

    def read(self, corpus: str, split: str = "train") -> Pairs:
        return read_split(self.folder / corpus, split)


class Table(NamedTuple):
    caption: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    n_labels: int = 1


Section = Callable[[Data], Iterator[Table]]


def ignore_data_warnings() -> None:
    """Every real corpus has a few pairs that fit no units, and test names with new symbols."""
    for category in (SkippedPairsWarning, UnseenSymbolWarning):
        warnings.simplefilter("ignore", category)


def run_sections(sections: Mapping[str, Section], data_folder: str, only: str, limit: str) -> None:
    """Run the chosen sections. If any fails, run the rest and then exit with an error."""
    names = comma_list(only) or list(sections)
    if unknown := [name for name in names if name not in sections]:
        raise ValueError(f"There is no section {unknown[0]!r}. Choose from {', '.join(sections)}.")
    n_pairs = whole_number("limit", limit) if limit else None
    ignore_data_warnings()
    with sampled(Path(data_folder), n_pairs) as folder:
        failed = [name for name in names if not _run(name, sections[name], Data(folder, n_pairs))]
    if failed:
        sys.exit(f"error: these sections failed: {', '.join(failed)}.")


def _run(name: str, section: Section, data: Data) -> bool:
    print(f"{name}\n{'-' * len(name)}\n", flush=True)
    sample = f"Only the first {data.limit} pairs of each split. " if data.limit else ""
    start = perf_counter()
    try:
        for table in section(data):
            print(textwrap.fill(table.caption, 100, break_on_hyphens=False), end="\n\n")
            print_table(table.header, table.rows, table.n_labels)
            print(f"{sample}Hardware: {hardware()}.\n", flush=True)
    except Exception:
        traceback.print_exc()
        return False
    print(f"{name} took {perf_counter() - start:.0f} s", file=sys.stderr)
    return True
