"""Running independent jobs, and showing progress."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeVar

from joblib import Parallel, cpu_count, delayed, effective_n_jobs
from tqdm import tqdm

_T = TypeVar("_T")


def run_all(
    function: Callable[..., _T],
    jobs: Sequence[tuple[Any, ...]],
    n_jobs: int | None,
    local: bool = False,
) -> list[_T]:
    """Call ``function`` with each tuple of arguments, and return the results in order.

    The kernels release the GIL, so this uses threads unless ``joblib.parallel_config`` names
    another backend, such as Dask. ``local`` jobs share memory, and always use threads.
    """
    if len(jobs) < 2 or effective_n_jobs(n_jobs) == 1:
        return [function(*job) for job in jobs]
    parallel = Parallel(n_jobs, prefer="threads", require="sharedmem" if local else None)
    return parallel(delayed(function)(*job) for job in jobs)


def call(function: Callable[..., _T], *arguments: Any) -> _T:
    """For `run_all`, when each job starts with a function of its own."""
    return function(*arguments)


def count_threads(n_jobs: int | None) -> int:
    """Return how many threads to start on this machine, whatever backend joblib is using."""
    return min(effective_n_jobs(n_jobs), cpu_count())


def progress(steps: Iterable[_T], label: str, verbose: int) -> Iterable[_T]:
    """Show a bar on standard error while ``steps`` are taken, if ``verbose``."""
    return tqdm(steps, desc=label, leave=False) if verbose else steps
