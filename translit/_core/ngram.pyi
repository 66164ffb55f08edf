from typing import Any

import numpy as np

from translit._core.sequences import Sequences

N_CODES: int

class NgramModel:
    def __init__(
        self,
        n_words: int,
        words: np.ndarray,
        is_context: np.ndarray,
        is_first: np.ndarray,
        log_probabilities: np.ndarray,
        log_backoffs: np.ndarray,
        codebook: np.ndarray | None = None,
    ) -> None: ...
    def __reduce__(self) -> tuple[type[NgramModel], tuple[Any, ...]]: ...
    @property
    def n_words(self) -> int: ...
    def word_log_probabilities(self, sequences: Sequences) -> np.ndarray: ...
    def log_probabilities(self, sequences: Sequences) -> np.ndarray: ...
