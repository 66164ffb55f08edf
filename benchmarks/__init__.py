"""Benchmarks of translit. Run one from the checkout, as in ``python -m benchmarks.peers``."""
