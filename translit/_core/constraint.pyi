import numpy as np

from translit._core.sequences import Sequences

class Constraint:
    def __init__(self, moves: np.ndarray, accepts: np.ndarray, chunks: Sequences) -> None: ...
