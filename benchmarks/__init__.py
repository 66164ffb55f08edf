"""Benchmarks of translit. Run them from the checkout: ``python -m benchmarks DATA``."""
