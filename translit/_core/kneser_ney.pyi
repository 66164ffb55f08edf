from numpy.typing import ArrayLike

from translit._core.ngram import NgramModel
from translit._core.sequences import Sequences

def estimate_ngrams(
    sequences: Sequences,
    n_words: int,
    order: int,
    smoothing: float = 0,
    counts: ArrayLike | None = None,
    pruning: float = 0,
) -> NgramModel: ...

class Estimator:
    def __init__(self, sequences: Sequences, n_words: int) -> None: ...
