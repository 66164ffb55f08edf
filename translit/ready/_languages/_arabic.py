"""Arabic, Persian and Urdu names, with the article and the compounds."""

import re
from dataclasses import dataclass

from translit._registry import register
from translit.ready._languages._rules import Spellings
from translit.ready._languages._speller import Speller
from translit.ready._languages._tags import FOREIGN
from translit.ready._languages._word_model import joined, mixed

_SHARED = "ابتثجحخدذرزسشصضطظعغفقلمنهوآءئؤأ"
ARABIC_LETTERS = {
    "ar": _SHARED + "كيىةإ",
    # Much Persian is typed with the Arabic k and y.
    "fa": _SHARED + "کیپچژگۀكيى",
    "ur": _SHARED + "کیپچژگٹڈڑںہۂۃھے",
}

# The parts of Arabic compounds, as keys, with their spellings. The shares are model-labelled.
_OPENINGS: dict[str, Spellings] = {
    "عبدال": {"abdul": 0.3, "abdel": 0.27, "abdul ": 0.15, "abd al-": 0.15, "abdel ": 0.13},
    "ابو": {"abu ": 0.68, "abou ": 0.22, "abo ": 0.1},
    "ال": {"al-": 0.56, "al ": 0.12, "el ": 0.08, "el-": 0.08, "": 0.16},
}
_ENDINGS: dict[str, Spellings] = {"الدين": {"eddine": 0.45, " al-din": 0.35, "uddin": 0.2}}
_COMPOUND = re.compile(f"({'|'.join(_OPENINGS)})(.{{2,}})|(.{{2,}})({'|'.join(_ENDINGS)})")
_AS_A_COMPOUND = 0.85  # The rest is for a word that only looks like one, as الياس does.
# Two names are also written as one word, as سیدعلی is. Each must have so many letters and bearers.
_SHORTEST_HALF, _FEWEST_BEARERS = 3, 5
_BETWEEN_HALVES = {"": 0.6, " ": 0.25, "-": 0.15}


def stem_of(key: str) -> str | None:
    """Return what is left of a compound without its article, Abd al-, Abu or al-Din."""
    match = _COMPOUND.fullmatch(key)
    return match and (match[2] or match[3])


@register
@dataclass(frozen=True, eq=False, repr=False)
class ArabicSpeller(Speller):
    """A compound is one word, with or without its space. Its stem is spelled as a name."""

    def joins(self, left: str, right: str) -> bool:
        first, second = self.key(left), self.key(right)
        return first in ("عبد", "ابو") or second in ("الدين", "الله")

    def title(self, text: str) -> str:
        return re.sub("^(.+ )Al-", r"\1al-", super().title(text))

    def spell_as(self, origin: str, keys: list[str], depth: int) -> list[Spellings]:
        words = self.words
        lists = [words.calibrated(each, {}, 1.0) for each in words.guesses(keys, origin, depth)]
        # Persian and Urdu run these compounds together, and the net has learnt how.
        stems = {key: stem for key in keys if origin == "ar" and (stem := stem_of(key))}
        spelled = self.spell_as(origin, list(stems.values()), depth) if stems else []
        by_stem = dict(zip(stems, spelled, strict=True))
        for k, key in enumerate(keys):
            if by_stem.get(key):
                compound = _compound(key, by_stem[key])
            else:
                compound = self._as_two_names(key, origin)
            if compound:
                lists[k] = mixed([(_AS_A_COMPOUND, compound), (1 - _AS_A_COMPOUND, lists[k])])
        return [
            words.with_attested(key, origin, each) for key, each in zip(keys, lists, strict=True)
        ]

    def _as_two_names(self, key: str, origin: str) -> Spellings:
        """Spell a word from the attested names that make it up. The net is apt to drop one."""
        if origin == FOREIGN:
            return {}
        names = self.words.attested[origin]
        places = range(_SHORTEST_HALF, len(key) - _SHORTEST_HALF + 1)
        halves = [(key[:k], key[k:]) for k in places if names.weight(key[:k]) >= _FEWEST_BEARERS]
        halves = [each for each in halves if names.weight(each[1]) >= _FEWEST_BEARERS]
        if not halves:
            return {}
        first, second = (self.words.with_attested(half, origin, {}) for half in halves[-1])
        return mixed((p, joined(first, glue, second)) for glue, p in _BETWEEN_HALVES.items())


def _compound(key: str, stems: Spellings) -> Spellings:
    match = _COMPOUND.fullmatch(key)
    assert match
    return (
        joined(_OPENINGS[match[1]], "", stems)
        if match[1]
        else joined(stems, "", _ENDINGS[match[4]])
    )
