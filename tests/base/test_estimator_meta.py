"""scikit-learn's model selection and meta-estimators."""

import pickle
import threading

import numpy as np
import pandas as pd
import polars as pl
import pytest
from joblib import parallel_config
from sklearn import config_context
from sklearn.base import clone
from sklearn.experimental import enable_halving_search_cv  # noqa: F401
from sklearn.frozen import FrozenEstimator
from sklearn.model_selection import (
    GridSearchCV,
    GroupKFold,
    HalvingGridSearchCV,
    HalvingRandomSearchCV,
    RepeatedKFold,
    cross_val_predict,
    cross_validate,
    learning_curve,
    permutation_test_score,
    validation_curve,
)
from sklearn.pipeline import make_pipeline
from zoo import (
    ALIGNERS,
    ESTIMATORS,
    MODELS,
    build,
    each,
    fitted,
    new_pairs,
    quiet,
    real_pairs,
    training_pairs,
)

from translit import (
    BBAMAligner,
    EMAligner,
    EnsembleTransliterator,
    JointNgramTransliterator,
    Transliterator,
    load,
    predict_nbest,
    save,
)
from translit._tools import run_all
from translit.metrics import evaluate, mrr_scorer

pytestmark = quiet


def pipeline():
    return make_pipeline(build(BBAMAligner), JointNgramTransliterator())


def longest_chunk(model):
    lists = predict_nbest(model, new_pairs()[0])
    return max(len(source) for found in lists for source, _ in found[0].units)


@each(ESTIMATORS)
@pytest.mark.parametrize("routing", [False, True])
def test_cross_validation_passes_weights(kind, routing):
    X, y = real_pairs("katakana", 40)
    params = {"sample_weight": np.arange(40) % 3 + 1}
    with config_context(enable_metadata_routing=routing):
        result = cross_validate(build(kind), X, y, cv=2, params=params, error_score="raise")
    assert np.isfinite(result["test_score"]).all()


@pytest.mark.parametrize("scoring", [None, mrr_scorer])
def test_a_search_over_a_pipeline_scores_under_metadata_routing(scoring):
    X, y = real_pairs("katakana", 400)
    grid = {"bbamaligner__max_source_length": [1, 3]}
    search = GridSearchCV(pipeline(), grid, scoring=scoring, cv=GroupKFold(2), error_score="raise")
    expected = search.fit(X, y, groups=X).cv_results_["mean_test_score"].tolist()
    with config_context(enable_metadata_routing=True):
        assert search.fit(X, y, groups=X).cv_results_["mean_test_score"].tolist() == expected
        assert search.score(X, y) > 0.5


def test_the_curves_and_the_other_helpers_run():
    X, y = real_pairs("katakana", 400)
    sizes = learning_curve(pipeline(), X, y, cv=2, train_sizes=[0.1, 1], scoring=mrr_scorer)[2]
    assert sizes[1].mean() > sizes[0].mean()
    name = "jointngramtransliterator__order"
    orders = validation_curve(pipeline(), X, y, param_name=name, param_range=[1, 4], cv=2)[0]
    assert orders[1].mean() > orders[0].mean()
    assert 0 < np.mean(cross_val_predict(pipeline(), X, y, cv=2) == y) < 1
    score, shuffled, _ = permutation_test_score(pipeline(), X, y, cv=2, n_permutations=2)
    assert score > shuffled.max()


@pytest.mark.parametrize("kind", [HalvingGridSearchCV, HalvingRandomSearchCV])
def test_a_halving_search_is_saved(kind, tmp_path):
    search = kind(build(JointNgramTransliterator), {"order": [1, 2, 3, 4]}, cv=2, min_resources=60)
    save(search.fit(*training_pairs()), tmp_path / "search")
    loaded = load(tmp_path / "search")
    assert (loaded.best_params_, loaded.n_resources_) == (search.best_params_, search.n_resources_)
    assert predict_nbest(loaded, new_pairs()[0]) == predict_nbest(search, new_pairs()[0])


@pytest.mark.filterwarnings("error:A model file")
def test_repeated_folds_are_saved(tmp_path):
    folds = RepeatedKFold(n_splits=2, n_repeats=2, random_state=0)
    search = GridSearchCV(build(JointNgramTransliterator), {"order": [1]}, cv=folds)
    save(search.fit(*training_pairs()), tmp_path / "search")
    assert load(tmp_path / "search").cv.get_n_splits() == 4


def test_metadata_requests_are_saved(tmp_path):
    with config_context(enable_metadata_routing=True):
        model = build(Transliterator).set_fit_request(sample_weight="counts", X_dev=True)
        model.set_score_request(sample_weight=False).fit(*training_pairs()).save(tmp_path / "model")
    routing = load(tmp_path / "model").get_metadata_routing()
    assert routing.fit.requests == {
        "sample_weight": "counts",
        "origins": True,
        "X_dev": True,
        "y_dev": None,
    }
    assert routing.score.requests == {"sample_weight": False, "origins": True}


@pytest.mark.parametrize(
    ("container", "kind"),
    [("default", np.ndarray), ("pandas", pd.DataFrame), ("polars", pl.DataFrame)],
)
def test_set_output_chooses_the_container_and_changes_no_answer(container, kind, tmp_path):
    names = [*new_pairs()[0], None]
    pipe = clone(pipeline().set_output(transform=container)).fit(*training_pairs())
    save(pipe, tmp_path / "pipe")
    assert isinstance(load(tmp_path / "pipe")[0].transform(names), kind)
    assert pipe.predict(names).tolist() == pipeline().fit(*training_pairs()).predict(names).tolist()


@each(ALIGNERS)
def test_a_frozen_aligner_aligns_as_it_was_fitted(kind):
    X, y = real_pairs("katakana", 200, start=100)
    expected = JointNgramTransliterator().fit(fitted(kind).align(X, y)).predict(new_pairs()[0])
    frozen = FrozenEstimator(fitted(kind))
    for model in (
        make_pipeline(frozen, JointNgramTransliterator()),
        JointNgramTransliterator(aligner=frozen),
    ):
        assert clone(model).fit(X, y).predict(new_pairs()[0]).tolist() == expected.tolist()


def test_a_frozen_aligner_serves_searches_ensembles_and_files(tmp_path):
    frozen = FrozenEstimator(EMAligner(max_source_length=1).fit(*training_pairs()))
    pipe = make_pipeline(frozen, JointNgramTransliterator())
    search = GridSearchCV(pipe, {"jointngramtransliterator__order": [2, 3]}, cv=2)
    for model in (search, EnsembleTransliterator([pipe]), Transliterator(aligner=frozen)):
        save(model.fit(*training_pairs()), tmp_path / "model")
        assert longest_chunk(load(tmp_path / "model")) == 1
    passed = pickle.loads(pickle.dumps(frozen.transform(training_pairs()[0])))
    assert longest_chunk(JointNgramTransliterator().fit(passed, training_pairs()[1])) == 1


def test_a_frozen_aligner_with_other_text_options_is_refused():
    frozen = FrozenEstimator(EMAligner(target_separator=" ").fit(["no"], ["N OW"]))
    with pytest.raises(ValueError, match="other text options"):
        JointNgramTransliterator(aligner=frozen).fit(["no"], ["N OW"])


@each(MODELS)
def test_a_frozen_model_answers(kind):
    frozen = clone(FrozenEstimator(fitted(kind))).fit(["zzz"], ["ズ"])
    assert evaluate(frozen, *new_pairs()) == evaluate(fitted(kind), *new_pairs())


def test_parallel_config_starts_threads():
    both_running = threading.Barrier(2, timeout=30)
    with parallel_config(n_jobs=2):
        assert sorted(run_all(both_running.wait, [(), ()], None)) == [0, 1]


@pytest.mark.parametrize(
    "column",
    [
        pd.Series(["kana", None, "mino"], index=[7, 8, 9], dtype=dtype)
        for dtype in (object, "string", "category")
    ]
    + [pl.Series(["kana", None, "mino"]), pl.DataFrame({"name": ["kana", None, "mino"]})]
    + [["kana", np.nan, "mino"]],
)
def test_a_missing_name_gets_a_missing_answer(column):
    pipe = pipeline().fit(*training_pairs())
    first, last = pipe.predict(["kana", "mino"])
    assert pipe.predict(column).tolist() == [first, None, last]
    assert [bool(found) for found in predict_nbest(pipe, column)] == [True, False, True]
