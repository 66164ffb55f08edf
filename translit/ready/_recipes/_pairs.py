"""From the forms of names and places to pairs of words that are transliterations of each other."""

import random
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

import numpy as np

from translit.datasets import Place, is_single_word, script_of_name, split_words
from translit.models import JointNgramTransliterator
from translit.ready._languages._keys import INDIC_SCRIPTS, key_of
from translit.ready._recipes._attested import Forms, attested_names, is_chinese
from translit.ready._recipes._kept import kept
from translit.ready._recipes._lists import latin_popularity, places_in, plain

_ENOUGH = 25_000  # Places fill a shorter list of names up to this.
_MOST_LEARNT, _MOST_LEARNT_FROM_ONE = 30_000, 3
_LONGEST = 20
_OUTDONE = 2.5  # The lead in log-probability by which one form of a name claims a spelling.
# What a place's name has and a person's lacks, such as "city".
_GENERIC = re.compile(
    "(?<=..)(街道|[市镇乡县区村鎮鄉縣區])$| [시군구현정]$"
    "|^(อำเภอ|เทศบาล(นคร|เมือง|ตำบล)?|ตำบล|จังหวัด)"
)
# The countries whose places are not spelled in a script by the sound of their Latin names. Nearly
# all the American places in Devanagari are spelled in Newar.
_LEFT_OUT = {"han": ("CN", "HK", "MO", "TW", "JP", "KP", "KR", "VN"), "devanagari": ("US",)}
SOUTH_ASIA = ("IN", "NP", "BD", "LK", "PK")


class Group(NamedTuple):
    """The single-word forms of one name, or of one word of a place's name."""

    latin: list[str]
    native: list[str]
    country: str  # Of a place. A name has none.
    size: int  # How many forms it has in all scripts, which says how well known it is.


class Pair(NamedTuple):
    """Two forms from one group, and how well they fit each other."""

    latin: str
    native: str
    country: str
    size: int
    group: int
    to_latin: float  # The log-probability of the Latin form, given the other.
    from_latin: float

    @property
    def is_plausible(self) -> bool:
        """Tell a transliteration from a translation, a nickname or a distant cognate."""
        return self.from_latin + self.to_latin > -9 - 0.9 * len(self.latin)


def pairs_of(script: str) -> list[Pair]:
    """Return the plausible pairs of a script. "indic" pools ten."""
    return [pair for pair in map(Pair._make, _scored_pairs(script)) if pair.is_plausible]


def latin_counts(pairs: list[Pair], script: str) -> dict[str, Counter[str]]:
    """Weigh the plain Latin spellings of each word, by its key.

    A name's weight is shared among its Latin forms, by how well each fits the word and by how
    many lists have it. So the English form outweighs the Polish and the Hungarian.
    """
    key, popularity = key_of(script), latin_popularity()
    rivals: dict[tuple[int, str], Counter[str]] = defaultdict(Counter)
    weights = {}
    for pair in pairs:
        latin = plain(pair.latin)
        fit = np.exp(0.5 * (pair.to_latin + pair.from_latin))
        rivals[pair.group, key(pair.native)].update({latin: fit * (1 + 2 * popularity[latin])})
        weights[pair.group] = 0.5 if pair.country else pair.size**0.5 / 1.5
    return _shared_out(weights, rivals)


def native_counts(pairs: list[Pair]) -> dict[str, Counter[str]]:
    """Weigh the spellings of each Latin word: by their fit, and by how many names have them."""
    uses = Counter(native for native, _ in {(pair.native, pair.group) for pair in pairs})
    rivals: dict[tuple[int, str], Counter[str]] = defaultdict(Counter)
    weights = {}
    for pair in pairs:
        # The fuller spelling is favoured: neighbouring languages drop a letter, and seldom add one.
        fit = np.exp(0.7 * pair.from_latin + 0.3 * len(pair.native))
        rivals[pair.group, pair.latin].update({pair.native: fit * uses[pair.native]})
        weights[pair.group] = 0.3 if pair.country else pair.size**0.5 / 1.5
    return _shared_out(weights, rivals)


def cognates(pairs: list[Pair]) -> set[tuple[str, str]]:
    """Return the pairs whose spelling belongs to another form of the name, with another ending.

    So Сатир is paired with Satiro, but spells Satyr.
    """
    best: dict[tuple[int, str], Pair] = {}
    for pair in sorted(pairs, key=lambda pair: pair.from_latin):
        best[pair.group, pair.native] = pair
    doubted, trusted = set[tuple[str, str]](), set[tuple[str, str]]()
    for pair in pairs:
        rival = best[pair.group, pair.native]
        ends_otherwise = plain(rival.latin)[-2:] != plain(pair.latin)[-2:]
        is_outdone = ends_otherwise and rival.from_latin > pair.from_latin + _OUTDONE
        (doubted if is_outdone else trusted).add((pair.latin, pair.native))
    return doubted - trusted


def _shared_out(
    weights: dict[int, float], rivals: dict[tuple[int, str], Counter[str]]
) -> dict[str, Counter[str]]:
    """Share each group's weight among a word's rival spellings, and sum over the groups."""
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for (group, word), odds in rivals.items():
        for spelling, each in odds.items():
            counts[word].update({spelling: weights[group] * each / odds.total()})
    return dict(counts)


@kept
def _scored_pairs(script: str) -> list[tuple[str, str, str, int, int, float, float]]:
    """Score every pair of forms, with bigram models that learn from a sample of them."""
    groups, rng = _groups(script), random.Random(0)
    by_group = [list(product(group.latin, group.native)) for group in groups]
    pool = key_of(script) if script == "indic" else str
    pooled = [[(latin, pool(native)) for latin, native in each] for each in by_group]
    sample = [p for each in pooled for p in rng.sample(each, min(len(each), _MOST_LEARNT_FROM_ONE))]
    n_learnt = _MOST_LEARNT * (3 if script == "han" else 1)  # It has thousands of characters.
    learnt = list(zip(*rng.sample(sample, min(len(sample), n_learnt)), strict=True))
    sides = list(zip(*(pair for each in pooled for pair in each), strict=True))
    from_latin, to_latin = (
        JointNgramTransliterator(order=2, beam_width=6, random_state=0)
        .fit(*learnt[::step])
        .score_pairs(*sides[::step])
        .clip(-99)
        .round(2)
        .tolist()
        for step in (1, -1)
    )
    rows = (
        (*pair, group.country, group.size, k)
        for k, (group, each) in enumerate(zip(groups, by_group, strict=True))
        for pair in each
    )
    return [(*row, to, back) for row, to, back in zip(rows, to_latin, from_latin, strict=True)]


def _groups(script: str) -> list[Group]:
    if script == "indic":
        return [
            group
            for each in INDIC_SCRIPTS
            for group in [*_names(each), *_places(each)]
            if group.country in ("", *SOUTH_ASIA, "GB", "AU", "CA")
        ]
    names = list(_names(script))
    n_places = max(_ENOUGH - len(names), _ENOUGH // 5)
    return names + list(_places(script))[:n_places]


def _names(script: str) -> Iterator[Group]:
    for forms in attested_names():
        if script in forms and not _is_read_otherwise(forms, script):
            latin, native = (_words(forms.get(each, [])) for each in ("latin", script))
            if latin and native:
                yield Group(latin, native, "", sum(map(len, forms.values())))


def _is_read_otherwise(forms: Forms, script: str) -> bool:
    """Tell whether a name's Han characters, or their Korean readings, hide its Latin sound."""
    if script == "han":
        return "hiragana" in forms or is_chinese(forms)
    return script == "hangul" and is_chinese(forms)


def _places(script: str) -> Iterator[Group]:
    seen: set[tuple[str, str]] = set()
    for place in places_in(script):
        if place.country not in _LEFT_OUT.get(script, ()):
            for latin, native in _word_by_word(place).items():
                if _words([latin]) and (
                    new := _words([w for w in native if (latin, w) not in seen])
                ):
                    seen.update((latin, word) for word in new)
                    yield Group([latin], new, place.country, 1)


def _word_by_word(place: Place) -> dict[str, list[str]]:
    """Pair word with word or, as for New York and ニューヨーク, all the words with the one."""
    words, spellings = split_words(place.name), defaultdict(list)
    for spelling in place.spellings:
        spelled = split_words(_GENERIC.sub("", spelling))
        if len(spelled) in (1, len(words)):
            for word, each in zip(words if spelled[1:] else ["".join(words)], spelled, strict=True):
                spellings[word].append(each)
    return spellings if script_of_name(place.name) == "latin" else {}


def _words(forms: list[str]) -> list[str]:
    bare = (re.sub("[\u0591-\u05c7\u064b-\u0652\u0640\u0301\u0307]", "", form) for form in forms)
    return sorted({form for form in bare if is_single_word(form) and 1 < len(form) <= _LONGEST})
