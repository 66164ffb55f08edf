"""Find and read the corpora in a data folder."""

import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import islice
from pathlib import Path

SPLITS = ("train", "dev", "test")

Pairs = tuple[list[str], list[str]]


def find_corpora(folder: Path, names: Sequence[str] = ()) -> list[Path]:
    """Return the subfolders that hold all three splits: those named, or else every one."""
    found = {
        corpus.name: corpus
        for corpus in sorted(folder.glob("*"))
        if all((corpus / f"{split}.tsv").is_file() for split in SPLITS)
    }
    if not found:
        raise FileNotFoundError(
            f"{folder} has no subfolder with train.tsv, dev.tsv and test.tsv. "
            "translit.datasets.export_corpora(folder) fills one with the public corpora."
        )
    if unknown := [name for name in names if name not in found]:
        raise ValueError(f"{folder} has no corpus {unknown[0]!r}. Choose from {', '.join(found)}.")
    return [found[name] for name in names or found]


@contextmanager
def sampled(folder: Path, limit: int | None) -> Iterator[Path]:
    """Give a data folder with only the first ``limit`` pairs of each file, or else the original."""
    find_corpora(folder)
    if limit is None:
        yield folder
        return
    with tempfile.TemporaryDirectory(prefix="sample-") as sample:
        for path in folder.glob("*/*.tsv"):
            copy = sample / path.relative_to(folder)
            copy.parent.mkdir(exist_ok=True)
            with path.open("rb") as file:
                copy.write_bytes(b"".join(islice(file, limit)))
        yield Path(sample)


def read_split(corpus: Path, split: str) -> Pairs:
    """Return a split's sources and targets, as written, so that all systems see one text."""
    path = corpus / f"{split}.tsv"
    with path.open(encoding="utf-8") as file:
        rows = [line.rstrip("\n").split("\t") for line in file]
    for number, row in enumerate(rows, 1):
        if len(row) != 2:
            raise ValueError(f"{path}, line {number}: expected a source, a tab and a target.")
    return [source for source, _ in rows], [target for _, target in rows]
