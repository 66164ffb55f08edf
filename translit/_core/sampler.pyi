import numpy as np
from numpy.typing import ArrayLike

from translit._core.lattice import Lattice
from translit._core.sequences import Sequences

class Sampler:
    alpha: float
    def __init__(
        self,
        lattice: Lattice,
        derivations: Sequences,
        base: ArrayLike,
        alpha: float,
        seed: int,
        restaurants: ArrayLike = 0,
        times: ArrayLike | None = None,
    ) -> None: ...
    @property
    def counts(self) -> np.ndarray: ...
    @property
    def derivations(self) -> Sequences: ...
    def sweep(self) -> None: ...

class ClusterSampler(Sampler):
    cluster_alpha: float
    def __init__(
        self,
        lattice: Lattice,
        derivations: Sequences,
        base: ArrayLike,
        alpha: float,
        seed: int,
        labels: np.ndarray,
        cluster_alpha: float,
        sharing: float,
        times: ArrayLike | None = None,
    ) -> None: ...
    @property
    def labels(self) -> np.ndarray: ...
    @property
    def sizes(self) -> np.ndarray: ...
    def cluster_counts(self, units: ArrayLike) -> np.ndarray: ...
    def hold(self, mask: ArrayLike) -> None: ...
    def relabel(self, labels: np.ndarray) -> None: ...
