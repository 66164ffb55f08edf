"""Letters that a list spells in two ways, because its names were typed on different keyboards."""

from collections.abc import Sequence
from itertools import combinations

from translit.text._scripts import rules_of

# Two variants are one letter if they avoid each other: by chance at least this many names would
# have both, and under this share of that number do.
_LEAST_EXPECTED = 8
_SHARE_TOGETHER = 0.25


def find_merged_variants(names: Sequence[str]) -> tuple[str, ...]:
    """Return each letter that ``names`` use for a commoner variant, followed by that variant.

    Arabic and Persian names each keep to their own yeh, so a list of both has one letter in two
    codes. Pashto has both in one name, and there they are two letters.
    """
    letters = set("".join(names))
    merged: dict[str, str] = {}
    for group in sorted({group for char in letters for group in rules_of(char).VARIANTS}):
        rows = {char: {k for k, name in enumerate(names) if char in name} for char in group}
        for usual, other in combinations(sorted(group, key=lambda char: -len(rows[char])), 2):
            expected = len(rows[usual]) * len(rows[other]) / len(names)
            are_apart = len(rows[usual] & rows[other]) < _SHARE_TOGETHER * expected
            if expected >= _LEAST_EXPECTED and are_apart and usual not in merged:
                merged.setdefault(other, usual)
    return tuple(other + usual for other, usual in merged.items())
