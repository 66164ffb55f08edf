"""The sections of the benchmark, and its command line."""

from benchmarks._command import run_command
from benchmarks._sections import Section, run_sections
from benchmarks.papers import _mixtures, _noise, _origins, _two_step

SECTIONS: dict[str, Section] = {
    "two-step-crf": _two_step.compare_decoders,
    "cdpmm": _origins.compare_aligners,
    "origins": _origins.find_origins,
    "cluster-combination": _origins.compare_routings,
    "dirichlet-mixture": _mixtures.compare_mixtures,
    "mining": _noise.mine_swapped_pairs,
    "added-noise": _noise.cut_added_noise,
    "real-noise": _noise.clean_real_lists,
    "phrase": _noise.train_phrases,
}


def main(data_folder: str, *, only: str = "", limit: str = "") -> None:
    """Repeat each paper's main comparison on the public corpora, beside the published figures.

    The papers used other data, so compare the order of the systems, not the figures.

    Parameters
    ----------
    data_folder
        A folder that translit.datasets.export_corpora has filled.
    only
        The sections to run, with commas between them. They are two-step-crf, cdpmm, origins,
        cluster-combination, dirichlet-mixture, mining, added-noise, real-noise and phrase.
    limit
        Use only so many pairs of each split, for a quick trial.
    """
    run_sections(SECTIONS, data_folder, only, limit)


if __name__ == "__main__":
    run_command(main)
