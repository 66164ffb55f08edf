"""Bytes to text: the one place where an encoding is settled."""

import codecs
import re
from collections.abc import Iterable, Iterator
from io import BytesIO
from itertools import chain, islice

from translit._tools import Setting

from .._errors import ReadError, excerpt, warn
from ._codepages import decodings

MARK = "\ufeff"  # The byte-order mark, once it is decoded.

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
_XML_DECLARATION = re.compile(rb"""\s*<\?xml[^>]{0,80}encoding\s*=\s*["']([\w.-]+)["']""")
_SAMPLE_LINES = 1000
_SAMPLE_BYTES = 1 << 16
_DECISIVE = 3.0  # log-odds that one code page needs over the next


class TextDecoder:
    """Decodes one file, and remembers how, so that it can be written back in the same way."""

    def __init__(self, name: str, encoding: str | None) -> None:
        self.name = name
        self.encoding = encoding  # None for as long as all is ASCII.

    def decode(self, chunks: Iterable[bytes]) -> Iterator[str]:
        """Decode chunks as they come. The first must be long enough to hold a byte-order mark."""
        chunks, name = iter(chunks), self.name
        head = next(chunks, b"")
        mark = next(filter(head.startswith, _MARKS), b"")
        self.encoding = (
            _MARKS.get(mark) or self.encoding or _declared(head) or _unmarked_unicode(head, name)
        )
        decoder = _decoder(self.encoding or "utf-8", name)
        line = 1
        for chunk in chain([head], chunks, [b""]):
            pending = decoder.getstate()[0] + chunk
            try:
                # ASCII reads the same in every candidate, so the guess waits for another byte.
                if self.encoding is None and not _is_utf8(pending, final=not chunk):
                    self.encoding = _guess_code_page(pending, name)
                    decoder, chunk = _decoder(self.encoding, name), pending
                text = decoder.decode(chunk, final=not chunk)
            except UnicodeError as error:
                raise _undecodable(error, name, self.encoding or "utf-8", line) from None
            if self.encoding is None and not text.isascii():
                self.encoding = "utf-8"
            line += text.count("\n")
            yield text


def _declared(head: bytes) -> str | None:
    """Return an XML file's legacy encoding. Editors leave a stale declaration on UTF-8 files."""
    match = _XML_DECLARATION.match(head)
    if not match or match[1].lower().startswith(b"utf") or _is_utf8(head):
        return None
    return match[1].decode()


def _unmarked_unicode(head: bytes, name: str) -> str | None:
    """Recognise UTF-16 and UTF-32 by the zero bytes in their line ends and ASCII letters."""
    sample = head[:_SAMPLE_BYTES]
    if b"\0" not in sample:
        return None
    has_few_zeros = 5 * sample.count(0) < len(sample)
    if has_few_zeros and _is_utf8(sample) and not re.search(rb"[\x01-\x08]", sample):
        return "utf-8"
    order = "le" if sample[1::2].count(0) > sample[::2].count(0) else "be"
    for encoding in ("utf-32-le", "utf-32-be", f"utf-16-{order}"):
        try:
            text = codecs.getincrementaldecoder(encoding)().decode(sample)
        except UnicodeDecodeError:
            continue
        plausible = re.search(r"[\t\n\r,;]", text) or text.isascii()
        if text and plausible and not re.search(r"[\0-\x08]", text):
            _warn_of_guess(name, encoding, text)
            return encoding
    return "utf-8"


def _decoder(encoding: str, name: str) -> codecs.IncrementalDecoder:
    try:
        "".encode(encoding)  # refuses codecs such as zlib, which are not for text
        return codecs.getincrementaldecoder(encoding)()
    except (LookupError, ValueError):
        raise ReadError(
            f"{name}: unknown encoding {encoding!r}. Use a name such as utf-8, gbk or cp1251."
        ) from None


def _is_utf8(data: bytes, final: bool = False) -> bool:
    """Tell whether data is meant as UTF-8; a few damaged bytes do not make it a code page."""
    text, _ = codecs.utf_8_decode(data, "surrogateescape", final)
    try:
        text.encode()
    except UnicodeEncodeError:
        n_ascii = len(text.encode("ascii", "ignore"))
        n_damaged = len(text) - len(text.encode(errors="ignore").decode())
        return len(text) - n_ascii > 3 * n_damaged
    return True


def _guess_code_page(data: bytes, name: str) -> str:
    lines = (line for line in BytesIO(data) if not line.isascii())
    best, *others = decodings(b"".join(islice(lines, _SAMPLE_LINES))[:_SAMPLE_BYTES])
    rivals = [r for r in others if best.log_probability - r.log_probability < _DECISIVE]
    if rivals:
        choices = " or ".join(f"{r.encoding} ({_example(r.text)})" for r in [best, *rivals])
        raise ReadError(
            f"{name} is not UTF-8, and its encoding could be {choices}. "
            f"Save it as UTF-8, or name the encoding, as in ",
            Setting("encoding", best.encoding),
            ".",
        )
    _warn_of_guess(name, best.encoding, best.text)
    return best.encoding


def _example(text: str) -> str:
    lines = text.splitlines() or [""]
    return excerpt(next((line for line in lines if not line.isascii()), lines[0]), 40)


def _warn_of_guess(name: str, encoding: str, text: str) -> None:
    warn(
        f"{name} is not UTF-8: guessed the encoding {encoding}, which gives {_example(text)}. "
        f"Confirm or change it with ",
        Setting("encoding", encoding),
        ".",
    )


def _undecodable(error: UnicodeError, name: str, encoding: str, line: int) -> ReadError:
    found = "its start"
    if isinstance(error, UnicodeDecodeError):
        before = error.object[: error.start]
        is_wide = encoding.lower().startswith(("utf-16", "utf-32"))
        line += before.decode(encoding if is_wide else "latin-1", "ignore").count("\n")
        found = f"byte 0x{error.object[error.start]:02x}"
    return ReadError(
        f"{name}, line {line}: {found} is not valid {encoding}. Mend the line, "
        f"or name the file's encoding, as in ",
        Setting("encoding", "cp1252"),
        ".",
    )
