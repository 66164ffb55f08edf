"""The only classes that a model file can name.

A key is written into files, so it must never change or go. When a class moves or is renamed,
change its path. Classes are imported when a file first needs them.
"""

from functools import cache
from pkgutil import resolve_name

CLASSES = {
    # Estimators
    "AlphaBetaTransliterator": "translit:AlphaBetaTransliterator",
    "BBAMAligner": "translit:BBAMAligner",
    "CDPMMClusterer": "translit:CDPMMClusterer",
    "ClusterTransliterator": "translit:ClusterTransliterator",
    "DirichletMixtureTransliterator": "translit:DirichletMixtureTransliterator",
    "EMAligner": "translit:EMAligner",
    "EnsembleTransliterator": "translit:EnsembleTransliterator",
    "JointNgramTransliterator": "translit:JointNgramTransliterator",
    "LatentClassTransliterator": "translit:LatentClassTransliterator",
    "NoiseAwareAligner": "translit:NoiseAwareAligner",
    "OriginMixture": "translit.models._origin_mixture:OriginMixture",
    "PhraseTransliterator": "translit:PhraseTransliterator",
    "SemiCRFTransliterator": "translit:SemiCRFTransliterator",
    "TransliterationMiner": "translit:TransliterationMiner",
    "Transliterator": "translit:Transliterator",
    "TwoStepCRFTransliterator": "translit:TwoStepCRFTransliterator",
    # Dataclasses and named tuples
    "Affix": "translit.alignment._affixes:Affix",
    "Alignment": "translit:Alignment",
    "Alignments": "translit:Alignments",
    "Alphabet": "translit.text._alphabet:Alphabet",
    "Candidate": "translit:Candidate",
    "Corpus": "translit.text._corpus:Corpus",
    "MetricScorer": "translit.metrics._evaluate:_Scorer",
    "Omitted": "translit.io._model_sklearn:Omitted",
    "OriginModel": "translit.cluster._origin:OriginModel",
    "Skipped": "translit.text:Skipped",
    "Spelling": "translit.alignment._units:Spelling",
    "TargetModel": "translit.models._target_model:TargetModel",
    "Units": "translit.alignment._units:Units",
    "WordSplitter": "translit.text._words:WordSplitter",
    # Compiled classes, whose constructors check every index
    "Crf": "translit._core:Crf",
    "Inventory": "translit._core:Inventory",
    "JointScorer": "translit._core:JointScorer",
    "NgramModel": "translit._core:NgramModel",
    "PhraseScorer": "translit._core:PhraseScorer",
    "Scorer": "translit._core:Scorer",
    "Sequences": "translit._core:Sequences",
    # NumPy and scikit-learn
    "GridSearchCV": "sklearn.model_selection:GridSearchCV",
    "GroupKFold": "sklearn.model_selection:GroupKFold",
    "GroupShuffleSplit": "sklearn.model_selection:GroupShuffleSplit",
    "KFold": "sklearn.model_selection:KFold",
    "LeaveOneGroupOut": "sklearn.model_selection:LeaveOneGroupOut",
    "LeaveOneOut": "sklearn.model_selection:LeaveOneOut",
    "MaskedArray": "numpy.ma:MaskedArray",
    "Pipeline": "sklearn.pipeline:Pipeline",
    "PredefinedSplit": "sklearn.model_selection:PredefinedSplit",
    "RandomState": "numpy.random:RandomState",
    "RandomizedSearchCV": "sklearn.model_selection:RandomizedSearchCV",
    "ShuffleSplit": "sklearn.model_selection:ShuffleSplit",
}


@cache
def class_named(name: str) -> type:
    """Return the class that a file calls ``name``."""
    return resolve_name(CLASSES[name])


def name_of_class(kind: type) -> str | None:
    """Return what a file calls exactly this class, or None if it cannot hold one."""
    names = (name for name, path in CLASSES.items() if path.endswith(f":{kind.__name__}"))
    return next((name for name in names if class_named(name) is kind), None)
