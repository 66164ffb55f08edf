"""Writing a model file."""

import os
import warnings
from typing import Any

from translit import __version__
from translit._model_file._container import pack
from translit._model_file._encoder import Encoder
from translit._model_file._loading import fitted_steps, rebuild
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
    last_step = fitted_steps(model)[-1]
    encoder = Encoder()
    document = {
        "release": __version__,
        "model": encoder.encode(model, "the model"),
        "last_step": encoder.encode(last_step, "the model"),
        "instances": encoder.instances,
    }
    content = pack(document, encoder.arrays)
    rebuild(content)  # Never replace a good file with one that will not open.
    if encoder.omitted:
        warnings.warn(
            f"A model file holds no code, so it leaves out {', '.join(encoder.omitted)}. The "
            "loaded search has its results and predicts as before; set these again to fit it.",
            stacklevel=2,
        )
    write_atomically(path, content)
