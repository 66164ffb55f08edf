"""Zhang et al. (2015): a model for each cluster."""

from collections.abc import Iterator
from typing import Any

from sklearn.pipeline import Pipeline

from benchmarks._corpora import Pairs
from benchmarks._sections import Data, Table
from benchmarks.papers._cdpmm import splits
from benchmarks.papers._figures import GAIN, METHOD, TITLES, gain, mean, scores
from benchmarks.papers._trials import Result, Trials, tested
from translit import ClusterTransliterator
from translit.papers import zhang_2015


def compare_as_published(data: Data, trials: Trials) -> Iterator[Table]:
    yield _compare("zhang_2015", zhang_2015(), data, trials)


def compare_defaults(data: Data, trials: Trials) -> Iterator[Table]:
    system = Pipeline([("model", ClusterTransliterator())])
    yield _compare("The default ClusterTransliterator", system, data, trials)


def _compare(name: str, system: Pipeline, data: Data, trials: Trials) -> Table:
    rows = []
    for corpus in trials.corpora:
        runs = trials.repeat(_route, system, *splits(data, corpus))
        routed = {routing: [run[routing] for run in runs] for routing in ("none", "hard", "soft")}
        rows += [
            [
                corpus,
                routing,
                mean(found, "clusters", 1),
                *scores(found),
                gain(found, routed["none"]),
            ]
            for routing, found in routed.items()
        ]
    return Table(
        f"{name}. With no routing, the same kind of model learns from all the same alignments. "
        + METHOD,
        ["corpus", "routing", "clusters", *TITLES, GAIN],
        rows,
        n_labels=2,
    )


def _route(system: Any, train: Pairs, test: Pairs) -> Result:
    model = system.fit(*train)["model"]
    results = {"none": {"clusters": 1, **tested(model.estimators_[-1], test)}}
    for routing in ("hard", "soft"):
        model.set_params(routing=routing)
        results[routing] = {"clusters": model.n_clusters_, **tested(model, test)}
    return results
