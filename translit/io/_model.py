"""Saving and loading models. NumPy and scikit-learn are imported only when one is."""

import os
import warnings
from typing import Any

import translit

from ._model_container import ModelFileError, NewerFileError, pack, read_checked, unpack
from ._model_disk import write_atomically


def save(model: Any, path: str | os.PathLike[str]) -> None:
    """Write a fitted model to a file that this release and every later one can open.

    Parameters
    ----------
    model : estimator
        One of translit's estimators, or a ``Pipeline``, ``GridSearchCV`` or
        ``RandomizedSearchCV`` of them. It must be fitted.
    path : path-like
        Where to write. An existing file is replaced only once the new one is whole.

    Raises
    ------
    sklearn.exceptions.NotFittedError
        If the model is not fitted.
    TypeError
        If its answers depend on code from outside translit, such as a subclass.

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
    from ._model_checks import working_parts
    from ._model_codec import Encoder

    if isinstance(model, str | os.PathLike):
        raise TypeError("Found a path where the model belongs. Call save(model, path).")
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
    name = os.fspath(path)
    try:
        return _rebuild(read_checked(name))
    except (ModelFileError, OSError, MemoryError, ImportError):
        raise
    except NewerFileError as error:
        raise ModelFileError(
            f"{name} is from a newer release: it {error}, which translit {translit.__version__} "
            "does not know. Upgrade translit to open it."
        ) from None
    except Exception as error:  # Wrong contents can upset a constructor in any way.
        raise ModelFileError(
            f"{name} is inconsistent, though its checksum matches ({type(error).__name__}: "
            f"{error!s:.200}). Save the model again or, if a newer release wrote it, upgrade."
        ) from error


def _rebuild(content: bytes) -> Any:
    from ._model_checks import check_loaded
    from ._model_codec import Decoder

    document, arrays = unpack(content)
    decoder = Decoder(arrays, document["instances"])
    model = decoder.decode(document["model"])
    check_loaded(model, decoder.instances)
    return model
