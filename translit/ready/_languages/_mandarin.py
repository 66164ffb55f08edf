"""Mandarin syllables as they are spelled on the mainland and in Taiwan."""

from translit.ready._languages._rules import Rules, Spellings

# Passports have written lyu and nyu since 2012, and lv is typed for want of ü.
_PINYIN = Rules("üe ue; ü ü:.4 u:.25 yu:.2 v:.15")
# Wade-Giles without its apostrophes and marks, as in Taiwanese passports.
_WADE_GILES = Rules("""
^(?:zhi|chi)$ chih; ^shi$ shih; ^ri$ jih; ^[zc]i$ tzu:.85 tze:.15; ^si$ szu:.6 ssu:.4; ^er$ erh
^yi$ yi:.7 i:.3; ^you$ yu:.9 you:.1; ^yan$ yen; ^ye$ yeh; ^yue$ yueh; ^yong$ yung:.9 yong:.1
^[gk]e$ ko:.8 ke:.2; ^he$ ho; ^[gk]ui$ kuei; ^zhuo$ cho; ^(?:zh|ch|j|q) ch; ^sh sh; ^x hs; ^[zc] ts
^b p:.88 b:.12; ^d t:.9 d:.1; ^g k:.92 g:.08; ^r j:.8 r:.2; ian$ ien; ie$ ieh; [uü]e$ ueh
ong$ ung:.86 ong:.14; (?<=[dtnlrzcs])uo$ o:.8 uo:.2; ui$ ui:.8 uei:.2; ü u
""")


def mainland(syllable: str) -> Spellings:
    """Return the spellings of a pinyin syllable that has no tone."""
    return _PINYIN.spell(syllable) if "ü" in syllable else {syllable: 1.0}


def taiwanese(syllable: str) -> Spellings:
    """Return the Taiwanese spellings of a pinyin syllable that has no tone.

    >>> list(taiwanese("xiong"))
    ['hsiung', 'hsiong']
    """
    return _WADE_GILES.spell(syllable)


def script_odds(word: str) -> float:
    """Return how much likelier a word's characters are in Taiwan than on the mainland."""
    is_simplified, is_traditional = (fits(word, encoding) for encoding in ("gb2312", "big5"))
    if is_simplified == is_traditional:
        return 1.0
    return 10.0 if is_traditional else 0.0


def fits(word: str, encoding: str) -> bool:
    """Tell whether a legacy encoding, and so the country that made it, has a word's characters."""
    return b"?" not in word.encode(encoding, "replace")
