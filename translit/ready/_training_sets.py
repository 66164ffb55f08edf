"""What each ready-made model is trained on, and tested on."""

import os
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from translit import datasets
from translit.ready import _people
from translit.ready._catalogue import LATIN, PLACES_CREDIT, Recipe, offline_twin
from translit.ready._place_words import Pair
from translit.ready._script_pairs import Progress, held_out_sample, script_pairs

_COMMON_WEIGHT = 10


class TrainingSet(NamedTuple):
    """Weighted pairs to learn from, pairs to be tested on, and names in the target script."""

    train: Counter[Pair]
    test: list[Pair]
    credit: str
    target_names: Collection[str] | None = None
    customary: Sequence[Pair] = ()  # Answers to be remembered, the preferred ones first.


def from_places(recipe: Recipe, n_jobs: int | None, progress: Progress) -> TrainingSet:
    """Return clean place names, and personal names as a model of those would spell them."""
    found = script_pairs(recipe.script, n_jobs, progress)
    common = _people.common_pairs(recipe.script)
    if recipe.source == LATIN:
        train, test, names = found.both_ways, found.held_out, _people.native_names(recipe.script)
    else:
        train = Counter(map(_backwards, (found.both_ways + found.to_latin).elements()))
        test, common = (list(map(_backwards, pairs)) for pairs in (found.held_out, common))
        names = sorted({*map(_people.plain, _people.latin_names()), *_people.pronunciations()})
    train = train + Counter(dict.fromkeys(common, _COMMON_WEIGHT))
    return _apart(TrainingSet(train, test, PLACES_CREDIT, names or None, common))


def from_cmudict() -> TrainingSet:
    """Return English words with their phonemes."""
    words = datasets.load_cmudict()
    pairs = list(zip(words.X, words.y, strict=True))
    held_out = {word for word, _ in held_out_sample(pairs)}
    test = [pair for pair in pairs if pair[0] in held_out]
    return _apart(TrainingSet(Counter(pairs), test, words.credit))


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


def _apart(training_set: TrainingSet) -> TrainingSet:
    """Drop the training pairs whose source is to be tested on."""
    tested = {source for source, _ in training_set.test}
    kept = {pair: weight for pair, weight in training_set.train.items() if pair[0] not in tested}
    return training_set._replace(train=Counter(kept))


def _backwards(pair: Pair) -> Pair:
    return pair[1], _people.plain(pair[0])
