import numpy as np
from numpy.typing import ArrayLike

from translit._core.crf import Crf
from translit._core.sequences import Sequences

class Trainer:
    def __init__(
        self,
        crf: Crf,
        sources: Sequences,
        targets: Sequences,
        width: int,
        margin: float,
        times: ArrayLike | None = None,
        origins: ArrayLike = 0,
    ) -> None: ...
    def gradient(self, pairs: ArrayLike) -> tuple[float, np.ndarray]: ...
    def mira(
        self, pairs: ArrayLike, lag: np.ndarray, step: int, n_best: int, max_step: float
    ) -> int: ...
