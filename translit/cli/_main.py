"""From a command line to an exit status."""

import atexit
import gc
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from itertools import takewhile

import translit
from translit.cli import _console
from translit.cli._files import check_files
from translit.cli._help import manual, overview
from translit.cli._options import options_of
from translit.cli._parsing import parse, suggestion
from translit.exceptions import InputError

# Each command's module, with a class such as TrainCommand. Only one of them is imported.
COMMANDS = {
    "train": "_train",
    "predict": "_predict",
    "match": "_match",
    "check": "_check",
    "evaluate": "_evaluate",
    "align": "_align",
    "cluster": "_cluster",
    "mine": "_mine",
    "report": "_evaluate",
    "compare": "_evaluate",
    "models": "_ready",
    "demo": "_demo",
}

_HELP_FLAGS = frozenset({"-h", "--help"})
_OBJECTS_BETWEEN_COLLECTIONS = 100_000  # Python's 700 add a quarter to scikit-learn's import.
_MISTAKE = 2
_BUG = 70  # EX_SOFTWARE in sysexits.h.
_CLOSED_PIPE = 141  # What a shell reports for a process that SIGPIPE ended.


def main(argv: Sequence[str] | None = None) -> int:
    """Run the ``translit`` command.

    Parameters
    ----------
    argv : sequence of str, optional
        The arguments after the program's name. By default, those of this process.

    Returns
    -------
    int
        The exit status: 0, or after a line on standard error, 2 for a user's mistake and 70 for
        a bug.

    Examples
    --------
    >>> main(["--version"])
    translit ...
    0
    """
    if argv is None:  # The process is ours. Importing makes many objects, and little garbage.
        gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
        atexit.register(gc.freeze)
        # No matrix here is large, and OpenBLAS's idle threads would take time from ours.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    with _console.attached():
        try:
            _run(*(sys.argv[1:] if argv is None else argv))
        except BrokenPipeError:
            _console.discard_output()
            return _CLOSED_PIPE
        except Exception as error:
            is_mistake = _is_mistake(error)
            _console.show_error(error, is_bug=not is_mistake)
            return _MISTAKE if is_mistake else _BUG
    return 0


def command_named(name: str) -> type:
    if name not in COMMANDS:
        raise InputError(
            f"There is no command {name!r}.{suggestion(name, COMMANDS)} "
            f"The commands are {', '.join(COMMANDS)}."
        )
    return getattr(import_module(f"translit.cli.{COMMANDS[name]}"), f"{name.title()}Command")


def _run(name: str = "help", *arguments: str) -> None:
    if name == "--version":
        _console.show(f"translit {translit.__version__}")
    elif name == "help" and arguments:
        _run(arguments[0], "--help")
    elif name in ("help", "--", *_HELP_FLAGS):
        _console.show(overview({name: command_named(name) for name in COMMANDS}))
    elif _HELP_FLAGS.intersection(takewhile(lambda word: word != "--", arguments)):
        _console.show(manual(command_named(name)))
    else:
        command = parse(command_named(name), arguments)
        check_files(command)
        input_format = options_of(command).get("input_format")
        with _console.advising({"format": input_format.label} if input_format else {}):
            command.run()


def _is_mistake(error: Exception) -> bool:
    """Tell whether the user can mend an error: in the input, the machine or what is installed."""
    if isinstance(error, ModuleNotFoundError):
        return str(error.name).partition(".")[0] != "translit"
    return isinstance(error, InputError | OSError | MemoryError)
