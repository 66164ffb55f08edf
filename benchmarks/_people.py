"""``to-latin`` on real people's own names, by language, beside the best table of rules."""

import csv
import re
import sys
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cache
from importlib.util import find_spec
from itertools import permutations
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from anyascii import anyascii
from rapidfuzz.distance import LCSseq

import translit
from benchmarks._report import print_table

Rules = Callable[[str], str]

_MOST_PERMUTED = 6  # Words.
_BANDS = ((0.9, 1.0), (0.7, 0.9), (0.5, 0.7), (0.3, 0.5), (0.1, 0.3), (0.0, 0.1))
_UROMAN_CODES = """
ar ara be bel bg bul bn ben el ell fa fas he heb hi hin ja jpn kk kaz ko kor mk mkd mn mon ne nep
ru rus sr srp ta tam th tha uk ukr ur urd zh zho
"""


class Person(NamedTuple):
    """A name, and its attested Latin spellings."""

    name: str
    spellings: list[str]


def read_people(path: Path) -> dict[str, list[Person]]:
    """Read a table with the columns language, name and latin, whose spellings are parted by |."""
    people = defaultdict(list)
    with path.open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE):
            people[row["language"]].append(Person(row["name"], row["latin"].split("|")))
    return dict(sorted(people.items()))


def f_score(answer: str, spellings: Sequence[str]) -> float:
    """Return the NEWS F-score against the closest spelling, which is 1 for an exact answer.

    Case, marks, hyphens, spacing and word order are ignored.
    """
    text = "".join(_words(answer))
    orders = (
        "".join([*order, *words[_MOST_PERMUTED:]])
        for words in map(_words, spellings)
        for order in permutations(words[:_MOST_PERMUTED])
    )
    return max(2 * LCSseq.similarity(text, each) / (len(text + each) or 1) for each in orders)


def print_people(people: dict[str, list[Person]]) -> None:
    """Print exact / F by language, and then how often an answer of each probability is right."""
    model, rows, figures = translit.fetch_model("to-latin"), [], []
    probabilities, scores = [], []
    for language, persons in people.items():
        names, columns = [person.name for person in persons], []
        for origin in (language, None):
            best = [found[0] for found in model.predict_nbest(names, 1, origins=origin)]
            columns.append(_scores([each.text for each in best], persons))
            probabilities += [each.probability for each in best]
            scores += columns[-1].tolist()
        peers = {
            peer: _scores(list(map(rules, names)), persons)
            for peer, rules in _peers(language).items()
        }
        peer = max(peers, key=lambda each: peers[each].mean())
        figures.append([[(each == 1).mean(), each.mean()] for each in (*columns, peers[peer])])
        rows.append([language, str(len(names)), *map(cell, figures[-1]), peer])
    rows.append(["Mean", "", *map(cell, np.mean(figures, axis=0)), ""])
    print_table(["Language", "Names", "Told", "Guessed", "Best peer", "Which"], rows)
    _print_calibration(np.array(probabilities), np.array(scores) == 1)


def cell(figures: Sequence[float]) -> str:
    return " / ".join(f"{figure:.3f}".removeprefix("0") for figure in figures)


@cache
def uroman() -> Any:
    """Return uroman's romaniser, if it is installed."""
    if not is_installed("uroman"):
        return None
    from uroman import Uroman

    return Uroman()


@cache
def is_installed(module: str) -> bool:
    if not (found := find_spec(module) is not None):
        print(f"{module} is not installed, and is left out.", file=sys.stderr)
    return found


def _print_calibration(probabilities: np.ndarray, is_right: np.ndarray) -> None:
    rows = []
    for low, high in _BANDS:
        if (chosen := (probabilities > low) & (probabilities <= high)).any():
            figures = (cell([each[chosen].mean()]) for each in (probabilities, is_right))
            rows.append([f"{low} to {high}", str(chosen.sum()), *figures])
    print_table(["Probability", "Answers", "Mean", "Exact"], rows)


def _scores(answers: Sequence[str], persons: Sequence[Person]) -> np.ndarray:
    return np.array([f_score(a, p.spellings) for a, p in zip(answers, persons, strict=True)])


def _words(name: str) -> list[str]:
    bare = re.sub("[\u0300-\u036f'’‘ʼ`]", "", unicodedata.normalize("NFKD", name.casefold()))
    return re.findall(r"[^\W\d_]+", bare)


def _peers(tag: str) -> dict[str, Rules]:
    """Return the installed tools that serve a language."""
    language, codes = tag.partition("-")[0], _UROMAN_CODES.split()
    peers: dict[str, Rules] = {"anyascii": anyascii}
    if uroman():
        code = dict(zip(codes[::2], codes[1::2], strict=True)).get(language)
        peers["uroman"] = lambda name: uroman().romanize_string(name, lcode=code)
    if language == "zh" and is_installed("pypinyin"):
        from pypinyin import lazy_pinyin

        peers["pypinyin"] = lambda name: "".join(lazy_pinyin(name))
    if language == "ja" and is_installed("pykakasi"):
        from pykakasi import kakasi

        convert = kakasi().convert
        peers["pykakasi"] = lambda name: " ".join(part["passport"] for part in convert(name))
    if language == "ru" and is_installed("iuliia"):
        from iuliia import WIKIPEDIA

        peers["iuliia"] = WIKIPEDIA.translate
    if language == "ko" and is_installed("korean_romanizer"):
        from korean_romanizer.romanizer import Romanizer

        peers["korean-romanizer"] = lambda name: Romanizer(name).romanize()
    return peers
