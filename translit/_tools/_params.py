"""Estimator parameters, declared once with the values that they allow."""

import math
from collections.abc import Callable
from dataclasses import field, fields
from numbers import Integral, Real
from typing import Any, NamedTuple, TypeVar

import numpy as np

from translit.exceptions import InputError

_V = TypeVar("_V", int, float)


class Allowed(NamedTuple):
    """A kind of value, and the words for it in an error."""

    words: str
    test: Callable[[Any], bool]


def _is(value: Any, kind: type) -> bool:
    return isinstance(value, kind) and not isinstance(value, bool)


def integer(low: int, high: float = math.inf) -> Allowed:
    """Allow the integers from ``low`` to ``high``."""
    words = f"an integer from {low} to {high}" if high < math.inf else f"an integer from {low} up"
    return Allowed(words, lambda value: _is(value, Integral) and low <= value <= high)


def instance(kind: type, words: str) -> Allowed:
    return Allowed(words, lambda value: isinstance(value, kind))


POSITIVE = Allowed("a number above 0", lambda value: _is(value, Real) and 0 < value < math.inf)
NON_NEGATIVE = Allowed("a number from 0 up", lambda v: _is(v, Real) and 0 <= v < math.inf)
SHARE = Allowed("a number from 0 to 1", lambda value: _is(value, Real) and 0 <= value <= 1)
BOOLEAN = Allowed("True or False", lambda value: isinstance(value, bool | np.bool_))
TEXT = instance(str, "a string")
# As in joblib, -1 means all cores, -2 all but one, and so on.
N_JOBS = Allowed("an integer other than 0", lambda value: _is(value, Integral) and value != 0)


def check(name: str, value: Any, *allowed: Allowed | str | None) -> None:
    """Raise an InputError unless ``value`` is of an allowed kind, or is an allowed constant."""
    for option in allowed:
        if isinstance(option, Allowed):
            if option.test(value):
                return
        elif value is option or (isinstance(value, str) and value == option):
            return
    words = [option.words if isinstance(option, Allowed) else repr(option) for option in allowed]
    raise InputError(f"{name} is {value!r:.80}; it must be {' or '.join(words)}.")


def param(default: Any, *allowed: Allowed | str | None, kw_only: bool = True) -> Any:
    """Declare a parameter of an estimator that is a dataclass.

    Parameters
    ----------
    default : object
        Its value when none is given.
    *allowed : str, None or a kind of value
        What ``fit`` accepts: constants, or kinds such as ``integer(1)``, ``POSITIVE`` and
        ``SHARE``. With none of these, it accepts anything.
    kw_only : bool, default=True
        Whether it must be passed by name.
    """
    return field(default=default, kw_only=kw_only, metadata={"allowed": allowed})


def check_params(estimator: Any) -> None:
    """Check every declared parameter."""
    for declared in fields(estimator):
        if allowed := declared.metadata.get("allowed"):
            name = f"{type(estimator).__name__}'s {declared.name}"
            check(name, getattr(estimator, declared.name), *allowed)


def chosen(given: Any, auto: _V) -> _V:
    """Return a parameter's value, of the type of ``auto``, which stands in for "auto"."""
    return auto if isinstance(given, str) else type(auto)(given)
