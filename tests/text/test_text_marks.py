"""A long run of combining marks costs no more than its length."""

import unicodedata
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st
from planted import KATAKANA, fitted, planted_pairs

from translit.exceptions import SkippedPairsWarning
from translit.text import normal_form

# Marks of several classes, and characters that decompose into marks.
MARKS = "\u0301\u0323\u0327\u0344\u0f73\u0f71\u3099\uff9e\u093f\u094d"


@given(st.text(MARKS * 20 + "aệか가≠ ", min_size=30), st.sampled_from(["NFC", "NFKC"]))
def test_the_forms_are_unicodes(text, form):
    assert normal_form(form, text) == unicodedata.normalize(form, text)


@pytest.fixture
def swaps(monkeypatch):
    """For each text that Python is given to normalise, how many neighbours it must swap."""
    counts, normalize = [], unicodedata.normalize

    def counting(form, text):
        classes = [unicodedata.combining(c) for char in text for c in normalize("NFD", char)]
        counts.append(sum(left > right > 0 for left, right in pairwise(classes)))
        return normalize(form, text)

    monkeypatch.setattr(unicodedata, "normalize", counting)
    return counts


@pytest.mark.parametrize("marks", ["\u0301\u0323", "\u0f73", "\u0301\u200b\u0323"], ids=ascii)
def test_python_is_never_left_to_sort_a_long_run(marks, swaps):
    X, y = planted_pairs(KATAKANA, n=30)
    odd = "a" + marks * 500
    with pytest.warns(SkippedPairsWarning):
        model = fitted([*X, odd, X[0]], [*y, y[0], odd])
    model.predict([odd])
    model.score_pairs([odd], [odd])
    model.score([X[0]], [odd])
    assert swaps
    assert max(swaps) <= 1
