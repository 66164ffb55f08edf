import numpy as np

class PackedDense:
    def __init__(
        self,
        weights: np.ndarray,
        scales: np.ndarray,
        bias: np.ndarray,
        offsets: np.ndarray | None = None,
    ) -> None: ...
    @property
    def n_inputs(self) -> int: ...
    @property
    def n_outputs(self) -> int: ...
    def __call__(self, inputs: np.ndarray) -> np.ndarray: ...
