"""The ready-made models on personal names, beside the tables of rules that people use today."""

import json
import sys
from collections.abc import Sequence
from importlib.resources import files
from pathlib import Path

from anyascii import anyascii

import translit
from benchmarks._command import run_command, whole_number
from benchmarks._corpora import read_split
from benchmarks._people import Rules, cell, is_installed, print_people, read_people, uroman
from benchmarks._ready_speed import print_speed
from benchmarks._report import print_table
from translit.metrics import accuracy, group_references, mean_f_score

# Each list of personal names, with its script, and ICU's rules to Latin letters and from them.
CORPORA = {
    "en-ru": ("cyrillic", "Russian-Latin/BGN", "Latin-Russian/BGN"),
    "en-ar": ("arabic", "Arabic-Latin", "Latin-Arabic"),
    "en-ja": ("katakana", "Katakana-Latin", "Latin-Katakana"),
    "en-ko": ("hangul", "Hangul-Latin", "Latin-Hangul"),
    "en-zh": ("han", "Han-Latin", None),
}
PEERS = ("anyascii", "uroman", "ICU")

Pairs = list[tuple[str, str]]  # The Latin side comes first.


def main(
    data_folder: str = "",
    *,
    split: str = "test",
    limit: str = "",
    speed: str = "",
    record: str = "",
) -> None:
    """Score the shipped models on personal names, beside the tables of rules.

    It prints a table by language if the folder has people/people.tsv, with the columns language,
    name and latin. For the lists of names that it has, each cell is ACC / mean F-score, and "New"
    is the same on the names whose Latin form is in none of the models' data.

    Parameters
    ----------
    data_folder
        A folder that translit.datasets.export_corpora has filled. With --speed it may be left out.
    split
        The split to score on.
    limit
        Use only so many pairs of it.
    speed
        Also time a first answer, and a table of so many names.
    record
        With yes, build the models that are not shipped, and write their held-out ACC into the
        package for translit models to show.
    """
    n_pairs = whole_number("limit", limit) if limit else None
    n_timed = whole_number("speed", speed) if speed else None
    if record not in ("", "yes"):
        raise ValueError(f"--record is {record!r}; pass yes, or leave it out.")
    if not (data_folder or n_timed or record):
        raise ValueError("Give a folder of corpora to score on, or --speed and a number of names.")
    if data_folder:
        _print_scores(Path(data_folder), split, n_pairs)
    if record:
        _record()
    if n_timed:
        print_speed(n_timed)


def _print_scores(folder: Path, split: str, n_pairs: int | None) -> None:
    people = folder / "people" / "people.tsv"
    corpora = [name for name in CORPORA if (folder / name / f"{split}.tsv").is_file()]
    if not (corpora or people.is_file()):
        raise FileNotFoundError(f"{folder} has no {split}.tsv of {', '.join(CORPORA)}.")
    if people.is_file():
        print_people(read_people(people))
    rows = []
    for name in corpora:
        pairs = list(zip(*read_split(folder / name, split), strict=True))[:n_pairs]
        rows += [[name, *row] for row in _both_ways(pairs, *CORPORA[name])]
    if rows:
        print_table(["Names", "Model", "translit", "New", *PEERS], rows, n_labels=2)


def _both_ways(pairs: Pairs, script: str, to_latin: str, from_latin: str | None) -> list[list[str]]:
    known = translit.fetch_model(f"{script}-latin").freeze().speller.words.latin_names
    new = [pair for pair in pairs if not known.count(anyascii(pair[0]).lower())]
    readers = [anyascii, uroman() and uroman().romanize_string, _icu(f"{to_latin}; Latin-ASCII")]
    backwards = ([pair[::-1] for pair in each] for each in (pairs, new))
    return [
        _row(f"{script}-latin", *backwards, readers),
        _row(f"latin-{script}", pairs, new, [None, None, _icu(from_latin)]),
    ]


def _row(model: str, pairs: Pairs, new: Pairs, peers: Sequence[Rules | None]) -> list[str]:
    sources = list(dict.fromkeys(source for source, _ in pairs))
    ours = dict(zip(sources, translit.fetch_model(model).predict(sources), strict=True))

    def scores(write: Rules | None, tested: Pairs) -> str:
        if not (write and tested):
            return "n/a"
        names, references = group_references(*zip(*tested, strict=True))
        # The references are single words, so spaces and marks would only count against an answer.
        answers = ["".join(filter(str.isalpha, write(name))) for name in names]
        return cell([metric(references, answers) for metric in (accuracy, mean_f_score)])

    return [
        model,
        *(scores(ours.get, each) for each in (pairs, new)),
        *(scores(p, pairs) for p in peers),
    ]


def _icu(rules: str | None) -> Rules | None:
    if not (rules and is_installed("icu")):
        return None
    from icu import Transliterator

    return Transliterator.createInstance(rules).transliterate


def _record() -> None:
    """Rewrite measured.json. A model whose corpus cannot be downloaded keeps its figure."""
    path = Path(str(files("translit.ready"))) / "measured.json"
    measured = json.loads(path.read_bytes())
    for name in [info.name for info in translit.ready.list_models() if "latin" not in info.name]:
        try:
            measured[name] = round(translit.fetch_model(name).held_out_accuracy_, 3)
        except OSError as error:
            print(f"{name} was not measured again. {error}", file=sys.stderr)
    path.write_text(json.dumps(measured, indent=2, sort_keys=True) + "\n", encoding="utf-8")


if __name__ == "__main__":
    run_command(main)
