"""How soon ``to-latin`` gives a first answer, and how fast it goes through a long table."""

import random
import subprocess
import sys
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks._people import is_installed
from benchmarks._report import hardware, print_table
from translit.datasets import read_people
from translit.ready._catalogue import READERS

_N_RUNS = 7
_PREDICT = ["-m", "translit", "predict", "to-latin"]
# A child's peak memory starts from its parent's, so a small process stands between them.
_MEASURE = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, check=True)
usage = resource.getrusage(resource.RUSAGE_CHILDREN)
print(usage.ru_utime + usage.ru_stime, usage.ru_maxrss)
"""
_UROMAN = """
import sys, uroman
uroman.Uroman().romanize_file(input_filename=sys.argv[1], output_filename=sys.argv[2])
"""


def print_speed(n_names: int) -> None:
    """Print the processor time and the peak memory of whole commands, on one thread."""
    print(hardware(), end="\n\n")
    commands = {"import numpy": ["-c", "import numpy"]}
    commands |= {name: [*_PREDICT, name] for name in ("Сергей Иванов", "محمد", "山田太郎")}
    runs = [{name: _cost(each)[0] for name, each in commands.items()} for _ in range(_N_RUNS)]
    seconds = {name: median(run[name] for run in runs) for name in commands}
    rows = [[name, f"{t:.2f}", f"{t / seconds['import numpy']:.1f}"] for name, t in seconds.items()]
    print_table(["First answer", "Seconds", "NumPy imports"], rows)
    with TemporaryDirectory() as folder:
        names, answers = Path(folder) / "names.txt", str(Path(folder) / "answers.tsv")
        names.write_text("".join(f"{name}\n" for name in mixed_names(n_names)), "utf-8")
        commands = {"translit": [*_PREDICT, f"--input={names}", f"--output={answers}", "--jobs=1"]}
        if is_installed("uroman"):
            commands["uroman"] = ["-c", _UROMAN, str(names), answers]
        rows = [[tool, *(f"{x:.0f}" for x in _cost(each))] for tool, each in commands.items()]
    print_table([f"{n_names:,} names", "Seconds", "MB"], rows)


def mixed_names(n_names: int) -> list[str]:
    """Join two of Faker's names of one locale, with every locale that is not Latin as often."""
    rng = random.Random(0)
    lists = [
        ("" if script in ("han", "hangul") else " ", sorted(words))
        for script in READERS
        for _, words in sorted(read_people(script).items())
    ]
    chosen = rng.choices(lists, k=n_names)
    return [glue.join(map(str.capitalize, rng.choices(words, k=2))) for glue, words in chosen]


def _cost(arguments: list[str]) -> tuple[float, float]:
    """Run Python, and return its seconds of processor time and its peak memory in MB."""
    command = [sys.executable, "-c", _MEASURE, sys.executable, *arguments]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode:
        raise OSError(f"python {' '.join(arguments):.60} failed: {done.stderr[-500:]}")
    seconds, peak = map(float, done.stdout.split())
    return seconds, peak / (1e6 if sys.platform == "darwin" else 1e3)
