"""Time a command in a fresh process."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

_CHECKOUT = str(Path(__file__).parents[1])
_LAUNCHER = Path(__file__).with_name("_launcher.py")


class Usage(NamedTuple):
    """What a piece of work cost: wall time, and the peak resident memory of its process."""

    seconds: float
    megabytes: float
    baseline_megabytes: float = 0.0  # The part that an interpreter and its imports took.

    @property
    def net_megabytes(self) -> float:
        """The peak above the baseline: at least 1, so that it has ratios."""
        return max(self.megabytes - self.baseline_megabytes, 1.0)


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


def run_python(*arguments: str | Path, **environment: str) -> tuple[Usage, str]:
    """Run this interpreter, with the checkout on its path."""
    paths = os.pathsep.join(filter(None, [_CHECKOUT, os.environ.get("PYTHONPATH")]))
    return run_timed([sys.executable, *arguments], {**environment, "PYTHONPATH": paths})
