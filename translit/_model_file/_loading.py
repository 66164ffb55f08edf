"""Opening a model file: whole, or only the part that answers."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

import numpy as np

from translit import __version__
from translit._decoding import SETTINGS, is_search, steps_of, unwrap
from translit._model_file import _container
from translit._model_file._builder import Builder
from translit._model_file._container import ModelFileError, NewerFileError, UnregisteredError
from translit._model_file._document import Document
from translit._model_file._objects import is_estimator
from translit._model_file.migrations import migrate
from translit.exceptions import InputTypeError


def load(path: str | os.PathLike[str]) -> Any:
    """Open a model that :func:`save` wrote. Nothing in the file is run as code.

    Parameters
    ----------
    path : path-like
        The model file.

    Returns
    -------
    estimator
        The fitted estimator, pipeline or search, which gives the answers that it gave before.

    Raises
    ------
    translit.io.ModelFileError
        If the file is cut short, damaged, foreign, inconsistent or from a newer release.

    Examples
    --------
    >>> import tempfile
    >>> from translit import EMAligner, load
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     EMAligner(n_iter=5).fit(["na", "nana"], ["ナ", "ナナ"]).save(f"{folder}/em.translit")
    ...     load(f"{folder}/em.translit")
    EMAligner(n_iter=5)
    """
    with _explained(path):
        return rebuild(_container.read_checked(path))


def load_for_answers(path: str | os.PathLike[str], n_jobs: int | None = None) -> Any:
    """Return a file's frozen model, which needs no scikit-learn.

    Our aligners pass names on unchanged, so the steps before the last are not built. A file with a
    class from outside translit may do more than that, and is loaded whole.
    """
    with _explained(path):
        content = _container.read_checked(path)
        document = _document_in(content)
        parts = document.entry(document.last_step)["parts"]
        is_ours = not any("module" in entry for entry in document.instances)
        if is_ours and "frozen" in parts.get("fields", {}).get("dict", ()):
            decode, parameters = Builder(document).decode, parts["parameters"]["dict"]
            settings = {name: decode(parameters[name]) for name in SETTINGS if name in parameters}
            return replace(decode(parts["fields"]["dict"]["frozen"]), **settings, n_jobs=n_jobs)
        model = rebuild(content)
    unwrap(model)[1].n_jobs = n_jobs
    return model


def rebuild(content: _container.Bytes) -> Any:
    """Build the model in a checked file and try it out, so that a fault shows before its use."""
    from sklearn.utils import get_tags

    document = _document_in(content)
    model = Builder(document).decode(document.model)
    steps = fitted_steps(model)
    if not all(hasattr(step, "transform") for step in steps[:-1]):
        raise ValueError("A step of the pipeline cannot pass names on.")
    get_tags(model)  # scikit-learn reads them before each prediction, from every level.
    with np.errstate(all="ignore"):
        for step in steps:
            if is_estimator(type(step)):
                step._check_loaded()
    return model


def fitted_steps(model: Any) -> list[Any]:
    """Return a model's steps, refusing a foreign or an unfitted one."""
    from sklearn.exceptions import NotFittedError

    steps = steps_of(model)
    if not steps:
        raise ValueError("The pipeline has no steps.")
    for step in steps:
        name = type(step).__name__
        if is_estimator(type(step)):
            is_fitted = step.__sklearn_is_fitted__()
        elif is_search(step):  # It has no best estimator, which is right only without refit.
            is_fitted = hasattr(step, "cv_results_") and not step.refit
        else:
            raise InputTypeError(
                f"A model file cannot hold a {name}. It holds an estimator of translit.base, or a "
                "Pipeline, a search or a FrozenEstimator of them."
            )
        if not is_fitted:
            raise NotFittedError(f"This {name} is not fitted. Call fit before saving it.")
    return steps


def _document_in(content: _container.Bytes) -> Document:
    json, arrays = _container.unpack(content)
    document = Document(json["model"], json.get("last_step", {}), json["instances"], arrays)
    migrate(document, _container.format_of(content))
    return document


@contextmanager
def _explained(path: str | os.PathLike[str]) -> Iterator[None]:
    """Turn whatever goes wrong in building a model into a message about its file."""
    name = os.fspath(path)
    try:
        yield
    except (ModelFileError, OSError, MemoryError, ImportError):
        raise
    except NewerFileError as error:
        raise ModelFileError(
            f"{name} is from a newer release: it {error}, which translit {__version__} "
            "does not know. Upgrade translit to open it."
        ) from None
    except UnregisteredError as error:
        raise ModelFileError(
            f"{name} holds {error}. Loading never imports what a file names: import the module "
            "that registers the class, and then load the file."
        ) from None
    except Exception as error:  # Wrong contents can upset a constructor in any way.
        raise ModelFileError(
            f"{name} is inconsistent, though its checksum matches ({type(error).__name__}: "
            f"{error!s:.200}). Save the model again or, if a newer release wrote it, upgrade."
        ) from error
