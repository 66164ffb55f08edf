"""Guess a legacy code page from a list of names.

General detectors expect running prose and often miss on a few names. Here each code page is a
unigram model of the letters that names in its script use, and the likeliest one wins.
"""

import codecs
import re
from collections import Counter
from functools import cache
from math import log
from typing import NamedTuple

# Log-probabilities.
_ASCII_LETTER = log(1 / 26)
_RARE_CHARACTER = log(1e-7)
_ODD_NEIGHBOUR = log(0.02)
_UNCOMMON_CODE_PAGE = log(0.01)

_SCRIPTS_TOUCH = re.compile(r"[A-Za-z](?=[^\0-\x7f])|[^\0-\x7f](?=[A-Za-z])")
_ACCENTS_TOUCH = re.compile(r"[^\0-\x7f](?=[^\0-\x7f])")
_HEBREW_FINAL_INSIDE = re.compile(_SCRIPTS_TOUCH.pattern + "|[ךםןףץ](?=[א-ת])")

# The characters that Chinese spells most foreign names with.
_HANZI_OF_NAMES = (
    "斯尔特克德拉里利尼格罗布伊卡马夫阿莱奥雷塔科巴纳埃维基托瓦姆亚蒂林西奇贝恩普勒兰诺内洛萨哈迪安"
)


class _CodePage(NamedTuple):
    tiers: list[tuple[str, float]]  # characters, and the probability that they share
    odd_neighbours: re.Pattern[str] = _SCRIPTS_TOUCH
    prior: float = 0.0


class Decoding(NamedTuple):
    log_probability: float
    encoding: str
    text: str


def decodings(sample: bytes) -> list[Decoding]:
    """Return the distinct texts that the sample may stand for, likeliest first."""
    found = []
    for encoding, page in _code_pages().items():
        try:
            text = codecs.getincrementaldecoder(encoding)().decode(sample)
        except UnicodeDecodeError:
            continue
        table = _log_probabilities(encoding)
        score = sum(n * table.get(c, _RARE_CHARACTER) for c, n in Counter(text).items())
        score += page.prior + _ODD_NEIGHBOUR * len(page.odd_neighbours.findall(text))
        found.append(Decoding(score, encoding, text))
    best_of_each = {each.text: each for each in sorted(found)}
    return sorted(best_of_each.values(), reverse=True)


@cache
def _log_probabilities(encoding: str) -> dict[str, float]:
    table = dict.fromkeys(map(chr, range(128)), _ASCII_LETTER)
    table.update(dict.fromkeys("·・’“”«»–—\xa0\u3000", log(1e-3)))
    tiers = [(log(share / len(tier)), tier) for tier, share in _code_pages()[encoding].tiers]
    for log_probability, tier in sorted(tiers):  # a character in two tiers keeps the likelier
        table.update((c, log_probability) for c in tier if not c.isascii())
    return table


def _rows(encoding: str, first: int, last: int) -> str:
    """Return the two-byte characters whose lead byte is in a range."""
    trails = range(0xA1 if encoding in ("gb2312", "euc_kr") else 0x40, 0xFF)
    codes = (bytes((lead, trail)) for lead in range(first, last + 1) for trail in trails)
    return "".join(c for code in codes if not (c := code.decode(encoding, "ignore")).isascii())


def _alphabet(frequent: str, others: str) -> list[tuple[str, float]]:
    return [(frequent, 0.68), (others, 0.2), ((frequent + others).upper(), 0.12)]


@cache
def _code_pages() -> dict[str, _CodePage]:
    western = _alphabet("éáíóöüèäñçøš", "àâãåæêëìîïðòôõùúûýþÿßžœ")
    central = _alphabet("áéíłščřó", "ąăâäćçďđęěîľĺńňôöőŕśşťţúůüűýźżž")
    cyrillic = _alphabet("аеинорлстк", "бвгдёжзймпуфхцчшщъыьэюяіїє")
    greek = _alphabet("αοιεντρςκλ", "βγδζηθμξπσυφχψωάέήίόύώϊϋ")
    arabic = [("اليونرمستب", 0.7), ("ءآأؤإئةثجحخدذزشصضطظعغفقكهىپچژگک", 0.3)]
    hebrew = [("יוראלנהמסב", 0.7), ("גדזחטךכםןעףפץצקשת", 0.3)]
    kana = "".join(map(chr, range(0x3041, 0x30FF)))
    # The East Asian standards put their frequent characters in a block of their own.
    simplified = [
        (_HANZI_OF_NAMES, 0.2),
        (_rows("gb2312", 0xB0, 0xD7), 0.7),
        (_rows("gbk", 0x81, 0xF7), 0.1),
    ]
    traditional = [(_rows("cp950", 0xA4, 0xC6), 0.95), (_rows("cp950", 0xC9, 0xF9), 0.05)]
    japanese = [(kana, 0.6), (_rows("cp932", 0x88, 0x98), 0.38), (_rows("cp932", 0x99, 0xEA), 0.02)]
    # Those standards also have Cyrillic, accents and kana, which the other side of a pair may use.
    others = [(letters, share / 10) for letters, share in cyrillic]
    others += [("áàéèêíìóòúùü", 0.02), (kana, 0.05)]
    return {
        "cp1252": _CodePage(western, _ACCENTS_TOUCH),
        "cp1250": _CodePage(central, _ACCENTS_TOUCH, _UNCOMMON_CODE_PAGE),
        "mac_roman": _CodePage(western, _ACCENTS_TOUCH, _UNCOMMON_CODE_PAGE),
        "cp1251": _CodePage(cyrillic),
        "koi8_r": _CodePage(cyrillic, prior=_UNCOMMON_CODE_PAGE),
        "cp1253": _CodePage(greek, prior=_UNCOMMON_CODE_PAGE),
        "cp1255": _CodePage(hebrew, _HEBREW_FINAL_INSIDE, _UNCOMMON_CODE_PAGE),
        "cp1256": _CodePage(arabic),
        "gb18030": _CodePage(simplified + others),
        "cp950": _CodePage(traditional),
        "cp932": _CodePage(japanese + others),
        "euc_jp": _CodePage(japanese, prior=_UNCOMMON_CODE_PAGE),
        "cp949": _CodePage([(_rows("euc_kr", 0xB0, 0xC8), 1.0), *others]),
    }
