"""NameMatcher with no model, on lists that mix scripts and give an entity several names."""

import pickle
import tracemalloc
from math import log
from random import Random

import numpy as np
import pandas as pd
import pytest

import translit
from translit import NameMatcher
from translit.exceptions import InputError
from translit.matching._aliases import aliases_in

SAME = [
    ("Yevgeny Vetlugin", "Evgenii Vetlugin"),
    ("Oleksandr Hrytsenko", "Alexander Gritsenko"),
    ("Mohammed Zaytun", "Muhammad Zeitoun"),
    ("Bryan D’Arcy", "Bryan D'Arcy"),
    ("Jürgen Müller", "Juergen Mueller"),
    ("Yuri Yakovlevich Dobrynin", "Добрынин Ю. Я."),
    ("Zh. Kh. Temirov", "Жанна Хасановна Темиров"),
    ("Oleg K0ndrashevsky", "Олег Кондрашевский"),
    ("Danie1 0kafor", "Daniel Okafor"),
    ("Гaлина Сoбoлева", "Galina Soboleva"),  # With a Latin a and o.
    ("唐秀文", "Xiuwen Tang"),
    ("Ji-hoon Park", "박지훈"),
    ("Taro Yamada", "山田太郎"),
    ("Abdul Hakim", "عبد الحكيم"),
    ("Abd al-Rahman al-Masri", "Abdulrahman Masri"),
    ("Γιώργος Παπαδάκης", "Гиоргос Пападакис"),
    ("OOO Svetloyar", "Общество с ограниченной ответственностью «Светлояр»"),
    ("Tavrida L.L.C.", "ООО Таврида"),
    ("Orion Chemical Plant JSC", "АО Химический завод «Орион»"),
    ("Lt. General Roman Tarasyuk", "Тарасюк Роман Аркадьевич"),
    ("Kwame&nbsp;O&#39;Boateng", "Kwame O'Boateng"),
    ("Lindqvist; Astrid", "Astrid Lindqvist"),
    ("Pieter van Dalen", "Pieter Dalen"),
    ("Pelican Fund 2", "Pelican Fund II"),
    ("Yaser Haddad", "Yasir (a.k.a. Yaser) Haddad; Abu Omar"),
    ("Mohd Faisal Rahmat", "Mohammed Faisal Rahmat"),
    ("Md. Rafiq", "محمد رفيق"),
    ("Wm. Hartigan", "William Hartigan"),
    ("Borealis Intl Mfg Ltd", "Borealis International Manufacturing Limited"),
    ("Paek Chae Ho", "백재호"),
    ("Yi Tŏk-su", "이덕수"),
    ("리영길", "이영길"),
    ("Jorge Ibarra", "Jorge Ibarra Montoya"),
    ("Vektorpribor JSC", "АО «Научно-производственное объединение «Векторприбор»"),
    ("Korea Ryonbong Trading Corporation", "조선련봉무역회사"),
    ("Shenzhen Huaxin Electronics Co., Ltd.", "深圳市华欣电子有限公司"),
    ("Sokol Helicopter Works LLC", "ООО Вертолетный завод Сокол"),
    ("Kedr A7 LLC", "ООО Кедр А7"),
]
DIFFERENT = [
    ("Artur P. Velekhov", "Велехов Артур Денисович"),
    ("Ilya Petrovich Zorkin", "Ilya Borisovich Zorkin"),
    ("Abdul Karim Noorzai", "Abdul Latif Noorzai"),
    ("Heron Partners V L.P.", "Heron Partners VI L.P."),
    ("Aircraft Repair Plant 218", "Aircraft Repair Plant 281"),
    ("Lumen Limited Liability Company", "Borealis Limited Liability Company"),
    ("Mr President John Adeyemi", "Mr President Paul Adeyemi"),
    ("Martin Keller Jr.", "Martin Keller Sr."),
    ("Smith; John", "Brown; John"),
    ("Garcia Lopez, Juan", "Garcia Lopez, Maria"),
    ("Nguyen Van An", "Nguyen Thi An"),
    ("Edwin Major", "Edwin Bishop"),
    ("Md. Tariq Chowdhury", "Ahmad Tariq Chowdhury"),
]


@pytest.fixture(scope="module")
def matcher():
    return NameMatcher().fit([second for _, second in SAME + DIFFERENT])


@pytest.fixture(scope="module")
def backwards():
    return NameMatcher().fit([first for first, _ in SAME + DIFFERENT])


@pytest.mark.parametrize(("row", "pair"), list(enumerate(SAME)), ids=[a for a, _ in SAME])
def test_forms_of_one_name_match(matcher, backwards, row, pair):
    assert matcher.predict(pair[:1]) == backwards.predict(pair[1:]) == row
    assert (matcher.score_pairs(pair, pair[::-1]) > 0.5).all()


@pytest.mark.parametrize("pair", DIFFERENT, ids=[a for a, _ in DIFFERENT])
def test_names_that_conflict_do_not(matcher, backwards, pair):
    [ours], [theirs] = matcher.search(pair[:1]), backwards.search(pair[1:])
    assert [match for match in ours + theirs if match.probability > 0.5] == []
    assert (matcher.score_pairs(pair, pair[::-1]) < 0.5).all()


@pytest.mark.filterwarnings("ignore")
def test_a_name_always_matches_itself(matcher):
    rng, symbols = Random(0), "aIl0 7.,;-'()/Жяي李한ሰ\u0301"
    texts = ["".join(rng.choices(symbols, k=rng.randint(1, 12))) for _ in range(150)]
    names = ["Li", "Mr", "LLC", "A.", *(text for text in texts if any(map(str.isalnum, text)))]
    lists = NameMatcher(prior=1e-6).fit(names).search(names, 20)
    for row, found in enumerate(lists):
        assert [match.probability for match in found if match.index == row] == [1]
    assert (matcher.score_pairs(names, names) == 1).all()


def test_a_title_changes_nothing(matcher):
    lists = matcher.search([f"{title}Roman Tarasiuk" for title in ("", "Mr ", "President ")], 1)
    assert len({(found[0].index, found[0].probability) for found in lists}) == 1


def test_a_low_prior_still_finds_a_name_without_its_patronymic():
    names = ["Ветлугин Роман Аркадьевич", "Ivan Ilyich Orlov", "Ivan Lvovich Orlov"]
    matcher = NameMatcher(prior=0.001).fit(names)
    assert matcher.predict(["Roman Vetlugin"]) == 0
    [rivals] = matcher.search(["Ivan Orlov"], 2)
    assert [match.probability for match in rivals] == pytest.approx([0.5, 0.5], abs=0.05)


@pytest.fixture(scope="module")
def screener():
    names = ["Roman Arkadievich ZUBTSOV", "Sepah; Pasdaran", *(name for _, name in DIFFERENT)]
    return NameMatcher(prior=0.001, threshold=0.05).fit(names)


@pytest.mark.parametrize(
    "query",
    ["ZUBTSOV, Mr Roman", "ZUBTSOV/Roman MR", "Zubtsov, Major General Roman", "Roman Zubtsov MD"],
)
def test_a_title_may_stand_anywhere(screener, query):
    [plain], [titled] = screener.search(["Roman Zubtsov", query], 1)
    assert (titled.index, titled.probability) == (0, pytest.approx(plain.probability, abs=0.02))


@pytest.mark.parametrize(
    "query",
    ["RomanZubtsov", "ZUBTSOV RA", "RA Zubtsov", "R. Zubtsov", "Zubtsov, Roman, Moscow, Russia"],
)
def test_screening_alerts_for_a_name_that_is_joined_cut_or_followed(screener, query):
    assert screener.predict([query]) == 0


def test_a_doubtful_reading_gives_an_alert_and_says_so(screener):
    [[match]] = screener.search(["Roman Zubtsov, Moscow"], 1)
    assert (match.index, 0.05 < match.probability < 0.5) == (0, True)
    assert str(match.explanation[0]) == "Moscow / - (doubtful +0.0, x0.40)"
    assert screener.predict(["Pasdaran", "P. Zubtsov", "ZUBTSOV RP"]).tolist() == [1, -1, -1]


@pytest.mark.parametrize(
    "query",
    [
        "Roman Zubtsov Moscow",
        "Zubtsov Roman Moscow",
        "Roman Zubtsov 12.03.1971",
        "Roman Zubtsov 4483920",
        "Payment to Roman Zubtsov",
        "Roman Zubtsov and Maria Popescu",
        "Roman Zubtsov c/o Acme Ltd",
    ],
)
def test_extra_words_are_no_rivals_to_a_patronymic(screener, query):
    assert screener.predict([query]) == 0


@pytest.mark.parametrize(
    "query",
    ["Zubtsov Roman Petrovich", "Roman Zubtsov Ilyich", "P. Roman Zubtsov", "Roman Arkadievich Li"],
)
def test_another_patronymic_initial_or_family_name_is_a_rival(screener, query):
    assert screener.predict([query]) == -1


def test_screening_alerts_for_a_name_with_or_without_a_second_family_name():
    names = ["Maria Elena Quintero Salazar", "Jorge Luis Ibarra"]
    matcher = NameMatcher(prior=0.001, threshold=0.05).fit(names)
    queries = ["Maria Quintero", "Jorge Ibarra Montoya", "Jorge Mario Ibarra"]
    assert matcher.predict(queries).tolist() == [0, 1, -1]
    [[match]] = matcher.search(queries[1:2], 1)
    assert [reason.kind for reason in match.explanation] == ["same", "same", "extra", "extra"]


def test_a_name_that_agrees_in_full_does_not_hide_a_longer_one_from_screening():
    matcher = NameMatcher(prior=0.001).fit(["Roman Zubtsov", "Roman Arkadievich Zubtsov"])
    [[whole, longer]] = matcher.search(["Zubtsov Roman"], 2)
    assert (whole.index, whole.probability > 0.8, longer.probability > 0.05) == (0, True, True)


def test_an_organisation_that_lacks_a_word_gives_an_alert_but_is_not_accepted():
    matcher = NameMatcher().fit(["Orion Chemical Plant Kaluga", "Edwin Omari West"])
    [[company], [person]] = matcher.search(["Orion Chemical Plant", "Edwin West"], 1)
    assert 0.05 < company.probability < matcher.threshold < person.probability


def test_patronymics_that_look_alike_are_not_accepted_as_one():
    matcher = NameMatcher().fit(["Oleg Mikhailovich Tarasyuk", "Pavel Vasilievich Zorkin"])
    queries = ["Oleg Nikolaevich Tarasyuk", "Pavel Valerievich Zorkin"]
    assert matcher.predict(queries).tolist() == [-1, -1]


def test_initials_alone_do_not_make_a_pair(matcher):
    alone, with_a_word = matcher.score_pairs(["I. P.", "I. Palmer"], ["Irene Palmer"] * 2)
    assert alone < 0.5 < with_a_word


def test_aliases_add_their_evidence_and_give_one_match():
    names = ["Ivan Ilyich Orlov", "Ivan Lvovich Orlov", "Anna Berg", "Otto Grib"]
    matcher = NameMatcher().fit(names, entities=pd.Series(["A", "A", None, None]))
    orlov, berg = matcher.search(["Ivan Orlov", "Anna Berg"], 1)
    assert [(match.entity, match.probability > 0.9) for match in orlov] == [("A", True)]
    assert [(match.entity, match.index) for match in berg] == [(None, 2)]
    assert matcher.score(["Ivan Ilyich Orlov", "Otto Grib"], [1, 2]) == 0.5
    with pytest.raises(InputError, match="entities has 1 labels for 4 rows"):
        NameMatcher().fit(names, entities=["A"])


def test_rows_that_spell_one_name_do_not_compete():
    matcher = NameMatcher().fit(["Evgenii Vetlugin", "Ветлугин Евгений", "Anna Berg"])
    [found] = matcher.search(["Yevgeny Vetlugin"], 2)
    assert [match.probability > 0.9 for match in found] == [True, True]


def test_equal_rows_are_all_there_but_take_no_memory():
    matcher = NameMatcher().fit(["Otto Grib", *["Anna Berg"] * 20_000])
    tracemalloc.start()
    lists = matcher.search([f"Anna {letter}. Berg" for letter in "ABCDEFGHIJ"], 1)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 3_000_000
    assert (len(lists[0]), lists[0][0].index, lists[0][-1].index) == (20_000, 1, 20_000)


def test_the_explanation_accounts_for_the_probability():
    matcher = NameMatcher().fit(["Velekhov Artur Denisovich"])
    found = [each[0] for each in matcher.search(["Artur P. Velekhov", "A. P. Velekhov"])]
    assert [reason.kind for reason in found[0].explanation] == ["same", "conflict"] * 2
    assert [reason.kind for reason in found[1].explanation][:3] == ["initial", "conflict", "same"]
    rests = []  # What is left is the same for both: the prior, and the size of the list.
    for match in found:
        posterior = match.probability / np.prod([reason.agreement for reason in match.explanation])
        rests.append(log(posterior / (1 - posterior)) - sum(r.weight for r in match.explanation))
    assert rests[0] == pytest.approx(rests[1], abs=0.01)


def test_pairs_depend_on_no_list_and_a_missing_name_has_no_probability(matcher):
    first, second = ["Yevgeny Vetlugin", None, "Anna Berg"], ["Evgenii Vetlugin", "Anna", "Otto"]
    scores = NameMatcher(prior=0.01).score_pairs(first, second)
    np.testing.assert_array_equal(scores, matcher.score_pairs(first, second))
    assert np.isnan(scores).tolist() == [False, True, False]
    assert matcher.score_pairs([], []).tolist() == []
    with pytest.raises(InputError, match="first has 3 names and second has 1"):
        matcher.score_pairs(first, ["Anna"])


@pytest.mark.parametrize(
    "query",
    ["???? ????", "M\ufffdller", "★★", "Anna " * 33, "a" * 99, "; ".join(map(str, range(65)))]
    + [name.encode().decode("cp1252", "ignore") for name in ("Иван", "Müller", "王伟", "محمد")]
    + [name.encode().decode("cp1251") for name in ("Петров", "Müller", "王伟", "محمد")]
    + [
        name.encode(encoding).decode("cp1252")
        for name, encoding in [("Роман Зубцов", "cp1251"), ("علي", "cp1256"), ("王伟", "gbk")]
    ],
)
def test_a_query_that_cannot_be_read_is_reported(matcher, query):
    with pytest.warns(UserWarning, match="1 of the queries have"):
        matcher.predict([query, "Kofi Mensah", "", "-", "JOÃO Ñáñez «Café»"])
    assert list(map(bool, matcher.problems([query, "Kofi Mensah"]))) == [True, False]


def test_accented_names_are_not_taken_for_damage(matcher):
    names = ["Þórður Jääskeläinen", "Çağrı Üçışık", "Lê Đức Thọ", "СІРІК Ніна", "Ёжиков", "Åå Ek"]
    assert matcher.problems(names) == [None] * len(names)


def test_a_damaged_name_has_no_probability(matcher):
    with pytest.warns(UserWarning, match="2 of the names have characters that were lost"):
        scores = matcher.score_pairs(["Ðîìàí", "Roman", "Roman"], ["Roman", "Ro?an", "Roman"])
    np.testing.assert_array_equal(scores, [np.nan, np.nan, 1])


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("Ivanov, Ivan", ["Ivanov, Ivan"]),
        pytest.param("Ann (Anne) " * 200, ["Ann (Anne) " * 200], id="too long to part"),
        ("Garcia Lopez, Juan Carlos", ["Garcia Lopez, Juan Carlos"]),
        ("Nordic Trade A/S", ["Nordic Trade A/S"]),
        ("Acme (Hong Kong) Ltd", ["Acme Hong Kong Ltd"]),
        ("Acme Trade (Hong Kong)", ["Acme Trade", "Acme Trade Hong Kong"]),
        ("Acme Trade Bank (ATB)", ["Acme Trade Bank", "ATB"]),
        ("Anna Berg (Анна Берг)", ["Anna Berg", "Анна Берг"]),
        ("Anna Berg / Hanna Berg a.k.a. Ann Hill", ["Anna Berg", "Hanna Berg", "Ann Hill"]),
        ("Omar Nasr, Umar Nasser", ["Omar Nasr", "Umar Nasser"]),
    ],
)
def test_a_cell_can_hold_several_names(text, names):
    assert aliases_in(text) == names


def test_copies_keep_their_entities(tmp_path):
    matcher = NameMatcher().fit(["Anna Berg", "Берг Анна", "Otto"], entities=np.array([4, 4, 5]))
    matcher.score_pairs(["Anna"], ["Anna"])
    matcher.save(tmp_path / "list.translit")
    for copy in (translit.load(tmp_path / "list.translit"), pickle.loads(pickle.dumps(matcher))):
        assert copy.search(["Ana Berg"]) == matcher.search(["Ana Berg"])
        assert copy.search(["Ana Berg"])[0][0].entity == 4


def test_another_han_character_counts_for_more_than_its_sound(matcher):
    han, latin = matcher.score_pairs(["郭近朋", "Guo Jinpeng"], ["郭近平", "Guo Jinping"])
    assert han < 0.5 < latin
