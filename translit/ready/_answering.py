"""Opening a ready-made model only to answer with, which needs no scikit-learn."""

from functools import partial

from translit._decoding import FrozenModel, FrozenRouter
from translit._model_file import load_for_answers
from translit.ready._catalogue import TO_LATIN, look_up
from translit.ready._shipped import ModelsByScript, open_frozen


def fetch_for_answers(name: str, n_jobs: int | None, verbose: bool) -> FrozenModel | FrozenRouter:
    """Return a ready-made model in its frozen form."""
    if name == TO_LATIN:
        return FrozenRouter(ModelsByScript(), n_jobs, han_reads_kana=True)
    if (recipe := look_up(name)).file:
        return open_frozen(recipe, n_jobs)
    from translit.ready._cache import Cache  # It imports more than a shipped model needs.

    return (
        Cache(None, n_jobs, verbose).open(recipe, partial(load_for_answers, n_jobs=n_jobs)).freeze()
    )
