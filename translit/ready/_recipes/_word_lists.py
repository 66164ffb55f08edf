"""What each net learns from: for each word, its weighted spellings in the other script."""

import re
import zlib
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import NamedTuple

from translit.datasets import is_single_word
from translit.ready._languages._alphabets import STANDARDS
from translit.ready._languages._indic import INDIC_RULES, with_inherent_vowels
from translit.ready._languages._keys import key_of
from translit.ready._languages._rules import Rules
from translit.ready._languages._tags import FOREIGN
from translit.ready._recipes._by_sound import spelled_by_sound
from translit.ready._recipes._kept import kept
from translit.ready._recipes._lists import faker_names, faker_weights, mimesis_names, plain
from translit.ready._recipes._pairs import Pair, latin_counts, native_counts, pairs_of
from translit.ready._recipes._thai import (
    as_people_spell,
    romanised_thai,
    thai_loanwords,
    thai_words,
)

Counts = dict[str, Counter[str]]

# Wikidata has a son's and a daughter's patronymic as forms of one name.
_DAUGHTER_AND_SON = re.compile("[^a] .*вна$|[vw]na .*ч$")

RTGS = "rtgs"  # The origin of Thai words that are spelled by the Royal Thai General System.

_N_HELD_OUT = 600
# How many pairs are made up for each script that has too few foreign names.
_MADE_UP = {"hangul": 28_000, "devanagari": 9000}
# For each script, a legacy encoding that holds the letters of the language that latin-X writes,
# and a pattern for what is in that encoding, yet betrays another language.
_LANGUAGE_TESTS = {
    "arabic": ("iso8859-6", ""),
    "armenian": ("utf-8", ".է|.օ|եա"),
    "cyrillic": ("koi8-r", "ъ(?![еёюя])"),
    "devanagari": ("utf-8", "[ॅळऱॲ]"),
    "greek": ("iso8859-7", ""),
    "han": ("gb2312", ""),
    "hebrew": ("iso8859-8", "ע.*ע"),
}

# What each Hebrew letter may stand for in an Israeli's name, with the vowel that may follow it.
_HEBREW_LETTERS = """
ג' j g; ז' zh j; [צץ]' ch tch; וו v w; יי y i ai ei ay ey; [אע] _; ב b v bb; ג g; ד d dd; ה h _
ו v o u ou w; ז z; ח h ch kh; ט t tt; י y i e _; [כך] k kh ch c; ל l ll; [מם] m mm; [נן] n nn
ס s ss; [פף] p f; [צץ] tz ts z; ק k; ר r; ש sh s; ת t tt
"""
_HEBREW = Rules(re.sub(r"(?<= )([a-z_]+)", r"\1 \1a \1e \1i \1o \1u", _HEBREW_LETTERS))
# A name's Latin forms mix its own people's spelling with other languages' cognates: Yehuda with
# Judah, and Yevgeny with Jevgenij. These rules, and these odds, favour the first.
_FAITHFUL = {"hebrew": (_HEBREW, 12.0), "cyrillic": (STANDARDS["ru"], 3.0)}


class WordList(NamedTuple):
    """The attested spellings of words, and which of those words are not to be learnt from."""

    attested: Counts
    held_out: list[str]
    made_up: Counts  # Spellings by a standard or by another model, where attested ones run short.
    repeats: int = 1  # How often a pass of training meets each attested spelling.


@cache
def to_latin(script: str) -> WordList:
    """Return the Latin spellings of a script's words, by their keys."""
    pairs, key = pairs_of(script), key_of(script)
    made_up = _once((text, word) for word, text in _by_sound(script)) if script == "hangul" else {}
    names = {key(pair.native) for pair in pairs if not pair.country}
    counts = latin_counts(pairs, script)
    if script in _FAITHFUL:
        counts = {word: _favouring(*_FAITHFUL[script], word, each) for word, each in counts.items()}
    return WordList(counts, held_out(names), made_up)


def indic_to_latin(origin_of: Callable[[str], str]) -> dict[str, WordList]:
    """Return the same as `to_latin` for the Indic scripts, with a list for each origin."""
    by_origin: dict[str, list[Pair]] = defaultdict(list)
    for pair in pairs_of("indic"):
        by_origin[origin_of(pair.native)].append(pair)
    tested = to_latin("indic").held_out
    counts = {origin: latin_counts(pairs, "indic") for origin, pairs in sorted(by_origin.items())}
    return {o: WordList(each, [w for w in tested if w in each], {}) for o, each in counts.items()}


@cache
def thai_to_latin() -> dict[str, WordList]:
    """Return the same for Thai people's own names, for foreign ones, and for the standard.

    The last is never asked for, but teaches the net to read.
    """
    key, pairs, words = key_of("thai"), pairs_of("thai"), set(thai_words())
    kinds: dict[str, list[Pair]] = defaultdict(list)
    for pair in pairs:
        kinds[{"": "th", "TH": RTGS}.get(pair.country, FOREIGN)].append(pair)
    made_up = {
        "th": _once((key(w), as_people_spell(w, t)) for w, t in romanised_thai() if w not in words),
        RTGS: _once((key(w), t) for w, t in romanised_thai() if w in words),
        FOREIGN: _once((key(thai), english) for english, thai in thai_loanwords()),
    }
    lists = {o: WordList(latin_counts(kinds[o], "thai"), [], made_up[o]) for o in made_up}
    return lists | {"th": lists["th"]._replace(held_out=to_latin("thai").held_out, repeats=4)}


@cache
def from_latin(script: str) -> WordList:
    """Return the spellings of Latin words in the one language that stands for a script."""
    pairs = [pair for pair in pairs_of(script) if is_in_language(pair.native, script)]
    pairs = [p for p in pairs if not _DAUGHTER_AND_SON.search(f"{p.latin} {p.native}")]
    attested, made_up = native_counts(pairs), {}
    if script == "thai":
        attested = _once(thai_loanwords()) | attested
        names = set(faker_names("thai"))
        made_up = _once(
            (latin, word)
            for word, standard in romanised_thai()
            if word in names
            for latin in (standard, as_people_spell(word, standard))
        )
    elif script in _NATIVE_LISTS:
        language, *locales = _NATIVE_LISTS[script]
        names = {
            *faker_names(script, locales[0]),
            *(n for k in locales[1:] for n in mimesis_names(k)),
        }
        spell, key = STANDARDS[language].best, key_of(script)
        made_up = _once((spell(key(n)), n) for n in sorted(names) if is_in_language(n, script))
    if script in _MADE_UP:
        made_up |= _once(_by_sound(script))
    if script == "devanagari":
        made_up |= _once(_indian_names())
    return WordList(attested, held_out(_latin_names(pairs)), made_up)


# A standard's language, Faker's locale, and those of Mimesis.
_NATIVE_LISTS = {
    "armenian": ("hy", "hy_AM"),
    "cyrillic": ("ru", "ru_RU", "ru", "kk"),
    "georgian": ("ka", "ka_GE"),
    "greek": ("el", "el_GR", "el"),
}


def _indian_names() -> Iterator[tuple[str, str]]:
    """Yield the usual spellings of the names that are listed in Devanagari."""
    for language, locale in (("hi", "hi_IN"), ("mr", "mr_IN"), ("ne", "ne_NP")):
        for name in faker_names("devanagari", locale):
            spellings = INDIC_RULES[language].spell(with_inherent_vowels(key_of("indic")(name)))
            least = 0.4 * max(spellings.values())
            yield from ((latin, name) for latin, p in spellings.items() if p >= least)


@kept
def _by_sound(script: str) -> list[tuple[str, str]]:
    def usual(script: str) -> dict[str, str]:
        pairs = [pair for pair in pairs_of(script) if is_in_language(pair.native, script)]
        return {word: each.most_common(1)[0][0] for word, each in native_counts(pairs).items()}

    return spelled_by_sound(usual(script), [usual("cyrillic"), usual("katakana")], _MADE_UP[script])


def favouring_common(counts: Counts) -> Counts:
    """Wikidata has no counts, so John would be no likelier than Johann. Those of the US tell."""
    shares = faker_weights("en_US", "last_names") | faker_weights("en_US", "first_names")
    odds = {name.lower(): 1 + min(3000 * share, 30) for name, share in shares.items()}
    return {
        word: Counter({text: n * odds.get(text, 1) for text, n in spellings.items()})
        for word, spellings in counts.items()
    }


def held_out(words: set[str]) -> list[str]:
    """Choose the words to calibrate and test on."""
    ranked = sorted(words, key=lambda word: (zlib.crc32(word.encode()), word))
    return ranked[: min(_N_HELD_OUT, len(ranked) // 4)]


def is_in_language(spelling: str, script: str) -> bool:
    """Tell whether a spelling may be in the language that latin-X writes."""
    encoding, foreign = _LANGUAGE_TESTS.get(script, ("utf-8", ""))
    try:
        spelling.encode(encoding)
    except UnicodeEncodeError:
        return False
    return not (foreign and re.search(foreign, spelling))


def _favouring(rules: Rules, odds: float, word: str, spellings: Counter[str]) -> Counter[str]:
    """Move weight to the spellings that some rules allow."""
    if len(spellings) == 1:
        return spellings
    weights = {text: n * (odds if rules.units(word, text) else 1) for text, n in spellings.items()}
    scale = spellings.total() / sum(weights.values())
    return Counter({text: n * scale for text, n in weights.items()})


def _latin_names(pairs: list[Pair]) -> set[str]:
    return {pair.latin for pair in pairs if not pair.country and pair.latin == plain(pair.latin)}


def _once(pairs: Iterable[tuple[str, str]]) -> Counts:
    counts: Counts = defaultdict(Counter)
    for word, spelling in pairs:
        if word and spelling and is_single_word(word + spelling):
            counts[word][spelling] = 1
    return dict(counts)
