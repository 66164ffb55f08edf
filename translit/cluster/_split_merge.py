"""Moves of many pairs at once, for a chain that single pairs cannot take to a better state.

Clusters that share no counts each settle on their own way to cut names, such as "ton" against
"to" and a silent "n". A pair then fits no other cluster, even one of its own origin.
"""

from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

import numpy as np

from translit._core import ClusterSampler, Lattice, Sequences
from translit._training import predictive, unit_mixture

_LEAST_SHARE = 0.01  # Of the pairs, in a cluster that is worth a move.


class Assignment(NamedTuple):
    """Each pair's cluster and derivation."""

    labels: np.ndarray
    derivations: Sequences


def merges(
    sampler: ClusterSampler, lattice: Lattice, base: np.ndarray, n_named: int
) -> Iterator[Assignment]:
    """Yield states in which a cluster has joined another, the most alike first.

    Clusters are compared by their target symbols, which do not depend on how they cut names. The
    pairs that move are aligned afresh by the units of the cluster that they join.
    """
    labels, sizes, targets = sampler.labels, sampler.sizes, lattice.targets
    symbols = np.zeros((len(sizes), targets.bound))
    np.add.at(symbols, (labels[targets.owners], targets.values), 1)
    roots = np.sqrt(symbols / symbols.sum(axis=1, keepdims=True).clip(1))
    in_order = sorted(_sizeable(sizes), key=lambda k: (k >= n_named, -sizes[k]))
    moves = [(stays, goes) for stays, goes in combinations(in_order, 2) if goes >= n_named]
    for stays, goes in sorted(moves, key=lambda both: -roots[both[0]] @ roots[both[1]]):
        derivations = sampler.derivations
        own = derivations.take(np.flatnonzero(labels == stays)).values
        table = predictive(np.bincount(own, minlength=len(base)), len(own), base, sampler.alpha)
        both = Sequences.concatenate([derivations, lattice.best_paths(np.log(table))[0]])
        chosen = np.arange(len(labels)) + len(labels) * (labels == goes)
        yield Assignment(np.where(labels == goes, stays, labels), both.take(chosen))


def split(
    sampler: ClusterSampler, is_held: np.ndarray, times: np.ndarray, rng: np.random.Generator
) -> Assignment:
    """Return a state in which EM has parted one cluster, drawn by its size, into two."""
    labels, sizes, derivations = sampler.labels, sampler.sizes, sampler.derivations
    cluster = rng.choice(len(sizes), p=sizes / sizes.sum())
    pairs = np.flatnonzero((labels == cluster) & (derivations.lengths > 0))
    start = rng.dirichlet(np.ones(2), len(pairs))
    start[is_held[pairs]] = 1, 0
    halves = unit_mixture(derivations.take(pairs), times[pairs], start, is_held[pairs])
    labels[pairs[halves == 1]] = labels.max() + 1
    return Assignment(labels, derivations)


def _sizeable(sizes: np.ndarray) -> list[int]:
    return np.flatnonzero(sizes >= _LEAST_SHARE * sizes.sum()).tolist()
