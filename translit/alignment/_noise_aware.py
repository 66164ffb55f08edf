"""Alignment of pairs that match only in part."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, ClassVar

import numpy as np
from sklearn.utils.validation import check_is_fitted

from translit._core import Kind, Lattice
from translit._corpus import NOISE, Alignments, Corpus
from translit._registry import register
from translit._tools import BOOLEAN, POSITIVE, SHARE, param
from translit.alignment._affixes import recurring_affixes
from translit.alignment._base import BaseAligner
from translit.alignment._bbam import BBAMAligner
from translit.alignment._cuts import reviewed_cuts


def _by_kind(
    signal: int, source_noise: int, target_noise: int, starts: int, ends: int
) -> np.ndarray:
    """Return a table over the kinds of unit. Making a pair all noise is one of the starts."""
    table = np.empty(Kind.N_KINDS, np.uint8)
    table[[Kind.SIGNAL, Kind.SOURCE_NOISE, Kind.TARGET_NOISE]] = signal, source_noise, target_noise
    table[Kind.ALL_NOISE : Kind.SIGNAL_ENDS] = starts
    table[Kind.SIGNAL_ENDS :] = ends
    return table


# The restaurant, or Dirichlet process, that each kind of unit is drawn from.
_RESTAURANTS = {
    "learned": _by_kind(signal=0, source_noise=0, target_noise=0, starts=1, ends=2),
    # Alone in its restaurant, each change of state has probability 1.
    "free": (np.arange(Kind.N_KINDS) - Kind.TARGET_NOISE).clip(0).astype(np.uint8),
}
_WARM_UP_RESTAURANTS = _by_kind(signal=0, source_noise=3, target_noise=4, starts=1, ends=2)
_WARM_UP_ITERATIONS = 4
_NOISY_END = 0.2
_LENGTH_CREDIT = 30  # G0 charges a unit for its lengths, and noise pays nothing for its own.
# Not prune, whose default here suits only the search for noise.
_SHARED_WITH_REALIGNER = (
    *("max_source_length", "max_target_length", "many_to_many", "insertions"),
    *("lambda_source", "lambda_target", "alpha", "init", "n_iter", "keep", "n_jobs"),
)


@register
@dataclass(eq=False, repr=False)
class NoiseAwareAligner(BBAMAligner):
    """Bayesian alignment that cuts noise from the ends of a pair, or rejects it whole.

    See Sudoh et al. (2013, §3). A derivation passes through three states: noise, units, noise.
    Each :class:`Alignment` gives its noise, and the next step of a pipeline trains on the rest.
    It needs a few thousand pairs to tell rare units from noise. It also takes the parameters of
    :class:`BBAMAligner`. By default ``alpha`` is sampled, and ``prune`` is 1e-6.

    Parameters
    ----------
    deletions : bool or "auto", default="auto"
        "auto" allows none while noise is sought, since they would absorb it, and allows them when
        the clean parts are aligned afresh.
    transitions : {"learned", "free"}, default="learned"
        Whether to learn how often each end of each side is noisy or, as published, to change
        state at no cost.
    refine : bool, default=True
        Whether to review the cuts, putting back silent letters and finding the other uses of
        noise that recurs, and to align the clean parts afresh with a :class:`BBAMAligner`. The
        paper does neither.

    Examples
    --------
    >>> from itertools import product
    >>> kana = {"ka": "カ", "mi": "ミ", "no": "ノ", "ru": "ル", "te": "テ"}
    >>> X = ["".join(name) for name in product(kana, repeat=3)]
    >>> y = ["".join(name) for name in product(kana.values(), repeat=3)]
    >>> X[::5] = [name + " city" for name in X[::5]]
    >>> print(NoiseAwareAligner(random_state=0).fit_transform(X, y)[35])
    mi:ミ no:ノ ka:カ [ city:]
    """

    deletions: Any = param("auto", BOOLEAN, "auto")
    prune: float = param(1e-6, SHARE)
    alpha: float | str = param("sample", POSITIVE, "sample")
    transitions: str = param("learned", *_RESTAURANTS)
    refine: bool = param(True, BOOLEAN)

    saved_fields: ClassVar = {"realigner": "_realigner", "affixes": "_affixes"}
    _has_noise_states = True
    _finds_noise = True
    _discounts_em = True

    @cached_property
    def units_(self) -> dict[tuple[str, str], float]:
        check_is_fitted(self)
        return super().units_ if self._realigner is None else self._realigner.units_

    @property
    def _deletes(self) -> bool:
        return False if self.deletions == "auto" else self.deletions

    def _unit_models(self) -> list[BaseAligner]:
        return [getattr(chain, "_realigner", None) or chain for chain in super()._unit_models()]

    def _restaurants(self, kinds: np.ndarray) -> np.ndarray:
        return _RESTAURANTS[self.transitions][kinds]

    def _start_weights(self, lattice: Lattice) -> np.ndarray:
        """Noise has an empty side too, and must not start at a loss."""
        return self._spelling.of_units(lattice)

    def _first_guess(self, lattice: Lattice, times: np.ndarray) -> np.ndarray:
        """Run EM with noise at its cheapest, before units can form that swallow common affixes."""
        kinds = lattice.units["kind"]
        head_start = np.full(Kind.N_KINDS, _NOISY_END)
        head_start[[Kind.SOURCE_NOISE, Kind.TARGET_NOISE, Kind.SIGNAL_STARTS, Kind.SIGNAL_ENDS]] = 1
        head_start[Kind.SIGNAL] = _LENGTH_CREDIT
        probabilities = self._spelling.of_units(lattice) * head_start[kinds]
        restaurants = _WARM_UP_RESTAURANTS[kinds]
        for _ in range(_WARM_UP_ITERATIONS):
            counts = self._discounted(lattice, self._expect(lattice, probabilities, times)[0])
            probabilities = counts / np.bincount(restaurants, counts)[restaurants]
        return probabilities

    def _learn_units(self, corpus: Corpus) -> Alignments:
        found = super()._learn_units(corpus)
        self._realigner: BBAMAligner | None = None
        if not (self.refine and len(found.usable)):
            return found
        self._affixes = recurring_affixes(found, found.noise_lengths())
        shared = {name: getattr(self, name) for name in _SHARED_WITH_REALIGNER}
        shared["deletions"] = True if self.deletions == "auto" else self.deletions
        self._realigner = BBAMAligner(**shared, random_state=int(self._rng().integers(2**31)))
        self._realigner._train(self._without_affixes(found))
        noise = reviewed_cuts(found, self._affixes, self._realigner)
        return _in_place(self._realigner._train(found.trimmed(noise)), found, noise)

    def _without_affixes(self, found: Alignments) -> Alignments:
        """Return the pairs to judge cuts by: their units cannot have swallowed an affix."""
        has_affix = np.zeros(len(found.rows), bool)
        for affix in self._affixes:
            has_affix |= affix.occurs_in(found)
        return found if has_affix[found.usable].all() else found.marked(has_affix, NOISE)

    def _best_alignments(self, corpus: Corpus, lattice: Lattice) -> Alignments:
        found = super()._best_alignments(corpus, lattice)
        if self._realigner is None:
            return found
        noise = reviewed_cuts(found, self._affixes, self._realigner)
        clean = found.trimmed(noise)
        realigned = self._realigner._best_alignments(clean, self._realigner._lattice(clean))
        return _in_place(realigned, found, noise)

    def _try_out(self, sources: list[str], targets: list[str]) -> None:
        if self._realigner is not None:
            self._realigner._try_out(sources, targets)
        super()._try_out(sources, targets)


def _in_place(clean: Alignments, whole: Alignments, noise: np.ndarray) -> Alignments:
    """Put the alignments of trimmed pairs back between their noise."""
    return replace(clean, sources=whole.sources, targets=whole.targets, starts=noise[:, :, 0])
