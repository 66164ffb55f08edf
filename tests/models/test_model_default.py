"""What the default model decides by itself."""

import sys
from dataclasses import replace
from itertools import product
from unicodedata import normalize

import numpy as np
import pandas as pd
import pytest
from zoo import build, checked_lists, quiet, real_pairs

import translit
from translit import BBAMAligner, JointNgramTransliterator, Transliterator
from translit._training import Tuning, hold_out, unit_clusters
from translit.exceptions import InputError, SkippedPairsWarning, UnseenSymbolWarning
from translit.models._origin_mixture import OriginMixture

pytestmark = quiet


def half_swapped():
    X, y = real_pairs("cmudict", 2000)
    return X, [*y[1:1000], y[0], *y[1000:]]


def test_a_noisy_list_is_cleaned_aloud():
    model = build(Transliterator, target_separator=" ")
    with pytest.warns(SkippedPairsWarning, match="looks like noise"):
        model.fit(*half_swapped())
    rows = np.array([pair.row for pair in model.skipped_])
    assert (rows < 1000).sum() > 900
    assert (rows >= 1000).sum() < 50


def test_cleaning_never_drops_most_of_a_labelled_origin():
    model = build(Transliterator, target_separator=" ")
    model.fit(*half_swapped(), origins=["odd"] * 1000 + ["usual"] * 1000)
    assert not any("noise" in pair.reason and pair.row < 1000 for pair in model.skipped_)


def test_cleaning_can_be_turned_off():
    model = build(Transliterator, target_separator=" ", clean=False).fit(*half_swapped())
    assert not any("noise" in pair.reason for pair in model.skipped_)


def test_a_clean_list_is_left_whole():
    model = build(Transliterator, target_separator=" ").fit(*real_pairs("cmudict", 2000))
    assert not any("noise" in pair.reason for pair in model.skipped_)


def test_enough_held_out_names_give_a_margin_that_changes_hardly_any_answer():
    X, y = real_pairs("cmudict", 2500)
    model = build(Transliterator, target_separator=" ", clean=False)
    few = model.fit(X[:500], y[:500], X_dev=X[500:600], y_dev=y[500:600]).freeze()
    assert few.decoder.margin == np.inf
    many = model.fit(X[:500], y[:500], X_dev=X[500:1700], y_dev=y[500:1700]).freeze()
    unlimited = replace(many, decoder=replace(many.decoder, margin=np.inf))
    assert (many.predict(X[1700:]) == unlimited.predict(X[1700:])).mean() > 0.99
    lags = many.decoder.candidates(many.source.encode(many.source.plain(X[1700:])), 10).lags()
    assert (lags > many.decoder.margin).mean() > 0.2


def test_a_member_that_adds_nothing_is_left_out():
    rng = np.random.default_rng(0)
    X = list(dict.fromkeys(map("".join, rng.choice(list("abcdef"), (1600, 6)))))
    y = [name.translate(str.maketrans("abcdef", "абцдеф")) for name in X]
    model = build(Transliterator).fit(X[:300], y[:300], X_dev=X[300:], y_dev=y[300:])
    assert list(model.weights_)[:2] == ["semi-CRF", "origin mixture"]
    assert model.score(X[300:], y[300:]) == 1


def test_held_out_pairs_do_not_shape_the_clusters():
    X, y = real_pairs("cmudict", 3200)
    aligned = build(BBAMAligner, target_separator=" ", n_iter=1).fit_transform(X, y)
    aligned = aligned.subset(aligned.usable)
    held_out = np.arange(len(aligned)) >= 2000
    shuffled = aligned.subset(np.where(held_out, 0, np.arange(len(aligned))))
    one, other = (
        unit_clusters(each, np.random.default_rng(0), held_out) for each in (aligned, shuffled)
    )
    assert len(set(one[held_out])) > 1
    assert (one == other)[~held_out].mean() > 0.95


def test_the_origin_mixture_prefers_a_spelling_of_one_origin():
    rng = np.random.default_rng(0)
    X = ["".join(name) for name in rng.choice(list("abcd"), (3200, 6))]
    spellings = [str.maketrans("abcd", letters) for letters in ("абцд", "αβγδ")]
    y = [name.translate(spellings[row % 2]) for row, name in enumerate(X)]
    pure, mixed = (["abcd"], ["абцд"]), (["abcd"], ["аβцδ"])

    def lead(kind):
        model = build(kind, order=1).fit(X, y)
        words = model._source_alphabet.encode(pure[0])
        targets = model._target_alphabet.encode(pure[1] + mixed[1])
        return -np.diff(model.freeze().decoder.rescore(words, np.zeros(2, np.int64), targets))[0]

    assert abs(lead(JointNgramTransliterator)) < 0.5
    assert lead(OriginMixture) > 3


def test_an_answer_with_a_copied_letter_is_not_confident():
    model = build(Transliterator).fit(*real_pairs("katakana", 200))
    best = model.predict_nbest(["kaжno"])[0][0]
    assert "ж" in best.text
    assert best.probability <= 0.01
    assert model.score_pairs(["kaжno"], [best.text]) == pytest.approx(np.log(best.probability))


def words(rng, letters, n, length=6):
    return list({"".join(word): None for word in rng.choice(list(letters), (n, length))})


def test_more_effort_brings_more_members_and_fewer_errors():
    train, test = real_pairs("cmudict", 3000), real_pairs("cmudict", 1500, start=3000)
    low, normal = (
        build(Transliterator, target_separator=" ", effort=effort).fit(*train)
        for effort in ("low", "normal")
    )
    ngram = build(JointNgramTransliterator, target_separator=" ").fit(*train)
    assert "semi-CRF" in normal.weights_.keys() - low.weights_.keys()
    assert ngram.score(*test) - 0.01 < low.score(*test) < normal.score(*test)


@pytest.mark.extras
def test_high_effort_combines_the_nets_and_survives_saving(tmp_path):
    model = build(Transliterator, effort="high").fit(*real_pairs("katakana", 40))
    assert {"neural", "semi-CRF", "joint n-gram"} <= model.weights_.keys()
    model.save(tmp_path / "model")
    names = real_pairs("katakana", 10, start=40)[0]
    assert checked_lists(translit.load(tmp_path / "model"), names) == model.predict_nbest(names)


def test_high_effort_says_what_to_install_before_it_reads_the_pairs(monkeypatch):
    monkeypatch.setitem(sys.modules, "torch", None)
    with pytest.raises(ImportError, match=r'effort="high".*\[neural\]'):
        Transliterator(effort="high").fit(["no", "targets"], [])


def test_it_falls_back_to_the_ngram_when_the_rest_cannot_keep_up(monkeypatch):
    def against_the_evidence(tuning):
        return -tuning.decoder.weights

    monkeypatch.setattr(Tuning, "best_weights", against_the_evidence)
    model = build(Transliterator, target_separator=" ").fit(*real_pairs("cmudict", 1500))
    assert {name for name, weight in model.weights_.items() if weight} == {"joint n-gram"}
    assert model.score(*real_pairs("cmudict", 300, start=1500)) > 0.25


def test_a_list_of_variants_is_held_out_by_target_and_never_shuns_known_words():
    targets = words(np.random.default_rng(0), "абвгд", 400)
    spellings = [str.maketrans("абвгд", letters) for letters in ("abvgd", "apfgt", "obvkd")]
    X, y = [t.translate(s) for t in targets for s in spellings], np.repeat(targets, 3).tolist()
    model = build(Transliterator)
    held_out = hold_out(model._read(X, y), 0.1, np.random.default_rng(0))
    assert held_out.any()
    assert not set(np.array(y)[held_out]) & set(np.array(y)[~held_out])
    model.fit(X, y)
    assert min(model.weights_["known target"], model.weights_["target model"]) >= 0


@pytest.mark.parametrize("container", [dict, pd.Series])
def test_the_commoner_of_two_listed_names_wins(container):
    X, y = ["ka", "ka", "na", "ta"], ["ка", "га", "на", "та"]

    def answer(frequencies):
        model = build(Transliterator, target_names=container(frequencies)).fit(X, y)
        return model.predict(["kana"])[0]

    assert answer({"кана": 900, "гана": 2}) == "кана"
    assert answer({"кана": 0.002, "гана": 0.9}) == "гана"


@pytest.mark.parametrize("frequency", [0, -1, float("nan"), "many"])
def test_a_bad_frequency_is_refused_by_name(frequency):
    with pytest.raises(InputError, match="'гана' in target_names"):
        build(Transliterator, target_names={"кана": 1, "гана": frequency}).fit(["ka"], ["ка"])


@pytest.mark.parametrize(
    "names",
    [
        pd.DataFrame({"name": ["гана"]}),
        pd.Series(["гана", float("nan")]),
        ["Гана, Тата"],
        {"гана"},
        dict.fromkeys(["гана"]),
    ],
)
def test_every_form_of_a_list_of_target_names_counts(names):
    X, y = ["ka", "ka", "ka", "na", "ta"], ["ка", "ка", "га", "на", "та"]
    model = build(Transliterator, target_names=names).fit(X, y)
    assert model.predict(["kana"])[0] == "гана"


def test_target_names_that_can_do_nothing_are_not_taken_in_silence():
    with pytest.raises(InputError, match="'кана' in target_names is '900'"):
        build(Transliterator, target_names={"кана": "900"}).fit(["ka"], ["ка"])
    with pytest.warns(UnseenSymbolWarning, match="2 of the 2 entries of target_names"):
        build(Transliterator, target_names=["gana", "kana"]).fit(["ka"], ["ка"])


def test_a_tone_is_learnt_apart_from_its_letter_and_shown_with_it():
    tones = {"\u0300": "1", "\u0301": "2", "\u0303": "3", "\u0323": "4"}
    syllables = {
        normalize("NFC", onset + vowel + mark + coda): " ".join(onset + vowel + coda + tone)
        for onset, vowel, mark, coda in product("bdkmst", "aeiouy", tones, ("", "n", "l"))
        for tone in tones[mark]
    }
    seen = {source: target for source, target in syllables.items() if "ỹ" not in source}
    model = build(Transliterator, target_separator=" ").fit(list(seen), list(seen.values()))
    assert model.predict(["Kỹn", "dạ"]).tolist() == ["k y n 3", "d a 4"]
    sources = [source for source, _ in model.predict_nbest(["bén"])[0][0].units]
    assert "".join(sources) == normalize("NFC", "bén")


def test_a_few_accented_letters_stay_whole():
    model = build(Transliterator).fit(["andré", "zoë", "anna"], ["андре", "зои", "анна"])
    assert {"é", "ë"} <= set(model.freeze().source.symbols)


def test_answers_are_explained_in_long_units():
    model = build(Transliterator).fit(*real_pairs("katakana", 1000))
    assert model.members_[0].freeze().decoder.units()[0].longest == 1
    assert checked_lists(model, ["Kamino"])[0][0].units[0] == ("ka", "カ")
