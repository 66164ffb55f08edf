"""Saving and loading estimators."""

import os
import warnings
from typing import Any

import translit
from translit._model_file._builder import Builder
from translit._model_file._checks import check_loaded, working_parts
from translit._model_file._container import Bytes, pack, read_checked
from translit._model_file._encoder import Encoder
from translit._model_file._opening import explained, opened
from translit._tools import write_atomically
from translit.exceptions import InputTypeError


def save(model: Any, path: str | os.PathLike[str]) -> None:
    """Write a fitted model to a file that this release and every later one can open.

    Parameters
    ----------
    model : estimator
        A fitted estimator, translit's own or a registered one; or a ``Pipeline``, a search or a
        ``FrozenEstimator`` of them.
    path : path-like
        Where to write. An existing file is replaced only once the new one is whole.

    Raises
    ------
    sklearn.exceptions.NotFittedError
        If the model is not fitted.
    TypeError
        If its answers depend on a class that is not registered, or on other code.

    Warns
    -----
    UserWarning
        If a setting of a search is code, such as a scoring function. It is left out.

    Examples
    --------
    >>> import tempfile
    >>> from translit import JointNgramTransliterator, load, save
    >>> X, y = ["nana", "nata", "tana", "ta"], ["ナナ", "ナタ", "タナ", "タ"]
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     save(JointNgramTransliterator(random_state=0).fit(X, y), f"{folder}/kana.translit")
    ...     load(f"{folder}/kana.translit").predict(["tanata"])
    array(['タナタ'], dtype=object)
    """
    if isinstance(model, str | os.PathLike):
        raise InputTypeError("Found a path where the model belongs. Call save(model, path).")
    list(working_parts(model))
    encoder = Encoder()
    root = encoder.encode(model, "the model")
    document = {"release": translit.__version__, "model": root, "instances": encoder.instances}
    content = pack(document, encoder.arrays)
    _rebuild(content)  # Never replace a good file with one that will not open.
    if encoder.omitted:
        warnings.warn(
            f"A model file holds no code, so it leaves out {', '.join(encoder.omitted)}. The "
            "loaded search has its results and predicts as before; set these again to fit it.",
            stacklevel=2,
        )
    write_atomically(path, content)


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
    with explained(path):
        return _rebuild(read_checked(path))


def _rebuild(content: Bytes) -> Any:
    document = opened(content)
    model = Builder(document).decode(document.model)
    check_loaded(model)
    return model
