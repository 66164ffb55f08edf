"""Whether a model is fit to be saved, and whether the parts of a loaded one agree."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from sklearn.exceptions import NotFittedError
from sklearn.pipeline import Pipeline
from sklearn.utils import get_tags

from translit._estimator import PairEstimator
from translit._params import check, integer
from translit.alignment import BaseAligner, TransliterationMiner
from translit.alignment._shapes import LONGEST_CHUNK
from translit.cluster import CDPMMClusterer
from translit.models import BaseTransliterator
from translit.models._names import NameWriter

from ._model_sklearn import SEARCHES

_UNSEEN = "\ue000"  # Its id is the highest that a table must have.


def working_parts(model: Any) -> Iterator[PairEstimator]:
    """Yield the estimators that give a model's answers; refuse a foreign or an unfitted one."""
    name = type(model).__name__
    if isinstance(model, Pipeline):
        for _, step in model.steps:
            if step not in (None, "passthrough"):
                yield from working_parts(step)
    elif not isinstance(model, (PairEstimator, *SEARCHES)):
        raise TypeError(
            f"A model file cannot hold a {name}. It holds one of translit's estimators, or a "
            "Pipeline, GridSearchCV or RandomizedSearchCV of them."
        )
    elif not hasattr(model, "cv_results_" if isinstance(model, SEARCHES) else "skipped_"):
        raise NotFittedError(f"This {name} is not fitted. Call fit before saving it.")
    elif isinstance(model, PairEstimator):
        yield model
    elif model.refit:
        yield from working_parts(model.best_estimator_)


def check_loaded(model: Any, instances: list[Any]) -> None:
    """Check a model and the instances inside it, so that a fault shows now and not in use."""
    for instance in instances:
        if isinstance(instance, BaseAligner) and hasattr(instance, "_source_alphabet"):
            for name in ("max_source_length_", "max_target_length_"):
                check(name, getattr(instance, name), integer(1, LONGEST_CHUNK))
    estimators = list(working_parts(model))
    if not all(hasattr(estimator, "transform") for estimator in estimators[:-1]):
        raise ValueError("A step of the pipeline cannot pass names on.")
    if not estimators and not isinstance(model, SEARCHES):
        raise ValueError("The pipeline has no steps.")
    get_tags(model)  # scikit-learn reads them before each prediction, from every level.
    with np.errstate(all="ignore"):
        for estimator in estimators:
            _try_out(estimator)


def _try_out(estimator: PairEstimator) -> None:
    """Put two short pairs through every part of an estimator, by ways that give no warning."""
    sources, targets = (
        [alphabet.join(alphabet.symbols[-3:]), alphabet.join([*alphabet.symbols[-2:], _UNSEEN])]
        for alphabet in (estimator._source_alphabet, estimator._target_alphabet)
    )
    if isinstance(estimator, BaseTransliterator):
        writer = NameWriter(estimator)
        writer.nbest(sources, 1)
        writer.score(sources, targets)
    elif isinstance(estimator, BaseAligner):
        estimator.score(sources, targets)
        list(estimator.align(sources, targets))
    if isinstance(estimator, CDPMMClusterer):
        estimator.predict(sources)
        estimator.telling_units(1)
    elif isinstance(estimator, TransliterationMiner):
        estimator.predict(sources, targets)
