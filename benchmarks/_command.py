"""The command line of a benchmark."""

import functools
import sys
from collections.abc import Callable
from typing import Any

import fire
from fire.decorators import SetParseFn


def run_command(command: Callable[..., None]) -> None:
    """Call a function with the arguments as typed, once Fire has accepted all of them."""
    calls = []

    @SetParseFn(str)
    @functools.wraps(command)
    def defer(*args: Any, **kwargs: Any) -> None:
        calls.append(functools.partial(command, *args, **kwargs))

    fire.Fire(defer)
    try:
        for call in calls:
            call()
    except (ValueError, OSError, ModuleNotFoundError) as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(2)


def whole_number(option: str, text: str) -> int:
    """Read an option that counts something."""
    if not text.isdecimal() or int(text) < 1:
        raise ValueError(f"--{option} is {text!r}; pass a whole number of at least 1.")
    return int(text)


def comma_list(text: str) -> list[str]:
    """Split an option such as ``en-zh,en-ko``."""
    return [item.strip() for item in text.split(",") if item.strip()]
