"""The one way in which output is written: to a stream as it comes, or to a file atomically."""

import codecs
import gzip
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from itertools import chain
from tempfile import TemporaryFile
from typing import Any

from translit._tools import open_atomically
from translit.exceptions import InputTypeError

from .._errors import warn
from ._encoding import MARK
from ._files import CHUNK, ZIP, File, is_path, name_of
from ._input import InputFile

_DESCRIPTORS = ("/dev/stdout", "/dev/stderr", "/dev/fd/", "/proc/self/fd/")


def is_stream(file: File) -> bool:
    """Tell whether this is an open file, a pipe or a device, none of which can be replaced."""
    if not is_path(file):
        return True
    path = name_of(file)
    is_stored = os.path.isfile(path) or os.path.isdir(path)
    return path.startswith(_DESCRIPTORS) or (os.path.exists(path) and not is_stored)


def write_chunks(file: File, chunks: Iterable[bytes]) -> None:
    """Write UTF-8 text or a workbook, packed if the path ends in ``.gz``.

    A stream gets each chunk as it comes. A file appears only once it is whole.
    """
    is_awaited = is_stream(file)
    with _opened(file) as stream:
        for chunk in chunks:
            if not hasattr(stream, "encoding"):
                stream.write(chunk)
            elif chunk.startswith(ZIP):
                raise InputTypeError("A workbook needs a path or a file opened in binary mode.")
            else:
                stream.write(chunk.decode("utf-8-sig"))
            if is_awaited:
                stream.flush()


def write_texts(file: File, texts: Iterable[str]) -> None:
    write_chunks(file, map(str.encode, texts))


def write_like(original: InputFile, path: str, texts: Iterable[str], for_excel: bool) -> None:
    """Write a new version of a file, which comes as the original is read, in the same encoding."""
    mark = MARK if original.has_mark else ""
    if is_stream(path):
        write_texts(path, chain([mark], texts))
        return
    # Only the last line settles what the encoding was, and whether it holds the new text. The draft
    # goes beside the output, as the system's folder for temporary files may be held in memory.
    folder = os.path.dirname(os.path.realpath(path))
    with TemporaryFile("w+", encoding="utf-8", newline="", dir=folder) as draft:
        for text in texts:
            draft.write(text)

        def copy(encoding: str, mark: str) -> None:
            draft.seek(0)
            content = chain([mark], iter(partial(draft.read, CHUNK), ""))
            write_chunks(path, codecs.iterencode(content, encoding))

        # An ASCII file with these line ends comes from a spreadsheet, and goes back to one.
        is_from_excel = for_excel and "\r" in original.top.partition("\n")[0]
        encoding = original.decoder.encoding or ("ascii" if is_from_excel else "utf-8")
        try:
            copy(encoding, mark)
        except UnicodeEncodeError:
            copy("utf-8", MARK if for_excel else "")
            how = ", with the byte-order mark that Excel needs" if for_excel else ""
            warn(f"The encoding {encoding} cannot hold the answers, so {path} is UTF-8{how}.")


@contextmanager
def _opened(file: File) -> Iterator[Any]:
    path = name_of(file)
    stream: Any
    if not is_path(file):
        stream = sys.stdout if file == "-" else file
        stream.flush()
        yield getattr(stream, "buffer", stream)  # Under the text layer, any locale gets UTF-8.
        return
    with ExitStack() as stack:
        if is_stream(path):
            stream = stack.enter_context(open(path, "wb"))
        else:
            stream = stack.enter_context(open_atomically(path, "the output"))
        if path.lower().endswith(".gz"):
            stream = stack.enter_context(gzip.GzipFile("", "wb", fileobj=stream, mtime=0))
        yield stream
