"""Names in Han characters: Chinese, Japanese, or transcribed from a foreign language."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial, reduce

from translit._decoding import FrozenModel
from translit._registry import register
from translit.ready._languages._kana import hepburn
from translit.ready._languages._lexicon import Lexicon
from translit.ready._languages._mandarin import mainland, script_odds, taiwanese
from translit.ready._languages._parsing import Likelihood, Parse, ParsingSpeller, cuts
from translit.ready._languages._rules import Spellings
from translit.ready._languages._speller import Name
from translit.ready._languages._tags import FOREIGN, TAIWAN
from translit.ready._languages._word_model import joined, mixed, normalised

ZH_FAMILY, ZH_GIVEN, ZH_WORD = "zh family", "zh given", "zh word"
TW_FAMILY, TW_GIVEN = "zh-TW family", "zh-TW given"
JA_FAMILY, JA_GIVEN = "ja family", "ja given"
MILLION = 1e6  # The lists of family and given names weigh each in people per million.

_KANA = re.compile("[ぁ-ゖァ-ヺー]")
_DOTS = re.compile("[·・•‧．]")
# The shares of whole names, of a family or a given name alone, and of other words.
_WHOLE, _FAMILY, _GIVEN, _OTHER = 0.82, 0.1, 0.07, 0.01
_FAMILY_LAST = 0.05  # The odds of the Western order, where a space parts the two names.
_UNLISTED = 0.1  # The share of Japanese family and given names that no list has.
_RARE_FAMILY = 1e-7  # The probability of a character that is not known as a Chinese family's name.
_FOREIGN_IF_TOLD = {"zh": 0.05, TAIWAN: 0.05}
_TAIWANESE = 0.15  # Of names whose characters do not tell.
_PINYIN_IN_TAIWAN = 0.1
_CANTONESE = 0.1  # Of names in traditional characters. No model reads them.


@register
@dataclass(frozen=True, eq=False, repr=False)
class HanSpeller(ParsingSpeller):
    """Splits a name, and reads each part as its language and its place in the name call for.

    Attributes
    ----------
    syllables : Lexicon
        Each character's pinyin, in a given name.
    chinese_families, taiwanese_families : Lexicon
        The pinyin of family names, and the customary spellings of some in Taiwan.
    japanese_families, japanese_given : Lexicon
        Readings in katakana.
    kanji : FrozenModel
        It reads the Japanese names that those lack.
    """

    syllables: Lexicon
    chinese_families: Lexicon
    taiwanese_families: Lexicon
    japanese_families: Lexicon
    japanese_given: Lexicon
    kanji: FrozenModel

    def joins(self, left: str, right: str) -> bool:
        return " " not in left and len(left) <= 4 and len(right) <= 5

    def parses(self, key: str, name: Name, likelihood: Likelihood) -> Iterator[Parse]:
        priors = self._priors(name)
        yield self.as_foreign(key, priors.get(FOREIGN, 0), likelihood)
        if "ja" in priors:
            yield from self._as_japanese(key, priors["ja"], likelihood)
        if "zh" in priors:
            told = {"zh": 0.0, TAIWAN: 1.0}.get(name.language or "")
            odds = _TAIWANESE * script_odds(key)
            taiwan = odds / (odds + 1 - _TAIWANESE) if told is None else told
            for odds, parts in self._as_chinese(key, priors["zh"], likelihood):
                yield Parse(odds * (1 - taiwan), parts)
                yield Parse(odds * taiwan, tuple((_IN_TAIWAN[role], part) for role, part in parts))

    def spell_as(self, origin: str, keys: list[str], depth: int) -> list[Spellings]:
        if origin == FOREIGN:
            # The net lacks the rarer characters, and pinyin is then the best guess.
            found = super().spell_as(origin, keys, depth)
            return [
                each or self._mandarin(ZH_WORD, k, 0.1) for k, each in zip(keys, found, strict=True)
            ]
        if origin in (JA_FAMILY, JA_GIVEN):
            return self._japanese(origin, keys)
        coverages = (self.coverages["zh"] * (1 - _CANTONESE * (script_odds(k) > 1)) for k in keys)
        return list(map(partial(self._mandarin, origin), keys, coverages))

    def _priors(self, name: Name) -> dict[str, float]:
        if name.language == "ja" or _KANA.search(name.text):
            return {"ja": 1.0}
        priors = dict(self.priors)
        if name.language in _FOREIGN_IF_TOLD:
            priors = {"zh": 1.0, FOREIGN: _FOREIGN_IF_TOLD[name.language]}
        if _DOTS.search(name.text):  # Dots part the words of a foreign name.
            priors[FOREIGN] *= 1e4
        return priors

    def _as_chinese(self, key: str, prior: float, likelihood: Likelihood) -> Iterator[Parse]:
        for order, family, given, parts in _whole_names(key, ZH_FAMILY, ZH_GIVEN, 2):
            share = self.chinese_families.weight(family) / MILLION or _RARE_FAMILY ** len(family)
            if len(given) <= 2:
                # Any character can be given to a child, though the lists of names lack most.
                chance = 0.9 * likelihood(ZH_GIVEN, given) + 0.1 * likelihood(ZH_WORD, given)
                yield Parse(prior * order * share * chance, parts)
        odds = prior * _OTHER
        for part in key.split():
            odds *= likelihood(ZH_WORD, part)
        yield Parse(odds, tuple((ZH_WORD, part) for part in key.split()))
        if len(key) <= 2:
            share = self.chinese_families.weight(key) / MILLION
            yield Parse(prior * _FAMILY * share, ((ZH_FAMILY, key),))
            yield Parse(prior * _GIVEN * likelihood(ZH_GIVEN, key), ((ZH_GIVEN, key),))

    def _as_japanese(self, key: str, prior: float, likelihood: Likelihood) -> Iterator[Parse]:
        def share(role: str, part: str) -> float:
            listed = self._readings(role).weight(part) / MILLION
            return (1 - _UNLISTED) * listed + _UNLISTED * likelihood(role, part)

        for order, family, given, parts in _whole_names(key, JA_FAMILY, JA_GIVEN, 4):
            yield Parse(prior * order * share(JA_FAMILY, family) * share(JA_GIVEN, given), parts)
        if " " not in key:
            yield Parse(prior * _FAMILY * share(JA_FAMILY, key), ((JA_FAMILY, key),))
            yield Parse(prior * _GIVEN * share(JA_GIVEN, key), ((JA_GIVEN, key),))

    def _readings(self, role: str) -> Lexicon:
        return self.japanese_families if role == JA_FAMILY else self.japanese_given

    def _japanese(self, role: str, keys: list[str]) -> list[Spellings]:
        listed = {key: normalised(self._readings(role).get(key)) for key in keys}
        listed |= {key: {key: 1.0} for key in keys if not _KANA.sub("", key)}
        unlisted = [key for key in keys if not listed[key]]
        found = self.kanji.nbest(unlisted, set(), 5, units=False) if unlisted else []
        guessed = {k: {t: p for t, p, _ in each} for k, each in zip(unlisted, found, strict=True)}
        lists = []
        for key in keys:
            coverage = self.coverages[role if listed[key] else "ja"]
            readings = listed[key] or guessed[key]
            spellings = mixed((coverage * p, hepburn(kana)) for kana, p in readings.items())
            lists.append({self._without_han(text): p for text, p in spellings.items()})
        return lists

    def _without_han(self, text: str) -> str:
        """Write in pinyin the characters that have no known Japanese reading."""
        return (
            text if text.isascii() else "".join(next(iter(self.syllables.get(c)), c) for c in text)
        )

    def _mandarin(self, role: str, key: str, coverage: float) -> Spellings:
        in_taiwan = role in (TW_FAMILY, TW_GIVEN)
        family = self.chinese_families.get(key) if role in (ZH_FAMILY, TW_FAMILY) else {}
        if family:  # The syllables of a double family name are parted by a space.
            ways = [
                (p, [{each: 1.0} for each in text.split()])
                for text, p in normalised(family).items()
            ]
        else:
            ways = [(1.0, [self.syllables.get(char) or {char: 1.0} for char in key])]
        glue = "-" if role == TW_GIVEN else ""
        lists = []
        for p, syllables in ways:
            for share, spell in _systems(in_taiwan):
                parts = [mixed((q, spell(each)) for each, q in one.items()) for one in syllables]
                lists.append((p * share * coverage, reduce(lambda a, b: joined(a, glue, b), parts)))
        customary = self.taiwanese_families.get(key) if role == TW_FAMILY else {}
        return normalised(customary, coverage) or mixed(lists)


_IN_TAIWAN = {ZH_FAMILY: TW_FAMILY, ZH_GIVEN: TW_GIVEN, ZH_WORD: ZH_WORD}


def _whole_names(
    key: str, as_family: str, as_given: str, longest: int
) -> Iterator[tuple[float, str, str, tuple[tuple[str, str], ...]]]:
    """Yield the share of each reading as a whole name, its two names, and its parts in order."""
    for first, last in cuts(key, longest):
        yield _WHOLE, first, last, ((as_family, first), (as_given, last))
        if " " in key:
            yield _WHOLE * _FAMILY_LAST, last, first, ((as_given, first), (as_family, last))


def _systems(in_taiwan: bool) -> list[tuple[float, Callable[[str], Spellings]]]:
    if in_taiwan:
        return [(1 - _PINYIN_IN_TAIWAN, taiwanese), (_PINYIN_IN_TAIWAN, mainland)]
    return [(1.0, mainland)]
