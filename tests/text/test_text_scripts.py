"""The script of a text, and its width in a terminal."""

import pytest

from translit.text import commonest_script, in_columns


@pytest.mark.parametrize(
    ("text", "script", "with_kana_apart"),
    [
        ("Анна B. 1234567", "CYRILLIC", "CYRILLIC"),
        ("ｶﾞｰﾙ", "KANA", "KATAKANA"),
        ("山田太さくサク", "KANA", "HAN"),
        ("ルーーー", "KANA", "KATAKANA"),
        ("tʰːʲ", "LATIN", "LATIN"),
        ("12 - ?", "", ""),
    ],
)
def test_only_letters_of_one_script_count(text, script, with_kana_apart):
    assert commonest_script(text) == script
    assert commonest_script(text, kana_apart=True) == with_kana_apart


def test_wide_letters_and_marks_keep_columns_in_line():
    rows = [("東京", "a"), ("กิ่ง", "b"), ("Rome", "c")]
    assert in_columns(rows) == ["東京  a", "กิ่ง    b", "Rome  c"]
