"""A fit that fails, or is interrupted, leaves the estimator as it was."""

import warnings

import pytest
from sklearn.exceptions import NotFittedError
from zoo import ESTIMATORS, answers, build, each, quiet, real_pairs

from translit import PairEstimator
from translit.exceptions import InputError, SkippedPairsWarning

pytestmark = quiet


def interrupt(*_):
    raise KeyboardInterrupt


@each(ESTIMATORS)
def test_a_fitted_estimator_keeps_its_answers(kind, monkeypatch):
    estimator = build(kind).fit(*real_pairs("katakana", 30))
    expected, (X, y) = answers(estimator), real_pairs("cyrillic", 20)
    with pytest.raises(InputError):
        estimator.fit(["", ""], y[:2])
    with warnings.catch_warnings():
        warnings.simplefilter("error", SkippedPairsWarning)
        with pytest.raises(SkippedPairsWarning):  # It comes once all the work is done.
            estimator.fit(["", *X], ["а", *y])
    monkeypatch.setattr(PairEstimator, "_report_skipped", interrupt)
    with pytest.raises(KeyboardInterrupt):
        estimator.fit(X, y)
    assert answers(estimator) == expected


@each(ESTIMATORS)
def test_an_unfitted_estimator_stays_unfitted(kind, monkeypatch):
    estimator = build(kind)
    before = dict(vars(estimator))
    monkeypatch.setattr(PairEstimator, "_report_skipped", interrupt)
    with pytest.raises(KeyboardInterrupt):
        estimator.fit(*real_pairs("katakana", 20))
    assert vars(estimator) == before
    with pytest.raises(NotFittedError):
        answers(estimator)
