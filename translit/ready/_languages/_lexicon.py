"""Long lists of words, in forms that are small and quick to open."""

import zlib
from bisect import bisect_left
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from translit._registry import register

_MOST_EXPANSION = 100  # A damaged file must not unpack into gigabytes.
_BITS_A_KEY, _N_HASHES = 6, 4
_LEVELS = (1, 2, 4, 8)


@register(name="SpellingLexicon")
@dataclass(frozen=True, eq=False, repr=False)
class Lexicon:
    """Deflated, sorted lines, each of a word and then its spellings and their weights.

    >>> Lexicon.of({"b": {"x": 2, "y": 0.5}, "a": {"z": 1}}).get("b")
    {'x': 2.0, 'y': 0.5}
    """

    packed: np.ndarray

    @staticmethod
    def of(entries: Mapping[str, Mapping[str, float]]) -> "Lexicon":
        """Keep two digits of each weight, and put the heaviest spelling first."""

        def line(word: str) -> str:
            ranked = sorted(entries[word].items(), key=lambda entry: (-entry[1], entry[0]))
            return "\t".join([word, *(f"{text}\t{weight:.2g}" for text, weight in ranked)])

        text = "".join(sorted(f"{line(word)}\n" for word in entries if entries[word]))
        return Lexicon(np.frombuffer(zlib.compress(text.encode(), 9), np.uint8))

    def get(self, word: str) -> dict[str, float]:
        """Return a word's spellings with their weights, or none."""
        start, lines = f"{word}\t".encode(errors="replace"), self._lines
        line = lines[bisect_left(lines, start, 0, len(lines) - 1)]
        if not line.startswith(start):
            return {}
        cells = line.decode().split("\t")
        return dict(zip(cells[1::2], map(float, cells[2::2]), strict=True))

    def weight(self, word: str) -> float:
        """Return the weight of all of a word's spellings."""
        return sum(self.get(word).values())

    def __getstate__(self) -> dict[str, np.ndarray]:
        return {"packed": self.packed}

    @cached_property
    def _lines(self) -> list[bytes]:
        """The last is empty, and stands for every word that sorts after the others."""
        packed = self.packed.tobytes()
        return zlib.decompressobj().decompress(packed, _MOST_EXPANSION * len(packed)).split(b"\n")


@register
@dataclass(frozen=True, eq=False, repr=False)
class KnownNames:
    """Roughly how many lists have each name. It is a Bloom filter, so it can say too many.

    >>> names = KnownNames.of({"anna": 5, "berg": 1})
    >>> names.count("anna"), names.count("berg")
    (4, 1)
    """

    bits: np.ndarray

    @staticmethod
    def of(counts: Mapping[str, int]) -> "KnownNames":
        """A name is entered once for each of the levels that its count reaches."""
        keys = [(name, level) for name, n in counts.items() for level in _LEVELS if n >= level]
        size = 8 * (len(keys) * _BITS_A_KEY // 8 + 8)
        bits = np.zeros(size, bool)
        places = [place % size for name, level in keys for place in _places(name.encode(), level)]
        bits[places] = True
        return KnownNames(np.packbits(bits, bitorder="little"))

    def count(self, name: str) -> int:
        """Return the highest level that a name's count reaches, or 0."""
        bits, text, reached = self._bytes, name.encode(errors="replace"), 0
        size = 8 * len(bits)
        for level in _LEVELS:
            for place in _places(text, level):
                if not bits[place % size >> 3] >> (place & 7) & 1:
                    return reached
            reached = level
        return reached

    @cached_property
    def _bytes(self) -> bytes:
        return self.bits.tobytes()


def _places(name: bytes, level: int) -> range:
    """Return a key's bits, before they are reduced to the size of the filter."""
    # A CRC is linear, so it is scrambled before its two halves serve as separate hashes.
    code = zlib.crc32(name, level) * 0x9E3779B1
    start, step = code >> 8 & 0xFFFFFF, (code >> 32 & 0xFFFFFF) + 1
    return range(start, start + _N_HASHES * step, step)
