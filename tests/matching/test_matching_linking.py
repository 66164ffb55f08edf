from itertools import combinations
from math import exp, log, prod

import numpy as np
import pytest

from translit.matching._linking import Link, best_linking, log_chance, log_prior
from translit.matching._tokenizer import runs


def are_disjoint(some_runs):
    positions = [k for run in some_runs for k in run]
    return len(positions) == len(set(positions))


def subsets(items, most):
    return (chosen for n in range(1, most + 1) for chosen in combinations(items, n))


@pytest.mark.parametrize("seed", range(20))
def test_the_linking_is_the_best_of_all(seed):
    rng = np.random.default_rng(seed)
    ways = [(ours, theirs) for ours in runs(3) for theirs in runs(3)]
    links = [Link(*ways[k], rng.normal(2, 5), k) for k in rng.permutation(len(ways))[:8]]

    def score(chosen):
        counts = (sum(len(link[side]) for link in chosen) for side in (0, 1))
        return sum(link.gain for link in chosen) + log_prior(*counts, 3, 3)

    expected = max(
        score(chosen)
        for chosen in subsets(links, 3)
        if all(are_disjoint(link[side] for link in chosen) for side in (0, 1))
    )
    best = best_linking(links, 3, 3)
    assert (best.score, score(best.links)) == pytest.approx((expected, expected))


@pytest.mark.parametrize("n_words", range(1, 6))
def test_chance_sums_over_every_way_to_cut_a_query(n_words):
    rng = np.random.default_rng(n_words)
    gains = {run: rng.normal() for run in runs(n_words, wrap=True)}
    expected = sum(
        prod(exp(gains[run]) for run in chosen)
        for chosen in subsets(list(gains), n_words)
        if sorted(k for run in chosen for k in run) == list(range(n_words))
    )
    assert log_chance(gains, n_words) == pytest.approx(log(expected))
