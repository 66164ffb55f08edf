"""Decoders of single words, which work on integers."""
