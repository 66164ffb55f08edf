"""Pipelines, searches and splitters, through their public attributes alone.

Private ones change between releases of scikit-learn, and a file has to outlast them.
"""

import inspect
import os
from dataclasses import dataclass
from typing import Any, NoReturn

from sklearn.metrics import check_scoring
from sklearn.model_selection import GridSearchCV, RandomizedSearchCV
from sklearn.pipeline import Pipeline

SEARCHES = (GridSearchCV, RandomizedSearchCV)
_RESULTS = (
    "best_estimator_",
    "best_index_",
    "best_params_",
    "best_score_",
    "cv_results_",
    "multimetric_",
    "n_splits_",
    "refit_time_",
)


@dataclass(frozen=True)
class Omitted:
    """Stands in a loaded search for code. It fails when used, where a default would mislead."""

    description: str

    def __call__(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise ValueError(
            f"This search used {self.description}, which is code and was not saved. Give it again "
            "with set_params and fit, or use best_estimator_."
        )


def is_optional(instance: Any, part: str) -> bool:
    """Tell whether a model can give its answers without the code in one of its parts."""
    return isinstance(instance, SEARCHES) and part not in ("estimator", "best_estimator_")


def take_apart(instance: Any) -> dict[str, Any]:
    """Return the results and the parameters."""
    names = [*inspect.signature(type(instance)).parameters, *_RESULTS]
    parts = {name: getattr(instance, name) for name in names if hasattr(instance, name)}
    if isinstance(instance, Pipeline):
        folder = getattr(instance.memory, "location", instance.memory)
        parts["memory"] = os.fspath(folder) if isinstance(folder, str | os.PathLike) else None
    return parts


def build(kind: type, parts: dict[str, Any]) -> Any:
    """Undo `take_apart`. A parameter that the installed scikit-learn lacks can have no effect."""
    accepted = inspect.signature(kind).parameters
    instance = kind(**{name: value for name, value in parts.items() if name in accepted})
    if isinstance(instance, SEARCHES) and "cv_results_" in parts:
        vars(instance).update({name: parts[name] for name in _RESULTS if name in parts})
        instance.scorer_ = _scorer(instance.estimator, instance.scoring)
    return instance


def _scorer(estimator: Any, scoring: Any) -> Any:
    if isinstance(scoring, list | tuple | set):
        scoring = {name: name for name in scoring}
    if isinstance(scoring, dict):
        return {name: _scorer(estimator, each) for name, each in scoring.items()}
    return scoring if callable(scoring) else check_scoring(estimator, scoring)
