"""Corpora made from a known table, so that the right answer for any name is known too."""

from functools import cache
from itertools import product

import numpy as np

from translit import JointNgramTransliterator

CYRILLIC = dict(zip("abdeghijlmnoprstuvz", "абдегхийлмнопрстувз", strict=True))
KATAKANA = {"a": "ア", "na": "ナ", "ta": "タ", "ri": "リ", "ko": "コ"}
HANGUL = {"ga": "가", "ni": "니", "min": "민", "su": "수", "han": "한", "gim": "김"}
PHONEMES = {"a": "AA", "b": "B", "n": "N", "x": "K S"}


def planted_pairs(table, case=str, glue="", n=400):
    rng, chunks = np.random.default_rng(0), list(table)
    words = [[chunks[k] for k in rng.integers(len(chunks), size=2 + i % 5)] for i in range(n)]
    return (
        [case("".join(word)) for word in words],
        [case(glue.join(table[chunk] for chunk in word)) for word in words],
    )


def fitted(X, y=None, **params):
    return JointNgramTransliterator(random_state=0, **params).fit(X, y)


# Both read "ka" and "mi", each in its own way, and each has two syllables that give it away.
READINGS = {
    "north": {"ka": "カ", "mi": "ミ", "so": "ソ", "te": "テ"},
    "south": {"ka": "ガ", "mi": "ビ", "ru": "ル", "pu": "プ"},
}


@cache
def two_readings():
    """Return names, their targets and their origins."""
    rows = [
        ("".join(name), "".join(reading[each] for each in name), origin)
        for origin, reading in READINGS.items()
        for name in product(reading, repeat=4)
        if name != ("ka", "mi", "mi", "ka")
    ]
    rows = [rows[k] for k in np.random.default_rng(0).permutation(len(rows))]
    return tuple(map(list, zip(*rows, strict=True)))
