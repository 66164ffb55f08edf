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
        corpus.relative_to(folder).as_posix(): corpus
        for corpus in sorted([*folder.glob("*"), *folder.glob("*/*")])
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
        for path in folder.rglob("*.tsv"):
            copy = sample / path.relative_to(folder)
            copy.parent.mkdir(parents=True, exist_ok=True)
            with path.open("rb") as file:
                copy.write_bytes(b"".join(islice(file, limit)))
        yield Path(sample)


def read_split(corpus: Path, split: str) -> Pairs:
    """Return a split's sources and targets, as written, so that all systems see one text."""
    rows = _rows(corpus, split)
    return [row[0] for row in rows], [row[1] for row in rows]


def read_counts(corpus: Path, split: str) -> list[float] | None:
    """Return how often each pair was attested, if a third column says so."""
    cells = [row[2] for row in _rows(corpus, split) if len(row) > 2]
    return list(map(float, cells)) if cells and cells[0][:1].isdigit() else None


def read_origins(corpus: Path, split: str) -> list[str]:
    """Return each pair's origin, from a third column."""
    return [row[2] for row in _rows(corpus, split)]


def is_lexicon(corpus: Path) -> bool:
    """Tell whether the targets are phonemes with spaces between them."""
    sources, targets = read_split(corpus, "train")
    tokens = [token for target in targets for token in target.split()]
    return len(tokens) > 2 * sum(len(source.split()) for source in sources)


def _rows(corpus: Path, split: str) -> list[list[str]]:
    path = corpus / f"{split}.tsv"
    with path.open(encoding="utf-8") as file:
        rows = [line.rstrip("\n").split("\t") for line in file]
    for number, row in enumerate(rows, 1):
        if len(row) not in (2, 3) or len(row) != len(rows[0]):
            raise ValueError(f"{path}, line {number}: expected a source, a tab and a target.")
    return rows
