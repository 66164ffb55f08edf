from collections.abc import Sequence
from typing import TypeAlias

import numpy as np

from translit._core.dense import PackedDense
from translit._core.tagset import Tagset

_Lstm: TypeAlias = tuple[PackedDense, PackedDense]

class Tagger:
    def __init__(
        self,
        tagset: Tagset,
        symbol_vectors: np.ndarray,
        origin_vectors: np.ndarray,
        label_gates: np.ndarray,
        encoder: Sequence[tuple[_Lstm, _Lstm]],
        writer: _Lstm,
        encoder_to_hidden: PackedDense,
        writer_to_hidden: PackedDense,
        hidden_to_options: PackedDense,
    ) -> None: ...
