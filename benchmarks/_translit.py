"""Our own models, as systems to benchmark."""

import json
import os
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from benchmarks._process import Usage, run_timed
from benchmarks._system import Decoding

THREADS = {"joint-ngram": 1, "default": 2}

_CHECKOUT = str(Path(__file__).parents[1])


@dataclass(frozen=True)
class Translit:
    """One of the methods in ``THREADS``. The worker's clock leaves out Python's start-up."""

    label: str

    def train(self, corpus: Path, folder: Path) -> Usage:
        threads = str(THREADS[self.label])
        usage, _ = self._run("train", self.label, threads, corpus, folder / "model.translit")
        return usage

    def decode(self, names: Sequence[str], folder: Path) -> Decoding:
        (folder / "names.json").write_text(json.dumps(names))
        usage, report = self._run("decode", folder / "model.translit", folder / "names.json")
        candidates = [list(map(tuple, ranked)) for ranked in report["candidates"]]
        return Decoding(candidates, usage, report["load_seconds"])

    def _run(self, *arguments: str | Path) -> tuple[Usage, dict[str, Any]]:
        threads = str(THREADS[self.label])
        paths = os.pathsep.join(filter(None, [_CHECKOUT, os.environ.get("PYTHONPATH")]))
        usage, output = run_timed(
            [sys.executable, "-m", "benchmarks._worker", *arguments],
            {"OMP_NUM_THREADS": threads, "OPENBLAS_NUM_THREADS": threads, "PYTHONPATH": paths},
        )
        report = json.loads(output)
        return usage._replace(seconds=report["seconds"]), report
