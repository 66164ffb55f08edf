"""The clusterer starts from an earlier aligner, keeps known origins, and predicts for pairs."""

import warnings

import numpy as np
import pytest
from planted import two_readings
from sklearn.base import is_clusterer
from sklearn.metrics import adjusted_rand_score
from sklearn.pipeline import make_pipeline
from zoo import build, quiet, real_pairs

from translit import Alignments, BBAMAligner, CDPMMClusterer, TwoStepCRFTransliterator
from translit.exceptions import IdleSettingWarning

pytestmark = quiet


def test_it_is_a_clusterer():
    assert is_clusterer(CDPMMClusterer())
    assert not is_clusterer(BBAMAligner())


@pytest.mark.parametrize("units", [[("ka", "カ"), ("n", "ン")], [("k", "カ"), ("an", "ン")]])
@pytest.mark.parametrize("realign", [True, False])
def test_it_starts_from_the_units_that_it_is_given(units, realign):
    clusterer = build(CDPMMClusterer, n_iter=5, realign=realign)
    assert clusterer.fit_transform(Alignments.from_units([units] * 30))[0].units == tuple(units)


def test_the_first_step_s_settings_reach_the_answers():
    X, y = real_pairs("katakana", 330)

    def scores(**settings):
        steps = build(BBAMAligner, **settings), build(CDPMMClusterer, n_iter=10)
        with warnings.catch_warnings():
            warnings.simplefilter("error", IdleSettingWarning)
            pipe = make_pipeline(*steps, build(TwoStepCRFTransliterator)).fit(X[:300], y[:300])
        return tuple(pipe[-1].score_pairs(X[300:], y[300:]))

    assert scores() == scores()
    assert len({scores(), scores(alpha=1e4), scores(lambda_source=5)}) == 3


@pytest.mark.parametrize("settings", [{}, {"keep": "sample"}, {"init": "random"}])
def test_labels_hold_their_pairs_and_name_their_clusters(settings):
    X, y, origins = two_readings()
    some = [origin if row % 10 == 0 else None for row, origin in enumerate(origins)]
    some[0] = {"north": "south", "south": "north"}[origins[0]]  # Even a wrong one holds.
    clusterer = build(CDPMMClusterer, n_iter=20, sharing=10, **settings).fit(X, y, origins=some)
    names = np.array(clusterer.cluster_names_)[clusterer.labels_]
    assert names[::10].tolist() == some[::10]
    assert np.mean(names == origins) > 0.95


def test_a_pair_tells_what_its_source_cannot():
    X, y, origins = two_readings()
    clusterer = build(CDPMMClusterer, n_iter=5).fit(X, y, origins=origins)
    names, sources = np.array(clusterer.cluster_names_), ["kamimika"] * 2
    assert clusterer.predict_proba(sources).max() < 0.9
    assert names[clusterer.predict(sources, ["カミミカ", "ガビビガ"])].tolist() == [
        "north",
        "south",
    ]
    probabilities = clusterer.predict_proba(["kaka", "so"], [["カカ", "ガガ"], "ソ" * 30])
    assert probabilities[0] == pytest.approx([0.5, 0.5], abs=0.1)
    assert probabilities[1] == pytest.approx(clusterer.predict_proba(["so"])[0])  # No units fit.


@pytest.mark.parametrize("n_initial_clusters", [1, 8])
def test_moves_of_whole_clusters_find_the_origins_from_any_number(n_initial_clusters):
    X, y, origins = two_readings()
    settings = {"base": "spelling", "init": "random", "n_iter": 60, "cluster_alpha": 1e-9}
    clusterer = build(CDPMMClusterer, n_initial_clusters=n_initial_clusters, **settings)
    stuck = clusterer.fit(X, y).log_likelihoods_[-1]
    clusterer.set_params(split_merge=True).fit(X, y)
    assert adjusted_rand_score(origins, clusterer.labels_) == 1
    assert clusterer.log_likelihoods_[-1] > stuck


def test_no_move_takes_a_pair_from_its_label():
    X, y, origins = two_readings()
    halves = [f"{origin} {row % 2}" for row, origin in enumerate(origins)]  # A merge would gain.
    clusterer = build(CDPMMClusterer, n_iter=24, split_merge=True, keep="sample")
    labels = clusterer.fit_predict(X, y, origins=halves)
    assert np.array(clusterer.cluster_names_)[labels].tolist() == halves
