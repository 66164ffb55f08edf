"""Our own models, as systems to benchmark."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import Any

from benchmarks._process import Usage, run_python
from benchmarks._system import N_BEST, Decoding

THREADS = {"joint-ngram": 1, "default": 2}
# These take minutes to train, so they are kept between runs, and only their answers are timed.
NEURAL = ("net", "high")
QUICK_REPEATS = 7  # For a command that takes a fraction of a second.

_MODEL = "model.translit"


class Command:
    """The default model as a user runs it: whole commands, from Python's start to its exit."""

    label = "command"

    def train(self, corpus: Path, folder: Path) -> Usage:
        return self._run("train", corpus / "train.tsv", "--output", folder / _MODEL, "--seed", "0")[
            0
        ]

    def decode(self, names: Sequence[str], folder: Path) -> Decoding:
        """Here loading stands for the whole command that answers one name."""
        predict, path = ("predict", folder / _MODEL), folder / "names.txt"
        path.write_text("".join(f"{name}\n" for name in names), encoding="utf-8")
        one_name = median(self._run(*predict, names[0])[0].seconds for _ in range(QUICK_REPEATS))
        options = ("--input", path, "--input-format", "list", "--nbest", str(N_BEST))
        runs = [self._run(*predict, *options) for _ in range(3)]
        usage = sorted(usage for usage, _ in runs)[1]
        lists: dict[str, list[tuple[str, float]]] = {name.strip(): [] for name in names}
        for line in runs[0][1].split("\n")[:-1]:
            name, text, probability = line.split("\t")
            lists[name].append((text, float(probability)))
        rest = usage._replace(seconds=usage.seconds - one_name)
        return Decoding([lists[name.strip()] for name in names], rest, one_name)

    def first_answer_seconds(self, names: Sequence[str], folder: Path) -> float:
        return Translit("default").first_answer_seconds(names, folder)

    def _run(self, *arguments: str | Path) -> tuple[Usage, str]:
        return run_python("-m", "translit", *arguments, "--jobs", str(THREADS["default"]))


@dataclass(frozen=True)
class Translit:
    """One of the methods in ``THREADS`` or ``NEURAL``. Its clock leaves out Python's start-up."""

    label: str

    def train(self, corpus: Path, folder: Path) -> Usage:
        usage, _ = self._run("train", self.label, self._threads, corpus, folder / _MODEL)
        return usage

    def is_trained(self, folder: Path) -> bool:
        return (folder / _MODEL).exists()

    def decode(self, names: Sequence[str], folder: Path) -> Decoding:
        (folder / "names.json").write_text(json.dumps(names))
        usage, report = self._run("decode", folder / _MODEL, folder / "names.json")
        candidates = [list(map(tuple, ranked)) for ranked in report["candidates"]]
        return Decoding(candidates, usage, report["load_seconds"])

    def first_answer_seconds(self, names: Sequence[str], folder: Path) -> float:
        (folder / "names.json").write_text(json.dumps(names))
        return self._run("answer", folder / _MODEL, folder / "names.json")[0].seconds

    @property
    def _threads(self) -> str:
        return str(THREADS.get(self.label, THREADS["default"]))

    def _run(self, *arguments: str | Path) -> tuple[Usage, dict[str, Any]]:
        usage, output = run_python(
            "-m",
            "benchmarks._worker",
            *arguments,
            OMP_NUM_THREADS=self._threads,
            OPENBLAS_NUM_THREADS=self._threads,
        )
        report = json.loads(output)
        return Usage(report["seconds"], usage.megabytes, report["baseline_megabytes"]), report
