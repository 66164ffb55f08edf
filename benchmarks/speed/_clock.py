"""Time calls in this process."""

from collections.abc import Callable
from time import perf_counter
from typing import Any

REPEATS = 3


def seconds(function: Callable[..., Any], *arguments: Any) -> float:
    """Return the wall time of one call."""
    start = perf_counter()
    function(*arguments)
    return perf_counter() - start


def repeated(function: Callable[..., Any], *arguments: Any) -> list[float]:
    """Return the wall times of ``REPEATS`` calls."""
    return [seconds(function, *arguments) for _ in range(REPEATS)]
