"""The units of a lattice or of a fitted aligner, and the process that they are drawn from."""

from dataclasses import dataclass

import numpy as np
from scipy.special import gammaln

from translit._core import Kind, Lattice, Sequences, build_lattice
from translit._corpus import NOISE, USABLE, Alignments, Corpus
from translit._registry import register
from translit._training._inventory import Segmented


@register
@dataclass(frozen=True)
class Units:
    """The two chunks and the kind of each unit."""

    sources: Sequences
    targets: Sequences
    kinds: np.ndarray

    @staticmethod
    def of(lattice: Lattice, chosen: np.ndarray | slice = slice(None)) -> "Units":
        places = lattice.units[chosen]
        return Units(
            lattice.sources.slices(places["source_start"], places["source_length"].astype(int)),
            lattice.targets.slices(places["target_start"], places["target_length"].astype(int)),
            places["kind"].copy(),
        )

    def find(self, others: "Units") -> np.ndarray:
        """Return the index here of each of ``others``, or the number of units if it is missing."""
        ids = Sequences.concatenate([self.sources, others.sources]).identify(
            np.concatenate([self.kinds, others.kinds])
        )
        ids = Sequences.concatenate([self.targets, others.targets]).identify(ids)
        return np.minimum(ids[len(self.kinds) :], len(self.kinds))


@register
@dataclass(frozen=True)
class Spelling:
    """The base measure G0 (Li et al. 2013, eq. 4): Poisson lengths, and uniform symbols."""

    lambda_source: float
    lambda_target: float
    n_source_symbols: int
    n_target_symbols: int

    def log_probability(self, source_lengths: np.ndarray, target_lengths: np.ndarray) -> np.ndarray:
        return _log_chunk(source_lengths, self.lambda_source, self.n_source_symbols) + _log_chunk(
            target_lengths, self.lambda_target, self.n_target_symbols
        )

    def of_units(self, lattice: Lattice) -> np.ndarray:
        """Return G0 for each unit. Noise symbols and changes of state are drawn uniformly."""
        places = lattice.units
        log_g0 = self.log_probability(places["source_length"], places["target_length"])
        uniform = np.full(Kind.N_KINDS, 1 / 4)
        uniform[Kind.SOURCE_NOISE] = 1 / self.n_source_symbols
        uniform[Kind.TARGET_NOISE] = 1 / self.n_target_symbols
        uniform[Kind.ALL_NOISE : Kind.SIGNAL_ENDS] = 1 / 5
        # The floor keeps a product with alpha above zero under an extreme lambda.
        signal = np.exp(np.maximum(log_g0, -400))
        return np.where(places["kind"] == Kind.SIGNAL, signal, uniform[places["kind"]])


def _log_chunk(lengths: np.ndarray, mean: float, n_symbols: int) -> np.ndarray:
    k = np.arange(int(lengths.max(initial=0)) + 1)
    return (k * np.log(mean / n_symbols) - mean - gammaln(k + 1))[lengths]


def predictive(
    counts: np.ndarray, totals: np.ndarray | float, base: np.ndarray, alpha: float
) -> np.ndarray:
    """P(u) = (N(u) + alpha G0(u)) / (N + alpha) (Li et al. 2013, eq. 3)."""
    return (counts + alpha * base) / (totals + alpha)


def log_evidence(counts: np.ndarray, base: np.ndarray, totals: np.ndarray, alpha: float) -> float:
    """Return the log-probability of drawing units with these positive counts, in any one order.

    ``totals`` has the number of draws from each of the processes that they come from.
    """
    mass = alpha * base
    numerator = np.log(mass) + gammaln(counts + mass) - gammaln(1 + mass)
    return float(numerator.sum() - (gammaln(totals + alpha) - gammaln(alpha)).sum())


def alignments_of(
    corpus: Corpus, lattice: Lattice, derivations: Sequences, clusters: np.ndarray | None = None
) -> Alignments:
    """Turn paths through a lattice into units, and the noise around them."""
    places, owners = lattice.units[derivations.values], derivations.owners
    signal = places["kind"] == Kind.SIGNAL
    n_signal = np.bincount(owners[signal], minlength=len(derivations))
    leading = np.cumsum(signal) == (np.cumsum(n_signal) - n_signal)[owners]
    lengths = (places["source_length"], places["target_length"])
    source_steps, target_steps = (Sequences.from_lengths(n[signal], n_signal) for n in lengths)
    starts = np.stack([derivations.sums(n * leading) for n in lengths], axis=1).astype(np.int32)
    for steps in (source_steps, target_steps):
        corpus = corpus.marked((derivations.lengths > 0) & (steps.sums(steps.values) == 0), NOISE)
    return Alignments.of(corpus, source_steps, target_steps, starts, clusters)


def derivations_of(alignments: Alignments, lattice: Lattice) -> Sequences:
    """Return alignments in a lattice's units. One that it lacks is numbered ``n_units``."""
    clean = alignments.unaligned()
    is_usable = alignments.status == USABLE
    sources, targets = (
        Sequences.from_lengths(
            names.take(alignments.usable).values, steps.take(alignments.usable).values
        )
        for names, steps in (
            (clean.sources, alignments.source_steps),
            (clean.targets, alignments.target_steps),
        )
    )
    units = Units.of(lattice).find(Units(sources, targets, np.full(len(sources), Kind.SIGNAL)))
    return Sequences.from_lengths(units, alignments.source_steps.lengths * is_usable)


def unit_counts(alignments: Alignments, lattice: Lattice) -> np.ndarray:
    """Return how often alignments use each unit of a lattice."""
    derivations = derivations_of(alignments, lattice)
    times = alignments.times[derivations.owners]
    return np.bincount(derivations.values, times, lattice.n_units + 1)[:-1]


def aligned_like(corpus: Corpus, examples: Alignments) -> Alignments:
    """Align pairs by the units of other alignments, which share their alphabets."""
    seen = Segmented.of(examples.subset(examples.usable))
    tally = seen.tally()
    sources, targets = tally.inventory.sources, tally.inventory.targets
    shapes = np.unique(np.column_stack([sources.lengths, targets.lengths]), axis=0)
    lattice = build_lattice(corpus.sources, corpus.targets, shapes.tolist())
    known = Units(sources, targets, np.full(len(sources), Kind.SIGNAL))
    counts = np.append(tally.counts, 0)[known.find(Units.of(lattice))]
    sizes = corpus.source_alphabet.size, corpus.target_alphabet.size
    base = Spelling(1.0, 1.0, *sizes).of_units(lattice)
    probabilities = predictive(counts, tally.counts.sum(), base, alpha=1.0)
    return alignments_of(corpus, lattice, lattice.best_paths(np.log(probabilities))[0])
