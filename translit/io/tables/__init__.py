"""One streaming `Table` over CSV, TSV, JSON and xlsx, the views of it, and its writers."""

__all__: list[str] = []  # What is public is in translit.io itself.
