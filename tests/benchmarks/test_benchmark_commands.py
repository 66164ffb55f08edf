"""The benchmarks run end to end on a tiny corpus, in which each syllable has one spelling."""

import random
import subprocess
import sys
from importlib.util import find_spec
from itertools import product
from pathlib import Path

import pytest

KANA = {"ka": "カ", "mi": "ミ", "no": "ノ", "ru": "ル", "te": "テ", "so": "ソ", "ha": "ハ"}


@pytest.fixture(scope="module")
def data(tmp_path_factory):
    folder = tmp_path_factory.mktemp("data")
    (folder / "en-zh").mkdir()
    rng = random.Random(0)
    # Phonetisaurus's estimator fails unless some names are as long as its order.
    names = [*product(KANA, repeat=3), *(rng.choices(list(KANA), k=9) for _ in range(20))]
    lines = [f"{''.join(s)}\t{''.join(map(KANA.get, s))}\n" for s in names]
    rng.shuffle(lines)
    for split, part in {"test": lines[:20], "dev": lines[20:40], "train": lines[40:]}.items():
        (folder / "en-zh" / f"{split}.tsv").write_text("".join(part), "utf-8")
    return folder


def run(module, *arguments):
    command = [sys.executable, "-Xutf8", "-m", f"benchmarks.{module}", *arguments]
    root = Path(__file__).parents[2]
    return subprocess.run(command, cwd=root, capture_output=True, encoding="utf-8")


def row(process, label):
    """Return the figures that follow a label in a table."""
    lines = [line for line in process.stdout.splitlines() if line.startswith(f"{label}  ")]
    assert lines, process.stderr
    return lines[0].removeprefix(label).split()


def test_papers_goes_on_after_a_section_that_lacks_its_corpus_and_resumes(data, tmp_path):
    arguments = data, "--only", "mixtures,two-step", "--limit", "200", "--results", tmp_path
    first = run("papers", *arguments)
    assert row(first, "jscm")[:3] == ["1.000"] * 3
    assert first.returncode == 1
    assert first.stderr.endswith("these sections failed: mixtures.\n")
    second = run("papers", *arguments)
    assert second.stdout == first.stdout
    assert ".json" in first.stderr
    assert ".json" not in second.stderr


def test_speed_prints_a_table_with_the_hardware(data):
    process = run("speed", data, "--only", "sweeps")
    assert row(process, "cDPMM")[-2] == "100"
    assert "Hardware: " in process.stdout
    assert process.returncode == 0


def test_accuracy_saves_each_result_and_does_not_measure_it_again(data, tmp_path):
    arguments = data, "--systems", "low", "--sizes", "100", "--output", tmp_path / "results"
    first, second = run("accuracy", *arguments), run("accuracy", *arguments)
    assert row(first, "en-zh")[:4] == ["low", "100", "0.0", "0.0"]
    assert (second.stdout, second.stderr) == (first.stdout, "")


@pytest.mark.skipif(not find_spec("phonetisaurus"), reason="Phonetisaurus is not installed")
def test_peers_compares_whole_commands(data):
    process = run("peers", data, "--systems", "phonetisaurus,command", "--units", "en-zh=2x1")
    lines = [line.split() for line in process.stdout.splitlines() if line.startswith("en-zh")]
    assert lines[1][:3] == ["en-zh", "command", "1.0000"], process.stderr
    for measure in ("training speed", "first-answer speed", "model file", "decoding memory"):
        mean, of_corpus = row(process, f"default: {measure}")
        assert mean == of_corpus
        assert float(mean.removesuffix("x")) > 0


@pytest.mark.extras
def test_peers_keeps_a_net_for_the_next_run(data, tmp_path):
    arguments = data, "--systems", "net", "--models", tmp_path
    assert row(run("peers", *arguments), "en-zh")[0] == "net"
    [model] = tmp_path.rglob("*.translit")
    saved = model.stat().st_mtime_ns
    assert int(row(run("peers", *arguments), "en-zh")[1]) > 0
    assert model.stat().st_mtime_ns == saved
