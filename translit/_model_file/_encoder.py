"""Python values to JSON and arrays.

Strings, finite numbers, booleans, None and lists are themselves. Any other value is a JSON object
with one key, its tag. Arrays and instances stand in tables and are referred to by index, so each
is stored once. No tag lets a short text stand for a large allocation: ranges are spelled out, and
strings are never padded.
"""

import math
import os
from collections.abc import Mapping, MappingView
from typing import Any

import numpy as np

from translit._model_file._objects import NUMERIC, PLAIN, name_in_file, take_apart
from translit._model_file._sklearn import Omitted, is_optional
from translit._registry import is_built_in, name_of_class
from translit.exceptions import InputTypeError

_LONGEST_RANGE = 100_000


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
            if PLAIN.issuperset(map(type, values)):
                return list(values)
            return [self.encode(item, where, optional) for item in values]

        kind = type(value)
        if kind in PLAIN:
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
        if isinstance(value, os.PathLike):
            return os.fspath(value)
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
        name = name_in_file(type(value))
        if name is None:
            return self._omit(value, where, optional)
        parts = {
            part: self.encode(content, f"{name}'s {part}", optional or is_optional(value, part))
            for part, content in take_apart(value).items()
        }
        self.instances.append({"class": name, "parts": parts})
        if name_of_class(type(value)) and not is_built_in(type(value)):
            self.instances[-1]["module"] = type(value).__module__  # Only ever shown in a message.
        return {"instance": len(self.instances) - 1}

    def _omit(self, value: Any, where: str, optional: bool) -> dict[str, int]:
        description = getattr(value, "__name__", type(value).__name__)
        if not optional:
            raise InputTypeError(
                f"Cannot save {description}, found in {where}: a model file holds only data and "
                "registered classes, never code. Decorate the class with translit.base.register, "
                "save the model without it, or use pickle."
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


def _is_numeric(dtype: np.dtype) -> bool:
    return dtype.str[1:] in NUMERIC


def _are_records(values: list[Any]) -> bool:
    kinds = set(map(type, values))
    return len(kinds) == 1 and hasattr(values[0], "_fields") and bool(name_of_class(*kinds))
