import pickle
import shutil
from unicodedata import normalize

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sklearn.base import clone
from sklearn.exceptions import NotFittedError
from toy_recipes import SPELLINGS, kamino

import translit
from translit._decoding.names._stretches import stretches
from translit._model_file import load_for_answers
from translit.exceptions import UnseenSymbolWarning


@pytest.fixture
def model(built):
    return translit.fetch_model("to-latin", verbose=False)


@pytest.mark.parametrize(
    ("name", "answer"),
    [
        ("Zoë O'Neill-Đặng, 3rd 🙂", "Zoë O'Neill-Đặng, 3rd 🙂"),
        ("", ""),
        ("Ками van Νοκα", "Kami van Noka"),
        ("КАМИ-νοκα (카미)", "KAMI-noka (Kami)"),
        ("カミ・ノカ", "Kami Noka"),
        ("ｶﾐﾉ かみの", "Kamino Kamino"),
        ("卡米・ノカ", "Kami Noka"),
        ("Tom卡米", "TomKami"),
        ("Кaми", "Kami"),  # The a is Latin.
        ("Jоhn", "John"),  # The o is Cyrillic.
        ("كامي، ٣", "Kami, 3"),
        ("ሰላም Ками", "Selam Kami"),
        ("龘", "Da"),
    ],
)
def test_each_word_goes_its_scripts_way(model, name, answer):
    assert model.predict([name]).tolist() == [answer]


@given(st.text(st.sampled_from("aZé ж.-'Ω卡カー・\u0301\u200dכ׳3")))
def test_the_stretches_of_a_name_are_all_of_it(name):
    assert "".join(stretch.text for stretch in stretches(name)) == normalize("NFC", name)


def test_only_the_models_that_are_needed_are_built(model, built):
    assert model.predict(["Anna", None, "Ками"]).tolist() == ["Anna", None, "Kami"]
    assert built == ["cyrillic"]


def test_lists_and_scores_agree(model):
    [found] = translit.predict_nbest(model, ["Ками Νοκα"])
    assert "".join(target for _, target in found[0].units) == found[0].text == "Kami Noka"
    scores = model.score_pairs(["Ками Νοκα"] * 2, [["kami noka", "Kami Noka"], "Smith"])
    assert np.exp(scores).tolist() == pytest.approx([found[0].probability, 0])
    assert model.score(["Ками", "Νοκα"], ["Kami", "Smith"]) == 0.5


def test_an_answer_by_rule_does_not_look_sure(model):
    assert [found[0].probability for found in model.predict_nbest(["Anna", "ሰላም"])] == [1, 0.1]


def test_a_letter_that_nothing_reads_is_kept_and_named(model):
    sign = "\U00012024"  # Cuneiform.
    with pytest.warns(UnseenSymbolWarning, match=sign):
        assert model.predict([sign]).tolist() == [sign]


def test_it_is_an_estimator(model):
    assert pickle.loads(pickle.dumps(model)).predict(["Ками"]).tolist() == ["Kami"]
    with pytest.raises(NotFittedError):
        clone(model).predict(["Ками"])
    assert clone(model).fit().predict(["Ками"]).tolist() == ["Kami"]


def test_a_saved_one_needs_no_cache(model, built, cache, tmp_path):
    model.save(tmp_path / "any.translit")
    shutil.rmtree(cache)
    built.clear()
    for load in (translit.load, load_for_answers):
        answers = load(tmp_path / "any.translit").predict(list(map(kamino, SPELLINGS)))
        assert {answer.lower() for answer in answers} == {"kamino"}
    assert "GeoNames" in translit.load(tmp_path / "any.translit").credit_
    assert built == []
