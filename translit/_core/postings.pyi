import numpy as np

from translit._core.sequences import Sequences

def best_items(
    postings: Sequences,
    factors: np.ndarray,
    offsets: np.ndarray,
    keys: Sequences,
    weights: np.ndarray,
    n: int,
) -> tuple[Sequences, np.ndarray]: ...
