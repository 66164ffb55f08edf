"""Pipelines, searches and splitters, through their public attributes alone.

Private ones change between releases of scikit-learn, and a file has to outlast them.
"""

import inspect
import os
from dataclasses import dataclass
from typing import Any, NoReturn

from translit._registry import register
from translit.exceptions import InputError

_SPLITTERS = (
    *("GroupKFold", "GroupShuffleSplit", "KFold", "LeaveOneGroupOut", "LeaveOneOut", "LeavePOut"),
    *("LeavePGroupsOut", "PredefinedSplit", "RepeatedKFold", "ShuffleSplit", "TimeSeriesSplit"),
)
_HALVING = "sklearn.experimental.enable_halving_search_cv"
_SEARCHES = {
    "GridSearchCV": "sklearn.model_selection:GridSearchCV",
    "RandomizedSearchCV": "sklearn.model_selection:RandomizedSearchCV",
    "HalvingGridSearchCV": f"{_HALVING}:HalvingGridSearchCV",
    "HalvingRandomSearchCV": f"{_HALVING}:HalvingRandomSearchCV",
}
CLASSES = {
    "FrozenEstimator": "sklearn.frozen:FrozenEstimator",
    "Pipeline": "sklearn.pipeline:Pipeline",
    **_SEARCHES,
    **{name: f"sklearn.model_selection:{name}" for name in _SPLITTERS},
}
_RESULTS = (
    *("best_estimator_", "best_index_", "best_params_", "best_score_", "cv_results_"),
    *("multimetric_", "n_splits_", "refit_time_", "max_resources_", "min_resources_"),
    *("n_candidates_", "n_iterations_", "n_possible_iterations_", "n_remaining_candidates_"),
    *("n_required_iterations_", "n_resources_"),
)
_ROUTED_METHODS = ("fit", "score")


@register
@dataclass(frozen=True)
class Omitted:
    """Stands in a loaded search for code. It fails when used, where a default would mislead."""

    description: str

    def __call__(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise InputError(
            f"This search used {self.description}, which is code and was not saved. Give it again "
            "with set_params and fit, or use best_estimator_."
        )


def is_optional(instance: Any, part: str) -> bool:
    """Tell whether a model can give its answers without the code in one of its parts."""
    return _is_search(instance) and part not in ("estimator", "best_estimator_")


def take_apart(instance: Any) -> dict[str, Any]:
    """Return the results and the parameters."""
    names = [
        *inspect.signature(type(instance)).parameters,
        *(_RESULTS if _is_search(instance) else ()),
    ]
    parts = {name: getattr(instance, name) for name in names if hasattr(instance, name)}
    parts |= getattr(instance, "cvargs", {})  # Where RepeatedKFold keeps n_splits.
    if "memory" in parts:
        folder = getattr(instance.memory, "location", instance.memory)
        parts["memory"] = os.fspath(folder) if isinstance(folder, str | os.PathLike) else None
    return parts


def build(kind: type, parts: dict[str, Any]) -> Any:
    """Undo `take_apart`. A parameter that the installed scikit-learn lacks can have no effect."""
    accepted = inspect.signature(kind).parameters
    instance = kind(**{name: value for name, value in parts.items() if name in accepted})
    if _is_search(instance) and "cv_results_" in parts:
        vars(instance).update({name: parts[name] for name in _RESULTS if name in parts})
        instance.scorer_ = _scorer(instance.estimator, instance.scoring)
    return instance


def take_settings(estimator: Any, state: dict[str, Any]) -> dict[str, Any]:
    """Take out of an estimator's state what ``set_output`` and ``set_fit_request`` put there."""
    settings = {}
    if output := state.pop("_sklearn_output_config", None):
        settings["output"] = output["transform"]
    if state.pop("_metadata_request", None) is not None:
        routing = estimator.get_metadata_routing()
        requests = {method: getattr(routing, method).requests for method in _ROUTED_METHODS}
        settings["requests"] = {method: dict(asked) for method, asked in requests.items() if asked}
    return settings


def apply_settings(
    estimator: Any, output: str | None = None, requests: dict[str, Any] | None = None
) -> None:
    """Undo `take_settings`."""
    from sklearn import config_context

    if output is not None:
        estimator.set_output(transform=output)
    with config_context(enable_metadata_routing=True):
        for method in _ROUTED_METHODS:
            if requests and method in requests:
                getattr(estimator, f"set_{method}_request")(**requests[method])


def _is_search(instance: Any) -> bool:
    return type(instance).__name__ in _SEARCHES


def _scorer(estimator: Any, scoring: Any) -> Any:
    from sklearn.metrics import check_scoring

    if isinstance(scoring, list | tuple | set):
        scoring = {name: name for name in scoring}
    if isinstance(scoring, dict):
        return {name: _scorer(estimator, each) for name, each in scoring.items()}
    return scoring if callable(scoring) else check_scoring(estimator, scoring)
