"""m2m-aligner's output: ``p:h|o|n|e|<TAB>F|OW|N|_|``, and with ``--pScore`` a rank and a score."""

import re
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from translit.exceptions import InputError

from .._errors import Faults, warn
from ..streams._input import Line
from ._symbols import Notation, Unit

UNALIGNED = "NO ALIGNMENT"
RANK_AND_SCORE = re.compile(r"\t(\d+)\t\S+$")
_OTHER_JOINER = re.compile(r"\w([^\w\s]|_)\w(?:\1\w)*")
_OTHER_NULLS = ("<eps>", "<epsilon>", "EPS", "NULL", "null", "∅", "-", "*", "~")


class Marks(NamedTuple):
    """What ``--sepChar``, ``--sepInChar`` and ``--nullChar`` set."""

    boundary: str = "|"
    joiner: str = ":"
    null: str = "_"


_USUAL = Marks()
_NOTATION = Notation(_USUAL.joiner, _USUAL.boundary)


def format_line(units: list[Unit]) -> str:
    sides = zip(*units, strict=True)
    return "\t".join("".join(_NOTATION.format(chunk) + "|" for chunk in side) for side in sides)


def best_lines(lines: list[Line], faults: Faults) -> list[Line]:
    """Return each pair's best alignment, without its rank and its score."""
    kept, unaligned, runners_up = [], [], []
    for number, line in lines:
        scored = RANK_AND_SCORE.search(line := line.strip())
        if line.startswith(UNALIGNED):
            unaligned.append(number)
        elif scored and int(scored[1]) > 1:
            runners_up.append(number)
        else:
            kept.append((number, line[: scored.start()] if scored else line))
    if unaligned:
        warn(f"{faults.name}: skipped {faults.listing(unaligned)}, marked {UNALIGNED}.")
    if runners_up:
        listing = faults.listing(runners_up)
        warn(f"{faults.name}: kept the best alignment of each pair, and skipped {listing}.")
    return kept


def parser(
    lines: list[Line], marks: Sequence[str] | None, name: str
) -> Callable[[str], list[Unit]]:
    """Return what parses these lines, with the given marks or else those that they show."""
    if marks is None:
        marks = _find_marks([line for _, line in lines])
        if marks != _USUAL:
            warn(
                f"{name}: took {marks.boundary!r} to end a chunk, {marks.joiner!r} to join its "
                f"symbols and {marks.null!r} to stand for none. If not, pass m2m_marks."
            )
    elif len(marks) != len(_USUAL) or not marks[0]:
        raise InputError(f"m2m_marks must be like {tuple(_USUAL)}; got {marks!r}.")
    boundary, joiner, null = marks
    return partial(_parse_line, boundary=boundary, notation=Notation(joiner, boundary, null))


def _chunks(line: str, boundary: str) -> list[list[str]]:
    return [side.strip().removesuffix(boundary).split(boundary) for side in line.split("\t")]


def _parse_line(line: str, boundary: str, notation: Notation) -> list[Unit]:
    sides = _chunks(line, boundary)
    if len(sides) != 2 or len(sides[0]) != len(sides[1]):
        raise InputError(
            f"expected as many chunks after a tab as before it, each ending in {boundary}"
        )
    return [(notation.parse(s), notation.parse(t)) for s, t in zip(*sides, strict=True)]


def _find_marks(lines: list[str]) -> Marks:
    """Return the usual marks, except where one is absent and another plainly takes its place."""
    boundary, joiner, null = _USUAL
    if not any(boundary in line for line in lines):
        ends = {side[-1:] for line in lines for side in line.split("\t")}
        if len(ends) == 1 and not min(ends).isalnum():
            boundary = ends.pop()
        elif all(" " in line for line in lines[:1]):
            boundary = " "
    rows = (_chunks(line, boundary) for line in lines)
    units = {unit for sides in rows if len(sides) == 2 for unit in zip(*sides, strict=False)}
    chunks = {chunk for unit in units for chunk in unit}
    if not any(joiner in chunk for chunk in chunks):
        between = {match[1] for match in map(_OTHER_JOINER.fullmatch, chunks) if match} - chunks
        joiner = between.pop() if len(between) == 1 else joiner

    def is_null(mark: str) -> bool:
        opposites = [s if t == mark else t for s, t in units if mark in (s, t)]
        is_joined = any(mark in chunk.split(joiner) for chunk in chunks - {mark})
        return (
            bool(opposites)
            and not is_joined
            and all(o[:1].isalpha() and o != mark for o in opposites)
        )

    if null not in chunks:
        null = next(filter(is_null, _OTHER_NULLS), null)
    return Marks(boundary, joiner, null)
