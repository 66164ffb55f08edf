"""Run systems under several seeds, and save each result so that a benchmark can resume."""

import json
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from random import Random
from time import process_time
from typing import Any

import joblib
from sklearn.base import clone
from sklearn.pipeline import Pipeline

from benchmarks._corpora import Pairs
from translit import predict_nbest
from translit._tools import write_atomically
from translit.metrics import accuracy, group_by_origin, mean_f_score, mean_reciprocal_rank

# One run's figures. Under "hits" is a 1 or a 0 for each test name, for paired intervals.
Result = dict[str, Any]
Experiment = Callable[..., Result]


@dataclass(frozen=True)
class Trials:
    """The folder of saved results, the number of seeds to run, and the corpora for the cDPMM."""

    folder: Path
    n_seeds: int
    corpora: Sequence[str]

    def repeat(self, experiment: Experiment, system: Any, *data: Any) -> list[Result]:
        """Return ``experiment(system, *data)`` under each seed."""
        return [self.once(experiment, system, *data, seed=seed) for seed in range(self.n_seeds)]

    def once(self, experiment: Experiment, system: Any, *data: Any, seed: int = 0) -> Result:
        """Run an experiment, unless one with the same system, seed and data has been saved."""
        seeds = [name for name in system.get_params() if name.endswith("random_state")]
        system = clone(system).set_params(**dict.fromkeys(seeds, seed))
        description = _describe(system)
        key = joblib.hash(json.dumps([description, data]))
        path = self.folder / f"{experiment.__name__.strip('_')}-{key}.json"
        if not path.exists():
            if isinstance(system, Pipeline):  # Systems that align alike then align once.
                system.set_params(memory=str(self.folder))
            start = process_time()
            result = {"system": description, **experiment(system, *data)}
            self.folder.mkdir(parents=True, exist_ok=True)
            write_atomically(path, json.dumps(result).encode())
            print(f"{process_time() - start:.0f} s for {path}", file=sys.stderr, flush=True)
        return json.loads(path.read_bytes())


def fit_and_test(system: Any, train: Pairs, test: Pairs) -> Result:
    """The usual experiment."""
    return tested(system.fit(*train), test)


def tested(system: Any, test: Pairs, origins: list[str] | None = None) -> Result:  # noqa: PT028
    """Score the ten best answers of a fitted system, which may be told the origins."""
    names, references, told = group_by_origin(*test, origins)
    lists = predict_nbest(system, names, 10, origins=told)
    hits = [
        accuracy([accepted], [found]) for accepted, found in zip(references, lists, strict=True)
    ]
    return {
        "acc": accuracy(references, lists),
        "f_score": mean_f_score(references, lists),
        "mrr": mean_reciprocal_rank(references, lists),
        "hits": "".join(str(int(hit)) for hit in hits),
    }


def sample(pairs: Pairs, size: int) -> Pairs:
    """Draw so many pairs, or all. A smaller sample lies within a larger one."""
    rows = list(zip(*pairs, strict=True))
    Random(0).shuffle(rows)
    return [source for source, _ in rows[:size]], [target for _, target in rows[:size]]


def _describe(system: Any) -> str:
    """Spell out what was set. Scikit-learn would shorten a long description."""
    return " ".join(system.__repr__(N_CHAR_MAX=sys.maxsize).split())
