"""Files written by each release still open, and give the answers that they gave."""

import json

import pytest
from model_file.make_fixtures import FIXTURES, KINDS, answers

from translit import load

FILES = sorted(FIXTURES.glob("*/*.translit"))


def test_every_kind_of_model_has_a_fixture():
    missing = set(KINDS).difference(path.stem for path in FILES)
    assert not missing, "Run tests/model_file/make_fixtures.py, and commit what it writes."


@pytest.mark.parametrize("path", FILES, ids=lambda path: f"{path.parent.name}-{path.stem}")
def test_an_old_file_gives_its_old_answers(path):
    expected_texts, expected_numbers = json.loads(path.with_suffix(".json").read_bytes())
    texts, numbers = answers(load(path))
    if path.match("0.1.0/LatentClassTransliterator.translit"):
        # That release let a rounding error choose between two answers that tie for second place.
        _, second, third = load(path).predict_nbest(["Marta"], 3)[0]
        assert (third.text, third.probability) == (expected_texts[1], second.probability)
        expected_texts[1] = second.text
    assert texts == expected_texts
    assert numbers == pytest.approx(expected_numbers, rel=1e-4, abs=1e-6)
