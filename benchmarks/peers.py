"""Run translit beside Phonetisaurus on the same splits: ``python -m benchmarks.peers --help``."""

import compileall
import json
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path
from statistics import fmean, geometric_mean, median
from typing import NamedTuple

import translit
from benchmarks._command import comma_list, run_command, whole_number
from benchmarks._corpora import find_corpora, is_lexicon, sampled
from benchmarks._measure import N_FIRST_ANSWERS, measure, measure_kept
from benchmarks._phonetisaurus import UNIT_SIZES, Phonetisaurus
from benchmarks._report import hardware, median_and_spread, print_table
from benchmarks._system import System
from benchmarks._translit import NEURAL, THREADS, Command, Translit

PEER = "phonetisaurus"
USUAL_SYSTEMS = (PEER, *THREADS, Command.label)
SYSTEMS = (*USUAL_SYSTEMS, *NEURAL)

METHOD = f"""\
Each figure is a median ± half the range. Training goes from the pairs to a model on disk. The
10-best time leaves out loading the model, for every system. Only the system "command" includes
starting Python, and its loading is the whole command for one name. First answers are timed on one
thread with the model loaded, on up to {N_FIRST_ANSWERS:,} names.
Memory is the peak of the whole process, Python included; "net" is the part above Python's peak
after its imports, which for Phonetisaurus is all of it. ECE is the expected calibration error;
Phonetisaurus's probabilities are its scores normalised over each 10-best list."""


class Column(NamedTuple):
    title: str
    decimals: int


COLUMNS = {
    "acc": Column("ACC", 4),
    "miss_rate": Column("top-ten miss", 4),
    "f_score": Column("mean F", 4),
    "mrr": Column("MRR", 4),
    "ece": Column("ECE", 3),
    "train_seconds": Column("train s", 2),
    "load_seconds": Column("load s", 2),
    "nbest_seconds": Column("10-best s", 2),
    "first_answer_microseconds": Column("first answer µs", 0),
    "model_megabytes": Column("file MB", 1),
    "train_megabytes": Column("train MB", 0),
    "train_net_megabytes": Column("net", 0),
    "nbest_megabytes": Column("10-best MB", 0),
    "nbest_net_megabytes": Column("net", 0),
}


class Result(NamedTuple):
    corpus: str
    system: str
    label: str
    runs: list[dict[str, float]]

    def values(self, key: str) -> list[float]:
        return [run[key] for run in self.runs]

    def median(self, key: str) -> float:
        return median(self.values(key))

    def listing_seconds(self) -> float:
        return self.median("load_seconds") + self.median("nbest_seconds")

    def peak_megabytes(self) -> float:
        return max(self.median("train_megabytes"), self.median("nbest_megabytes"))

    def net_megabytes(self) -> float:
        return max(self.median("train_net_megabytes"), self.median("nbest_net_megabytes"))


class Ratio(NamedTuple):
    """One system's cost divided by another's."""

    title: str
    above: str
    below: str
    cost: Callable[[Result], float]


def _cost(key: str) -> Callable[[Result], float]:
    return lambda result: result.median(key)


_FIRST_ANSWER = _cost("first_answer_microseconds")
RATIOS = (
    Ratio("default: training speed", PEER, Command.label, _cost("train_seconds")),
    Ratio("default: 10-best speed", PEER, Command.label, Result.listing_seconds),
    Ratio("default: first-answer speed", PEER, Command.label, _FIRST_ANSWER),
    Ratio("one net: first-answer speed", PEER, "net", _FIRST_ANSWER),
    Ratio("default: model file", Command.label, PEER, _cost("model_megabytes")),
    Ratio("default: decoding memory", Command.label, PEER, _cost("nbest_megabytes")),
    Ratio("high: first-answer time, to default's", "high", Command.label, _FIRST_ANSWER),
)


def main(
    data_folder: str,
    *,
    corpora: str = "",
    systems: str = ",".join(USUAL_SYSTEMS),
    repeats: str = "1",
    split: str = "test",
    units: str = "",
    output: str = "",
    limit: str = "",
    models: str = "",
) -> None:
    """Compare accuracy, time and memory with Phonetisaurus's.

    Parameters
    ----------
    data_folder
        A folder of corpora: subfolders with train.tsv, dev.tsv and test.tsv.
    corpora
        The subfolders to use, with commas between them. By default, all but the lexicons.
    systems
        Any of phonetisaurus, joint-ngram, default, command, net and high, with commas between
        them. The last two need PyTorch and minutes to train, and only their answers are timed.
    repeats
        How many times to run each system.
    split
        What to score on: test or dev.
    units
        Phonetisaurus's unit sizes, as in en-zh=4x1,ar-en=2x2. For a corpus that is not listed, it
        is trained at 4x1 and 2x2, and the one with the better dev ACC is measured.
    output
        A JSON file for every run's figures, rewritten after each corpus.
    limit
        Use only so many pairs of each split, for a quick trial.
    models
        A folder that keeps the models of net and high, so that a later run need not train them.
    """
    names = list(dict.fromkeys(comma_list(systems)))
    _check(names, split)
    n_runs, peers = whole_number("repeats", repeats), _parse_units(units, Path(data_folder))
    # As pip does on installing. Python may have been told to keep no bytecode for a clone.
    compileall.compile_dir(Path(translit.__file__).parent, quiet=2)
    n_pairs = whole_number("limit", limit) if limit else None
    with sampled(Path(data_folder), n_pairs) as folder, tempfile.TemporaryDirectory() as scratch:
        kept = Path(models or scratch, limit or "all")
        folders = find_corpora(folder, comma_list(corpora))
        folders = [corpus for corpus in folders if corpora or not is_lexicon(corpus)]
        results = _measure_all(folders, names, peers, n_runs, split, output, kept)
    print_figures(results)
    print_ratios(results)
    print_command_ratios(results)
    sample = f" Only the first {limit} pairs of each split." if limit else ""
    print(f"{METHOD}\n\nSplit: {split}. Repeats: {repeats}.{sample} Hardware: {hardware()}.\n")


def _measure_all(
    folders: Sequence[Path],
    names: Sequence[str],
    peers: dict[str, Phonetisaurus],
    n_runs: int,
    split: str,
    output: str,
    kept: Path,
) -> list[Result]:
    results: list[Result] = []
    _write(output, split, results)  # A bad path fails before the long work.
    for corpus in folders:
        chosen = {name: _system(name, corpus, peers) for name in names}
        # Systems take turns, so that a slow spell of the machine does not fall on one alone.
        rounds = [
            {name: _measure(system, corpus, split, kept) for name, system in chosen.items()}
            for _ in range(n_runs)
        ]
        results += [
            Result(corpus.name, name, system.label, [runs[name] for runs in rounds])
            for name, system in chosen.items()
        ]
        _write(output, split, results)
    return results


def _measure(system: System, corpus: Path, split: str, kept: Path) -> dict[str, float]:
    if isinstance(system, Translit) and system.label in NEURAL:
        return measure_kept(system, corpus, split, kept / corpus.name / system.label)
    return measure(system, corpus, split)


def print_figures(results: Sequence[Result]) -> None:
    rows = [
        [result.corpus, result.label]
        + [
            median_and_spread(result.values(key), column.decimals) if key in result.runs[0] else ""
            for key, column in COLUMNS.items()
        ]
        for result in results
    ]
    print_table(["corpus", "system", *(c.title for c in COLUMNS.values())], rows, n_labels=2)


def print_ratios(results: Sequence[Result]) -> None:
    """Print each of our systems against the peer, by corpus and over all of them."""
    peers = {result.corpus: result for result in results if result.system == PEER}
    rows = []
    for system in THREADS:
        pairs = [(r, peers[r.corpus]) for r in results if r.system == system and r.corpus in peers]
        rows += [[ours.corpus, system, *_compare([(ours, peer)])] for ours, peer in pairs]
        if len(pairs) > 1:
            rows.append(["mean", system, *_compare(pairs)])
    if rows:
        print("Against Phonetisaurus. The mean of ratios is geometric.\n")
        titles = ["ACC points", "training speed", "10-best speed", "peak memory", "net memory"]
        print_table(["corpus", "system", *titles], rows, n_labels=2)


def print_command_ratios(results: Sequence[Result]) -> None:
    """Print what a user of the two programs waits for and stores, with a column for each corpus."""
    corpora = list(dict.fromkeys(result.corpus for result in results))
    of_system = {name: [r for r in results if r.system == name] for name in SYSTEMS}
    ratios = {
        title: [cost(a) / cost(b) for a, b in zip(of_system[above], of_system[below], strict=True)]
        for title, above, below, cost in RATIOS
        if of_system[above] and of_system[below]
    }
    if commands := of_system[Command.label]:
        ratios["default: one name, to importing NumPy"] = [
            result.median("load_seconds") / result.median("numpy_seconds") for result in commands
        ]
    if ratios:
        print("Against Phonetisaurus, unless a row says otherwise. All but first answers are whole")
        print("commands. More speed is better, and less of the rest. The mean is geometric.\n")
        rows = [
            [title, *(f"{x:.2f}x" for x in (geometric_mean(row), *row))]
            for title, row in ratios.items()
        ]
        print_table(["measure", "mean", *corpora], rows)


def _compare(pairs: Sequence[tuple[Result, Result]]) -> list[str]:
    def ratio(cost: Callable[[Result], float]) -> float:
        return geometric_mean(cost(ours) / cost(peer) for ours, peer in pairs)

    return [
        f"{100 * fmean(ours.median('acc') - peer.median('acc') for ours, peer in pairs):+.2f}",
        f"{1 / ratio(lambda result: result.median('train_seconds')):.1f}x",
        f"{1 / ratio(lambda result: result.median('nbest_seconds')):.1f}x",
        f"{ratio(Result.peak_megabytes):.2f}x",
        f"{ratio(Result.net_megabytes):.2f}x",
    ]


def _system(name: str, corpus: Path, peers: dict[str, Phonetisaurus]) -> System:
    if name != PEER:
        return Command() if name == Command.label else Translit(name)
    if corpus.name in peers:
        return peers[corpus.name]
    return max(map(Phonetisaurus, UNIT_SIZES), key=lambda peer: measure(peer, corpus, "dev")["acc"])


def _check(systems: Sequence[str], split: str) -> None:
    if not systems or not set(systems) <= set(SYSTEMS):
        raise ValueError(f"--systems is {','.join(systems)!r}. Choose from {', '.join(SYSTEMS)}.")
    if split not in ("test", "dev"):
        raise ValueError(f"--split is {split!r}; pass test or dev.")


def _parse_units(units: str, data_folder: Path) -> dict[str, Phonetisaurus]:
    settings = (setting.rpartition("=") for setting in comma_list(units))
    peers = {corpus: Phonetisaurus(size) for corpus, _, size in settings}
    if "" in peers:
        raise ValueError(f"--units is {units!r}; name a corpus with each size, as in en-zh=4x1.")
    find_corpora(data_folder, list(peers))
    return peers


def _write(output: str, split: str, results: Sequence[Result]) -> None:
    if output:
        report = {"hardware": hardware(), "split": split, "results": [r._asdict() for r in results]}
        Path(output).write_text(json.dumps(report, indent=1) + "\n")


if __name__ == "__main__":
    run_command(main)
