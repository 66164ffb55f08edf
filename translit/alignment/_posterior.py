"""The posterior over a pair's alignments, under a fitted aligner."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from translit._core import Lattice, Sequences, first_occurrences, ranks
from translit._corpus import Alignment


class RankedAlignment(NamedTuple):
    """One way to align a pair.

    Attributes
    ----------
    alignment : Alignment
        The pair, cut into units.
    probability : float
        The posterior probability of those units, given the pair.
    """

    alignment: Alignment
    probability: float


class UnitMixture(NamedTuple):
    """A model of a lattice's pairs: a table of unit probabilities for each cluster."""

    log_priors: np.ndarray
    tables: Sequence[np.ndarray]

    def joint(self, lattice: Lattice) -> np.ndarray:
        """Return log P(cluster, pair), with a row for each pair."""
        return np.column_stack([*map(lattice.log_probabilities, self.tables)]) + self.log_priors

    def log_probabilities(self, derivations: Sequences) -> np.ndarray:
        logs = [derivations.sums(np.log(table[derivations.values])) for table in self.tables]
        return np.logaddexp.reduce(np.column_stack(logs) + self.log_priors, axis=1)


@dataclass(frozen=True)
class Posterior:
    """P(derivation | pair), as the mean over a sampler's chains.

    One chain is sure of the units that it has settled on, so only several show what is in doubt.
    """

    lattice: Lattice
    chains: Sequence[UnitMixture]

    def probabilities(self, pairs: np.ndarray, derivations: Sequences) -> np.ndarray:
        """Return the probability of ``derivations[i]`` for the lattice's pair ``pairs[i]``."""
        logs = [
            chain.log_probabilities(derivations)
            - np.logaddexp.reduce(chain.joint(self.lattice), axis=1)[pairs]
            for chain in self.chains
        ]
        return np.exp(np.minimum(logs, 0)).mean(axis=0)

    def best(self, n: int) -> tuple[np.ndarray, Sequences, np.ndarray]:
        """Return the pair, the units and the probability of each pair's ``n`` best derivations.

        They are the likeliest among the ``n`` best of every chain and cluster.
        """
        tables = [table for chain in self.chains for table in chain.tables]
        found = [self.lattice.nbest_paths(np.log(table), n) for table in tables]
        pairs = np.concatenate([pairs for pairs, _ in found])
        derivations = Sequences.concatenate([paths for _, paths in found])
        distinct = first_occurrences(derivations.identify(pairs))
        pairs, derivations = pairs[distinct], derivations.take(distinct)
        probabilities = self.probabilities(pairs, derivations)
        order = np.lexsort((-probabilities, pairs))
        order = order[ranks(pairs[order]) < n]
        return pairs[order], derivations.take(order), probabilities[order]
