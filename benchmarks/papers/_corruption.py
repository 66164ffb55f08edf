"""Add known noise to clean pairs, and check what an aligner finds of it."""

from collections.abc import Callable, Iterable, Sequence
from random import Random

import numpy as np

from benchmarks._corpora import Pairs
from translit import Alignment

# What goes before and after the source, and before and after the target.
Noise = tuple[str, str, str, str]

_NONE: Noise = ("", "", "", "")
_NOISY_SHARE = 0.2
_AFFIXES: list[Noise] = [
    ("the ", "", "", ""),
    ("", " city", "", ""),
    ("", "ing", "", ""),
    ("", "", "老", ""),
    ("", "", "", "市"),
    ("", "", "", "先生"),
]


def swap_targets(pairs: Pairs, share: float) -> tuple[Pairs, np.ndarray]:
    """Shuffle a share of the targets among their rows; also return which rows kept their own."""
    sources, targets = pairs[0], np.array(pairs[1], dtype=object)
    chosen = np.random.default_rng(0).permutation(len(sources))[: round(share * len(sources))]
    swapped = targets.copy()
    swapped[chosen] = targets[np.roll(chosen, 1)]
    return (sources, swapped.tolist()), swapped == targets


def _stray_word(pairs: Pairs, rng: Random) -> Noise:
    source, target = rng.choice(pairs[0]), rng.choice(pairs[1])
    return rng.choice(
        [
            (f"{source} ", "", "", ""),
            ("", f" {source}", "", ""),
            ("", "", target, ""),
            ("", "", "", target),
        ]
    )


KINDS: dict[str, Callable[[Pairs, Random], Noise]] = {
    "none": lambda pairs, rng: _NONE,
    "stray words": _stray_word,
    "affixes": lambda pairs, rng: rng.choice(_AFFIXES),
}


def add_noise(pairs: Pairs, kind: str) -> tuple[Pairs, list[Noise]]:
    """Add noise at one end of one side of a fifth of the pairs; also return what was added."""
    rng = Random(0)
    added = [KINDS[kind](pairs, rng) if rng.random() < _NOISY_SHARE else _NONE for _ in pairs[0]]
    sources = [noise[0] + name + noise[1] for name, noise in zip(pairs[0], added, strict=True)]
    targets = [noise[2] + name + noise[3] for name, noise in zip(pairs[1], added, strict=True)]
    return (sources, targets), added


def noise_masks(
    alignments: Iterable[Alignment], added: Sequence[Noise]
) -> tuple[np.ndarray, np.ndarray]:
    """Say of each character whether it was added, and whether it or its whole pair was cut."""
    is_added, is_cut = [], []
    for found, noise in zip(alignments, added, strict=True):
        for name, true_ends, found_ends in (
            (found.source, noise[:2], found.source_noise),
            (found.target, noise[2:], found.target_noise),
        ):
            is_added += _mask(name, *true_ends)
            is_cut += _mask(name, *found_ends) if found.units else [True] * len(name)
    return np.array(is_added), np.array(is_cut)


def _mask(name: str, prefix: str, suffix: str) -> list[bool]:
    return [not len(prefix) <= i < len(name) - len(suffix) for i in range(len(name))]
