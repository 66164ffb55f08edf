"""Bytes to lines and back: pipes, gzip, encodings and atomic writing."""

__all__: list[str] = []  # What is public is in translit.io itself.
