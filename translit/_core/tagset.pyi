import numpy as np

from translit._core.sequences import Sequences

class Tagset:
    def __init__(
        self,
        chunks: Sequences,
        options: Sequences,
        long_sources: Sequences,
        long_labels: np.ndarray,
    ) -> None: ...
