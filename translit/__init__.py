"""Learn from example pairs to write names in another script."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from translit._estimator import PairEstimator as PairEstimator
    from translit.alignment import (
        Alignment,
        Alignments,
        BBAMAligner,
        EMAligner,
        NoiseAwareAligner,
        TransliterationMiner,
    )
    from translit.cluster import CDPMMClusterer
    from translit.io import load, save
    from translit.models import (
        AlphaBetaTransliterator,
        Candidate,
        ClusterTransliterator,
        DirichletMixtureTransliterator,
        EnsembleTransliterator,
        JointNgramTransliterator,
        LatentClassTransliterator,
        PhraseTransliterator,
        SemiCRFTransliterator,
        Transliterator,
        TwoStepCRFTransliterator,
        predict_nbest,
    )

__version__ = "0.1.0"
__all__ = [
    "Alignment",
    "Alignments",
    "AlphaBetaTransliterator",
    "BBAMAligner",
    "CDPMMClusterer",
    "Candidate",
    "ClusterTransliterator",
    "DirichletMixtureTransliterator",
    "EMAligner",
    "EnsembleTransliterator",
    "JointNgramTransliterator",
    "LatentClassTransliterator",
    "NoiseAwareAligner",
    "PhraseTransliterator",
    "SemiCRFTransliterator",
    "TransliterationMiner",
    "Transliterator",
    "TwoStepCRFTransliterator",
    "load",
    "predict_nbest",
    "save",
]

_HOMES = ("io", "_estimator", "alignment", "cluster", "models")
_SUBPACKAGES = (
    *("alignment", "cluster", "datasets", "exceptions", "inspection"),
    *("io", "metrics", "models", "text"),
)


def __getattr__(name: str) -> Any:
    """Import on first use, so that ``translit --help`` does not wait for scikit-learn."""
    if name in _SUBPACKAGES:
        return import_module(f"translit.{name}")
    # The base class is documented, but left out of __all__, where every estimator can be fitted.
    for home in _HOMES if name in (*__all__, "PairEstimator") else ():
        module = import_module(f"translit.{home}")
        if name in vars(module):
            globals()[name] = getattr(module, name)
            return globals()[name]
    raise AttributeError(f"module 'translit' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, *_SUBPACKAGES]
