"""The names that an aligner's ``transform`` passes on.

A transformer is not shown ``y``, so a frozen aligner cannot align in a pipeline's ``fit``. The
names therefore carry the aligner, and the next step aligns with it.
"""

import traceback
from itertools import takewhile
from typing import Any

import numpy as np
from sklearn.frozen import FrozenEstimator
from sklearn.pipeline import Pipeline

from translit._decoding import steps_of
from translit._tools import import_extra
from translit.text import as_optional_names

CONTAINERS = ("default", "pandas", "polars")


class _PassedNames(np.ndarray):
    _aligner: Any = None

    def __array_finalize__(self, original: Any) -> None:
        self._aligner = getattr(original, "_aligner", None)

    def __reduce__(self) -> tuple[Any, ...]:
        return passed_names, (self.tolist(), self._aligner)

    def __repr__(self) -> str:
        return repr(np.asarray(self))


def passed_names(X: Any, aligner: Any, container: str = "default") -> Any:
    """Return names as an array, or as a table of one column, that carries an aligner."""
    names = as_optional_names(X)
    if container == "default":
        passed = np.array(names, dtype=object).view(_PassedNames)
        passed._aligner = aligner
        return passed
    library = import_extra(container, "set_output")
    index = {"index": X.index} if container == "pandas" and hasattr(X, "iloc") else {}
    return _carrying(library.DataFrame({"source": names}, **index), aligner)


def frozen_aligner_before(estimator: Any, X: Any) -> Any:
    """Return the fitted aligner that names came through on their way to an estimator's ``fit``.

    A step in between, such as a ``FunctionTransformer``, makes new names that carry nothing.
    scikit-learn tells a step nothing of its pipeline, so that is then looked for among the callers.
    """
    if (aligner := getattr(X, "__dict__", {}).get("_aligner")) is not None:
        return aligner
    for frame, _ in traceback.walk_stack(None):
        if not frame.f_code.co_name.startswith("fit"):
            continue
        caller = frame.f_locals.get("self")
        if _is_ours(caller) and caller is not estimator:
            break  # The estimator works for this one, and is not a step itself.
        if isinstance(caller, Pipeline) and (aligner := _last_frozen_aligner(caller)) is not None:
            return aligner
    return None


def _last_frozen_aligner(pipeline: Pipeline) -> Any:
    """Return the last frozen aligner before the first of our estimators that learns, or None."""
    wrappers = [p for p in pipeline.get_params().values() if isinstance(p, FrozenEstimator)]
    frozen = [step for wrapper in wrappers for step in steps_of(wrapper)]
    leading = takewhile(frozen.__contains__, filter(_is_ours, steps_of(pipeline)))
    return next((step for step in reversed(list(leading)) if hasattr(step, "align")), None)


def _is_ours(estimator: Any) -> bool:
    return hasattr(estimator, "saved_fields")


def _carrying(table: Any, aligner: Any) -> Any:
    """Attach an aligner to a table, in a way that outlasts the pickle in a pipeline's memory."""

    def reduce(protocol: int) -> tuple[Any, ...]:
        return _carrying, (type(table)(table), aligner)

    vars(table).update(_aligner=aligner, __reduce_ex__=reduce)
    return table
