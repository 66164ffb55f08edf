"""Keeping the result of a slow step, so that a change to a later one does not repeat it."""

import json
import sys
from collections.abc import Callable
from functools import cache, wraps
from typing import Any, TypeVar, cast

from translit._tools import write_atomically
from translit.ready._recipes._packages import work_folder

_F = TypeVar("_F", bound=Callable[..., Any])


def kept(step: _F) -> _F:
    """Keep what a function of strings returns, as JSON. Tuples come back as lists."""

    @cache
    @wraps(step)
    def run(*arguments: str) -> Any:
        name = "-".join([step.__name__.strip("_"), *arguments])
        path = work_folder() / "steps" / f"{name}.json"
        if not path.is_file():
            print(f"Making {name}", file=sys.stderr)
            path.parent.mkdir(parents=True, exist_ok=True)
            write_atomically(path, json.dumps(step(*arguments), ensure_ascii=False).encode())
        return json.loads(path.read_bytes())

    return cast(_F, run)
