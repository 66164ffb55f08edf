"""Pairs that were read but look wrong, and signs that a whole file was misread."""

import re
from collections import Counter
from collections.abc import Sequence
from statistics import median

from translit._tools import Message, Setting
from translit.text import is_unlike_words

from ._cells import (
    are_ids,
    are_numbers,
    correspond,
    is_date,
    is_error_value,
    main_script,
    scripts_in,
    share,
    spread,
)
from ._errors import Remark, excerpt

_Separators = tuple[str | None, str | None]

_SIDES = ("source", "target")
# Japanese and Korean names mix these.
_EAST_ASIAN = frozenset({"Han", "Hiragana", "Katakana", "Hangul"})
_LOOK_ALIKES = frozenset({"Latin", "Cyrillic", "Greek"})
_LOST_LETTERS = re.compile(r"\?\?|\ufffd")
_MARKS = {
    "has lost letters to a wrong encoding": _LOST_LETTERS,
    "looks like UTF-8 that was read in another encoding": re.compile(
        "[ÂÃÐÑØÙ][\x80-\xbfŒœŠšŸŽžƒˆ˜–—‘‚“”„†‡•…‰‹›€™]|[à-ï][\x80-\xbf]{2}"
    ),
    "holds a control character": re.compile("[\0-\x1f\x7f]"),
    "holds markup": re.compile(r"<[^<>]+>|&#?\w+;"),
    "may be several names": re.compile(r"\w\s*[;|/；／、]\s*\w"),
    "holds a note in brackets": re.compile(r"[(\[（].*[)\]）]"),
}
_WORD = re.compile(r"\w+")
_ODD_LENGTH_RATIO = 3.5
_USES_OF_A_PHONE = 20  # On average, before one that is used once stands out.
_ROWS_FOR_A_DOUBT = 20
_USUAL_SUSPECT_SHARE = 0.25


def has_lost_letters(name: str) -> bool:
    return bool(_LOST_LETTERS.search(name))


class _Side:
    """What is usual in one column."""

    def __init__(self, role: str, names: Sequence[str], separator: str | None) -> None:
        self.role, self.separator = role, separator
        self.script = main_script(spread(names))
        self.scripts = _EAST_ASIAN if self.script in _EAST_ASIAN else {self.script}
        counts = Counter(separator.join(names).split(separator) if separator else ())
        is_settled = counts.total() > _USES_OF_A_PHONE * len(counts)
        self.strays = {token for token, count in counts.items() if count == 1 and is_settled}

    def length(self, name: str) -> int:
        return len(name.split(self.separator) if self.separator else name)

    def fault(self, name: str) -> str | None:
        oddity = self._odd_tokens(name) if self.separator else self._odd_letters(name)
        return oddity and f"the {self.role} {excerpt(name)} {oddity}"

    def _odd_tokens(self, name: str) -> str | None:
        if re.search(r"(?<!\S)\d+\.\d+(?!\S)", name):
            return "has a number among its symbols"
        stray = next(filter(self.strays.__contains__, name.split(self.separator)), None)
        return stray and f"has {excerpt(stray)}, which no other pair has"

    def _odd_letters(self, name: str) -> str | None:
        scripts = scripts_in(name)
        if name.isalpha() and scripts <= self.scripts:
            return None
        if is_error_value(name):
            return "is a spreadsheet's error"
        if is_date(name):
            return "is a date"
        if oddity := next((what for what, mark in _MARKS.items() if mark.search(name)), None):
            return oddity
        if not scripts:
            return "has no letters"
        if scripts.isdisjoint(self.scripts):
            return f"is in {main_script(name)} letters, not {self.script}"
        for word in _WORD.findall(name):
            if len(mixed := scripts_in(word) & _LOOK_ALIKES) > 1:
                return f"mixes {' and '.join(sorted(mixed))} letters in one word"
        return None


def find_suspects(
    sources: Sequence[str], targets: Sequence[str], lines: Sequence[int], separators: _Separators
) -> list[Remark]:
    """Return the first oddity of each pair that has one."""
    left, right = map(_Side, _SIDES, (sources, targets), separators)
    ratios = [right.length(t) / left.length(s) for s, t in zip(sources, targets, strict=True)]
    usual = median(spread(ratios))
    suspects = []
    for source, target, ratio, line in zip(sources, targets, ratios, lines, strict=True):
        if separators[1] and is_unlike_words(source):
            continue
        reason = left.fault(source) or right.fault(target)
        if reason and (main_script(target), main_script(source)) == (left.script, right.script):
            is_swapped = left.script != right.script
            reason = (
                f"{excerpt(source)} and {excerpt(target)} are swapped" if is_swapped else reason
            )
        if not reason and max(ratio / usual, usual / ratio) > _ODD_LENGTH_RATIO:
            extent = "long" if ratio > usual else "short"
            reason = f"the target {excerpt(target)} is too {extent} for {excerpt(source)}"
        if reason:
            suspects.append(Remark(line, reason))
    return suspects


def find_doubts(
    sources: Sequence[str], targets: Sequence[str], separators: _Separators
) -> list[str]:
    """Return the signs that the columns, the format or the encoding were mistaken."""
    choose = Message(" Choose the columns, as in ", Setting("columns", "2,3"), ".")
    sample = spread(sources), spread(targets)
    size = len(sample[0])
    for side, names in zip(_SIDES, sample, strict=True):
        if are_numbers(names) or are_ids(names):
            return [
                Message(f"The {side}s are numbers or ids, such as {excerpt(names[0])}.", choose)
            ]
        if size >= _ROWS_FOR_A_DOUBT and 10 * len(set(names)) <= size:
            return [
                Message(f"The {side}s repeat a few values, such as {excerpt(names[0])}.", choose)
            ]
    if share(lambda pair: pair[0] == pair[1], list(zip(*sample, strict=True))) > 0.9:
        return [Message("The targets are the same as the sources.", choose)]
    doubts = []
    suspects = find_suspects(*sample, range(size), separators)
    if len(suspects) > max(1, _USUAL_SUSPECT_SHARE * size):
        doubts.append(
            f"About {len(suspects) / size:.0%} of the pairs look wrong; for one, "
            f"{suspects[0].reason}. Check the file's columns and its encoding."
        )
    # A Han character has readings that are nothing like its Mandarin one, and phones are codes.
    is_spelled = not any(separators) and "Han" not in map(main_script, sample)
    if size >= _ROWS_FOR_A_DOUBT and is_spelled and not correspond(*sample):
        doubts.append(
            f"The targets do not sound like their sources, as in {excerpt(sample[0][0])} and "
            f"{excerpt(sample[1][0])}. Check that the rows line up, and that these are the columns."
        )
    return doubts
