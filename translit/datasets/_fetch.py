"""Download, cache and read the public corpora."""

import os
from collections.abc import Iterable
from hashlib import sha256
from pathlib import Path

from translit._tools import write_atomically
from translit.datasets._corpora import CORPORA, SHA256, PublicCorpus
from translit.datasets._dataset import Dataset
from translit.datasets._download import download
from translit.datasets._folder import data_folder
from translit.exceptions import InputError


def fetch_corpus(
    name: str, split: str | None = None, *, data_home: str | os.PathLike[str] | None = None
) -> Dataset:
    """Load one split of a public corpus, downloading it if it is not in the cache.

    Parameters
    ----------
    name : str
        The corpus: "en-zh", "en-zh-mixed", "en-ja", "en-ko", "en-ru", "en-ar", "en-he",
        "en-ko-raw" or "ar-en".
    split : {"train", "dev", "test"}, optional
        The publisher's split; by default, "train". The only one of "en-ko-raw" is "phrases".
    data_home : path, optional
        The cache. By default it is ``$TRANSLIT_DATA``, or else the user's cache folder.

    Returns
    -------
    Dataset
        The pairs in the publisher's order.

    Raises
    ------
    OSError
        If the file cannot be had, or is not cached and ``$TRANSLIT_OFFLINE`` is set. The message
        says what to download and where to put it.

    Examples
    --------
    >>> fetch_corpus("en-zh", "test")  # doctest: +SKIP
    <Dataset of 5,828 pairs>
    """
    corpus = _look_up(name)
    split = next(iter(corpus.files)) if split is None else split
    if split not in corpus.files:
        raise InputError(f"{name} has no split {split!r}. Choose from {', '.join(corpus.files)}.")
    [path] = retrieve(name, [split], data_home)
    text = path.read_text(encoding="utf-8")
    if not corpus.spaces_part_words:
        text = text.replace(" ", "")
    lines = text.removesuffix("\n").split("\n")[corpus.publisher.header_lines :]
    rows = [line.split("\t") for line in lines]
    return Dataset([row[0] for row in rows], [row[1] for row in rows], corpus.publisher.credit)


def export_corpora(
    folder: str | os.PathLike[str],
    names: str | Iterable[str] | None = None,
    *,
    data_home: str | os.PathLike[str] | None = None,
) -> None:
    """Write public corpora as a data folder for the benchmarks.

    Each gets a subfolder with a two-column file for each split, such as ``train.tsv``, and
    ``CREDIT.txt``. Files of those names are replaced.

    Parameters
    ----------
    folder : path
        Where to write. It is made if need be.
    names : str or list of str, optional
        The corpora, as in :func:`fetch_corpus`. By default, all.
    data_home : path, optional
        As in :func:`fetch_corpus`.

    Examples
    --------
    >>> export_corpora("data", ["en-zh", "ar-en"])  # doctest: +SKIP
    """
    names = CORPORA if names is None else [names] if isinstance(names, str) else names
    for name, corpus in [(name, _look_up(name)) for name in names]:
        splits = {split: fetch_corpus(name, split, data_home=data_home) for split in corpus.files}
        subfolder = Path(folder).expanduser() / name
        subfolder.mkdir(parents=True, exist_ok=True)
        credit = f"{corpus.publisher.credit}\n"
        write_atomically(subfolder / "CREDIT.txt", credit.encode(), "the credit")
        for split, pairs in splits.items():
            lines = (f"{x}\t{y}\n" for x, y in zip(pairs.X, pairs.y, strict=True))
            write_atomically(subfolder / f"{split}.tsv", "".join(lines).encode(), "the pairs")


def _look_up(name: str) -> PublicCorpus:
    if name not in CORPORA:
        raise InputError(f"There is no corpus {name!r}. Choose from {', '.join(CORPORA)}.")
    return CORPORA[name]


def retrieve(
    name: str, splits: Iterable[str], data_home: str | os.PathLike[str] | None = None
) -> list[Path]:
    """Return the cached file of each split. If one cannot be had, say how to get all that lack."""
    corpus, folder = CORPORA[name], data_folder(data_home) / name
    paths = [folder / corpus.files[split] for split in splits]
    lacking = [path for path in paths if not _is_intact(path)]
    for done, path in enumerate(lacking):
        try:
            folder.mkdir(parents=True, exist_ok=True)
            content = download(f"{corpus.publisher.url}/{path.name}")
            if sha256(content).hexdigest() != SHA256[path.name]:
                raise OSError("it has the wrong checksum")
            write_atomically(path, content, "the corpus")
        except OSError as error:
            steps = " ".join(_by_hand(corpus, each) for each in lacking[done:])
            raise OSError(f"Could not fetch {path.name} of {name} ({error}). {steps}") from error
    return paths


def _is_intact(path: Path) -> bool:
    return path.is_file() and sha256(path.read_bytes()).hexdigest() == SHA256[path.name]


def _by_hand(corpus: PublicCorpus, path: Path) -> str:
    stale = ", in place of the copy there, which differs" if path.exists() else ""
    return (
        f"Download {corpus.publisher.url}/{path.name} (SHA-256 {SHA256[path.name]}) "
        f"and save it as {path}{stale}."
    )
