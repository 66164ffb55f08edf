"""What ``train`` and ``check`` make of a file, and what they say of it."""

from pathlib import Path

import pytest
from planted import CYRILLIC, PHONEMES, planted_pairs

import translit

QUICK = ("--output", "m", "--method", "joint-ngram")


def write(name, lines):
    Path(name).write_text("".join(f"{line}\n" for line in lines), "utf-8")
    return name


def rows(template, table=CYRILLIC, **options):
    pairs = zip(*planted_pairs(table, **options), strict=True)
    return [template.format(*pair, n=n) for n, pair in enumerate(pairs)]


@pytest.mark.parametrize(
    ("name", "template"),
    [
        ("ids.csv", "A{n},{},{}"),
        ("lang.tsv", "ru\t{}\t{}"),
        ("pairs.jsonl", '{{"id": {n}, "latin": "{}", "cyrillic": "{}"}}'),
    ],
)
def test_train_says_which_columns_it_took(run, name, template):
    said = run("train", write(name, rows(template)), *QUICK).err
    assert f"from {name}, in the {name.partition('.')[2]} format." in said
    assert "Read 400 pairs" in said
    source, target = (line for line in said.splitlines() if line.startswith("  "))
    assert source.startswith("  source  column 2")
    assert "Cyrillic script" in target
    assert run("predict", "m", "boris").rows == [["boris", "борис"]]


def test_spaced_letters_are_closed_up_unless_they_are_declared_tokens(run, save):
    spaced = save("a.tsv", *(map(" ".join, side) for side in planted_pairs(CYRILLIC)))
    run("train", spaced, *QUICK)
    assert run("predict", "m", "marina").rows == [["marina", "марина"]]
    run("train", spaced, *QUICK, "--source-separator", " ", "--target-separator", " ")
    assert run("predict", "m", "a l").rows == [["a l", "а л"]]


def test_several_targets_in_a_cell(run):
    write("several.csv", rows("{0},{1}; {1}а"))
    assert "--split-targets" in run("train", "several.csv", *QUICK).mistake
    assert "Read 800 pairs" in run("train", "several.csv", *QUICK, "--split-targets", ";").err


def test_dev_accuracy_comes_with_samples(run, pairs, save):
    dev = save("dev.tsv", ["boris", "marina"], ["борис", "марья"])
    assert run("train", pairs, *QUICK, "--dev", dev).err.splitlines()[-3:] == [
        "Held-out ACC 50.0% on 2 names. For example:",
        "  boris -> борис",
        "  marina -> марина (listed: марья)",
    ]


def test_a_hopeless_result_is_called_one(run, pairs, save):
    X, y = planted_pairs(CYRILLIC)
    assert "misread" not in run("train", pairs, *QUICK, "--dev", pairs).err
    shifted = save("shifted.tsv", X[1:], y[:-1])
    assert "may have been misread" in run("train", shifted, *QUICK, "--dev", pairs).err


def test_check_lists_bad_and_suspect_rows_by_line(run):
    lines = ["en,ru", *rows("{},{}")]
    lines[9], lines[19] = "anna", "vera,vera"
    outcome = run("check", write("a.csv", lines))
    assert outcome.status == 0
    assert "  source  column 1 (en), Latin script" in outcome.out
    bad, suspect = outcome.out.split("Bad rows")[1].split("Suspect rows: 1\n")
    assert "  line 10: found 1 column" in bad
    assert suspect.startswith("  line 20: the target 'vera' is in Latin")
    assert run("check", write("b.csv", rows("{},{}"))).out.endswith("No row looks wrong.\n")


def test_check_cuts_a_long_list_short(run):
    write("a.csv", rows("{},{}") + ["anna"] * 60)
    assert "and 10 more" in run("check", "a.csv").out
    assert "line 460:" in run("check", "a.csv", "--all").out


@pytest.mark.parametrize(
    ("format", "lines"),
    [
        ("lexicon", "ab AA B\n"),
        ("lexiconp", "ab 1.000000 AA B\n"),
        ("mfa", "ab\t1.000000\tAA B\n"),
    ],
)
def test_from_a_lexicon_with_probabilities_to_another(run, format, lines):
    run("train", write("lexiconp.txt", rows("{} 1.0 {}", PHONEMES, glue=" ")), *QUICK)
    assert translit.load("m").target_separator == " "
    assert run("predict", "m", "--format", format, stdin="ab\n\n").out == lines


def test_a_lexicon_lists_variants_with_the_best_at_one(run, model):
    best, second = run("predict", model, "ben", "-n2", "--format", "mfa").rows
    assert (best, second[2]) == (["ben", "1.000000", "бен"], "бэн")
    assert float(second[1]) == pytest.approx(1 / 3, abs=0.15)


def test_a_skipped_name_has_no_target_in_news_results(run, model):
    xml = run("predict", model, "al", "a" * 300, "--format=news", "--on-invalid=skip").out
    assert (xml.count("<SourceName>"), xml.count("<TargetName")) == (2, 1)


@pytest.mark.parametrize("flags", [[], ["--clean"], ["--lookup"], ["--weights", 3]])
def test_counts_are_weights(run, flags):
    write("counts.tsv", [*rows("{}\t{}\t1"), "bebe\tбебе\t2", "bebe\tбебэ\t9"])
    assert "  weight  column 3, from 1 to 9" in run("train", "counts.tsv", *QUICK, *flags).err
    assert run("predict", "m", "bebe").rows == [["bebe", "бебэ"]]
    run("train", "counts.tsv", *QUICK, "--weights", "none")
    assert run("predict", "m", "bebe").rows == [["bebe", "бебе"]]


def test_lookup_answers_a_listed_name_as_it_is_listed(run):
    write("a.tsv", [*rows("{}\t{}"), "boris\tбарыс"])
    run("train", "a.tsv", *QUICK, "--lookup", "--params", '{"order": 1}')
    assert run("predict", "m", "boris").rows == [["boris", "барыс"]]


@pytest.mark.parametrize(
    ("name", "lines"),
    [
        ("a.dict", ["read R IY D", "read(2) R EH D"]),
        ("a.txt", ["read R IY D", "read R EH D"]),
        ("a.tsv", ["read\tR IY D", "read\tR EH D"]),
        ("a.txt", ["read 0.4 R EH D", "read 0.6 R IY D"]),
    ],
)
def test_corrections_from_a_lexicon_keep_their_variants(run, name, lines):
    lexicon = write("train.dict", rows("{} {}", PHONEMES, glue=" "))
    run("train", lexicon, *QUICK, "--corrections", write(name, lines))
    assert [row[1] for row in run("predict", "m", "read", "-n2").rows] == ["R IY D", "R EH D"]


def test_the_default_reports_what_it_held_out(run, save):
    said = run("train", save("a.tsv", *planted_pairs(CYRILLIC, n=1500)), "-o", "m").err
    title, *samples = said[said.index("Held-out") :].splitlines()
    assert title.startswith(f"Held-out ACC 100.0% on {translit.load('m').held_out_.n_names} names")
    assert len(samples) == 3


def test_an_aligned_file_takes_the_options_for_case_and_bad_rows(run):
    write("aligned", ["a}A b}b", "b}b a}A", "a}A", "b}b", "a}A a}A", "broken"])
    assert "line 6" in run("train", "aligned", *QUICK, "--format", "phonetisaurus").mistake
    run("train", "aligned", *QUICK, "--keep-case", "target", "--on-invalid", "skip")
    assert run("predict", "m", "bab").rows == [["bab", "bAb"]]


@pytest.mark.parametrize("command", ["train -o m", "align", "cluster", "mine"])
def test_pairs_that_are_all_too_long_are_named_by_line(run, command):
    write("a.csv", ["source,target", f"{'a' * 200},{'а' * 200}"])
    assert "In a.csv, line 2, a side is longer" in run(*command.split(), "a.csv").err


def test_dev_pairs_that_are_all_too_long_are_named_by_line(run, pairs, save):
    save("dev.tsv", ["a" * 200], ["а" * 200])
    assert "In dev.tsv, line 1, a side" in run("train", pairs, "-o", "m", "--dev", "dev.tsv").err
