"""Pharaoh links, ``0-0 1-0 2-1``, and the A3 files that GIZA++ writes."""

import re
from collections.abc import Sequence
from itertools import product

from translit.exceptions import InputError
from translit.text import Links

from .._errors import Faults
from ..streams._files import File, name_of
from ..streams._input import InputFile, parse_lines, read_lines
from ._symbols import Unit

_LINK = re.compile(r"(\d{1,9})-(\d{1,9})")
_GIZA_HEAD = "# Sentence pair"
_GIZA_POSITIONS = re.compile(r" \(\{((?: \d{1,9})*) \}\)")


def read_links(path: File) -> list[list[tuple[int, int]]]:
    """Read the links of a word aligner, such as fast_align or GIZA++, as they are.

    Parameters
    ----------
    path : path, "-" or open file
        Pharaoh links, alone on each line or after its last tab, or a GIZA++ ``A3.final`` file.

    Returns
    -------
    list of list of (int, int)
        For each pair, zero-based source and target positions. Links may cross, and an empty
        line gives none.

    Examples
    --------
    >>> from io import StringIO
    >>> read_links(StringIO("0-1 1-0\\n\\n0-0\\n"))
    [[(0, 1), (1, 0)], [], [(0, 0)]]
    """
    lines, faults = list(read_lines(InputFile(path))), Faults(name_of(path), has_options=False)
    if lines and lines[0][1].startswith(_GIZA_HEAD):
        thirds = [lines[n + 2] if n + 2 < len(lines) else lines[n] for n in _giza_heads(lines)]
        return list(parse_lines(thirds, _parse_giza, faults).values())
    links = parse_lines(lines, lambda line: parse_links(line.rpartition("\t")[2]), faults)
    return list(links.values())


def _giza_heads(lines: list[tuple[int, str]]) -> list[int]:
    return [index for index, (_, line) in enumerate(lines) if line.startswith(_GIZA_HEAD)]


def _parse_giza(line: str) -> Links:
    """Read ``NULL ({ }) a ({ 1 2 })``, which gives each source symbol its targets from 1."""
    if not line.startswith("NULL ({"):
        raise InputError("expected three lines for each pair, the last beginning with NULL")
    _, *groups = _GIZA_POSITIONS.findall(line)
    return [(i, int(j) - 1) for i, group in enumerate(groups) for j in group.split()]


def parse_links(text: str) -> Links:
    matches = [_LINK.fullmatch(token) for token in text.split()]
    if not all(matches):
        raise InputError("expected links such as 0-0 1-0 2-1")
    return [(int(match[1]), int(match[2])) for match in matches if match]


def parse_line(line: str) -> tuple[str, str, Links]:
    cells = line.split("\t")
    if len(cells) not in (2, 3):
        raise InputError(
            "expected a source, a target and links, separated by tabs; bare links need X and y"
        )
    return cells[0], cells[1], parse_links("".join(cells[2:]))


def format_links(units: Sequence[Unit], i: int, j: int) -> str:
    """Link every source position of a unit to each of its target positions, counting from i, j."""
    links: Links = []
    for source, target in units:
        links += product(range(i, i + len(source)), range(j, j + len(target)))
        i, j = i + len(source), j + len(target)
    return " ".join(f"{i}-{j}" for i, j in links)


def guess_separator(names: Sequence[str], links: Sequence[Links], side: int) -> str | None:
    """Return a space if names hold spaces and every link fits their tokens."""
    fits = all(
        link[side] < len(name.split())
        for name, row in zip(names, links, strict=True)
        for link in row
    )
    spaced = any(" " in name and row for name, row in zip(names, links, strict=True))
    return " " if fits and spaced else None
