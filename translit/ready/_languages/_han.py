"""Names in Han characters: Chinese, Japanese, Korean, or transcribed from a foreign language."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property, partial, reduce
from itertools import product

from translit._decoding import FrozenModel
from translit._registry import register
from translit.ready._languages._kana import hepburn
from translit.ready._languages._korean import KO_FAMILY, KO_GIVEN, KO_WORD, SPELLERS, as_it_opens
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
_UNREAD = re.compile("[\uf900-\ufaff\U00020000-\U0003ffff]")
_DOTS = re.compile("[·・•‧．]")
# The shares of whole names, of a family or a given name alone, and of other words.
_WHOLE, _FAMILY, _GIVEN, _OTHER = 0.82, 0.1, 0.07, 0.01
_FAMILY_LAST = 0.05  # The odds of the Western order, where a space parts the two names.
_UNLISTED = 0.1  # The share of Japanese family and given names that no list has.
_OLD_FORM = 0.02  # The share of a Japanese name's bearers who write it with a rare variant.
_RARE_FAMILY = 1e-7  # The probability of a character that is not known as a Chinese family's name.
_KOREAN_SYLLABLE = 0.005  # About the probability of any one character in a given name.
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
    variants : (str, str)
        Rare characters, and the usual form of each.
    hanja : Lexicon
        Each character's Korean readings, in Hangul.
    korean_families : Lexicon
        The share of each family name, by its Hangul.
    """

    syllables: Lexicon
    chinese_families: Lexicon
    taiwanese_families: Lexicon
    japanese_families: Lexicon
    japanese_given: Lexicon
    kanji: FrozenModel
    variants: tuple[str, str]
    hanja: Lexicon
    korean_families: Lexicon

    def in_usual_forms(self, name: str) -> str:
        """Only a character that would cut a word is replaced. The others show a name's country."""
        return _UNREAD.sub(lambda m: m[0].translate(self._usual), super().in_usual_forms(name))

    def joins(self, left: str, right: str) -> bool:
        return " " not in left and len(left) <= 4 and len(right) <= 5

    def parses(self, key: str, name: Name, likelihood: Likelihood) -> Iterator[Parse]:
        if name.language == "ko" and all(map(self.hanja.get, key.replace(" ", ""))):
            yield from self._as_korean(key)
            return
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
        if origin in SPELLERS:
            return [normalised(SPELLERS[origin](key), self.coverages["ko"]) for key in keys]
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
            listed = sum(self._readings(role, part).values()) / MILLION
            return (1 - _UNLISTED) * listed + _UNLISTED * likelihood(role, part)

        for order, family, given, parts in _whole_names(key, JA_FAMILY, JA_GIVEN, 4):
            yield Parse(prior * order * share(JA_FAMILY, family) * share(JA_GIVEN, given), parts)
        if " " not in key:
            yield Parse(prior * _FAMILY * share(JA_FAMILY, key), ((JA_FAMILY, key),))
            yield Parse(prior * _GIVEN * share(JA_GIVEN, key), ((JA_GIVEN, key),))

    def _as_korean(self, key: str) -> Iterator[Parse]:
        """Yield parts in Hangul. A family name takes the reading that Korean families have."""
        for order, family, given, parts in _whole_names(key, KO_FAMILY, KO_GIVEN, 2):
            for hangul, share in self._korean_families(family).items():
                if len(given) <= 2:
                    spelled = {KO_FAMILY: hangul, KO_GIVEN: self._in_hangul(given)}
                    odds = order * share * _KOREAN_SYLLABLE ** len(given)
                    yield Parse(odds, tuple((role, spelled[role]) for role, _ in parts))
        for hangul, share in self._korean_families(key).items():
            yield Parse(_FAMILY * share, ((KO_FAMILY, hangul),))
        words = tuple((KO_WORD, self._in_hangul(part)) for part in key.split())
        yield Parse(_RARE_FAMILY * _KOREAN_SYLLABLE ** len(key), words)

    def _korean_families(self, key: str) -> dict[str, float]:
        ways = map("".join, product(*map(self.hanja.get, key))) if len(key) <= 2 else ()
        shares = {name: self.korean_families.weight(name) for name in map(as_it_opens, ways)}
        return {name: share for name, share in shares.items() if share}

    def _in_hangul(self, word: str) -> str:
        return as_it_opens("".join(next(iter(self.hanja.get(char))) for char in word))

    def _readings(self, role: str, key: str) -> dict[str, float]:
        """Return the listed readings of a Japanese name, or else those of its usual form."""
        names = self.japanese_families if role == JA_FAMILY else self.japanese_given
        if (found := names.get(key)) or (usual := key.translate(self._usual)) == key:
            return found
        return {kana: _OLD_FORM * weight for kana, weight in names.get(usual).items()}

    @cached_property
    def _usual(self) -> dict[int, int]:
        return str.maketrans(*self.variants)

    def _japanese(self, role: str, keys: list[str]) -> list[Spellings]:
        listed = {key: normalised(self._readings(role, key)) for key in keys}
        listed |= {key: {key: 1.0} for key in keys if not _KANA.sub("", key)}
        unlisted = [key for key in keys if not listed[key]]
        usual = [key.translate(self._usual) for key in unlisted]
        found = self.kanji.nbest(usual, set(), 5, units=False) if unlisted else []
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
