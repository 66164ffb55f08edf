"""The transliterators."""

from translit.models._api import predict_nbest
from translit.models._base import BaseTransliterator
from translit.models._candidate import Candidate
from translit.models._joint_ngram import JointNgramTransliterator

__all__ = ["BaseTransliterator", "Candidate", "JointNgramTransliterator", "predict_nbest"]
