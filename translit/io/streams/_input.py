"""A file that is read once, as it arrives: as a workbook's bytes, as text or as lines."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from io import StringIO
from itertools import chain, islice
from typing import Any, TypeVar

from translit.exceptions import InputError, InputTypeError
from translit.text import without_terminal_codes

from .._cells import SAMPLE_SIZE
from .._errors import Faults, ReadError, excerpt
from ._encoding import MARK, TextDecoder
from ._files import CHUNK, MAX_BYTES, ZIP, File, name_of, read_chunks, suffix_of

Line = tuple[int, str]  # its number, and its text
T = TypeVar("T")

MAX_NAME_LENGTH = 1 << 16  # Also the limit for a line that holds one entry.
MAX_ROW_LENGTH = 1 << 24  # A table's other cells may be long, but memory must stay bounded.

_MAX_TOP = 1 << 20  # characters
_FOREIGN = {
    rb"\xd0\xcf\x11\xe0": "an old or password-protected Excel file",
    rb"%PDF": "a PDF file",
    rb"\xfd7zX": "packed with xz",
    rb"\x28\xb5\x2f\xfd": "packed with zstd",
    rb"BZh9": "packed with bzip2",
    rb"\{\\rtf1": "a Rich Text file",
    # Many sites export one under the suffix .xls.
    rb"(?i)(\xef\xbb\xbf)?\s*<(!DOCTYPE html|html|table)[\s>]": "a web page",
    ZIP: "a workbook or a zip archive",
}


class InputFile:
    """A path, ``"-"`` or an open file.

    A reader that keeps all of it passes ``whole``, which limits its size, and lets all of it decide
    the encoding.
    """

    def __init__(self, file: File, encoding: str | None = None, whole: bool = False) -> None:
        self.name, self.suffix = name_of(file), suffix_of(file)
        self.decoder = TextDecoder(self.name, encoding)
        self.has_mark = False  # A byte-order mark. Known once some text has been read.
        chunks = read_chunks(file)
        self._first = self._joined(chunks) if whole else next(chunks)
        self._chunks = chain([self._first], chunks)
        self.is_zip = self._first[: len(ZIP)] == ZIP
        self.texts = self._decode()

    def content(self) -> bytes:
        """Return the bytes of a workbook."""
        if isinstance(self._first, str):
            raise InputTypeError("A workbook needs a path or a file opened in binary mode.")
        return self._joined(self._chunks)

    @cached_property
    def top(self) -> str:
        """The start of the text, which shows its format. It is still to come in ``texts``."""
        parts, n_lines, size = [], 0, 0
        for text in self.texts:
            parts.append(text)
            n_lines, size = n_lines + _count_lines(text), size + len(text)
            if n_lines > 2 * SAMPLE_SIZE or size > _MAX_TOP:
                break
        self.texts = chain(parts, self.texts)
        return "".join(parts)

    def sample(self) -> list[str]:
        """Return the first lines that are not blank."""
        lines = (line.rstrip("\n").lstrip(MARK) for line in StringIO(self.top, newline=None))
        return list(islice(filter(str.strip, lines), SAMPLE_SIZE))

    def text(self) -> str:
        """Return all the text, with each line ending in a line feed."""
        return "".join(_with_line_feeds(self.texts))

    def lines(self) -> Iterator[list[str]]:
        """Yield the whole lines that each read brings, never waiting for more than one."""
        number, unfinished = 1, ""
        for text in _with_line_feeds(self.texts):
            has_codes = "\x1b" in unfinished or "\x1b" in text
            *lines, unfinished = self._limited((unfinished + text).split("\n"), number)
            number += len(lines)
            yield list(map(without_terminal_codes, lines)) if has_codes else lines
        if unfinished:
            yield [without_terminal_codes(unfinished)]

    def line_batches(self, size: int) -> Iterator[list[str]]:
        for lines in self.lines():
            yield from (lines[start : start + size] for start in range(0, len(lines), size))

    def exact_lines(self) -> Iterator[list[str]]:
        """Yield lines with their own ends, for a table that may be copied."""
        number, last = 1, ""
        for text in self.texts:
            # The last line waits, since even its carriage return may lack a line feed.
            *lines, last = _with_ends(last + text)
            number += len(lines)
            self._limited([last], number, MAX_ROW_LENGTH)
            yield lines
        if last:
            yield [last]

    def _limited(self, lines: list[str], first: int, limit: int = MAX_NAME_LENGTH) -> list[str]:
        if max(map(len, lines)) > limit:
            number = next(n for n, line in enumerate(lines, first) if len(line) > limit)
            raise ReadError(
                f"{self.name}, line {number}: longer than the limit of {limit:,} characters. "
                "Check that this is the right file, with one entry a line."
            )
        return lines

    def _joined(self, chunks: Iterable[Any]) -> Any:
        parts, size = [], 0
        for chunk in chunks:
            parts.append(chunk)
            size += len(chunk)
            if size > MAX_BYTES:
                raise ReadError(
                    f"{self.name} is over the limit of {MAX_BYTES >> 30} GiB. Split it."
                )
        return parts[0][:0].join(parts)

    def _decode(self) -> Iterator[str]:
        """Yield the text in pieces that are not empty, without its byte-order mark."""
        texts: Iterable[Any] = self._chunks
        if isinstance(self._first, bytes):
            _refuse_foreign(self._first, self.name)
            texts = self.decoder.decode(texts)
        line, previous = 1, ""
        for text in filter(None, texts):
            if not previous:
                self.has_mark |= text.startswith(MARK)
                text = text.lstrip(MARK)
            if previous.endswith("\r") and text.startswith("\n"):
                line -= 1  # The two are one line end.
            if "\0" in text:
                line += _count_lines(text.partition("\0")[0])
                raise ReadError(
                    f"{self.name}, line {line}: found zero bytes, which text never holds. "
                    "Remove them, or save the file again as UTF-8 text."
                )
            line, previous = line + _count_lines(text), text
            yield from (text[start : start + CHUNK] for start in range(0, len(text), CHUNK))


def read_lines(file: InputFile) -> Iterator[Line]:
    return enumerate(chain.from_iterable(file.lines()), 1)


def parse_lines(lines: Iterable[Line], parse: Callable[[str], T], faults: Faults) -> dict[int, T]:
    """Parse each line that can be, by its number, and report the others."""
    parsed = {}
    for number, line in lines:
        try:
            parsed[number] = parse(line)
        except InputError as error:
            faults.add(number, f"{error}: {excerpt(line)}")
    return parsed


def _refuse_foreign(head: bytes, name: str) -> None:
    for magic, kind in _FOREIGN.items():
        if re.match(magic, head):
            raise ReadError(f"{name} is {kind}, which cannot be read here. Save it as UTF-8 text.")


def _with_ends(text: str) -> list[str]:
    """Split into lines. `str.splitlines` is the quicker, but it also splits at form feeds."""
    if any(map(text.__contains__, "\v\f\x1c\x1d\x1e\x85\u2028\u2029")):
        return StringIO(text, newline="").readlines()
    return text.splitlines(keepends=True)


def _count_lines(text: str) -> int:
    lone_returns = text.count("\r") - text.count("\r\n") if "\r" in text else 0
    return text.count("\n") + lone_returns


def _with_line_feeds(texts: Iterable[str]) -> Iterator[str]:
    after_return = False
    for text in texts:
        rest = text.removeprefix("\n") if after_return else text
        after_return = text.endswith("\r")
        if "\r" in rest:
            rest = rest.replace("\r\n", "\n").replace("\r", "\n")
        # Files joined with cat keep their marks at the starts of lines.
        yield rest.replace("\n" + MARK, "\n") if MARK in rest else rest
