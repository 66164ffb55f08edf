"""The sections of the benchmark, and its command line."""

from functools import partial

from benchmarks._command import run_command, whole_number
from benchmarks._sections import Section, run_sections
from benchmarks.speed import _crfsuite, _kernels, _scale, _serving


def main(
    data_folder: str,
    *,
    only: str = "",
    limit: str = "",
    names: str = "",
    pairs: str = "",
    spliced: str = "en-zh",
) -> None:
    """Measure the kernels, threads, CRF training, serving and scale. Use an idle machine.

    Parameters
    ----------
    data_folder
        A folder that translit.datasets.export_corpora has filled.
    only
        The sections to run, with commas between them. They are sweeps, vectors, threads,
        crfsuite, serving, streaming and scale.
    limit
        Use only so many pairs of each split, for a quick trial.
    names
        Stream so many names, and then ten times as many. By default 30000, or the limit.
    pairs
        Train on so many pairs, and then on ten times as many. By default 100000, or the limit.
    spliced
        The corpus that those pairs are made from.
    """
    n_names = whole_number("names", names or limit or "30000")
    n_pairs = whole_number("pairs", pairs or limit or "100000")
    sections: dict[str, Section] = {
        "sweeps": _kernels.time_sweeps,
        "vectors": _kernels.compare_instructions,
        "threads": _serving.compare_threads,
        "crfsuite": _crfsuite.compare_training,
        "serving": _serving.time_serving,
        "streaming": partial(_scale.stream_names, n_names=n_names),
        "scale": partial(_scale.train_at_scale, corpus=spliced, n_pairs=n_pairs),
    }
    run_sections(sections, data_folder, only, limit)


if __name__ == "__main__":
    run_command(main)
