"""Keeping a model that is built on first use in a file, from then on."""

import json
import os
import sys
import warnings
import zlib
from collections.abc import Callable
from contextlib import ExitStack
from importlib import metadata
from pathlib import Path
from typing import Any, NamedTuple

import translit
from translit._model_file import ModelFileError
from translit._tools import write_atomically
from translit.datasets import data_folder
from translit.ready._catalogue import Recipe

# Raise it with any change to how the models are made, so that they are made again.
RECIPE_VERSION = 3


class Cache(NamedTuple):
    """Where models are kept, and how a missing one is built."""

    data_home: str | os.PathLike[str] | None = None
    n_jobs: int | None = None
    verbose: bool = False

    def open(self, recipe: Recipe, load: Callable[[Path], Any]) -> Any:
        """Load a model, building it first if its file is missing or damaged."""
        if (model := _loaded(self.find(recipe), load)) is not None:
            return model
        path = self._path(recipe, _versions(recipe))
        with ExitStack() as stack:
            try:
                stack.enter_context(self._lock(recipe, path))
            except OSError as error:
                _warn_not_kept(recipe, path, error)
                return self._train(recipe)
            # Another process may have built it while this one waited.
            if (model := _loaded(path, load)) is not None:
                return model
            if path.exists():
                warnings.warn(f"{path} is damaged, and will be built again.", stacklevel=2)
            return self._keep(self._train(recipe), recipe, path)

    def find(self, recipe: Recipe) -> Path | None:
        """Return the model's file, if there is one. Without its data packages, any will do."""
        try:
            path = self._path(recipe, _versions(recipe))
        except ModuleNotFoundError:
            files = self._folder().glob(self._path(recipe, None).name)
            return max(files, key=os.path.getmtime, default=None)
        return path if path.is_file() else None

    def accuracy(self, recipe: Recipe) -> float | None:
        """Return the held-out ACC that was measured when the cached model was built."""
        if (path := self.find(recipe)) is None:
            return None
        try:
            return float(json.loads(path.with_suffix(".json").read_bytes())["acc"])
        except (OSError, ValueError, KeyError, TypeError):
            return None

    def _folder(self) -> Path:
        return data_folder(self.data_home) / "models"

    def _path(self, recipe: Recipe, versions: list[str] | None) -> Path:
        """Return the file for some versions of the data or, given None, a pattern for any."""
        made_by = _digest(RECIPE_VERSION, translit.__version__, recipe)
        data = "*" if versions is None else _digest(*versions)
        return self._folder() / f"{recipe.name}.{made_by}.{data}.translit"

    def _lock(self, recipe: Recipe, path: Path) -> Any:
        """Return a held lock. The system releases it if its process dies."""
        from filelock import FileLock, Timeout

        path.parent.mkdir(parents=True, exist_ok=True)
        lock = FileLock(path.with_suffix(".lock"))
        try:
            return lock.acquire(blocking=False)
        except Timeout:
            if self.verbose:
                print(f"Waiting for another process to build {recipe.name}.", file=sys.stderr)
            return lock.acquire()

    def _train(self, recipe: Recipe) -> Any:
        from translit.ready._training import train  # It imports scikit-learn.

        return train(recipe, self.data_home, self.n_jobs, self.verbose)

    def _keep(self, model: Any, recipe: Recipe, path: Path) -> Any:
        try:
            scores = json.dumps({"acc": model.held_out_accuracy_})
            write_atomically(path.with_suffix(".json"), scores.encode())
            model.save(path)
        except OSError as error:
            _warn_not_kept(recipe, path, error)
        return model


def _loaded(path: Path | None, load: Callable[[Path], Any]) -> Any:
    try:
        return load(path) if path else None
    except (FileNotFoundError, ModelFileError):
        return None


def _versions(recipe: Recipe) -> list[str]:
    """Return the versions of a recipe's data packages. A corpus has only one."""
    try:
        return [metadata.version(package) for package in recipe.data.packages]
    except metadata.PackageNotFoundError as error:
        raise ModuleNotFoundError(
            f"The model {recipe.name} is built from the package {error.name}, which is not "
            'installed. Install the extra "models": pip install ".[models]" in a clone of '
            f"translit-toolkit, or pip install {' '.join(recipe.data.packages)}",
            name=error.name,
        ) from None


def _digest(*parts: object) -> str:
    return f"{zlib.crc32(repr(parts).encode()):08x}"


def _warn_not_kept(recipe: Recipe, path: Path, error: OSError) -> None:
    warnings.warn(
        f"{recipe.name} cannot be cached in {path.parent} ({error.strerror or error}), so each use "
        "will build it. Set TRANSLIT_DATA to a folder that you can write to.",
        stacklevel=3,
    )
