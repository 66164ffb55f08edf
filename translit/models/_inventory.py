"""From aligned pairs to the units that a model decodes with."""

from dataclasses import dataclass

import numpy as np

from translit._core import Inventory, Sequences
from translit._ids import first_occurrences, ranks
from translit.alignment import Alignments


@dataclass(frozen=True)
class Segmented:
    """Pairs without their noise, and every occurrence of a unit in them, in order."""

    sources: Sequences
    targets: Sequences
    source_chunks: Sequences
    target_chunks: Sequences
    n_units: np.ndarray  # Of each pair.

    @staticmethod
    def of(alignments: Alignments, backwards: bool = False) -> "Segmented":
        """Read usable alignments, from right to left if ``backwards``.

        The search advances over the source, so a unit with no source joins the one before it,
        or at the start of a name the one after it.
        """
        clean = alignments.unaligned()
        sides = [clean.sources, clean.targets]
        steps = [alignments._source_steps, alignments._target_steps]
        if backwards:
            sides, steps = [side.reversed() for side in sides], [step.reversed() for step in steps]
        consumes = steps[0].values > 0
        n_units = steps[0].sums(consumes).astype(np.int64)
        unit_of = np.maximum(np.cumsum(consumes) - 1, (n_units.cumsum() - n_units)[steps[0].owners])
        source_chunks, target_chunks = (
            Sequences.from_lengths(side.values, np.bincount(unit_of, step.values))
            for side, step in zip(sides, steps, strict=True)
        )
        return Segmented(sides[0], sides[1], source_chunks, target_chunks, n_units)


@dataclass(frozen=True)
class Tally:
    """An inventory, with the commonest units of each chunk first, and where it came from."""

    inventory: Inventory
    counts: np.ndarray  # Of each unit. A fall-back that never occurred has 0.
    unit_of: np.ndarray  # For each occurrence, its unit, or -1 if that was left out.

    @property
    def log_shares(self) -> np.ndarray:
        """Each unit's log relative frequency. A fall-back counts as a tenth."""
        return np.log(np.maximum(self.counts, 0.1) / max(self.counts.sum(), 1))


def tally_units(
    sources: Sequences,
    targets: Sequences,
    weights: np.ndarray | None = None,
    min_count: float = 0,
    max_targets: int | None = None,
    sure_share: float = np.inf,
) -> Tally:
    """Count occurrences of (source chunk, target chunk), and keep the units worth decoding with.

    A unit with ``sure_share`` of its chunk's uses is exempt from ``max_targets``. Whatever the
    limits, each source symbol keeps a unit of its own that writes something, so
    that every word of known symbols has an answer.
    """
    n = len(sources)
    weights = np.ones(n) if weights is None else weights
    _, ids, first = _distinct_units(sources, targets)
    sources, targets = sources.take(first), targets.take(first)
    counts = np.bincount(ids, weights)

    lone_sources, lone_targets = _fall_backs(sources, targets, counts)
    sources = Sequences.concatenate([sources, lone_sources])
    targets = Sequences.concatenate([targets, lone_targets])
    chunk_of, again, first = _distinct_units(sources, targets)
    counts = np.append(counts, np.zeros(len(first) - len(counts)))
    is_needed = np.isin(np.arange(len(first)), again[len(again) - len(lone_sources) :])

    order = np.lexsort((-counts, chunk_of[first]))
    chunks, uses = chunk_of[first][order], counts[order]
    shares = uses / np.bincount(chunks, uses)[chunks].clip(1e-30)
    is_common = (uses >= min_count) & (
        (ranks(chunks) < (max_targets or n)) | (shares >= sure_share)
    )
    kept = order[is_common | is_needed[order]]
    new_id = np.full(len(first), -1)
    new_id[kept] = np.arange(len(kept))
    inventory = Inventory(sources.take(first[kept]), targets.take(first[kept]))
    return Tally(inventory, counts[kept], new_id[ids])


def _distinct_units(sources: Sequences, targets: Sequences) -> tuple[np.ndarray, ...]:
    chunks = sources.identify()
    ids = targets.identify(chunks)
    return chunks, ids, first_occurrences(ids)


def _fall_backs(
    sources: Sequences, targets: Sequences, counts: np.ndarray
) -> tuple[Sequences, Sequences]:
    """Pair each source symbol with its commonest non-empty target.

    That is the target of a unit of its own if it has one, else of a longer unit that holds it,
    and for a symbol that is always silent, the commonest of all.
    """
    symbols, units = sources.values, sources.owners
    writes = targets.lengths > 0
    order = np.lexsort((-counts[units], sources.lengths[units] > 1, ~writes[units], symbols))
    best = order[ranks(symbols[order]) == 0]
    chosen = np.where(writes[units[best]], units[best], np.argmax(counts * writes))
    return Sequences.from_lengths(symbols[best], np.ones(len(best))), targets.take(chosen)
