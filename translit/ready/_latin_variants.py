"""The shipped model of how one name is spelled in different ways in Latin letters.

The matcher uses it. Its file is JSON, which packs a list of words better than a model file does.
"""

import gzip
import json
import re
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path

from translit._tools import write_atomically
from translit._training import EditRule
from translit.ready._shipped import FOLDER, credit_of
from translit.text import romanise

VARIANTS = "latin-variants"

_FILE = f"{VARIANTS}.json.gz"
_NOT_PLAIN = re.compile("[^a-z0-9]")


@dataclass(frozen=True)
class LatinVariants:
    """Rules for the differences that recur, such as ks and x, and names that vary as a whole."""

    rules: list[EditRule]
    groups: list[list[str]]  # The attested spellings of a name. The most central comes first.
    sample: list[str]  # Names of all kinds, which show how likely a spelling is by chance.

    @property
    def credit(self) -> str:
        return credit_of([VARIANTS])

    @cached_property
    def central(self) -> dict[str, list[str]]:
        """For each attested spelling, the central ones of the other groups that it is in."""
        found: dict[str, list[str]] = {}
        for central, *others in self.groups:
            for spelling in others:
                found.setdefault(spelling, []).append(central)
        return found

    def save(self, folder: Path) -> None:
        parts = {
            "rules": [(a, b, round(score, 2)) for a, b, score in self.rules],
            "groups": list(map(" ".join, self.groups)),
            "sample": " ".join(self.sample),
        }
        packed = gzip.compress(json.dumps(parts).encode(), mtime=0)
        write_atomically(folder / _FILE, packed)

    @staticmethod
    def load(folder: Path) -> "LatinVariants":
        parts = json.loads(gzip.decompress((folder / _FILE).read_bytes()))
        return LatinVariants(
            list(map(EditRule._make, parts["rules"])),
            list(map(str.split, parts["groups"])),
            parts["sample"].split(),
        )


@cache
def latin_variants() -> LatinVariants:
    """Open the model that comes with the package."""
    return LatinVariants.load(FOLDER)


def plain_latin(text: str) -> str:
    """Return text as that model reads it: the letters a to z and digits, with nothing between."""
    if text.isascii() and text.isalnum():
        return text.lower()
    return _NOT_PLAIN.sub("", romanise(text))
