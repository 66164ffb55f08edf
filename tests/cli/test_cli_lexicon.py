"""From a lexicon and a text to a complete lexicon."""

import json
import random
import subprocess
import sys
from pathlib import Path

import pytest
from planted import CYRILLIC, PHONEMES, planted_pairs

QUICK = ("--method", "joint-ngram", "--output", "m")
LISTED = {"the": ["DH AH", "DH IY", "DH"], "b": ["B IY"], "d": ["D IY"], "e": ["IY"]}


def write_lexicon(line="{} {}", case=str.lower, name="lexicon.txt"):
    pairs = [*zip(*planted_pairs(PHONEMES, glue=" "), strict=True)]
    pairs += [(word, phones) for word, variants in LISTED.items() for phones in variants]
    Path(name).write_text("".join(line.format(case(w), p) + "\n" for w, p in pairs), "utf-8")


@pytest.fixture
def trained(run):
    write_lexicon()
    assert run("train", "lexicon.txt", *QUICK, "--lookup").status == 0


def words_of(outcome):
    assert outcome.status == 0, outcome.err
    return [line.split()[0] for line in outcome.out.splitlines()]


@pytest.mark.usefixtures("trained")
@pytest.mark.parametrize("flags", [[], ["-n2"], ["-n9"], ["--mass", "0.3"]])
def test_a_listed_word_gets_all_its_variants_once_and_a_marker_none(run, flags):
    outcome = run("predict", "m", "--format", "lexicon", *flags, stdin="the\n<unk>\n\nthe\n")
    assert (outcome.out, outcome.err) == ("the DH AH\nthe DH IY\nthe DH\n", "")


def test_a_listed_name_gets_only_its_listed_targets_in_a_lexicon(run, save):
    X, y = planted_pairs(CYRILLIC)
    run("train", save("a.tsv", [*X, "bo", "bo"], [*y, "бо", "боу"]), *QUICK, "--lookup")
    assert run("predict", "m", "bo", "-n5", "--format", "lexicon").out == "bo бо\nbo боу\n"


@pytest.mark.usefixtures("trained")
def test_a_line_of_two_words_is_refused_or_skipped_by_its_number(run):
    arguments = "predict", "m", "--format", "lexicon"
    assert "line 2: A lexicon has one word" in run(*arguments, stdin="b\nbe de\nd\n").mistake
    outcome = run(*arguments, "--on-invalid", "skip", stdin="b\nbe de\nd\n")
    assert words_of(outcome) == ["b", "d"]
    assert "line 2 has no answer" in outcome.err


@pytest.mark.usefixtures("trained")
@pytest.mark.parametrize(
    ("arguments", "advice"),
    [
        (["--reverse", "B IY"], "translit train --reverse"),
        (["--missing-from", "lexicon.txt", "word"], "running text from --input"),
        (["--review", "a.tsv", "word"], "--missing-from"),
    ],
)
def test_options_that_do_not_go_together(run, arguments, advice):
    assert advice in run("predict", "m", *arguments).mistake


TEXT = "The BDD, <unk> 'bebebebebe' B2B.\nBebebebebe! “the” bebebebebe. B2B dededededed\n"


@pytest.mark.usefixtures("trained")
def test_missing_words_come_commonest_first_and_complete_the_lexicon(run):
    arguments = "predict", "m", "--missing-from", "lexicon.txt"
    outcome = run(*arguments, "--review", "review.tsv", stdin=TEXT)
    assert words_of(outcome) == ["bebebebebe", "bdd", "dededededed"]
    assert "bdd B IY D IY D IY\n" in outcome.out
    assert "no entry" in outcome.err
    assert "lacks 7 of the text's 9 words. Without repeats that is" in outcome.err
    review = [line.split("\t") for line in Path("review.tsv").read_text().splitlines()]
    assert ["b2b", "", "0.0", "2", "2.0"] in review
    assert [float(row[4]) for row in review] == sorted((float(r[4]) for r in review), reverse=True)
    assert review[-1][0] == "bdd"
    with open("lexicon.txt", "a") as lexicon:
        lexicon.write(outcome.out)
    assert words_of(run(*arguments, stdin=TEXT)) == []


@pytest.mark.usefixtures("trained")
@pytest.mark.parametrize(
    ("line", "case", "entry"),
    [
        ("{}\t{}", str.upper, "BD\tB IY D IY\n"),
        ("{} 1.0 {}", str.lower, "bd 1.000000 B IY D IY\n"),
        ("{}\t0.9\t{}", str.lower, "bd\t1.000000\tB IY D IY\n"),
        ("{} {}", lambda word: word.title() if word < "c" else word, "BD B IY D IY\n"),
    ],
)
def test_entries_follow_the_case_and_the_form_of_the_lexicon(run, line, case, entry):
    write_lexicon(line, case, "other.txt")
    assert run("predict", "m", "--missing-from", "other.txt", stdin="The BD.").out == entry


@pytest.mark.usefixtures("trained")
def test_entries_can_be_appended_to_the_lexicon_itself():
    command = [sys.executable, "-m", "translit", "predict", "m", "--missing-from", "lexicon.txt"]
    with open("lexicon.txt", "a") as lexicon:
        subprocess.run(command, input=b"the BD", stdout=lexicon, check=True)
    assert Path("lexicon.txt").read_text().endswith("e IY\nbd B IY D IY\n")


@pytest.mark.usefixtures("trained")
def test_evaluate_gives_error_rates_for_phones(run):
    Path("test.dict").write_text("b B IY1\nd D IY\ne iy\nthe DH\nthe DH AH\n")
    scores = json.loads(run("evaluate", "m", "test.dict", "--json").out)
    assert (scores["wer"], scores["wer_without_stress"]) == (0.5, 0.25)
    assert (scores["per"], scores["per_without_stress"]) == pytest.approx((2 / 7, 1 / 7))
    assert (
        "Word error    0.5000, and without stress 0.2500" in run("evaluate", "m", "test.dict").out
    )


@pytest.mark.parametrize(("table", "glue"), [(PHONEMES, " "), (CYRILLIC, "")])
def test_check_finds_a_wrong_symbol_and_gives_the_likelier_target(run, save, table, glue):
    X, y = planted_pairs(table, glue=glue)
    row = random.Random(0).choice([k for k, word in enumerate(X) if len(word) > 5])
    right, symbols = y[row], y[row].split() if glue else list(y[row])
    symbols[2] = next(each for each in table.values() if each not in symbols)
    y[row] = glue.join(symbols)
    listed = run("check", save("a.tsv", X, y)).out.split("Unlikely rows")[1].splitlines()
    assert listed[1:] == [f"  line {row + 1}: {X[row]!r} has {y[row]!r}, but {right!r} is likelier"]
    assert run("check", "a.tsv", "--quick").out.endswith("No row looks wrong.\n")


def test_check_leaves_markers_and_letter_names_alone(run):
    X, y = planted_pairs(PHONEMES, glue=" ")
    lines = map("{} {}\n".format, ["<unk>", "!SIL", "b", *X], ["SPN", "SIL", "B AA", *y])
    Path("lexicon.txt").write_text("".join(lines))
    assert run("check", "lexicon.txt").out.endswith("No row looks wrong.\n")


@pytest.mark.usefixtures("trained")
def test_appended_entries_never_run_on_from_the_last_line(run):
    Path("cut.txt").write_text(Path("lexicon.txt").read_text().rstrip())
    assert run("predict", "m", "--missing-from", "cut.txt", stdin="BD").out == "\nbd B IY D IY\n"
