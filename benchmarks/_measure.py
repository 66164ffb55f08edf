"""Run one system on one corpus."""

import sys
import tempfile
from pathlib import Path
from statistics import median

from benchmarks._corpora import read_split
from benchmarks._process import run_python
from benchmarks._system import System
from benchmarks._translit import QUICK_REPEATS, Translit
from translit import metrics

N_FIRST_ANSWERS = 3000


def measure(system: System, corpus: Path, split: str) -> dict[str, float]:
    """Train afresh and decode a split; return the quality of the answers and what they cost."""
    print(f"{corpus.name}, {split}: {system.label}", file=sys.stderr)
    sources, references = metrics.group_references(*read_split(corpus, split))
    with tempfile.TemporaryDirectory() as folder:
        training = system.train(corpus, Path(folder))
        candidates, decoding, load_seconds = system.decode(sources, Path(folder))
        first_answer = _first_answer_microseconds(system, sources, Path(folder))
        model = next(path for path in Path(folder).glob("model.*") if path.suffix != ".arpa")
        model_megabytes = model.stat().st_size / 1e6
    numpy = median(run_python("-c", "import numpy")[0].seconds for _ in range(QUICK_REPEATS))
    return {
        "acc": metrics.accuracy(references, candidates),
        "miss_rate": metrics.miss_rate(references, candidates),
        "f_score": metrics.mean_f_score(references, candidates),
        "mrr": metrics.mean_reciprocal_rank(references, candidates),
        "ece": metrics.expected_calibration_error(references, candidates),
        "train_seconds": training.seconds,
        "load_seconds": load_seconds,
        "nbest_seconds": decoding.seconds,
        "first_answer_microseconds": first_answer,
        "numpy_seconds": numpy,
        "model_megabytes": model_megabytes,
        "train_megabytes": training.megabytes,
        "nbest_megabytes": decoding.megabytes,
        "train_net_megabytes": training.net_megabytes,
        "nbest_net_megabytes": decoding.net_megabytes,
    }


def measure_kept(system: Translit, corpus: Path, split: str, folder: Path) -> dict[str, float]:
    """Time the first answers of the model in a folder, which is trained only if it is not there."""
    print(f"{corpus.name}, {split}: {system.label}", file=sys.stderr)
    if not system.is_trained(folder):
        folder.mkdir(parents=True, exist_ok=True)
        system.train(corpus, folder)
    sources, _ = metrics.group_references(*read_split(corpus, split))
    return {"first_answer_microseconds": _first_answer_microseconds(system, sources, folder)}


def _first_answer_microseconds(system: System, sources: list[str], folder: Path) -> float:
    names = sources[:: -(-len(sources) // N_FIRST_ANSWERS)]  # Evenly spread: a list may be sorted.
    return system.first_answer_seconds(names, folder) / len(names) * 1e6
