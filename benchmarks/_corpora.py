"""Find and read the corpora in a data folder."""

from collections.abc import Sequence
from pathlib import Path

SPLITS = ("train", "dev", "test")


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


def read_split(corpus: Path, split: str) -> tuple[list[str], list[str]]:
    """Return a split's sources and targets, as written, so that all systems see one text."""
    path = corpus / f"{split}.tsv"
    with path.open(encoding="utf-8") as file:
        rows = [line.rstrip("\n").split("\t") for line in file]
    for number, row in enumerate(rows, 1):
        if len(row) != 2:
            raise ValueError(f"{path}, line {number}: expected a source, a tab and a target.")
    return [source for source, _ in rows], [target for _, target in rows]
