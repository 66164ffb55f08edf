"""Every estimator, and the command, takes the same values for its number of threads."""

import pytest
from model_file.make_fixtures import RECIPES, X, Y, fitted

from translit._registry import registered
from translit._tools import check_params, count_jobs
from translit.cli import main

THREADED = {
    name: kind
    for name, kind in registered().items()
    if hasattr(kind, "fit") and kind.__module__.startswith("translit.") and hasattr(kind, "n_jobs")
}


@pytest.mark.parametrize("name", THREADED)
def test_an_estimator_takes_any_integer_but_zero(name):
    estimator = RECIPES.get(name, THREADED[name])()
    for n_jobs in (None, 1, 64, -1, -2):
        estimator.n_jobs = n_jobs
        check_params(estimator)
    for n_jobs in (0, 1.0, -1.0, True, "2"):
        estimator.n_jobs = n_jobs
        with pytest.raises(ValueError, match="an integer other than 0"):
            check_params(estimator)


def test_zero_is_refused_where_no_fit_has_checked_it():
    with pytest.raises(ValueError, match="n_jobs is 0"):
        count_jobs(0)


def test_the_command_takes_the_same(tmp_path, capsys):
    fitted("JointNgramTransliterator").save(tmp_path / "model")
    command = ["predict", str(tmp_path / "model"), X[0]]
    assert main([*command, "--jobs=-2"]) == 0
    assert Y[0] in capsys.readouterr().out
    assert main([*command, "--jobs=0"]) == 2
    assert "other than 0" in capsys.readouterr().err
