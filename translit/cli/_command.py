"""A command is a dataclass: its fields declare its options, and `run` does its work."""

from collections.abc import Callable
from dataclasses import MISSING, dataclass, field, fields
from typing import Any, Literal, NamedTuple


class Value(NamedTuple):
    """What an option takes: its name in the help, and the way from text to a Python value."""

    label: str
    convert: Callable[[str], Any] = str
    file: Literal["input", "output"] | None = None


class Option(NamedTuple):
    """How a field of a command is given and explained."""

    value: Value
    help: str
    section: str = "Options"
    alias: str | None = None  # Another flag for it, unless the command has a field of that name.


ARGUMENTS = "Arguments"


def option(value: Value, help: str, default: Any = None, **more: Any) -> Any:
    """Declare a flag. With the default ``MISSING`` it is required."""
    return field(default=default, metadata={"option": Option(value, help, **more)})


def argument(value: Value, help: str, *, repeats: bool = False) -> Any:
    """Declare a positional argument. One that repeats takes all that are left, or none."""
    return option(value, help, () if repeats else MISSING, section=ARGUMENTS)


def flag(name: str) -> str:
    """Spell the name of a field as a flag."""
    return "-" * min(len(name), 2) + name.replace("_", "-")


@dataclass(kw_only=True)
class Command:
    """The base of every command. A command's docstring is its help."""

    def run(self) -> None:
        raise NotImplementedError

    @classmethod
    def name(cls) -> str:
        return cls.__name__.lower()

    @classmethod
    def options(cls) -> dict[str, Option]:
        return {declared.name: declared.metadata["option"] for declared in fields(cls)}

    @classmethod
    def defaults(cls) -> dict[str, Any]:
        return {declared.name: declared.default for declared in fields(cls)}

    @classmethod
    def arguments(cls) -> list[str]:
        return [name for name, given in cls.options().items() if given.section == ARGUMENTS]

    @classmethod
    def rest(cls) -> list[str]:
        """Return the argument that repeats, if there is one."""
        return [name for name in cls.arguments() if cls.defaults()[name] is not MISSING]

    @classmethod
    def flags(cls) -> dict[str, str]:
        """Map every spelling of a flag to its field."""
        options = {name: given for name, given in cls.options().items() if name not in cls.rest()}
        aliases = {flag(given.alias): name for name, given in options.items() if given.alias}
        return aliases | {flag(name): name for name in options}

    @classmethod
    def label(cls, name: str) -> str:
        """Return what the help calls a field."""
        if name in cls.arguments():
            return cls.options()[name].value.label
        spellings = (spelling for spelling, owner in cls.flags().items() if owner == name)
        return next(spelling for spelling in spellings if spelling.startswith("--"))
