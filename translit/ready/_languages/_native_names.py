"""From Latin letters back to a Chinese or Korean name, which is written without spaces."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from translit._registry import register
from translit.ready._languages._lexicon import Lexicon
from translit.ready._languages._rules import Spellings
from translit.ready._languages._word_model import joined, mixed, normalised

# The chance that a name which can be read as a native one is one.
_IF_TOLD, _IF_GUESSED = 0.98, 0.95
_FAMILY_LAST = 0.1  # The odds of the Western order.
_COMMON_FAMILY = 1e-3
_MOST_ANSWERS = 20


@register
@dataclass(frozen=True, eq=False, repr=False)
class NativeNames:
    """Reads a name as a family name and a given name of one or two syllables, in either order.

    Attributes
    ----------
    languages : tuple of str
        Those whose names it writes.
    families, syllables : Lexicon
        The characters that a spelling may stand for, and the probability of both together.
    given : Lexicon
        The share of each listed given name, in its own script.
    western : Lexicon
        The Western given names that could pass for syllables, as Mike could.
    """

    languages: tuple[str, ...]
    families: Lexicon
    syllables: Lexicon
    given: Lexicon
    western: Lexicon

    def written(self, plain: str, language: str | None) -> Spellings:
        """Return the native forms of a lower-case name, if it has any."""
        is_told = language in self.languages
        if language is not None and not is_told:
            return {}
        first, *rest = words = re.split("[ ,-]+", plain.strip())
        if not rest:
            return normalised(self.families.get(first), _IF_TOLD) if is_told else {}
        orders = [(True, first, rest), (False, words[-1], words[:-1])]
        found = mixed(
            (1.0 if is_first else _FAMILY_LAST, joined(families, "", self._given(given)))
            for is_first, family, given in orders
            if (families := self.families.get(family))
            and (is_told or not self._looks_western(family, given, is_first))
        )
        ranked = sorted(normalised(found).items(), key=lambda entry: -entry[1])[:_MOST_ANSWERS]
        return {text: p * (_IF_TOLD if is_told else _IF_GUESSED) for text, p in ranked}

    def _looks_western(self, family: str, given: list[str], is_first: bool) -> bool:
        """Kim and Lee are Western given names too, but far more often family names."""
        is_rare = self.families.weight(family) < _COMMON_FAMILY
        if is_first and not (is_rare or self.western.get(family)):
            return False  # No Western name opens as Wang Dan does.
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
