"""Taking an object of a registered class apart into named values, and building it again."""

from collections.abc import Iterable
from dataclasses import fields, is_dataclass
from functools import cache
from numbers import Integral, Real
from types import UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

import numpy as np

from translit._estimator import PairEstimator
from translit._params import check, check_params, integer

from . import _model_sklearn
from ._model_container import NewerFileError

_TWISTER_WORDS = 624
_NUMBERS: dict[type, Any] = {bool: (bool, np.bool_), int: Integral, float: Real}
_annotations = cache(get_type_hints)


def take_apart(instance: Any) -> dict[str, Any]:
    """Return the values from which `build` makes an equal object."""
    if isinstance(instance, PairEstimator):
        state = instance.__getstate__()
        parameters = {name: state.pop(name) for name in _field_names(type(instance))}
        return {"parameters": parameters, "state": state}
    if isinstance(instance, np.random.RandomState):
        return instance.get_state(legacy=False)
    if isinstance(instance, np.ma.MaskedArray):
        # What lies under the mask is uninitialised memory.
        data = instance.filled(np.zeros(1, instance.dtype)[0])
        return {"data": data, "mask": np.ma.getmaskarray(instance)}
    if _package(type(instance)) == "sklearn":
        return _model_sklearn.take_apart(instance)
    if names := _field_names(type(instance)):
        return {name: getattr(instance, name) for name in names}
    return {"arguments": list(instance.__reduce__()[1])}


def build(kind: type, parts: dict[str, Any]) -> Any:
    """Make an object through its constructor, so that a part added since gets its default."""
    if issubclass(kind, PairEstimator):
        return _estimator(kind, **parts)
    if kind is np.random.RandomState:
        return _random_state(parts)
    if kind is np.ma.MaskedArray:
        return np.ma.MaskedArray(parts["data"], parts["mask"])
    if _package(kind) == "sklearn":
        return _model_sklearn.build(kind, parts)
    if _field_names(kind):
        require_known(kind, parts)
        _check_types(kind, parts)
        return kind(**parts)
    return kind(*parts["arguments"])


def require_known(kind: type, names: Iterable[str]) -> None:
    """Refuse a field that this release lacks: to ignore it could change the answers."""
    if unknown := set(names).difference(_field_names(kind)):
        raise NewerFileError(f"gives {kind.__name__} the setting {min(unknown)!r:.60}")


def _check_types(kind: type, parts: dict[str, Any]) -> None:
    """Check the fields of a dataclass or a named tuple against their annotations."""
    for name, value in parts.items():
        if not _conforms(value, _annotations(kind)[name]):
            raise ValueError(f"{kind.__name__}'s {name} cannot be this {type(value).__name__}.")


def _conforms(value: Any, annotation: Any) -> bool:
    origin, arguments = get_origin(annotation) or annotation, get_args(annotation)
    if origin in (Union, UnionType):
        return any(_conforms(value, option) for option in arguments)
    if origin is Literal:
        return value in arguments
    if origin is tuple and arguments == (str, ...):
        return type(value) is tuple and set(map(type, value)) <= {str}
    return origin is Any or isinstance(value, _NUMBERS.get(origin, origin))


def _field_names(kind: type) -> list[str]:
    if is_dataclass(kind):
        return [declared.name for declared in fields(kind) if declared.init]
    return list(getattr(kind, "_fields", ()))


def _package(kind: type) -> str:
    return kind.__module__.partition(".")[0]


def _estimator(kind: type, parameters: dict[str, Any], state: dict[str, Any]) -> PairEstimator:
    require_known(kind, parameters)
    estimator = kind(**parameters)
    check_params(estimator)
    for name, value in state.items():
        is_method = hasattr(getattr(kind, name, None), "__get__")
        if is_method or name in parameters or name.startswith("__"):
            raise ValueError(f"{name} is not part of the state of {kind.__name__}.")
        vars(estimator)[name] = value
    return estimator


def _random_state(state: dict[str, Any]) -> np.random.RandomState:
    if state["bit_generator"] == "MT19937":
        # NumPy reads at this position without checking it.
        check("A RandomState's position", state["state"]["pos"], integer(0, _TWISTER_WORDS))
    generators = {"MT19937": np.random.MT19937, "PCG64": np.random.PCG64}
    generator = np.random.RandomState(generators[state["bit_generator"]](0))
    generator.set_state(state)
    return generator
