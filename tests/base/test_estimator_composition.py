"""Estimators inside pipelines, searches and one another."""

import numpy as np
import pytest
from planted import KATAKANA, PHONEMES, planted_pairs
from sklearn.base import clone
from sklearn.frozen import FrozenEstimator
from sklearn.model_selection import GridSearchCV, KFold
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import FunctionTransformer
from zoo import (
    ALIGNERS,
    MODELS,
    answers,
    build,
    checked_lists,
    each,
    new_pairs,
    quiet,
    real_pairs,
    training_pairs,
)

from translit import (
    BBAMAligner,
    ClusterTransliterator,
    EMAligner,
    EnsembleTransliterator,
    JointNgramTransliterator,
    NoiseAwareAligner,
    SemiCRFTransliterator,
    TransliterationMiner,
    predict_nbest,
)
from translit.exceptions import IdleSettingWarning
from translit.metrics import f_score_scorer, mrr_scorer

pytestmark = quiet
FOLDS = KFold(2, shuffle=True, random_state=0)


def pipeline(*kinds, **options):
    return make_pipeline(*map(build, kinds), **options)


@each(ALIGNERS)
@pytest.mark.parametrize("model", MODELS, ids=lambda model: model.__name__)
def test_every_aligner_feeds_every_model(kind, model):
    X, y = planted_pairs(KATAKANA, n=140)
    alignments = build(kind).fit_transform(X[:100], y[:100])
    assert build(model).fit(alignments).score(X[100:], y[100:]) == pytest.approx(1, abs=0.1)


@each(ALIGNERS)
def test_a_pipeline_equals_the_aligner_parameter(kind):
    pipe = pipeline(kind, JointNgramTransliterator).fit(*training_pairs())
    model = JointNgramTransliterator(aligner=build(kind)).fit(*training_pairs())
    assert checked_lists(pipe, new_pairs()[0]) == model.predict_nbest(new_pairs()[0])
    assert pipe[-1].skipped_ == pipe[0].skipped_ == model.skipped_


@each([kind for kind in ALIGNERS if kind is not TransliterationMiner])
def test_what_a_miner_rejects_stays_out_of_later_steps(kind):
    X, y = planted_pairs(KATAKANA)
    pipe = pipeline(TransliterationMiner, kind, JointNgramTransliterator)
    pipe.fit(["kokoko", *X], ["ミルクティ", *y])
    assert pipe[-1].skipped_[0][::3] == (0, "the pair looks like noise")
    assert set("".join(c.text for c in predict_nbest(pipe, ["kokoko"])[0])) == {"コ"}


def test_text_options_come_from_the_first_step():
    X, y = planted_pairs(PHONEMES, glue=" ")
    pipe = pipeline(BBAMAligner, JointNgramTransliterator)
    first = clone(pipe).set_params(bbamaligner__target_separator=" ").fit(X, y)
    assert predict_nbest(first, ["xa"])[0][0].units == (("x", "K S"), ("a", "AA"))
    with pytest.raises(ValueError, match="first step"):
        pipe.set_params(jointngramtransliterator__target_separator=" ").fit(X, y)


@each(ALIGNERS)
def test_a_pipeline_with_memory_aligns_once(kind, tmp_path, monkeypatch):
    pipe = pipeline(kind, JointNgramTransliterator, memory=str(tmp_path))
    expected = answers(clone(pipe).fit(*training_pairs())[-1])
    monkeypatch.setattr(kind, "_train", None)
    assert answers(pipe.fit(*training_pairs())[-1]) == expected


@each(MODELS)
def test_a_grid_reaches_the_default_aligner(kind):
    model, grid = build(kind), {"aligner__max_source_length": [1, 3], "aligner__n_iter": [5]}
    search = GridSearchCV(model, grid, scoring=mrr_scorer, cv=FOLDS, error_score="raise")
    search.fit(*planted_pairs({"a": "ア", "sha": "サ", "chi": "チ", "tsu": "ツ"}, n=80))
    assert search.cv_results_["mean_test_score"][1] > 0.9
    assert predict_nbest(search, ["tsusha"])[0][0].text == "ツサ"
    assert model.aligner is None


@each(ALIGNERS)
def test_an_aligner_can_be_searched_alone(kind):
    search = GridSearchCV(build(kind), {"lambda_source": [6, 2]}, cv=FOLDS, error_score="raise")
    assert search.fit(*real_pairs("katakana", 200)).best_params_ == {"lambda_source": 2}


def test_nested_parameters_make_the_default_that_they_belong_to():
    model = JointNgramTransliterator().set_params(aligner__alpha=0.1)
    assert repr(clone(model)) == "JointNgramTransliterator(aligner=BBAMAligner(alpha=0.1))"
    assert repr(model.set_params(aligner=EMAligner(), aligner__tol=0).aligner) == "EMAligner(tol=0)"
    params = ClusterTransliterator().set_params(estimator__order=2, aligner__alpha=5).get_params()
    assert (params["estimator__order"], params["aligner__alpha"]) == (2, 5)


def test_members_are_reached_by_name():
    model = EnsembleTransliterator([JointNgramTransliterator(), JointNgramTransliterator()])
    model.set_params(**{"jointngramtransliterator-2__aligner__alpha": 3})
    assert (model.members[0].aligner, model.members[1].aligner.alpha) == (None, 3)
    model.set_params(members=[("a", JointNgramTransliterator())], a__order=2)
    assert clone(model).get_params()["a__order"] == 2
    model.set_params(a=SemiCRFTransliterator(), a__context=1)
    assert repr(model.members) == "[('a', SemiCRFTransliterator(context=1))]"


def test_each_parameter_of_a_parallel_grid_changes_the_result():
    values = {"alpha": [0.01, 1e4], "lambda_source": [0.2, 5], "lambda_target": [0.2, 5]}
    grid = {f"bbamaligner__{name}": options for name, options in values.items()}
    pipe, pairs = pipeline(BBAMAligner, JointNgramTransliterator), real_pairs("katakana", 300)
    search = GridSearchCV(pipe, grid, scoring=f_score_scorer, cv=FOLDS, error_score="raise")
    serial = search.fit(*pairs).cv_results_["mean_test_score"]
    parallel = search.set_params(n_jobs=2).fit(*pairs).cv_results_["mean_test_score"]
    assert parallel.tolist() == serial.tolist()
    assert all(np.diff(serial.reshape(2, 2, 2), axis=axis).all() for axis in range(3))


def test_the_corners_of_the_noise_aware_papers_grid_are_scored_by_f_score():
    values = {"alpha": [0.01, 1], "lambda_source": [1, 5], "lambda_target": [1, 5]}
    grid = {f"noiseawarealigner__{name}": options for name, options in values.items()}
    pipe = pipeline(NoiseAwareAligner, JointNgramTransliterator)
    search = GridSearchCV(pipe, grid, scoring=f_score_scorer, cv=FOLDS, error_score="raise")
    scores = search.fit(*real_pairs("cyrillic", 600)).cv_results_["mean_test_score"]
    assert scores.min() > 0.7
    assert len(set(scores)) > 4


@each(MODELS)
def test_every_model_can_be_a_member(kind):
    members = [build(kind), JointNgramTransliterator(order=2)]
    X, y = real_pairs("katakana", 60)
    model = EnsembleTransliterator(members, random_state=0).fit(X, y)
    checked_lists(model, X[:5] + new_pairs()[0][:5])
    assert model.score(X, y) > 0.5


@each(MODELS)
def test_every_model_can_serve_a_cluster(kind):
    X, y = real_pairs("katakana", 60)
    model = ClusterTransliterator(estimator=build(kind), random_state=0)
    checked_lists(model.fit(X, y, origins=[name < "m" for name in X]), new_pairs()[0][:10])
    assert model.score(X, y) > 0.2


def test_workers_do_not_share_a_random_state():
    """They would draw from it in whatever order they happened to run."""
    model = ClusterTransliterator(estimator=SemiCRFTransliterator())
    model.set_params(random_state=np.random.RandomState(0)).fit(*real_pairs("katakana", 20))
    assert all(isinstance(member.random_state, int) for member in model.estimators_)


def test_batches_shared_among_threads_come_back_in_order():
    names = real_pairs("katakana", 1100)[0]
    model = build(JointNgramTransliterator).fit(*training_pairs())
    assert model.predict_nbest(names, 2) == model.set_params(n_jobs=2).predict_nbest(names, 2)


def test_a_stray_jamo_is_mended_alike_in_the_text_and_in_its_units():
    model = build(JointNgramTransliterator).fit(["ga", "g"], ["가", "\u1100"])
    assert checked_lists(model, ["g"])[0][0].text == "그"


def lower(names):
    return [name.lower() for name in names]


@pytest.mark.parametrize("is_nested", [False, True])
def test_a_frozen_aligner_outlasts_a_step_that_makes_new_names(is_nested):
    X, y = training_pairs()
    frozen = FrozenEstimator(EMAligner(max_source_length=1).fit(X, y))
    expected = answers(JointNgramTransliterator(aligner=frozen).fit(X, y))
    steps = [frozen, FunctionTransformer(lower)]
    steps = [make_pipeline(*steps)] if is_nested else steps
    pipe = make_pipeline(*steps, JointNgramTransliterator()).fit([name.upper() for name in X], y)
    assert answers(pipe[-1]) == expected


def test_a_frozen_aligner_does_not_reach_a_step_before_it():
    X, y = training_pairs()
    frozen = FrozenEstimator(EMAligner(max_source_length=1).fit(X, y))
    model = build(JointNgramTransliterator, aligner=frozen)
    pipe = make_pipeline(FunctionTransformer(lower), build(BBAMAligner), model)
    with pytest.warns(IdleSettingWarning, match="aligned already"):
        assert answers(pipe.fit(X, y)[1]) == answers(build(BBAMAligner).fit(X, y))


@pytest.mark.parametrize(
    ("names", "shown"), [(["a", "a"], ["a-1", "a-2"]), (["length", "b"], ["length-1", "b"])]
)
def test_a_member_s_name_has_no_bearing_on_any_weight(names, shown):
    def weights(names):
        members = zip(names, [JointNgramTransliterator(order=k) for k in (1, 3)], strict=True)
        return EnsembleTransliterator(list(members), random_state=0).fit(*training_pairs()).weights_

    found = weights(names)
    assert list(found)[:2] == shown
    assert list(found.values()) == list(weights(["x", "y"]).values())
