"""A state is a (cluster, derivation) for each pair, with clusters numbered as they appear."""

import math
from collections import Counter, defaultdict
from itertools import product

import numpy as np
import pytest
from brute import derivations, lattice_of, random_words, tuples, units_of

from translit._core import ClusterSampler, Kind, Sampler, available_instructions, use_instructions

SHAPES = [(1, 1), (2, 1), (1, 2), (1, 0)]
SWEEPS = 60_000
TOLERANCE = 0.02  # In total variation. Each test shows that a wrong model lies well outside it.


def renumbered(labels):
    ids = {}
    return tuple(ids.setdefault(label, len(ids)) for label in labels)


def state_of(labels, paths):
    return tuple(zip(renumbered(labels), paths, strict=True))


def normalised(weights):
    total = sum(weights.values())
    return {state: weight / total for state, weight in weights.items()}


def distance(p, q):
    return sum(abs(p.get(state, 0) - q.get(state, 0)) for state in {*p, *q}) / 2


class Process:
    """The exact model of a tiny corpus."""

    def __init__(self, pairs, shapes, alpha, noise=False, cluster_alpha=None):
        self.lattice, self.alpha = lattice_of(pairs, shapes, noise), alpha
        self.cluster_alpha = cluster_alpha
        units = units_of(self.lattice)
        self.base = np.random.default_rng(0).uniform(0.1, 0.3, len(units))
        boundaries = [Kind.SOURCE_NOISE, Kind.TARGET_NOISE, Kind.ALL_NOISE, Kind.SIGNAL_ENDS]
        self.restaurants = np.searchsorted(boundaries, [unit[0] for unit in units], "right")
        choices = [
            [tuple(map(units.index, path)) for path in derivations(*pair, shapes, noise)]
            for pair in pairs
        ]
        labellings = product(range(len(pairs) if cluster_alpha else 1), repeat=len(pairs))
        partitions = sorted(set(map(renumbered, labellings)))
        self.states = [state_of(*both) for both in product(partitions, product(*choices))]
        self.start = self.lattice.best_paths(np.log(self.base))[0]

    def arrival(self, others, label, path, counts_move=True):
        """Return the weight of one more pair, given the others."""
        mates = [other for cluster, other in others if cluster == label]
        drawn = [unit for other in mates for unit in other]
        weight = len(mates) or self.cluster_alpha or 1
        for unit in path:
            total = sum(self.restaurants[other] == self.restaurants[unit] for other in drawn)
            weight *= (drawn.count(unit) + self.alpha * self.base[unit]) / (total + self.alpha)
            drawn += [unit] * counts_move
        return weight

    def posterior(self):
        return normalised(
            {
                state: math.prod(self.arrival(state[:i], *pair) for i, pair in enumerate(state))
                for state in self.states
            }
        )

    def uncorrected(self):
        """Return where a sampler would settle if it accepted every proposal."""
        blocks = defaultdict(dict)
        for i, state in product(range(len(self.lattice)), self.states):
            others = state[:i] + state[i + 1 :]
            key = i, state_of(*zip(*others, strict=True))
            blocks[key][state] = self.arrival(others, *state[i], counts_move=False)
        settled, proposals = self.posterior(), list(map(normalised, blocks.values()))
        for proposal in proposals * 100:
            mass = sum(map(settled.get, proposal))
            settled.update({state: mass * share for state, share in proposal.items()})
        return settled


def snapshot(sampler):
    paths = tuples(sampler.derivations)
    return state_of(getattr(sampler, "labels", [0] * len(paths)), paths)


def trajectory(sampler, n_sweeps):
    for _ in range(n_sweeps):
        sampler.sweep()
        yield snapshot(sampler)


def assert_draws_from_posterior(sampler, process):
    posterior, found = process.posterior(), normalised(Counter(trajectory(sampler, SWEEPS)))
    assert found.keys() <= posterior.keys()
    assert distance(found, posterior) < TOLERANCE
    assert distance(process.uncorrected(), posterior) > 3 * TOLERANCE
    return found


def test_the_sampler_draws_from_the_posterior():
    process = Process([((0, 0, 0), (0, 0)), ((0, 0, 1), (0, 0))], SHAPES, alpha=2)
    sampler = Sampler(process.lattice, process.start, process.base, 50, 0)
    sampler.alpha = 2
    assert_draws_from_posterior(sampler, process)


def test_restaurants_on_a_noise_lattice_draw_from_the_posterior():
    process = Process([((0, 0), (0, 0)), ((0,), (0,))], [(1, 1)], alpha=2, noise=True)
    sampler = Sampler(process.lattice, process.start, process.base, 2, 0, process.restaurants)
    found = assert_draws_from_posterior(sampler, process)
    process.restaurants[:] = 0
    assert distance(found, process.posterior()) > 3 * TOLERANCE


def test_the_cluster_sampler_draws_partitions_and_derivations_from_the_posterior():
    pairs = [((0, 0, 0), (0, 0, 0)), ((0, 0), (0, 0)), ((0, 1), (0,))]
    process = Process(pairs, SHAPES[:3], alpha=2, cluster_alpha=0.6)
    labels = np.zeros(3, int)
    sampler = ClusterSampler(process.lattice, process.start, process.base, 2, 0, labels, 0.6, 0)
    found = assert_draws_from_posterior(sampler, process)
    process.cluster_alpha = 1
    assert distance(found, process.posterior()) > 3 * TOLERANCE


def test_with_its_labels_held_the_cluster_sampler_draws_derivations_from_their_posterior():
    pairs = [((0, 0, 0), (0, 0, 0)), ((0, 0), (0, 0)), ((0, 0, 1), (0, 0))]
    process = Process(pairs, SHAPES[:3], alpha=2, cluster_alpha=0.6)
    labels = (0, 1, 0)
    sampler = ClusterSampler(
        process.lattice, process.start, process.base, 2, 0, np.array(labels), 0.6, 0
    )
    sampler.hold(True)
    held = {s: p for s, p in process.posterior().items() if tuple(k for k, _ in s) == labels}
    found = normalised(Counter(trajectory(sampler, SWEEPS)))
    assert found.keys() <= held.keys()
    assert distance(found, normalised(held)) < TOLERANCE


def random_pairs():
    rng = np.random.default_rng(0)
    return list(zip(random_words(rng, 80, 4, 1, 7), random_words(rng, 80, 4, 0, 5), strict=True))


def sampler_of(sharing, seed=0, pairs=None):
    """Start a plain sampler if ``sharing`` is None, and else a mixture that grows many clusters."""
    lattice = lattice_of(pairs or random_pairs(), SHAPES)
    base = np.full(lattice.n_units, 1 / lattice.n_units)
    arguments = lattice, lattice.best_paths(np.log(base))[0], base, 1.0, seed
    if sharing is None:
        return Sampler(*arguments)
    return ClusterSampler(*arguments, np.zeros(len(lattice), int), 100.0, sharing)


def assert_conserved(sampler, pairs):
    units, paths = units_of(lattice_of(pairs, SHAPES)), sampler.derivations
    assert sampler.counts.tolist() == np.bincount(paths.values, minlength=len(units)).tolist()
    for (source, target), path in zip(pairs, paths.tolist(), strict=True):
        has_path = 0 < len(target) <= 2 * len(source)
        spelled = [sum((units[unit][side] for unit in path), ()) for side in (1, 2)]
        assert spelled == ([source, target] if has_path else [(), ()])


@pytest.mark.parametrize("sharing", [None, 0, 5])
def test_counts_are_conserved_and_derivations_spell_their_pairs(sharing):
    sampler = sampler_of(sharing)
    for _ in trajectory(sampler, 10):
        assert_conserved(sampler, random_pairs())


@pytest.mark.parametrize("sharing", [0, 5])
def test_cluster_counts_are_conserved_while_lanes_widen(sharing):
    """Relabelling counts afresh, so a chain that does it after each sweep must not drift apart."""
    running, recounted = sampler_of(sharing), sampler_of(sharing)
    for ours, theirs in zip(trajectory(running, 20), trajectory(recounted, 20), strict=True):
        assert ours == theirs
        recounted.relabel(recounted.labels)
    assert len(set(running.labels)) > 16


@pytest.mark.parametrize("sharing", [0, 5])
def test_sizes_and_cluster_counts_equal_a_recount(sharing):
    sampler = sampler_of(sharing)
    chosen = np.random.default_rng(0).permutation(len(sampler.counts))[::2]
    for _ in trajectory(sampler, 10):
        clusters = range(len(sampler.sizes))
        seated = [p for p in zip(sampler.labels, tuples(sampler.derivations), strict=True) if p[1]]
        sizes = Counter(label for label, _ in seated)
        uses = Counter((unit, label) for label, path in seated for unit in path)
        assert sampler.sizes.tolist() == [sizes[k] for k in clusters]
        expected = [[uses[unit, k] for k in clusters] for unit in chosen]
        assert sampler.cluster_counts(chosen).tolist() == expected


@pytest.mark.parametrize("sharing", [None, 0, 1e6])
def test_the_longest_pairs_keep_moving(sharing):
    rng = np.random.default_rng(0)
    pairs = list(zip(*(random_words(rng, 3, 200, 128, 128) for _ in range(2)), strict=True))
    sampler = sampler_of(sharing, pairs=pairs)
    sampler.alpha = 1e6  # Then proposals are accepted, and only underflow could hold a pair still.
    start, *_, end = snapshot(sampler), *trajectory(sampler, 10)
    assert_conserved(sampler, pairs)
    assert all(before[1] != after[1] for before, after in zip(start, end, strict=True))
    assert sharing is None or len(set(sampler.labels)) > 1


@pytest.mark.parametrize("sharing", [None, 0, 5])
def test_one_seed_gives_one_result(sharing):
    first, again, other = (list(trajectory(sampler_of(sharing, seed), 3)) for seed in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize("sharing", [0, 5])
@pytest.mark.parametrize("instructions", available_instructions()[:-1])
def test_all_instruction_sets_give_one_chain(instructions, sharing):
    expected = list(trajectory(sampler_of(sharing), 20))
    use_instructions(instructions)
    try:
        assert list(trajectory(sampler_of(sharing), 20)) == expected
    finally:
        use_instructions(available_instructions()[-1])
