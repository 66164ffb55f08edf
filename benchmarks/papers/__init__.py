"""The main comparison of each paper: ``python -m benchmarks.papers --help``."""
