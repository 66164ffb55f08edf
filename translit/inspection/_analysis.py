"""Where a model is right and wrong on a test set."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from statistics import fmean
from typing import Any, NamedTuple

from scipy.stats import binomtest

from translit._decoding import frozen_of
from translit.exceptions import InputError
from translit.inspection._comparison import ComparedUnit, compare, symbols
from translit.metrics import METRICS, Interval, group_by_origin
from translit.models import Candidate, predict_nbest

_CONFIDENCE_BINS = 10
_MAX_LENGTH_BINS = 25


class Outcome(NamedTuple):
    """How one source fared. ``rank`` is that of the first right candidate, or 0 if none is."""

    source: str
    length: int
    references: list[str]
    candidates: list[Candidate]
    rank: int
    units: list[ComparedUnit]

    @property
    def is_right(self) -> bool:
        return self.rank == 1

    @property
    def confidence(self) -> float:
        return self.candidates[0].probability


class Bin(NamedTuple):
    """Some sources, with their accuracy and the mean probability of their answers."""

    label: str
    size: int
    accuracy: Interval
    confidence: float


class Confusion(NamedTuple):
    """A wrong unit, and the positions of the errors that have it."""

    unit: ComparedUnit
    errors: list[int]


def run_test(model: Any, X: Any, y: Any, origins: Any = None) -> list[Outcome]:
    """Return an outcome for each distinct source. Only errors have their units compared."""
    separators = _separators(model)
    sources, references, origins = group_by_origin(X, y, origins)
    if not sources:
        raise InputError("X is empty; a report needs at least one test pair.")
    lists = predict_nbest(model, sources, origins=origins)
    reciprocals = METRICS["mrr"].statistics(references, lists, separators[1])[:, 1].tolist()
    return [
        Outcome(
            source,
            len(symbols(source, separators[0])),
            accepted,
            found,
            round(1 / reciprocal) if reciprocal else 0,
            [] if reciprocal == 1 else compare(found[0], accepted, *separators),
        )
        for source, accepted, found, reciprocal in zip(
            sources, references, lists, reciprocals, strict=True
        )
    ]


def by_length(outcomes: Sequence[Outcome]) -> list[Bin]:
    """Group sources by length. A rare length joins its neighbours."""
    counts = Counter(outcome.length for outcome in outcomes)
    fewest = len(outcomes) / _MAX_LENGTH_BINS
    groups: list[list[int]] = []
    left = len(outcomes)
    for length in sorted(counts):
        if not groups or min(left, sum(counts[k] for k in groups[-1])) >= fewest:
            groups.append([])
        groups[-1].append(length)
        left -= counts[length]
    return [
        _bin(
            f"{group[0]}–{group[-1]}" if len(group) > 1 else str(group[0]),
            [outcome for outcome in outcomes if group[0] <= outcome.length <= group[-1]],
        )
        for group in groups
    ]


def by_confidence(outcomes: Iterable[Outcome]) -> list[Bin]:
    """Group sources by the probability of their answer, in bins of equal width."""
    n, groups = _CONFIDENCE_BINS, defaultdict(list)
    for outcome in outcomes:
        groups[min(int(outcome.confidence * n), n - 1)].append(outcome)
    return [_bin(f"{k / n:.1f}–{(k + 1) / n:.1f}", groups[k]) for k in sorted(groups)]


def confusions(errors: Iterable[Outcome]) -> list[Confusion]:
    """List the wrong units, commonest first. Letter case does not tell two apart."""
    found: dict[tuple[str, ...], Confusion] = {}
    for row, error in enumerate(errors):
        wrong = {tuple(map(str.upper, unit)): unit for unit in error.units if unit.is_wrong}
        for key, unit in wrong.items():
            found.setdefault(key, Confusion(unit, [])).errors.append(row)
    return sorted(found.values(), key=lambda confusion: -len(confusion.errors))


def _separators(model: Any) -> tuple[str | None, str | None]:
    frozen = frozen_of(model)
    return frozen.source.separator, frozen.target.separator


def _bin(label: str, outcomes: list[Outcome]) -> Bin:
    # The bootstrap would give a small bin that is all right an interval of no width.
    test = binomtest(sum(outcome.is_right for outcome in outcomes), len(outcomes))
    accuracy = Interval(test.statistic, *test.proportion_ci(method="wilson"))
    return Bin(label, len(outcomes), accuracy, fmean(each.confidence for each in outcomes))
