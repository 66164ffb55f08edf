"""What only a real process shows: imports, locales, pipes and signals."""

import os
import signal
import subprocess
import sys
from contextlib import contextmanager
from subprocess import PIPE
from threading import Timer

import pytest

from translit.io import write_pairs

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs POSIX pipes and signals")


@contextmanager
def started(*arguments, **environment):
    command = [sys.executable, "-m", "translit", *arguments]
    with subprocess.Popen(
        command,
        stdin=PIPE,
        stdout=PIPE,
        stderr=PIPE,
        env=os.environ | environment,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # As under a terminal.
    ) as process:
        watchdog = Timer(300, process.kill)  # A hang fails the test, not the whole run.
        watchdog.start()
        try:
            yield process
        finally:
            watchdog.cancel()
            process.kill()


def send(process, line):
    process.stdin.write(line.encode() + b"\n")
    process.stdin.flush()


def test_help_imports_nothing_heavy():
    with started("train", "--help", PYTHONPROFILEIMPORTTIME="1") as process:
        out, imports = process.communicate()
    assert out.startswith(b"Usage: translit train")
    assert b"translit.cli" in imports
    assert b"sklearn" not in imports
    assert b"numpy" not in imports


def test_arguments_and_results_are_utf8_in_an_ascii_locale(model):
    ascii_only = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    with started("predict", model, "Ánna".encode(), **ascii_only) as process:
        assert process.communicate() == ("Ánna\tАнна\n".encode(), b"")


def test_a_slow_pipe_is_answered_line_by_line_until_its_reader_leaves(model):
    with started("predict", model) as process:
        for name, answer in (("anna", "анна"), ("ivan", "иван")):
            send(process, name)
            assert process.stdout.readline().decode() == f"{name}\t{answer}\n"
        process.stdout.close()
        send(process, "boris")
        assert (process.wait(), process.stderr.read()) == (141, b"")


def test_ctrl_c_ends_training_quietly_and_leaves_no_file(pairs, tmp_path):
    endless = ("--params", '{"aligner__n_iter": 1000000000}')
    with started("train", "-", "--output", tmp_path / "m", *endless) as process:
        send(process, "source\ttarget\n" + pairs.read_text("utf-8"))
        process.stdin.close()
        assert b"header" in process.stderr.readline()
        process.send_signal(signal.SIGINT)
        assert (process.wait(), process.stderr.read()) == (-signal.SIGINT, b"")
    assert os.listdir(tmp_path) == ["pairs.tsv"]


@pytest.mark.parametrize(
    ("line", "unwanted"),
    [
        ("predict MODEL anna", "fire asyncio tqdm joblib xml"),
        ("predict MODEL -n2 -j2 --input PAIRS --column 1", "tqdm"),
        ("evaluate MODEL PAIRS", "fire tqdm"),
    ],
)
def test_answers_need_neither_scikit_learn_nor_scipy(model, pairs, line, unwanted):
    arguments = [{"MODEL": model, "PAIRS": pairs}.get(word, word) for word in line.split()]
    with started(*arguments, PYTHONPROFILEIMPORTTIME="1") as process:
        imports = {
            row.rpartition("|")[2].strip() for row in process.communicate()[1].decode().splitlines()
        }
    assert process.returncode == 0
    assert "numpy" in imports
    assert imports.isdisjoint(["sklearn", "scipy", *unwanted.split()])


def test_a_script_can_register_a_method(pairs, tmp_path):
    script = f"""
import translit.base, translit.cli

@translit.base.register(method="mine")
class Own(translit.JointNgramTransliterator): ...

@translit.base.register(method="yours")
class OwnAligner(translit.EMAligner): ...

translit.cli.main(["train", {str(pairs)!r}, "-o", "m", "--method", "mine", "--aligner", "yours"])
translit.cli.main(["predict", "m", "boris"])
print(type(translit.load("m")).__name__, type(translit.load("m").aligner).__name__)
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, cwd=tmp_path)
    assert done.stdout.decode() == "boris\tборис\nOwn OwnAligner\n", done.stderr


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
@pytest.mark.parametrize("table", ["in.csv", "in.xlsx"])
def test_a_full_disk_gets_one_line(model, tmp_path, table):
    write_pairs(tmp_path / table, ["anna"] * 3000, ["анна"] * 3000)
    flags = ("-i", tmp_path / table, "-c", "source", "--format", "xlsx", "-o", "/dev/full")
    with started("predict", model, *flags) as process:
        assert process.communicate()[1] == b"translit: error: No space left on device.\n"


def test_a_flag_does_not_import_asyncio_or_keep_a_program_from_using_it():
    program = """
import sys
from translit.cli import main

main(["predict", "no such model", "--nbest", "2"])
assert "fire" in sys.modules and "asyncio" not in sys.modules
import asyncio, fire

assert fire.core.asyncio.get_event_loop is asyncio.get_event_loop
"""
    subprocess.run([sys.executable, "-c", program], check=True)


def test_training_does_without_scipy_stats_and_leaves_it_usable(pairs, tmp_path):
    program = f"""
import sys
from translit.cli import main

assert main(["train", {str(pairs)!r}, "--output", {str(tmp_path / "model")!r}]) == 0
assert "sklearn" in sys.modules and "scipy.stats" not in sys.modules
import pandas, sklearn.preprocessing

table = pandas.DataFrame({{"x": [1.0, 2.0, 4.0]}})
assert sklearn.preprocessing.power_transform(table).shape == (3, 1)
"""
    subprocess.run([sys.executable, "-c", program], check=True)
