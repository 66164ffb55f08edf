import runpy
from pathlib import Path

import numpy as np
import pytest
from planted import CYRILLIC, planted_pairs

ROOT = Path(__file__).parents[2]


@pytest.fixture
def benchmark(monkeypatch):
    monkeypatch.syspath_prepend(ROOT)
    return runpy.run_module("benchmarks.matching")


def test_recall_is_among_the_names_in_the_index(benchmark):
    found = benchmark["Found"](np.array([0.9, 0.5, 0.7, 0.1]), np.array([1, 1, 0, 0], bool))
    assert (found.recall(), found.best_recall(), found.precision(0.6)) == (1, 0.5, 0.5)


def test_the_model_and_the_matcher_find_planted_names(benchmark, tmp_path, capsys):
    X, y = planted_pairs(CYRILLIC)
    (tmp_path / "toy").mkdir()
    rows = (f"{X[k]} {X[k + 1]}\t{y[k]} {y[k + 1]}\n" for k in range(0, len(X), 2))
    (tmp_path / "toy/phrases.tsv").write_text("".join(rows), "utf-8")
    benchmark["main"](str(tmp_path), corpora="toy", queries="10", sizes="300")
    lines = capsys.readouterr().out.splitlines()
    assert "toy, test: 90 names in the index." in lines
    labels = ("first answer", "NameMatcher", "300")
    rows = [line for line in lines if line.lstrip("| ").startswith(labels)]
    assert len(rows) == 5
    assert all("1.000" in row for row in rows)


def test_screening_counts_right_and_wrong_entities(benchmark, tmp_path, capsys, monkeypatch):
    files = {
        "list": ["entity,kind,name", "1,person,Anna Maria Berg", "2,person,Otto Grib"],
        "queries": [
            "task,kind,name,entity",
            "short,person,Anna Berg,1",
            "alias,person,Otto Grib,1",
            "to-latin,person,Berg Anna Maria,1",
            "to-latin,organisation,Acme,1",
            "stranger,person,Kofi Mensah,",
        ],
        "pairs": ["kind,first,second,same", "Person,Anna Berg,Berg Anna,true"],
    }
    (tmp_path / "toy").mkdir()
    for name, lines in files.items():
        (tmp_path / f"toy/{name}.csv").write_text("\n".join(lines))
    monkeypatch.setattr("benchmarks._screening._split_of", lambda key: "test")
    benchmark["main"](str(tmp_path), corpora="toy", sizes="")
    lines = [line.split() for line in capsys.readouterr().out.splitlines()]
    ours = {words[1]: words[-2:] for words in lines if words[:1] == ["person,"]}
    assert (ours["short"], ours["alias"]) == (["1.000", "0.000"], ["0.000", "1.000"])
    assert ours["stranger"] == ["0.000", "0.000"]
