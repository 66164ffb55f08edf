"""The sections of the benchmark, and its command line."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from benchmarks._command import comma_list, run_command, whole_number
from benchmarks._sections import Section, Table, run_sections
from benchmarks.papers import (
    _cdpmm,
    _combination,
    _mixtures,
    _noise,
    _pipeline,
    _segmenter,
    _two_step,
)
from benchmarks.papers._trials import Trials

# Roughly from the cheapest to the dearest.
_SECTIONS: dict[str, Callable[..., Iterator[Table]]] = {
    "segmenter": _segmenter.compare_segmenters,
    "alpha-beta": _mixtures.vary_alpha_beta,
    "origins": _cdpmm.find_origins,
    "languages": _pipeline.pool_languages,
    "grid": _pipeline.search_the_grid,
    "default-origins": _pipeline.vary_the_default,
    "pipeline": _pipeline.compare_steps,
    "mining": _noise.mine_swapped_pairs,
    "cdpmm-default": _cdpmm.compare_defaults,
    "combination-default": _combination.compare_defaults,
    "mixtures-default": _mixtures.compare_defaults,
    "two-step-settings": _two_step.vary_settings,
    "mixtures-curve": _mixtures.draw_learning_curve,
    "noise-english": _noise.compare_into_english,
    "noise-chinese": _noise.compare_into_chinese,
    "mixtures": _mixtures.compare_as_published,
    "cdpmm-phrase": partial(_cdpmm.compare_as_published, decoder="phrase"),
    "cdpmm-directl": partial(_cdpmm.compare_as_published, decoder="directl"),
    "combination": _combination.compare_as_published,
    "two-step": _two_step.compare_as_published,
}


def main(
    data_folder: str,
    *,
    only: str = "",
    limit: str = "",
    seeds: str = "3",
    corpora: str = ",".join(_cdpmm.CORPORA),
    results: str = "build/papers",
) -> None:
    """Repeat each paper's main comparison on the public corpora, beside the published figures.

    The papers used other data, so compare the order of the systems, not the figures.

    Parameters
    ----------
    data_folder
        A folder that translit.datasets.export_corpora has filled.
    only
        The sections to run, with commas between them. A wrong name lists the right ones.
    limit
        Use only so many pairs of each split, for a quick trial.
    seeds
        How many seeds to run each system with.
    corpora
        The corpora for the sections on the cDPMM and on a model for each cluster.
    results
        The folder in which each result is saved as it comes. A later run reads it back, so empty
        the folder after a change to the code.
    """
    trials = Trials(Path(results), whole_number("seeds", seeds), comma_list(corpora))
    sections: dict[str, Section] = {
        name: partial(section, trials=trials) for name, section in _SECTIONS.items()
    }
    run_sections(sections, data_folder, only, limit)


if __name__ == "__main__":
    run_command(main)
