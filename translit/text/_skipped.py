"""The record of a pair that was left out."""

from typing import NamedTuple


class Skipped(NamedTuple):
    """A pair that training could not use.

    Attributes
    ----------
    row : int
        Its position in ``X``, from 0.
    source, target : str
        The pair, normalised.
    reason : str
        Why it was left out.
    """

    row: int
    source: str
    target: str
    reason: str
