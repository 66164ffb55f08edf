from collections.abc import Sequence

import numpy as np

from translit._core.sequences import Sequences

MAX_SPELLING_LENGTH: int
MAX_RULE_LENGTH: int

class EditModel:
    def __init__(
        self,
        first: Sequences,
        second: Sequences,
        scores: Sequence[float],
        typo: float,
        opening: float = 0,
    ) -> None: ...
    def score(self, first: Sequences, second: Sequences, floor: float = ...) -> np.ndarray: ...
