"""Pairs for Thai, of which Wikidata has only a few hundred names."""

import random
import re
from itertools import filterfalse

from translit.datasets import script_of_name
from translit.ready._recipes._kept import kept
from translit.ready._recipes._lists import faker_names, plain
from translit.ready._recipes._packages import THAI

_N_LEARNED, _N_PLAIN, _N_COMPOUNDS = 8000, 6000, 3000
_LENGTHS = range(3, 13)
# Most names come from Pali or Sanskrit, and so have these letters, which other words seldom do.
_LEARNED = re.compile("[ฤศษณธภญฐฒฑฏฎฆฬ์]")

# How people depart from the Royal Thai General System in their own names, mostly to show a letter
# of the Sanskrit root. Where a word has the Thai pattern, the Latin one is replaced. The list is
# model-labelled.
_HABITS = """
พร(?![ะ-ูร])|ภรณ์ phon porn; กร(?:ณ์|$) kon$ korn; [ธทสศมจดข]ร์?$|อน$ on$ orn; พล(?![ะ-ูอ]) phon pol
[ก-ฮ]ล$ (?<=[ou])n$ l; กุล kun kul; กมล kamon kamol; บุญ bun boon; เดช det$ dej; ศิลป์ sin$ silp
^[^ชฉฌ]*จ(?!ริญ|ันท)[^ชฉฌ]*$ ch j; ี(?:.์)?$ i$ ee; [ธปวพ]ีร (?<=[hpw])i(?=r) ee; ู u(?=[nlm]) oo
เ[ก-ฮ]+ิ (?<!char)oe(?=[mnt]) er; แ aeo aew; ียว iao iew; [พภ] ph p; ค (?<=.)kh k; ขวัญ khwan kwan
^[^ธถฐฒฑ]*$ th(?!ong|ai) t; [ิุ]ทธ tth tt; ือ uea ua
^(?!.*[ศสษซ][ิี]).*ศรี s(?:i|ee) sri; กูล k(?:oo|u)[nl] kul; มี mi(?![nt]) mee; ดี di(?![nt]) dee
"""


@kept
def romanised_thai() -> list[tuple[str, str]]:
    """Return Thai names and words in the Royal Thai General System, as thai2rom reads them.

    These pairs are made by a model. Thai does not show where its syllables end, so no short
    table of rules can do it.
    """
    romanize = THAI.module("pythainlp.transliterate").romanize
    words = [
        w
        for w in thai_words()
        if len(w) in _LENGTHS and script_of_name(w) == "thai" and " " not in w
    ]
    rng, names = random.Random(0), faker_names("thai")
    learned, others = (
        list(filter(_LEARNED.search, words)),
        list(filterfalse(_LEARNED.search, words)),
    )
    # A family name is a compound of such words.
    parts = [word for word in names + learned if len(word) <= 7]
    compounds = [rng.choice(names) + rng.choice(parts) for _ in range(_N_COMPOUNDS)]
    sample = rng.sample(learned, min(_N_LEARNED, len(learned))) + rng.sample(others, _N_PLAIN)
    chosen = sorted({*names, *sample, *(word for word in compounds if len(word) <= 16)})
    return [(word, plain(romanize(word, engine="thai2rom_onnx"))) for word in chosen]


def as_people_spell(word: str, standard: str) -> str:
    """Turn the standard romanisation of a name into the likeliest personal one.

    >>> as_people_spell("ศิริพร", "siriphon"), as_people_spell("บุญมี", "bunmi")
    ('siriporn', 'boonmee')
    """
    for thai, latin, instead in map(str.split, re.split("[;\n]", _HABITS.strip())):
        if re.search(thai, word):
            standard = re.sub(latin, instead, standard)
    return standard


def thai_words() -> list[str]:
    return THAI.text("pythainlp/corpus/words_th.txt").splitlines()


def thai_loanwords() -> list[tuple[str, str]]:
    """Return English words with their Thai spellings."""
    lines = THAI.text("pythainlp/corpus/th_en_transliteration_v1.4.tsv").splitlines()[1:]
    rows = (line.split("\t") for line in lines)
    return [(row[1].lower(), row[0]) for row in rows if row[1].isalpha() and " " not in row[0]]
