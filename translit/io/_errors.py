"""The errors and warnings of readers."""

import sys
import warnings
from collections.abc import Iterable
from types import FrameType
from typing import NamedTuple

from translit._tools import Message, Setting
from translit.exceptions import InputError

_LINES_LISTED = 10


class _Advising(Exception):
    """An error or a warning whose message may advise options, which ``options`` lists."""

    def __init__(self, *parts: str | Setting) -> None:
        super().__init__(Message(*parts))

    @property
    def options(self) -> dict[str, object]:
        return dict(reversed(self.args[0].settings))


class ReadError(_Advising, InputError):
    """A file cannot be read. The message names the place, the cause and the way out.

    Attributes
    ----------
    options : dict
        Each option that the message advises, with its value, as in ``{"on_invalid": "skip"}``.

    Examples
    --------
    >>> from io import StringIO
    >>> from translit.io import read_pairs
    >>> read_pairs(StringIO("anna,анна\\nivan\\n"))
    Traceback (most recent call last):
    translit.io.ReadError: <stream>, line 2: found 1 column, expected a source and a target...
    """

    __module__ = "translit.io"


class ReadWarning(_Advising, UserWarning):
    """A reader guessed something, such as an encoding, or left out a header or a line.

    Attributes
    ----------
    options : dict
        The options that would confirm or change the guess, as in `ReadError`.

    Examples
    --------
    >>> import warnings
    >>> with warnings.catch_warnings():
    ...     warnings.simplefilter("error", ReadWarning)  # refuse every guess
    """

    __module__ = "translit.io"


def warn(*parts: str | Setting) -> None:
    """Warn on behalf of the first caller outside this package."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame and str(frame.f_globals.get("__package__")).startswith(__package__):
        frame, level = frame.f_back, level + 1
    warnings.warn(ReadWarning(*parts), stacklevel=level)


def excerpt(text: str, length: int = 60) -> str:
    """Quote the user's text, cut short and with control characters escaped."""
    return repr(text if len(text) <= length else text[:length] + "...")


def check_choice(name: str, value: object, choices: tuple[str, ...]) -> None:
    if value not in choices:
        raise InputError(f"{name} must be one of {', '.join(choices)}; got {value!r}.")


def refuse_options(name: str, kind: str, **options: object) -> None:
    """Raise an error if one of these options is given for a kind of file with no use for it."""
    for option, value in options.items():
        if value is not None:
            raise ReadError(f"{name} is {kind}, which has no {option}. Leave that option out.")


class Remark(NamedTuple):
    """What is wrong with one line or row of a file."""

    line: int
    reason: str


class LineTally:
    """A count of lines that keeps the first few of their numbers."""

    def __init__(self, numbers: Iterable[int] = ()) -> None:
        self._first: list[int] = []
        self.count = 0
        for number in numbers:
            self.add(number)

    def add(self, number: int) -> None:
        self.count += 1
        if self.count <= _LINES_LISTED:
            self._first.append(number)

    def listing(self, unit: str) -> str:
        listed = ", ".join(map(str, self._first))
        more = ", ..." if self.count > _LINES_LISTED else ""
        return f"{unit} {listed}" if self.count == 1 else f"{self.count:,} {unit}s ({listed}{more})"


class Faults:
    """The bad lines of one file: the first is raised, or all are skipped under one warning.

    A reader that takes no options passes ``has_options=False``, so that none is advised.
    """

    def __init__(self, name: str, on_invalid: str = "error", has_options: bool = True) -> None:
        check_choice("on_invalid", on_invalid, ("error", "skip"))
        self.name, self.unit = name, "line"
        self._skips, self._has_options = on_invalid == "skip", has_options
        self._reasons: dict[int, str] = {}

    def place(self, number: int) -> str:
        return f"{self.name}, {self.unit} {number}"

    def listing(self, numbers: Iterable[int]) -> str:
        return LineTally(numbers).listing(self.unit)

    def advice(self, *parts: str | Setting) -> str:
        return Message(*parts) if self._has_options else ""

    def add(self, number: int, fault: str) -> None:
        if not self._skips:
            way_out = self.advice(", or pass ", Setting("on_invalid", "skip"))
            raise ReadError(
                f"{self.place(number)}: ", fault, f". Mend the {self.unit}", way_out, "."
            )
        self._reasons.setdefault(number, fault)

    def __contains__(self, number: int) -> bool:
        return number in self._reasons

    @property
    def skipped(self) -> list[Remark]:
        return [Remark(*entry) for entry in sorted(self._reasons.items())]

    def warn_of_skipped(self) -> None:
        if lines := sorted(self._reasons):
            first = f"{self.unit.capitalize()} {lines[0]}: "
            warn(
                f"{self.name}: skipped {self.listing(lines)}. {first}", self._reasons[lines[0]], "."
            )
