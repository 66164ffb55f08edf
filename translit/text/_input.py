"""Checks on what users pass as ``X`` and ``y``."""

from collections.abc import Hashable, Iterable, Mapping, Set
from numbers import Real
from typing import Any

import numpy as np

from translit.exceptions import InputError, InputTypeError


def as_names(X: Any, what: str = "X") -> list[str]:
    """Return a list, array, Series or one-column table of names as a list of ``str``."""
    rows = _as_rows(X, what)
    if set(map(type, rows)) <= {str}:
        return rows
    return [_as_text(_unwrap(value), what, row) for row, value in enumerate(rows)]


def as_optional_names(X: Any, what: str = "X") -> list[str | None]:
    """Return names as `as_names` does, with None for each missing value."""
    rows = _as_rows(X, what)
    if set(map(type, rows)) <= {str}:
        return rows
    values = enumerate(map(_unwrap, rows))
    return [None if _is_missing(value) else _as_text(value, what, row) for row, value in values]


def as_references(y: Any, n_rows: int) -> list[list[str]]:
    """Return the accepted targets of each row, whether it was given one or several."""
    rows = _as_targets(y, n_rows)
    return [
        [_as_text(target, "y", row) for target in (value if _is_list(value) else [value])]
        for row, value in enumerate(rows)
    ]


def as_pairs(X: Any, y: Any) -> tuple[list[str], list[str], np.ndarray]:
    """Return the source, the target and the input row of every pair.

    A row with no accepted target becomes a pair with an empty one, so that it is reported.
    """
    sources = as_names(X)
    targets = _as_targets(y, len(sources))
    if set(map(type, targets)) <= {str}:
        return sources, targets, np.arange(len(sources))
    references = [accepted or [""] for accepted in as_references(targets, len(sources))]
    rows = np.repeat(np.arange(len(sources)), [len(accepted) for accepted in references])
    return [sources[row] for row in rows], [t for accepted in references for t in accepted], rows


def as_labels(labels: Any, n_rows: int, what: str) -> np.ndarray:
    """Number any hashable labels from 0, in order of appearance."""
    ids: dict[Any, int] = {}
    return np.array([ids.setdefault(label, len(ids)) for label in _one_each(labels, n_rows, what)])


def as_origins(origins: Any, n_rows: int) -> list[Hashable]:
    """Return each row's label of origin, or None where it is missing. One label stands for all."""
    if isinstance(origins, str | bytes) or not isinstance(origins, Iterable):
        return [_as_label(origins, "origins")] * n_rows
    return as_optional_labels(origins, n_rows, "origins")


def as_optional_labels(labels: Any, n_rows: int, what: str) -> list[Hashable]:
    """Return each row's label, or None where it is missing."""
    return [_as_label(label, what) for label in _one_each(labels, n_rows, what)]


def _one_each(labels: Any, n_rows: int, what: str) -> list[Any]:
    rows = _as_rows(labels, what)
    if len(rows) != n_rows:
        raise InputError(f"{what} has {len(rows)} labels for {n_rows} rows. Give one for each.")
    return rows


def _as_label(value: Any, what: str) -> Hashable:
    value = value.item() if isinstance(value, np.generic) else value
    if not isinstance(value, Hashable):
        raise InputTypeError(
            f"{what} has {value!r:.60}, which cannot be a label. Give a string or a number."
        )
    if isinstance(value, float) and value.is_integer():  # As in a column of numbers with gaps.
        return int(value)
    return None if _is_missing(value) or value == "" else value


def as_weights(sample_weight: Any, n_rows: int) -> np.ndarray:
    """Return how many times each row counts. One number stands for all the rows."""
    try:
        weights = np.array(sample_weight, float)
    except (TypeError, ValueError) as error:
        raise InputError(f"sample_weight must hold numbers: {error}.") from None
    weights = np.full(n_rows, weights) if weights.ndim == 0 else weights
    if weights.shape != (n_rows,):
        raise InputError(
            f"sample_weight has shape {weights.shape}, for {n_rows} rows. Give one number for each."
        )
    for row in np.flatnonzero(~np.isfinite(weights) | (weights < 0))[:1]:
        raise InputError(f"sample_weight, row {row}: found {weights[row]}, expected 0 or more.")
    if n_rows and not weights.any():
        raise InputError("sample_weight is zero for every row. Give some row a weight above zero.")
    return weights


def _as_targets(y: Any, n_rows: int) -> list[Any]:
    if y is None:
        raise InputError(
            "This estimator requires y to be passed, but the target y is None. "
            "Give a target name for each source name in X."
        )
    rows = _as_rows(y, "y")
    if len(rows) != n_rows:
        raise InputError(
            f"X and y differ in length: X has {n_rows} names and y has {len(rows)}. "
            "Give one target, or one list of targets, for each name."
        )
    return rows


def _as_rows(values: Any, what: str) -> list[Any]:
    if isinstance(values, str | bytes):
        raise InputTypeError(
            f"{what} is a single string, expected a sequence of names. "
            f"For one name, pass [{values[:40]!r}]."
        )
    if isinstance(values, Mapping | Set) or not isinstance(values, Iterable):
        raise InputTypeError(
            f"{what} is of type {type(values).__name__}, expected a list, array or Series of names."
        )
    shape: tuple[int, ...] = getattr(values, "shape", (0,))
    if len(shape) == 1:
        return values.tolist() if isinstance(values, np.ndarray) else list(values)
    if len(shape) != 2 or (shape[1] != 1 and what != "y"):
        raise InputError(
            f"{what} has shape {shape}, expected one column of names. Select the column to use."
        )
    table = np.asarray(values, dtype=object)
    return (table[:, 0] if shape[1] == 1 else table).tolist()


def _is_list(value: Any) -> bool:
    return isinstance(value, list | tuple | np.ndarray | Set)


def _unwrap(value: Any) -> Any:
    """Return the only cell of a one-column row."""
    return value[0] if isinstance(value, list | tuple) and len(value) == 1 else value


def _is_missing(value: Any) -> bool:
    is_nan = isinstance(value, Real) and value != value
    return value is None or is_nan or type(value).__name__ in ("NAType", "NaTType")


def _as_text(value: Any, what: str, row: int) -> str:
    if isinstance(value, str):
        return str(value)
    if _is_missing(value):
        raise InputError(
            f"{what}, row {row}: the value is missing ({value!r}). Drop or fill the row. If it is "
            'a name such as "Nan" or "null", read the file with keep_default_na=False.'
        )
    raise InputTypeError(
        f"{what}, row {row}: found {value!r:.60} of type {type(value).__name__}, expected text. "
        "Convert it to str."
    )
