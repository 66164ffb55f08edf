"""Any transliterators, combined."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import MISSING, dataclass
from typing import Any

import numpy as np
from sklearn.base import clone
from sklearn.pipeline import Pipeline

from translit._core import Sequences
from translit._params import NON_NEGATIVE, SHARE, Allowed, param
from translit.alignment import BaseAligner
from translit.models._base import BaseTransliterator
from translit.models._combination import Combination
from translit.models._nbest import Nbest
from translit.models._tuning import DevSet, fit_mixture, hold_out
from translit.text._corpus import Corpus

_MEMBERS = Allowed(
    "a list of transliterators", lambda v: isinstance(v, list | tuple) and len(v) > 0
)
_WEIGHTS = Allowed(
    "a list of numbers from 0 up, not all 0",
    lambda v: (
        isinstance(v, list | tuple | np.ndarray) and all(map(NON_NEGATIVE.test, v)) and any(v)
    ),
)


@dataclass(eq=False, repr=False)
class EnsembleTransliterator(Combination):
    """A combination of transliterators, in which every member scores every candidate.

    It also takes the parameters of :class:`BaseTransliterator`. Its text options hold for all
    members, and so do its alignments, except for members with an ``aligner`` of their own.

    Parameters
    ----------
    members : list of transliterators, or of (name, transliterator)
        The models to combine. One may be a pipeline of an aligner and a transliterator. A
        member's parameters can be set as ``name__parameter``; the default names are those that
        ``make_pipeline`` gives.
    method : {"log-linear", "linear"}, default="log-linear"
        "linear" interpolates the members' probabilities (Yang et al. 2010, §5.2). "log-linear"
        weighs their logs together with a target character model and the target's length, and
        calibrates the result.
    weights : list of float, optional
        A weight for each member. By default they are tuned.
    held_out : float, default=0.1
        The share of the names, up to 2,000 of them, to tune on if ``fit`` is given no dev set.
    target_names : list of str, optional
        More names in the target language, for the log-linear method's target model.

    Attributes
    ----------
    members_ : list of transliterators
        The fitted members.
    weights_ : dict
        The weight of each member, and of each further feature.

    Examples
    --------
    >>> from translit import JointNgramTransliterator, SemiCRFTransliterator
    >>> X, y = ["nana", "nata", "tana", "ta"], ["ナナ", "ナタ", "タナ", "タ"]
    >>> members = [SemiCRFTransliterator(), JointNgramTransliterator()]
    >>> EnsembleTransliterator(members, random_state=0).fit(X, y).predict(["tanata"])
    array(['タナタ'], dtype=object)
    """

    members: Sequence[Any] = param(MISSING, _MEMBERS, kw_only=False)
    method: str = param("log-linear", "log-linear", "linear")
    weights: Sequence[float] | None = param(None, _WEIGHTS, None)
    held_out: float = param(0.1, SHARE)

    def get_params(self, deep: bool = True) -> dict[str, Any]:
        """Return the parameters; with ``deep``, each member's too."""
        params = super().get_params(deep)
        for name, member in self._named() if deep else ():
            if hasattr(member, "get_params"):
                params[name] = member
                params |= {f"{name}__{key}": value for key, value in member.get_params().items()}
        return params

    def set_params(self, **params: Any) -> "EnsembleTransliterator":
        """Set parameters. A member's name replaces it, and ``name__parameter`` changes it."""
        self.members = params.pop("members", self.members)
        if any(name in params for name, _ in self._named()):
            self.members = [(name, params.pop(name, member)) for name, member in self._named()]
        return super().set_params(**params)

    def _named(self) -> list[tuple[str, Any]]:
        members = self.members if _MEMBERS.test(self.members) else []
        kinds = [type(member).__name__.lower() for member in members]
        seen: Counter[str] = Counter()
        named = []
        for kind, member in zip(kinds, members, strict=True):
            seen[kind] += 1
            name = f"{kind}-{seen[kind]}" if kinds.count(kind) > 1 else kind
            named.append(member if isinstance(member, tuple) else (name, member))
        return named

    def _plan(self) -> list[tuple[str, BaseTransliterator]]:
        if self.weights is not None and len(self.weights) != len(self.members):
            raise ValueError(
                f"There are {len(self.weights)} weights for {len(self.members)} members. "
                "Give one for each, or None to tune them."
            )
        return [(name, _as_transliterator(name, member)) for name, member in self._named()]

    def _held_out(self, corpus: Corpus) -> np.ndarray:
        return hold_out(corpus, self.held_out * (self.weights is None), self._rng())

    def _tune(self, dev: DevSet | None) -> None:
        super()._tune(dev if self.method == "log-linear" and self.weights is None else None)
        self._is_linear, n = self.method == "linear", len(self.members_)
        if self.weights is not None:
            self._weights[:n] = self.weights
        elif self._is_linear and dev is not None:
            order = np.argsort(dev.rows, kind="stable")
            logs = self._log_probabilities(dev.words, dev.rows[order], dev.targets.take(order))
            self._weights[:n] = fit_mixture(np.exp(logs))
        if self._is_linear:
            self._weights = self._weights[:n] / self._weights[:n].sum()

    def _log_probabilities(
        self, words: Sequences, rows: np.ndarray, targets: Sequences
    ) -> np.ndarray:
        return np.column_stack([m._score(words, rows, targets) for m in self.members_])

    def _decode(self, words: Sequences, n: int) -> Nbest:
        if not self._is_linear:
            return super()._decode(words, n)
        found = self._candidates(words, n)
        found = found.scored(self._rescore(words, found.rows, found.targets))
        return found.possible().at_most_one()

    def _rescore(self, words: Sequences, rows: np.ndarray, targets: Sequences) -> np.ndarray:
        if not self._is_linear:
            return super()._rescore(words, rows, targets)
        with np.errstate(divide="ignore"):
            logs = self._log_probabilities(words, rows, targets) + np.log(self._weights)
        return np.logaddexp.reduce(logs, axis=1)


def _as_transliterator(name: str, member: Any) -> BaseTransliterator:
    if isinstance(member, Pipeline) and len(member) == 2 and isinstance(member[0], BaseAligner):
        return clone(_as_transliterator(name, member[1])).set_params(aligner=member[0])
    if not isinstance(member, BaseTransliterator):
        raise TypeError(
            f"The member {name!r} is a {type(member).__name__}. Expected a transliterator, or a "
            "pipeline of one aligner and a transliterator. Put other steps before the ensemble."
        )
    return member
