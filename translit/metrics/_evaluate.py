"""Score a fitted model on pairs, alone or inside scikit-learn's model selection."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from translit._decoding import frozen_of, predict_nbest
from translit._registry import register
from translit.metrics._metric import METRICS, get_metric, scores_of
from translit.metrics._rows import MAX_CANDIDATES, news_form
from translit.text import as_labels, as_names, as_origins, as_references, as_weights


def group_references(X: Any, y: Any) -> tuple[list[str], list[list[str]]]:
    """Gather the targets of each distinct source.

    As in the NEWS shared task, sources that differ only in letter case or in surrounding quotes
    and spaces are one source. Its first spelling is kept.

    Parameters
    ----------
    X : list, array, Series or one-column DataFrame of str
        The sources, which may repeat.
    y : sequence of str or of lists of str
        Each row's target, or its accepted targets.

    Returns
    -------
    sources : list of str
        In the order in which they first appear.
    references : list of lists of str
        Each source's distinct targets.

    Examples
    --------
    >>> group_references(["yuri", "anna", "yuri"], ["Юрий", "Анна", "Юри"])
    (['yuri', 'anna'], [['Юрий', 'Юри'], ['Анна']])
    """
    return group_by_origin(X, y, None)[:2]


def group_by_origin(X: Any, y: Any, origins: Any) -> tuple[list[str], list[list[str]], Any]:
    """Return as `group_references` does, and the origins: a source counts once for each of its."""
    names = as_names(X)
    labels = as_origins(origins, len(names))
    sources: dict[Any, str] = {}
    groups: dict[Any, dict[str, None]] = {}
    for name, label, targets in zip(names, labels, as_references(y, len(names)), strict=True):
        sources.setdefault(key := (news_form(name), label), name)
        groups.setdefault(key, {}).update(dict.fromkeys(targets))
    told = None if origins is None else [label for _, label in groups]
    return list(sources.values()), list(map(list, groups.values())), told


def weighted_accuracy(
    predict: Callable[..., Any],
    X: Any,
    y: Any,
    sample_weight: Any,
    separator: str | None,
    origins: Any = None,
) -> float:
    """Return ACC. With weights, a source counts as much as all its rows together.

    With ``origins``, the model is told them, and a source counts once for each that it has.
    """
    names = as_names(X)
    labels = as_origins(origins, len(names))
    source_of = as_labels(list(zip(map(news_form, names), labels, strict=True)), len(names), "X")
    first_rows = np.unique(source_of, return_index=True)[1].tolist()
    references: list[list[str]] = [[] for _ in first_rows]
    for source, targets in zip(source_of.tolist(), as_references(y, len(names)), strict=True):
        references[source] += targets
    told = {} if origins is None else {"origins": [labels[row] for row in first_rows]}
    answers = list(predict([names[row] for row in first_rows], **told))
    hits = METRICS["acc"].statistics(references, answers, separator)[:, 1]
    if sample_weight is None:
        return float(hits.mean())
    weights = np.bincount(source_of, as_weights(sample_weight, len(names)))
    return float(np.average(hits, weights=weights))


def evaluate(model: Any, X: Any, y: Any, *, origins: Any = None) -> dict[str, float]:
    """Score a model's 10-best lists for the distinct sources of a test set.

    Parameters
    ----------
    model : transliterator, Pipeline or search
        A fitted model.
    X, y
        As in :func:`group_references`.
    origins : label or sequence of labels, optional
        The origin of all the rows, or of each, which the model is told. A source then counts once
        for each origin that it has.

    Returns
    -------
    dict
        With the keys ``acc``, ``f_score``, ``mrr``, ``map_ref`` and ``bleu``. For a model with a
        ``target_separator``, also ``wer``, ``per``, ``wer_without_stress`` and
        ``per_without_stress``.

    Examples
    --------
    >>> from translit import JointNgramTransliterator
    >>> X, y = ["anna", "nina", "ivan"], ["анна", "нина", "иван"]
    >>> evaluate(JointNgramTransliterator().fit(X, y), X, y)
    {'acc': 1.0, 'f_score': 1.0, 'mrr': 1.0, 'map_ref': 1.0, 'bleu': 1.0}
    """
    return scores_of(*_answered(model, X, y, MAX_CANDIDATES, origins))


def get_scorer(name: str) -> Callable[[Any, Any, Any], float]:
    """Return a metric as a ``scorer(model, X, y)``, for the ``scoring`` of a search.

    The five scorers are also ready made, as ``acc_scorer``, ``mrr_scorer`` and so on.

    Parameters
    ----------
    name : {"acc", "f_score", "mrr", "map_ref", "bleu"}
        The metric.

    Returns
    -------
    callable
        It can be pickled, so a search may run in parallel.

    Examples
    --------
    >>> get_scorer("mrr") == mrr_scorer
    True
    """
    get_metric(name)
    return _MetricScorer(name)


@register(name="MetricScorer")
@dataclass(frozen=True)
class _MetricScorer:
    """One metric of a fitted model on ``X`` and ``y``; see :func:`get_scorer`."""

    name: str

    def __call__(self, model: Any, X: Any, y: Any) -> float:
        metric = METRICS[self.name]
        return metric.score(*_answered(model, X, y, metric.n_candidates))

    def __repr__(self) -> str:
        return f"{self.name}_scorer"


def _answered(
    model: Any, X: Any, y: Any, n: int, origins: Any = None
) -> tuple[Any, Any, str | None]:
    """Return what a metric takes: the references, the candidates and the separator."""
    sources, references, origins = group_by_origin(X, y, origins)
    return (
        references,
        predict_nbest(model, sources, n=n, origins=origins),
        frozen_of(model).target.separator,
    )


acc_scorer = get_scorer("acc")
f_score_scorer = get_scorer("f_score")
mrr_scorer = get_scorer("mrr")
map_ref_scorer = get_scorer("map_ref")
bleu_scorer = get_scorer("bleu")
