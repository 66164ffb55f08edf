"""From arguments to a command that has not run yet.

Fire tells flags from positional arguments and binds their values. Left alone it would
evaluate values as Python, let a switch swallow the next argument, and take ``-`` and ``--`` for
its own, so each argument is first put in a form that it cannot mistake.
"""

import inspect
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import MISSING
from typing import Any

from translit.cli._importing import deferred
from translit.cli._options import ARGUMENTS, SWITCH, Option, flag, name_of, options_of
from translit.exceptions import InputError

_FLAG = re.compile(r"(--[^=]+|-[a-zA-Z])(=?)(.*)", re.DOTALL)  # The value may be attached: -j1.
_NEGATION = re.compile("^--no-?")


def parse(command: type, arguments: Sequence[str]) -> Any:
    """Return the command with its options set, or raise an error that names the mistake."""
    options = options_of(command)
    try:
        words, given = _bind(options, arguments)
        return command(**_values(options, list(words), given))
    except _UsageError as error:
        raise InputError(f"{error} See: translit {name_of(command)} --help") from None


def suggestion(word: str, known: Iterable[str]) -> str:
    """Return a sentence that offers the nearest known word, if one is near."""
    from difflib import get_close_matches

    return "".join(f" Did you mean {near}?" for near in get_close_matches(word, list(known), 1))


class _UsageError(Exception):
    """A mistake that the command's help clears up."""


def _bind(options: dict[str, Option], arguments: Sequence[str]) -> Any:
    """Return the positional arguments, and the text that flags give for each field."""
    if not any(argument.startswith("-") for argument in arguments):
        return arguments, {}  # Importing fire takes longer than answering a name.
    # Fire only asks asyncio to spot a coroutine, which would cost a seventh of our memory.
    with deferred("asyncio", iscoroutinefunction=inspect.iscoroutinefunction):
        import fire

    quoted = list(_quoted(options, arguments))
    return fire.Fire(lambda *words, **given: (words, given), quoted, serialize=lambda _: None)


def _quoted(options: dict[str, Option], arguments: Sequence[str]) -> Iterator[str]:
    """Yield each flag under its field's name, and each value as a Python string literal."""
    named = {name: option for name, option in options.items() if not option.repeats}
    flags = {flag(option.alias): name for name, option in named.items() if option.alias}
    flags |= {flag(name): name for name in named}
    remaining = iter(arguments)
    for argument in remaining:
        if not (match := _FLAG.fullmatch(argument)):
            yield from map(repr, remaining if argument == "--" else [argument])
            continue
        spelling, has_value = match[1].replace("_", "-"), match[2] or match[3]
        plain = _NEGATION.sub("--", spelling)
        if not has_value and plain in flags and options[flags[plain]].value is SWITCH:
            yield f"--{flags[plain]}='{plain == spelling}'"
        elif spelling not in flags or "-" + argument.partition("=")[0] in flags:
            mistyped = argument.partition("=")[0]
            hint = suggestion(mistyped, (long for long in flags if long.startswith("--")))
            if not hint and len(named) < len(options):
                hint = " Put -- before a name that begins with a dash."
            raise _UsageError(f"There is no option {mistyped}.{hint}")
        elif has_value:
            yield f"--{flags[spelling]}={match[3]!r}"
        elif (value := next(remaining, None)) is None or _FLAG.match(value):
            raise _UsageError(f"{spelling} needs a value.")
        else:
            yield from (f"--{flags[spelling]}", repr(value))


def _values(options: dict[str, Option], words: list[str], given: dict[str, str]) -> dict[str, Any]:
    values = {name: options[name].read(text) for name, text in given.items()}
    wanted = [name for name, option in options.items() if option.section == ARGUMENTS]
    has_all = len(words) >= len(set(wanted) - set(given))
    for name, option in options.items():
        if option.default is None and not has_all:
            continue
        if option.repeats:
            values[name], words = tuple(map(option.read, words)), []
        elif name not in values and option.section == ARGUMENTS and words:
            values[name] = option.read(words.pop(0))
        elif name not in values and option.default is MISSING:
            raise _UsageError(f"{option.label} is missing.")
    if words:
        raise _UsageError(f"Did not expect the argument {words[0]!r}.")
    return values
