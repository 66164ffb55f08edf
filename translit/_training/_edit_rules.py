"""Learning how two spellings of one word differ, as rules for the core's edit model."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import zip_longest
from math import log, sqrt
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from translit._core import MAX_RULE_LENGTH

_SMOOTHING = 5.0  # Added to the count of each chunk, so that a rare one earns no cheap rule.


class EditRule(NamedTuple):
    """Two chunks that can stand for each other, such as ^ye and ^e at the start of a word."""

    first: str
    second: str
    score: float  # The mean log-probability of the two directions.


def with_edges(spelling: str) -> str:
    """Mark the ends of a spelling, so that a rule can depend on them."""
    return f"^{spelling}$"


def learn_edit_rules(
    pairs: Iterable[tuple[str, str, float]], least_count: float, least_score: float
) -> list[EditRule]:
    """Count each edit of some weighted pairs with its contexts (Brill and Moore 2000)."""
    edits: dict[tuple[str, str], float] = defaultdict(float)
    words: dict[str, float] = defaultdict(float)
    for first, second, weight in pairs:
        words[first] += weight
        words[second] += weight
        if first != second:
            for edit in _edits(with_edges(first), with_edges(second)):
                edits[edit] += weight
    chunks: dict[str, float] = defaultdict(lambda: _SMOOTHING)
    for word, weight in words.items():
        for chunk in _chunks(with_edges(word)):
            chunks[chunk] += weight
    rules = (
        EditRule(a, b, min(log(count / sqrt(chunks[a] * chunks[b])), 0))
        for (a, b), count in edits.items()
        if count >= least_count
    )
    return sorted(rule for rule in rules if rule.score > least_score)


def _chunks(text: str) -> Iterator[str]:
    for length in range(1, MAX_RULE_LENGTH + 1):
        for start in range(len(text) - length + 1):
            yield text[start : start + length]


def _edits(first: str, second: str) -> Iterator[tuple[str, str]]:
    """Align two spellings, and yield the short stretches in which they differ."""
    columns = [
        column
        for _, i, i_stop, j, j_stop in Levenshtein.opcodes(first, second).as_list()
        for column in zip_longest(first[i:i_stop], second[j:j_stop], fillvalue="")
    ]
    for start in range(len(columns)):
        a = b = ""
        for ours, theirs in columns[start:]:
            a, b = a + ours, b + theirs
            if max(len(a), len(b)) > MAX_RULE_LENGTH:
                break
            if a and b and a != b:
                yield (a, b) if a < b else (b, a)
