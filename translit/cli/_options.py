"""A command is a dataclass: its fields declare its options, and its ``run`` does the work."""

import json
import math
import os
from collections.abc import Callable, Collection
from contextlib import suppress
from dataclasses import MISSING, field, fields
from typing import Any, Literal, NamedTuple

from translit import _tools
from translit.exceptions import InputError

ARGUMENTS = "Arguments"

_TRUTHS = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}


class Value(NamedTuple):
    """What an option takes."""

    label: str  # Its name in the help.
    convert: Callable[[str], Any]  # Gives None, or raises a ValueError, for text that will not do.
    expected: str = ""
    file: Literal["input", "output", "model"] | None = None
    choices: Callable[[], Collection[str]] = tuple


class Option(NamedTuple):
    """How a field of a command is given and explained."""

    value: Value
    help: str  # {} stands for the choices.
    section: str = "Options"
    alias: str | None = None  # Another flag for it, unless the command has a field of that name.
    default: Any = None
    label: str = ""  # What the help and the messages call it.

    @property
    def repeats(self) -> bool:
        return self.default == ()

    def read(self, given: str) -> Any:
        """Convert the text that was given for the option."""
        with suppress(ValueError, RecursionError):
            if (value := self.value.convert(given)) is not None:
                return value
        expected = self.value.expected or f"one of {', '.join(self.value.choices())}"
        raise InputError(f"{self.label} is {given!r:.80}; it must be {expected}.")


def option(value: Value, help: str, default: Any = None, **more: Any) -> Any:
    """Declare a flag. With the default ``MISSING`` it is required."""
    return field(default=default, metadata={"option": Option(value, help, default=default, **more)})


def argument(value: Value, help: str, *, repeats: bool = False, optional: bool = False) -> Any:
    """Declare a positional argument.

    One that repeats takes all that are left, or none. An optional one takes only what the
    required ones can spare.
    """
    default = () if repeats else None if optional else MISSING
    return option(value, help, default, section=ARGUMENTS, label=value.label)


def output_option() -> Any:
    help = (
        "Write to a file, not standard output. In .tsv, .csv and .xlsx, a name is never a formula."
    )
    return option(output_file(), help, "-", alias="o")


def options_of(command: Any) -> dict[str, Option]:
    """Return the options of a command by their fields, the positional ones in their order."""
    declared = {field.name: field.metadata["option"] for field in fields(command)}
    for name, given in declared.items():
        has_long_alias = len(given.alias or "") > 1 and given.alias not in declared
        label = given.label or flag(given.alias if has_long_alias else name)
        declared[name] = given._replace(label=label)
    return declared


def name_of(command: type) -> str:
    """Return ``train`` for ``TrainCommand``."""
    return command.__name__.removesuffix("Command").lower()


def flag(name: str) -> str:
    """Spell the name of a field as a flag."""
    return f"-{name}" if len(name) == 1 else "--" + name.replace("_", "-")


def text(label: str) -> Value:
    return Value(label, _decoded, "text in UTF-8 or in the locale's encoding")


def choice(label: str, choices: Collection[str] | Callable[[], Collection[str]]) -> Value:
    """Take one of some words. A function puts off the import of whatever knows them."""
    words = choices if callable(choices) else lambda: choices
    return Value(label, lambda given: given if given in words() else None, choices=words)


def integer(low: int, high: float = math.inf) -> Value:
    upper = f"to {high}" if high < math.inf else "up"
    return Value("N", _within(int, low, high), f"a whole number from {low} {upper}")


def input_file(label: str = "FILE") -> Value:
    return Value(label, _path, "the name of a file", "input")


def output_file(label: str = "FILE") -> Value:
    return Value(label, _path, "the name of a file", "output")


def _within(kind: type, low: float, high: float) -> Callable[[str], Any]:
    return lambda given: kind(given) if low <= kind(given) <= high else None


def _path(given: str) -> str | None:
    return os.path.expanduser(given) or None  # A shell leaves the tilde in --output=~/model alone.


def _decoded(given: str) -> str:
    """Read as UTF-8 the bytes that the locale could not, which Python keeps as surrogates."""
    return given.encode(errors="surrogateescape").decode()


def _jobs(given: str) -> int | None:
    return int(given) if _tools.N_JOBS.test(int(given)) else None


def _json_object(given: str) -> dict[str, Any] | None:
    parsed = json.loads(_decoded(given))
    return parsed if isinstance(parsed, dict) else None


SWITCH = Value("", lambda given: _TRUTHS.get(given.lower()), "true or false")
PROBABILITY = Value("P", _within(float, 0, 1), "a number from 0 to 1")
JOBS = Value("N", _jobs, "a whole number other than 0")
JSON_OBJECT = Value("JSON", _json_object, """a JSON object, such as '{"n_iter": 20}'""")
