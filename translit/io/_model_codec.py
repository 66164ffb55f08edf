"""Python values to JSON and arrays, and back.

Strings, finite numbers, booleans, None and lists are themselves. Any other value is a JSON object
with one key, its tag. Arrays and instances stand in tables and are referred to by index, so each
is stored once. An instance refers only to earlier ones, so there are no cycles. No tag lets a
short text stand for a large allocation: ranges are spelled out, and strings are never padded.
"""

import math
from collections.abc import Mapping, MappingView
from functools import partial
from typing import Any

import numpy as np

from ._model_container import NewerFileError
from ._model_objects import build, require_known, take_apart
from ._model_registry import CLASSES, class_named, name_of_class
from ._model_sklearn import Omitted, is_optional

_PLAIN = frozenset({str, int, bool, type(None)})
_NUMERIC = frozenset(["b1", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "f2", "f4", "f8"])

_LONGEST_RANGE = 100_000
_MAX_REUSE = 1000


class Encoder:
    """Fills the tables of one file. ``omitted`` lists the settings of searches that are code."""

    def __init__(self) -> None:
        self.arrays: list[np.ndarray] = []
        self.instances: list[dict[str, Any]] = []
        self.omitted: list[str] = []
        # Each value is kept beside its reference, so that its id cannot be used again.
        self._seen: dict[int, tuple[Any, Any]] = {}

    def encode(self, value: Any, where: str, optional: bool = False) -> Any:
        """Return the JSON for a value. If it is ``optional``, code inside it is left out."""

        def each(values: Any) -> list[Any]:
            if _PLAIN.issuperset(map(type, values)):
                return list(values)
            return [self.encode(item, where, optional) for item in values]

        kind = type(value)
        if kind in _PLAIN:
            return value
        if kind is float:
            return value if math.isfinite(value) else {"float": str(value)}
        if kind is list:
            return self._records(value, where) if _are_records(value) else each(value)
        if kind is tuple:
            return {"tuple": each(value)}
        if kind in (set, frozenset):
            return {kind.__name__: each(sorted(value, key=repr))}
        if kind is range and not value[_LONGEST_RANGE:]:
            return list(value)
        if isinstance(value, Mapping) and set(map(type, value)) <= {str}:
            return {"dict": dict(zip(value, each(value.values()), strict=True))}
        if isinstance(value, Mapping):
            return {"dict": [each(value.keys()), each(value.values())]}
        if isinstance(value, MappingView) or kind.__name__ in ("Series", "Index"):
            return each(list(value))
        if isinstance(value, str):
            return str.__str__(value)
        if isinstance(value, np.generic) and _is_numeric(value.dtype):
            return {"scalar": [value.dtype.str[1:], *each([value.item()])]}
        if kind is np.ndarray and value.dtype.kind in "OU":
            return {"objects": [list(value.shape), each(value.ravel().tolist())]}
        if id(value) not in self._seen:
            self._seen[id(value)] = (value, self._store(value, where, optional))
        return self._seen[id(value)][1]

    def _store(self, value: Any, where: str, optional: bool) -> dict[str, int]:
        if type(value) in (np.ndarray, np.memmap) and _is_numeric(value.dtype):
            self.arrays.append(value)
            return {"array": len(self.arrays) - 1}
        name = name_of_class(type(value))
        if name is None:
            return self._omit(value, where, optional)
        parts = {
            part: self.encode(content, f"{name}'s {part}", optional or is_optional(value, part))
            for part, content in take_apart(value).items()
        }
        self.instances.append({"class": name, "parts": parts})
        return {"instance": len(self.instances) - 1}

    def _omit(self, value: Any, where: str, optional: bool) -> dict[str, int]:
        description = getattr(value, "__name__", type(value).__name__)
        if not optional:
            raise TypeError(
                f"Cannot save {description}, found in {where}: a model file holds only data and "
                "translit's own classes, never code. Save the model without it, or use pickle."
            )
        self.omitted.append(f"{description} in {where}")
        return self._store(Omitted(str(description)), where, optional)

    def _records(self, rows: list[Any], where: str) -> dict[str, Any]:
        """Store named tuples by column, and a text that repeats down its column once."""
        columns = {}
        for name, column in zip(rows[0]._fields, zip(*rows, strict=True), strict=True):
            if set(map(type, column)) == {str} and 2 * len(set(column)) < len(column):
                codes = {text: code for code, text in enumerate(dict.fromkeys(column))}
                columns[name] = {"coded": [list(codes), [codes[text] for text in column]]}
            else:
                columns[name] = self.encode(list(column), where)
        return {"records": [name_of_class(type(rows[0])), columns]}


class Decoder:
    """Builds the values of one file. Malformed JSON raises whatever error it leads to."""

    def __init__(self, arrays: list[np.ndarray], instances: list[dict[str, Any]]) -> None:
        self.arrays = arrays
        self.instances: list[Any] = []
        self._sizes: list[int] = []  # How many instances each would hold if none were shared.
        self._n_references = 0
        for entry in instances:
            self._sizes.append(1)
            self.instances.append(build(_known_class(entry["class"]), self._parts(entry["parts"])))
        self._sizes.append(1)

    def decode(self, node: Any) -> Any:
        """Undo `Encoder.encode`."""
        match node:
            case list():
                is_plain = _PLAIN.issuperset(map(type, node))
                return node if is_plain else [self.decode(item) for item in node]
            case {"array": int(index)} if index >= 0:
                return self.arrays[index]
            case {"instance": int(index)} if index >= 0:
                return self._instance(index)
            case {"float": str(text)}:
                return float(text)
            case {"tuple": list(items)}:
                return tuple(self.decode(items))
            case {"set": list(items)}:
                return set(self.decode(items))
            case {"frozenset": list(items)}:
                return frozenset(self.decode(items))
            case {"dict": dict(items)}:
                return self._parts(items)
            case {"dict": [list(keys), list(values)]}:
                return dict(zip(self.decode(keys), self.decode(values), strict=True))
            case {"scalar": [str(code), number]} if code in _NUMERIC:
                return np.dtype(code).type(self.decode(number))
            case {"objects": [list(shape), list(items)]}:
                return np.fromiter(self.decode(items), object, len(items)).reshape(shape)
            case {"coded": [list(texts), list(codes)]}:
                return [texts[code] for code in codes]
            case {"records": [str(name), dict(columns)]}:
                return _rows(_known_class(name), self._parts(columns))
            case dict():
                raise ValueError(f"{node!r:.60} is not a value.")
        return node

    def _instance(self, index: int) -> Any:
        """Follow a reference. Sharing within sharing could make a tiny model work for ever."""
        instance = self.instances[index]
        self._n_references += 1
        self._sizes[-1] += self._sizes[index]
        if self._sizes[-1] > _MAX_REUSE * self._n_references:
            raise ValueError("Its parts hold one another too many times over.")
        return instance

    def _parts(self, nodes: dict[str, Any]) -> dict[str, Any]:
        return {name: self.decode(node) for name, node in nodes.items()}


def _is_numeric(dtype: np.dtype) -> bool:
    return dtype.str[1:] in _NUMERIC


def _are_records(values: list[Any]) -> bool:
    kinds = set(map(type, values))
    return len(kinds) == 1 and hasattr(values[0], "_fields") and bool(name_of_class(*kinds))


def _rows(kind: Any, columns: dict[str, list[Any]]) -> list[Any]:
    require_known(kind, columns)
    (n_rows,) = set(map(len, columns.values()))
    ordered = [
        columns[name] if name in columns else [kind._field_defaults[name]] * n_rows
        for name in kind._fields
    ]
    # Twice as fast as the constructor.
    return list(map(partial(tuple.__new__, kind), zip(*ordered, strict=True)))


def _known_class(name: str) -> type:
    if name not in CLASSES:
        raise NewerFileError(f"holds the class {name!r:.60}")
    return class_named(name)
