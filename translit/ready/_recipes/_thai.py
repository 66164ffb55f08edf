"""Pairs for Thai, of which Wikidata has only a few hundred."""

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


@kept
def romanised_thai() -> list[tuple[str, str]]:
    """Return Thai names and words in the Royal Thai General System, as thai2rom reads them.

    These pairs are made by a model. Thai does not show where its syllables end, so no short
    table of rules can do it.
    """
    romanize = THAI.module("pythainlp.transliterate").romanize
    words = THAI.text("pythainlp/corpus/words_th.txt").splitlines()
    words = [
        w for w in words if len(w) in _LENGTHS and script_of_name(w) == "thai" and " " not in w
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


def thai_loanwords() -> list[tuple[str, str]]:
    """Return English words with their Thai spellings."""
    lines = THAI.text("pythainlp/corpus/th_en_transliteration_v1.4.tsv").splitlines()[1:]
    rows = (line.split("\t") for line in lines)
    return [(row[1].lower(), row[0]) for row in rows if row[1].isalpha() and " " not in row[0]]
