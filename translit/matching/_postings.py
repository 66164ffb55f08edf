"""Inverted lists."""

import numpy as np

from translit._core import Sequences


def inverted(keys: np.ndarray, items: np.ndarray, n_keys: int) -> Sequences:
    """Return the distinct items that are paired with each key, in rising order."""
    pairs = keys.astype(np.int64) << 32 | items
    pairs.sort()
    pairs = pairs[np.diff(pairs, prepend=-1) > 0]
    return grouped(pairs >> 32, pairs & 0xFFFFFFFF, n_keys)


def grouped(owners: np.ndarray, values: np.ndarray, n_owners: int) -> Sequences:
    """Return the values of each owner, given in the order of their owners."""
    return Sequences.from_lengths(values, np.bincount(owners, minlength=n_owners))


def values_at(sequences: Sequences, k: int) -> np.ndarray:
    return sequences.values[sequences.offsets[k] : sequences.offsets[k + 1]]
