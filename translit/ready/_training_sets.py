"""What each model that is built on first use is trained on, and tested on."""

import os
import random
from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from translit import datasets
from translit.ready._catalogue import LATIN, Recipe, offline_twin

Pair = tuple[str, str]

_HELD_OUT_SHARE, _MOST_HELD_OUT = 0.05, 1000


class TrainingSet(NamedTuple):
    """Weighted pairs to learn from, pairs to be tested on, and whom to credit for them."""

    train: Counter[Pair]
    test: list[Pair]
    credit: str


def from_cmudict(stress: bool) -> TrainingSet:
    """Return English words with their phonemes."""
    words = datasets.load_cmudict(stress=stress)
    pairs = list(zip(words.X, words.y, strict=True))
    n_held_out = min(int(_HELD_OUT_SHARE * len(pairs)), _MOST_HELD_OUT)
    held_out = {word for word, _ in random.Random(0).sample(pairs, n_held_out)}
    train = Counter(pair for pair in pairs if pair[0] not in held_out)
    return TrainingSet(train, [pair for pair in pairs if pair[0] in held_out], words.credit)


def from_corpus(
    recipe: Recipe, corpus: str, data_home: str | os.PathLike[str] | None
) -> TrainingSet:
    """Return a public corpus's training split, and its development split to be tested on."""
    try:
        datasets.retrieve(corpus, ["train", "dev"], data_home)
    except OSError as error:
        raise OSError(
            f"{error} Or use the model {offline_twin(recipe)}, which needs no download."
        ) from error
    train, dev = (datasets.fetch_corpus(corpus, s, data_home=data_home) for s in ("train", "dev"))

    def pairs(split: datasets.Dataset) -> Iterable[Pair]:
        sides = (split.X, split.y) if recipe.source == LATIN else (split.y, split.X)
        return zip(*sides, strict=True)

    return TrainingSet(Counter(pairs(train)), list(pairs(dev)), train.credit)
