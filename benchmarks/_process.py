"""Time a command in a fresh process."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

_LAUNCHER = Path(__file__).with_name("_launcher.py")


class Usage(NamedTuple):
    """What a piece of work cost: wall time, and the peak resident memory of its process."""

    seconds: float
    megabytes: float


def run_timed(
    command: Sequence[str | Path], environment: Mapping[str, str] | None = None
) -> tuple[Usage, str]:
    """Run a command with some further environment variables; return its cost and its output."""
    with tempfile.NamedTemporaryFile("r") as report:
        process = subprocess.run(
            [sys.executable, "-IS", _LAUNCHER, report.name, *command],
            env={**os.environ, **(environment or {})},
            capture_output=True,
        )
        if process.returncode:
            complaint = process.stderr.decode(errors="replace")[-2000:]
            raise ChildProcessError(f"{' '.join(map(str, command))} failed:\n{complaint}")
        seconds, peak_bytes = map(float, report.read().split())
    return Usage(seconds, peak_bytes / 1e6), process.stdout.decode()
