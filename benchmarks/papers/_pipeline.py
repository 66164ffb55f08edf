"""The three papers' models in one pipeline, and what origins are worth to the other models."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from sklearn.model_selection import GroupKFold, ParameterGrid, cross_val_score
from sklearn.pipeline import Pipeline, make_pipeline

from benchmarks._corpora import Pairs, read_origins
from benchmarks._sections import Data, Table
from benchmarks.papers._figures import GAIN, METHOD, TITLES, gain, mean, scores, spread
from benchmarks.papers._trials import Result, Trials, fit_and_test, sample, tested
from translit import (
    BBAMAligner,
    CDPMMClusterer,
    JointNgramTransliterator,
    SemiCRFTransliterator,
    Transliterator,
    TwoStepCRFTransliterator,
)
from translit.datasets import load_mixed_origins

_LANGUAGES, _PAIRS_PER_LANGUAGE = ("fre", "dut", "hun"), 2000
_GRID = {"bbamaligner__alpha": [0.1, 10], "bbamaligner__lambda_source": [1, 4]}
_MODELS = {
    "two-step CRF": TwoStepCRFTransliterator,
    "joint n-gram": JointNgramTransliterator,
    "semi-CRF": SemiCRFTransliterator,
}


def _pipelines(model: Any) -> dict[str, Pipeline]:
    return {
        "BBAM": make_pipeline(BBAMAligner(), model()),
        "BBAM, cDPMM": make_pipeline(BBAMAligner(), CDPMMClusterer(), model()),
    }


def compare_steps(data: Data, trials: Trials) -> Iterator[Table]:
    rows = []
    for corpus, names in (("ecj", _MODELS), ("en-zh", ["two-step CRF"])):
        splits = data.read(corpus), data.read(corpus, "test")
        for name in names:
            pipes = _pipelines(_MODELS[name])
            runs = {
                steps: trials.repeat(fit_and_test, pipe, *splits) for steps, pipe in pipes.items()
            }
            rows += [
                [corpus, name, steps, *scores(found), gain(found, runs["BBAM"])]
                for steps, found in runs.items()
            ]
    header = ["corpus", "model", "after", *TITLES, GAIN]
    yield Table(f"Each model with and without the clusterer. {METHOD}", header, rows, n_labels=3)


def vary_the_default(data: Data, trials: Trials) -> Iterator[Table]:
    splits = data.read("ecj"), data.read("ecj", "test")
    labels = [read_origins(data.folder / "ecj", split) for split in ("train", "test")]
    runs = {
        "ignored": trials.repeat(fit_and_test, Transliterator(use_origins=False), *splits),
        "found": trials.repeat(fit_and_test, Transliterator(), *splits),
        "told": trials.repeat(_told, Transliterator(), *splits, *labels),
    }
    rows = [[name, *scores(found), gain(found, runs["ignored"])] for name, found in runs.items()]
    yield Table(f"The default model on ecj. {METHOD}", ["origins", *TITLES, GAIN], rows)


def pool_languages(data: Data, trials: Trials) -> Iterator[Table]:
    trains = [sample(data.read(f"g2p-2020/{code}"), _PAIRS_PER_LANGUAGE) for code in _LANGUAGES]
    tests = [data.read(f"g2p-2020/{code}", "test") for code in _LANGUAGES]
    (train, train_labels), (test, test_labels) = _pooled(trains), _pooled(tests)
    model = Transliterator(target_separator=" ")
    separate = [
        trials.repeat(fit_and_test, model, *each) for each in zip(trains, tests, strict=True)
    ]
    runs = {
        "one for each language": [run for runs in separate for run in runs],
        "one, with no labels": trials.repeat(fit_and_test, model, train, test),
        "one that guesses": trials.repeat(_told, model, train, test, train_labels, None),
        "one that is told": trials.repeat(_told, model, train, test, train_labels, test_labels),
    }
    yield Table(
        f"The default model on {_PAIRS_PER_LANGUAGE:,} pairs each of {', '.join(_LANGUAGES)}. ACC "
        "is the mean over the seeds and the languages.",
        ["models", "ACC"],
        [[name, mean(found)] for name, found in runs.items()],
    )


def search_the_grid(data: Data, trials: Trials) -> Iterator[Table]:
    mix = load_mixed_origins(min_population=15000 if data.limit else 500)
    without, pipe = _pipelines(TwoStepCRFTransliterator).values()
    rows = [["no clusterer", spread(trials.repeat(_cross_validated, without, (mix.X, mix.y)))]]
    for settings in [{}, *ParameterGrid(_GRID)]:
        runs = trials.repeat(_cross_validated, pipe.set_params(**settings), (mix.X, mix.y))
        shown = ", ".join(f"{name.partition('__')[2]}={value}" for name, value in settings.items())
        rows.append([shown or "defaults", spread(runs)])
    yield Table(
        f"BBAM, the cDPMM and the two-step CRF on {len(mix):,} place names of three origins. ACC "
        "is from three folds, as the mean over the seeds ± half their range.",
        ["settings", "ACC"],
        rows,
    )


def _pooled(corpora: list[Pairs]) -> tuple[Pairs, list[str]]:
    X, y = ([name for corpus in corpora for name in corpus[side]] for side in (0, 1))
    return (X, y), np.repeat(_LANGUAGES, [len(sources) for sources, _ in corpora]).tolist()


def _told(model: Any, train: Pairs, test: Pairs, origins: list[str], told: Any) -> Result:
    return tested(model.fit(*train, origins=origins), test, told)


def _cross_validated(pipe: Pipeline, pairs: Pairs) -> Result:
    return {"acc": cross_val_score(pipe, *pairs, groups=pairs[0], cv=GroupKFold(3)).mean()}
