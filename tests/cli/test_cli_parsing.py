import os
import re
import sys
from pathlib import Path

import pytest

import translit
from translit.cli._main import COMMANDS, command_named
from translit.cli._options import options_of


def test_version(run):
    assert run("--version") == (0, f"translit {translit.__version__}\n", "")


@pytest.mark.parametrize("arguments", [[], ["--help"], ["-h"], ["help"]])
def test_the_overview_lists_the_commands(run, arguments):
    listed = re.findall(r"^  (\w+)  ", run(*arguments).out, re.MULTILINE)
    assert listed == list(COMMANDS)
    released = "train predict evaluate align cluster mine report compare demo"
    assert set(released.split()) <= set(listed)


@pytest.mark.parametrize("name", COMMANDS)
def test_help_and_the_manual_cover_every_option(run, name):
    text = run(name, "--help").out
    manual = (Path(__file__).parents[2] / "docs" / "cli.rst").read_text("utf-8")
    assert text.startswith(f"Usage: translit {name} ")
    assert max(map(len, text.splitlines())) <= 80
    for option in options_of(command_named(name)).values():
        assert option.label in text
        assert option.label in manual


def test_trailing_help_does_no_work(run, pairs):
    assert run("train", pairs, "--output", "m", "--help").out.startswith("Usage")
    assert not os.path.exists("m")


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("trian pairs.tsv", "Did you mean train?"),
        ("train pairs.tsv -o m --sede 1", "no option --sede. Did you mean --seed?"),
        ("train pairs.tsv -output m", "no option -output. Did you mean --output?"),
        ("train pairs.tsv -o m -j0", "--jobs is '0'"),
        ("train pairs.tsv -o m --no-seed", "no option --no-seed"),
        ("train pairs.tsv -- -o m", "--output is missing"),
        ("train pairs.tsv", "--output is missing"),
        ("train -o m", "PAIRS is missing"),
        ("train pairs.tsv more -o m", "the argument 'more'"),
        ("train pairs.tsv -o", "-o needs a value"),
        ("train pairs.tsv --output --seed 1", "--output needs a value"),
        ("train pairs.tsv -o m --seed 1.5", "--seed is '1.5'; it must be a whole number"),
        ("train pairs.tsv -o m --jobs 0", "--jobs is '0'"),
        ("train pairs.tsv -o m --clean=maybe", "true or false"),
        ("train pairs.tsv -o m -m bbam", "one of default, joint-ngram"),
        ("train pairs.tsv -o m --params [1]", "a JSON object"),
        ('train pairs.tsv -o m -m joint-ngram --params {"ordr":2}', "Did you mean order?"),
        ('train pairs.tsv -o m -m joint-ngram --params {"order":0}', "order is 0"),
        ("train pairs.tsv -o m --encoding klingon", "klingon"),
        ("train pairs.tsv -o m --arpa a", "--arpa needs --method joint-ngram"),
        ("train pairs.tsv -o m -m semi-crf --target-names pairs.tsv", "--target-names needs"),
        ("train pairs.tsv -o m -m semi-crf --effort high", "--effort needs --method default"),
        ("train absent.tsv -o m", "absent.tsv: No such file"),
        ("train . -o m", "directory"),
        ("train pairs.tsv -o absent/m", "the folder does not exist"),
        ("train pairs.tsv -o m --skipped .", "found a folder"),
        ("train pairs.tsv -o -", "standard output"),
        ("train pairs.tsv -o ./pairs.tsv", "the same file as PAIRS"),
        ("train pairs.tsv -o m --skipped m", "the same file as --output"),
        ("train - -o m --dev -", "both standard input"),
        ("mine pairs.tsv --threshold nan", "from 0 to 1"),
        ("mine pairs.tsv --source-script han", "found latin"),
        ("predict pairs.tsv anna", "pairs.tsv"),
        ("predict pairs.tsv anna --input pairs.tsv", "both names and --input"),
        ("predict pairs.tsv -son", "Put -- before a name"),
        ("predict pairs.tsv anna --format news -n 11", "Lower --nbest"),
    ],
)
def test_a_mistake_gets_one_line_and_changes_nothing(run, pairs, line, message):
    before = pairs.read_bytes()
    outcome = run(*line.split())
    assert message in outcome.mistake
    assert (outcome.out, os.listdir(), pairs.read_bytes()) == ("", ["pairs.tsv"], before)


def test_an_input_is_protected_under_another_name(run, pairs):
    os.link(pairs, "alias.tsv")
    assert "the same file" in run("mine", pairs, "--rejected", "alias.tsv").mistake


def test_a_switch_leaves_the_next_argument_alone(run, model, pairs):
    assert run("evaluate", "--json", model, pairs).out.startswith("{")


def test_files_named_like_python_values_are_files(run, save):
    save("None", ["anna", "ivan"], ["анна", "иван"])
    assert run("train", "None", "--output", "1e3", "-m", "joint-ngram").status == 0
    assert sorted(os.listdir()) == ["1e3", "None"]


@pytest.mark.parametrize(
    ("flag", "n_rows"), [("--header", 2), ("--no-header", 3), ("--header=False", 3)]
)
def test_the_header_switch(run, flag, n_rows):
    assert len(run("align", flag, "-", stdin="anna,анна\nivan,иван\nnina,нина\n").rows) == n_rows


def test_advice_names_the_flag_that_this_command_takes(run):
    assert "as in --input-format lexicon." in run("align", "-", stdin="anna анна\n").mistake
    assert "as in --format lexicon." in run("mine", "-", stdin="anna анна\n").mistake
    ragged = "anna\tанна\nivan\nnina\tнина\n"
    assert "pass --on-invalid skip." in run("align", "-", stdin=ragged).mistake
    outcome = run("align", "-", "--on-invalid", "skip", stdin=ragged)
    assert [row[0] for row in outcome.rows] == ["anna", "nina"]
    assert outcome.err.startswith("translit: warning: standard input: skipped line 2.")


@pytest.mark.parametrize(
    "flags", ["-n2 -j1", "-n=2 -j-1", "-n 2 -j -1", "--nbest=2", "--on_invalid skip --nbest 2"]
)
def test_every_way_to_give_a_value(run, model, flags):
    assert [row[1] for row in run("predict", *flags.split(), model, "ben").rows] == ["бен", "бэн"]


def test_an_argument_can_be_given_by_name(run, model, pairs):
    assert run("evaluate", pairs, "--model", model).out == run("evaluate", model, pairs).out


@pytest.mark.parametrize("flags", [[], ["-j1"]])
def test_nothing_after_two_dashes_is_an_option(run, model, flags):
    names = ["-h", "--help", "--", "-n2", "--trace"]
    assert [row[0] for row in run("predict", model, *flags, "--", *names).rows] == names


def test_two_dashes_can_be_the_value_of_an_option(run, pairs):
    run("train", pairs, "--joiner", "--", "-o", "m", "-m", "joint-ngram")
    assert run("predict", "m", "anna boris").rows == [["anna boris", "анна--борис"]]


@pytest.mark.parametrize("kind", [TypeError, ValueError, KeyError, ImportError])
def test_our_own_fault_is_called_a_bug(run, model, monkeypatch, kind):
    def fail(*_):
        raise kind("broken")

    monkeypatch.setattr("translit._decoding.FrozenModel.predict", fail)
    status, out, err = run("predict", model, "anna", "--on-invalid", "skip")
    assert (status, out, err.count("\n")) == (70, "", 1)
    assert "bug in translit" in err
    assert "TRANSLIT_TRACEBACK=1" in err
    monkeypatch.setenv("TRANSLIT_TRACEBACK", "1")
    assert "in fail" in run("predict", model, "anna").err


def test_a_missing_extra_is_no_bug(run, model, pairs, monkeypatch):
    monkeypatch.setitem(sys.modules, "jinja2", None)
    assert "pip install" in run("report", model, pairs, "-o", "page.html").mistake


@pytest.mark.parametrize(
    "params",
    [
        '{"aligner__alfa": 1}',
        '{"order__x": 1}',
        '{"aligner": "em"}',
        '{"aligner__alpha": "a"}',
        '{"corrections": {"a": 1}}',
    ],
)
def test_bad_params_are_a_mistake(run, pairs, params):
    status, _, err = run("train", pairs, "-o", "m", "-m", "joint-ngram", "--params", params)
    assert (status, "bug" in err) == (2, False)


def test_a_users_text_is_never_taken_for_advice(run):
    assert "'x=1 (--format 1)'" in run("align", "-", stdin="a\tб\nx=1 (--format 1)\n").mistake
