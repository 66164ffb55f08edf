"""The estimator behind ``to-latin``."""

import os
from dataclasses import dataclass, replace
from typing import Any, ClassVar

import numpy as np
from sklearn.base import BaseEstimator
from sklearn.utils import Tags
from sklearn.utils.validation import check_is_fitted

from translit._decoding import Candidate, FrozenRouter, Predictor
from translit._model_file import save
from translit._registry import register
from translit._tools import BOOLEAN, N_JOBS, TEXT, check_params, param
from translit.metrics import weighted_accuracy
from translit.ready._catalogue import READERS, TO_LATIN
from translit.ready._shipped import ModelsByScript, credit_of


@register(method=None)
@dataclass(eq=False, repr=False)
class Romanizer(Predictor, BaseEstimator):
    """Write names of any script in Latin letters. ``fetch_model("to-latin")`` returns a fitted one.

    Each word goes to the shipped model for its script, such as ``greek-latin``, which is loaded
    when a name first needs it. Latin words stay as they are, and anyascii writes the scripts that
    have no model, under a warning. Its ``origins`` are languages, as BCP 47 tags.

    Parameters
    ----------
    data_home : str, optional
        It has no effect, since these models need no cache.
    n_jobs : int, optional
        The number of threads; -1 means all.
    verbose : bool, default=False
        It has no effect, since these models are never built.

    Attributes
    ----------
    credit_ : str
        The makers of the data, and its licences.

    Examples
    --------
    >>> Romanizer().fit().predict(["Zoë Smith", "山田太郎"]).tolist()
    ['Zoë Smith', 'Yamada Taro']
    """

    data_home: str | None = param(None, TEXT, None)
    n_jobs: int | None = param(None, N_JOBS, None)
    verbose: bool = param(False, BOOLEAN)

    saved_fields: ClassVar = {"frozen": "_frozen"}

    def fit(self, X: Any = None, y: Any = None) -> "Romanizer":
        """Take up the ready-made models. They learn nothing from ``X`` and ``y``."""
        check_params(self)
        self._frozen = FrozenRouter(ModelsByScript(), han_reads_kana=True)
        credit = credit_of(recipe.file for recipe in READERS.values())
        self.name_, self.credit_ = TO_LATIN, f"{credit} Rules from anyascii (ISC)."
        return self

    def freeze(self) -> Any:
        """Return the fitted model without the estimator."""
        check_is_fitted(self)
        return replace(self._frozen, n_jobs=self.n_jobs)

    def predict(self, X: Any, *, origins: Any = None) -> np.ndarray:
        """Return the best answer for each name; None where the name is missing."""
        return self.freeze().predict(X, origins=origins)

    def predict_nbest(
        self, X: Any, n: int = 10, *, mass: float | None = None, origins: Any = None
    ) -> list[list[Candidate]]:
        """List up to ``n`` candidates for each name, or until they add up to ``mass``."""
        return self.freeze().predict_nbest(X, n, mass=mass, origins=origins)

    def score_pairs(self, X: Any, y: Any, *, origins: Any = None) -> np.ndarray:
        """Return the log-probability of each target; ``-inf`` unless it is among the best 100."""
        return self.freeze().score_pairs(X, y, origins=origins)

    def score(self, X: Any, y: Any, sample_weight: Any = None, *, origins: Any = None) -> float:
        """Return ACC: the share of distinct sources whose best answer is an accepted target."""
        return weighted_accuracy(self.predict, X, y, sample_weight, None, origins)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write a file that holds every script's model, and so outlasts an upgrade."""
        save(self, path)

    def _check_loaded(self) -> None:
        for member in self._frozen.members.values():
            member.nbest([member.source.join(member.source.symbols[-3:])], set(), 1)

    def __sklearn_is_fitted__(self) -> bool:
        return "_frozen" in vars(self)

    def __sklearn_tags__(self) -> Tags:
        tags = super().__sklearn_tags__()
        tags.input_tags.string, tags.input_tags.two_d_array = True, False
        return tags
