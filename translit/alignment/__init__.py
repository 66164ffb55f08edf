"""Cutting name pairs into transliteration units, and telling them from noise."""

from translit.alignment._alignment import Alignment
from translit.alignment._alignments import Alignments
from translit.alignment._base import BaseAligner
from translit.alignment._bbam import BBAMAligner
from translit.alignment._em import EMAligner
from translit.alignment._links import grow_diag_final_and
from translit.alignment._miner import TransliterationMiner
from translit.alignment._noise_aware import NoiseAwareAligner

__all__ = [
    "Alignment",
    "Alignments",
    "BBAMAligner",
    "BaseAligner",
    "EMAligner",
    "NoiseAwareAligner",
    "TransliterationMiner",
    "grow_diag_final_and",
]
