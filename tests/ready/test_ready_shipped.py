"""What every shipped model does, whatever its script."""

import json
import pickle
import re

import numpy as np
import pytest
from sklearn.base import clone

import translit
from translit import fetch_model
from translit._model_file import load_for_answers
from translit.exceptions import InputError, UnseenSymbolWarning
from translit.ready import list_models
from translit.ready._catalogue import RECIPES
from translit.ready._languages._keys import INDIC_SCRIPTS
from translit.ready._shipped import FOLDER, MANIFEST

NAMES = {
    "arabic-latin": "عبد الرحيم الخطيب",
    "armenian-latin": "Արամ Պետրոսյան",
    "cyrillic-latin": "Юрий Ковалёв",
    "devanagari-latin": "सुनील वर्मा",
    "georgian-latin": "ნინო ბერიძე",
    "greek-latin": "Ελένη Χριστοδούλου",
    "han-latin": "高橋健一",
    "hangul-latin": "정수현",
    "hebrew-latin": "רחל גולדברג",
    "katakana-latin": "マリア・ベルク",
    "thai-latin": "สมชาย ใจดี",
    **{name: "Dr. Maria Berg" for name, r in RECIPES.items() if r.file and r.source == "latin"},
}


def test_the_files_are_those_listed_and_fit_their_budget():
    files = {recipe.file for recipe in RECIPES.values() if recipe.file}
    assert {path.stem for path in FOLDER.glob("*.translit")} == files
    assert files <= json.loads(MANIFEST.read_bytes()).keys()
    assert sum(path.stat().st_size for path in FOLDER.iterdir()) < 25e6


def test_a_model_that_needs_no_download_has_a_figure_if_it_has_held_out_names():
    offline = [info for info in list_models() if "download" not in info.data]
    unmeasured = {info.source for info in offline if info.accuracy is None}
    assert unmeasured == {"any", *INDIC_SCRIPTS} - {"bengali", "devanagari"}
    assert [info.name for info in offline if not info.cached] == ["en-arpabet", "en-cmudict"]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", NAMES)
def test_answers_lists_and_scores_agree(shipped, name):
    model, source = shipped(name), NAMES[name]
    [found], [longer] = (model.predict_nbest([source], n) for n in (4, 50))
    texts, probabilities, units = zip(*found, strict=True)
    assert model.predict([source])[0] == texts[0] == longer[0].text
    assert list(probabilities) == sorted(probabilities, reverse=True)
    assert sum(each.probability for each in longer) <= 1
    assert ["".join(chunk for _, chunk in each) for each in units] == list(texts)
    assert np.exp(model.score_pairs([source], texts[:1])) == pytest.approx(probabilities[0], 0.05)


def test_a_spelling_that_is_not_listed_still_has_a_score(shipped):
    scores = shipped("greek-latin").score_pairs(["Μαρία"] * 3, ["Maria", "Mmaryah", "Smith"])
    assert scores[0] > scores[1] > scores[2]


@pytest.mark.parametrize("name", ["hangul-latin", "latin-hangul"])
def test_a_model_is_saved_with_its_credit_and_corrections(name, tmp_path):
    source = {"hangul-latin": "박지훈, 안나", "latin-hangul": "Maria Berg"}[name]
    model = fetch_model(name).set_params(corrections={"박지훈": "Pak Chihun", "Berg": "버어그"})
    [answer] = model.predict([source])
    assert re.search("Pak Chihun|버어그", answer)
    model.save(tmp_path / "mine.translit")
    loaded = translit.load(tmp_path / "mine.translit")
    assert re.search("GeoNames.*CC BY 4.0", loaded.credit_)
    for copy in (
        loaded,
        load_for_answers(tmp_path / "mine.translit"),
        pickle.loads(pickle.dumps(model)),
    ):
        assert copy.predict([source]).tolist() == [answer]


def test_a_clone_is_an_ordinary_model(shipped):
    model = clone(shipped("latin-katakana")).fit(["nana", "nata", "tana"], ["ナナ", "ナタ", "タナ"])
    assert model.predict(["Tata Nana"]).tolist() == ["タタ・ナナ"]


@pytest.mark.parametrize("origin", ["Russian", "ru RU", 3])
def test_what_is_no_language_tag_is_refused(shipped, origin):
    for name in ("to-latin", "cyrillic-latin", "latin-cyrillic"):
        with pytest.raises(InputError, match="BCP 47"):
            shipped(name).predict(["Анна"], origins=origin)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("latin-grek", "latin-greek"), ("Latin-Russian", "latin-cyrillic"), ("en_ja", "en-ja")],
)
def test_a_mistyped_name_gets_the_nearest(typed, meant):
    with pytest.raises(InputError, match=f"Did you mean {meant}"):
        fetch_model(typed)


@pytest.mark.parametrize(
    ("name", "source", "right"),
    [
        ("latin-greek", "Άννα", "greek-latin"),
        ("latin-greek", "かみの", "katakana-latin"),
        ("hebrew-latin", "Kamino", "latin-hebrew"),
        ("hebrew-latin", "கமலா", "tamil-latin"),
        ("hebrew-latin", "ሰላም", "to-latin"),
    ],
)
def test_a_name_in_the_wrong_script_is_sent_to_the_right_model(shipped, name, source, right):
    with pytest.warns(UnseenSymbolWarning, match=f"use {right}"):
        shipped(name).predict([source])
