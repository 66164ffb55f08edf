import pickle

import numpy as np
import pandas as pd
import pytest
from sklearn.model_selection import GridSearchCV
from sklearn.pipeline import make_pipeline

import translit
from translit import metrics
from translit.metrics import evaluate, get_scorer, group_references

NAMES = ["acc", "f_score", "mrr", "map_ref", "bleu"]
X = ["anna", "nina", "ivan", "vania", "inna", "iva", "nana", "avina"]
Y = [name.translate(str.maketrans("aniv", "анив")) for name in X]


def pipeline(**options):
    aligner = translit.BBAMAligner(random_state=0, **options)
    return make_pipeline(aligner, translit.JointNgramTransliterator())


@pytest.mark.parametrize("container", [list, np.array, pd.Series, pd.DataFrame])
def test_repeated_sources_are_grouped(container):
    sources = container(["Yuri", "anna", "yuri", "Yuri"])
    grouped = group_references(sources, ["Юрий", "Анна", ["Юри", "Юрий"], "Юра"])
    assert grouped == (["Yuri", "anna"], [["Юрий", "Юри", "Юра"], ["Анна"]])


def test_evaluation_is_a_mean_over_distinct_sources():
    model = pipeline().fit(X, Y)
    sources, targets = ["anna", "anna", "anna", "ivan"], ["x", "анна", "y", "z"]
    scores = evaluate(model, sources, targets)
    assert list(scores) == NAMES
    assert scores["acc"] == scores["f_score"] == scores["mrr"] == 0.5
    assert scores["map_ref"] == pytest.approx((1 + 1 / 2 + 1 / 3) / 3 / 2)
    assert {name: get_scorer(name)(model, sources, targets) for name in NAMES} == scores


def test_a_source_counts_once_for_each_origin_that_the_model_is_told():
    targets, origins = Y + [name.replace("и", "і") for name in Y], ["ru"] * 8 + ["uk"] * 8
    model = translit.JointNgramTransliterator(random_state=0).fit(X * 2, targets, origins=origins)
    test = ["nina", "nina"], ["нина", "ніна"]
    assert evaluate(model, *test, origins=["ru", "uk"])["acc"] == 1
    assert evaluate(model, *test, origins=["ru", "ru"])["acc"] == 1
    assert evaluate(model, *test, origins=["uk", "ru"])["acc"] == 0


def test_evaluation_counts_the_models_tokens():
    phonemes = str.maketrans({"a": "AA ", "n": "N ", "i": "IY ", "v": "V "})
    model = pipeline(target_separator=" ").fit(X, [x.translate(phonemes).strip() for x in X])
    assert evaluate(model, ["ivan"], ["IY V AE N"])["f_score"] == 0.75


def test_scorers_drive_a_search_that_can_itself_be_evaluated():
    scoring = {name: get_scorer(name) for name in NAMES}
    grid = {"bbamaligner__alpha": [0.1, 1]}
    search = GridSearchCV(pipeline(), grid, scoring=scoring, refit="mrr", cv=2, error_score="raise")
    assert evaluate(search.fit(X, Y), X, Y) == evaluate(search.best_estimator_, X, Y)


@pytest.mark.parametrize("name", NAMES)
def test_scorers_pickle(name):
    assert pickle.loads(pickle.dumps(get_scorer(name))) == getattr(metrics, f"{name}_scorer")


def test_an_unknown_scorer_lists_the_known_ones():
    with pytest.raises(ValueError, match=r"'wer'.*acc, f_score"):
        get_scorer("wer")
