"""Help, written from the commands' declarations. Fire's own would open in a pager."""

import textwrap
from collections.abc import Mapping
from dataclasses import MISSING
from inspect import getdoc

import translit
from translit.cli._options import ARGUMENTS, Option, flag, name_of, options_of

_WIDTH = 80
_COLUMN = 27
_OVERVIEW = """\
Usage: translit COMMAND [ARGUMENT ...]

{purpose}

Commands:
{commands}

To begin:
  translit train pairs.tsv --output names.translit
  translit predict names.translit Timothy --nbest 3

translit COMMAND --help explains a command; translit --version names the release."""


def overview(commands: Mapping[str, type]) -> str:
    """Return the help of ``translit`` itself."""
    listed = (f"  {name:<10}{str(getdoc(c)).splitlines()[0]}" for name, c in commands.items())
    return _OVERVIEW.format(purpose=translit.__doc__, commands="\n".join(listed))


def manual(command: type) -> str:
    """Return the help of one command."""
    usage = ["Usage: translit", name_of(command)]
    sections: dict[str, list[str]] = {ARGUMENTS: [], "Options": []}
    for option in options_of(command).values():
        term = option.label
        if option.section != ARGUMENTS:
            term = f"{term} {option.value.label}".rstrip()
        if option.default is MISSING or option.repeats:
            usage.append(f"[{term} ...]" if option.repeats else term)
        elif option.section == ARGUMENTS:
            usage.append(f"[{term}]")
        if option.alias and len(option.alias) == 1:
            term = f"{flag(option.alias)}, {term}"
        sections.setdefault(option.section, []).append(_entry(term, option))
    blocks = ("\n".join([f"{title}:", *entries]) for title, entries in sections.items() if entries)
    return "\n\n".join([" ".join([*usage, "[OPTION ...]"]), str(getdoc(command)), *blocks])


def _entry(term: str, option: Option) -> str:
    text = option.help
    if "{}" in text:
        text = text.replace("{}", ", ".join(option.value.choices()))
    if type(option.default) in (str, int, float) and option.default not in ("-", -1):
        text += f" Default: {option.default}."
    first, indent = f"  {term} ".ljust(_COLUMN), " " * _COLUMN
    return textwrap.fill(
        text, _WIDTH, initial_indent=first, subsequent_indent=indent, break_on_hyphens=False
    )
