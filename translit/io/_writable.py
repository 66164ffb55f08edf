"""Checks on what a writer is given, made before anything is written."""

import re
from collections.abc import Iterable, Sized
from typing import Any

from ._errors import excerpt

# Control characters, lone surrogates and non-characters: XML has no way to hold most of them.
_UNWRITABLE = re.compile("[\0-\x1f\ud800-\udfff\ufffe\uffff]")


def as_list(values: Iterable[Any], what: str) -> list[Any]:
    if isinstance(values, str | bytes):
        raise TypeError(f"{what} must be a sequence, not one string. Put it in a list.")
    if getattr(values, "ndim", 1) == 2 and values.shape[1] == 1:  # type: ignore[attr-defined]
        import numpy as np

        return np.asarray(values)[:, 0].tolist()
    return list(values)


def check_lengths(**columns: Sized) -> None:
    if len({len(column) for column in columns.values()}) > 1:
        lengths = ", ".join(f"{what} has {len(column)}" for what, column in columns.items())
        raise ValueError(f"Expected one entry for each row, but {lengths}.")


def checked_name(name: object, row: int) -> str:
    if not isinstance(name, str):
        raise TypeError(f"Row {row}: a name must be text; got {name!r}.")
    if match := _UNWRITABLE.search(name):
        raise ValueError(
            f"Row {row}: cannot write {excerpt(name)}, which holds {match[0]!r}. Remove that character."
        )
    return str(name)
