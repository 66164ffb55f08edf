"""Opening a saved or ready-made model to answer with."""

from typing import Any

from translit import ready
from translit.cli._options import argument, input_file
from translit.exceptions import InputError


def model_argument(label: str = "MODEL", without: str = "") -> Any:
    """Declare a model. It is optional if ``without`` says what happens when there is none."""
    help = f"A file that translit train saved, or a name that translit models lists. {without}"
    return argument(input_file(label)._replace(file="model"), help.strip(), optional=bool(without))


def open_model(path: str, jobs: int) -> Any:
    """Open what a `model_argument` names, to answer with."""
    if path == "-":
        raise InputError("A model cannot come from standard input. Name its file.")
    return ready.resolve_model(path, jobs, frozen=True)
