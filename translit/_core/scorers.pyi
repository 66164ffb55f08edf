import numpy as np
from numpy.typing import ArrayLike

from translit._core.inventory import Inventory
from translit._core.ngram import NgramModel

class Scorer:
    def __init__(self, inventory: Inventory, unit_scores: ArrayLike) -> None: ...
    @property
    def inventory(self) -> Inventory: ...
    @property
    def unit_scores(self) -> np.ndarray: ...

class JointScorer(Scorer):
    def __init__(self, inventory: Inventory, unit_scores: ArrayLike, model: NgramModel) -> None: ...
    @property
    def model(self) -> NgramModel: ...

class InterpolatedScorer(JointScorer):
    def __init__(
        self,
        inventory: Inventory,
        unit_scores: ArrayLike,
        model: NgramModel,
        own: NgramModel,
        share: float,
    ) -> None: ...

class PhraseScorer(Scorer):
    def __init__(
        self,
        inventory: Inventory,
        unit_scores: ArrayLike,
        model: NgramModel,
        weight: float,
        edge_scores: ArrayLike = 0,
    ) -> None: ...
    @property
    def model(self) -> NgramModel: ...
    @property
    def weight(self) -> float: ...
