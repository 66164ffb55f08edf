import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from translit import Candidate
from translit.inspection._analysis import Outcome, by_confidence, by_length, confusions, run_test
from translit.inspection._comparison import compare


def compared(units, *references, separator=None):
    return compare(Candidate("", 1.0, tuple(units)), references, None, separator)


def outcome(length=1, probability=1.0, rank=1):
    return Outcome("", length, [], [Candidate("", probability, ())], rank, [])


@pytest.mark.parametrize(
    ("units", "reference", "expected"),
    [
        ("jen:詹 ni:尼 fer:弗", "珍妮弗", "jen:詹:珍 ni:尼:妮 fer:弗:弗"),
        ("wein:温 gar:加", "瓦因加", "wein:温:瓦因 gar:加:加"),
        ("for:福 t:特", "福", "for:福:福 t:特:"),
        ("der:德 le:莱", "德尔莱", "der:德:德尔 le:莱:莱"),
        ("de:德 r: le:莱", "德尔莱", "de:德:德 r::尔 le:莱:莱"),
        ("h: a:а", "ха", "h::х a:а:а"),
        ("a:а n:н", "Ян", "a:а:Я n:н:н"),
    ],
)
def test_the_reference_is_cut_where_the_units_are(units, reference, expected):
    found = compared([unit.split(":") for unit in units.split()], reference)
    assert " ".join(map(":".join, found)) == expected


def test_the_closest_reference_is_used_and_case_is_no_error():
    found = compared([("yu", "ю"), ("ri", "ри")], "Георгий", "Юрий")
    assert [(unit.reference, unit.is_wrong) for unit in found] == [("Ю", False), ("рий", True)]


def test_tokens_are_compared_whole():
    found = compared([("ph", "F"), ("o", "AA"), ("x", "K S")], "F AO K S", separator=" ")
    assert found == [("ph", "F", "F"), ("o", "AA", "AO"), ("x", "K S", "K S")]


@settings(derandomize=True, deadline=None)
@given(st.lists(st.tuples(st.text("xy", max_size=2), st.text("abc", max_size=3))), st.text("abcd"))
def test_comparing_loses_no_symbol(units, reference):
    sources, answers, references = map("".join, zip(*compared(units, reference), strict=True))
    assert sources == "".join(source for source, _ in units)
    assert answers == "".join(target for _, target in units)
    assert references == reference


def test_rare_lengths_join_their_neighbours():
    lengths = [1] + [2] * 49 + [3] * 24 + [4] * 25 + [9]
    bands = by_length([outcome(length) for length in lengths])
    assert [(band.label, band.size) for band in bands] == [("1–2", 50), ("3", 24), ("4–9", 26)]


def test_confidence_bands_have_wilson_intervals():
    outcomes = [outcome(probability=0.25, rank=0), *[outcome(probability=1.0)] * 10]
    doubtful, sure = by_confidence(outcomes)
    assert (doubtful.label, doubtful.accuracy.score, doubtful.confidence) == ("0.2–0.3", 0, 0.25)
    assert sure.label == "0.9–1.0"
    assert sure.accuracy == pytest.approx((1, 10 / (10 + 1.96**2), 1), abs=1e-4)


def test_confusions_count_names(speller):
    model = speller({"a": "а", "n": "н", "e": "е"})
    errors = run_test(model, ["na", "ene", "ne"], ["ня", "энэ", "нэ"])
    assert confusions(errors) == [(("e", "е", "э"), [1, 2]), (("a", "а", "я"), [0])]


def test_a_repeated_source_is_right_if_any_of_its_targets_is(speller):
    (found,) = run_test(speller({"a": "а", "n": "н"}), ["na", "na"], ["ня", "на"])
    assert found.is_right
