"""Running a model over many names: in batches, on threads or on other machines."""

import gc
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from itertools import chain
from typing import TYPE_CHECKING, Any

from joblib import effective_n_jobs

from translit._parallel import run_all
from translit.exceptions import UnseenSymbolWarning
from translit.models._names import NameWriter

if TYPE_CHECKING:
    from translit.models._base import BaseTransliterator

_BATCH = 512


def in_batches(
    model: "BaseTransliterator", work: Callable[..., Any], *columns: list[str], **options: int
) -> list[Any]:
    """Share rows among the workers in one job each, so that a model travels only once."""
    n_batches = -(-len(columns[0]) // _BATCH)
    n_workers = min(effective_n_jobs(model.n_jobs), n_batches) if n_batches > 1 else 1
    size = -(-n_batches // n_workers) * _BATCH
    jobs = [
        (model, work, [column[k * size : (k + 1) * size] for column in columns], options)
        for k in range(n_workers)
    ]
    with _collector_paused() if n_batches > 1 else nullcontext():
        results, copied = zip(*run_all(_run_job, jobs, model.n_jobs), strict=True)
    if unseen := sorted(set().union(*copied)):
        warnings.warn(
            "Symbols that the model cannot write were copied into the answers: "
            f"{' '.join(unseen[:20])}{' ...' * (len(unseen) > 20)}. Train on names that have "
            "them, or add corrections.",
            UnseenSymbolWarning,
            stacklevel=4,
        )
    return list(chain.from_iterable(results))


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Candidates form no cycles, yet scanning them as they pile up costs a quarter of the time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _run_job(
    model: "BaseTransliterator",
    work: Callable[..., Any],
    columns: list[list[str]],
    options: dict[str, int],
) -> tuple[list[Any], set[str]]:
    writer, results = NameWriter(model), []
    for start in range(0, len(columns[0]), _BATCH):
        results.extend(work(writer, *(rows[start : start + _BATCH] for rows in columns), **options))
    return results, writer.copied
