from unicodedata import name

import pytest

from translit.inspection._shaping import as_drawn


@pytest.mark.parametrize(
    ("text", "from_the_right"),
    [
        ("محمد", ["MEEM INITIAL", "HAH MEDIAL", "MEEM MEDIAL", "DAL FINAL"]),
        ("دار", ["DAL ISOLATED", "ALEF ISOLATED", "REH ISOLATED"]),
        ("سلام", ["SEEN INITIAL", "LAM WITH ALEF FINAL", "MEEM ISOLATED"]),
        ("پک", ["PEH INITIAL", "KEHEH FINAL"]),
        ("بَب", ["BEH INITIAL", "FATHA", "BEH FINAL"]),
        ("ب\u200cب", ["BEH ISOLATED", "NON-JOINER", "BEH ISOLATED"]),
    ],
)
def test_arabic_letters_take_their_joined_forms(text, from_the_right):
    glyphs = as_drawn(text, rtl=True)[::-1]
    for glyph, expected in zip(glyphs, from_the_right, strict=True):
        assert expected in name(glyph)


@pytest.mark.parametrize(
    ("text", "rtl", "expected"),
    [
        ("אב 12", True, "12 בא"),
        ("אב (new york)", True, "(new york) בא"),
        ("a (אב גד) b", False, "a (דג בא) b"),
        ("安娜 (é) 12", False, "安娜 (é) 12"),
    ],
)
def test_only_right_to_left_runs_are_reversed(text, rtl, expected):
    assert as_drawn(text, rtl) == expected
