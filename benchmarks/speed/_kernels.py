"""The cost of the samplers' sweeps, and the gain from vector instructions."""

from collections.abc import Callable, Iterator, Sequence
from statistics import median

from benchmarks._corpora import Pairs
from benchmarks._report import median_and_spread
from benchmarks._sections import Data, Table
from benchmarks.speed._clock import seconds
from translit import BBAMAligner, CDPMMClusterer, NoiseAwareAligner, SemiCRFTransliterator
from translit._core import available_instructions, use_instructions
from translit.alignment import Chain

_SAMPLERS = {"BBAM": BBAMAligner, "cDPMM": CDPMMClusterer, "noise-aware": NoiseAwareAligner}


def _start(aligner: BBAMAligner, pairs: Pairs) -> Chain:
    """Do what ``fit`` does before the first sweep."""
    corpus = aligner._read(*pairs)
    aligner._begin(corpus)
    return aligner._start_chain(corpus, aligner._discounts_em)


def _milliseconds(times: Sequence[float]) -> str:
    return median_and_spread([1e3 * time for time in times], 1)


def time_sweeps(data: Data) -> Iterator[Table]:
    pairs = data.read("en-zh")
    aligners = {name: sampler(random_state=0) for name, sampler in _SAMPLERS.items()}
    runs = {name: _sweep(aligner, pairs) for name, aligner in aligners.items()}
    yield Table(
        "A sweep over en-zh at default settings, on one thread: the median over a run ± half the "
        "range. Edges are those left after pruning. The whole fit adds the lattice, the EM start, "
        "the updates between sweeps and the final alignments.",
        ["sampler", "edges", "sweep ms", "BBAM sweeps", "ns an edge", "sweeps", "whole fit s"],
        [
            [
                name,
                f"{n_edges:,}",
                _milliseconds(times),
                f"{median(times) / median(runs['BBAM'][1]):.2f}",
                f"{1e9 * median(times) / n_edges:.1f}",
                str(len(times)),
                f"{seconds(aligners[name].fit, *pairs):.2f}",
            ]
            for name, (n_edges, times) in runs.items()
        ],
    )


def _sweep(aligner: BBAMAligner, pairs: Pairs) -> tuple[int, list[float]]:
    """Return the number of edges, and the time of each sweep."""
    chain, times = _start(aligner, pairs), []
    for _ in range(aligner.n_iter):
        times.append(seconds(chain.sampler.sweep))
        aligner._after_sweep(chain)
    return chain.lattice.n_edges, times


def compare_instructions(data: Data) -> Iterator[Table]:
    pairs, (names, _) = data.read("en-zh"), data.read("en-zh", "test")
    sampler = _start(CDPMMClusterer(random_state=0), pairs).sampler
    crf = SemiCRFTransliterator(random_state=0).fit(*pairs)
    kernels = {
        "cDPMM sweep": _under_each_set(sampler.sweep, 10),
        "semi-CRF, test split": _under_each_set(lambda: crf.predict(names), 3),
    }
    yield Table(
        "Each instruction set on en-zh, taking turns: the median ± half the range. The times are "
        "of whole sweeps and whole calls of predict, not of the kernels alone.",
        ["work", "instructions", "ms", "gain"],
        [
            [work, name, _milliseconds(times), f"{median(runs['scalar']) / median(times):.2f}x"]
            for work, runs in kernels.items()
            for name, times in runs.items()
        ],
        n_labels=2,
    )


def _under_each_set(work: Callable[[], object], n_rounds: int) -> dict[str, list[float]]:
    times: dict[str, list[float]] = {name: [] for name in available_instructions()}
    work()  # Warm the caches.
    try:
        for _ in range(n_rounds):
            for name in times:
                use_instructions(name)
                times[name].append(seconds(work))
    finally:
        use_instructions(available_instructions()[-1])
    return times
