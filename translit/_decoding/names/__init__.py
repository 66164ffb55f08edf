"""The text rules around a decoder: from whole names to its words, and back to answers."""
