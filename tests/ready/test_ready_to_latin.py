import pickle
from unicodedata import normalize

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sklearn.base import clone
from sklearn.exceptions import NotFittedError

import translit
from translit._decoding.names._stretches import stretches
from translit._model_file import load_for_answers
from translit.exceptions import UnseenSymbolWarning


@pytest.fixture
def model(shipped):
    return shipped("to-latin")


@pytest.mark.parametrize(
    ("name", "answer"),
    [
        ("Zoë O'Neill-Đặng, 3rd 🙂", "Zoë O'Neill-Đặng, 3rd 🙂"),
        ("", ""),
        ("Ками van Νοκα", "Kami van Noka"),
        ("КАМИ-νοκα (김)", "KAMI-noka (Kim)"),
        ("カミ・ノカ", "Kami Noka"),
        ("ｶﾐﾉ かみの", "Kamino Kamino"),
        ("安娜・ノカ", "Anna Noka"),
        ("Tom安娜", "TomAnna"),
        ("Кaми", "Kami"),  # The a is Latin.
        ("Jоhn", "John"),  # The o is Cyrillic.
        ("علي، ٣", "Ali, 3"),
        ("龘", "Da"),
    ],
)
def test_each_word_goes_its_scripts_way(model, name, answer):
    assert model.predict([name]).tolist() == [answer]


@given(st.text(st.sampled_from("aZé ж.-'Ω卡カー・\u0301\u200dכ׳3")))
def test_the_stretches_of_a_name_are_all_of_it(name):
    for han_reads_kana in (False, True):
        found = stretches(name, han_reads_kana)
        assert "".join(stretch.text for stretch in found) == normalize("NFC", name)


def test_only_the_models_that_are_needed_are_opened():
    model = translit.fetch_model("to-latin")
    assert model.predict(["Anna", None, "Ками"]).tolist() == ["Anna", None, "Kami"]
    assert list(model.freeze().members._models) == ["cyrillic-latin"]


def test_lists_and_scores_agree(model):
    [found] = translit.predict_nbest(model, ["Ками Νοκα"])
    assert "".join(target for _, target in found[0].units) == found[0].text == "Kami Noka"
    scores = model.score_pairs(["Ками Νοκα"] * 2, [["kami noka", "Kami Noka"], "Smith"])
    assert np.exp(scores).tolist() == pytest.approx([found[0].probability, 0])
    assert model.score(["Ками", "Νοκα"], ["Kami", "Smith"]) == 0.5


def test_an_answer_by_rule_gets_a_warning_and_does_not_look_sure(model):
    with pytest.warns(UnseenSymbolWarning, match="Ethiopic.*anyascii"):
        lists = model.predict_nbest(["Anna", "ሰላም"])
    assert [found[0][:2] for found in lists] == [("Anna", 1), ("Selam", 0.1)]


@pytest.mark.filterwarnings("ignore:No model reads")
def test_a_letter_that_nothing_reads_is_kept_and_named(model):
    sign = "\U00012024"  # Cuneiform.
    with pytest.warns(UnseenSymbolWarning, match=sign):
        assert model.predict([sign]).tolist() == [sign]


def test_it_is_an_estimator(model):
    assert pickle.loads(pickle.dumps(model)).predict(["Ками"]).tolist() == ["Kami"]
    with pytest.raises(NotFittedError):
        clone(model).predict(["Ками"])
    assert clone(model).fit().predict(["Ками"]).tolist() == ["Kami"]


def test_a_saved_one_holds_every_model(model, tmp_path):
    names = ["Галина Іванівна", "田中さくら", "கமலா", "박지훈", "نواز"]
    model.save(tmp_path / "any.translit")
    assert load_for_answers(tmp_path / "any.translit").predict(names).tolist() == list(
        model.predict(names)
    )
    assert "GeoNames" in translit.load(tmp_path / "any.translit").credit_
