"""JSON and arrays back to Python values. The encoder describes the tags."""

from functools import partial
from typing import Any

import numpy as np

from translit._model_file._document import Document
from translit._model_file._objects import NUMERIC, PLAIN, build, class_in_file, require_known

_MAX_REUSE = 1000


class Builder:
    """Builds the values of one file, each when it is first asked for.

    Malformed JSON raises whatever error it leads to.
    """

    def __init__(self, document: Document) -> None:
        self.document = document
        # Each instance, with how many it would hold if none were shared.
        self._built: dict[int, tuple[Any, int]] = {}
        self._size = self._n_references = 0

    def decode(self, node: Any) -> Any:
        """Undo `Encoder.encode`."""
        match node:
            case list():
                is_plain = PLAIN.issuperset(map(type, node))
                return node if is_plain else [self.decode(item) for item in node]
            case {"array": int(index)} if index >= 0:
                return self.document.arrays[index]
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
            case {"scalar": [str(code), number]} if code in NUMERIC:
                return np.dtype(code).type(self.decode(number))
            case {"objects": [list(shape), list(items)]}:
                return np.fromiter(self.decode(items), object, len(items)).reshape(shape)
            case {"coded": [list(texts), list(codes)]}:
                return [texts[code] for code in codes]
            case {"records": [str(name), dict(columns)]}:
                return _rows(class_in_file(name), self._parts(columns))
            case dict():
                raise ValueError(f"{node!r:.60} is not a value.")
        return node

    def _instance(self, index: int) -> Any:
        """Build an instance, or return the one that was built for an earlier reference.

        If each instance held the one before it twice, a tiny file would stand for a model of
        exponential size, and predicting would never end. So the size without sharing is limited.
        """
        if index in self._built:
            self._size += self._built[index][1]
        else:
            entry, size_before = self.document.instances[index], self._size
            kind = class_in_file(entry["class"], entry.get("module"))
            instance = build(kind, self._parts(entry["parts"]))  # A cycle ends in RecursionError.
            self._size += 1
            self._built[index] = instance, self._size - size_before
        self._n_references += 1
        if self._size > _MAX_REUSE * self._n_references:
            raise ValueError("Its parts hold one another too many times over.")
        return self._built[index][0]

    def _parts(self, nodes: dict[str, Any]) -> dict[str, Any]:
        return {name: self.decode(node) for name, node in nodes.items()}


def _rows(kind: Any, columns: dict[str, list[Any]]) -> list[Any]:
    require_known(kind, columns)
    (n_rows,) = set(map(len, columns.values()))
    ordered = [
        columns[name] if name in columns else [kind._field_defaults[name]] * n_rows
        for name in kind._fields
    ]
    # Twice as fast as the constructor.
    return list(map(partial(tuple.__new__, kind), zip(*ordered, strict=True)))
