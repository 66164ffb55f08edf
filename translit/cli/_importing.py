"""Importing libraries without those of their imports that a command never uses."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from importlib.util import find_spec
from types import ModuleType
from typing import Any


@contextmanager
def deferred(name: str, **known: Any) -> Iterator[None]:
    """Let what is imported meanwhile load a module only once it needs more than the ``known``.

    ``importlib``'s LazyLoader would load it as soon as an import statement names it.
    """
    stand_in = ModuleType(name)

    def withdraw() -> None:
        if sys.modules.get(name) is stand_in:
            del sys.modules[name]

    def real(attribute: str) -> Any:
        withdraw()
        return getattr(import_module(name), attribute)

    vars(stand_in).update(known, __getattr__=real)
    if name not in sys.modules and find_spec(name):
        sys.modules[name] = stand_in
    try:
        yield
    finally:
        withdraw()


def import_sklearn() -> None:
    """Import what the estimators need of it. These two would be two fifths of the wait."""
    with deferred("scipy.stats"), deferred("pandas"):
        import_module("sklearn.pipeline")
        import_module("sklearn.frozen")
