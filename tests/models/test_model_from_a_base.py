"""Starting from a fitted model: the user's pairs teach what differs, and the rest stays."""

import pickle
import warnings
from functools import cache

import numpy as np
import pytest
from planted import two_readings
from sklearn.base import clone
from sklearn.exceptions import NotFittedError
from sklearn.frozen import FrozenEstimator
from sklearn.model_selection import GridSearchCV
from sklearn.pipeline import make_pipeline
from zoo import build, checked_lists, quiet, real_pairs

import translit
from translit import BBAMAligner, EnsembleTransliterator, JointNgramTransliterator, Transliterator
from translit._model_file import load_for_answers
from translit.exceptions import IdleSettingWarning, InputError

pytestmark = quiet
LATIN = dict(zip("абвгдезиклмнопрстуф", "abvgdeziklmnoprstuf", strict=True))


def surnames(n, seed, letters="бгдклмнпрст", ending="ov"):
    """Return Cyrillic names and their Latin forms. Every second one ends in -ов."""
    rng = np.random.default_rng(seed)
    stems = ["".join(rng.choice(list(part)) for part in [letters, "аеиу"] * 2) for _ in range(n)]
    X = [stem + ("ров" if k % 2 else "вин") for k, stem in enumerate(stems)]
    y = ["".join(LATIN.get(letter, "zh") for letter in name) for name in X]
    return [x.title() for x in X], [t.replace("rov", "r" + ending).title() for t in y]


@cache
def base():
    model = build(JointNgramTransliterator).fit(*surnames(400, 0))
    model.name_, model.credit_ = "cyrillic", "Made from the base's data."
    return model


@cache
def adapted():
    """Its own pairs have -off, a letter that the base lacks, and few of the base's letters."""
    return build(Transliterator, base=base()).fit(*surnames(60, 1, "бгдж", "off"))


def test_the_pairs_teach_what_differs_and_the_rest_stays():
    names = ["Мукатиров", "Мукативин", "Жабевин", "Мукатиров Жабевин"]
    assert adapted().predict(names).tolist() == [
        "Mukatiroff",
        "Mukativin",
        "Zhabevin",
        "Mukatiroff Zhabevin",
    ]
    assert base().predict(names[:1])[0] == "Mukatirov"


@pytest.mark.parametrize("n", [1, 3, 11])
def test_with_too_few_pairs_to_hold_out_the_base_leads(n):
    model = build(Transliterator, base=base()).fit(*surnames(n, 2))
    assert model.score(*surnames(50, 3)) == 1


def test_it_leads_the_base_and_the_pairs_alone_on_real_names():
    other, ours = real_pairs("katakana", 500), real_pairs("katakana", 500, start=500)
    test, start = real_pairs("katakana", 500, start=1000), build(Transliterator).fit(*other)
    alone = build(Transliterator).fit(*ours).score(*test)
    assert build(Transliterator, base=start).fit(*ours).score(*test) > max(
        alone, start.score(*test)
    )


@pytest.mark.parametrize("n", [3, 30])
def test_its_three_ways_to_answer_agree(n):
    model, names = adapted(), ["Мукатиров", "ЖАБЕВИН", "бегаров-Дугавин 2"]
    first = [found[0] for found in checked_lists(model, names)]
    for name, best, found in zip(names, first, model.predict_nbest(names, n), strict=True):
        texts, probabilities, _ = zip(*found, strict=True)
        assert found[0] == best
        assert np.exp(model.score_pairs([name] * len(texts), texts)) == pytest.approx(probabilities)


def test_corrections_and_listed_names_come_first():
    X, y = surnames(30, 1, "бгдж", "off")
    model = build(Transliterator, base=base(), lookup=True, corrections={"Жабевин": "Jabevin"})
    found = model.fit([*X, "Гугаров"], [*y, "Hooharow"]).predict(["Гугаров", "Жабевин Мукативин"])
    assert found.tolist() == ["Hooharow", "Jabevin Mukativin"]


def test_the_base_is_never_changed_and_outlasts_a_search():
    before = base().get_params(), base().predict_nbest(surnames(9, 1)[0])
    search = GridSearchCV(build(Transliterator, base=base()), {"effort": ["low", "normal"]}, cv=2)
    search.fit(*surnames(40, 1, "бгдж", "off"))
    assert clone(search.best_estimator_).base is base()
    assert search.best_estimator_.credit_ == base().credit_
    assert (base().get_params(), base().predict_nbest(surnames(9, 1)[0])) == before
    with pytest.raises(InputError, match="never changed"):
        search.estimator.set_params(base__order=2)


@pytest.mark.parametrize("as_path", [str, lambda path: path, None])
def test_a_file_holds_the_base_and_its_credit(as_path, tmp_path):
    base().save(tmp_path / "base")
    given = as_path(tmp_path / "base") if as_path else base()
    build(Transliterator, base=given).fit(*surnames(60, 1, "бгдж", "off")).save(tmp_path / "new")
    (tmp_path / "base").unlink()
    names, loaded = surnames(5, 4)[0], translit.load(tmp_path / "new")
    assert loaded.credit_ == base().credit_
    assert not hasattr(loaded, "name_")
    for model in (loaded, load_for_answers(tmp_path / "new")):
        assert model.predict_nbest(names) == adapted().predict_nbest(names)


def test_a_plain_fit_drops_the_name_and_the_credit():
    model = pickle.loads(pickle.dumps(base())).fit(["ан"], ["an"])
    assert not hasattr(model, "name_")
    assert not hasattr(model, "credit_")


@pytest.mark.parametrize(
    ("pairs", "words"),
    [
        (
            surnames(20, 1)[::-1],
            "writes Cyrillic as Latin, but these pairs go from Latin to Cyr.*Swap",
        ),
        ((["άννα", "νίκος"], ["anna", "nikos"]), "from Greek to Latin. Choose"),
        ((["бегаров"], ["ベガロフ"]), "from Cyrillic to Kana. Choose"),
    ],
)
def test_a_base_for_other_scripts_is_refused(pairs, words):
    with pytest.raises(InputError, match=words):
        Transliterator(base=base()).fit(*pairs)


def test_a_base_must_be_fitted_and_counts_only_on_the_outermost_model():
    with pytest.raises(NotFittedError):
        Transliterator(base=Transliterator()).fit(*surnames(5, 1))
    with pytest.warns(IdleSettingWarning, match="base has no effect"):
        EnsembleTransliterator([Transliterator(base=base())]).fit(*surnames(5, 1))


def test_a_lexicon_s_separator_comes_from_the_base():
    start = make_pipeline(build(BBAMAligner, target_separator=" "), JointNgramTransliterator())
    start.fit(*real_pairs("cmudict", 1000))
    model = build(Transliterator, base=start).fit(*real_pairs("cmudict", 40, start=1000))
    test = real_pairs("cmudict", 200, start=1040)
    checked_lists(model, test[0][:5], " ")
    assert model.score(*test) > 0.8 * start.score(*test)


def test_the_base_is_told_the_origins_that_it_knows():
    X, y, origins = two_readings()
    start = build(JointNgramTransliterator).fit(X, y, origins=origins)
    model = build(Transliterator, base=start).fit(X[:20], y[:20], origins=origins[:20])
    assert model.predict(["kaka"] * 2, origins=["north", "south"]).tolist() == ["カカ", "ガガ"]
    with pytest.raises(InputError, match="'east' is unknown"):
        model.predict(["kaka"], origins="east")


@pytest.mark.parametrize("method", ["log-linear", "linear"])
@pytest.mark.parametrize("weights", [None, [0.9, 0.1]])
@pytest.mark.parametrize("other", [JointNgramTransliterator(), FrozenEstimator(base())])
def test_a_frozen_model_can_be_a_member(method, weights, other, tmp_path):
    members = [("ready", FrozenEstimator(base())), ("other", other)]
    model = EnsembleTransliterator(members, method=method, weights=weights, random_state=0)
    clone(model).fit(*surnames(30, 1, "бгд")).save(tmp_path / "model")
    model = translit.load(tmp_path / "model")
    assert model.score(*surnames(30, 3)) > 0.9  # The pairs alone lack most of these letters.
    assert next(iter(model.weights_)) == "ready"
    assert model.credit_ == base().credit_


@pytest.mark.parametrize("n", [5, 60])
def test_what_a_base_is_sure_of_stays(n):
    listed = real_pairs("cmudict", 600)
    start = build(JointNgramTransliterator, target_separator=" ", lookup=True).fit(*listed)
    with warnings.catch_warnings():
        warnings.simplefilter("error", IdleSettingWarning)  # Its lookup does count.
        model = build(Transliterator, base=start, effort="low")
        model.fit(*real_pairs("cmudict", n, start=600))
    assert model.score(listed[0][:100], listed[1][:100]) == 1


def test_a_dev_set_may_have_letters_that_the_pairs_lack():
    X, y = surnames(40, 5, "клмпст", "off")
    model = build(Transliterator, base=base(), effort="low")
    model.fit(*surnames(20, 1, "бгд", "off"), X_dev=X, y_dev=y)
    assert model.score(*surnames(20, 6, ending="off")) > 0.75  # The base gets half of them.


@pytest.mark.parametrize("name", ["cyrillic-latin", "to-latin"])
def test_a_ready_made_base_leaves_the_user_s_labels_alone(name):
    model = build(Transliterator, base=name, effort="low")
    model.fit(*surnames(8, 1), origins=["old style", "new"] * 4)
    assert model.predict(["Щукин"], origins="old style")[0] == "Shchukin"
    assert "Wikidata" in model.credit_
    with pytest.raises(InputError, match="'nwe' is unknown"):
        model.predict(["Щукин"], origins="nwe")


def test_a_correction_keeps_the_base_s_joiner():
    model = build(Transliterator, base="latin-han", effort="low", corrections={"Zed": "泽"})
    assert model.fit(["Anna", "Nina"], ["安娜", "妮娜"]).predict(["Zed Anna"])[0] == "泽·安娜"
