"""Train and score models, two processes at a time."""

from collections.abc import Callable, Iterable, Sequence
from time import process_time
from typing import Any, TypeVar

from joblib import Parallel, delayed

from benchmarks._corpora import Pairs
from benchmarks._sections import ignore_data_warnings
from translit.metrics import evaluate

_T = TypeVar("_T")

NEWS_KEYS, NEWS_TITLES = ("acc", "f_score", "mrr"), ("ACC", "mean F", "MRR")


def in_parallel(function: Callable[..., _T], jobs: Iterable[Sequence[Any]]) -> list[_T]:
    """Call a function with each job's arguments."""
    return Parallel(2, batch_size=1)(delayed(_quietly)(function, *job) for job in jobs)


def trial(model: Any, train: Pairs, test: Pairs, **fit_params: Any) -> dict[str, float]:
    """Return a model's test metrics, and the processor ``seconds`` of aligning and training."""
    start = process_time()
    model.fit(*train, **fit_params)
    return {"seconds": process_time() - start, **evaluate(model, *test)}


def cells(scores: dict[str, float], keys: Sequence[str] = NEWS_KEYS) -> list[str]:
    return [f"{scores[key]:.3f}" for key in keys]


def _quietly(function: Callable[..., _T], *arguments: Any) -> _T:
    ignore_data_warnings()
    return function(*arguments)
