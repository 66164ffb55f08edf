import numpy as np

from translit._core.beam import Beam
from translit._core.sequences import Sequences

class Search(Beam):
    def nbest(
        self, names: Sequences, n: int, spare: int = 0
    ) -> tuple[np.ndarray, Sequences, np.ndarray, np.ndarray]: ...
    def score(self, names: Sequences, rows: np.ndarray, targets: Sequences) -> np.ndarray: ...
    def derive(
        self, names: Sequences, rows: np.ndarray, targets: Sequences
    ) -> tuple[Sequences, np.ndarray]: ...
    def log_partition(self, names: Sequences) -> np.ndarray: ...
