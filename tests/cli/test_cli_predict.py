import gzip
from pathlib import Path
from xml.etree import ElementTree

import pytest
from planted import CYRILLIC, planted_pairs
from sklearn.pipeline import make_pipeline

import translit


def test_names_arrive_and_leave_unchanged(run, model):
    names = [
        "None",
        "True",
        "123",
        "1e3",
        "a,b",
        "a#b",
        "Ａｎｎａ",
        "[a]",
        "'a'",
        '"a',
        "=a",
        "a\\",
    ]
    rows = run("predict", model, *names, "--", "-son").rows
    assert [source for source, _ in rows] == [*names, "-son"]
    assert [rows[k][1] for k in (2, 4, 6, 10)] == ["123", "а,б", "Анна", "=а"]


@pytest.mark.parametrize("arguments", [[], ["-"], ["--input", "-"]])
def test_each_line_gets_one_row(run, model, arguments):
    outcome = run("predict", model, *arguments, stdin="anna\r\n\r\nanna\nivan")
    assert outcome == (0, "anna\tанна\n\t\nanna\tанна\nivan\tиван\n", "")


def test_no_input_gives_no_output(run, model):
    assert run("predict", model) == (0, "", "")


def test_a_tab_never_shifts_the_columns(run, model):
    assert run("predict", model, "a\tb").rows == [["a b", "а б"]]
    outcome = run("predict", model, stdin="anna\tэнн\n")
    assert outcome.rows == [["anna", "анна"]]
    assert "has tabs" in outcome.err


def test_lists_by_length_and_by_mass(run, model):
    rows = run("predict", model, "ben", "--nbest", 2).rows
    assert [row[1] for row in rows] == ["бен", "бэн"]
    assert [float(row[2]) for row in rows] == pytest.approx([0.75, 0.25], abs=0.1)
    assert run("predict", model, "ben", "--mass", 0.5).rows == rows[:1]
    assert run("predict", model, "ben", "--mass", 0.95).rows == rows


def test_batches_make_one_table_under_one_warning(run, model):
    lines = "α\n" + "anna\n" * 2500 + "β\n"
    outcome = run("predict", model, "-n", 100, "--output", "out.csv.gz", stdin=lines)
    assert outcome.err.count("copied") == 1
    table = gzip.decompress(Path("out.csv.gz").read_bytes()).decode().splitlines()
    assert table[0] == "\ufeffsource,target,probability"
    assert [line.split(",")[0] for line in table[1:]] == lines.split()


def test_an_overlong_name_is_found_by_line(run, model):
    lines = "anna\n" * 1500 + "a" * 300 + "\nivan\n"
    outcome = run("predict", model, "-n", 100, stdin=lines)
    assert "standard input, line 1501: " in outcome.mistake
    assert len(outcome.out.splitlines()) == 1500
    outcome = run("predict", model, "--on-invalid", "skip", stdin=lines)
    assert outcome.rows[1500:] == [["a" * 300, ""], ["ivan", "иван"]]
    assert "line 1501 has no answer" in outcome.err


def test_names_stay_text_in_spreadsheets(run, model):
    openpyxl = pytest.importorskip("openpyxl")
    run("predict", model, "=1+1", "007", "-o", "out.xlsx")
    cells = [row[1] for row in openpyxl.load_workbook("out.xlsx").active.iter_rows(min_row=2)]
    assert [(cell.value, cell.data_type) for cell in cells] == [("=1+1", "s"), ("007", "s")]
    assert run("predict", model, "=1+1", "--format", "csv").out == "source,target\n'=1+1,'=1+1\n"


def test_news_results_for_the_distinct_sources_of_a_table(run, model, save):
    table = save("test.csv", ["бен", "бэн", "анна"], ["ben", "ben", "anna"], ",")
    run("predict", model, "--input", table, "--columns", "2,1", "--output", "results.xml")
    names = [[child.text for child in name] for name in ElementTree.parse("results.xml").getroot()]
    assert names == [["ben", "бен", "бэн"], ["anna", "анна"]]


def test_a_news_test_set_needs_no_targets(run, model):
    entry = "<Name><SourceName>ANNA</SourceName></Name>"
    xml = f"<TransliterationCorpus>{entry}</TransliterationCorpus>"
    assert run("predict", model, "--input-format", "news", stdin=xml).rows == [["ANNA", "АННА"]]


def test_an_old_output_survives_an_unreadable_input(run, model):
    Path("old.txt").write_text("kept")
    assert "zero bytes" in run("predict", model, "-o", "old.txt", stdin="anna\0anna" * 9).mistake
    assert Path("old.txt").read_text() == "kept"


def test_a_saved_pipeline_answers_and_an_aligner_is_refused(run):
    steps = translit.BBAMAligner(random_state=0), translit.JointNgramTransliterator()
    pipeline = make_pipeline(*steps).fit(*planted_pairs(CYRILLIC))
    translit.save(pipeline, "pipeline")
    pipeline[0].save("aligner")
    assert run("predict", "pipeline", "boris").rows == [["boris", "борис"]]
    assert "does not write names" in run("predict", "aligner", "boris").mistake
