"""The Indic scripts. A word of any of them comes here in Devanagari.

The rules give the spellings that people use for their own names, which no standard describes.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from unicodedata import normalize

from translit._registry import register
from translit.ready._languages._indic_parts import CUSTOMARY
from translit.ready._languages._keys import key_of
from translit.ready._languages._rules import Rules, Spellings
from translit.ready._languages._speller import Name, Speller
from translit.ready._languages._word_model import normalised
from translit.text import script_of

_NET_SHARE = 0.3
_BY_RULE, _CLOSE = 0.2, 0.8
# The odds of a spelling that no rule gives. Only these three have lists that are mostly their own.
_NOT_BY_RULE = {"hi": 0.45, "bn": 0.45, "ta": 0.45}
_BORROWED = 0.15

_CONSONANT = "[क-ह]़?"
_SIGNS = "ा-ौॢॣ"
_VOWELS = f"ऄ-औ{_SIGNS}"
# The vowel that a consonant has unless a sign replaces it is written out, as one of four marks:
# A is spoken, M is between two syllables, E ends the word, and C ends it after a cluster.
_INHERENT = re.compile(f"({_CONSONANT})(?![़्{_SIGNS}])")
_LAST = re.compile(f"(?<=[{_VOWELS}A])[ंँ]?(?:{_CONSONANT}(्))*{_CONSONANT}A$")
_BETWEEN = re.compile(f"(.*[{_VOWELS}A](?:र्)?{_CONSONANT})A(?={_CONSONANT}(?:्र)?[{_VOWELS}AM])")

# What often ends a compound name. The vowel before it is silent, as at the end of a word.
_SECOND_PART = re.compile(
    f"(.*[{_VOWELS}A].+[{_SIGNS}A])(बAहादुरA|कुमारA|कुमारी|कAमAलA|भAजAनA|पAति|वAर्धAनA|कAरA"
    "|नAगAरA|किशोरA|चAरAणA|शAरAणA|रAतAनA|मोहAनA|नारायAणA|सिमAरAनA)"
)

_SHARED = """
ठ्ठ tth:.6 tt:.4; [तथ]्थ tth:.6 th:.4; ध्ध dh:.7 ddh:.3; ख्ख kh; छ्छ chh; र्य्य ry; क्स ks:.6 x:.4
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
_MARATHI = """
ड़ d; झ z:.5 jh:.5; [ऋृ] ru:.7 ri:.3; ज्ञ dny:.8 gy:.2; (?<=रा)वE$ o:.9 v:.1; (?<=[शसज]्)व w:.8 v:.2
^व(?=ा) w:.7 v:.3; (?<=[MEीा])व(?=[ाA]) w:.65 v:.35; व v:.8 w:.2
ं(?=[^क-ह]|$) _; फ ph:.6 f:.4; (?<=ं[गजडब])A(?=[रलळ]े) _:.7 a:.3
"""
_NEPALI = """
(?<=[यरवणन])C a:.95 _:.05; C a:.85 _:.15; (?<=य)E a:.65 _:.35; E _:.92 a:.08; M _:.52 a:.48
^व b:.72 v:.28; (?<=्)व w:.9 v:.1; व v:.42 w:.33 b:.25; ी$ i:.95 y:.05; [ईी] i:.85 ee:.15
[ऊू] u:.9 oo:.1; ँ _:.55 n:.45; ङ्?(?=ग) n; ङ्? ng
"""
_GUJARATI = """
[ऋृ] ru:.75 ri:.25; झ z:.6 jh:.4; फ f:.6 ph:.4; (?<=[शस]्)व w:.75 v:.25; व v:.88 w:.12; ं$ _:.6 n:.4
ी(?![पतन]E|$) i:.88 ee:.12
"""
_PUNJABI = """
(?<=िंद)[AM](?=रE) e:.9 a:.1; ं(?=म) _; ी(?=[आए]) i; ी$ i; ी ee:.72 i:.28; ड़ r:.85 d:.15
Aहि(?=[^ं]) eh:.6 ahi:.2 ai:.2; (?<=^[गब])A(?=र[ाे]) _:.6 a:.4; (?<=[ME])व w:.8 v:.2; व v:.55 w:.45
ै ai:.7 e:.3; M _:.85 a:.15; C _:.9 a:.1; ं$ n:.6 _:.4
"""
_BENGALI = """
ार्ज[िी]$ erjee:.85 arji:.15; ज्ज(?=ाम) zz:.85 jj:.15; (?<=ि)ज(?=ु[रल]|E) z:.65 j:.35
(?<=[ािु])ओय़ w; ^ओय़ w; ्या a:.6 ya:.4; (?<=[शषसतदधज]्)ब w:.9 b:.1; (?<=ि)य़(?=ा) _:.6 y:.4
^य j:.85 y:.15; (?<!्)य(?!़) j:.8 z:.2; ड़ r:.7 d:.3; ं ng:.7 n:.3; ँ _:.6 n:.4; फ f:.8 ph:.2
ज j:.76 z:.24; भ bh:.72 v:.28; श sh:.8 s:.2; [ईी] i:.92 ee:.08; [ऊू] u:.93 oo:.07
ौ ou:.5 au:.3 ow:.2; A a:.87 o:.13; C a:.7 o:.15 _:.15
"""
_ODIA = """
ंहE ngh:.7 nha:.3
(?<=^म)A(?=हा[नप]) o:.7 a:.3; (?<=ान्त)ि$ y:.7 i:.3; (?<=[ठथ])ी$ y:.6 i:.4; (?<=ि)य़(?=ा) y:.6 _:.4
E _:.7 a:.3; (?<!्)य(?!़) j:.9 y:.1; (?<=[^म]्)[बव] w:.85 b:.15; श s:.55 sh:.45; [ऋृ] ru:.75 ri:.25
[ईी] i:.9 ee:.1; [ऊू] u:.8 oo:.2; ड़ d:.7 r:.3
"""
# Those of the south write th for the dental t.
_SOUTHERN = """
ं$ m; ं(?=[सह]) m:.85 n:.15; (?<=[शसद]्)व w:.8 v:.2; (?<=[िीेAM])त(?=[ािE]$) th:.8 t:.2
त्थ th; त्त tt:.45 tth:.25 th:.3; ^त t:.5 th:.5; त th:.62 t:.38; ी$ i:.92 y:.08; ी ee:.62 i:.38
श sh:.62 s:.38; व v:.88 w:.12; [ऋृ] ri:.7 ru:.3; [औौ] ow:.45 ou:.3 au:.25; ज्ञ jn:.5 gn:.5
"""
_TELUGU = """
(?<=ड्ड)ि$ y; [AM]य्यC aiah:.55 ayya:.45; श s:.58 sh:.42; (?<=्)व w:.8 v:.2; ^ई e:.5 ee:.3 i:.2
"""
_KANNADA = """
[AM]य्यC aiah:.65 ayya:.35; श sh:.85 s:.15; (?<=्)व w:.8 v:.2; [औौ] ow:.7 au:.3; ू oo:.55 u:.45
(?<=श)E _:.8 a:.2; (?<=[जठथदरल])E _:.55 a:.45
"""
_MALAYALAM = """
(?<=र्)व्व v; (?<=र्)ज्ज j; (?<=र्)ग्ग g; (?<=र्)म्म m; प्प्$ p; क्क्$ k; (?<=[ा-ौAM])ट्$ d:.7 t:.3
ञ्ज nj; ज j; न्ऱ nt; ऱ्ऱ tt:.6 t:.4; ङ्ङ ng; ञ्ञ nj:.7 nh:.3; ञ्च nch:.8 nj:.2; ञ nj
च्च ch; त्त th:.85 tt:.15; त th:.85 t:.15; ऴ zh
(?<=[ा-ौAM])ट(?!्) d:.6 t:.4; ण्ट nd:.75 nt:.25; म्प mb:.55 mp:.45
फ f:.65 ph:.35; ू oo:.55 u:.45
"""
_SINHALA = """
^व w:.85 v:.15; च्च chch:.8 ch:.2; ॅ e:.6 a:.4; त्$ th:.85 t:.15
व w:.62 v:.38; ंह ngh:.85 nh:.15; त्त tt:.5 tth:.2 th:.3; त th:.68 t:.32
ं(?=[^क-भ]|$) n; (?<=ह)[EC] e:.7 a:.3; (?<=्न)C e:.5 a:.5; [ईी] ee:.5 i:.5; [ऋृ] ru; श sh:.7 s:.3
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


def _of_parts(table: str) -> str:
    """Turn the parts of names into rules. Each leaves its last inherent vowel to other rules."""

    def pattern(part: re.Match[str]) -> str:
        return _INHERENT.sub(r"\1[AMEC]", key_of("indic")(part[0])).removesuffix("[AMEC]")

    return re.sub("[\u0900-\u0df3\u200d]+", pattern, table)


def _rules(language: str, *tables: str) -> Rules:
    return Rules(_of_parts(CUSTOMARY.get(language, "")), *tables, _SHARED)


INDIC_RULES = {
    "hi": _rules("hi", _NORTHERN),
    "mr": _rules("mr", _MARATHI, _NORTHERN),
    "ne": _rules("ne", _NEPALI, _NORTHERN),
    "gu": _rules("gu", _GUJARATI, _NORTHERN),
    "pa": _rules("pa", _PUNJABI, _NORTHERN),
    "bn": _rules("bn", _BENGALI, _NORTHERN),
    "or": _rules("or", _ODIA),
    "te": _rules("te", _TELUGU, _SOUTHERN),
    "kn": _rules("kn", _KANNADA, _SOUTHERN),
    "ml": _rules("ml", _MALAYALAM, _SOUTHERN),
    "si": _rules("si", _SINHALA, _SOUTHERN),
    "ta": _rules("ta", _TAMIL, _SOUTHERN),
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
    if compound := _SECOND_PART.fullmatch(word):
        return normalize("NFC", _marked(compound[1]) + _marked(compound[2]))
    return normalize("NFC", _marked(word))


def _marked(word: str) -> str:
    if last := _LAST.search(word):
        word = word[:-1] + ("C" if last[1] else "E")
    # From the right, since a vowel that is dropped keeps the one before it spoken.
    start = len(word)
    while between := _BETWEEN.match(word, 0, start):
        start = between.end() - 1
        word = f"{word[:start]}M{word[start + 1 :]}"
    return word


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
            lists.append({text: p * _odds(text, by_rule, origin) for text, p in found.items()})
        return lists


def _odds(text: str, by_rule: Spellings, language: str) -> float:
    """Doubt what the rules find unlikely: it may be another language's, or a translation."""
    from rapidfuzz.distance import Indel  # Only these scripts pay for its import.

    if text in by_rule:
        return (by_rule[text] / max(by_rule.values())) ** _BY_RULE
    closeness = Indel.normalized_similarity(text, next(iter(by_rule))) / _CLOSE
    return _NOT_BY_RULE.get(language, _BORROWED) * min(closeness, 1) ** 4
