"""The data that passes between steps: encoded pairs, and their alignments."""

from translit._corpus._alignment import Alignment
from translit._corpus._alignments import Alignments
from translit._corpus._links import grow_diag_final_and
from translit._corpus._origins import UNKNOWN, OriginModel, Origins, by_likeliest_origin
from translit._corpus._pairs import (
    LONGEST_CHUNK,
    NO_PATH,
    NOISE,
    TOO_LONG,
    USABLE,
    WEIGHTLESS,
    Corpus,
)

__all__ = [
    "LONGEST_CHUNK",
    "NOISE",
    "NO_PATH",
    "TOO_LONG",
    "UNKNOWN",
    "USABLE",
    "WEIGHTLESS",
    "Alignment",
    "Alignments",
    "Corpus",
    "OriginModel",
    "Origins",
    "by_likeliest_origin",
    "grow_diag_final_and",
]
