"""Which source symbols a model has really learnt, judged by how often training saw them.

A *stray* is a character that got into a few training names by accident. A model must treat it as
if it were unseen: a space or a digit should still be copied to the answer, and a stress mark or a
Persian kaf should still be read through its stand-in.
"""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from translit.text._apostrophes import APOSTROPHES
from translit.text._backoff import is_optional, variants
from translit.text._lookalikes import lookalikes
from translit.text._scripts import script_of
from translit.text._separators import is_separator

_FEW, _MANY = 5, 20
# A share is a symbol's uses for each training name.
_OPTIONAL_SHARE = 0.05
_COMMON_SHARE = 0.01
_LOAN_SHARE = 0.002
_APOSTROPHE_SHARE = 0.0005
# A letter is rare if it is under one of these counts, and under the share that goes with it.
_RARE = ((3, 0.02), (_FEW, 0.0003))
# A way of typing is a stray if another way to type the same letter is this much commoner.
_VARIANT_RATIO = 10
# So is a script, if the commonest one has this many times its letters.
_SCRIPT_RATIO = 100


@dataclass(frozen=True)
class SymbolFrequencies:
    """How often each character occurs in some number of training names."""

    counts: Mapping[str, float]
    n_names: float

    def is_read(self, char: str) -> bool:
        """Tell whether the model should ever be given a character, which a stray is not."""
        count, category = self.counts[char], unicodedata.category(char)
        share, is_stray = count / self.n_names, count < min(_FEW, self.n_names / _FEW)
        if is_separator(char) or char.isdigit():
            return share >= _COMMON_SHARE and not is_stray
        if is_optional(char):
            return share >= _OPTIONAL_SHARE and not is_stray
        if any(self._is_outnumbered(char, variant) for variant in variants(char)):
            return False
        if char in APOSTROPHES:
            return share >= _COMMON_SHARE or (count >= _MANY and share >= _APOSTROPHE_SHARE)
        if category == "Cf":
            return share >= _COMMON_SHARE
        if category[0] == "L" and script_of(char) in self._stray_scripts:
            # A language may still borrow the letter, as Ossetian does the Latin æ.
            is_mistyped = any(self._is_outnumbered(char, other) for other in lookalikes(char))
            return count >= _FEW and share >= _LOAN_SHARE and not is_mistyped
        return category[0] in "LM" or share >= _COMMON_SHARE or count >= _FEW

    def is_rare(self, char: str) -> bool:
        """Tell whether a stand-in, if there is one, should be given to the model instead."""
        enough = max(min(count, share * self.n_names) for count, share in _RARE)
        # Vietnamese has so many letters that some are rare, but none of its tone marks is.
        return self.counts[char] < enough and self._n_letters_with_mark[_last_mark(char)] < _FEW

    def _is_outnumbered(self, char: str, other: str) -> bool:
        return self.counts[char] * _VARIANT_RATIO <= min(self.counts.get(part, 0) for part in other)

    @cached_property
    def _stray_scripts(self) -> set[str]:
        letters: dict[str, float] = defaultdict(float)
        for char in filter(str.isalpha, self.counts):
            letters[script_of(char)] += self.counts[char]
        most = max(letters.values(), default=0)
        return {script for script, count in letters.items() if count * _SCRIPT_RATIO <= most}

    @cached_property
    def _n_letters_with_mark(self) -> Counter[str]:
        """How many letters, not counting strays, carry each mark."""
        least = max(_FEW, _LOAN_SHARE * self.n_names)
        marks = (_last_mark(char) for char, count in self.counts.items() if count >= least)
        return Counter(filter(None, marks))


def _last_mark(char: str) -> str:
    """Return the mark that back-off would take off a letter, or "" if it has none."""
    return unicodedata.normalize("NFD", char)[1:][-1:]
