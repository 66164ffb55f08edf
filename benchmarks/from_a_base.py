"""Learning curves from a ready-made model: ``python -m benchmarks.from_a_base --help``."""

import json
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from time import process_time

import numpy as np
from scipy.stats import sem

from benchmarks._command import comma_list, run_command, whole_number
from benchmarks._sections import Data, Table, run_sections
from benchmarks.papers._trials import sample
from translit import Transliterator, fetch_model
from translit.metrics import accuracy, group_references

_BASES = {
    "ar-en": "arabic-latin",
    "en-ko": "latin-hangul",
    "dakshina-hi": "latin-devanagari",
    "en-zh": "latin-han",
}
_N_TESTED = 2000


def _curve(corpus: str, sizes: list[int], split: str, output: str, data: Data) -> Iterator[Table]:
    names, references = sample(group_references(*data.read(corpus, split)), _N_TESTED)

    def hits(model: Transliterator) -> np.ndarray:
        answers = zip(references, model.predict(names), strict=True)
        return np.array([100 * accuracy([accepted], [answer]) for accepted, answer in answers])

    base = fetch_model(_BASES[corpus], n_jobs=1)
    of_base, rows = hits(base), []
    for size in sizes:
        pairs = sample(data.read(corpus), size)
        alone = hits(Transliterator(random_state=0).fit(*pairs))
        start = process_time()
        model = Transliterator(base=base, random_state=0).fit(*pairs)
        seconds, both = process_time() - start, hits(model)
        lead = both - max(of_base, alone, key=np.mean)
        figures = {"base": of_base.mean(), "pairs": alone.mean(), "both": both.mean()}
        cells = [f"{figure:.1f}" for figure in figures.values()]
        rows.append(
            [f"{size:,}", *cells, f"{lead.mean():+.1f} ±{1.96 * sem(lead):.1f}", f"{seconds:.1f}"]
        )
        if output:
            result = {"corpus": corpus, "n_pairs": size} | {
                k: round(v, 2) for k, v in figures.items()
            }
            with Path(output).open("a", encoding="utf-8") as file:
                print(json.dumps(result), file=file)
    yield Table(
        f"{corpus} from {_BASES[corpus]}: ACC in percent on {len(names):,} names of the {split} "
        "split, with one seed. The lead is over the better of the other two, with a 95% interval.",
        ["pairs", "base", "pairs alone", "both", "lead", "processor s"],
        rows,
    )


def main(
    data_folder: str,
    *,
    only: str = "",
    limit: str = "",
    sizes: str = "200,1000,5000",
    split: str = "test",
    output: str = "",
) -> None:
    """Compare a ready-made model, a model of some pairs, and one that starts from both.

    Parameters
    ----------
    data_folder
        A folder of corpora.
    only
        The corpora to run, with commas between them.
    limit
        Use only so many pairs of each split, for a quick trial.
    sizes
        The numbers of training pairs.
    split
        The split to score: test, or dev for choosing settings.
    output
        A JSON Lines file to add the figures to, as the manual's plot reads them.
    """
    numbers = [whole_number("sizes", size) for size in comma_list(sizes)]
    sections = {corpus: partial(_curve, corpus, numbers, split, output) for corpus in _BASES}
    run_sections(sections, data_folder, only, limit)


if __name__ == "__main__":
    run_command(main)
