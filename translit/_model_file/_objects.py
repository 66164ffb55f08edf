"""Taking an object of a registered class apart into named values, and building it again."""

from collections.abc import Iterable
from dataclasses import fields as dataclass_fields
from dataclasses import is_dataclass
from functools import cache
from numbers import Integral, Real
from pkgutil import resolve_name
from types import UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

import numpy as np

from translit import _core
from translit._model_file import _sklearn
from translit._model_file._container import NewerFileError, UnregisteredError
from translit._registry import class_named, is_built_in, name_of_class, register
from translit._tools import check, check_params, integer
from translit.exceptions import InputTypeError
from translit.text import Alphabet, Skipped, Stress, WordSplitter

PLAIN = frozenset({str, int, bool, type(None)})
NUMERIC = frozenset(["b1", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "f2", "f4", "f8"])

# Other libraries' classes, which are imported only when a file has them.
FOREIGN = {
    "MaskedArray": "numpy.ma:MaskedArray",
    "RandomState": "numpy.random:RandomState",
    **_sklearn.CLASSES,
}

_TWISTER_WORDS = 624
_NUMBERS: dict[type, Any] = {bool: (bool, np.bool_), int: Integral, float: Real}
_annotations = cache(get_type_hints)

# These are registered here because _core and text do not import the registry. A file may be
# trusted with the compiled ones, whose constructors check every index.
for _kind in (
    *(_core.Crf, _core.Inventory, _core.JointScorer, _core.NgramModel, _core.PhraseScorer),
    *(_core.Scorer, _core.Sequences, Alphabet, Skipped, Stress, WordSplitter),
):
    register(_kind)


def name_in_file(kind: type) -> str | None:
    """Return what a file calls exactly this class, or None if it cannot hold one."""
    name = kind.__name__
    return name if name in FOREIGN and class_in_file(name) is kind else name_of_class(kind)


def class_in_file(name: str, module: str | None = None) -> type:
    """Return the class that a file names. ``module`` says that it is not one of translit's."""
    kind = resolve_name(FOREIGN[name]) if name in FOREIGN else class_named(name)
    if module is not None and (kind is None or is_built_in(kind)):
        raise UnregisteredError(f"the class {name!r:.60}, from the module {module!r:.60}")
    if kind is None:
        raise NewerFileError(f"holds the class {name!r:.60}")
    return kind


def is_estimator(kind: type) -> bool:
    """Tell whether a class keeps the contract of `translit.base`."""
    return hasattr(kind, "saved_fields")


def take_apart(instance: Any) -> dict[str, Any]:
    """Return the values from which `build` makes an equal object."""
    if is_estimator(type(instance)):
        return _estimator_parts(instance)
    if isinstance(instance, np.random.RandomState):
        return instance.get_state(legacy=False)
    if isinstance(instance, np.ma.MaskedArray):
        # What lies under the mask is uninitialised memory.
        data = instance.filled(np.zeros(1, instance.dtype)[0])
        return {"data": data, "mask": np.ma.getmaskarray(instance)}
    if _package(type(instance)) == "sklearn":
        return _sklearn.take_apart(instance)
    if _has_fields(type(instance)):
        return {name: getattr(instance, name) for name in _field_names(type(instance))}
    if not is_built_in(type(instance)):
        raise InputTypeError(
            f"Cannot save {type(instance).__name__}: a registered class must be an estimator of "
            "translit.base, a dataclass or a named tuple."
        )
    return {"arguments": list(instance.__reduce__()[1])}


def build(kind: type, parts: dict[str, Any]) -> Any:
    """Make an object through its constructor, so that a part added since gets its default."""
    if is_estimator(kind):
        return _estimator(kind, **parts)
    if _has_fields(kind):
        require_known(kind, parts)
        _check_types(kind, parts)
        return kind(**parts)
    if _package(kind) == "sklearn":
        return _sklearn.build(kind, parts)
    if _package(kind) != "numpy":
        return kind(*parts["arguments"])
    return (
        _random_state(parts)
        if kind is np.random.RandomState
        else kind(parts["data"], parts["mask"])
    )


def require_known(kind: type, names: Iterable[str]) -> None:
    """Refuse a field that this release lacks: to ignore it could change the answers."""
    if unknown := set(names).difference(_field_names(kind)):
        raise NewerFileError(f"gives {kind.__name__} the setting {min(unknown)!r:.60}")


def _check_types(kind: type, parts: dict[str, Any]) -> None:
    """Check the fields of a dataclass or a named tuple against their annotations."""
    for name, value in parts.items():
        if is_built_in(kind) and not _conforms(value, _annotations(kind)[name]):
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


def _has_fields(kind: type) -> bool:
    return is_dataclass(kind) or hasattr(kind, "_fields")


def _field_names(kind: Any) -> list[str]:
    if is_estimator(kind):
        return kind._get_param_names()
    if is_dataclass(kind):
        return [declared.name for declared in dataclass_fields(kind) if declared.init]
    return list(getattr(kind, "_fields", ()))


def _package(kind: type) -> str:
    return kind.__module__.partition(".")[0]


def _saved_fields(kind: type) -> dict[str, str]:
    """Return the attribute behind each field that a class, or one of its bases, declares."""
    declared = (vars(base).get("saved_fields", {}) for base in reversed(kind.__mro__))
    return {field: attribute for each in declared for field, attribute in each.items()}


def _estimator_parts(estimator: Any) -> dict[str, Any]:
    kind, state = type(estimator), dict(estimator.__getstate__())
    parameters = estimator.get_params(deep=False)
    declared = _saved_fields(kind).items()
    fields = {field: state.pop(attribute) for field, attribute in declared if attribute in state}
    settings = _sklearn.take_settings(estimator, state)
    # Our private names may change, so only those in saved_fields are kept. An outside class
    # need not declare its own, and keeps them all.
    keeps_private = not is_built_in(kind)
    rest = {
        name: value
        for name, value in state.items()
        if name not in parameters and (keeps_private or not name.startswith("_"))
    }
    return {"parameters": parameters, "fields": fields, "state": rest, **settings}


def _estimator(
    kind: type,
    parameters: dict[str, Any],
    fields: dict[str, Any],
    state: dict[str, Any],
    **settings: Any,
) -> Any:
    require_known(kind, parameters)
    estimator = kind(**parameters)
    check_params(estimator)
    declared = _saved_fields(kind)
    if unknown := fields.keys() - declared.keys():
        raise NewerFileError(f"gives {kind.__name__} the field {min(unknown)!r:.60}")
    vars(estimator).update({declared[field]: value for field, value in fields.items()})
    for name, value in state.items():
        is_method = hasattr(getattr(kind, name, None), "__get__")
        if is_method or name in parameters or name.startswith("__"):
            raise ValueError(f"{name} is not part of the state of {kind.__name__}.")
        vars(estimator)[name] = value
    _sklearn.apply_settings(estimator, **settings)
    return estimator


def _random_state(state: dict[str, Any]) -> "np.random.RandomState":
    if state["bit_generator"] == "MT19937":
        # NumPy reads at this position without checking it.
        check("A RandomState's position", state["state"]["pos"], integer(0, _TWISTER_WORDS))
    generators = {"MT19937": np.random.MT19937, "PCG64": np.random.PCG64}
    generator = np.random.RandomState(generators[state["bit_generator"]](0))
    generator.set_state(state)
    return generator
