"""Sudoh et al. (2013): mining whole pairs, and cutting noise from their ends."""

from collections.abc import Iterator
from itertools import product
from typing import Any

import numpy as np
from sklearn.metrics import precision_recall_fscore_support
from sklearn.pipeline import Pipeline, make_pipeline

from benchmarks._corpora import Pairs
from benchmarks._sections import Data, Table
from benchmarks.papers._corruption import KINDS, add_noise, noise_masks, swap_targets
from benchmarks.papers._trials import cells, in_parallel, trial
from translit import (
    BBAMAligner,
    JointNgramTransliterator,
    NoiseAwareAligner,
    PhraseTransliterator,
    TransliterationMiner,
)
from translit.datasets import Dataset, load_place_names

_DETECTION = ("precision", "recall", "F1")
_CLEANING: dict[str, list[Any]] = {
    "none": [BBAMAligner],
    "mining": [TransliterationMiner, BBAMAligner],
    "noise-aware": [NoiseAwareAligner],
    "mining + noise-aware": [TransliterationMiner, NoiseAwareAligner],
}

# The phrase model's runs, with the ACC, F and BLEU of the paper's Table 2.
_PHRASE_RUNS = {
    ("none", "none"): "n/a",
    ("stray words", "none"): "n/a",
    ("stray words", "mining"): "0.56 / 0.929 / 0.864",
    ("stray words", "noise-aware"): "n/a",
    ("stray words", "mining + noise-aware"): "0.63 / 0.943 / 0.888",
}


def _pipeline(cleaning: str, model: Any) -> Pipeline:
    return make_pipeline(*(step(random_state=0) for step in [*_CLEANING[cleaning], model]))


def _detection(truth: np.ndarray, found: np.ndarray) -> list[str]:
    figures = precision_recall_fscore_support(truth, found, average="binary", zero_division=0)
    return [f"{figure:.3f}" for figure in figures[:3]]


def mine_swapped_pairs(data: Data) -> Iterator[Table]:
    jobs = [(data, *job) for job in product(("en-ru", "en-zh", "ar-en"), (0.6, 0.9))]
    yield Table(
        "The miner's search for the untouched pairs, after a share of the targets were swapped. "
        "A corpus's own wrong pairs count as true ones, and so lower the recall.",
        ["corpus", "swapped", *_DETECTION],
        in_parallel(_mine, jobs),
    )


def _mine(data: Data, corpus: str, share: float) -> list[str]:
    pairs, is_true = swap_targets(data.read(corpus), share)
    is_kept = TransliterationMiner(random_state=0).fit_predict(*pairs)
    return [corpus, f"{share:.0%}", *_detection(is_true, is_kept)]


def cut_added_noise(data: Data) -> Iterator[Table]:
    results = dict(zip(KINDS, in_parallel(_cut, [(data, kind) for kind in KINDS]), strict=True))
    _, clean, _ = results["none"]
    rows = []
    for kind, (figures, plain, aware) in results.items():
        won_back = f"{(aware - plain) / (clean - plain):.0%}" if clean > plain else "n/a"
        rows.append([kind, *figures, f"{plain:.4f}", f"{aware:.4f}", won_back])
    yield Table(
        "Noise-aware alignment of en-zh, with another pair's name or one of six affixes added at "
        "one end of a fifth of the pairs. The first four figures count characters, and a pair that "
        "is left out is cut whole. ACC is the joint n-gram's on the clean test split; the last "
        "column is the share of the loss under BBAM that is won back.",
        ["noise", "cut", *_DETECTION, "ACC, BBAM", "ACC, noise-aware", "won back"],
        rows,
    )


def _cut(data: Data, kind: str) -> tuple[list[str], float, float]:
    (pairs, added), test = add_noise(data.read("en-zh"), kind), data.read("en-zh", "test")
    alignments = NoiseAwareAligner(random_state=0).fit_transform(*pairs)
    is_added, is_cut = noise_masks(alignments, added)
    detection = _detection(is_added, is_cut) if is_added.any() else ["n/a"] * len(_DETECTION)
    return (
        [f"{is_cut.mean():.2%}", *detection],
        _pipeline("none", JointNgramTransliterator).fit(*pairs).score(*test),
        JointNgramTransliterator().fit(alignments).score(*test),
    )


def clean_real_lists(data: Data) -> Iterator[Table]:
    places = load_place_names("katakana", min_population=15000 if data.limit else 500)
    corpora = {
        "en-ko-raw": _split(*data.read("en-ko-raw", "phrases")),
        "en-zh-mixed": (data.read("en-zh-mixed"), data.read("en-zh-mixed", "test")),
        "Katakana places": _split(places.X[: data.limit], places.y[: data.limit]),
    }
    cleanings = ("none", "mining", "mining + noise-aware")
    jobs = [(cleaning, *splits) for splits in corpora.values() for cleaning in cleanings]
    results = iter(in_parallel(_clean, jobs))
    yield Table(
        "The joint n-gram's ACC on really noisy lists, by cleaning; in brackets, the share of the "
        "training pairs that were left out. The test pairs are as noisy as the rest. Where a list "
        "has no test split, a tenth of its sources are held out.",
        ["corpus", *cleanings],
        [[corpus, *(next(results) for _ in cleanings)] for corpus in corpora],
    )


def _split(sources: list[str], targets: list[str]) -> tuple[Pairs, Pairs]:
    train, test = Dataset(sources, targets, credit="").split(test_size=0.1)
    return (train.X, train.y), (test.X, test.y)


def _clean(cleaning: str, train: Pairs, test: Pairs) -> str:
    model = _pipeline(cleaning, JointNgramTransliterator).fit(*train)
    return f"{model.score(*test):.4f} ({len(model[-1].skipped_) / len(train[0]):.1%})"


def train_phrases(data: Data) -> Iterator[Table]:
    train, test = data.read("en-zh"), data.read("en-zh", "test")
    jobs = [
        (_pipeline(cleaning, PhraseTransliterator), add_noise(train, kind)[0], test)
        for kind, cleaning in _PHRASE_RUNS
    ]
    results = zip(_PHRASE_RUNS.items(), in_parallel(trial, jobs), strict=True)
    yield Table(
        "The phrase model on en-zh. Training is in processor seconds, with cleaning and alignment. "
        "Published are BASELINE and PROPOSED-JOINT from Table 2 of Sudoh et al. (2013), for "
        "Katakana terms from patents into English.",
        ["noise", "cleaning", "ACC", "mean F", "BLEU", "train s", "published"],
        [
            [*key, *cells(scores, ("acc", "f_score", "bleu")), f"{scores['seconds']:.1f}", paper]
            for (key, paper), scores in results
        ],
        n_labels=2,
    )
