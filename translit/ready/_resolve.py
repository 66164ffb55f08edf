"""The one way from a path or a name, as a user gives it, to a model."""

import os
from typing import Any

from translit import _model_file, ready
from translit.exceptions import InputError


def resolve_model(model: Any, n_jobs: int | None = -1, *, frozen: bool = False) -> Any:
    """Open a model file or a ready-made model. Anything but a path or a name is returned as it is.

    A file wins over the ready-made model of the same name. A folder, such as a corpus's, does not.
    With ``frozen``, only what gives the answers is opened, and scikit-learn is not imported.
    """
    if not isinstance(model, str | os.PathLike):
        return model
    name = os.fspath(model)
    is_file = os.path.exists(name) and not os.path.isdir(name)  # It may be a pipe.
    if not is_file and name in ready.RECIPES:
        fetch = ready.fetch_for_answers if frozen else ready.fetch_model
        return fetch(name, n_jobs=n_jobs, verbose=True)
    if not os.path.exists(name) and not os.path.dirname(name):
        raise InputError(
            f"{name}: No such file or directory, and no ready-made model has that name."
            f"{ready.suggest(name)}"
        )
    return _model_file.load_for_answers(name, n_jobs) if frozen else _model_file.load(name)
