"""Whatever takes a model finds it inside the same pipelines, searches and FrozenEstimators."""

import pytest
from model_file.make_fixtures import NEW_X, Y, fitted, joint
from sklearn.exceptions import NotFittedError
from sklearn.frozen import FrozenEstimator
from sklearn.model_selection import GridSearchCV
from sklearn.pipeline import Pipeline, make_pipeline

from translit import BBAMAligner, NameMatcher, predict_nbest, save
from translit._decoding import FrozenModel, steps_of
from translit._model_file import load_for_answers
from translit.inspection._drawing import fitted_step
from translit.ready import resolve_model

WRAPPERS = {
    "as it is": lambda inner: inner,
    "frozen": FrozenEstimator,
    "nested": lambda inner: Pipeline([("no", None), ("in", "passthrough"), ("last", inner)]),
}


@pytest.mark.parametrize("kind", ["Pipeline", "GridSearchCV"])
@pytest.mark.parametrize("wrapper", WRAPPERS)
def test_predicting_saving_and_plotting_reach_the_same_steps(kind, wrapper, tmp_path):
    inner = getattr(fitted(kind), "best_estimator_", fitted(kind))
    model, expected = WRAPPERS[wrapper](fitted(kind)), inner[-1].predict_nbest(NEW_X)
    assert steps_of(model) == [inner[0], inner[1]]
    assert predict_nbest(model, NEW_X) == expected
    assert fitted_step(model, "log_likelihoods_", "an aligner") is inner[0]
    save(model, tmp_path / "model")
    frozen = load_for_answers(tmp_path / "model")
    assert isinstance(frozen, FrozenModel)
    assert frozen.predict_nbest(NEW_X) == expected


def test_what_does_not_end_in_a_transliterator_is_named():
    with pytest.raises(NotFittedError, match="Fit this GridSearchCV, with refit=True"):
        predict_nbest(GridSearchCV(joint(), {}), NEW_X)
    with pytest.raises(TypeError, match="BBAMAligner does not write names"):
        predict_nbest(make_pipeline(BBAMAligner()), NEW_X)


def test_a_model_may_be_given_as_itself_or_as_its_file(tmp_path, monkeypatch):
    model = fitted("JointNgramTransliterator")
    monkeypatch.chdir(tmp_path)
    model.save("latin-greek")  # A file wins over the ready-made model of its name.
    for given in (model, "latin-greek", tmp_path / "latin-greek"):
        assert resolve_model(given).predict(["Rita"]).tolist() == ["Рита"]
        assert NameMatcher(given).fit(Y).search(["Rita"])[0][0].text == "Рита"
    with pytest.raises(ValueError, match=r"No such file.*Did you mean latin-greek"):
        NameMatcher("latin-greak").fit(Y)
