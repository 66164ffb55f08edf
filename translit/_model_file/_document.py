"""A file's contents before they are built, which is the form that migrations change."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

Json = dict[str, Any]


@dataclass
class Document:
    """The JSON of a model, and the two tables that it refers to by index.

    Each entry of ``instances`` is ``{"class": name, "parts": {...}}``. The parts of a dataclass are
    its fields. Those of an estimator are the dictionaries ``parameters``, ``fields`` (the private
    attributes in its ``saved_fields``) and ``state`` (the public ones).
    """

    model: Json
    last_step: Json  # The estimator that answers, inside any pipelines and searches.
    instances: list[Json]
    arrays: list[np.ndarray]

    def entry(self, reference: Json) -> Json:
        """Return the entry that a reference such as ``{"instance": 3}`` stands for."""
        return self.instances[reference["instance"]]

    def entries(self, *classes: str) -> list[Json]:
        return [entry for entry in self.instances if entry["class"] in classes]

    def add(self, kind: str, /, **parts: Any) -> Json:
        """Add an instance, and return a reference to it."""
        self.instances.append({"class": kind, "parts": parts})
        return {"instance": len(self.instances) - 1}

    def add_array(self, array: np.ndarray) -> Json:
        """Add an array, and return a reference to it."""
        self.arrays.append(array)
        return {"array": len(self.arrays) - 1}


Step = Callable[[Document], None]  # Of a migration.
