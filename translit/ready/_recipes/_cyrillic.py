"""How the Cyrillic languages other than Russian write the names that come in Latin letters."""

import re
from collections import Counter, defaultdict

from translit.ready._languages._alphabets import CYRILLIC_LETTERS, STANDARDS
from translit.ready._languages._rules import Rules
from translit.ready._recipes import _origins
from translit.ready._recipes._by_sound import common_english_names
from translit.ready._recipes._lists import latin_popularity, plain
from translit.ready._recipes._pairs import pairs_of
from translit.ready._recipes._word_lists import Counts, WordList, is_in_language

_MOST_ATTESTED, _MOST_FOREIGN = 2500, 1200
_WELL_KNOWN = 30  # The number of forms, in all scripts, of a name such as Peter.
_RIVAL = 0.3  # A standard's variant is learnt if it is this likely beside the first.
_SINGLE = ";".join(f"{letter}{letter} {letter}" for letter in "бвгдзклмнпрстфц")
_JUGOSLAV = """
дж џ; ль[яё] ља; нь[яё] ња; л[яь] л; лю лу; нь њ; ь(?=[еи]) ј; й ј; ия ија; я ја; ю ју; ё е; э е
ы и; щ шч; [ьъ] _
"""
# How each respells the Russian form of a foreign name. The rules are model-labelled.
_FROM_RUSSIAN = {
    "uk": Rules("""
        (?<=[ео])и ї; (?<=[дтзсцчшжр])и(?=[^аеиоуюяй]) и; и і; ы и; э е; ^е є; ье ьє; (?<=[аиоу])е є
        ^ё йо; ё ьо; ъ _
    """),
    "be": Rules(
        _SINGLE,
        "(?<=[джртчшц])и ы; и і; (?<=[джртчшц])е э; (?<=[аеоэ])[ву](?![аеиоуыя]) ў; щ шч; ъ _",
    ),
    "bg": Rules(_SINGLE, "э е; ы и; ^ё йо; ё ьо; ь(?=[еи]) и; [ьъ](?!о) _; щ шч"),
    "sr": Rules(_SINGLE, _JUGOSLAV),
    "mk": Rules(_SINGLE, _JUGOSLAV),
    # These two keep the Russian form.
    "kk": Rules("ъ ъ"),
    "mn": Rules("ъ ъ"),
}


def with_marks(russian: WordList) -> WordList:
    """Make sure that the net learns Russian for the marked letters of Serbian and Mongolian.

    It takes the made-up pairs first, and has room for no other word with a mark.
    """
    words = (word for word in russian.attested if re.fullmatch("[a-z]*([ćčšžđöü][a-z]*)+", word))
    marked = {word: russian.attested[word] for word in _origins.sample(words, _MOST_ATTESTED)}
    return russian._replace(made_up=russian.made_up | marked)


def other_languages(russian: Counts) -> dict[str, WordList]:
    """Return each language's own names, and foreign ones that are respelled from the Russian."""
    popularity, common = latin_popularity(), common_english_names()
    known = (word for word in russian if word.isascii() and popularity[word] > 1)
    foreign = sorted({*_origins.sample(known, _MOST_FOREIGN), *common.intersection(russian)})
    lists = {}
    for language, rules in _FROM_RUSSIAN.items():
        respelled = {w: Counter([rules.best(russian[w].most_common(1)[0][0])]) for w in foreign}
        lists[language] = WordList({}, [], respelled | _own_names(language))
    return lists


def _own_names(language: str) -> Counts:
    """Romanise, by its standard, a language's listed names and the attested ones that show it."""
    standard, country = STANDARDS[language], _origins.HOMES[language][1]
    letters = set(CYRILLIC_LETTERS[language]) - {"'"}
    sizes = {
        pair.native: pair.size
        for pair in sorted(pairs_of("cyrillic"), key=lambda pair: pair.size)
        if (
            pair.country == country or not (pair.country or is_in_language(pair.native, "cyrillic"))
        )
        and letters.issuperset(pair.native)
        and plain(standard.best(pair.native)) == plain(pair.latin)
    }
    weights = dict.fromkeys(_origins.sample(sizes, _MOST_ATTESTED), 0.5)
    weights |= dict.fromkeys(_origins.derived_names(language), 0.7)
    weights |= dict.fromkeys(_origins.listed_names(language), 2)
    weights |= {name: weights.get(name, 0) + 2.5 for name in sizes if sizes[name] >= _WELL_KNOWN}
    counts: Counts = defaultdict(Counter)
    for name in filter(letters.issuperset, weights):
        spellings = standard.spell(name)
        for latin, p in spellings.items():
            if latin and (
                p >= _RIVAL * max(spellings.values()) or latin == plain(standard.best(name))
            ):
                counts[latin].update({name: weights[name] * (0.5 + p)})
    return dict(counts)
