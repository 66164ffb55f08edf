"""What a benchmark asks of a system."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple, Protocol

from benchmarks._process import Usage

N_BEST = 10


class Decoding(NamedTuple):
    """Each name's ranked (text, probability) list, and their cost with loading counted apart."""

    candidates: list[list[tuple[str, float]]]
    usage: Usage
    load_seconds: float


class System(Protocol):
    """Trains and decodes in fresh processes, keeping its model in a working folder."""

    @property
    def label(self) -> str:
        """The system's name and setting, for a table."""

    def train(self, corpus: Path, folder: Path) -> Usage:
        """Go from the corpus's training pairs to a model on disk."""

    def decode(self, names: Sequence[str], folder: Path) -> Decoding:
        """Load that model and list the ``N_BEST`` best candidates for each distinct name."""

    def first_answer_seconds(self, names: Sequence[str], folder: Path) -> float:
        """Time only the best answer for each name, on one thread, with the model loaded."""
