"""Cutting name pairs into transliteration units, and telling them from noise."""

from translit._corpus import Alignment, Alignments, grow_diag_final_and
from translit.alignment._base import BaseAligner
from translit.alignment._bbam import BBAMAligner
from translit.alignment._bbam import Chain as Chain
from translit.alignment._em import EMAligner
from translit.alignment._miner import TransliterationMiner
from translit.alignment._noise_aware import NoiseAwareAligner
from translit.alignment._posterior import RankedAlignment
from translit.alignment._posterior import UnitMixture as UnitMixture
from translit.alignment._whole_names import WordAligner as WordAligner
from translit.alignment._whole_names import has_whole_names as has_whole_names

__all__ = [
    "Alignment",
    "Alignments",
    "BBAMAligner",
    "BaseAligner",
    "EMAligner",
    "NoiseAwareAligner",
    "RankedAlignment",
    "TransliterationMiner",
    "grow_diag_final_and",
]
