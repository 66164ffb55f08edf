"""``--origin`` and ``--origin-column``, on two origins that write the same letter differently."""

import json
from pathlib import Path

import pytest
from planted import CYRILLIC, planted_pairs
from sklearn.model_selection import GridSearchCV

import translit
from translit.cli import main
from translit.io import read_alignments, read_pair_file

TABLES = {"ru": CYRILLIC, "uk": CYRILLIC | {"i": "і"}}
TEST = "lang,source,target\nru,boris,борис\nuk,boris,боріс\n"


@pytest.fixture(scope="module")
def labelled(tmp_path_factory):
    """The origins come first, and must not be taken for the sources."""
    rows = [
        f"{label},{source},{target}\n"
        for label, table in TABLES.items()
        for source, target in zip(*planted_pairs(table), strict=True)
    ]
    path = tmp_path_factory.mktemp("origins") / "pairs.csv"
    path.write_text("lang,latin,cyrillic\n" + "".join(rows) + ",anna,анна\n", "utf-8")
    return path


@pytest.fixture(scope="module")
def both(labelled):
    path = labelled.with_name("both.translit")
    flags = ["--origin-column", "lang", "-m", "joint-ngram", "-o", str(path)]
    assert main(["train", str(labelled), *flags]) == 0
    return path


@pytest.fixture
def test(run):
    Path("test.csv").write_text(TEST, "utf-8")
    return "test.csv"


@pytest.mark.parametrize("flags", [[], ["--clean"]])
def test_train_learns_the_origins_and_tells_them_on_dev(run, labelled, test, flags):
    outcome = run("train", labelled, "--origin-column", 1, "--dev", test, "-o", "m", *flags)
    assert "  origin  column 1 (lang), 400 'ru', 400 'uk', 1 unknown" in outcome.err
    assert outcome.out == "dev accuracy 1.0000\n"
    assert translit.load("m").origins_ == ["ru", "uk"]


@pytest.mark.parametrize("more", [[], ["-n1"]])
def test_one_origin_for_all_the_names(run, both, more):
    assert run("predict", both, "boris", "--origin", "ru", *more).rows[0][1] == "борис"
    assert run("predict", both, "--language", "uk", *more, stdin="boris").rows[0][1] == "боріс"


def test_an_origin_for_each_name(run, both, test):
    flags = ("predict", both, "-i", test, "--origin-column", "lang")
    assert run(*flags, "-c", "source").out.splitlines()[1:] == [
        "ru,boris,борис,борис",
        "uk,boris,боріс,боріс",
    ]
    assert run(*flags, "--columns", "2,3").rows == [["boris", "борис"], ["boris", "боріс"]]
    assert "needs --column" in run(*flags).mistake
    assert "both --origin and" in run(*flags, "-c", "source", "--origin", "ru").mistake


def test_an_unknown_origin_gets_the_known_ones(run, both):
    mistake = run("predict", both, "boris", "--origin", "fr", "--on-invalid", "skip").mistake
    assert "knows 'ru', 'uk'" in mistake
    table = "name,lang\nanna,\nanna,fr\n"
    assert (
        "line 3: The origin 'fr'"
        in run("predict", both, "-cname", "--origin-column=lang", stdin=table).mistake
    )


def test_scores_count_a_source_once_for_each_origin(run, both, test):
    def accuracy(*flags):
        return json.loads(run("evaluate", both, "test.csv", "--json", *flags).out)["acc"]

    assert "Names         2" in run("evaluate", both, test, "--origin-column", "lang").out
    Path(test).write_text(TEST.replace("uk,boris,боріс", "uk,ivan,іван"), "utf-8")
    assert (accuracy("--origin-column", "lang"), accuracy("--origin", "ru")) == (1, 0.5)
    compared = run("compare", both, both, test, "--json", "--origin", "uk").out
    assert json.loads(compared)["acc"]["a"] == 0.5


def test_the_report_is_told_the_origins(run, both, test):
    pytest.importorskip("jinja2")
    Path(test).write_text("source,target\nboris,борис\n", "utf-8")
    for origin in TABLES:
        run("report", both, test, "--origin", origin, "-o", "page.html")
        assert ("боріс" in Path("page.html").read_text("utf-8")) == (origin == "uk")


def test_a_saved_search_is_told_the_origin(run, labelled):
    pairs = read_pair_file(labelled, columns="2,3", origins="lang")
    search = GridSearchCV(translit.JointNgramTransliterator(random_state=0), {"order": [2]}, cv=2)
    translit.save(search.fit(pairs.sources, pairs.targets, origins=pairs.origins), "search")
    assert run("predict", "search", "boris", "--origin", "uk").rows == [["boris", "боріс"]]


def test_origins_survive_mining_and_aligning(run, labelled):
    rows = run("mine", labelled, "--origin-column", "lang", "--threshold", 0).rows
    assert [row[2] for row in rows] == ["ru"] * 400 + ["uk"] * 400 + [""]
    run("align", labelled, "--origin-column", "lang", "-o", "aligned.jsonl")
    model = translit.JointNgramTransliterator().fit(read_alignments("aligned.jsonl"))
    assert model.predict(["boris"] * 2, origins=["ru", "uk"]).tolist() == ["борис", "боріс"]


def test_a_column_has_one_role(run, test):
    flags = ("--columns", "2,3", "--origin-column", "source")
    assert "both names and origins" in run("check", test, *flags).mistake
