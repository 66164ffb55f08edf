import subprocess
import sys
from xml.etree.ElementTree import fromstring

import pytest

from translit import Alignment, Alignments, Candidate
from translit.inspection import show_candidates


def cells(shown):
    root = fromstring(f"<div>{shown._repr_html_()}</div>")
    return [["|".join(cell.itertext()) for cell in row] for row in root.iter("tr")]


def test_an_alignment_shows_its_noise_and_its_cluster():
    alignment = Alignment((("an", "安"), ("h", "")), 2, source_noise=("", "'s"))
    assert cells(alignment) == [
        ["source", "target", "units", "cluster"],
        ["anh's", "安", "an|安|h|∅|'s|∅", "2"],
    ]


def test_an_unused_pair_is_shown_whole():
    assert cells(Alignment((), source="paris", target="法国"))[1] == ["paris", "法国", "paris|法国"]


def test_long_alignments_say_how_many_rows_there_are():
    alignments = Alignments.from_units([[("na", "娜")]] * 1200)
    assert cells(alignments)[-1] == ["9", "na", "娜", "na|娜"]
    assert "10 of 1,200 rows" in alignments._repr_html_()


def test_names_stay_text():
    candidate = Candidate("</td><script>", 0.5, (("&lt;", "</td><script>"),))
    assert cells(candidate)[1] == ["</td><script>", "0.500", "&lt;|</td><script>"]


def test_candidates_are_numbered_by_name_and_rank():
    a, b = Candidate("a", 0.5, (("x", "a"),)), Candidate("b", 2e-7, (("x", "b"),))
    assert cells(show_candidates([[a, b], [a]]))[1:] == [
        ["0", "1", "a", "0.500", "x|a"],
        ["", "2", "b", "2.0e-07", "x|b"],
        ["1", "1", "a", "0.500", "x|a"],
    ]
    assert cells(show_candidates([a, b])) == cells(show_candidates([[a, b]]))


def test_text_allows_for_wide_letters_and_isolates_arabic():
    wide, arabic = Candidate("安娜", 1, (("anna", "安娜"),)), Candidate("با", 1, (("ba", "با"),))
    assert str(show_candidates([[wide], [arabic]])).splitlines() == [
        "name  rank  candidate  probability  units",
        "0     1     安娜       1.000        anna:安娜",
        "1     1     \u2068با\u2069         1.000        ba:\u2068با\u2069",
    ]


def test_plain_answers_are_refused():
    with pytest.raises(TypeError, match=r"row 0: found 'anna'.*predict_nbest"):
        show_candidates(["anna"])


def test_tables_need_no_extra():
    code = (
        "import sys; sys.modules.update(matplotlib=None, jinja2=None); import translit;"
        "print(translit.Alignment((('a', 'b'),))._repr_html_())"
    )
    assert subprocess.check_output([sys.executable, "-c", code]).startswith(b"<table")
