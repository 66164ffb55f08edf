"""Checks on the files that a command names, made before it does any work."""

import os
import stat
import sys
from collections.abc import Hashable
from typing import IO, Any

from translit._tools import check_writable
from translit.cli._options import options_of
from translit.exceptions import InputError


def check_files(command: Any) -> None:
    """Raise an error unless the inputs exist and the outputs can be written without harm."""
    inputs, outputs = (_paths(command, role) for role in ("input", "output"))
    # A model that is no file may be a ready-made one.
    inputs |= {k: path for k, path in _paths(command, "model").items() if os.path.isfile(path)}
    for paths, stream in ((inputs, "input"), (outputs, "output")):
        if len(labels := [label for label, path in paths.items() if path == "-"]) > 1:
            raise InputError(f"{' and '.join(labels)} are both standard {stream}. Name a file.")
    for path in inputs.values():
        if path != "-":
            os.stat(path)
    owners = {_identity(path, sys.stdin): label for label, path in inputs.items()}
    replaceable = command.table_label if getattr(command, "copies_table", False) else None
    appendable = getattr(command, "appendable_label", None)  # It is read before any output.
    for label, path in outputs.items():
        if (identity := _identity(path, sys.stdout)) is None:
            continue
        if path == "-" and identity in owners and owners[identity] == appendable:
            continue
        if identity in owners and (path == "-" or owners[identity] != replaceable):
            raise InputError(
                f"{'Standard output' if path == '-' else f'{label} {path}'} is the same file as "
                f"{owners[identity]}, and would overwrite it. Write to another file."
            )
        owners[identity] = label
        if path != "-":
            check_writable(path, "the output")


def _paths(command: Any, role: str) -> dict[str, str]:
    return {
        option.label: path
        for name, option in options_of(command).items()
        if option.value.file == role and (path := getattr(command, name))
    }


def _identity(path: str, standard: IO[Any] | None) -> Hashable | None:
    """Return what all the names of a file share; None for a pipe or a device."""
    try:
        status = os.fstat(standard.fileno()) if path == "-" and standard else os.stat(path)
    except OSError:
        return None if path == "-" else os.path.realpath(path)
    is_stored = stat.S_ISREG(status.st_mode) or stat.S_ISDIR(status.st_mode)
    return (status.st_dev, status.st_ino) if is_stored else None
