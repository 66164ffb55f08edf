"""The models that are built on first use."""

import re
import threading
import warnings
from concurrent.futures import ThreadPoolExecutor
from importlib import metadata
from itertools import product

import pytest
from corpus_server import serving

from translit import fetch_model
from translit.datasets import Dataset
from translit.exceptions import UnseenSymbolWarning
from translit.ready import _cache, _training_sets, list_models

PHONES = ["K AA M IY N OW"]


def toy_pairs(spellings, glue=""):
    sides = (product(side, repeat=3) for side in (("ka", "mi", "no"), spellings))
    return [("".join(word), glue.join(spelling)) for word, spelling in zip(*sides, strict=True)]


@pytest.fixture
def built(monkeypatch):
    """Put a toy in place of CMUdict. The list grows each time that a model is built from it."""
    built = []

    def load_cmudict(stress):
        built.append("en-arpabet")
        words, phones = zip(*toy_pairs(("K AA", "M IY", "N OW"), " "), strict=True)
        phones = [f"{each}1" if stress else each for each in phones]
        return Dataset(list(words), list(phones), "CMU")

    monkeypatch.setattr(_training_sets.datasets, "load_cmudict", load_cmudict)
    return built


def info(name):
    return next(info for info in list_models() if info.name == name)


def uninstall(monkeypatch):
    def version(package):
        raise metadata.PackageNotFoundError(package)

    monkeypatch.setattr(metadata, "version", version)


def test_a_model_is_built_once(built, capsys):
    assert not info("en-arpabet").cached
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert fetch_model("en-arpabet").predict(["Kamino"]).tolist() == PHONES
    assert "Building en-arpabet" in capsys.readouterr().err
    assert fetch_model("en-arpabet").predict(["KAMINO"]).tolist() == PHONES
    assert capsys.readouterr() == ("", "")
    assert len(built) == 1
    assert info("en-arpabet").cached


@pytest.mark.parametrize("name", ["en-arpabet", "en-cmudict"])
def test_all_of_the_lexicon_is_looked_up(built, name):
    listed = _training_sets.datasets.load_cmudict(stress=name == "en-cmudict")
    lists = fetch_model(name).predict_nbest(listed.X)
    assert [[each.text for each in found] for found in lists] == [[each] for each in listed.y]


def test_the_listed_accuracy_is_that_of_the_cached_model(built):
    assert 0.5 < info("en-arpabet").accuracy < 0.9
    assert fetch_model("en-arpabet").held_out_accuracy_ == info("en-arpabet").accuracy == 1


@pytest.mark.parametrize(
    "damage", [lambda b: b"", lambda b: b[:-9], lambda b: b[:99] + b[100:] + b"x"]
)
def test_a_damaged_file_is_built_again(built, cache, damage):
    fetch_model("en-arpabet")
    [path] = cache.glob("models/*.translit")
    path.write_bytes(damage(path.read_bytes()))
    with pytest.warns(UserWarning, match="damaged"):
        assert fetch_model("en-arpabet").predict(["kamino"]).tolist() == PHONES
    fetch_model("en-arpabet")
    assert len(built) == 2


def test_new_data_or_a_new_recipe_makes_a_new_model(built, monkeypatch):
    fetch_model("en-arpabet")
    monkeypatch.setattr(metadata, "version", lambda package: "999")
    fetch_model("en-arpabet")
    monkeypatch.setattr(_cache, "RECIPE_VERSION", -1)
    fetch_model("en-arpabet")
    assert len(built) == 3


def test_two_who_ask_at_once_share_one_build(built, monkeypatch):
    # Each takes the lock on a descriptor of its own, as two processes do.
    both_missed, lock = threading.Barrier(2, timeout=60), _cache.Cache._lock

    def lock_together(*arguments):
        both_missed.wait()
        return lock(*arguments)

    monkeypatch.setattr(_cache.Cache, "_lock", lock_together)
    with ThreadPoolExecutor(2) as pool:
        models = list(pool.map(fetch_model, ["en-arpabet"] * 2))
    assert [model.predict(["kamino"])[0] for model in models] == PHONES * 2
    assert len(built) == 1


def test_a_cache_that_cannot_be_written_still_gives_a_model(built, cache):
    cache.write_text("a file, where the folder should be")
    with pytest.warns(UserWarning, match="cannot be cached.*TRANSLIT_DATA"):
        assert fetch_model("en-arpabet").predict(["kamino"]).tolist() == PHONES


def test_only_building_needs_the_extra(built, monkeypatch, tmp_path):
    fetch_model("en-arpabet")
    uninstall(monkeypatch)
    assert fetch_model("en-arpabet").name_ == "en-arpabet"
    with pytest.raises(ModuleNotFoundError, match=r'pip install "\.\[models\]"'):
        fetch_model("en-arpabet", data_home=tmp_path / "empty")


def test_a_corpus_model_can_be_built_by_following_the_offline_message(tmp_path, monkeypatch):
    lines = "".join(
        f"{word}\t{' '.join(other)}\t1\n" for word, other in toy_pairs(("קא", "לי", "דו"))
    )
    with serving(tmp_path, monkeypatch, {"en-he": lines}) as server:
        monkeypatch.setenv("TRANSLIT_OFFLINE", "1")
        with pytest.raises(OSError, match="use the model hebrew-latin") as error:
            fetch_model("he-en")
        steps = re.findall(r"Download \S+/(\S+) .*? save it as (\S+)\.", str(error.value))
        for file, path in steps:
            (tmp_path / "site" / file).rename(path)
        model = fetch_model("he-en")
    assert (len(steps), server.requests) == (2, [])
    assert model.predict(["קאלידו"]).tolist() == ["Kamino"]
    assert "Wikidata" in model.credit_
    with pytest.warns(UnseenSymbolWarning, match="use en-he"):
        model.predict(["Kamino"])
