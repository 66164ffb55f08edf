"""Running independent jobs, and showing progress.

joblib and tqdm are imported only when they have work: each takes longer than answering a name.
"""

import os
import sys
from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeVar

from translit._tools._params import N_JOBS, check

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
    if len(jobs) < 2 or count_jobs(n_jobs) == 1:
        return [function(*job) for job in jobs]
    if local or not _may_be_configured():  # joblib polls for results, which adds 10 ms a call.
        from concurrent.futures import ThreadPoolExecutor

        with ThreadPoolExecutor(count_jobs(n_jobs)) as pool:
            return list(pool.map(lambda job: function(*job), jobs))
    from joblib import Parallel, delayed

    # Given None and a preference for threads, joblib would forget its configured n_jobs.
    parallel = Parallel(count_jobs(n_jobs), prefer="threads")
    return parallel(delayed(function)(*job) for job in jobs)


def call(function: Callable[..., _T], *arguments: Any) -> _T:
    """For `run_all`, when each job starts with a function of its own."""
    return function(*arguments)


def count_jobs(n_jobs: int | None) -> int:
    """Return how many jobs can run at once, here or on joblib's other machines."""
    check("n_jobs", n_jobs, N_JOBS, None)
    if _may_be_configured():
        from joblib import effective_n_jobs

        return effective_n_jobs(n_jobs)
    if n_jobs is None or n_jobs > 0:
        return n_jobs or 1
    n_cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return max((n_cores or 1) + 1 + n_jobs, 1)


def _may_be_configured() -> bool:
    """Only a program that has imported joblib can have told it how to run."""
    return "joblib" in sys.modules


def count_threads(n_jobs: int | None) -> int:
    """Return how many threads to start on this machine, whatever backend joblib is using."""
    from joblib import cpu_count

    return min(count_jobs(n_jobs), cpu_count())


def progress(steps: Iterable[_T], label: str, verbose: int) -> Iterable[_T]:
    """Show a bar on standard error while ``steps`` are taken, if ``verbose``."""
    if not verbose:
        return steps
    from tqdm import tqdm

    return tqdm(steps, desc=label, leave=False)
