"""Cutting name pairs into transliteration units."""

from translit.alignment._alignments import Alignment, Alignments
from translit.alignment._base import BaseAligner
from translit.alignment._bbam import BBAMAligner
from translit.alignment._em import EMAligner

__all__ = ["Alignment", "Alignments", "BBAMAligner", "BaseAligner", "EMAligner"]
