"""The contract for a new transliterator or aligner. The manual's architecture page adds both."""

from translit._core import Lattice, Scorer, Sequences
from translit._decoding import Decoder, Nbest, SearchDecoder
from translit._estimator import PairEstimator
from translit._registry import register
from translit._tools import BOOLEAN, NON_NEGATIVE, POSITIVE, SHARE, integer, param
from translit._training import Tally, count_units
from translit.alignment import BaseAligner
from translit.base._transliterator import BaseTransliterator

__all__ = [
    "BOOLEAN",
    "NON_NEGATIVE",
    "POSITIVE",
    "SHARE",
    "BaseAligner",
    "BaseTransliterator",
    "Decoder",
    "Lattice",
    "Nbest",
    "PairEstimator",
    "Scorer",
    "SearchDecoder",
    "Sequences",
    "Tally",
    "count_units",
    "integer",
    "param",
    "register",
]
