"""Frozen decoders: what a fitted model is, and all that predicting needs.

A `Decoder` turns encoded words into candidates, and a `FrozenModel` adds the rules for text.
Nothing here imports scikit-learn or SciPy.
"""

from translit._corpus import OriginModel
from translit._decoding._wrappers import (
    frozen_of,
    is_search,
    predict_nbest,
    ranked_texts,
    steps_of,
    unwrap,
)
from translit._decoding.decoders._combined import (
    LinearDecoder,
    LogLinearDecoder,
    coverage_features,
    weighted,
)
from translit._decoding.decoders._decoder import DEPTH, Decoder
from translit._decoding.decoders._labels import Labels
from translit._decoding.decoders._mixtures import (
    LatentClassDecoder,
    MixtureDecoder,
    PolyaDecoder,
    log_shares,
)
from translit._decoding.decoders._nbest import Nbest
from translit._decoding.decoders._net import Dense, Lstm, Net
from translit._decoding.decoders._neural import NeuralDecoder, writes_backwards
from translit._decoding.decoders._origin import GuessingDecoder, RoutedDecoder
from translit._decoding.decoders._origin_ngrams import OriginMixtureDecoder, OriginNgramDecoder
from translit._decoding.decoders._search import DIRECTIONS, EXACT_WIDTH, MAX_WIDTH, SearchDecoder
from translit._decoding.decoders._target_model import TargetModel
from translit._decoding.decoders._two_step import BEGIN, NEXT, TwoStepDecoder
from translit._decoding.names._acronyms import Acronyms
from translit._decoding.names._answers import CORRECTIONS, Attested, Known
from translit._decoding.names._batches import Predictor
from translit._decoding.names._candidate import Candidate, combined, recased
from translit._decoding.names._frozen import SETTINGS, FrozenModel
from translit._decoding.names._joiners import Joint, learn_joiners
from translit._decoding.names._pool import (
    POOL_DEPTH,
    Lists,
    Pool,
    are_familiar,
    as_symbols,
    edited,
    lists_of,
)
from translit._decoding.names._pronouncing import LexiconRules
from translit._decoding.names._reranked import RerankedModel, Reranker, knows_origin
from translit._decoding.names._router import SCORED_DEPTH, FrozenRouter
from translit._decoding.names._words import WordWriter

__all__ = [
    "BEGIN",
    "CORRECTIONS",
    "DEPTH",
    "DIRECTIONS",
    "EXACT_WIDTH",
    "MAX_WIDTH",
    "NEXT",
    "POOL_DEPTH",
    "SCORED_DEPTH",
    "SETTINGS",
    "Acronyms",
    "Attested",
    "Candidate",
    "Decoder",
    "Dense",
    "FrozenModel",
    "FrozenRouter",
    "GuessingDecoder",
    "Joint",
    "Known",
    "Labels",
    "LatentClassDecoder",
    "LexiconRules",
    "LinearDecoder",
    "Lists",
    "LogLinearDecoder",
    "Lstm",
    "MixtureDecoder",
    "Nbest",
    "Net",
    "NeuralDecoder",
    "OriginMixtureDecoder",
    "OriginModel",
    "OriginNgramDecoder",
    "PolyaDecoder",
    "Pool",
    "Predictor",
    "RerankedModel",
    "Reranker",
    "RoutedDecoder",
    "SearchDecoder",
    "TargetModel",
    "TwoStepDecoder",
    "WordWriter",
    "are_familiar",
    "as_symbols",
    "combined",
    "coverage_features",
    "edited",
    "frozen_of",
    "is_search",
    "knows_origin",
    "learn_joiners",
    "lists_of",
    "log_shares",
    "predict_nbest",
    "ranked_texts",
    "recased",
    "steps_of",
    "unwrap",
    "weighted",
    "writes_backwards",
]
