"""Turning the spellings of Chinese or Korean names round, so as to write them from Latin."""

from collections import Counter, defaultdict
from collections.abc import Callable, Mapping

from translit.ready._languages._lexicon import Lexicon
from translit.ready._languages._native_names import NativeNames
from translit.ready._recipes._lists import faker_weights
from translit.ready._recipes._word_lists import Counts

Spell = Callable[[str], Mapping[str, float]]

_MOST_CHARACTERS = 12  # For one spelling.


def native_names(
    families: Mapping[str, float],
    given: Counter[str],
    spell_family: Spell,
    spell_syllable: Spell,
) -> NativeNames:
    """Take the shares of family names, the counts of given names, and the spellings of both."""
    characters = Counter(char for name in given.elements() for char in name)
    syllables = _inverted(
        {c: n / characters.total() for c, n in characters.items()}, spell_syllable
    )
    western = {name.lower() for name in faker_weights("en", "first_names")}
    return NativeNames(
        Lexicon.of(_inverted(families, spell_family)),
        Lexicon.of(syllables),
        Lexicon.of({name: {"": n / given.total()} for name, n in given.items()}),
        Lexicon.of({name: {"": 1} for name in western}),
    )


def _inverted(shares: Mapping[str, float], spell: Spell) -> Counts:
    inverse: Counts = defaultdict(Counter)
    for name, share in shares.items():
        for latin, p in spell(name).items():
            inverse[latin].update({name: share * p})
    return {
        latin: Counter(dict(each.most_common(_MOST_CHARACTERS))) for latin, each in inverse.items()
    }
