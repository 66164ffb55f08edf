"""From Latin letters back to a Chinese or Korean name, which is written without spaces."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from translit._registry import register
from translit.ready._languages._lexicon import Lexicon
from translit.ready._languages._rules import Spellings
from translit.ready._languages._word_model import joined, mixed, normalised

# The chance that a name which can be read as a native one is one.
_IF_TOLD, _IF_GUESSED, _IF_ALONE = 0.98, 0.95, 0.7
_FAMILY_LAST = 0.1  # The odds of the Western order.
_COMMON_FAMILY, _COMMONEST_FAMILY, _COMMON_SYLLABLE = 1e-3, 0.015, 1e-3
_MOST_ANSWERS = 20


@register
@dataclass(frozen=True, eq=False, repr=False)
class NativeNames:
    """Reads a name as a family name and a given name of one or two syllables, in either order.

    Attributes
    ----------
    families, syllables : Lexicon
        The characters that a spelling may stand for, and the probability of both together.
    given : Lexicon
        The share of each listed given name, in its own script.
    western : Lexicon
        The Western given names that could pass for syllables, as Mike could.
    """

    families: Lexicon
    syllables: Lexicon
    given: Lexicon
    western: Lexicon

    def written(self, plain: str, is_told: bool) -> Spellings:
        """Return the native forms of a lower-case name, if it has any."""
        first, *rest = words = re.split("[ ,-]+", plain.strip())
        if not rest:
            return self._alone(first, is_told)
        orders = [(True, first, rest), (False, words[-1], words[:-1])]
        found = mixed(
            (1.0 if is_first else _FAMILY_LAST, joined(families, "", self._given(given)))
            for is_first, family, given in orders
            if (families := self.families.get(family))
            and (is_told or not self._looks_western(family, given, is_first))
        )
        ranked = sorted(normalised(found).items(), key=lambda entry: -entry[1])[:_MOST_ANSWERS]
        return {text: p * (_IF_TOLD if is_told else _IF_GUESSED) for text, p in ranked}

    def _alone(self, word: str, is_told: bool) -> Spellings:
        """One word is a native family name if that is told, or if it is as common as Wang."""
        if is_told:
            return normalised(self.families.get(word), _IF_TOLD)
        is_common = self.families.weight(word) > _COMMONEST_FAMILY and not self.western.get(word)
        return normalised(self.families.get(word), _IF_ALONE) if is_common else {}

    def _looks_western(self, family: str, given: list[str], is_first: bool) -> bool:
        """Kim and Lee are Western given names too, but far more often family names."""
        is_rare = self.families.weight(family) < _COMMON_FAMILY
        is_usual = self.syllables.weight(" ".join(given)) > _COMMON_SYLLABLE
        if (is_first or is_usual) and not (is_rare or self.western.get(family)):
            return False  # No Western name opens as Wang Dan does, and Dan is a Chinese name too.
        return bool(self.western.get(" ".join(given)) or (is_rare and self.western.get(family)))

    def _given(self, words: list[str]) -> Spellings:
        found = mixed((1.0, each) for each in self._by_syllable(words))
        return {text: p + self.given.weight(text) * min(p * 1e4, 1) for text, p in found.items()}

    def _by_syllable(self, words: list[str]) -> Iterator[Spellings]:
        cuts = [words] if len(words) == 2 else []
        if len(words) == 1:
            yield normalised(self.syllables.get(words[0]), self.syllables.weight(words[0]) / 5)
            word = words[0]
            cuts = [[word[:k].rstrip("'"), word[k:]] for k in range(1, len(word))]
        for first, second in cuts:
            yield joined(self.syllables.get(first), "", self.syllables.get(second))
