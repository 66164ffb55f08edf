import numpy as np
from numpy.typing import ArrayLike

from translit._core.inventory import Inventory
from translit._core.scorers import Scorer

TEMPLATE_FIELDS: tuple[str, ...]

def weights_needed(inventory: Inventory, bits: int) -> int: ...

class Crf(Scorer):
    def __init__(
        self,
        inventory: Inventory,
        unit_scores: ArrayLike,
        templates: np.ndarray,
        classes: np.ndarray,
        weights: ArrayLike | tuple[int, np.ndarray, np.ndarray],
        step: float = ...,
        origin_scores: ArrayLike = ...,
    ) -> None: ...
    def in_bytes(self) -> Crf: ...
    @property
    def step(self) -> float: ...
    @property
    def templates(self) -> np.ndarray: ...
    @property
    def classes(self) -> np.ndarray: ...
    @property
    def weights(self) -> np.ndarray: ...
    @property
    def origin_scores(self) -> np.ndarray: ...
