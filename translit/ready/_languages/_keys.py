"""The form in which each script's words are looked up, and given to its net."""

import re
from collections.abc import Callable
from functools import cache
from unicodedata import category, normalize

INDIC_SCRIPTS = (
    *("devanagari", "bengali", "gurmukhi", "gujarati", "odia"),
    *("tamil", "telugu", "kannada", "malayalam", "sinhala"),
)

_KANA = [(0x3041, 0x3096), (0x30A1, 0x30FC)]
_BLOCKS = {
    "arabic": [(0x0620, 0x06D5)],
    "armenian": [(0x0531, 0x0587)],
    "cyrillic": [(0x0400, 0x04FF)],
    "georgian": [(0x10D0, 0x10F0)],
    "greek": [(0x0386, 0x03CE)],
    "han": [(0x3400, 0x9FFF), *_KANA],
    "hangul": [(0xAC00, 0xD7A3)],
    "hebrew": [(0x05B0, 0x05F2)],
    "indic": [(0x0900, 0x0DF3)],
    "katakana": _KANA,
    "thai": [(0x0E01, 0x0E4E)],
}

_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\xad"))
_APOSTROPHES = str.maketrans("’ʼ`׳", "''''")
# Persian and Urdu keyboards have letters of their own for k, h and y, and people mix them freely.
_ARABIC = str.maketrans("أإآٱىیکةہۀۂۃە", "ااااييكهههههه", "ـ' ")
_ARABIC_VOWELS = re.compile("[\u064b-\u065f\u0670]")
_HEBREW_POINTS = re.compile("[\u0591-\u05bd\u05bf-\u05c7]")
_THAI_LEADING_VOWEL = re.compile(
    "([เแโใไ])(ห[งญนมยรลว]|[กขคตปผพบฟ]ร|[กขคปผพบฟ]ล(?=[^ะ]|$)|[กขค]ว(?=.)|[ก-ฮ])"
)
_THAI_SILENCED = re.compile("(?<=.)(?:[ทตด]ร|[ก-ฮ][ิุ]?)์")
_THAI_TONES = dict.fromkeys(range(0x0E48, 0x0E4C))
# The forms in Japanese names for which Unihan lists no variant. They are model-labelled.
_HAN_VARIANTS = str.maketrans("𡈽𣘺𠀋𦚰𡌛﨔﨟﨩", "土橋丈脇野欅臈島")
# A grave accent of stress composes with these two vowels, into letters that only Macedonian has.
_GRAVE_VOWELS = str.maketrans("ѐѝЀЍ", "еиЕИ")


def in_usual_forms(name: str) -> str:
    """Replace the variant forms of letters, which would cut a word or be misread.

    >>> in_usual_forms("𡈽井")
    '土井'
    """
    usual = normalize("NFC", name).translate(_HAN_VARIANTS).translate(_GRAVE_VOWELS)
    return usual.replace("ൻ്", "ന്")  # Malayalam's nt is typed with either n.


@cache
def key_of(script: str) -> Callable[[str], str]:
    """Return what turns a word of a script into its key."""
    respell = _RESPELLINGS.get(script, str)
    return lambda word: respell(
        normalize("NFKC", word).lower().translate(_INVISIBLE).translate(_APOSTROPHES)
    )


def letters_of(script: str) -> str:
    """Return the letters and marks that a script's words may have."""
    chars = (chr(code) for first, last in _BLOCKS[script] for code in range(first, last + 1))
    letters = "".join(char for char in chars if category(char)[0] in "LM")
    return letters + ("'" if script in ("cyrillic", "hebrew") else "")


def _without_stress(word: str) -> str:
    return word.replace("\u0301", "").replace("\u0300", "")


def _without_accents(word: str) -> str:
    """Drop all but the diaeresis, which an accent before ι or υ also implies."""
    parted = re.sub("(?<=[αεο]\u0301)([ιυ])(?!\u0308)", "\\1\u0308", normalize("NFD", word))
    return normalize("NFC", re.sub("[\u0300-\u0307\u0309-\u036f]", "", parted)).replace("ς", "σ")


def _as_katakana(word: str) -> str:
    return word.translate({code: code + 0x60 for code in range(0x3041, 0x3097)})


def _as_spoken(word: str) -> str:
    """Drop a Thai word's tones and silenced letters, and put each vowel after its consonants."""
    word = _THAI_SILENCED.sub("", word.replace("\u0e4d\u0e32", "\u0e33").translate(_THAI_TONES))
    return _THAI_LEADING_VOWEL.sub(r"\2\1", word)


def _pooled_indic(word: str) -> str:
    """Write a word of any Indic script in Devanagari."""
    word = normalize("NFC", word.translate(_devanagari_table()))
    # Gurmukhi makes these two letters with a dot, and Odia's y after a consonant is the plain one.
    word = word.replace("स\u093c", "श").replace("ल\u093c", "ळ").replace("्य\u093c", "्य")
    return re.sub("ੱ(.)", r"\1्\1", word)  # Gurmukhi's sign doubles the next consonant.


@cache
def _devanagari_table() -> dict[int, str]:
    # Unicode lays nine scripts out alike, in blocks of 128, with Devanagari first.
    table = {code: chr(0x900 + code % 0x80) for code in range(0x980, 0xD80)}
    own = """
        ৎत् ৰर ৱव ੰं ੱੱ ੲइ ੳउ ੵ्य ୱव ୟय़ ൺण् ൻन् ർर् ൽल् ൾळ् ൿक् ൗौ ൎर् ೞऴ ఀँ
        අअ ආआ ඇऍ ඈऍ ඉइ ඊई උउ ඌऊ ඍऋ එऎ ඒए ඓऐ ඔऒ ඕओ ඖऔ ංं ඃः
        කक ඛख ගग ඝघ ඞङ ඟंग චच ඡछ ජज ඣझ ඤञ ඥज्ञ ඦंज ටट ඨठ ඩड ඪढ ණण ඬंड තत ථथ දद ධध නन ඳंद
        පप ඵफ බब භभ මम ඹंब යय රर ලल වव ශश ෂष සस හह ළळ ෆफ़
        ්् ාा ැॅ ෑॅ ිि ීी ුु ූू ෘृ ෲृ ෙॆ ේे ෛै ොॊ ෝो ෞौ ෟौ
    """
    return table | {ord(entry[0]): entry[1:] for entry in own.split()}


_RESPELLINGS: dict[str, Callable[[str], str]] = {
    "arabic": lambda word: _ARABIC_VOWELS.sub("", word).translate(_ARABIC),
    "cyrillic": _without_stress,
    "greek": _without_accents,
    "hebrew": lambda word: _HEBREW_POINTS.sub("", word).replace("״", "").replace('"', ""),
    "han": _as_katakana,
    "indic": _pooled_indic,
    "katakana": _as_katakana,
    "thai": _as_spoken,
}
