import io
import sys
from typing import NamedTuple

import pytest
from planted import CYRILLIC, fitted, planted_pairs

from translit.cli import main


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def rows(self):
        assert self.status == 0, self.err
        return [line.split("\t") for line in self.out.splitlines()]

    @property
    def mistake(self):
        """The one line that a refused command prints."""
        assert self.status == 2
        (line,) = self.err.splitlines()
        assert line.startswith("translit: error: ")
        return line


@pytest.fixture
def run(capsys, monkeypatch, tmp_path):
    """Run a command in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments, stdin=""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin.encode())))
        return Outcome(main(list(map(str, arguments))), *capsys.readouterr())

    return run


@pytest.fixture
def save(tmp_path):
    def save(name, X, y, between="\t"):
        lines = (f"{source}{between}{target}\n" for source, target in zip(X, y, strict=True))
        (tmp_path / name).write_text("".join(lines), "utf-8")
        return tmp_path / name

    return save


@pytest.fixture
def pairs(save):
    return save("pairs.tsv", *planted_pairs(CYRILLIC))


@pytest.fixture(scope="session")
def model(tmp_path_factory):
    """Writes Cyrillic letter by letter. One e in four is э, so that lists have two entries."""
    X, y = planted_pairs(CYRILLIC)
    y[::4] = [target.replace("е", "э") for target in y[::4]]
    path = tmp_path_factory.mktemp("model") / "cyrillic.translit"
    fitted(X, y, order=1).save(path)
    return path
