"""Which shapes of unit an aligner considers."""

import math
from itertools import product

import numpy as np

from translit._core import Sequences
from translit._corpus import LONGEST_CHUNK, Corpus

_COVERAGE = 0.998
# A pair more lopsided than this is taken for an error, and does not stretch the units of the rest.
_WIDEST_RATIO = 6
_SYLLABIC = 1.5


def length_ratio(corpus: Corpus) -> float:
    """Return the number of source symbols for each target symbol."""
    pairs = corpus.usable
    return float(corpus.sources.lengths[pairs].sum() / corpus.targets.lengths[pairs].sum())


def is_syllabic(corpus: Corpus) -> bool:
    """Tell whether a target symbol stands for several source symbols, as in Chinese."""
    return length_ratio(corpus) > _SYLLABIC


def auto_length(side: Sequences, other: Sequences, can_be_silent: bool, n_outliers: int = 0) -> int:
    """Choose the longest chunk for one side, from how much longer it runs than the other.

    Unless the side's symbols can align with nothing, chunks must also be long enough to use up
    all but the most lopsided pairs, of which there are at least ``n_outliers``.
    """
    ratio = len(side.values) / len(other.values)
    length = max(2, min(math.ceil(2 * ratio), LONGEST_CHUNK))
    if can_be_silent:
        return length
    needed = np.ceil(side.lengths / other.lengths)
    needed = np.sort(needed[needed <= max(_WIDEST_RATIO, length)])[::-1]
    n_left_out = max(int((1 - _COVERAGE) * (len(needed) - 1)), n_outliers)
    return int(needed[n_left_out:].max(initial=length))


def unit_shapes(
    max_source: int, max_target: int, many_to_many: bool, deletions: bool, insertions: bool
) -> list[tuple[int, int]]:
    """List the (source length, target length) of each kind of unit."""
    shortest_source = 0 if insertions else 1
    shortest_target = 0 if deletions else 1
    shapes = product(range(shortest_source, max_source + 1), range(shortest_target, max_target + 1))
    return [shape for shape in shapes if _is_simple(shape) or (many_to_many and any(shape))]


def _is_simple(shape: tuple[int, int]) -> bool:
    """Tell whether a unit has one symbol against any number, or one symbol against none."""
    return min(shape) == 1 or sum(shape) == 1
