"""Finding names in a list: NameMatcher beside fuzzy comparison of strings."""

import json
import tempfile
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import product
from math import ceil
from pathlib import Path
from random import Random
from time import process_time
from typing import NamedTuple

import numpy as np
from anyascii import anyascii
from rapidfuzz import fuzz, process, utils

import translit
from benchmarks._command import comma_list, run_command, whole_number
from benchmarks._corpora import Pairs, read_split
from benchmarks._process import run_python
from benchmarks._report import hardware, print_table
from benchmarks._screening import Sanctions, column, print_screening
from translit.text import script_of

PRECISION = 0.95

_N_COMPOSED = 35_000
_N_GIVEN_NAMES = 4000
_N_BINS = 10


class Trial(NamedTuple):
    """Pairs to train on, an index, and queries. The first half of those are in the index."""

    train: Pairs
    index: list[str]
    queries: list[str]
    answers: list[set[str]]  # The right texts for each query.
    sources: list[str]  # The source of each row of the index.
    targets: list[str]  # A target of each query.

    def turned(self) -> "Trial":
        """Return the trial with its index in the source script, and its queries in the target's."""
        n = len(self.queries) // 2
        answers = [{query} for query in self.queries[:n]] + [set()] * n
        return Trial(self.train, self.sources, self.targets, answers, self.index, self.queries)


class Found(NamedTuple):
    """For each query, the score of its best match and whether that is right."""

    scores: np.ndarray
    is_right: np.ndarray

    @staticmethod
    def of(trial: Trial, best: Sequence[tuple[str, float]]) -> "Found":
        is_right = [text in right for (text, _), right in zip(best, trial.answers, strict=True)]
        return Found(np.array([score for _, score in best]), np.array(is_right))

    def recall(self, threshold: float = -np.inf) -> float:
        return self.is_right[self.scores >= threshold].sum() / (len(self.scores) // 2)

    def precision(self, threshold: float) -> float:
        is_accepted = self.scores >= threshold
        return self.is_right[is_accepted].sum() / max(is_accepted.sum(), 1)

    def best_recall(self) -> float:
        """Return the recall at the best threshold that reaches `PRECISION`."""
        sound = (t for t in np.unique(self.scores) if self.precision(t) >= PRECISION)
        return max(map(self.recall, sound), default=0.0)

    def calibration_error(self) -> float:
        bins = np.minimum(self.scores * _N_BINS, _N_BINS - 1).astype(int)
        return np.abs(np.bincount(bins, self.scores - self.is_right)).sum() / len(bins)


def main(
    data_folder: str,
    *,
    corpora: str = "sanctions,en-ko-raw,en-ja",
    split: str = "test",
    queries: str = "1000",
    sizes: str = "100000,1000000",
    latin: str = "70,0",
) -> None:
    """Search sanctions lists with no model, and other lists with a model trained on half of each.

    Parameters
    ----------
    data_folder
        Has a folder for each corpus, with whole names in phrases.tsv. From a corpus of single
        words, with train.tsv and test.tsv, whole names are composed. Sanctions lists have
        list.csv, queries.csv and pairs.csv.
    corpora
        Their names, parted by commas.
    split
        "test", or "dev", which asks for other names.
    queries
        How many queries are in the index. As many again are not.
    sizes
        The sizes of the made-up indexes that are timed, for the first corpus. May be empty.
    latin
        With no model, the percentages of the made-up names that are in Latin letters.
    """
    if split not in ("dev", "test"):
        raise ValueError(f"--split is {split!r}; pass dev or test.")
    n_queries = whole_number("queries", queries)
    n_names = [whole_number("sizes", size) for size in comma_list(sizes)]
    latin_shares = [float(percentage) / 100 for percentage in comma_list(latin)]
    print(f"Hardware: {hardware()}\n")
    for corpus in comma_list(corpora):
        folder, model = Path(data_folder, corpus), None
        if (folder / "list.csv").is_file():
            data = Sanctions.read(folder, split)
            print(f"{corpus}, {split}: {len(data.rows):,} rows in the index.\n")
            print_screening(data)
            trial = people_trial(data, n_queries)
        else:
            trial = make_trial(folder, split, n_queries)
            model = translit.Transliterator(random_state=0).fit(*trial.train)
            print(f"{corpus}, {split}: {len(trial.index):,} names in the index.\n")
            print_accuracy(model, trial)
        if n_names:
            print_scale(model, trial, n_names, latin_shares)
            n_names = []


def people_trial(data: Sanctions, n_queries: int) -> Trial:
    """Ask a sanctions list for some of its people, and for as many strangers."""
    aliases = _grouped((column(data.rows, "entity"), column(data.rows, "name")))
    people = [query for query in data.queries if query["kind"] == "person"]
    listed, strangers = ([q for q in people if bool(q["entity"]) == x] for x in (True, False))
    n = min(n_queries, len(listed), len(strangers))
    asked = listed[:n] + strangers[:n]
    answers = [set(aliases[query["entity"]]) for query in asked]
    return Trial(([], []), column(data.rows, "name"), column(asked, "name"), answers, [], [])


def make_trial(corpus: Path, split: str, n_queries: int) -> Trial:
    if (corpus / "phrases.tsv").is_file():
        names = list(_grouped(read_split(corpus, "phrases")).items())
        Random(0).shuffle(names)
        halves = names[: len(names) // 2], names[len(names) // 2 :]
        taught, listed = halves if split == "test" else halves[::-1]
        sources, targets = zip(*((x, y) for x, ys in taught for y in ys), strict=True)
        train = list(sources), list(targets)
    else:
        train, listed = read_split(corpus, "train"), _composed(read_split(corpus, split))
    if len(listed) < 2 * n_queries:
        raise ValueError(f"{corpus} has too few names. Pass --queries {len(listed) // 2} or less.")
    asked, kept = listed[: 2 * n_queries], listed[:n_queries] + listed[2 * n_queries :]
    rows = [(source, target) for source, targets in kept for target in targets]
    Random(0).shuffle(rows)
    row_sources, index = map(list, zip(*rows, strict=True))
    answers = [set(targets) for _, targets in asked[:n_queries]] + [set()] * n_queries
    queries, spelled = [source for source, _ in asked], [targets[0] for _, targets in asked]
    return Trial(train, index, queries, answers, row_sources, spelled)


def _grouped(pairs: Pairs) -> dict[str, list[str]]:
    targets = defaultdict(list)
    for source, target in zip(*pairs, strict=True):
        targets[source].append(target)
    return targets


def _composed(pairs: Pairs) -> list[tuple[str, list[str]]]:
    """Make names of two words. Given names follow Zipf's law, and family names a flatter one."""
    rng, words = Random(0), [(x.title(), ys[0]) for x, ys in _grouped(pairs).items()]
    rng.shuffle(words)
    cut, n = min(_N_GIVEN_NAMES, len(words) // 2), min(_N_COMPOSED, 4 * len(words))
    given, family = (
        rng.choices(part, np.arange(10.0, len(part) + 10) ** -power, k=n)
        for part, power in ((words[:cut], 1), (words[cut:], 0.5))
    )
    names = {f"{a} {b}": [f"{c} {d}"] for (a, c), (b, d) in zip(given, family, strict=True)}
    return rng.sample(list(names.items()), len(names))


def family_first(name: str) -> str:
    *given, family = name.split()
    return f"{family.upper()}, {' '.join(given)}" if given else family.upper()


def matched(matcher: translit.NameMatcher, queries: list[str]) -> list[tuple[str, float]]:
    lists = matcher.search(queries, 1)
    return [(found[0].text, found[0].probability) if found else ("", 0.0) for found in lists]


def _letters(name: str) -> str:
    """Drop case and punctuation, and take syllables apart so that like ones score as alike."""
    return unicodedata.normalize("NFD", utils.default_process(name))


def _fuzzy(queries: list[str], keys: list[str], index: list[str]) -> list[tuple[str, float]]:
    """Compare each query with the key of each row."""
    scores = process.cdist(queries, keys, scorer=fuzz.token_sort_ratio, processor=_letters)
    return [(index[row.argmax()], row.max()) for row in scores]


def print_accuracy(model: translit.Transliterator, trial: Trial) -> None:
    index, queries = trial.index, trial.queries
    matcher = translit.NameMatcher(model).fit(index)
    peers = {
        "anyascii with rapidfuzz": _fuzzy(
            list(map(anyascii, queries)), list(map(anyascii, index)), index
        ),
        "first answer with rapidfuzz": _fuzzy(model.predict(queries).tolist(), index, index),
    }
    ours = {
        "NameMatcher": matched(matcher, queries),
        "NameMatcher, FAMILY, Given": matched(matcher, list(map(family_first, queries))),
    }
    results = {label: Found.of(trial, best) for label, best in (peers | ours).items()}
    turned = trial.turned()
    best = matched(translit.NameMatcher(model).fit(turned.index), turned.queries)
    results["NameMatcher, index of sources"] = Found.of(turned, best)
    rows, threshold = [], matcher.threshold
    for label, found in results.items():
        figures = [found.recall(), found.best_recall()]
        if label not in peers:
            figures += [found.precision(threshold), found.recall(threshold)]
            figures += [found.calibration_error()]
        rows.append([label, *(f"{x:.3f}" for x in figures), *[""] * (5 - len(figures))])
    at_default = ["default precision", "default recall", "calibration error"]
    print_table(["", "right first", f"recall at {PRECISION}", *at_default], rows)


def made_up_names(names: Sequence[str], n: int) -> Iterator[str]:
    """Yield ``n`` names, each with the first word of a real one.

    Half have the last word of another. The rest have the halves of two such words, so that the
    vocabulary goes on growing as that of a real list does.
    """
    rng, split = Random(0), list(filter(None, map(_parts, names)))
    for k in range(n):
        (first, space, _), (_, _, last), (_, _, other) = rng.choices(split, k=3)
        if k % 2:
            last = last[: (len(last) + 1) // 2] + other[len(other) // 2 :]
        yield first + space + last


def _parts(name: str) -> tuple[str, str, str] | None:
    """Return a name's first and last words, and what stands between two of its words."""
    if len(words := name.split()) > 1:
        return words[0], " ", words[-1]
    is_unspaced = 1 < len(name) < 5 and unicodedata.east_asian_width(name[0]) == "W"
    return (name[0], "", name[1:]) if is_unspaced else None


def padding_for(index: Sequence[str], n: int, latin_share: float) -> list[str]:
    """Make up names in the scripts of an index. Those that are not Latin keep their proportions."""
    by_script = defaultdict(list)
    for name in index:
        scripts = {script_of(char) for char in name if char.isalpha()}
        if len(scripts) == 1 and _parts(name):
            by_script[scripts.pop()].append(name)
    n_others = sum(len(names) for script, names in by_script.items() if script != "LATIN")
    padding: list[str] = []
    for script, names in by_script.items():
        share = latin_share if script == "LATIN" else (1 - latin_share) * len(names) / n_others
        padding += made_up_names(names, ceil(share * n))
    Random(0).shuffle(padding)
    return padding


def print_scale(
    model: translit.Transliterator | None, trial: Trial, sizes: list[int], latin_shares: list[float]
) -> None:
    """Build each index in a fresh process. It holds the real names, and made-up ones."""
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        if model:
            model.save(Path(folder, "model.translit"))
        for size, share in product(sizes, [0.0] if model else latin_shares):
            n = size - len(trial.index)
            padding = made_up_names(trial.index, n) if model else padding_for(trial.index, n, share)
            index = [*trial.index, *padding][:size]
            Path(folder, "names.json").write_text(json.dumps([index, trial.queries]))
            program = "import sys, benchmarks.matching as m; m.time_index(sys.argv[1])"
            usage, output = run_python("-c", program, folder)
            build, search, best = json.loads(output)
            n_words = len({word for name in index for word in name.split()})
            costs = f"{build:.1f}", f"{usage.megabytes:.0f}", f"{1000 * search:.2f}"
            right = Found.of(trial, best).recall()
            latin = "" if model else f"{share:.0%}"
            rows.append([f"{size:,}", latin, f"{n_words:,}", *costs, f"{right:.3f}"])
    print("One thread, in processor time.\n")
    header = ["names", "Latin", "distinct words", "seconds to build", "peak MB", "ms a query"]
    print_table([*header, "right first"], rows)


def time_index(folder: str) -> None:
    """Print the seconds to build an index, those for a query, and the matches."""
    path = Path(folder, "model.translit")
    model = translit.load(path) if path.exists() else None
    index, queries = json.loads(Path(folder, "names.json").read_text())
    start = process_time()
    matcher = translit.NameMatcher(model).fit(index)
    built = process_time()
    best = matched(matcher, queries)
    print(json.dumps([built - start, (process_time() - built) / len(queries), best]))


if __name__ == "__main__":
    run_command(main)
