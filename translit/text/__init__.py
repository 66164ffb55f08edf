"""Normalisation, letter case and alphabets: the only place where strings become integers."""

from translit.text._skipped import Skipped

__all__ = ["Skipped"]
