"""Learn from example pairs to write names in another script."""

import lazy_loader

__version__ = "0.3.0"

# The stub beside this file lists the names. Each is imported when it is first used.
__getattr__, __dir__, _names = lazy_loader.attach_stub(__name__, __file__)
_NOT_STARRED = (
    *("alignment", "base", "cluster", "datasets", "exceptions", "inspection", "io", "metrics"),
    *("matching", "models", "papers", "ready", "text", "PairEstimator"),
)
__all__ = [name for name in _names if name not in _NOT_STARRED]
