"""Opening a saved or ready-made model to answer with."""

from typing import Any

from translit import ready
from translit.cli._options import argument, input_file
from translit.exceptions import InputError


def model_argument(label: str = "MODEL") -> Any:
    return argument(
        input_file(label)._replace(file="model"),
        "A file that translit train saved, or a name that translit models lists.",
    )


def open_model(path: str, jobs: int) -> Any:
    """Open what a `model_argument` names, to answer with."""
    if path == "-":
        raise InputError("A model cannot come from standard input. Name its file.")
    return ready.resolve_model(path, jobs, frozen=True)
