"""The scripts of India and their relatives, in which signs hang on a consonant."""

import re
import unicodedata
from collections.abc import Iterator, Set
from functools import cache

from translit.text._scripts._script import Role, Script, named, renamed, script_of

# Myanmar and Tibetan are left out: they do build one vowel from several signs.
BRAHMIC_SCRIPTS = (
    *("DEVANAGARI", "BENGALI", "GURMUKHI", "GUJARATI", "ORIYA"),
    *("TAMIL", "TELUGU", "KANNADA", "MALAYALAM", "SINHALA", "KHMER"),
)

_CARRIERS = ("consonant", "nukta")
CONSONANT = Role("consonant")
# Roles by Unicode's Indic_Syllabic_Category.
_ROLES = {
    "Consonant": CONSONANT,
    "Consonant_Placeholder": CONSONANT,
    "Vowel_Independent": Role(
        "independent vowel", never_after=("virama",), varies_by_language=True
    ),
    "Nukta": Role("nukta", only_after=("consonant",)),
    "Register_Shifter": Role("nukta", only_after=("consonant",)),
    "Vowel_Dependent": Role("vowel sign", only_after=_CARRIERS),
    "Virama": Role("virama", only_after=(*_CARRIERS, "joiner", "virama carrier")),
    "Invisible_Stacker": Role("stacker", only_after=_CARRIERS, only_before=("consonant",)),
    "Bindu": Role("bindu", never_after=("edge", "apostrophe", "virama", "bindu")),
    "Visarga": Role("visarga", never_after=("edge", "apostrophe", "virama", "visarga")),
}
# Bengali spells the vowel of "cat" as অ্যা or এ্যা.
_VIRAMA_CARRIER, _VIRAMA_CARRIERS = Role("virama carrier"), "অএ"

_ZWJ = "\N{ZERO WIDTH JOINER}"
# Letters that are also typed as a consonant, a virama and a joiner.
_JOINED = {
    atomic: consonant + named(f"{script_of(consonant)} SIGN VIRAMA") + _ZWJ
    for atomic, consonant in zip("ൺൻർൽൾൿൔൕൖৎ", "ണനരലളകമയഴত", strict=True)
}
_JOINED["ऱ्"] = "र्" + _ZWJ
# Vowels that are typed in two parts, which look the same as the whole.
_IN_PARTS = {"ाे": "ो", "ाै": "ौ", "ाॅ": "ॉ", "ાે": "ો", "ાૈ": "ૌ", "आे": "ओ", "आै": "औ"}
_IN_PARTS |= {"अा": "आ", "अो": "ओ", "अौ": "औ", "अॉ": "ऑ", "अॅ": "ॲ", "एे": "ऐ", "एॅ": "ऍ"}
_IN_PARTS |= {"অা": "আ", "ਅਾ": "ਆ", "ੲਿ": "ਇ", "ੲੀ": "ਈ", "ੳੁ": "ਉ", "ੳੂ": "ਊ", "અા": "આ"}
# A letter's approximation is found by changing these words of its Unicode name.
_NEARER_NAMES = (
    ("CANDRABINDU", "ANUSVARA"),
    ("CANDRA O", "AA"),
    ("CANDRA ", ""),
    ("SHORT ", ""),
    ("VOCALIC RR", "VOCALIC R"),
    ("LLLA", "LLA"),
    ("LLA", "LA"),
    ("TIPPI", "SIGN BINDI"),
    ("AU LENGTH MARK", "VOWEL SIGN AU"),
)
_INDEPENDENT_VOWEL, _VOWEL_SIGN = r"\p{InSC=Vowel_Independent}", r"\p{InSC=Vowel_Dependent}"
_COENG = "\N{KHMER SIGN COENG}"


class Brahmic(Script):
    EXCEPTIONS = (
        (r"\p{InSC=Virama}", _INDEPENDENT_VOWEL),  # At a break between syllables: குர்ஆன்
        (_INDEPENDENT_VOWEL, r"\p{InSC=Nukta}"),  # For the Arabic ain: अ़ली
        # A joiner chooses the shape of the sign after it, as in Marathi, Bengali and Khmer.
        ("[\u200c\u200d]", rf"{_VOWEL_SIGN}|\p{{InSC=Register_Shifter}}"),
        ("[अए]", "\N{DEVANAGARI VOWEL SIGN CANDRA E}"),  # The vowel of "cat" in Marathi: अॅना
        ("[ಅಆಎ]", "\N{KANNADA SIGN VIRAMA}"),  # The same in Kannada: ಆ್ಯಡಮ್
        ("ൻ", "\N{MALAYALAM SIGN VIRAMA}"),  # The cluster nta: ആൻ്റണി
        ("[\u0d41\u0cc1]", r"\p{InSC=Virama}"),  # The half u of Malayalam and Tulu: അവനു്
        ("\N{GURMUKHI SIGN YAKASH}", _VOWEL_SIGN),  # It is a consonant, written as a sign.
        ("[\u17a3-\u17b3]", _COENG),  # A vowel letter may carry a subscript: ឲ្យ
        (_COENG, _INDEPENDENT_VOWEL),  # It may also be one: ហ្ឫទ័យ
        ("[\u17cc\u17ce]", _VOWEL_SIGN),  # Robat and kakabat come before the vowel: មាគ៌ា
    )

    def variants(self, char: str) -> Iterator[str]:
        if char in _JOINED:
            yield _JOINED[char]

    def approximations(self, char: str) -> Iterator[str]:
        return filter(None, (renamed(char, old, new) for old, new in _NEARER_NAMES))

    def respell(self, text: str, learnt: Set[str]) -> str:
        if _ZWJ in text:
            for atomic, joined in _JOINED.items():
                if atomic[0] in learnt:
                    text = text.replace(joined, atomic)
        n_joined = 1
        while n_joined:
            text, n_joined = _in_parts().subn(lambda match: _IN_PARTS[match[0]], text)
        return text

    def role(self, char: str) -> Role | None:
        if char in _VIRAMA_CARRIERS:
            return _VIRAMA_CARRIER
        return _ROLES.get(syllabic_category(char, tuple(_ROLES)))

    def mend(self, char: str) -> str:
        """A vowel with no consonant to hang on is written as a letter."""
        if unicodedata.category(char) == "Lo":
            return renamed(char, "LETTER", "VOWEL SIGN")
        return renamed(char, "VOWEL SIGN", "LETTER")


def syllabic_category(char: str, among: tuple[str, ...]) -> str:
    """Return a character's Indic_Syllabic_Category if it is among the given ones, else ""."""
    import regex  # Slow to import, and most scripts do without it.

    match = regex.match("|".join(rf"(?P<{name}>\p{{InSC={name}}})" for name in among), char)
    return match.lastgroup or "" if match else ""


@cache
def _in_parts() -> re.Pattern[str]:
    return re.compile("|".join(_IN_PARTS))
