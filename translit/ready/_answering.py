"""Opening a ready-made model only to answer with, which needs no scikit-learn."""

from collections.abc import Iterator, Mapping
from functools import partial

from translit._decoding import FrozenModel, FrozenRouter
from translit._model_file import load_for_answers
from translit.ready._cache import Cache
from translit.ready._catalogue import LATIN, TO_LATIN, look_up
from translit.ready._conventions import CONVENTIONS, unicode_script


def fetch_for_answers(name: str, n_jobs: int | None, verbose: bool) -> FrozenModel | FrozenRouter:
    """Return a ready-made model in its frozen form."""
    cache = Cache(None, n_jobs, verbose)
    return FrozenRouter(ModelsByScript(cache), n_jobs) if name == TO_LATIN else _frozen(name, cache)


class ModelsByScript(Mapping[str, FrozenModel]):
    """The model that reads each script. Each is loaded, or built, when it is first asked for."""

    def __init__(self, cache: Cache) -> None:
        self._cache = cache
        self._names = {unicode_script(script): f"{script}-{LATIN}" for script in CONVENTIONS}
        self._models: dict[str, FrozenModel] = {}

    def __getitem__(self, script: str) -> FrozenModel:
        if script not in self._models:
            self._models[script] = _frozen(self._names[script], self._cache)
        return self._models[script]

    def __contains__(self, script: object) -> bool:
        return script in self._names

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)


def _frozen(name: str, cache: Cache) -> FrozenModel:
    return cache.open(look_up(name), partial(load_for_answers, n_jobs=cache.n_jobs)).freeze()
