"""Lists of names, one a line."""

from collections import Counter
from collections.abc import Iterator
from itertools import chain

from translit.exceptions import InputError
from translit.text import running_words

from ._files import File
from ._input import InputFile


def read_names(path: File, *, encoding: str | None = None) -> Iterator[str]:
    """Yield the name on each line as soon as the line arrives, in constant memory.

    Parameters
    ----------
    path : path, "-" or open file
        The file, gzipped or not; ``"-"`` is standard input.
    encoding : str, optional
        The encoding of a file that has no byte-order mark. By default it is UTF-8, or else is
        guessed with a `ReadWarning`.

    Yields
    ------
    str
        A line without the spaces around it. An empty line gives ``""``, so that rows of output
        match rows of input.

    Examples
    --------
    >>> from io import BytesIO
    >>> list(read_names(BytesIO("Анна\\r\\n\\r\\nNone".encode("utf-16"))))
    ['Анна', '', 'None']
    """
    return chain.from_iterable(read_name_batches(path, encoding=encoding))


def read_name_batches(
    path: File, size: int = 1024, *, encoding: str | None = None
) -> Iterator[list[str]]:
    """Yield the names that have arrived so far, in lists of at most `size`.

    A file gives large batches, and a slow pipe gives each line without waiting for the next.

    Parameters
    ----------
    path : path, "-" or open file
        As for `read_names`.
    size : int, default=1024
        The most names in a batch.
    encoding : str, optional
        As for `read_names`.

    Yields
    ------
    list of str
        At least one name.

    Examples
    --------
    >>> from io import BytesIO
    >>> list(read_name_batches(BytesIO(b"Anna\\nBoris\\nClara\\n"), 2))
    [['Anna', 'Boris'], ['Clara']]
    """
    if size < 1:
        raise InputError(f"size must be at least 1; got {size!r}.")

    def batches() -> Iterator[list[str]]:  # Opening may wait for a pipe, so it is put off.
        for lines in InputFile(path, encoding).line_batches(size):
            yield list(map(str.strip, lines))

    return batches()


def count_words(path: File, encoding: str | None = None) -> Counter[str]:
    """Count the words of running text, whose lines may be whole paragraphs."""
    chunks: Counter[str] = Counter()
    for lines in InputFile(path, encoding).exact_lines():
        chunks.update(" ".join(lines).split())
    words: Counter[str] = Counter()
    for chunk, n_uses in chunks.items():
        for word in running_words(chunk):
            words[word] += n_uses
    return words
