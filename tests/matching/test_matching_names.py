"""NameMatcher on a planted script, in which the right answers are known."""

import pickle
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
import zoo
from planted import CYRILLIC, HANGUL, PHONEMES, fitted, planted_pairs
from sklearn.base import clone
from sklearn.exceptions import NotFittedError
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import FunctionTransformer

import translit
from translit import NameMatcher
from translit.exceptions import InputError, UnseenSymbolWarning
from translit.matching._retrieval import Retriever

PEOPLE = [
    "Anna Berg",
    "Ivan Petrov",
    "Marta Helena Lund",
    "Otto Grib",
    "Abdul Rahman Zaid",
    "Rosamaria Duarte",
    "Jean-Paul Morel",
    "Ludvig II",
]


def cyrillic(name):
    return " ".join(w if w == "II" else _letters(w) for w in name.split())


def _letters(word):
    return word.lower().translate(str.maketrans(CYRILLIC)).title()


def strangers(n, seed):
    rng = np.random.default_rng(seed)
    syllables = [c + v for c in "bdglmnprstvz" for v in "aeiou"]
    return [" ".join("".join(w).title() for w in name) for name in rng.choice(syllables, (n, 2, 3))]


LATIN = PEOPLE + strangers(200, 0)
INDEX = list(map(cyrillic, LATIN))


@pytest.fixture(scope="module")
def model():
    return fitted(*planted_pairs(CYRILLIC), order=1)


@pytest.fixture(scope="module")
def matcher(model):
    return NameMatcher(model).fit(INDEX)


@pytest.fixture(scope="module")
def backwards(model):
    return NameMatcher(model).fit(LATIN)


@pytest.mark.parametrize(
    ("query", "row"),
    [
        ("Anna Berg", 0),
        ("Berg Anna", 0),
        ("BERG, Anna", 0),
        ("Ivan Sergeevit Petrov", 1),
        ("Marta Lund", 2),
        ("Marta H. Lund", 2),
        ("I. Petrov", 1),
        ("Abdulrahman Zaid", 4),
        ("Rosa Maria Duarte", 5),
        ("MOREL, Jean Paul", 6),
        ("Ludvig II", 7),
        ("Ivan Petrav", 1),  # The model never writes а for o, or о for a.
        ("Hugo Strand", -1),
        ("Anna Strand", -1),
        ("Anna Petrov", -1),
    ],
)
def test_forms_of_a_name_match_in_both_directions(matcher, backwards, query, row):
    assert (matcher.index_side_, backwards.index_side_) == ("target", "source")
    assert matcher.predict([query]).tolist() == [row]
    assert backwards.predict([cyrillic(query)]).tolist() == [row]


def test_an_initial_of_two_letters_stands_for_the_letter_that_they_write():
    model = fitted(*planted_pairs(CYRILLIC | {"k": "к", "kh": "х", "h": "г", "zh": "ж"}))
    index = ["Кирил Лаптев", "Харитон Лаптев", "Зина Берг", "Ж. Берг", *INDEX[len(PEOPLE) :]]
    queries = ["K. Laptev", "Kh. Laptev", "Zh. Berg"]
    lists = NameMatcher(model).fit(index).search(queries)
    assert [found[0].index for found in lists] == [0, 1, 3]


def test_a_few_long_rows_in_the_other_script_do_not_turn_the_index_round(model):
    with pytest.warns(UnseenSymbolWarning, match="1 of the rows"):
        matcher = NameMatcher(model).fit(["Анна", "Иван", "Maximilian Oberhauser"])
    assert matcher.index_side_ == "target"


def test_accents_that_the_model_never_saw_are_ignored(matcher):
    assert matcher.predict(["Ánna Bérg"]).tolist() == [0]


def test_a_match_has_its_row_text_and_aligned_words(matcher):
    lund, morel = (found[0] for found in matcher.search(["LUND, Marta", "Jeanpaul Morel"]))
    assert (lund.index, lund.text) == (2, "Марта Хелена Лунд")
    assert lund.words == (("LUND", "Лунд"), ("Marta", "Марта"), ("", "Хелена"))
    assert morel.words == (("Jeanpaul", "Йеан-Паул"), ("Morel", "Морел"))


def test_lists_are_sorted_and_their_probabilities_add_up_to_at_most_one(matcher):
    for found in matcher.search(["Anna Petrov", "Anna Berg", *strangers(5, 1)], n=3):
        probabilities = [match.probability for match in found]
        assert probabilities == sorted(probabilities, reverse=True)
        assert len(found) <= 3
        assert 0 <= sum(probabilities) <= 1


def test_three_words_match_one_in_both_directions():
    model = fitted(*planted_pairs(HANGUL), order=1)
    latin, hangul = ["Han Ga-ni", "Gim Min-su", "Su Han-min"], ["한가니", "김민수", "수한민"]
    queries = ["Gim Min-su", "Min-su Gim", "GIM, Minsu"]
    assert NameMatcher(model).fit(hangul).predict(queries).tolist() == [1, 1, 1]
    assert NameMatcher(model).fit(latin).predict(hangul).tolist() == [0, 1, 2]


def test_the_index_can_be_of_tokens():
    model = fitted(*planted_pairs(PHONEMES, glue=" "), order=1, target_separator=" ")
    matcher = NameMatcher(model).fit(["B AA N AA N AA", "N AA K S AA B"])
    assert [found[0].index for found in matcher.search(["naxab", "banana"])] == [1, 0]


def test_a_rare_word_counts_for_more(model):
    common = [f"Marta {name.split()[1]}" for name in strangers(40, 2)]
    matcher = NameMatcher(model).fit([*map(cyrillic, common), "Отто Грибе", *INDEX[8:]])
    assert matcher.search(["Marta Gribe"])[0][0].text == "Отто Грибе"


def test_an_odd_spelling_is_less_likely_but_possible(matcher):
    exact, odd = (found[0] for found in matcher.search(["Otto Grib", "Oto Grip"]))
    assert exact.index == odd.index == 3
    assert odd.words == (("Oto", "Отто"), ("Grip", "Гриб"))
    assert 0 < odd.probability < exact.probability


def test_a_lower_prior_lowers_the_probability(matcher, model):
    wary = NameMatcher(model, prior=0.001).fit(INDEX)
    usual, low = (m.search(["I. Petrov"])[0][0].probability for m in (matcher, wary))
    assert low < matcher.threshold < usual


def test_equal_names_are_all_returned_and_empty_rows_keep_their_numbers(model):
    rows = ["", "Анна Берг", None, "БЕРГ, Анна", float("nan"), "Анна Берг", "Отто Гриб", " - "]
    matcher = NameMatcher(model).fit(pd.Series(rows, index=range(10, 18)))
    [found] = matcher.search(["Anna Berg"], n=1)
    assert [match.index for match in found] == [1, 5, 3]
    assert found[0].probability == found[2].probability > 0.9
    assert matcher.predict(["Otto Grib"]).tolist() == [6]


def test_an_empty_query_matches_nothing(matcher, backwards):
    for each in (matcher, backwards):
        assert each.search(["", None, " ", "..."]) == [[]] * 4
        assert each.search([]) == each.predict([]).tolist() == []
    assert clone(matcher).set_params(threshold=0).fit(INDEX).predict([""]).tolist() == [-1]


def test_an_answer_depends_on_neither_its_batch_nor_the_threads(matcher, monkeypatch):
    queries = ["Anna Petrov", "Anna Berg", "I. Petrov", *strangers(5, 1)]
    together = matcher.search(queries)
    monkeypatch.setattr("translit.matching._matcher._BATCH", 1)
    assert clone(matcher).set_params(n_jobs=2).fit(INDEX).search(queries) == together


def test_a_tenfold_index_hardly_adds_to_the_names_compared(model, monkeypatch):
    shortlists, counts = Retriever.shortlists, []

    def counting(self, *arguments):
        found = shortlists(self, *arguments)
        counts.append(len(found.names))
        return found

    monkeypatch.setattr(Retriever, "shortlists", counting)
    for size in (500, 5000):
        names = strangers(size, 3)
        found = NameMatcher(model).fit(list(map(cyrillic, names))).predict(names[:20])
        assert found.tolist() == list(range(20))
    assert counts[1] < 2 * counts[0]


def test_a_model_gains_entities_titles_and_pairs(model):
    rows = ["Анна Берг", "Берг Анна Мария", "Отто Гриб"]
    [[found]] = NameMatcher(model).fit(rows, entities=[7, 7, 8]).search(["Dr Anna Berg"], 1)
    assert (found.index, found.entity, found.explanation[0].kind) == (0, 7, "title")
    first, second = ["Anna Berg", "Берг Анна", "Anna Lund"], ["Анна Берг", "Anna Berg", "Анна Берг"]
    assert (NameMatcher(model).score_pairs(first, second) > 0.5).tolist() == [True, True, False]


def test_a_curly_apostrophe_matches_itself_and_a_plain_one(model):
    matcher = NameMatcher(model).fit([*INDEX, "Бриан Д’Арки"])
    assert matcher.predict(["Brian D’Arki", "Brian D'Arki"]).tolist() == [len(INDEX)] * 2


def test_the_wrong_script_is_named(model, matcher, backwards):
    with pytest.raises(InputError, match="Latin as Cyrillic, and the index is in Greek"):
        NameMatcher(model).fit(["Άννα Μπεργκ"])
    with pytest.raises(InputError, match="wrong script"):
        NameMatcher(model, index_side="target").fit(LATIN)
    with pytest.raises(InputError, match="both are in Latin"):
        backwards.search(["Anna Berg"])
    with pytest.warns(UnseenSymbolWarning, match="1 of the queries are not in Latin"):
        assert matcher.predict(["Άννα Μπεργκ", "Otto Grib"]).tolist() == [-1, 3]
    assert list(map(bool, matcher.problems(["Άννα Μπεργκ", "Otto Grib"]))) == [True, False]
    with pytest.warns(UnseenSymbolWarning, match="1 of the rows of the index"):
        assert NameMatcher(model).fit([*INDEX[1:], "Anna Berg"]).predict(["Anna Berg"])[0] > 0


def test_a_row_or_a_query_that_is_too_long_for_a_name_is_reported(model, matcher):
    with pytest.warns(UserWarning, match="1 of the rows of the index have more than 32 words"):
        assert NameMatcher(model).fit(["Анна " * 33, "Отто Гриб"]).predict(["Otto Grib"]) == [1]
    with pytest.warns(UserWarning, match="1 of the queries have more than 32 words"):
        assert matcher.predict(["Anna " * 33, "Otto Grib"]).tolist() == [-1, 3]
    with pytest.warns(UserWarning, match="a word of more than 62 letters"):
        assert matcher.predict(["a" * 5000]).tolist() == [-1]


def test_mistakes_are_refused(model, matcher):
    with pytest.raises(NotFittedError):
        NameMatcher(model).search(["Anna"])
    with pytest.raises(NotFittedError):
        NameMatcher(clone(model)).fit(INDEX)
    with pytest.raises(InputError, match="no names"):
        NameMatcher(model).fit(["", None])
    with pytest.raises(InputError, match="prior"):
        NameMatcher(model, prior=1).fit(INDEX)
    with pytest.raises(InputError, match="n "):
        matcher.search(["Anna"], n=0)
    with pytest.raises(InputError, match="a whole number for each"):
        matcher.score(["Anna Berg"], [len(INDEX)])
    with pytest.raises(InputError, match="single string"):
        matcher.search("Anna Berg")


def test_labels_tune_the_threshold(matcher):
    matcher = clone(matcher).set_params(threshold=0).fit(INDEX)
    queries, rows = ["Anna Berg", "Oto Grip", "Anna Strand"], [0, 3, -1]
    assert matcher.score(queries, rows) == pytest.approx(2 / 3)
    assert matcher.tune_threshold(queries, rows).predict(queries).tolist() == rows
    with pytest.raises(InputError, match="No threshold reaches"):
        matcher.tune_threshold(queries, [1, 1, 1])


@pytest.mark.parametrize("rows", [INDEX, LATIN], ids=["targets", "sources"])
def test_copies_answer_alike(model, rows, tmp_path):
    matcher = NameMatcher(model, threshold=0.6).fit(["", *rows])
    queries = ["Anna Berg", "Oto Grip"] if rows is INDEX else ["Анна Берг", "Ото Грип"]
    matcher.save(tmp_path / "matcher.translit")
    with pytest.raises(NotFittedError):
        clone(matcher).predict(queries)
    for copy in (
        translit.load(tmp_path / "matcher.translit"),
        pickle.loads(pickle.dumps(matcher)),
        clone(matcher).fit(["", *rows]),
    ):
        assert (copy.threshold, copy.search(queries)) == (0.6, matcher.search(queries))


def test_a_saved_matcher_loads_in_a_fresh_process(matcher, tmp_path):
    matcher.save(tmp_path / "matcher.translit")
    program = "import sys, translit; print(translit.load(sys.argv[1]).predict(['Otto Grib']))"
    command = [sys.executable, "-c", program, tmp_path / "matcher.translit"]
    assert subprocess.check_output(command, text=True).strip() == "[3]"


def untitled(names):
    return [name.removeprefix("Her Majesty the Queen ") for name in names]


def test_the_steps_of_a_pipeline_apply_to_the_source_side(model):
    pipeline = make_pipeline(FunctionTransformer(untitled), model)
    titled = "Her Majesty the Queen Anna Berg"
    [[found]] = NameMatcher(pipeline).fit(INDEX).search([titled], 1)
    assert found.words == (("Anna", "Анна"), ("Berg", "Берг"))
    [[found]] = NameMatcher(pipeline).fit([titled, *LATIN[1:]]).search(["Анна Берг"], 1)
    assert (found.text, found.words) == (titled, (("Анна", "Anna"), ("Берг", "Berg")))


def test_a_ready_made_model_is_saved_with_the_index(tmp_path):
    NameMatcher("latin-greek").fit(["Νονο Μιμι", "Καμινο Νοκα"]).save(tmp_path / "m.translit")
    loaded = translit.load(tmp_path / "m.translit")
    assert loaded.search(["Noka Kamino"])[0][0].index == 1
    assert loaded.credit_ == translit.fetch_model("latin-greek").credit_


@zoo.quiet
@zoo.each([translit.Transliterator, translit.TwoStepCRFTransliterator])
def test_other_kinds_of_model_find_real_names(kind):
    X, y = zoo.real_pairs("katakana", 12)
    for index, queries in (y, X), (X, y):
        lists = NameMatcher(zoo.fitted(kind)).fit(index).search(queries, 1)
        assert sum(found[0].index == row for row, found in enumerate(lists) if found) >= 9


@zoo.quiet
def test_probabilities_are_calibrated_on_real_names_of_which_half_are_absent():
    X, y = zoo.real_pairs("katakana", 900, start=1500)
    matcher = NameMatcher(fitted(*zoo.real_pairs("katakana", 1500))).fit(y[150:])
    lists = zip(matcher.search(X[:300], 1), y, strict=False)
    best = [(found[0].probability, found[0].text == right) for found, right in lists if found]
    probabilities, is_right = np.array(best).T
    is_accepted = probabilities >= matcher.threshold
    assert probabilities.mean() == pytest.approx(is_right.mean(), abs=0.1)
    assert is_right[is_accepted].mean() >= 0.95
    assert is_right[is_accepted].sum() >= 75
