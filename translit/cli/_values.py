"""The kinds of value that options take. A converter's ValueError says what it expected."""

import json
import math
import os
from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from translit.cli._command import Value

_TRUTHS = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}


def text(label: str) -> Value:
    return Value(label, _decoded)


def choice(label: str, choices: Iterable[str]) -> Value:
    def convert(given: str) -> str:
        if given not in choices:
            raise ValueError(f"one of {', '.join(choices)}")
        return given

    return Value(label, convert)


def integer(low: int, high: float = math.inf) -> Value:
    upper = f"to {high}" if high < math.inf else "up"
    return _number("N", int, low, high, f"a whole number from {low} {upper}")


def input_file(label: str = "FILE") -> Value:
    return Value(label, _path, "input")


def output_file(label: str = "FILE") -> Value:
    return Value(label, _path, "output")


def _number(label: str, kind: type, low: float, high: float, expected: str) -> Value:
    def convert(given: str) -> Any:
        with suppress(ValueError):
            if low <= kind(given) <= high:
                return kind(given)
        raise ValueError(expected)

    return Value(label, convert)


def _path(given: str) -> str:
    if not given:
        raise ValueError("the name of a file")
    return os.path.expanduser(given)  # A shell leaves the tilde in --output=~/model alone.


def _decoded(given: str) -> str:
    """Read as UTF-8 the bytes that the locale could not, which Python keeps as surrogates."""
    try:
        return given.encode(errors="surrogateescape").decode()
    except UnicodeError:
        raise ValueError("text in UTF-8 or in the locale's encoding") from None


def _truth(given: str) -> bool:
    if given.lower() not in _TRUTHS:
        raise ValueError("true or false")
    return _TRUTHS[given.lower()]


def _jobs(given: str) -> int:
    return -1 if given == "-1" else integer(1).convert(given)


def _json_object(given: str) -> dict[str, Any]:
    with suppress(json.JSONDecodeError, RecursionError):
        if isinstance(parsed := json.loads(_decoded(given)), dict):
            return parsed
    raise ValueError("""a JSON object, such as '{"n_iter": 20}'""")


SWITCH = Value("", _truth)
PROBABILITY = _number("P", float, 0, 1, "a number from 0 to 1")
JOBS = Value("N", _jobs)
JSON_OBJECT = Value("JSON", _json_object)
