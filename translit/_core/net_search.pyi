from collections.abc import Sequence

import numpy as np

from translit._core.constraint import Constraint
from translit._core.sequences import Sequences
from translit._core.tagger import Tagger

class NetSearch:
    def __init__(
        self,
        nets: Sequence[tuple[Tagger, bool, Constraint | None]],
        n_proposers: int,
        width: int,
        origin: int = 0,
    ) -> None: ...
    def nbest(
        self, words: Sequences, n: int
    ) -> tuple[np.ndarray, Sequences, Sequences, np.ndarray]: ...
    def roughly_best(
        self, words: Sequences, n: int, margin: float
    ) -> tuple[np.ndarray, Sequences, Sequences, np.ndarray]: ...
    def score(self, words: Sequences, rows: np.ndarray, targets: Sequences) -> np.ndarray: ...
