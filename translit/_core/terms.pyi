from collections.abc import Sequence
from enum import IntEnum

import numpy as np

from translit._core.edits import EditModel
from translit._core.sequences import Sequences

MAX_SPELLINGS: int
WORD_TRAITS: np.dtype

class WordRole(IntEnum):
    NAME_PART = ...
    INITIAL = ...
    NUMBER = ...
    OPTIONAL = ...
    LEGAL_FORM = ...

class SpelledWords:
    def __init__(
        self,
        traits: np.ndarray,
        counts: Sequence[int] | np.ndarray,
        spellings: Sequences,
        log_probabilities: np.ndarray,
        chances: np.ndarray,
    ) -> None: ...
    def own_evidence(self) -> np.ndarray: ...
    def spell(self, runs: Sequences, n: int) -> tuple[Sequences, np.ndarray, np.ndarray]: ...
    def evidence(
        self,
        runs: Sequences,
        others: SpelledWords,
        other_runs: Sequences,
        owners: np.ndarray,
        edits: EditModel,
        least: float,
    ) -> np.ndarray: ...
