"""Rows that look wrong, and files that look misread."""

import io

import pytest
from pair_files import CYRILLIC, LATIN, read, table

from translit.io import read_news_sources, read_pair_file, write_news_results


@pytest.mark.parametrize(
    ("row", "reason"),
    [
        ("лев\tlev", "are swapped"),
        ("lev\tNULL", "in Latin letters, not Cyrillic"),
        ("lev\tлeв", "mixes Cyrillic and Latin"),
        ("lev\t42", "has no letters"),
        ("lev\tлев (царь)", "in brackets"),
        ("lev\tлев/лёв", "several names"),
        ("lev\t???", "lost letters"),
        ("lev\tÐ»ÐµÐ²", "another encoding"),
        ("lev\tлев николаевич толстой", "too long"),
    ],
)
def test_a_suspect_row_is_listed_by_its_line(row, reason):
    found = read(table("{s}\t{t}", "en\tru\n\n") + row)
    [suspect] = found.suspects
    assert suspect.line == 13
    assert reason in suspect.reason
    assert (found.scripts, found.doubts) == (("Latin", "Cyrillic"), [])


def test_ordinary_names_are_not_suspect():
    text = "O'Neil\tオニール\nJean-Luc\tジャン＝リュック\nYamada Tarō\t山田たろう\nJosé\tホセ\n"
    assert read(text).suspects == []


@pytest.mark.parametrize(
    ("row", "doubt"),
    [
        ("A{i}\t{t}", "numbers or ids"),
        ("ru\t{t}", "repeat a few values"),
        ("{s}\t{s}", "the same as"),
        ("{s}\t{shifted}", "do not sound like"),
        ("{s}\t{t} (имя)", "100% of the pairs look wrong"),
    ],
)
def test_a_misread_file_is_doubted(row, doubt):
    text = table(row, shifted=CYRILLIC[1:] + CYRILLIC[:1]) * 3
    assert doubt in read(text, columns="1,2").doubts[0]
    assert read(table("{s}\t{t}") * 3).doubts == []


def test_news_results_have_no_empty_target():
    written = io.StringIO()
    write_news_results(written, LATIN[:2], [[""], [" ", "вера"]])
    assert written.getvalue().count("<TargetName") == 1
    assert '<TargetName ID="1">вера' in written.getvalue()
    assert read_news_sources(io.StringIO(written.getvalue())) == LATIN[:2]


def test_the_name_of_a_letter_is_not_too_long_for_it():
    text = "cat K AE T\ndog D AO G\nbed B EH D\nw D AH B AH L Y UW\nox AA K S AA K S AA K S\n"
    assert [line for line, _ in read_pair_file(io.StringIO(text)).suspects] == [5]
