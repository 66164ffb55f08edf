"""Names in Hangul: Korean people's, other Korean words, and transcribed foreign names."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, reduce
from unicodedata import normalize

from translit._registry import register
from translit.ready._languages._lexicon import Lexicon
from translit.ready._languages._parsing import Likelihood, Parse, ParsingSpeller, cuts
from translit.ready._languages._rules import Rules, Spellings
from translit.ready._languages._speller import Name
from translit.ready._languages._tags import FOREIGN
from translit.ready._languages._word_model import joined, mixed, normalised

KO_FAMILY, KO_GIVEN, KO_WORD, KO_ADDRESS = "ko family", "ko given", "ko word", "ko address"

# The Revised Romanization of 2000, over jamo.
_REVISED = """
ᄀ g; ᄁ kk; ᄂ n; ᄃ d; ᄄ tt; ᄅ r; ᄆ m; ᄇ b; ᄈ pp; ᄉ s; ᄊ ss; ᄋ _; ᄌ j; ᄍ jj; ᄎ ch
ᄏ k; ᄐ t; ᄑ p; ᄒ h; ᅡ a; ᅢ ae; ᅣ ya; ᅤ yae; ᅥ eo; ᅦ e; ᅧ yeo; ᅨ ye; ᅩ o; ᅪ wa; ᅫ wae; ᅬ oe; ᅭ yo; ᅮ u; ᅯ wo
ᅰ we; ᅱ wi; ᅲ yu; ᅳ eu; ᅴ ui; ᅵ i; [ᆨᆩᆪᆰᆿ] k; [ᆫᆬᆭ] n; [ᆮᆺᆻᆽᆾᇀᇂ] t; [ᆯᆲᆳᆴᆶ] l; [ᆷᆱ] m; [ᆸᆹᆵᇁ] p; ᆼ ng
"""
# In a word, though not in a given name, it follows the changes of sound between syllables.
_SOUND_CHANGES = """
ᆨᄋ g; ᆮᄋ(?=ᅵ) j; ᇀᄋ(?=ᅵ) ch; ᆮᄋ d; ᆯᄋ r; ᆸᄋ b; ᆺᄋ s; ᆽᄋ j; ᆾᄋ ch; ᇁᄋ p; ᇂᄋ _; [ᆫᆯ]ᄅ ll; ᆯᄂ ll
[ᆨᆩᆿ][ᄂᄅ] ngn; [ᆨᆩᆿ]ᄆ ngm; [ᆸᇁ][ᄂᄅ] mn; [ᆸᇁ]ᄆ mm; [ᆮᆺᆽᆾᇀ][ᄂᄅ] nn; [ᆮᆺᆽᆾᇀ]ᄆ nm; (?<=[ᆷᆼ])ᄅ n
ᇂᄀ k; ᇂᄃ t; ᇂᄌ ch
"""
# What people write in their own names, one syllable at a time. The shares are model-labelled.
_HABITS = """
^영 young:.8 yeong:.17 yong:.03; ^우$ woo:.9 u:.1; ^운 woon:.65 un:.35; ^욱 wook:.7 uk:.3
^울 wool:.4 ul:.6; ^웅 woong:.8 ung:.2; ^이$ yi:.35 i:.4 lee:.15 ee:.1; ^아$ ah:.55 a:.45
^오$ oh:.7 o:.3; ^의 eui:.65 ui:.35; ^희 hee:.92 hui:.08; ^시$ si:.7 shi:.3
^ᄉ(?=ᅵ[ᆫᆷ]) sh:.65 s:.35; ^ᄀ(?=[ᅪᅯᅲᅧ]|ᅵ$) k:.72 g:.28; ^ᄀ k:.52 g:.48; ᄅ r:.88 l:.12
(?<=[ᄀᄆᄇᄒᄑᄅ])ᅧ(?=ᆼ) yu:.56 yeo:.26 you:.18; (?<=[ᄒᄅ])ᅧ(?=[ᆫᆨᆯ]) yu:.72 yeo:.28
ᅧ yeo:.72 yu:.2 yo:.08; (?<=ᄉ)ᅥ(?=ᆼ) u:.68 eo:.32; ᅥ$ eo:.88 uh:.12; ᅥ u:.53 eo:.47
(?<=[ᄉᄌ])ᅮ$ oo:.66 u:.34; ᅮ$ oo:.5 u:.5; (?<=[ᄒᄆᄉ])ᅮ(?=ᆫ) oo:.75 u:.25; (?<=ᄉ)ᅮ(?=ᆨ) oo:.75 u:.25
ᅮ u:.65 oo:.35; (?<=ᄋ)ᅲ(?=ᆫ) yoo:.6 yu:.4; (?<=ᄋ)ᅲ$ yu:.55 yoo:.45; ᅳ eu:.92 u:.08; ᅵ$ i:.94 ee:.06
ᆸ p:.7 b:.3
"""
# The family names whose usual spelling is not that of the same syllable in a given name.
_FAMILIES = """
김 kim:.98 gim:.02; 이 lee:.95 yi:.03 rhee:.02; 박 park:.95 pak:.03 bak:.02; 최 choi:.94 choe:.06
정 jung:.45 jeong:.4 chung:.15; 강 kang:.96 gang:.04; 조 cho:.72 jo:.28; 장 jang:.83 chang:.17
임 lim:.78 im:.15 yim:.07; 림 lim:.6 rim:.4; 리 ri:.7 lee:.2 li:.1; 신 shin:.92 sin:.08
오 oh:.95 o:.05; 권 kwon:.92 gwon:.04 kweon:.04; 안 ahn:.6 an:.4
류 ryu:.75 yoo:.12 ryoo:.07 yu:.06; 유 yoo:.58 yu:.3 you:.12; 전 jeon:.6 jun:.22 chun:.18
고 ko:.7 go:.18 koh:.12; 손 son:.8 sohn:.2; 백 baek:.72 paik:.14 baik:.14
허 heo:.55 huh:.25 hur:.2; 노 noh:.5 roh:.3 no:.2; 로 ro:.5 roh:.25 no:.25; 곽 kwak:.85 gwak:.15
구 koo:.55 ku:.25 gu:.2; 나 na:.85 ra:.15; 엄 eom:.48 um:.45 uhm:.07; 천 cheon:.5 chun:.5
변 byun:.6 byeon:.4; 공 kong:.8 gong:.2; 주 joo:.55 ju:.33 chu:.12; 심 shim:.62 sim:.38
"""

_WORDS = Rules(_SOUND_CHANGES, _REVISED)
_SYLLABLES = Rules(normalize("NFD", _HABITS), _REVISED)
_FAMILY_NAMES = Rules(_FAMILIES)
_OPENING = Rules("^[ᄂᄅ](?=[ᅣᅧᅨᅭᅲᅵ]) ᄋ; ^ᄅ ᄂ")

# A hyphen goes before the word for a road or a district, and no sound changes across it.
_UNIT = re.compile("(.+?)(대로|[로길도시군구읍면리동가])|(.*)()")
_ADDRESS = re.compile(r"[로길동가리] ?\d|\d번?[길가]|\w\w[도시군구] \w+[시군구읍면동로길]\b")
_WHOLE, _FAMILY, _GIVEN, _OTHER = 0.8, 0.08, 0.08, 0.04
_HYPHENATED = 0.6  # The other given names are written as one word.
_FOREIGN_IF_TOLD = 0.05


@cache
def syllable_spellings(syllable: str) -> Spellings:
    """Return the spellings of one syllable of a given name."""
    return _SYLLABLES.spell(normalize("NFD", syllable))


def family_spellings(family: str) -> Spellings:
    """Return the customary spellings of a family name.

    >>> next(iter(family_spellings("이")))
    'lee'
    """
    listed = _FAMILY_NAMES.spell(family)
    return (
        listed if next(iter(listed)).isascii() and len(family) == 1 else _run_together(family, "")
    )


def as_it_opens(word: str) -> str:
    """Change the first sound of a word of Chinese origin, as the South does.

    >>> as_it_opens("리"), as_it_opens("로"), as_it_opens("룡수")
    ('이', '노', '용수')
    """
    return normalize("NFC", _OPENING.best(normalize("NFD", word)))


def _run_together(syllables: str, glue: str) -> Spellings:
    return reduce(lambda left, right: joined(left, glue, right), map(syllable_spellings, syllables))


@register
@dataclass(frozen=True, eq=False, repr=False)
class KoreanSpeller(ParsingSpeller):
    """Splits a Korean name, and spells its parts as people do. Other words follow the standard.

    Attributes
    ----------
    families : Lexicon
        The share of each family name.
    """

    families: Lexicon

    def joins(self, left: str, right: str) -> bool:
        return len(self.key(right)) <= 2 and bool(self.families.get(self.key(left)))

    def parses(self, key: str, name: Name, likelihood: Likelihood) -> Iterator[Parse]:
        if _ADDRESS.search(normalize("NFC", name.text)):
            yield Parse(1.0, tuple((KO_ADDRESS, part) for part in key.split()))
            return
        foreign = _FOREIGN_IF_TOLD if name.language == "ko" else self.priors[FOREIGN]
        # A Korean name is one word, or else has been joined into one.
        yield self.as_foreign(key, foreign * (100 if len(name.words) > 1 else 1), likelihood)
        prior = self.priors["ko"]
        for family, given in cuts(key, 2):
            odds = prior * _WHOLE * self.families.weight(family) * likelihood(KO_GIVEN, given)
            yield Parse(odds if len(given) <= 3 else 0, ((KO_FAMILY, family), (KO_GIVEN, given)))
        if " " not in key:
            yield Parse(prior * _FAMILY * self.families.weight(key), ((KO_FAMILY, key),))
            yield Parse(prior * _OTHER * likelihood(KO_WORD, key), ((KO_WORD, key),))
        if len(key) <= 2:
            yield Parse(prior * _GIVEN * likelihood(KO_GIVEN, key), ((KO_GIVEN, key),))

    def spell_as(self, origin: str, keys: list[str], depth: int) -> list[Spellings]:
        if origin == FOREIGN:
            return super().spell_as(origin, keys, depth)
        return [normalised(SPELLERS[origin](key), self.coverages["ko"]) for key in keys]


def given_spellings(key: str) -> Spellings:
    """Return the spellings of a given name."""
    return mixed(
        [(_HYPHENATED, _run_together(key, "-")), (1 - _HYPHENATED, _run_together(key, ""))]
    )


def _word(key: str) -> Spellings:
    return _WORDS.spell(normalize("NFD", key))


def _address(key: str) -> Spellings:
    match = _UNIT.fullmatch(key)
    assert match
    return joined(_word(match[1]), "-", _word(match[2])) if match[1] else _word(key)


SPELLERS: dict[str, Callable[[str], Spellings]] = {
    KO_FAMILY: family_spellings,
    KO_GIVEN: given_spellings,
    KO_WORD: _word,
    KO_ADDRESS: _address,
}
