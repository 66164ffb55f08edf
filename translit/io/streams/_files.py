"""Paths, open files, pipes and gzip: where every reader gets its bytes."""

import os
import sys
import zlib
from collections.abc import Iterable, Iterator
from contextlib import nullcontext
from itertools import chain
from pathlib import PurePath
from typing import IO, Any

from translit.exceptions import InputTypeError

from .._errors import ReadError

File = str | os.PathLike[str] | IO[Any]

MAX_BYTES = 1 << 30
MAX_EXPANSION = 200
FREE_EXPANSION = 1 << 24  # bytes that may be unpacked whatever the ratio

CHUNK = 1 << 18
_GZIP = b"\x1f\x8b"
ZIP = b"PK\x03\x04"
_HEAD = 4  # bytes in the longest byte-order mark


def is_path(file: File) -> bool:
    return isinstance(file, str | os.PathLike) and file != "-"


def name_of(file: File) -> str:
    if isinstance(file, str | os.PathLike):
        return "standard input" if file == "-" else os.fspath(file)
    if not hasattr(file, "read") and not hasattr(file, "write"):
        raise InputTypeError(f'Expected a path, "-" or an open file; got {type(file).__name__}.')
    name = getattr(file, "name", None)
    return name if isinstance(name, str) else "<stream>"


def suffix_of(file: File) -> str:
    """Return the suffix in lower case, looking past ``.gz``."""
    return PurePath(name_of(file).lower().removesuffix(".gz")).suffix


def check_expansion(name: str, packed: int, unpacked: int) -> None:
    if unpacked > min(MAX_BYTES, max(FREE_EXPANSION, MAX_EXPANSION * packed)):
        raise ReadError(
            f"{name} unpacks to more than {MAX_EXPANSION} times its size or {MAX_BYTES >> 30} GiB, "
            "which is the limit. If it is sound, save it as plain text, in parts if need be."
        )


def read_chunks(file: File) -> Iterator[Any]:
    """Yield a file's unpacked content as it arrives: text only if it was opened as text."""
    head, rest = _peek(_read(file))
    if head[: len(_GZIP)] == _GZIP:
        head, rest = _peek(_gunzip(chain([head], rest), name_of(file)))
    return chain([head], rest)


def _peek(chunks: Iterator[Any]) -> tuple[Any, Iterator[Any]]:
    """Read enough to tell the kind of file, without holding back a short first line."""
    head = next(chunks, b"")
    while len(head) < _HEAD and head[-1:] not in (b"\n", "\n") and (more := next(chunks, b"")):
        head += more
    return head, chunks


def _read(file: File) -> Iterator[Any]:
    name = name_of(file)
    if file == "-":
        if sys.stdin is None:
            raise ReadError("Standard input is closed. Name a file.")
        file = getattr(sys.stdin, "buffer", sys.stdin)
    stream: Any
    with open(name, "rb") if is_path(file) else nullcontext(file) as stream:
        # Both return what has arrived, where read() would wait for a full chunk.
        is_live_text = hasattr(stream, "encoding") and not stream.seekable()
        read = stream.readline if is_live_text else getattr(stream, "read1", None)
        try:
            while chunk := (read or stream.read)(CHUNK):
                yield chunk
        except UnicodeDecodeError as error:
            raise ReadError(
                f"{name} was opened as {error.encoding}, which it is not. "
                "Pass its path, or open it in binary mode."
            ) from None


def _gunzip(chunks: Iterable[bytes], name: str) -> Iterator[bytes]:
    member = zlib.decompressobj(wbits=31)
    packed = unpacked = 0
    try:
        for data in chunks:
            packed += len(data)
            while data := data.lstrip(b"\0") if member.eof else data:
                if member.eof:
                    member = zlib.decompressobj(wbits=31)
                chunk = member.decompress(data, CHUNK)
                data = member.unused_data if member.eof else member.unconsumed_tail
                unpacked += len(chunk)
                check_expansion(name, packed, unpacked)
                if chunk:
                    yield chunk
    except zlib.error as error:
        raise ReadError(f"{name} is a damaged gzip file ({error}). Copy it again.") from None
    if not member.eof:
        raise ReadError(f"{name} is a gzip file that was cut short. Copy it again.")
