"""Ready-made models: most come with the package, and the others are built on first use."""

import lazy_loader

__getattr__, __dir__, _ = lazy_loader.attach_stub(__name__, __file__)
__all__ = ["ModelInfo", "Romanizer", "fetch_model", "list_models"]
