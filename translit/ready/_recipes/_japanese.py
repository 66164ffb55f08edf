"""The readings of Japanese family and given names."""

import random
import re
import warnings
from collections import Counter, defaultdict
from functools import cache
from typing import NamedTuple

import numpy as np

from translit.alignment import BBAMAligner
from translit.models import JointNgramTransliterator
from translit.ready._languages._kana import hepburn
from translit.ready._languages._keys import key_of
from translit.ready._recipes._attested import attested_names
from translit.ready._recipes._packages import JAPANESE_NAMES
from translit.ready._recipes._word_lists import Counts, WordList, held_out

_POPULATION = 125  # In millions.
_RARE_FAMILY, _GIVEN = 3.0, 5.0  # In people per million.
_POPULAR, _IN_WIKIDATA = 3, 2  # How many times likelier these make a reading.
_MOST_LEARNT = 60_000
_WORST_FIT = -5.0  # The least log-probability granted to a listed reading.
_SLIGHT = 0.05  # A reading that weighs less than this, beside the best, is dropped.


class Readings(NamedTuple):
    """Names in kanji, and their readings in katakana."""

    families: Counts
    given: Counts


@cache
def listed_readings() -> Readings:
    """Weigh each reading by what the lists say of it."""
    key, found = key_of("katakana"), Readings(defaultdict(Counter), defaultdict(Counter))
    for kanji, people, reading, _ in _rows("last_name_org"):
        found.families[key(kanji)].update({key(reading): int(people) / _POPULATION})
    counted = set(found.families)
    of_families = {reading for each in found.families.values() for reading in each}
    for sex in ("man", "woman"):
        popular = {row[0] for row in _rows(f"first_name_{sex}_opti")}
        for reading, _, *spellings in _rows(f"first_name_{sex}_org"):
            for kanji in spellings:
                weight = _POPULAR if reading in popular else 1
                found.given[key(kanji)].update({key(reading): weight})
    of_given = {reading for each in found.given.values() for reading in each}
    # Wikidata's list does not say which of its names are family names.
    for forms in attested_names():
        for reading in map(key, forms.get("hiragana", [])):
            for kanji in map(_unabridged, forms.get("han", [])):
                if reading in found.given.get(kanji, ()):
                    found.given[kanji][reading] *= _IN_WIKIDATA
                elif reading in of_given:
                    found.given[kanji][reading] += 1
                if kanji not in counted and (reading in of_families or reading not in of_given):
                    found.families[kanji][reading] += len(forms) ** 2
    for kanji, readings in found.families.items():
        scale = 1 if kanji in counted else _RARE_FAMILY / readings.total()
        found.families[kanji] = Counter({text: n * scale for text, n in readings.items()})
    return Readings(*({k: v for k, v in each.items() if k.isalpha()} for each in found))


@cache
def kanji_model() -> tuple[JointNgramTransliterator, float]:
    """Return a model that reads kanji, and the share of held-out names that its five best have."""
    families, given = listed_readings()
    tested = held_out({*families, *given})
    pairs = [
        (k, r) for each in (families, given) for k in each.keys() - set(tested) for r in each[k]
    ]
    aligner = BBAMAligner(max_source_length=1, max_target_length=4, deletions=False, n_iter=4)
    model = JointNgramTransliterator(order=2, aligner=aligner, split_words=False, random_state=0)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        model.fit(*zip(*random.Random(0).sample(sorted(pairs), _MOST_LEARNT), strict=True))
        lists = model.predict_nbest(tested, 5)
    hits = [
        any(each.text in {**families.get(kanji, {}), **given.get(kanji, {})} for each in found)
        for kanji, found in zip(tested, lists, strict=True)
    ]
    return model, float(np.mean(hits))


@cache
def weighed_readings() -> Readings:
    """Let the model of kanji choose among a name's readings, and weigh them per million."""
    families, given = listed_readings()
    return Readings(_weighed(families, None), _weighed(given, _GIVEN))


def kana_spellings() -> WordList:
    """Return the katakana of Japanese names in Latin letters, which hide their long vowels."""
    counts: Counts = defaultdict(Counter)
    for names in listed_readings():
        for readings in names.values():
            for reading, weight in readings.items():
                if (latin := next(iter(hepburn(reading)))).isascii() and latin.isalpha():
                    counts[latin].update({reading: weight})
    return WordList(dict(counts), [], {})


def _weighed(names: Counts, each_weighs: float | None) -> Counts:
    pairs = [
        (kanji, reading) for kanji in names if len(names[kanji]) > 1 for reading in names[kanji]
    ]
    fits = dict(zip(pairs, kanji_model()[0].score_pairs(*zip(*pairs, strict=True)), strict=True))
    weighed: Counts = {}
    for kanji, readings in names.items():
        odds = {
            r: n * np.exp(max(fits.get((kanji, r), 0), _WORST_FIT)) for r, n in readings.items()
        }
        scale = (each_weighs or readings.total()) / sum(odds.values())
        least = _SLIGHT * max(odds.values())
        weighed[kanji] = Counter({r: n * scale for r, n in odds.items() if n >= least})
    return weighed


def _rows(name: str) -> list[list[str]]:
    text = JAPANESE_NAMES.text(f"japanese_personal_name_dataset/dataset/{name}.csv")
    return [_unabridged(line).split(",") for line in text.splitlines()]


def _unabridged(kanji: str) -> str:
    return re.sub("(.)々", r"\1\1", kanji)
