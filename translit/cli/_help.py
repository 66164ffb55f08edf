"""Help, written from the commands' declarations."""

import textwrap
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import MISSING
from inspect import getdoc

import translit
from translit.cli._command import ARGUMENTS, Command

FLAGS = frozenset({"-h", "--help"})

_WIDTH = 80
_COLUMN = 27


def overview(commands: Iterable[type[Command]]) -> str:
    """Return the help of ``translit`` itself."""
    listed = (f"  {c.name():<10}{_description(c).splitlines()[0]}" for c in commands)
    return "\n".join(
        [
            "Usage: translit COMMAND [ARGUMENT ...]",
            f"\n{translit.__doc__}\n\nCommands:",
            *listed,
            "\nTo begin:",
            "  translit train pairs.tsv --output names.translit",
            "  translit predict names.translit Timothy --nbest 3",
            "\ntranslit COMMAND --help explains a command; translit --version names the release.",
        ]
    )


def manual(command: type[Command]) -> str:
    """Return the help of one command."""
    sections: dict[str, list[str]] = defaultdict(list, {ARGUMENTS: [], "Options": []})
    for name, option in command.options().items():
        default = command.defaults()[name]
        is_shown = isinstance(default, str | int | float) and default is not False
        note = f" Default: {default}." if is_shown and default not in ("-", -1) else ""
        sections[option.section].append(_entry(_term(command, name), option.help + note))
    blocks = ("\n".join([f"{title}:", *entries]) for title, entries in sections.items() if entries)
    return "\n\n".join([_usage(command), _description(command), *blocks])


def _description(command: type[Command]) -> str:
    return getdoc(command) or ""


def _usage(command: type[Command]) -> str:
    required = [name for name, default in command.defaults().items() if default is MISSING]
    words = [_term(command, name).rpartition(", ")[2] for name in required]
    words += [f"[{command.label(name)} ...]" for name in command.rest()]
    return " ".join(["Usage: translit", command.name(), *words, "[OPTION ...]"])


def _term(command: type[Command], name: str) -> str:
    if name in command.arguments():
        return command.label(name)
    short = [s for s, owner in command.flags().items() if owner == name and s[1] != "-"]
    flags = ", ".join([*short, command.label(name)])
    return f"{flags} {command.options()[name].value.label}".rstrip()


def _entry(term: str, text: str) -> str:
    return textwrap.fill(
        text,
        _WIDTH,
        initial_indent=f"  {term} ".ljust(_COLUMN),
        subsequent_indent=" " * _COLUMN,
        break_on_hyphens=False,
    )
