"""Measure lexicons with stress, on CMUdict: ``python -m benchmarks.lexicon --help``."""

import random
import tempfile
from collections.abc import Sequence
from pathlib import Path

from benchmarks._command import comma_list, run_command, whole_number
from benchmarks._phonetisaurus import Phonetisaurus
from benchmarks._report import print_table
from benchmarks._sections import ignore_data_warnings
from translit import JointNgramTransliterator, Transliterator, metrics
from translit.datasets import Dataset, load_cmudict
from translit.inspection import find_unlikely_pairs

_PEER = "phonetisaurus"
_SYSTEMS = (_PEER, "joint-ngram", "low", "normal", "high")
_FIRST_STAND_IN = 0x4E00
_N_CHECKED, _N_PLANTED = 6000, 100


def main(*, systems: str = "phonetisaurus,normal", limit: str = "", checks: str = "3") -> None:
    """Train on nine tenths of CMUdict's words, with stress, and test on the rest.

    Parameters
    ----------
    systems
        Any of phonetisaurus, joint-ngram, and the efforts low, normal and high, with commas.
    limit
        Train on only so many entries, and test on as many.
    checks
        How many times to plant 100 wrong phones in 6,000 entries, and count those that are found.
    """
    if unknown := set(comma_list(systems)).difference(_SYSTEMS):
        raise ValueError(f"There is no system {min(unknown)!r}. Choose from {', '.join(_SYSTEMS)}.")
    ignore_data_warnings()
    train, test = load_cmudict(stress=True).split(test_size=0.1)
    if limit:
        train, test = (_sample(each, whole_number("limit", limit)) for each in (train, test))
    words, references = metrics.group_references(test.X, test.y)
    rows = [["references", "", "", "", _misstressed(test.y)]]
    for system in comma_list(systems):
        answers = _peer(train, words) if system == _PEER else _ours(system, train, words)
        errors = [
            metrics.word_error_rate(references, answers),
            metrics.phone_error_rate(references, answers),
            metrics.word_error_rate(references, answers, stress=False),
        ]
        rows.append([system, *(f"{100 * error:.1f}" for error in errors), _misstressed(answers)])
    print(f"Percentages of {len(words):,} words, after training on {len(train):,} entries.\n")
    print_table(["system", "WER", "PER", "WER without stress", "not one primary stress"], rows)
    if checks != "0":
        found = [
            _planted_found(train, seed) for seed in range(1, whole_number("checks", checks) + 1)
        ]
        print(f"Wrong phones among the first {_N_PLANTED} unlikely pairs: {found}")


def _planted_found(data: Dataset, seed: int) -> int:
    """Put a random phone in place of one in some entries, and see how many of them come first."""
    data, rng = _sample(data, _N_CHECKED, seed), random.Random(seed)
    targets = [target.split() for target in data.y]
    phones = {phone for target in targets for phone in target}
    planted = rng.sample(range(len(data)), min(_N_PLANTED, len(data) // 10))
    for target in map(targets.__getitem__, planted):
        place = rng.randrange(len(target))
        target[place] = rng.choice(sorted(phones - {target[place]}))
    found = find_unlikely_pairs(data.X, list(map(" ".join, targets)), target_separator=" ")
    return sum(pair.row in planted for pair in found[:_N_PLANTED])


def _sample(data: Dataset, size: int, seed: int = 0) -> Dataset:
    rows = sorted(random.Random(seed).sample(range(len(data)), min(size, len(data))))
    return Dataset([data.X[row] for row in rows], [data.y[row] for row in rows], data.credit)


def _misstressed(pronunciations: Sequence[str]) -> str:
    return f"{100 * sum(each.count('1') != 1 for each in pronunciations) / len(pronunciations):.1f}"


def _ours(system: str, train: Dataset, words: list[str]) -> list[str]:
    model = JointNgramTransliterator() if system == "joint-ngram" else Transliterator(effort=system)
    model.set_params(target_separator=" ", random_state=0, n_jobs=-1)
    return model.fit(train.X, train.y).predict(words).tolist()


def _peer(train: Dataset, words: list[str]) -> list[str]:
    """Run Phonetisaurus with its own default units. One character stands in for each phone."""
    phones = sorted({phone for target in train.y for phone in target.split()})
    stand_ins = {phone: chr(_FIRST_STAND_IN + k) for k, phone in enumerate(phones)}
    targets = ["".join(map(stand_ins.__getitem__, target.split())) for target in train.y]
    peer = Phonetisaurus("2x2")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        lines = (f"{word}\t{target}\n" for word, target in zip(train.X, targets, strict=True))
        (folder / "train.tsv").write_text("".join(lines), encoding="utf-8")
        peer.train(folder, folder)
        lists = peer.decode(words, folder).candidates
    answers = [found[0][0] if found else "" for found in lists]
    return [" ".join(phones[ord(char) - _FIRST_STAND_IN] for char in text) for text in answers]


if __name__ == "__main__":
    run_command(main)
