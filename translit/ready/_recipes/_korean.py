"""Korean family and given names, and foreign names in Hangul."""

import re
from collections import Counter
from functools import cache

from translit.datasets import is_single_word
from translit.ready._languages._korean import family_spellings, syllable_spellings
from translit.ready._languages._native_names import NativeNames
from translit.ready._recipes._attested import forms_in
from translit.ready._recipes._by_sound import as_said_in_english, common_english_names
from translit.ready._recipes._lists import faker_weights, mimesis_names
from translit.ready._recipes._native_names import native_names
from translit.ready._recipes._word_lists import Counts, from_latin

_UNFITTING = 0.3
_LISTED_FAMILY = 2e-4
# The North spells these without the change of sound that the South makes at the start of a word.
_NORTHERN_FAMILIES = ("리", "림", "로", "량", "렴", "룡", "려")


@cache
def family_names() -> dict[str, float]:
    """Return the share of each family name."""
    listed = [*mimesis_names("ko", "surnames"), *_NORTHERN_FAMILIES]
    return dict.fromkeys(listed, _LISTED_FAMILY) | faker_weights("ko_KR", "last_names")


@cache
def attested_given_names() -> dict[str, list[str]]:
    """Return the names of two syllables that are also written with a hyphen, and their forms."""
    found: dict[str, list[str]] = {}
    for latin, hangul in forms_in("hangul"):
        if any(re.fullmatch("[a-z]+-[a-z]+", form) for form in latin):
            for name in (form for form in hangul if len(form) == 2):
                found.setdefault(name, []).extend(form for form in latin if form.isascii())
    return found


@cache
def given_names() -> Counter[str]:
    """Count the lists that have each given name. A syllable of one may also stand alone."""
    counts = Counter([*attested_given_names(), *mimesis_names("ko", "names")])
    counts.update(dict.fromkeys(faker_weights("ko_KR", "first_names"), 3))
    syllables = Counter("".join(counts))
    return counts + Counter({char: n // 20 for char, n in syllables.items()})


@cache
def foreign_spellings() -> Counts:
    """Return the spellings of foreign names, with those of common English ones weighed by sound.

    Hangul follows sound so closely that 존 does not fit the letters of John, and 마이클 those of
    Michael. So every form of a common name gets a small weight, whatever its fit.
    """
    words, common = from_latin("hangul"), common_english_names()
    counts = {word: each.copy() for word, each in words.attested.items()}
    for latin, hangul in forms_in("hangul"):
        for word in sorted(common.intersection(latin)):
            forms = filter(is_single_word, hangul)
            counts.setdefault(word, Counter()).update(dict.fromkeys(forms, _UNFITTING))
    # 씨 marks a name as a family's.
    counts = {
        word: kept
        for word, each in (words.made_up | counts).items()
        if (kept := Counter({text: n for text, n in each.items() if text[-1] != "씨"}))
    }
    return counts | as_said_in_english(counts)


def korean_names() -> dict[str, NativeNames]:
    """Return what writes Korean names in Hangul."""
    return {"ko": native_names(family_names(), given_names(), family_spellings, syllable_spellings)}
