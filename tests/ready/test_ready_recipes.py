"""The steps of the recipes that need no package of names."""

import hashlib
import subprocess
import zipfile
from collections import Counter
from pathlib import Path

import pytest

from translit.datasets import Place
from translit.ready._recipes import _calibration, _nets, _pairs
from translit.ready._recipes._attested import is_chinese
from translit.ready._recipes._kept import kept
from translit.ready._recipes._packages import Package
from translit.ready._recipes._word_lists import WordList, is_in_language


def test_a_package_is_fetched_once_and_only_with_its_checksum(tmp_path, monkeypatch):
    wheel, calls = tmp_path / "names-1-py3-none-any.whl", []
    with zipfile.ZipFile(wheel, "w") as archive:
        archive.writestr("names/list.txt", "anna")

    def pip(command, check):
        calls.append(command[-1])
        (Path(command[-2].removeprefix("--dest=")) / wheel.name).write_bytes(wheel.read_bytes())

    monkeypatch.setattr(subprocess, "run", pip)
    with pytest.raises(OSError, match="SHA-256"):
        Package("names", "1", "0" * 64, "Names", "CC0").folder()
    package = Package("names", "1", hashlib.sha256(wheel.read_bytes()).hexdigest(), "Names", "CC0")
    assert package.text("names/list.txt") == package.text("names/list.txt") == "anna"
    assert calls == ["names==1"] * 2


def test_a_slow_step_is_kept_between_runs():
    calls = []

    def step(script):
        calls.append(script)
        return [script]

    assert [kept(step)(script) for script in ("han", "thai", "han")] == [["han"], ["thai"], ["han"]]
    assert calls == ["han", "thai"]


@pytest.mark.parametrize(
    ("script", "ours", "theirs"),
    [
        ("cyrillic", "вудвилл", "вудвілл"),
        ("cyrillic", "подъём", "алънтаун"),
        ("arabic", "كوسكو", "کوزکو"),
        ("han", "罗马", "羅馬"),
        ("armenian", "էրեբունի", "գասթէմունի"),
        ("hebrew", "מינכן", "בערדיטשעוו"),
    ],
)
def test_a_neighbouring_language_is_told_apart(script, ours, theirs):
    assert is_in_language(ours, script)
    assert not is_in_language(theirs, script)


@pytest.mark.parametrize(
    ("name", "spelling", "words"),
    [
        ("new york", "нью-йорк", {"new": ["нью"], "york": ["йорк"]}),
        ("lake worth beach", "лейк уорт", {}),
        ("new york", "ニューヨーク", {"newyork": ["ニューヨーク"]}),
        ("misawa", "미사와 시", {"misawa": ["미사와"]}),
        ("songkou", "松口镇", {"songkou": ["松口"]}),
    ],
)
def test_the_words_of_a_place_are_paired_with_words(name, spelling, words):
    assert _pairs._word_by_word(Place(name, "", 0, [spelling])) == words


def test_a_chinese_name_is_told_from_a_transcription():
    assert is_chinese({"latin": ["haoran", "hàorán"], "han": ["浩然"]})
    assert not is_chinese({"latin": ["anna"], "han": ["安娜"]})


def test_a_name_weighs_most_on_the_form_that_lists_have(monkeypatch):
    monkeypatch.setattr(_pairs, "latin_popularity", lambda: Counter(sergey=2))
    pairs = [_pairs.Pair(form, "сергей", "", 9, 0, -2, -2) for form in ("szergej", "sergéy")]
    assert _pairs.latin_counts(pairs, "cyrillic")["сергей"] == pytest.approx(
        {"sergey": 2 * 5 / 6, "szergej": 2 / 6}
    )


def test_a_spelling_belongs_to_the_form_whose_ending_it_has():
    fits = {"satyr": -1, "satiro": -5, "satyrr": -2}
    pairs = [_pairs.Pair(form, "сатир", "", 9, 0, -2, fit) for form, fit in fits.items()]
    assert _pairs.cognates(pairs) == {("satiro", "сатир")}


def test_a_net_learns_the_best_spellings_of_the_words_that_are_not_held_out():
    attested = {"a": Counter(x=5, y=4, z=1), "b": Counter(x=1), "c": Counter(x=5, y=1)}
    words = WordList(attested, ["b"], made_up={"c": Counter(w=1), "d": Counter(w=1)})
    assert sorted(_nets._pairs(words, {"b"})) == [("a", "x"), ("a", "y"), ("c", "x"), ("d", "w")]


def test_calibration_gives_an_answer_its_share_of_successes(monkeypatch):
    monkeypatch.setattr(_calibration, "latin_name_counts", Counter)
    guesses = {"first": 0.9, "second": 0.1}
    truths = ["first"] * 6 + ["second"] * 2 + ["neither"] * 2
    trials = [_calibration.Trial(guesses, Counter([truth])) for truth in truths]
    (sharpness, _, coverage), accuracy = _calibration.calibrated(trials)
    assert (9**sharpness, coverage, accuracy) == pytest.approx((3, 0.8, 0.6), abs=0.01)
