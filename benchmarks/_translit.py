"""Our own models, as systems to benchmark."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from benchmarks._process import Usage, run_python
from benchmarks._system import Decoding

THREADS = {"joint-ngram": 1, "default": 2}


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
        usage, output = run_python(
            "-m",
            "benchmarks._worker",
            *arguments,
            OMP_NUM_THREADS=threads,
            OPENBLAS_NUM_THREADS=threads,
        )
        report = json.loads(output)
        return Usage(report["seconds"], usage.megabytes, report["baseline_megabytes"]), report
