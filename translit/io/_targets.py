"""Several targets in one cell, as in ``анна; ана``."""

import re

from translit._tools import Message, Setting

from ._cells import SeveralNames, resemblance
from ._errors import Faults, ReadError, excerpt, warn
from ._pair_file import PairFile

_SEPARATORS = ";/|；／、،؛,，"
_COMMAS = "،,，"
# Two letters, or one where a letter is a syllable.
_NAME = re.compile(r"[^\W\d_]\S*[^\W\d_]|[^\W\d_] [^\W\d_]|[\u0900-\u0dff\u3040-\ud7a3]")
_ALIKE = 0.6
_SHARE_TO_REPORT = 0.001  # Fewer such cells are only listed among the suspects.
_SHARE_TO_REFUSE = 0.05


def split_cells(pairs: PairFile, separators: str | None, faults: Faults) -> PairFile:
    """Give each target in a cell a pair of its own. None refuses a file that seems to need it."""
    text = "".join(pairs.targets)
    if separators is None:
        _check_unsplit(pairs, [s for s in _SEPARATORS if s in text], faults)
    present = "".join(s for s in separators or "" if s in text)
    if not present and pairs.format != "jsonl":  # Only JSON has cells that are lists.
        return pairs
    rows, targets = [], []
    for row, cell in enumerate(pairs.targets):
        if not (parts := _parts(cell, present)):
            faults.add(pairs.lines[row], f"found no target in {excerpt(cell)}")
        rows += [row] * len(parts)
        targets += parts
    return pairs._take(rows, targets=targets)


def _parts(cell: str, separators: str) -> list[str]:
    parts = cell.names if isinstance(cell, SeveralNames) else [cell]
    for separator in separators:
        parts = [piece for part in parts for piece in part.split(separator)]
    return list(dict.fromkeys(filter(None, map(str.strip, parts))))


def _lists_targets(source: str, cell: str, separator: str) -> bool:
    parts = _parts(cell, separator)
    if len(parts) < 2 or not all(map(_NAME.search, parts)):
        return False
    if any(mark in source for mark in _SEPARATORS):
        return False
    # The parts of "Berg, Anna", or of "K AE | T AH", are not variants of each other.
    may_be_one_name = separator in _COMMAS or (separator == "|" and " " in parts[0])
    return not may_be_one_name or resemblance(parts[:1], parts[1:2]) >= _ALIKE


def _check_unsplit(pairs: PairFile, separators: list[str], faults: Faults) -> None:
    found = {
        row: separator
        for separator in separators
        for row, cell in enumerate(pairs.targets)
        if separator in cell and _lists_targets(pairs.sources[row], cell, separator)
    }
    if len(found) <= _SHARE_TO_REPORT * len(pairs.targets):
        return
    rows = sorted(found)
    is_common = len(rows) > max(1, _SHARE_TO_REFUSE * len(pairs.targets))
    marks = "".join(dict.fromkeys(found[row] for row in rows))
    message = Message(
        f"{pairs.name} seems to have several targets in a cell, such as "
        f"{excerpt(pairs.targets[rows[0]])}, in {faults.listing([pairs.lines[r] for r in rows])}. "
        f"Split them with ",
        Setting("split_targets", marks),
        ", or keep them whole with ",
        Setting("split_targets", ""),
        ".",
    )
    if is_common:
        raise ReadError(message)
    warn(message)
