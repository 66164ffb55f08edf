"""Recipes that take no time: each script's models learn a few syllables."""

from collections import Counter
from itertools import product

from translit.ready import _training_sets
from translit.ready._conventions import CONVENTIONS
from translit.ready._script_pairs import ScriptPairs

SYLLABLES = ("ka", "mi", "no")
SPELLINGS = {
    "arabic": "كا مي نو",
    "armenian": "կա մի նո",
    "cyrillic": "ка ми но",
    "devanagari": "का मि नो",
    "georgian": "კა მი ნო",
    "greek": "κα μι νο",
    "han": "卡 米 诺",
    "hangul": "카 미 노",
    "hebrew": "קא לי דו",
    "katakana": "カ ミ ノ",
    "thai": "กา มี โน",
}
assert SPELLINGS.keys() == CONVENTIONS.keys()


def kamino(script):
    return SPELLINGS[script].replace(" ", "")


def toy_pairs(script):
    sides = (product(side, repeat=3) for side in (SYLLABLES, SPELLINGS[script].split()))
    return [("".join(word), "".join(spelling)) for word, spelling in zip(*sides, strict=True)]


def install(monkeypatch):
    """Put the toys in place of the real data. Return the list of the scripts that get built."""
    built = []

    def script_pairs(script, *_):
        built.append(script)
        *train, right, (word, _) = toy_pairs(script)
        wrong = (word, train[0][1])
        return ScriptPairs(Counter(train[1:]), Counter(), [right, wrong])

    monkeypatch.setattr(_training_sets, "script_pairs", script_pairs)
    monkeypatch.setattr(_training_sets._people, "latin_names", lambda: Counter(["kamino"]))
    monkeypatch.setattr(_training_sets._people, "native_names", lambda script: [])
    monkeypatch.setattr(_training_sets._people, "common_pairs", lambda script: [])
    monkeypatch.setattr(_training_sets._people, "pronunciations", dict)
    return built
