"""Speed and scale: ``python -m benchmarks.speed --help``."""
