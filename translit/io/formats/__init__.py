"""Other programs' formats: lexicons, NEWS, Moses, alignments and ARPA."""

__all__: list[str] = []  # What is public is in translit.io itself.
