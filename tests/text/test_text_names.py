import copy
import math
import pickle
import unicodedata
import warnings
from itertools import product

import numpy as np
import pytest
from planted import CYRILLIC, KATAKANA, PHONEMES, fitted, planted_pairs

from translit.datasets import load_place_names
from translit.exceptions import UnseenSymbolWarning

GREEK = dict(zip("adeiklmnos", "αδεικλμνοσ", strict=True))


@pytest.fixture(scope="module")
def russian():
    return fitted(*planted_pairs(CYRILLIC | {"é": "э", "'": "ь"}, str.capitalize))


@pytest.fixture(scope="module")
def places():
    corpus = load_place_names("katakana", min_population=15000, single_word=True)
    with pytest.warns(UserWarning, match="left out"):
        return fitted([*corpus.X[:4000], ""], [*corpus.y[:4000], ""])


def changed(model, **params):
    return copy.copy(model).set_params(**params)


def answers(model, *names):
    """Return the best answers, and check that lists and scores agree with them."""
    with warnings.catch_warnings():
        warnings.simplefilter("error", UnseenSymbolWarning)
        texts = model.predict(names).tolist()
    best = [candidates[0] for candidates in model.predict_nbest(names)]
    assert [candidate.text for candidate in best] == texts
    scores = model.score_pairs(names, texts)
    np.testing.assert_allclose(np.exp(scores), [c.probability for c in best], rtol=1e-3)
    return texts


@pytest.mark.parametrize(
    "typed",
    [
        "D'Andre\u0301",
        "Ｄ＇Ａｎｄｒé",
        "D’André",
        "DʼAndré",
        "  D'André\t\n",
        "\u00a0D'André\u3000",
        "\ufeffD'An\u200bd\u00adré\u200f",
        "D'An\u200ddre\u200c\u0301",
        "D'An\0dré\ufe0f",
    ],
    ids=ascii,
)
def test_ways_to_type_a_name_give_one_answer(russian, typed):
    assert answers(russian, typed) == ["Дьандрэ"]
    assert russian.predict_nbest([typed]) == russian.predict_nbest(["D'André"])


def test_training_names_are_normalised_too():
    X, y = planted_pairs({"é": "й", "a": "а", "n": "н"})
    messy = [[f" {unicodedata.normalize('NFD', name)}\u200b" for name in side] for side in (X, y)]
    assert fitted(*messy).predict_nbest(X[:20]) == fitted(X, y).predict_nbest(X[:20])


def test_joiners_are_kept_where_they_change_the_spelling():
    X, y = planted_pairs({"m": "م", "n": "ن", "h": "ه", "e": "ه\u200c"})
    assert answers(fitted(X, y), "men", "mhn") == ["مه\u200cن", "مهن"]
    assert answers(fitted(y, X), "مه\u200cن", "مهن") == ["men", "mhn"]


def test_a_character_is_never_split():
    X, y = planted_pairs({"a": "𠮷", "b": "𐌰", "c": "田"})
    assert fitted(X, y).predict_nbest(["cab"])[0][0].units == (("c", "田"), ("a", "𠮷"), ("b", "𐌰"))
    assert answers(fitted(y, X), "𐌰𠮷田") == ["bac"]


def test_case_is_carried_over(russian):
    assert answers(russian, "SMITH", "Smith", "smith") == ["СМИТХ", "Смитх", "смитх"]
    assert russian.predict_nbest(["Ida"])[0][0].units == (("i", "И"), ("d", "д"), ("a", "а"))


def test_case_changes_nothing_in_a_script_without_it(places):
    upper, title, lower = places.predict_nbest(["SMITH", "Smith", "smith"])
    assert upper == title == lower


def test_sharp_s_and_dotted_i_fold(russian):
    assert answers(russian, "Straße", "STRAßE", "STRAẞE") == ["Страссе", "СТРАССЕ", "СТРАССЕ"]
    assert answers(russian, "İzmir", "İZMİR", "IZMIR") == ["Измир", "ИЗМИР", "ИЗМИР"]


def test_turkish_keeps_its_two_kinds_of_i():
    X, y = planted_pairs({"i": "и", "ı": "ы", "s": "с", "k": "к"})
    assert answers(fitted(X, y), "İSIK", "Isik", "ısik") == ["ИСЫК", "Ысик", "ысик"]
    assert answers(fitted(y, X), "ИСЫК", "Исык", "Ысик") == ["İSIK", "İsık", "Isik"]


def test_final_sigma_is_written_and_read():
    X, y = planted_pairs(GREEK, lambda name: name.upper().title())
    assert answers(fitted(X, y), "Sisos", "SISOS", "sisos") == ["Σισος", "ΣΙΣΟΣ", "σισος"]
    assert answers(fitted(y, X), "Νικος", "ΝΙΚΟΣ", "νικοσ") == ["Nikos", "NIKOS", "nikos"]


def test_folding_can_be_turned_off_for_either_side():
    X, y = planted_pairs({"t": "ت", "T": "ط", "s": "س", "S": "ص"})
    assert answers(fitted(X, y, fold_source_case=False), "tTSs") == ["تطصس"]
    assert answers(fitted(y, X, fold_target_case=False), "تطصس") == ["tTSs"]


def test_a_name_is_written_part_by_part(russian):
    assert answers(russian, "Jean-Paul  van der Berg") == ["Йеан-Паул ван дер Берг"]


def test_digits_and_punctuation_pass_through(russian):
    assert answers(russian, "R2D2", "St. Ives (3)", "42") == ["Р2Д2", "Ст. Ивес (3)", "42"]


def test_a_stray_phrase_in_training_does_not_stop_the_splitting():
    X, y = planted_pairs(KATAKANA)
    assert answers(fitted([*X, "na ta-2"], [*y, "ナタ"]), "ko ri-2") == ["コ リ-2"]


def test_a_model_trained_on_phrases_writes_their_spaces():
    X, y = planted_pairs(KATAKANA | {"a n": "ア・ン"})
    assert answers(fitted(X, y), "koa nri") == ["コア・ンリ"]


@pytest.mark.parametrize("joiner", ["・", "", " / "])
def test_the_joiner_can_be_set(joiner):
    model = fitted(*planted_pairs(KATAKANA), joiner=joiner)
    assert answers(model, "Ana Riko-Nata") == [f"アナ{joiner}リコ-ナタ"]


def test_the_list_for_a_whole_name_holds_the_best_products_of_its_parts(places):
    parts = places.predict_nbest(["Jean", "Paul", "Berg"], n=30)
    products = {
        f"{a.text}-{b.text} {c.text}": a.probability * b.probability * c.probability
        for a, b, c in product(*parts)
    }
    expected = dict(sorted(products.items(), key=lambda item: -item[1])[:30])
    (found,) = places.predict_nbest(["Jean-Paul Berg"], n=30)
    assert [candidate.text for candidate in found] == list(expected)
    assert [candidate.probability for candidate in found] == pytest.approx([*expected.values()])


def test_an_unseen_letter_backs_off(russian):
    assert answers(russian, "Renè", "Łódź", "Søren", "Ærø") == ["Рене", "Лодз", "Сорен", "Аеро"]


def test_an_unseen_syllable_backs_off_to_its_jamo():
    romanised = map("".join, product("gns", "aiu", ["", "n"]))
    table = dict(zip(romanised, "가간기긴구군나난니닌누눈사산시신수순", strict=True))
    del table["gu"], table["sin"]
    X, y = planted_pairs(table)
    assert answers(fitted(y, X), "구신") == ["gusin"]


def test_a_letter_with_no_stand_in_is_copied_and_flagged(russian):
    with pytest.warns(UnseenSymbolWarning, match="w 王") as caught:
        assert russian.predict(["Iwan", "Ivan 王", "王"]).tolist() == ["Иwан", "Иван 王", "王"]
    assert len(caught) == 1


def test_a_word_of_silent_letters_still_gets_an_answer():
    model = fitted(*planted_pairs({"a": "а", "n": "н", "t": "т", "ah": "а", "nh": "н"}))
    assert answers(model, "tah") == ["та"]
    assert all(answers(model, "h", "hhh"))


@pytest.mark.filterwarnings("ignore::translit.exceptions.UnseenSymbolWarning")
@pytest.mark.parametrize("which", ["russian", "places"])
def test_any_text_gets_a_sorted_list_of_distinct_answers_that_are_not_empty(which, request):
    model, rng = request.getfixturevalue(which), np.random.default_rng(0)
    pool = [*"aeinrstHSß '-.\u0301\u200d\ud800" * 40, *map(chr, rng.integers(0x3400, size=200))]
    pool += map(chr, rng.integers(0x110000, size=50))
    names = ["".join(pool[k] for k in rng.integers(len(pool), size=1 + i % 9)) for i in range(600)]
    for best, found in zip(model.predict(names), model.predict_nbest(names), strict=True):
        texts, probabilities, _ = zip(*found, strict=True)
        assert all(texts)
        assert best == texts[0]
        assert len(set(texts)) == len(texts)
        assert list(probabilities) == sorted(probabilities, reverse=True)
        assert 0 < sum(probabilities) <= 1 + 1e-6


def test_reserved_characters_of_other_tools_are_ordinary(russian):
    reserved = "_|}:#\"'"
    X, y = planted_pairs(dict(zip(reserved, reserved[::-1], strict=True)))
    assert answers(fitted(X, y), reserved) == [reserved[::-1]]
    assert answers(russian, 'a_b|d}e:g#"h"') == ['а_б|д}е:г#"х"']


def test_words_for_a_missing_value_are_names(russian):
    X, y = ["Nan", "NA", "null", "None"], ["Нан", "НА", "нулл", "Ноне"]
    assert answers(russian, *X) == y
    assert fitted(X, y).skipped_ == []


def test_a_side_may_be_tokens():
    X, y = planted_pairs(PHONEMES, glue=" ")
    assert answers(fitted(X, y, target_separator=" "), "Bax", "ab na") == ["B AA K S", "AA B N AA"]
    assert answers(fitted(y, X, source_separator=" "), " B  AA K S") == ["bax"]


@pytest.mark.parametrize("separator", ["|", "\t", "\n", ", "])
def test_any_string_can_part_tokens(separator):
    X, y = planted_pairs({"a": "AA", "b": "B", "n": "N"}, glue=separator)
    assert answers(fitted(X, y, target_separator=separator), "ab") == [f"AA{separator}B"]


def test_an_accepted_target_that_is_listed_twice_counts_once(russian):
    twice, once = russian.score_pairs(["Ida", "Ida"], [["Ида", "ИДА"], ["Ида"]])
    assert twice == once


CORRECTIONS = {"Paul": "Поль", "van der Berg": "Вандерберг", "Iwan": "Иван", "Zoë": "Зоя"}


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("Paul", "Поль"),
        (" ＰＡＵＬ", "ПОЛЬ"),
        ("Jean-Paul Roth", "Йеан-Поль Ротх"),
        ("Paula", "Паула"),
        ("van der Berg", "Вандерберг"),
        ("Iwan", "Иван"),
        ("Iwan Berg", "Иван Берг"),
        ("Berg, Zoë", "Берг, Зоя"),
    ],
)
def test_corrections_pin_names_and_words(russian, name, expected):
    assert answers(changed(russian, corrections=CORRECTIONS), name) == [expected]


def test_a_correction_is_certain_and_travels_with_the_model(russian):
    model = pickle.loads(pickle.dumps(changed(russian, corrections=CORRECTIONS)))
    assert [candidate[:2] for candidate in model.predict_nbest(["Paul"])[0]] == [("Поль", 1)]
    assert model.score_pairs(["Paul", "Paul"], ["Поль", "Паул"]).tolist() == [0, -math.inf]
