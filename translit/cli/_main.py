"""From a command line to an exit status."""

import sys
from collections.abc import Sequence

import translit
from translit.cli import _console, _help
from translit.cli._align import Align
from translit.cli._cluster import Cluster
from translit.cli._command import Command
from translit.cli._demo import Demo
from translit.cli._evaluate import Compare, Evaluate, Report
from translit.cli._files import check_files
from translit.cli._mine import Mine
from translit.cli._parsing import parse, suggestion
from translit.cli._predict import Predict
from translit.cli._train import Train

COMMANDS: dict[str, type[Command]] = {
    command.name(): command
    for command in (Train, Predict, Evaluate, Align, Cluster, Mine, Report, Compare, Demo)
}

_MISTAKE = 2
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
        The exit status: 0, or 2 after a mistake has been reported on standard error.

    Examples
    --------
    >>> main(["--version"])
    translit ...
    0
    """
    with _console.attached():
        try:
            _run(*(sys.argv[1:] if argv is None else argv))
        except BrokenPipeError:
            _console.discard_output()
            return _CLOSED_PIPE
        except (ValueError, TypeError, OSError, ImportError, MemoryError) as error:
            _console.show_error(error)
            return _MISTAKE
    return 0


def _run(name: str = "help", *arguments: str) -> None:
    if name == "--version":
        _console.show(f"translit {translit.__version__}")
    elif name == "help" and arguments:
        _run(arguments[0], "--help")
    elif name in ("help", "--", *_help.FLAGS):
        _console.show(_help.overview(COMMANDS.values()))
    elif name not in COMMANDS:
        raise ValueError(
            f"There is no command {name!r}.{suggestion(name, COMMANDS)} "
            f"The commands are {', '.join(COMMANDS)}."
        )
    elif _help.FLAGS.intersection(arguments):
        _console.show(_help.manual(COMMANDS[name]))
    else:
        command = parse(COMMANDS[name], arguments)
        check_files(command)
        command.run()
