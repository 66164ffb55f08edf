"""Training that pauses, so that a model can be tested on pairs before it learns from them."""

from collections.abc import Callable
from typing import NamedTuple

from translit._decoding import Decoder


class Training(NamedTuple):
    """A decoder that has not seen some held-out pairs, and the way to one that has."""

    decoder: Decoder
    finish: Callable[[], Decoder]
