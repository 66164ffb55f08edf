"""The model of Latin variants, from the spellings that are attested for one name."""

import zlib
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import combinations
from pathlib import Path
from statistics import fmean

from rapidfuzz.distance import Levenshtein

from translit._training import learn_edit_rules
from translit.ready._latin_variants import LatinVariants, plain_latin
from translit.ready._recipes._attested import attested_names
from translit.ready._recipes._lists import counted_arabic_names
from translit.ready._recipes._packages import ARABIC_NAMES, RIGOUR

SOURCES = (RIGOUR, ARABIC_NAMES)

_LEAST_COUNT, _LEAST_SCORE = 1.5, -7.0  # Of a rule.
_CLOSE = 0.6  # Spellings that are less alike are often cognates, and teach no rules.
_RELATED = 0.4  # Those that are less alike than this are often other names, and join no group.
_LEAST_ARABIC_SHARE = 0.02  # Of a name's bearers. Rarer spellings are often misaligned words.
_ONE_IN_SAMPLE = 3
# Where the passports of Ukraine and Belarus differ from anyascii.
_PASSPORT = str.maketrans({"г": "h", "й": "i", "ў": "u", "я": "ia", "ю": "iu", "є": "ie", "ї": "i"})


def build(folder: Path) -> dict[str, int]:
    """Save the model in a folder, and return its size."""
    names = sorted({tuple(sorted(name)) for name in (*_wikidata_names(), *_arabic_names()) if name})
    rules = learn_edit_rules(_close_pairs(names), _LEAST_COUNT, _LEAST_SCORE)
    groups = sorted({group for name in names if len(group := _around_centre(name)) > 1})
    spellings = sorted({spelling for name in names for spelling in name})
    sample = [s for s in spellings if zlib.crc32(s.encode()) % _ONE_IN_SAMPLE == 0]
    LatinVariants(rules, list(map(list, groups)), sample).save(folder)
    return {"rules": len(rules), "groups": len(groups), "spellings": len(spellings)}


def _wikidata_names() -> Iterator[set[str]]:
    """Cyrillic forms count too, since a name's Ukrainian or Belarusian form often has no other."""
    for forms in attested_names():
        cyrillic = forms.get("cyrillic", [])
        latin = [*forms.get("latin", ()), *cyrillic, *(c.translate(_PASSPORT) for c in cyrillic)]
        yield _plain(form for form in latin if " " not in form)


def _arabic_names() -> Iterator[set[str]]:
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for arabic, latin, _, count in counted_arabic_names():
        counts[arabic][latin] += count
    for spellings in counts.values():
        least = _LEAST_ARABIC_SHARE * spellings.total()
        yield _plain(latin for latin, count in spellings.items() if count >= least)


def _plain(forms: Iterable[str]) -> set[str]:
    return {text for text in map(plain_latin, forms) if len(text) > 1 and text.isalpha()}


def _close_pairs(names: list[tuple[str, ...]]) -> Iterator[tuple[str, str, float]]:
    """Weigh the pairs so that a name counts in proportion to its spellings, not to their square."""
    for name in names:
        for a, b in combinations(name, 2):
            if Levenshtein.normalized_similarity(a, b) >= _CLOSE:
                yield a, b, 2 / len(name)


def _around_centre(name: tuple[str, ...]) -> tuple[str, ...]:
    """Return the spelling that is nearest to the others, and then those that are related to it."""
    likeness = Levenshtein.normalized_similarity
    centre = max(name, key=lambda a: fmean(likeness(a, b) for b in name))
    return centre, *(b for b in name if _RELATED <= likeness(centre, b) < 1)
