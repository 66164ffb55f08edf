"""Phonetisaurus (Novak et al. 2016), run through the programs in its PyPI package."""

import math
import platform
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path

from benchmarks._corpora import read_split
from benchmarks._process import Usage, run_timed
from benchmarks._system import N_BEST, Decoding

UNIT_SIZES = ("4x1", "2x2")
ORDER = 8

# Its file formats reserve these characters, so private-use ones stand in for them.
_RESERVED, _STAND_INS = " _|}", "\ue000\ue001\ue002\ue003"
_HIDE, _RESTORE = str.maketrans(_RESERVED, _STAND_INS), str.maketrans(_STAND_INS, _RESERVED, " ")


@dataclass(frozen=True)
class Phonetisaurus:
    """The package's own training recipe, with the longest unit given as source x target."""

    units: str

    def __post_init__(self) -> None:
        if not re.fullmatch(r"[1-9]x[1-9]", self.units):
            raise ValueError(f"Found the unit size {self.units!r}, expected one such as 4x1.")

    @property
    def label(self) -> str:
        return f"phonetisaurus {self.units}"

    def train(self, corpus: Path, folder: Path) -> Usage:
        lexicon, aligned, arpa = folder / "lexicon", folder / "aligned", folder / "model.arpa"
        pairs = zip(*read_split(corpus, "train"), strict=True)
        _write(lexicon, (f"{x.translate(_HIDE)}\t{' '.join(y.translate(_HIDE))}" for x, y in pairs))
        source_length, target_length = self.units.split("x")
        steps = [
            _run(
                "phonetisaurus-align",
                f"--input={lexicon}",
                f"--ofile={aligned}",
                f"--seq1_max={source_length}",
                f"--seq2_max={target_length}",
                "--seq1_del=false",
                "--seq2_del=true",
            ),
            _run("estimate-ngram", "-o", str(ORDER), "-t", aligned, "-wl", arpa),
            _run("phonetisaurus-arpa2wfst", f"--lm={arpa}", f"--ofile={folder / 'model.fst'}"),
        ]
        usages = [usage for usage, _ in steps]
        return Usage(sum(u.seconds for u in usages), max(u.megabytes for u in usages))

    def decode(self, names: Sequence[str], folder: Path) -> Decoding:
        words = [name.translate(_HIDE) for name in names]
        loading, _ = _apply([], folder)
        usage, output = _apply(words, folder)
        costs: dict[str, dict[str, float]] = {word: {} for word in words}
        for line in output.split("\n")[:-1]:
            word, cost, symbols = line.split("\t")
            costs[word].setdefault(symbols.translate(_RESTORE), float(cost))
        return Decoding(
            [_normalise(costs[word]) for word in words],
            usage._replace(seconds=max(usage.seconds - loading.seconds, 1e-3)),
            loading.seconds,
        )

    def first_answer_seconds(self, names: Sequence[str], folder: Path) -> float:
        loading, _ = _apply([], folder)
        usage, _ = _apply([name.translate(_HIDE) for name in names], folder, 1)
        return max(usage.seconds - loading.seconds, 1e-3)


def _normalise(costs: dict[str, float]) -> list[tuple[str, float]]:
    """Turn the decoder's joint costs, -ln p(source, target), into shares of the list."""
    lowest = min(costs.values(), default=0.0)
    weights = {text: math.exp(lowest - cost) for text, cost in costs.items()}
    total = sum(weights.values())
    return [(text, weight / total) for text, weight in weights.items()]


def _apply(words: Sequence[str], folder: Path, n_best: int = N_BEST) -> tuple[Usage, str]:
    _write(folder / "words", words)
    return _run(
        "phonetisaurus-g2pfst",
        f"--model={folder / 'model.fst'}",
        f"--wordlist={folder / 'words'}",
        f"--nbest={n_best}",
    )


def _write(path: Path, lines: Iterable[str]) -> None:
    path.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")


def _run(program: str, *arguments: str | Path) -> tuple[Usage, str]:
    spec = find_spec("phonetisaurus")
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError("Phonetisaurus is missing: pip install phonetisaurus==0.3.0")
    package, machine = Path(spec.origin).parent, platform.machine()
    return run_timed(
        [package / "bin" / machine / program, *arguments],
        {"LD_LIBRARY_PATH": str(package / "lib" / machine)},
    )
