"""A ready-made model as an estimator."""

import os
from typing import Any

from translit._model_file import load
from translit.ready._cache import Cache
from translit.ready._catalogue import TO_LATIN, look_up
from translit.ready._romanizer import Romanizer
from translit.ready._shipped import open_estimator


def fetch_model(
    name: str,
    *,
    data_home: str | os.PathLike[str] | None = None,
    n_jobs: int | None = -1,
    verbose: bool = True,
) -> Any:
    """Return a ready-made model.

    "to-latin" and the models named after two scripts come with the package. Any other is trained
    on its first use, and then loaded from the cache.

    Parameters
    ----------
    name : str
        Such as "latin-greek", "hebrew-latin", "to-latin" or "en-zh".
        :func:`~translit.ready.list_models` has them all.
    data_home : path, optional
        The cache. By default it is ``$TRANSLIT_DATA``, or else the user's cache folder.
    n_jobs : int or None, default=-1
        The number of threads to train and predict with; -1 means all.
    verbose : bool, default=True
        Whether to show the progress of training on standard error.

    Returns
    -------
    Transliterator or Romanizer
        A fitted estimator. Its ``credit_`` names the data's makers and licences, and is saved
        with it. All but "to-latin" also have ``held_out_accuracy_``. The origins of a model that
        comes with the package are languages, as BCP 47 tags.

    Raises
    ------
    ModuleNotFoundError
        If the model must be built, and the extra ``models`` is not installed.
    OSError
        If its corpus cannot be downloaded. The message says how to do that by hand.

    Examples
    --------
    >>> fetch_model("latin-greek").predict(["Anna"])
    array(['Άννα'], dtype=object)
    >>> fetch_model("to-latin").predict(["Галина", "Галина"], origins=["ru", "uk"])
    array(['Galina', 'Halyna'], dtype=object)
    """
    recipe = look_up(name)
    if name == TO_LATIN:
        home = None if data_home is None else os.fspath(data_home)
        return Romanizer(data_home=home, n_jobs=n_jobs, verbose=verbose).fit()
    cache = Cache(data_home, n_jobs, verbose)
    model = open_estimator(recipe) if recipe.file else cache.open(recipe, load)
    return model.set_params(n_jobs=n_jobs)
