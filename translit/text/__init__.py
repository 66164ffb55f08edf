"""Normalisation, letter case and alphabets: the only place where strings become integers."""

from translit.text._corpus import Skipped

__all__ = ["Skipped"]
