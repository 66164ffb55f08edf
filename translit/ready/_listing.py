"""What there is to know of each ready-made model before using it."""

import json
import os
from importlib.resources import files
from typing import NamedTuple

from translit.ready._cache import Cache
from translit.ready._catalogue import NAMES, RECIPES, Recipe
from translit.ready._shipped import MANIFEST

# Nearly all of the Indic net's held-out names are in these scripts.
_TESTED_INDIC = ("bengali", "devanagari")


class ModelInfo(NamedTuple):
    """A ready-made model.

    Attributes
    ----------
    name : str
        What :func:`~translit.ready.fetch_model` and the commands call it.
    source, target : str
        The script that it reads, and the one that it writes.
    language : str
        The language whose spelling it follows unless it is told another, or those that it reads.
    data, licence : str
        What it learns from, and under which licences.
    accuracy : float or None
        Its ACC on held-out pairs of that data: that of the cached model, or else as measured for
        this release. None if neither has been measured.
    cached : bool
        Whether it is ready: it comes with the package, or has been built.

    Examples
    --------
    >>> next(info.language for info in list_models() if info.name == "latin-cyrillic")
    'Russian'
    """

    name: str
    source: str
    target: str
    language: str
    data: str
    licence: str
    accuracy: float | None
    cached: bool


def list_models(*, data_home: str | os.PathLike[str] | None = None) -> list[ModelInfo]:
    """Describe every ready-made model, without building or loading any.

    Parameters
    ----------
    data_home : path, optional
        The cache, as in :func:`~translit.ready.fetch_model`.

    Returns
    -------
    list of ModelInfo

    Examples
    --------
    >>> [info.name for info in list_models() if info.target == "katakana"]
    ['latin-katakana', 'en-ja']
    """
    cache = Cache(data_home)
    # python -m benchmarks.ready --record writes the first, and make models the second.
    released = json.loads(files("translit.ready").joinpath("measured.json").read_bytes())
    shipped = json.loads(MANIFEST.read_bytes())

    def describe(recipe: Recipe) -> ModelInfo:
        name, source, target, language, data, file = recipe
        if data == NAMES:
            is_measured = file and (file != "indic-latin" or source in _TESTED_INDIC)
            accuracy, is_cached = shipped[file]["accuracy"] if is_measured else None, True
        else:
            accuracy, is_cached = cache.accuracy(recipe), cache.find(recipe) is not None
            accuracy = released.get(name) if accuracy is None else accuracy
        return ModelInfo(
            name, source, target, language, data.label, data.licence, accuracy, is_cached
        )

    return list(map(describe, RECIPES.values()))
