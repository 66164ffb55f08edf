"""Messages that advise an option, which Python and each command spell in their own ways."""

import shlex
from collections.abc import Mapping
from typing import NamedTuple

_IN_EVERY_COMMAND = {"format": "--input-format"}  # Some keep --format for their output.


class Setting(NamedTuple):
    """An option with a value, such as ``on_invalid="skip"``."""

    name: str
    value: object

    def as_flag(self, flags: Mapping[str, str]) -> str:
        """Spell it for the command line. ``flags`` has those that are not the option's own name."""
        flag = flags.get(self.name, "--" + self.name.replace("_", "-"))
        if isinstance(self.value, bool):
            return f"{flag}={self.value}"
        return f"{flag} {shlex.quote(str(self.value))}"

    def __str__(self) -> str:
        literal = f'"{self.value}"' if isinstance(self.value, str) else self.value
        return f"{self.name}={literal} ({self.as_flag(_IN_EVERY_COMMAND)})"


class Message(str):
    """The text of an error or a warning, which keeps the settings that it advises.

    >>> message = Message("Pass ", Setting("column", "name"), ".")
    >>> message
    'Pass column="name" (--column name).'
    >>> message.with_flags({"column": "--index-column"})
    'Pass --index-column name.'
    """

    parts: list[str | Setting]

    def __new__(cls, *parts: str | Setting) -> "Message":
        message = super().__new__(cls, "".join(map(str, parts)))
        message.parts = []
        for part in parts:
            message.parts += part.parts if isinstance(part, Message) else [part]
        return message

    @property
    def settings(self) -> list[Setting]:
        return [part for part in self.parts if isinstance(part, Setting)]

    def with_flags(self, flags: Mapping[str, str]) -> str:
        """Return the text for the command line."""
        return "".join(p.as_flag(flags) if isinstance(p, Setting) else p for p in self.parts)
