"""Grouping names by origin."""

__all__: list[str] = []
