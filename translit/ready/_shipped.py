"""The models that come with the package."""

import json
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

from translit._decoding import FrozenModel
from translit._model_file import load, load_for_answers
from translit.ready._catalogue import READERS, Recipe, unicode_script

FOLDER = Path(__file__).with_name("data")
MANIFEST = FOLDER / "manifest.json"  # Each file's sources, their licences, and its score.


def path_of(file: str) -> Path:
    return FOLDER / f"{file}.translit"


def open_estimator(recipe: Recipe) -> Any:
    """Return a shipped model as a fitted estimator."""
    model = load(_registered(recipe))
    model.name_ = recipe.name  # The Indic scripts share one file.
    return model


def open_frozen(recipe: Recipe, n_jobs: int | None = None) -> FrozenModel:
    """Return a shipped model without its estimator, and so without scikit-learn."""
    return load_for_answers(_registered(recipe), n_jobs)


def credit_of(files: Iterable[str | None]) -> str:
    """Name the makers of some files' data, and its licences."""
    manifest = json.loads(MANIFEST.read_bytes())
    sources = (source for file in files for source in manifest[file]["sources"])
    return " ".join(dict.fromkeys(source["credit"] for source in sources))


class ModelsByScript(Mapping[str, FrozenModel]):
    """The model that reads each script. Each is opened when it is first asked for."""

    def __init__(self) -> None:
        self._recipes = {unicode_script(script): recipe for script, recipe in READERS.items()}
        self._models: dict[str | None, FrozenModel] = {}

    def __getitem__(self, script: str) -> FrozenModel:
        recipe = self._recipes[script]
        if recipe.file not in self._models:
            self._models[recipe.file] = open_frozen(recipe)
        return self._models[recipe.file]

    def __contains__(self, script: object) -> bool:
        return script in self._recipes

    def __iter__(self) -> Iterator[str]:
        return iter(self._recipes)

    def __len__(self) -> int:
        return len(self._recipes)


def _registered(recipe: Recipe) -> Path:
    """Return a model's file. A class that it names would otherwise be sought in every package."""
    import translit.ready._languages  # noqa: F401

    assert recipe.file
    return path_of(recipe.file)
