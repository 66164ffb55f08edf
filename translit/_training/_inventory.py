"""From aligned pairs to the units that a model decodes with."""

from dataclasses import dataclass, field
from math import prod

import numpy as np

from translit._core import Inventory, Sequences, first_occurrences, ranks
from translit._corpus import Alignments

_FALL_BACK_COUNT = 0.1

_SHARING = 2000  # How many units' worth an origin trusts the counts of all the pairs.


@dataclass(frozen=True)
class Segmented:
    """Pairs without their noise, and every occurrence of a unit in them, in order."""

    sources: Sequences
    targets: Sequences
    source_chunks: Sequences
    target_chunks: Sequences
    n_units: np.ndarray  # Of each pair.
    times: np.ndarray  # How often each pair counts.
    origins: np.ndarray  # Of each pair, below `n_origins`; all 0 if that is 0.
    n_origins: int

    @staticmethod
    def of(alignments: Alignments, backwards: bool = False) -> "Segmented":
        """Read usable alignments, from right to left if ``backwards``.

        The search advances over the source, so a unit with no source joins the one before it,
        or at the start of a name the one after it.
        """
        clean = alignments.unaligned()
        parts = [clean.sources, clean.targets, alignments.source_steps, alignments.target_steps]
        sources, targets, source_steps, target_steps = (
            part.reversed() if backwards else part for part in parts
        )
        has_source = source_steps.values > 0
        n_units = source_steps.sums(has_source).astype(np.int64)
        latest_unit = np.cumsum(has_source) - 1
        first_unit_of_pair = (n_units.cumsum() - n_units)[source_steps.owners]
        unit_of_step = np.maximum(latest_unit, first_unit_of_pair)
        source_chunks, target_chunks = (
            Sequences.from_lengths(names.values, np.bincount(unit_of_step, steps.values))
            for names, steps in ((sources, source_steps), (targets, target_steps))
        )
        origins = clean.origin_ids if clean.n_origins else None
        origins = np.zeros(len(sources), int) if origins is None else origins
        chunks = source_chunks, target_chunks, n_units
        return Segmented(sources, targets, *chunks, clean.times, origins, clean.n_origins)

    @property
    def unit_times(self) -> np.ndarray:
        """How often each occurrence of a unit counts."""
        return np.repeat(self.times, self.n_units)

    def derivations(self) -> Sequences:
        """Return each pair as a sequence of units, where equal units have one number."""
        units = self.target_chunks.identify(self.source_chunks.identify())
        return Sequences.from_lengths(units, self.n_units)

    def tally(
        self, min_count: float = 0, max_targets: int | None = None, sure_share: float = np.inf
    ) -> "Tally":
        chunks, limits = (self.source_chunks, self.target_chunks), (max_targets, sure_share)
        origins = np.repeat(self.origins, self.n_units)
        return tally_units(*chunks, self.unit_times, min_count, *limits, origins, self.n_origins)


@dataclass(frozen=True)
class Tally:
    """Units with their counts, the commonest of each source chunk first.

    Attributes
    ----------
    inventory : Inventory
        The units, as a :class:`Scorer` takes them.
    counts : ndarray
        How often each was used. One that only gives a symbol a reading of its own may have 0.
    unit_of : ndarray
        For each occurrence that was counted, its unit, or -1 if that was left out.
    origin_counts : ndarray
        If the pairs have several origins, a row of ``counts`` for each.
    """

    inventory: Inventory
    counts: np.ndarray
    unit_of: np.ndarray
    origin_counts: np.ndarray = field(default_factory=lambda: np.empty((0, 0)))

    @property
    def log_shares(self) -> np.ndarray:
        """Each unit's log relative frequency. One that was never used counts as a tenth."""
        return np.log(np.maximum(self.counts, _FALL_BACK_COUNT) / max(self.counts.sum(), 1))

    @property
    def origin_scores(self) -> np.ndarray:
        """For each origin, a row, the log of how much commoner each unit is in it than overall."""
        overall, own = np.exp(self.log_shares), self.origin_counts
        if not len(own):
            return own
        return np.log((own / overall + _SHARING) / (own.sum(axis=1, keepdims=True) + _SHARING))


def count_units(alignments: Alignments) -> Tally:
    """Count the units of aligned pairs, each pair as often as its weight says.

    Parameters
    ----------
    alignments : Alignments
        What :meth:`BaseTransliterator.fit_decoder` is given.

    Examples
    --------
    >>> count_units(Alignments.from_units([[("na", "ナ"), ("na", "ナ")]])).counts
    array([2., 0., 0.])
    """
    return Segmented.of(alignments).tally()


def tally_units(
    sources: Sequences,
    targets: Sequences,
    weights: np.ndarray,
    min_count: float = 0,
    max_targets: int | None = None,
    sure_share: float = np.inf,
    origins: np.ndarray | int = 0,
    n_origins: int = 0,
) -> Tally:
    """Count occurrences of (source chunk, target chunk), and keep the units worth decoding with.

    A unit with ``sure_share`` of its chunk's uses is exempt from ``max_targets``. Whatever the
    limits, each source symbol keeps a fall-back: a unit of its own that writes something, so
    that every word of known symbols has an answer.

    If the occurrences have ``origins``, those two limits hold in each, and a chunk's units are
    those of each origin by turns.
    """
    sources, targets, unit_of = _distinct_units(sources, targets)
    counts = np.bincount(unit_of, weights)

    n_seen = len(counts)
    lone_sources, lone_targets = _fall_backs(sources, targets, counts)
    sources, targets, ids = _distinct_units(
        Sequences.concatenate([sources, lone_sources]),
        Sequences.concatenate([targets, lone_targets]),
    )
    shape = max(n_origins, 1), len(sources)
    by_origin = np.bincount(origins * shape[1] + unit_of, weights, prod(shape)).reshape(shape)
    counts = by_origin.sum(axis=0)
    is_fall_back = np.isin(np.arange(len(sources)), ids[n_seen:])

    chunk_of = sources.identify()
    shares = np.max(
        [own / np.bincount(chunk_of, own)[chunk_of].clip(1e-30) for own in by_origin], 0
    )
    places = np.min([_places(own, chunk_of) for own in by_origin], axis=0)
    order = np.lexsort((-counts, places, chunk_of))
    is_among_first = np.minimum(places[order], ranks(chunk_of[order])) < (max_targets or len(order))
    is_common = (counts[order] >= min_count) & (is_among_first | (shares[order] >= sure_share))
    kept = order[is_common | is_fall_back[order]]

    new_id = np.full(len(sources), -1)
    new_id[kept] = np.arange(len(kept))
    inventory = Inventory(sources.take(kept), targets.take(kept))
    return Tally(inventory, counts[kept], new_id[unit_of], by_origin[:n_origins, kept])


def _places(counts: np.ndarray, chunk_of: np.ndarray) -> np.ndarray:
    """Return each unit's rank among those of its chunk, or infinity if it was never used."""
    order, places = np.lexsort((-counts, chunk_of)), np.empty(len(counts))
    places[order] = ranks(chunk_of[order])
    return np.where(counts > 0, places, np.inf)


def _distinct_units(
    sources: Sequences, targets: Sequences
) -> tuple[Sequences, Sequences, np.ndarray]:
    """Return the chunks of the distinct units as they appear, and which each occurrence is."""
    ids = targets.identify(sources.identify())
    first = first_occurrences(ids)
    return sources.take(first), targets.take(first), ids


def _fall_backs(
    sources: Sequences, targets: Sequences, counts: np.ndarray
) -> tuple[Sequences, Sequences]:
    """Pair each source symbol with its commonest non-empty target.

    That is the target of a unit of its own if it has one, else of a longer unit that holds it,
    and for a symbol that is always silent, the commonest of all.
    """
    symbols, holders = sources.values, sources.owners
    is_silent, is_long = targets.lengths == 0, sources.lengths > 1
    by_merit = np.lexsort((-counts[holders], is_long[holders], is_silent[holders], symbols))
    best = by_merit[ranks(symbols[by_merit]) == 0]
    commonest = np.argmax(np.where(is_silent, 0, counts))
    chosen = np.where(is_silent[holders[best]], commonest, holders[best])
    return Sequences.from_lengths(symbols[best], np.ones(len(best))), targets.take(chosen)
