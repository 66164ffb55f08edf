import json
import re
import sys

import pytest
from sklearn.exceptions import NotFittedError
from sklearn.model_selection import GridSearchCV
from sklearn.pipeline import make_pipeline

from translit import BBAMAligner, JointNgramTransliterator
from translit.inspection import write_report

pytest.importorskip("jinja2")

X, Y = ["nana", "nata", "tana", "tata"], ["ナナ", "ナタ", "タナ", "タタ"]


@pytest.fixture
def model(speller):
    return speller({"na": "ナ", "ta": "タ"})


@pytest.fixture
def page(tmp_path):
    def write(*arguments):
        write_report(*arguments, tmp_path / "report.html")
        return (tmp_path / "report.html").read_text("utf-8")

    return write


def errors_in(html):
    return json.loads(re.search(r'type="application/json">(.*?)</script>', html)[1])["errors"]


def test_the_metrics_are_those_worked_out_by_hand(page, model):
    scores = re.findall(r'class="score">(.*?)<', page(model, X, [*Y[:3], "タダ"]))
    assert scores[:4] == ["0.750", "0.875", "0.750", "0.750"]


def test_a_search_over_a_pipeline_is_reported(page):
    pipe = make_pipeline(BBAMAligner(random_state=0), JointNgramTransliterator())
    html = page(GridSearchCV(pipe, {"bbamaligner__alpha": [0.5]}, cv=2).fit(X * 2, Y * 2), X, Y)
    assert "BBAMAligner(alpha=0.5, random_state=0) → JointNgramTransliterator()" in html
    assert "Every first answer is right." in html


def test_phonemes_are_aligned_as_tokens(page, speller):
    model = speller({"o": "AA", "x": "K S"}, target_separator=" ")
    (error,) = errors_in(page(model, ["ox"], ["AO K S"]))
    assert error["units"] == [["o", "AA", "AO", 1], ["x", "K S", "K S", 0]]


@pytest.mark.filterwarnings("ignore::translit.exceptions.UnseenSymbolWarning")
def test_odd_names_are_kept(page, model):
    names = ["", " ", "na\0", "na\udc80", "na\u2028ta", "{{ na }}"]
    errors = errors_in(page(model, names, ["ダ"] * len(names)))
    assert [error["source"] for error in errors] == ["", *names[2:]]  # Blank ones are one source.


def test_bad_input_leaves_an_old_report_alone(model, tmp_path):
    path = tmp_path / "report.html"
    path.write_text("old")
    with pytest.raises(ValueError, match="at least one test pair"):
        write_report(model, [], [], path)
    with pytest.raises(NotFittedError):
        write_report(JointNgramTransliterator(), X, Y, path)
    with pytest.raises(TypeError, match="does not write names"):
        write_report(BBAMAligner(), X, Y, path)
    assert path.read_text() == "old"


def test_a_bad_path_is_named(model, tmp_path):
    with pytest.raises(FileNotFoundError, match=r"folder does not exist.*absent"):
        write_report(model, X, Y, tmp_path / "absent" / "report.html")
    with pytest.raises(IsADirectoryError, match="not a folder"):
        write_report(model, X, Y, tmp_path)


def test_without_jinja2_the_error_says_what_to_install(page, model, monkeypatch):
    monkeypatch.setitem(sys.modules, "jinja2", None)
    with pytest.raises(ModuleNotFoundError, match="pip install jinja2"):
        page(model, X, Y)
