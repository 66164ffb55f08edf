"""Normalisation, letter case and alphabets: the only place where strings become integers."""

__all__: list[str] = []
