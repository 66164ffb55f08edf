"""An aligner's scores of pairs, its posterior over their alignments, and its chains."""

from itertools import pairwise

import numpy as np
import pytest
from brute import derivations, lattice_of, tuples, units_of
from zoo import ALIGNERS, build, each, fitted, new_pairs, quiet, real_pairs, training_pairs

import translit
from translit import Alignments, BBAMAligner, CDPMMClusterer, NoiseAwareAligner
from translit._training import r_hat
from translit.exceptions import InputTypeError
from translit.inspection import plot_convergence

pytestmark = quiet
SHAPES = [(1, 1), (2, 1), (1, 2), (1, 0), (0, 1)]


@pytest.mark.parametrize("n", [1, 4, 1000])
def test_the_n_best_paths_equal_the_best_of_all_derivations(n):
    rng = np.random.default_rng(n)
    pairs = [
        (tuple(rng.integers(3, size=k % 4 + 1)), tuple(rng.integers(3, size=k % 3 + 1)))
        for k in range(12)
    ]
    lattice = lattice_of(pairs, SHAPES)
    units, logs = units_of(lattice), np.log(rng.random(lattice.n_units))
    owners, paths = lattice.nbest_paths(logs, n)
    for k, pair in enumerate(pairs):
        every = {tuple(map(units.index, path)) for path in derivations(*pair, SHAPES)}
        found = tuples(paths.take(np.flatnonzero(owners == k)))
        assert len(set(found)) == len(found)
        assert set(found) <= every
        expected = sorted((logs[list(path)].sum() for path in every), reverse=True)[:n]
        assert [logs[list(path)].sum() for path in found] == pytest.approx(expected)


@each(ALIGNERS)
def test_score_is_the_mean_of_score_samples(kind):
    aligner, (X, y) = fitted(kind), new_pairs()
    scores = aligner.score_samples(X, y)
    assert scores.mean() == pytest.approx(aligner.score(X, y))
    assert np.median(scores) > np.median(aligner.score_samples(X, y[::-1]))
    both = aligner.score_samples(X[:1], [y[:2]])
    assert both == pytest.approx(np.logaddexp.reduce(aligner.score_samples(X[:1] * 2, y[:2])))


@each(ALIGNERS)
def test_a_pair_s_alignments_share_its_probability(kind):
    aligner, (X, y) = fitted(kind), real_pairs("katakana", 60)
    short = [k for k, name in enumerate(X) if len(name) < 6]
    X, y = [X[k] for k in short], [y[k] for k in short]
    best, lists = aligner.align(X, y), aligner.align_nbest(X, y, 1000)
    assert any(lists)
    for alignment, probability, ranked in zip(best, aligner.posterior(best), lists, strict=True):
        if not alignment.units:
            assert (probability, ranked) == (0, [])
            continue
        assert sum(each.probability for each in ranked) == pytest.approx(1)
        assert all(a.probability >= b.probability for a, b in pairwise(ranked))
        assert dict(ranked)[alignment] == pytest.approx(probability)


def test_any_alignments_can_be_judged():
    aligner = BBAMAligner(random_state=0).fit(["nana", "nata", "tana"], ["ナナ", "ナタ", "タナ"])
    rows = [[("ta", "タ"), ("na", "ナ")], [("t", "タ"), ("ana", "ナ")], [("tana", "タナ")]]
    right, wrong, too_long = aligner.posterior(Alignments.from_units(rows))
    assert right > 0.99 > 0.01 > wrong > too_long == 0
    with pytest.raises(InputTypeError, match="from_units"):
        aligner.posterior(rows)


@each([BBAMAligner, CDPMMClusterer, NoiseAwareAligner])
def test_the_posterior_is_the_mean_over_the_chains(kind, tmp_path):
    X, y = training_pairs()
    aligner = build(kind, n_chains=3, n_iter=8).fit(X, y)
    aligner.save(tmp_path / "aligner")
    aligner = translit.load(tmp_path / "aligner")
    alignments, seeds = aligner.align(X, y), aligner._rng().integers(2**31, size=3).tolist()
    chains = [build(kind, n_iter=8, random_state=seed).fit(X, y) for seed in seeds]
    expected = np.mean([chain.posterior(alignments) for chain in chains], axis=0)
    assert aligner.posterior(alignments) == pytest.approx(expected)
    traces = aligner.chain_log_likelihoods_.tolist()
    assert traces[0] == aligner.log_likelihoods_.tolist()
    assert sorted(traces) == sorted(chain.log_likelihoods_.tolist() for chain in chains)
    axes = plot_convergence(aligner)
    assert (len(axes.lines), axes.get_title()) == (3, f"3 chains, R-hat = {aligner.r_hat_:.2f}")


def test_r_hat_tells_chains_that_agree_from_those_that_do_not():
    draws = np.random.default_rng(0).normal(size=(4, 2000))
    assert r_hat(draws) == pytest.approx(1, abs=0.01)
    # Four means of 0 and four of 2 have a variance of 8 / 7.
    assert r_hat(draws + np.array([[0], [0], [2], [2]])) == pytest.approx((15 / 7) ** 0.5, abs=0.05)
    assert r_hat(draws[:1] + np.linspace(0, 20, 2000)) > 1.5  # One chain that still climbs.
    assert np.isnan(r_hat(draws[:, :7]))
