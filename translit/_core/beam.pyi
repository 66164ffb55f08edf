from translit._core.constraint import Constraint
from translit._core.scorers import Scorer

class Beam:
    def __init__(
        self,
        scorer: Scorer,
        width: int,
        max_units: int = ...,
        margin: float = ...,
        sums: bool = True,
        constraint: Constraint | None = None,
        origin: int = 0,
        forced_margin: float = ...,
    ) -> None: ...
