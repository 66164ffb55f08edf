"""The optional packages that carry data."""

from importlib import import_module
from types import ModuleType


def import_data_package(name: str) -> ModuleType:
    """Import a package of the ``demo`` extra, or say how to install it."""
    try:
        return import_module(name)
    except ModuleNotFoundError as error:
        raise ModuleNotFoundError(
            f"This dataset is in the {name} package, which could not be imported. "
            f"Run: pip install {name}",
            name=name,
        ) from error
