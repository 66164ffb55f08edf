import runpy
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


@pytest.fixture
def printed(tmp_path, monkeypatch, capsys):
    """Run the benchmark on one file, and return its lines by their first words."""
    monkeypatch.syspath_prepend(ROOT)
    monkeypatch.setitem(sys.modules, "uroman", None)  # It is slow to start.

    def run(path, text):
        (tmp_path / path).parent.mkdir()
        (tmp_path / path).write_text(text, "utf-8")
        runpy.run_module("benchmarks.ready")["main"](str(tmp_path))
        return [line.replace(" / ", "/").split() for line in capsys.readouterr().out.splitlines()]

    return run


def test_lists_of_names_are_scored_beside_the_rules(printed):
    rows = printed("en-zh/test.tsv", "anna\t安娜\nsmith\t史密斯\n")
    [(_, _, ours, new, rules, *_)] = [row for row in rows if "han-latin" in row]
    assert (ours, new, rules[:4]) == ("1.000/1.000", "n/a", ".500")  # In pinyin, Shimisi.


def test_people_are_scored_told_and_guessed_whatever_the_order_of_their_words(printed):
    text = "language\tname\tlatin\nuk\tГалина Иванова\tIVANOVA Halyna|Yvanova, Halyna\n"
    [(_, count, told, guessed, *_)] = [r for r in printed("people/people.tsv", text) if "uk" in r]
    # Galina Ivanova shares 11 of its 13 letters with the first spelling.
    assert (count, told, guessed) == ("1", "1.000/1.000", ".000/.846")
