import re
import threading
import warnings
from concurrent.futures import ThreadPoolExecutor
from importlib import metadata

import pytest
from corpus_server import serving
from toy_recipes import kamino, toy_pairs

import translit
from translit import fetch_model
from translit.datasets import Dataset
from translit.exceptions import InputError, UnseenSymbolWarning
from translit.ready import _cache, _training_sets, list_models


def info(name):
    return next(info for info in list_models() if info.name == name)


def uninstall(monkeypatch):
    def version(package):
        raise metadata.PackageNotFoundError(package)

    monkeypatch.setattr(metadata, "version", version)


def test_a_model_is_built_once(built, capsys):
    assert not info("latin-greek").cached
    assert fetch_model("latin-greek").predict(["Kamino"]).tolist() == ["Καμινο"]
    assert "Building latin-greek" in capsys.readouterr().err
    assert fetch_model("latin-greek").predict(["KAMINO"]).tolist() == ["ΚΑΜΙΝΟ"]
    assert capsys.readouterr() == ("", "")
    assert built == ["greek"]
    assert info("latin-greek").cached


def test_the_listed_accuracy_is_that_of_the_cached_model(built):
    # Of the toy's two held-out pairs, one is wrong on purpose.
    assert fetch_model("latin-greek").held_out_accuracy_ == 0.5
    assert info("latin-greek").accuracy == 0.5


@pytest.mark.parametrize(
    ("name", "source", "answer"),
    [
        ("latin-katakana", "Kami Noka", "カミ・ノカ"),
        ("latin-han", "Kami Noka", "卡米·诺卡"),
        ("latin-georgian", "Kami Noka", "კამი ნოკა"),
        ("katakana-latin", "カミ・ノカ", "Kami Noka"),
        ("georgian-latin", "კამი ნოკა", "Kami Noka"),
        ("cyrillic-latin", "Ками НОКА", "Kami NOKA"),
    ],
)
def test_a_model_has_its_scripts_joiner_and_case(built, name, source, answer):
    assert fetch_model(name).predict([source]).tolist() == [answer]


def test_customary_spellings_are_remembered_in_their_order(built, monkeypatch):
    customary = [("john", "джон"), ("jon", "джон"), ("john", "иоанн")]
    monkeypatch.setattr(_training_sets._people, "common_pairs", lambda script: customary)
    for _ in ("built", "loaded"):
        answers = fetch_model("latin-cyrillic").predict(["John Kami", "JOHN", "john"])
        assert answers.tolist() == ["Джон Ками", "ДЖОН", "джон"]
        [found] = fetch_model("cyrillic-latin").predict_nbest(["Джон"], 2)
        assert [candidate.text for candidate in found] == ["John", "Jon"]


def test_every_model_that_needs_no_download_has_a_figure_before_it_is_built():
    offline = [info for info in list_models() if "download" not in info.data]
    assert [info.name for info in offline if info.accuracy is None] == ["to-latin"]


def test_the_credit_travels_with_the_model(built, tmp_path):
    fetch_model("latin-thai").save(tmp_path / "mine.translit")
    assert re.search("GeoNames.*CC BY 4.0", translit.load(tmp_path / "mine.translit").credit_)


@pytest.mark.parametrize(
    "damage", [lambda b: b"", lambda b: b[:-9], lambda b: b[:99] + b[100:] + b"x"]
)
def test_a_damaged_file_is_built_again(built, cache, damage):
    fetch_model("latin-greek")
    [path] = cache.glob("models/*.translit")
    path.write_bytes(damage(path.read_bytes()))
    with pytest.warns(UserWarning, match="damaged"):
        assert fetch_model("latin-greek").predict(["kamino"]).tolist() == ["καμινο"]
    fetch_model("latin-greek")
    assert len(built) == 2


def test_new_data_or_a_new_recipe_makes_a_new_model(built, monkeypatch):
    fetch_model("latin-greek")
    monkeypatch.setattr(metadata, "version", lambda package: "999")
    fetch_model("latin-greek")
    monkeypatch.setattr(_cache, "RECIPE_VERSION", -1)
    fetch_model("latin-greek")
    assert len(built) == 3


def test_two_who_ask_at_once_share_one_build(built, monkeypatch):
    # Each takes the lock on a descriptor of its own, as two processes do.
    both_missed, lock = threading.Barrier(2, timeout=60), _cache.Cache._lock

    def lock_together(*arguments):
        both_missed.wait()
        return lock(*arguments)

    monkeypatch.setattr(_cache.Cache, "_lock", lock_together)
    with ThreadPoolExecutor(2) as pool:
        models = list(pool.map(fetch_model, ["latin-greek"] * 2))
    assert [model.predict(["kamino"])[0] for model in models] == ["καμινο"] * 2
    assert built == ["greek"]


def test_a_cache_that_cannot_be_written_still_gives_a_model(built, cache):
    cache.write_text("a file, where the folder should be")
    with pytest.warns(UserWarning, match="cannot be cached.*TRANSLIT_DATA"):
        assert fetch_model("latin-greek").predict(["kamino"]).tolist() == ["καμινο"]


def test_only_building_needs_the_extra(built, monkeypatch):
    fetch_model("latin-greek")
    uninstall(monkeypatch)
    assert fetch_model("latin-greek").name_ == "latin-greek"
    with pytest.raises(ModuleNotFoundError, match=r'pip install "\.\[models\]"'):
        fetch_model("greek-latin")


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
        ("latin-greek", kamino("greek"), "greek-latin"),
        ("latin-greek", "かみの", "katakana-latin"),
        ("hebrew-latin", "Kamino", "latin-hebrew"),
        ("hebrew-latin", kamino("hangul"), "hangul-latin"),
        ("hebrew-latin", "ሰላም", "to-latin"),
    ],
)
def test_a_name_in_the_wrong_script_is_sent_to_the_right_model(built, name, source, right):
    with pytest.warns(UnseenSymbolWarning, match=f"use {right}"):
        fetch_model(name).predict([source])


def test_an_unseen_letter_of_the_right_script_is_sent_nowhere(built):
    with pytest.warns(UnseenSymbolWarning, match="Train on names"):
        fetch_model("han-latin").predict(["龘"])


def test_a_corpus_model_can_be_built_by_following_the_offline_message(tmp_path, monkeypatch):
    lines = "".join(f"{word}\t{' '.join(other)}\t1\n" for word, other in toy_pairs("hebrew"))
    with serving(tmp_path, monkeypatch, {"en-he": lines}) as server:
        monkeypatch.setenv("TRANSLIT_OFFLINE", "1")
        with pytest.raises(OSError, match="use the model hebrew-latin") as error:
            fetch_model("he-en")
        steps = re.findall(r"Download \S+/(\S+) .*? save it as (\S+)\.", str(error.value))
        for file, path in steps:
            (tmp_path / "site" / file).rename(path)
        model = fetch_model("he-en")
    assert (len(steps), server.requests) == (2, [])
    assert model.predict([kamino("hebrew")]).tolist() == ["Kamino"]
    assert "Wikidata" in model.credit_
    with pytest.warns(UnseenSymbolWarning, match="use en-he"):
        model.predict(["Kamino"])


def test_english_is_written_as_phonemes(monkeypatch):
    words, kana = zip(*toy_pairs("katakana"), strict=True)
    table = str.maketrans({"カ": "K AA ", "ミ": "M IY ", "ノ": "N OW "})
    lexicon = Dataset(list(words), [each.translate(table).strip() for each in kana], "CMU")
    monkeypatch.setattr(_training_sets.datasets, "load_cmudict", lambda: lexicon)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert fetch_model("en-arpabet").predict(["Kamino"]).tolist() == ["K AA M IY N OW"]
