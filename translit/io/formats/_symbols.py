"""Chunks as lists of symbols, the form in which other aligners write them."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from translit.exceptions import InputError

Unit = tuple[list[str], list[str]]  # source symbols, target symbols

_EMPTY = "_"
_REFERENCE = re.compile(r"&#(\d{1,5});")
# Spaces and unprintable characters, and an ampersand that would be read as an escape.
_ALWAYS_RESERVED = r"[\s\0-\x1f\ufeff\ud800-\udfff]|&(?=#)"


class Separators(NamedTuple):
    """What parts the symbols of each side; None where they are characters."""

    source: str | None = None
    target: str | None = None

    def split(self, source: str, target: str) -> Unit:
        return split(source, self.source), split(target, self.target)

    def join(self, unit: Unit) -> tuple[str, str]:
        return (self.source or "").join(unit[0]), (self.target or "").join(unit[1])


def split(text: str, separator: str | None) -> list[str]:
    return list(text) if separator is None else [token for token in text.split(separator) if token]


def concatenate(units: Sequence[Unit]) -> Unit:
    return [s for unit in units for s in unit[0]], [s for unit in units for s in unit[1]]


class Notation:
    """How a format spells a chunk. A reserved character is escaped, as in ``&#124;``."""

    def __init__(self, joiner: str, boundary: str, empty: str = _EMPTY) -> None:
        self._joiner, self._empty = joiner, empty
        self._reserved = re.compile(f"[{re.escape(joiner + boundary + _EMPTY)}]|{_ALWAYS_RESERVED}")

    def format(self, symbols: Iterable[str]) -> str:
        escaped = (self._reserved.sub(lambda m: f"&#{ord(m[0])};", symbol) for symbol in symbols)
        return self._joiner.join(escaped) or _EMPTY

    def parse(self, chunk: str) -> list[str]:
        if chunk == self._empty:
            return []
        symbols = chunk.split(self._joiner) if self._joiner else list(chunk)
        if not all(symbols):
            raise InputError(f"a chunk has an empty symbol, where nothing is written {self._empty}")
        return [_REFERENCE.sub(lambda m: chr(int(m[1])), s) for s in symbols if s != self._empty]
