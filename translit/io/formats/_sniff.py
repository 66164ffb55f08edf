"""Tell a file of alignments from a file of pairs, by its first lines."""

import os
import re
import warnings
from collections.abc import Callable
from contextlib import suppress
from itertools import islice

from .._cells import share
from .._errors import ReadError
from ..streams._files import File
from ..streams._names import read_names
from ._m2m import RANK_AND_SCORE, UNALIGNED

_SAMPLE_LINES = 50
_BOUNDARY = re.compile(r"[^\w\s.)'’\"?!]")


def _is_m2m(line: str) -> bool:
    """Both sides end in the same mark. If it is not the usual one, it must also part chunks."""
    sides = RANK_AND_SCORE.sub("", line).split("\t")
    mark = sides[0][-1:]
    if len(sides) != 2 or not _BOUNDARY.match(mark):
        return line == UNALIGNED
    return all(s[1:].endswith(mark) and (mark == "|" or mark in s[1:-2]) for s in sides)


_SHAPES: dict[str, Callable[[str], object]] = {
    "jsonl": re.compile(r'\{.*"units"\s*:\s*\[').match,
    "m2m": _is_m2m,
    "phonetisaurus": re.compile(r"[^\s}]+\}[^\s}]+( [^\s}]+\}[^\s}]+)*").fullmatch,
    "pharaoh": re.compile(r"[^\t]+\t[^\t]+\t\d{1,3}-\d{1,3}( \d+-\d+)+").fullmatch,
}


def alignment_format_of(lines: list[str]) -> str | None:
    """Return the format of alignments that at least half of some lines are in."""
    sample = [line.strip() for line in lines[:_SAMPLE_LINES]]
    return next((f for f, shape in _SHAPES.items() if share(shape, sample) >= 0.5), None)


def detect_alignment_format(path: File, encoding: str | None = None) -> str | None:
    """Return the format of a file's alignments; None for pairs, and for a pipe."""
    if not isinstance(path, str | os.PathLike) or path == "-" or not os.path.isfile(path):
        return None
    with suppress(ReadError), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # They come again when the file is read.
        lines = filter(None, read_names(path, encoding=encoding))
        return alignment_format_of(list(islice(lines, _SAMPLE_LINES)))
    return None
