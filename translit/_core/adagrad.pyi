import numpy as np
from numpy.typing import ArrayLike

from translit._core.crf_training import Trainer

class AdaGradPass:
    def __init__(
        self,
        trainers: list[Trainer],
        pairs: ArrayLike,
        batch_size: int,
        squares: np.ndarray,
        rate: float,
        negligible: float = 0,
        hopeless: float = ...,
    ) -> None: ...
    def run(self) -> np.ndarray: ...
