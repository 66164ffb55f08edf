"""Japanese names in kana, and Hepburn's spelling of them."""

import re
from dataclasses import dataclass

from translit._registry import register
from translit.ready._languages._rules import Rules, Spellings
from translit.ready._languages._speller import Speller

KANA_LETTERS = {
    "ja": "".join(map(chr, [*range(0x3041, 0x3097), *range(0x30A1, 0x30F7)])),
    "foreign": "".join(map(chr, range(0x30A1, 0x30FD))),
}

_SYLLABLES = Rules("""
シ(?=[ャュョェ]) sh; チ(?=[ャュョェ]) ch; [ジヂ](?=[ャュョェ]) j; (?<=[シチジヂ])ャ a
(?<=[シチジヂ])ュ u; (?<=[シチジヂ])ョ o; キ(?=[ャュョ]) k; ギ(?=[ャュョ]) g; ニ(?=[ャュョ]) n
ヒ(?=[ャュョ]) h; ビ(?=[ャュョ]) b; ピ(?=[ャュョ]) p; ミ(?=[ャュョ]) m; リ(?=[ャュョ]) r
フ(?=[ァィェォュ]) f; ヴ(?=[ァィェォ]) v; テ(?=[ィュ]) t; デ(?=[ィュ]) d; ト(?=ゥ) t; ド(?=ゥ) d
ツ(?=[ァィェォ]) ts; ウ(?=[ィェォ]) w; [アァ] a; [イィヰ] i; [ウゥ] u; [エェヱ] e; [オォヲ] o
[カヵ] ka; キ ki; ク ku; [ケヶ] ke; コ ko; ガ ga; ギ gi; グ gu; ゲ ge; ゴ go; サ sa; シ shi; ス su
セ se; ソ so; ザ za; [ジヂ] ji; [ズヅ] zu; ゼ ze; ゾ zo; タ ta; チ chi; ツ tsu; テ te; ト to
ダ da; デ de; ド do; ナ na; ニ ni; ヌ nu; ネ ne; ノ no; ハ ha; ヒ hi; フ fu; ヘ he; ホ ho; バ ba
ビ bi; ブ bu; ベ be; ボ bo; パ pa; ピ pi; プ pu; ペ pe; ポ po; マ ma; ミ mi; ム mu; メ me; モ mo
[ヤャ] ya; [ユュ] yu; [ヨョ] yo; ラ ra; リ ri; ル ru; レ re; ロ ro; [ワヮ] wa; ン n; ヴ vu; ー _
ッ Q
""")
# Passports leave a long vowel unmarked. In Inoue and Matsuura the u begins a word of its own.
_HABITS = Rules("""
o(?=u(?:e|ra)) o; u(?=u(?:e|ra)) u; no(?=uchi) no; oo$ oo:.6 o:.4; ou o:.84 ou:.07 ō:.06 oh:.03
oo o:.82 oh:.08 ō:.06 oo:.04; uu u:.87 uu:.07 ū:.06; n(?=[bmp]) n:.6 m:.4; Qch tch
Qk kk; Qs ss; Qt tt; Qp pp; Qg gg; Qd dd; Qb bb; Qz zz; Qj jj; Qh hh; Qf ff; Q _
""")
_HEPBURN = re.compile(
    "(?:(?:[kgnhbpmr]y[auoāūō]|(?:sh|ch|j)[aiuoāīūō]|(?:ts|f)[uū]|[kgnbpmr]?[aiueoāīūēō]"
    "|[sz][aueoāūēō]|[td][aeoāēō]|h[aieoāīēō]|y[auoāūō]|w[aoāō])"
    # What may close a syllable: n, the h of a long o, or the first of a double consonant.
    r"(?:n'|(?:n|(?<=o)h)(?![aiueoyāīūēō])|m(?=[bmp])|([kstp])(?=\1)|t(?=ch))?)+"
)


def is_hepburn(word: str) -> bool:
    """Tell whether a lower-case word is made of Japanese syllables.

    >>> [is_hepburn(word) for word in ("hattori", "ohno", "homma", "ryōko", "smith", "tina")]
    [True, True, True, True, False, False]
    """
    return bool(_HEPBURN.fullmatch(word))


def hepburn(katakana: str) -> Spellings:
    """Return the spellings of a Japanese reading.

    >>> list(hepburn("サトウ"))
    ['sato', 'satou', 'satō', 'satoh']
    """
    return _HABITS.spell(_SYLLABLES.best(katakana))


@register
@dataclass(frozen=True, eq=False, repr=False)
class KanaSpeller(Speller):
    """Spells a Japanese name by rule, and finds the original of a foreign one."""

    def spell_as(self, origin: str, keys: list[str], depth: int) -> list[Spellings]:
        if origin == "ja":
            return [self._adjusted(key, origin, hepburn(key)) for key in keys]
        return super().spell_as(origin, keys, depth)
