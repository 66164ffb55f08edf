"""Chinese family and given names, and the readings that characters have in them."""

import json
import re
from collections import Counter, defaultdict
from functools import cache
from itertools import product
from typing import NamedTuple
from unicodedata import normalize

from translit.ready._languages._han import MILLION
from translit.ready._languages._mandarin import script_odds, taiwanese
from translit.ready._languages._native_names import NativeNames
from translit.ready._languages._rules import Spellings
from translit.ready._languages._tags import TAIWAN
from translit.ready._languages._word_model import mixed, normalised
from translit.ready._recipes import _unihan
from translit.ready._recipes._attested import attested_names, is_chinese
from translit.ready._recipes._lists import faker_weights, mimesis_names, plain
from translit.ready._recipes._native_names import native_names
from translit.ready._recipes._packages import PINYIN
from translit.ready._recipes._word_lists import Counts

_LISTED_FAMILY, _RARE_FAMILY = 30.0, 1.0  # In people per million.
_FAMILY_MARK = re.compile("(?<=.)[氏姓]$")
# A program gave many of Wikidata's names their usual reading. Another that stands alone was a
# person's choice, but one beside the usual is mostly the same sound in another system.
_OTHER_ALONE, _OTHER_BESIDE = 4.0, 0.2
# The readings of family names that Wikidata lacks, or does not tell apart. They are model-labelled.
_FAMILY_READINGS = """
解 xie; 都 du; 宁 ning; 繁 po; 召 shao; 折 she; 种 chong; 秘 bi; 员 yun; 句 gou; 乜 nie; 隗 wei
尉迟 yu chi; 万俟 mo qi; 单于 chan yu; 长孙 zhang sun; 澹台 tan tai
"""
_WORDS_WEIGHT = 8.0  # All of a character's words count as this many given names.
_NOT_WADE_GILES = 0.02  # The odds of an attested spelling that may be Cantonese or Korean.


class _ChineseName(NamedTuple):
    text: str
    readings: list[tuple[str, ...]]  # Those that are attested with their tones.
    latin: list[str]
    is_family: bool  # Whether it is marked as one. Most of the common ones are not.


@cache
def syllables() -> Counts:
    """Return each character's readings: those of the dictionary's words, and of given names."""
    counts = {char: Counter(readings[:1]) for char, readings in _dictionary().items()}
    in_words: Counts = defaultdict(Counter)
    for word, parts in json.loads(PINYIN.text("pypinyin/phrases_dict.json")).items():
        for char, (first, *_) in zip(word, parts, strict=False):
            in_words[char][_toneless(first)] += 1
    for char in in_words.keys() & counts.keys():
        total = in_words[char].total()
        counts[char].update({text: _WORDS_WEIGHT * n / total for text, n in in_words[char].items()})
    for name in _attested():
        for reading in name.readings if len(name.text) == 2 and not name.is_family else ():
            for char, syllable in zip(name.text, reading, strict=True):
                counts[char].update({syllable: _weight(name, reading)})
    return {
        char: Counter({s: n / each.total() for s, n in each.items()})
        for char, each in counts.items()
    }


@cache
def family_names() -> Counts:
    """Return the readings of family names, in people per million."""
    shares = dict.fromkeys((name.text for name in _attested() if name.is_family), _RARE_FAMILY)
    shares |= dict.fromkeys(mimesis_names("zh", "surnames"), _LISTED_FAMILY)
    for locale in ("zh_TW", "zh_CN"):
        shares |= {name: MILLION * p for name, p in faker_weights(locale, "last_names").items()}
    # Wikidata has a name for each reading of a character, and the usual one has the most forms.
    attested: Counts = defaultdict(Counter)
    for each in _attested():
        for reading in each.readings:
            weight = len(each.latin) ** 2 * _weight(each, reading)
            attested[each.text].update({" ".join(reading): weight})
    for name, *parts in map(str.split, re.split("[;\n]", _FAMILY_READINGS.strip())):
        shares.setdefault(name, _LISTED_FAMILY)
        attested[name] = Counter([" ".join(parts)])
    found: Counts = {}
    for name, share in shares.items():
        if len(name) <= 2 and set(name) <= _dictionary().keys():
            odds = attested.get(name) or Counter({" ".join(_dictionary()[c][0] for c in name): 1})
            found[name] = Counter({text: share * n / odds.total() for text, n in odds.items()})
    return found


def taiwanese_families() -> Counts:
    """Weigh a family name's attested spellings by how common each is in Taiwan."""
    common = {k.lower(): p for k, p in faker_weights("zh_TW", "last_romanized_names").items()}
    found: Counts = {
        name: Counter() for name in faker_weights("zh_TW", "last_names") if not name[1:]
    }
    for each in _attested():
        if each.text in found:
            new = set(each.latin).intersection(common).difference(found[each.text])
            found[each.text].update(
                {text: _NOT_WADE_GILES * min(common[text], 0.004) for text in new}
            )
    for name, odds in found.items():
        pinyin = family_names()[name].most_common(1)[0][0]
        odds.update(
            {text: p * (common.get(text, 0) + 1e-4) for text, p in taiwanese(pinyin).items()}
        )
    return found


@cache
def given_names() -> Counter[str]:
    """Count the lists that have each given name."""
    counts = Counter({name.text for name in _attested() if name.text[1:] and not name.is_family})
    counts.update(mimesis_names("zh", "names"))
    for locale in ("zh_CN", "zh_TW"):
        counts.update(dict.fromkeys(faker_weights(locale, "first_names"), 10))
    return counts


@cache
def traditional_forms() -> dict[str, str]:
    """Return the traditional form of each simplified character, as names most often have it."""
    names = [form for forms in attested_names() for form in forms.get("han", [])]
    counts = Counter("".join(name for name in names if script_odds(name) > 1))
    counts.update(dict.fromkeys(faker_weights("zh_TW", "last_names"), 100))
    forms = _unihan.traditional_forms(counts)
    # Each form stands for one character, so that it can be read back.
    return {char: form for form, char in {form: char for char, form in forms.items()}.items()}


def chinese_names() -> dict[str, NativeNames]:
    """Return what writes names in pinyin or Wade-Giles, for the mainland and for Taiwan."""
    table = str.maketrans(traditional_forms())
    families = {k: v for k, v in family_names().items() if script_odds(k) <= 1 and v.total() > 10}
    in_taiwan = {name.translate(table): name for name in families}
    shares = faker_weights("zh_TW", "last_names")
    mainland = Counter({name: n for name, n in given_names().items() if script_odds(name) <= 1})
    taiwan = Counter({name.translate(table): n for name, n in mainland.items()})
    taiwan.update({name: 3 * n for name, n in given_names().items() if script_odds(name) > 1})
    customary = taiwanese_families()

    def as_in_taiwan(name: str) -> Spellings:
        usual = _spellings(families[in_taiwan[name]], 0.8)
        attested = {text: 1.0 for each in _attested() if each.text == name for text in each.latin}
        ways = usual, dict(customary.get(name, usual)), attested if name in shares else {}
        return mixed(zip((0.45, 0.45, 0.1), map(normalised, ways), strict=True))

    return {
        "zh": native_names(
            {name: each.total() / MILLION for name, each in families.items()},
            mainland,
            lambda name: _spellings(families[name], 0.05),
            lambda char: _spellings(syllables().get(char, Counter()), 0.05),
        ),
        TAIWAN: native_names(
            {name: shares.get(name, _LISTED_FAMILY / MILLION) for name in in_taiwan},
            taiwan,
            as_in_taiwan,
            lambda char: _spellings(syllables().get(char, Counter()), 0.8),
        ),
    }


def _spellings(readings: Counter[str], wade_giles: float) -> Spellings:
    """Spell some readings in pinyin and, for a share of people, in Wade-Giles."""
    return mixed(
        (p * share, spellings)
        for reading, p in normalised(dict(readings)).items()
        for share, spellings in (
            (1 - wade_giles, {plain(reading): 1.0}),
            (wade_giles, taiwanese(reading) if " " not in reading else {}),
        )
    )


@cache
def _dictionary() -> dict[str, list[str]]:
    """Each character's readings without their tones, the usual one first."""
    entries = json.loads(PINYIN.text("pypinyin/pinyin_dict.json")).items()
    return {
        chr(int(code)): list(dict.fromkeys(map(_toneless, readings.split(","))))
        for code, readings in entries
        if 0x3400 <= int(code) <= 0x9FFF
    }


@cache
def _attested() -> list[_ChineseName]:
    found = []
    for forms in attested_names():
        if is_chinese(forms):
            latin = forms.get("latin", [])
            toned = {plain(form) for form in latin if not form.isascii()}
            is_family = any(map(_FAMILY_MARK.search, forms["han"]))
            for name in sorted({_FAMILY_MARK.sub("", form) for form in forms["han"]}):
                ways = product(*(_dictionary().get(char, []) for char in name[:3]))
                readings = [way for way in ways if plain("".join(way)) in toned]
                found.append(_ChineseName(name, readings, list(map(plain, latin)), is_family))
    return [name for name in found if len(name.text) <= 2]


@cache
def _toneless(syllable: str) -> str:
    return normalize("NFC", re.sub("[\u0300-\u0304\u030c]", "", normalize("NFD", syllable)))


def _weight(name: _ChineseName, reading: tuple[str, ...]) -> float:
    usual = tuple(_dictionary()[char][0] for char in name.text)
    if reading == usual:
        return 1.0
    return _OTHER_BESIDE if usual in name.readings else _OTHER_ALONE
