from translit._core.scorers import Scorer

class Beam:
    def __init__(
        self,
        scorer: Scorer,
        width: int,
        max_units: int = ...,
        margin: float = ...,
        sums: bool = True,
    ) -> None: ...
