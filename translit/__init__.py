"""Learn from example pairs to write names in another script."""

__version__ = "0.1.0"
