"""The Indic scripts. A word of any of them comes here in Devanagari.

The rules give the spellings that people use for their own names, which no standard describes.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from unicodedata import normalize

from translit._registry import register
from translit.ready._languages._rules import Rules, Spellings
from translit.ready._languages._speller import Name, Speller
from translit.ready._languages._word_model import normalised
from translit.text import script_of

_NET_SHARE = 0.3
_NOT_BY_RULE, _CLOSE = 0.45, 0.8

_CONSONANT = "[क-ह]़?"
_SIGNS = "ा-ौॢॣ"
_VOWELS = f"ऄ-औ{_SIGNS}"
# The vowel that a consonant has unless a sign replaces it is written out, as one of four marks:
# A is spoken, M is between two syllables, E ends the word, and C ends it after a cluster.
_INHERENT = re.compile(f"({_CONSONANT})(?![़्{_SIGNS}])")
_LAST = re.compile(f"(?<=[{_VOWELS}A])[ंँ]?(?:{_CONSONANT}(्))*{_CONSONANT}A$")
_BETWEEN = re.compile(f"(.*[{_VOWELS}A](?:र्)?{_CONSONANT})A(?={_CONSONANT}(?:्र)?[{_VOWELS}AM])")

_SHARED = """
क्ष ksh:.9 x:.1; ज्ञ gy:.6 jn:.25 gn:.15; च्छ chh:.6 cch:.2 chchh:.2; च्च ch:.5 cch:.3 chch:.2
(?:ङ्|ं)(?=[कखगघ]) n; ञ्(?=[चछजझ]) n; ं(?=[पबभम]) m:.85 n:.15; ं$ n:.7 m:.3; [ंँ] n; ः h:.5 _:.5
क़ q:.6 k:.4; ख़ kh; ग़ gh:.6 g:.4; ज़ z; ड़ d:.6 r:.4; ढ़ dh:.5 rh:.5; फ़ f; य़ y; ऩ n; ऱ r; ऴ zh:.6 l:.4
क k; ख kh; ग g; घ gh; ङ ng; च ch; छ chh:.7 ch:.3; ज j:.95 z:.05; झ jh; ञ ny:.5 n:.5; ट t; ठ th; ड d
ढ dh; ण n; त t; थ th; द d; ध dh; न n; प p; फ ph:.52 f:.48; ब b; भ bh; म m; य y; र r; [लळ] l
(?<=्)व w:.7 v:.3; व v:.78 w:.22; श sh:.92 s:.08; ष sh:.94 s:.06; स s; ह h
[अAM] a; [EC] a; आ a:.88 aa:.12; ा a; [इि] i; ी$ i:.96 ee:.02 y:.02; [ईी] i:.66 ee:.34; [उु] u
ू$ u:.9 oo:.1; [ऊू] u:.65 oo:.35; [ऋॠृॄ] ri:.9 ru:.1; [ऌॢ] li; [एऎेॆ] e; [ऍॅ] a:.6 e:.4; [ऐै] ai
[ओऒऑोॊॉ] o; [औौ] au:.8 ou:.15 ow:.05; ॐ om; [़्ऽ'] _
"""

# The languages of the north do not speak every inherent vowel.
_NORTHERN = """
ी(?=[पतन]E) ee:.62 i:.38; (?<=[ाM])व(?=[ाA]) w:.55 v:.45
(?<=^सि)ंहE ngh:.9 nha:.1; (?<=^सि)ंघE ngh; (?<=[यरवणन])C a:.92 _:.08; C _:.75 a:.25
(?<=[िी]य)E a:.8 _:.2; E _:.97 a:.03; M _:.68 a:.32; (?<=ा)वE$ v:.6 o:.3 w:.1; ँ n:.6 _:.4
"""
_MARATHI = "ड़ d; झ z:.5 jh:.5; [ऋृ] ru:.6 ri:.4; ज्ञ dny:.8 gy:.2; व v:.6 w:.4; ं(?=[^क-ह]|$) _"
_NEPALI = """
(?<=[यरवणन])C a:.95 _:.05; C a:.85 _:.15; (?<=य)E a:.65 _:.35; E _:.92 a:.08; M _:.52 a:.48
^व b:.72 v:.28; (?<=्)व w:.9 v:.1; व v:.42 w:.33 b:.25; ी$ i:.95 y:.05; [ईी] i:.85 ee:.15
[ऊू] u:.9 oo:.1; ँ _:.55 n:.45; ङ्?(?=ग) n; ङ्? ng
"""
_GUJARATI = "[ऋृ] ru:.7 ri:.3; झ z:.55 jh:.45; फ f:.6 ph:.4; व v:.88 w:.12; ं$ _:.6 n:.4"
_PUNJABI = (
    "ी$ i; ी ee:.72 i:.28; ड़ r:.75 d:.25; व v:.55 w:.45; ै ai:.7 e:.3; C _:.9 a:.1; ं$ n:.6 _:.4"
)
_BENGALI = """
(?<=[ािु])ओय़ w; ^ओय़ w; ्या a:.6 ya:.4; (?<=[शषसतदधज]्)ब w:.9 b:.1; (?<=ि)य़(?=ा) _:.6 y:.4
^य j:.85 y:.15; (?<!्)य(?!़) j:.8 z:.2; ड़ r:.7 d:.3; ं ng:.7 n:.3; ँ _:.6 n:.4; फ f:.8 ph:.2
ज j:.76 z:.24; भ bh:.72 v:.28; श sh:.8 s:.2; [ईी] i:.92 ee:.08; [ऊू] u:.93 oo:.07
ौ ou:.5 au:.3 ow:.2; A a:.87 o:.13; C a:.6 o:.15 _:.25
"""
_ODIA = """
ंहE ngh:.7 nha:.3
E _:.55 a:.45; ^य j; (?<!्)य j:.5 y:.5; (?<=[^म]्)[बव] w:.85 b:.15; श s:.55 sh:.45; [ऋृ] ru:.75 ri:.25
[ईी] i:.9 ee:.1; [ऊू] u:.8 oo:.2; ड़ d:.7 r:.3
"""
# Those of the south write th for the dental t.
_SOUTHERN = """
ं$ m; त्त tt:.45 tth:.25 th:.3; ^त t:.5 th:.5; त th:.62 t:.38; ी$ i:.92 y:.08; ी ee:.55 i:.45
श sh:.62 s:.38; व v:.88 w:.12; [ऋृ] ri:.7 ru:.3; [औौ] ow:.45 ou:.3 au:.25; ज्ञ jn:.5 gn:.5
"""
_TELUGU = (
    "(?<=ड्ड)ि$ y; (?<=^रा)वु$ o:.9 vu:.1; य्यE iah:.45 yya:.55; श s:.58 sh:.42; (?<=्)व w:.8 v:.2"
)
_KANNADA = "(?<=^रा)व्$ o; य्यE iah:.55 yya:.45; श sh:.85 s:.15; (?<=्)व w:.8 v:.2; [औौ] ow:.7 au:.3"
_MALAYALAM = """
न्ऱ nt; ऱ्ऱ tt:.6 t:.4; ङ्ङ ng; ञ्ञ nj:.7 nh:.3; ञ्च nch:.8 nj:.2; ञ nj; च्च ch; त्त th:.85 tt:.15
त th:.85 t:.15; ऴ zh; (?<=[ा-ौAM])ट(?!्) d:.55 t:.45; ण्ट nd:.75 nt:.25; म्प mb:.55 mp:.45
फ f:.65 ph:.35; ू oo:.55 u:.45
"""
_SINHALA = """
^व w:.85 v:.15; व w:.62 v:.38; ंह ngh:.85 nh:.15; त्त tt:.5 tth:.2 th:.3; त th:.68 t:.32
ं(?=[^क-भ]|$) n; (?<=[कह])E e:.55 a:.45; (?<=्न)C e:.5 a:.5; [ईी] ee:.5 i:.5; [ऋृ] ru; श sh:.7 s:.3
"""
# Tamil has one letter for a stop, which is voiced after a nasal and often between vowels. It puts
# a vowel before a word that would begin with r or l, and into a cluster that ends in r.
_TAMIL = """
(?<=्[तप])ि(?=र) _:.65 i:.35; (?<=^प)ि(?=र) _:.7 i:.3; (?<=^क)ि(?=र) i:.55 _:.45
^इ(?=[रल]) _:.75 i:.25; क्ष ksh:.85 x:.15; ःप f; स्री sri; श्री sri; क्क kk:.6 k:.4; ङ्क ng:.7 nk:.3
च्च ch:.8 cch:.1 chch:.1; ञ्च nj:.7 nch:.3; ट्च tch:.5 ksh:.4 ts:.1; ट्ट tt:.75 t:.15 dd:.1; ण्ट nd
त्त th:.65 tt:.15 thth:.1 dd:.1; न्त nd:.5 nth:.5; प्प pp:.8 p:.1 bb:.1; म्प mb:.75 mp:.25
ऱ्ऱ tr:.7 tt:.3; ऩ्ऱ ndr:.7 nr:.3; ^क k:.7 g:.3; क(?=्) k:.9 g:.1; क g:.48 k:.42 h:.1
^च s:.72 ch:.18 sh:.1; च(?=्) ch; च s:.76 sh:.08 ch:.08 j:.08; ^ट d:.7 t:.3; ट(?=्) t; ट d:.85 t:.15
^त th:.52 d:.36 dh:.12; त(?=्) th:.7 t:.15 d:.15; त th:.63 d:.27 dh:.1; ^प p:.54 b:.34 bh:.06 f:.06
प(?=्) p:.8 b:.2; प p:.55 b:.42 bh:.03; ^ञ gn; ऴ zh:.48 l:.52; ी ee:.72 i:.28; ू oo:.55 u:.45
"""

INDIC_RULES = {
    "hi": Rules(_NORTHERN, _SHARED),
    "mr": Rules(_MARATHI, _NORTHERN, _SHARED),
    "ne": Rules(_NEPALI, _NORTHERN, _SHARED),
    "gu": Rules(_GUJARATI, _NORTHERN, _SHARED),
    "pa": Rules(_PUNJABI, _NORTHERN, _SHARED),
    "bn": Rules(_BENGALI, _NORTHERN, _SHARED),
    "or": Rules(_ODIA, _SHARED),
    "te": Rules(_TELUGU, _SOUTHERN, _SHARED),
    "kn": Rules(_KANNADA, _SOUTHERN, _SHARED),
    "ml": Rules(_MALAYALAM, _SOUTHERN, _SHARED),
    "si": Rules(_SINHALA, _SOUTHERN, _SHARED),
    "ta": Rules(_TAMIL, _SOUTHERN, _SHARED),
}


_LANGUAGE_OF_SCRIPT = {
    **{"BENGALI": "bn", "GURMUKHI": "pa", "GUJARATI": "gu", "ORIYA": "or", "TAMIL": "ta"},
    **{"TELUGU": "te", "KANNADA": "kn", "MALAYALAM": "ml", "SINHALA": "si"},
}


def net_origin(language: str) -> str:
    """Return what the net is told of a language. Most have too few names to stand alone."""
    return {"bn": "bn", "or": "bn", "ta": "ta", "te": "te", "kn": "te", "ml": "te", "si": "te"}.get(
        language, "hi"
    )


def language_of_word(word: str) -> str | None:
    """Return the language that a word's script stands for. Devanagari stands for several."""
    return _LANGUAGE_OF_SCRIPT.get(script_of(word[0]))


def with_inherent_vowels(key: str) -> str:
    """Write out each inherent vowel, as the mark that says whether it may be silent.

    >>> with_inherent_vowels("कमला"), with_inherent_vowels("मिश्र")
    ('कAमMला', 'मिश्रC')
    """
    word = _INHERENT.sub(r"\1A", normalize("NFD", key))
    if last := _LAST.search(word):
        word = word[:-1] + ("C" if last[1] else "E")
    # From the right, since a vowel that is dropped keeps the one before it spoken.
    start = len(word)
    while between := _BETWEEN.match(word, 0, start):
        start = between.end() - 1
        word = f"{word[:start]}M{word[start + 1 :]}"
    return normalize("NFC", word)


@register
@dataclass(frozen=True, eq=False, repr=False)
class IndicSpeller(Speller):
    """Mixes the rules of a language with the net that all the scripts share."""

    def shares(
        self, names: Sequence[Name], keys: Mapping[str, str]
    ) -> list[list[tuple[str, float]]]:
        """Only Devanagari leaves the language in doubt."""
        languages = (language_of_word(name.words[0]) for name in names)
        return [
            [(language, 1.0)] if language else guessed
            for language, guessed in zip(languages, super().shares(names, keys), strict=True)
        ]

    def spell_as(self, origin: str, keys: list[str], depth: int) -> list[Spellings]:
        words, rules, lists = self.words, INDIC_RULES[origin], []
        for key, guesses in zip(keys, words.guesses(keys, net_origin(origin), depth), strict=True):
            by_rule = normalised(rules.spell(with_inherent_vowels(key)))
            prior = words.calibrated(guesses, by_rule, _NET_SHARE)
            found = words.with_attested(key, net_origin(origin), prior)
            lists.append({text: p * _odds(text, by_rule) for text, p in found.items()})
        return lists


def _odds(text: str, by_rule: Spellings) -> float:
    """Doubt a spelling that the rules do not give. One that is far from theirs is a translation."""
    from rapidfuzz.distance import Indel  # Only these scripts pay for its import.

    if text in by_rule:
        return 1.0
    return (
        _NOT_BY_RULE * min(Indel.normalized_similarity(text, next(iter(by_rule))) / _CLOSE, 1) ** 4
    )
