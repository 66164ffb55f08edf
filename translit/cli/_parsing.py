"""From arguments to a command that has not run yet.

Fire binds arguments to names. Left alone it would evaluate them as Python, let a switch swallow
the next one, and take ``-`` and ``--`` for its own, so each is first put in a form that it cannot
mistake.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import MISSING
from difflib import get_close_matches
from inspect import Parameter, Signature
from typing import Any

from translit.cli._command import Command
from translit.cli._values import SWITCH

_FLAG = re.compile("--.|-[a-zA-Z]")
_NEGATION = re.compile("^--no-?")


def parse(command: type[Command], arguments: Sequence[str]) -> Command:
    """Return the command with its options set, or raise a ValueError that names the mistake."""
    given, surplus = _bind(command, list(_quoted(command, arguments)))
    values = {name: _convert(command, name, text) for name, text in given.items()}
    for name in command.rest():
        values[name] = tuple(_convert(command, name, text) for text in surplus)
    if surplus and not command.rest():
        raise _mistake(command, f"Did not expect the argument {surplus[0]!r}.")
    for name, default in command.defaults().items():
        if default is MISSING and name not in values:
            raise _mistake(command, f"{command.label(name)} is missing.")
    return command(**values)


def suggestion(word: str, known: Iterable[str]) -> str:
    """Return a sentence that offers the nearest known word, if one is near."""
    return "".join(f" Did you mean {near}?" for near in get_close_matches(word, list(known), 1))


def _bind(command: type[Command], quoted: list[str]) -> tuple[dict[str, str], Sequence[str]]:
    """Return the text given for each field, and the positional arguments that are left over."""
    import fire

    positional = [name for name in command.arguments() if name not in command.rest()]
    named = [name for name in command.options() if name not in command.arguments()]

    def collect(*values: Any, **flags: str) -> tuple[dict[str, str], Sequence[str]]:
        given = zip(positional, values, strict=False)
        return {n: text for n, text in given if text is not None} | flags, values[len(positional) :]

    collect.__signature__ = Signature(  # type: ignore[attr-defined]
        [
            *(Parameter(n, Parameter.POSITIONAL_OR_KEYWORD, default=None) for n in positional),
            Parameter("surplus", Parameter.VAR_POSITIONAL),
            *(Parameter(name, Parameter.KEYWORD_ONLY, default=None) for name in named),
        ]
    )
    return fire.Fire(collect, quoted, command.name(), serialize=lambda _: None)


def _quoted(command: type[Command], arguments: Sequence[str]) -> Iterator[str]:
    """Yield each value as a Python string literal, joined to its flag if it has one."""
    remaining = iter(arguments)
    for argument in remaining:
        if argument == "--":
            yield from map(repr, remaining)
        elif _FLAG.match(argument):
            name, value = _read_flag(command, argument, remaining)
            yield f"--{name}={value!r}"
        else:
            yield repr(argument)


def _read_flag(command: type[Command], argument: str, remaining: Iterator[str]) -> tuple[str, str]:
    spelling, has_value, value = argument.partition("=")
    spelling, flags = spelling.replace("_", "-"), command.flags()
    switches = {s: name for s, name in flags.items() if command.options()[name].value is SWITCH}
    if not has_value and (plain := _NEGATION.sub("--", spelling)) in switches:
        return switches[plain], str(plain == spelling)
    if spelling not in flags:
        hint = " Put -- before a name that begins with a dash." if command.rest() else ""
        hint = suggestion(spelling, (long for long in flags if long[1] == "-")) or hint
        raise _mistake(command, f"There is no option {spelling}.{hint}")
    if not has_value and _FLAG.match(value := next(remaining, "--end")):
        raise _mistake(command, f"{spelling} needs a value.")
    return flags[spelling], value


def _convert(command: type[Command], name: str, text: str) -> Any:
    try:
        return command.options()[name].value.convert(text)
    except ValueError as expected:
        raise ValueError(f"{command.label(name)} is {text!r:.80}; it must be {expected}.") from None


def _mistake(command: type[Command], message: str) -> ValueError:
    return ValueError(f"{message} See: translit {command.name()} --help")
