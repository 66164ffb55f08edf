"""Origins reach the answer: told or guessed, from labels or from clusters."""

import pickle
from functools import cache

import numpy as np
import pandas as pd
import pytest
import sklearn
from planted import two_readings
from sklearn.frozen import FrozenEstimator
from sklearn.model_selection import GridSearchCV, KFold
from sklearn.pipeline import make_pipeline
from zoo import MODELS, answers, build, checked_lists, each, quiet, real_pairs

import translit
from translit import (
    BBAMAligner,
    CDPMMClusterer,
    ClusterTransliterator,
    EnsembleTransliterator,
    JointNgramTransliterator,
    PhraseTransliterator,
    Transliterator,
    TwoStepCRFTransliterator,
)
from translit._model_file import load_for_answers
from translit.exceptions import IdleSettingWarning, InputError

pytestmark = quiet
WITH_ORIGINS = [kind for kind in MODELS if build(kind)._uses_origins()]


@cache
def told(kind):
    X, y, origins = two_readings()
    return build(kind).fit(X, y, origins=origins)


@each(WITH_ORIGINS)
def test_one_name_is_written_by_its_origin(kind):
    model, both = told(kind), ["kamimika"] * 2
    assert sorted(model.origins_) == ["north", "south"]
    assert model.predict(both, origins=["north", "south"]).tolist() == ["カミミカ", "ガビビガ"]
    assert model.predict_nbest(both, origins="south")[1][0].text == "ガビビガ"
    north, south = model.score_pairs(both, ["カミミカ"] * 2, origins=["north", "south"])
    assert north > np.log(0.5) > south


@each(WITH_ORIGINS)
def test_an_origin_that_is_not_told_is_guessed(kind):
    model, names = told(kind), ["kamimikaso", None, "kamimikaru"]
    assert model.predict(names).tolist() == ["カミミカソ", None, "ガビビガル"]
    assert model.predict(names, origins=[None, "south", np.nan])[0] == "カミミカソ"
    first, second, *_ = checked_lists(model, ["kamimika", "kaso"])[0]
    assert {first.text, second.text} == {"カミミカ", "ガビビガ"}


@each([kind for kind in WITH_ORIGINS if kind is not ClusterTransliterator])
def test_a_guess_is_the_sum_over_the_origins(kind):
    model, targets = told(kind), ["カミミカ", "ガビビガ"]
    frozen, names = model.freeze(), ["kamimika"] * 2
    posteriors = np.exp(frozen.origins.model.log_posteriors(frozen.source.encode(names[:1]))[0])
    parts = [np.exp(model.score_pairs(names, targets, origins=k)) for k in model.origins_]
    assert np.exp(model.score_pairs(names, targets)) == pytest.approx(posteriors @ parts, abs=0.01)


@each(WITH_ORIGINS)
def test_origins_outlast_a_file_and_a_pickle(kind, tmp_path):
    model, names = told(kind), ["kamimika"] * 3
    origins = ["north", "south", None]
    expected = model.predict_nbest(names, origins=origins)
    model.save(tmp_path / "model")
    loaded = translit.load(tmp_path / "model"), load_for_answers(tmp_path / "model")
    for other in (*loaded, pickle.loads(pickle.dumps(model))):
        assert other.predict_nbest(names, origins=origins) == expected


def test_an_unknown_label_is_refused_with_the_known_ones():
    model = told(JointNgramTransliterator)
    with pytest.raises(InputError, match=r"'east' is unknown.*'(north', 'south|south', 'north)'"):
        model.predict(["ka", "mi"], origins=["north", "east"])
    with pytest.raises(InputError, match="3 labels for 2 rows"):
        model.predict(["ka", "mi"], origins=["north"] * 3)
    with pytest.raises(InputError, match="learnt no origins"):
        JointNgramTransliterator().fit(["ka"], ["カ"]).predict(["ka"], origins="north")


@pytest.mark.parametrize("labels", [(7, 0), (True, False), (("a", 1), ("a", 2)), (0.5, "b")])
def test_a_label_can_be_any_value(labels, tmp_path):
    X, y, origins = two_readings()
    column = pd.Series([labels[origin == "south"] for origin in origins], dtype=object)
    JointNgramTransliterator().fit(X, y, origins=column).save(tmp_path / "model")
    model = translit.load(tmp_path / "model")
    for given in (list(labels), list(map(str, labels))):
        assert model.predict(["kaka"] * 2, origins=given).tolist() == ["カカ", "ガガ"]


@each([JointNgramTransliterator, TwoStepCRFTransliterator, Transliterator])
@pytest.mark.parametrize("known", [{"north", "south"}, {"south"}])
def test_a_few_labels_are_enough(kind, known):
    X, y, origins = two_readings()
    some = [
        origin if row % 8 == 0 and origin in known else None for row, origin in enumerate(origins)
    ]
    model = build(kind).fit(X, y, origins=some)
    assert model.predict(["kamimika"], origins="south")[0] == "ガビビガ"
    assert model.predict(["kamimikaso"])[0] == "カミミカソ"


def three_steps():
    steps = BBAMAligner, CDPMMClusterer, TwoStepCRFTransliterator
    return make_pipeline(*map(build, steps)).set_params(cdpmmclusterer__n_iter=20)


@pytest.mark.parametrize("step", ["bbamaligner", "cdpmmclusterer", "twostepcrftransliterator"])
def test_any_step_of_a_pipeline_takes_the_origins(step):
    X, y, origins = two_readings()
    pipe = three_steps().fit(X, y, **{f"{step}__origins": origins})
    assert pipe.predict(["kaka"] * 2, origins=["north", "south"]).tolist() == ["カカ", "ガガ"]


def test_origins_are_routed_through_a_search():
    X, y, origins = two_readings()
    search = GridSearchCV(three_steps(), {"bbamaligner__alpha": [1]}, cv=KFold(2))
    with sklearn.config_context(enable_metadata_routing=True):
        search.fit(X, y, origins=origins)
        assert search.best_estimator_.predict(["kaka"], origins="south")[0] == "ガガ"
    assert search.best_score_ == 1  # Untold, it would miss half the names of "ka" and "mi".
    assert translit.predict_nbest(search, ["kaka"], origins="north")[0][0].text == "カカ"


def test_clusters_are_origins_and_can_be_told_by_number():
    X, y, _ = two_readings()
    pipe = three_steps().set_params(cdpmmclusterer__sharing=10).fit(X, y)
    clusters = pipe[1].predict(["sote", "rupu"])
    assert pipe.predict(["kaka"] * 2, origins=clusters).tolist() == ["カカ", "ガガ"]


@each([JointNgramTransliterator, TwoStepCRFTransliterator])
def test_clusters_that_no_spelling_gives_away_change_nothing(kind):
    rows = list(BBAMAligner(random_state=0).fit_transform(*real_pairs("katakana", 400)))
    dealt = [translit.Alignment(row.units, k % 4) for k, row in enumerate(rows) if row.units]
    alignments = translit.Alignments.from_units(dealt)
    model = build(kind).fit(alignments)
    assert answers(model) == answers(build(kind, use_origins=False).fit(alignments))
    assert model.predict(["kana"], origins=3) == model.predict(["kana"])


def test_whole_names_pass_their_origin_to_their_words():
    X, y, origins = two_readings()
    X, y = [f"{name[:4]} {name[4:]}" for name in X], [f"{name[:2]}・{name[2:]}" for name in y]
    model = build(JointNgramTransliterator).fit(X, y, origins=origins)
    found = model.predict(["kaka mimi"] * 2, origins=["north", "south"])
    assert found.tolist() == ["カカ・ミミ", "ガガ・ビビ"]


def test_a_member_with_clusters_of_its_own_guesses_by_itself():
    X, y, _ = two_readings()
    member = JointNgramTransliterator(order=1, aligner=CDPMMClusterer(sharing=10, n_iter=20))
    model = EnsembleTransliterator([member], random_state=0).fit(X, y)
    assert model.predict(["sokaka", "rukaka"]).tolist() == ["ソカカ", "ルガガ"]


@pytest.mark.parametrize(
    ("model", "way_out"),
    [
        (PhraseTransliterator(), "ClusterTransliterator"),
        (EnsembleTransliterator([PhraseTransliterator()]), "ClusterTransliterator"),
        (JointNgramTransliterator(use_origins=False), "use_origins=True"),
    ],
)
def test_a_model_that_ignores_origins_says_how_to_use_them(model, way_out):
    X, y, origins = (column[:40] for column in two_readings())
    with pytest.warns(IdleSettingWarning, match=way_out):
        model.fit(X, y, origins=origins)
    assert model.origins_ == []


def test_a_label_whose_pairs_are_all_skipped_gets_the_shared_model():
    X, y, origins = two_readings()
    model = build(TwoStepCRFTransliterator).fit([*X, ""], [*y, "カ"], origins=[*origins, "east"])
    assert model.predict(["soteru"], origins="east")[0] == "ソテル"


def test_arpa_says_that_it_has_no_origins(tmp_path):
    with pytest.warns(UserWarning, match="ARPA has no origins"):
        told(JointNgramTransliterator).export_arpa(tmp_path / "model.arpa")


def test_a_listed_name_is_looked_up_under_its_origin():
    model = JointNgramTransliterator(lookup=True)
    model.fit(["ka", "ka", "ta"], ["金", "卡", "田"], origins=["ja", "en", "ja"])
    assert model.predict(["ka", "ka"], origins=["ja", "en"]).tolist() == ["金", "卡"]


def test_a_frozen_clusterer_passes_its_names_on():
    X, y, origins = two_readings()
    frozen = FrozenEstimator(build(CDPMMClusterer, n_iter=3).fit(X, y, origins=origins))
    pipe = make_pipeline(frozen, JointNgramTransliterator()).fit(X, y)
    assert pipe.predict(["kaka"] * 2, origins=["north", "south"]).tolist() == ["カカ", "ガガ"]


def test_scoring_guesses_an_origin_that_training_lacked():
    with pytest.warns(UserWarning, match="does not know the origins 'east'"):
        assert told(JointNgramTransliterator).score(["sote"], ["ソテ"], origins="east") == 1
