"""The words by which each language of a script is recognised."""

import random
import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from itertools import filterfalse, product

from translit.datasets import split_words
from translit.ready._languages._alphabets import CYRILLIC_LETTERS, STANDARDS
from translit.ready._languages._guesser import Guesser
from translit.ready._languages._keys import key_of
from translit.ready._languages._lexicon import Lexicon
from translit.ready._languages._rules import Rules
from translit.ready._languages._tags import FOREIGN
from translit.ready._recipes._lists import faker_names, mimesis_names, places_in, plain
from translit.ready._recipes._word_lists import favouring_common, to_latin

_MOST_FOREIGN, _MOST_PLACES = 12_000, 1500
_SLAVIC = re.compile("([еоё]в|[ае]ў|в[иіы]ч|[вў]н|енк|[сц]ь?к[иіы]й?)[ао]?$")
_UNLISTED = 4.0  # In log-likelihood.
_LISTED = 3  # A person's name counts as this many places.
# For each language with a standard: its script, its country, and its locales in Faker and Mimesis.
HOMES = {
    "ru": ("cyrillic", "RU", "ru_RU", "ru"),
    "uk": ("cyrillic", "UA", "uk_UA", "uk"),
    "be": ("cyrillic", "BY", "", ""),
    "bg": ("cyrillic", "BG", "bg_BG", ""),
    "sr": ("cyrillic", "RS", "", ""),
    "mk": ("cyrillic", "MK", "mk_MK", ""),
    "kk": ("cyrillic", "KZ", "", "kk"),
    "mn": ("cyrillic", "MN", "", ""),
    "el": ("greek", "GR", "el_GR", "el"),
    "hy": ("armenian", "AM", "hy_AM", ""),
    "ka": ("georgian", "GE", "ka_GE", ""),
}

# No package lists Serbian names, but Croatian ones are much the same, letter for letter.
_GAJ_TO_CYRILLIC = Rules("""
lj љ; nj њ; dž џ; a а; b б; c ц; č ч; ć ћ; d д; đ ђ; e е; f ф; g г; h х; i и; j ј; k к; l л; m м
n н; o о; p п; r р; s с; š ш; t т; u у; v в; z з; ž ж
""")
# Nor Belarusian ones, whose spelling follows from the Russian by a few rules.
_RUSSIAN_TO_BELARUSIAN = Rules("""
ович авіч; овн аўн; евн еўн; ов$ аў; ев$ еў; ова$ ава; ий$ і; ая$ ая; ри ры; ре рэ; чи чы; ши шы
жи жы; ци цы; че чэ; ше шэ; же жэ; ди дзі; де дзе; ти ці; те це; щ шч; ъ '; и і
(?<=[аео])в(?![аеиоуыя]) ў; о а
""")
# Nor Mongolian ones, which join two of a small stock of words. This list is model-labelled.
_MONGOLIAN_WORDS = """
алтан амар ариун баатар бадам базар бат баяр билэг болд болор бямба ган гомбо гэрэл даваа далай
дамба даш дорж дулам дэлгэр жав жаргал зориг лхагва лувсан мөнх мягмар нар наран нацаг ням од
отгон оюун очир өлзий пүрэв сайхан сүрэн сүх сэргэлэн төгс төмөр туяа тулга түвшин ууган хишиг
хуяг хүү хүрэл цогт цэрэн цэцэг чимэг чулуун энх эрдэнэ
"""


def listed_names(language: str) -> list[str]:
    """Return the keys of the names that are listed for a language with a standard."""
    script, _, faker, mimesis = HOMES[language]
    names = faker_names(script, faker) + (mimesis_names(mimesis) if mimesis else [])
    return sorted(set(map(key_of(script), names)))


def native_words(language: str) -> Counter[str]:
    """Count a language's names, its country's places, and the forms that only it can have."""
    script, country, *_ = HOMES[language]
    counts = Counter(dict.fromkeys([*listed_names(language), *derived_names(language)], _LISTED))
    places = place_words(script, country)
    if script == "cyrillic":
        # Russian is also written in most of these countries.
        rivals = {"ru"} if language in ("uk", "be", "kk") else set()
        places = [w for w in places if language in (fit := _fitting(w)) and not rivals & fit]
        counts.update(w for w in to_latin(script).attested if _fitting(w) == {language})
    return counts + Counter(places[:_MOST_PLACES])


def knowing_listed_names(guesser: Guesser) -> Guesser:
    """Make a name as likely in every language that lists it, and far less likely in the others.

    So Дмитро is Ukrainian, and Людмила may as well be Russian.
    """
    languages = [origin for origin in guesser.origins if origin != FOREIGN]
    lists = {each: {*listed_names(each), *derived_names(each)} for each in languages}
    names = sorted({name for language in languages for name in listed_names(language)})
    against = {}
    for name, row in zip(names, guesser.log_likelihoods(names).tolist(), strict=True):
        scores = dict(zip(guesser.origins, row, strict=True))
        best = max(scores[each] for each in languages if name in lists[each])
        wanted = {
            k: best if name in lists[k] else min(scores[k], best - _UNLISTED) for k in languages
        }
        against[name] = {k: change for k in languages if (change := round(scores[k] - wanted[k]))}
    return replace(guesser, against=Lexicon.of(against))


def foreign_words(script: str) -> Counter[str]:
    """Return a sample of the words that look foreign, with the common ones counted more often."""
    languages = [language for language, home in HOMES.items() if home[0] == script]
    attested = favouring_common(to_latin(script).attested)
    listed = {name for language in languages for name in listed_names(language)}

    def is_native(word: str) -> bool:
        if word in listed or _SLAVIC.search(word):
            return True
        fitting = _fitting(word) if script == "cyrillic" else set(languages)
        if "ru" in fitting:  # Its lists are long enough to have the other native names.
            return False
        spellings = {plain(text) for each in fitting for text in STANDARDS[each].spell(word)}
        return attested[word].most_common(1)[0][0] in spellings

    common = {word: int(each.total()) for word, each in attested.items() if each.total() > 10}
    counts = sample(attested, 2 * _MOST_FOREIGN) + Counter(common)
    return Counter({word: min(counts[word], 30) for word in filterfalse(is_native, counts)})


def sample(words: Iterable[str], size: int = _MOST_FOREIGN) -> Counter[str]:
    """Return up to ``size`` of some words, each once."""
    distinct = sorted(set(words))
    return Counter(random.Random(0).sample(distinct, min(size, len(distinct))))


def place_words(script: str, *countries: str) -> list[str]:
    """Return the keys of the words in the names of some countries' places, the largest first."""
    spellings = (name for p in places_in(script) if p.country in countries for name in p.spellings)
    return list(dict.fromkeys(map(key_of(script), split_words(" ".join(spellings)))))


def _fitting(word: str) -> set[str]:
    return {language for language, letters in CYRILLIC_LETTERS.items() if set(word) <= set(letters)}


def derived_names(language: str) -> list[str]:
    """Return the names, patronymics above all, that follow by rule from those that are listed."""
    if language == "sr":
        return [_GAJ_TO_CYRILLIC.best(name) for name in faker_names("latin", "hr_HR")]
    if language == "be":
        return [_RUSSIAN_TO_BELARUSIAN.best(name) for name in faker_names("cyrillic", "ru_RU")]
    if language == "bg":
        fathers = [name for name in listed_names("bg") if name[-1] in "бвдклмнпрстфо"]
        return [name.removesuffix("о") + ending for name in fathers for ending in ("ов", "ова")]
    if language == "mn":
        names = list(sample(map("".join, product(["", *_MONGOLIAN_WORDS.split()], repeat=2)), 1200))
        return [*names, *map(_mongolian_genitive, filter(None, names[::2]))]
    return []


def _mongolian_genitive(name: str) -> str:
    if name[-2:] in ("аа", "яа", "үү", "ий", "ай") or name[-1] == "н":
        return name + "гийн"
    is_front = not set(name[-4:]).isdisjoint("эөүиг") or name[-1] in "жшч"
    return name.rstrip("аэо") + ("ийн" if is_front else "ын")
