"""The recipe that measures best."""

from dataclasses import dataclass

from translit.alignment import BBAMAligner
from translit.models._base import BaseTransliterator
from translit.models._combination import Combination
from translit.models._joint_ngram import JointNgramTransliterator
from translit.models._semi_crf import SemiCRFTransliterator
from translit.text._corpus import Corpus


@dataclass(eq=False, repr=False)
class Transliterator(Combination):
    """The default model: the combination that measures best, with nothing to set.

    Its probabilities are calibrated: of the answers given 0.8, about four in five are right.
    It also takes the parameters of :class:`BaseTransliterator`.

    Parameters
    ----------
    target_names : list of str, optional
        More names in the target language, such as the entries of an index that is to be
        searched. Answers that are on the list, or look like it, are preferred.

    Attributes
    ----------
    members_ : list of transliterators
        The fitted members.
    weights_ : dict
        The weight of each member, and of each further feature.

    Examples
    --------
    >>> X, y = ["nana", "nata", "tana", "ta"], ["ナナ", "ナタ", "タナ", "タ"]
    >>> Transliterator(random_state=0).fit(X, y).predict(["Tanata"])
    array(['タナタ'], dtype=object)
    """

    def _plan(self, corpus: Corpus) -> list[tuple[str, BaseTransliterator]]:
        return [
            ("semi-CRF", SemiCRFTransliterator()),
            ("joint n-gram", JointNgramTransliterator()),
            ("joint n-gram, reversed", JointNgramTransliterator(direction="right-to-left")),
        ]
