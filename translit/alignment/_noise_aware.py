"""Alignment of pairs that match only in part."""

from dataclasses import dataclass

import numpy as np

from translit._core import Kind, Lattice
from translit._params import BOOLEAN, POSITIVE, SHARE, param
from translit.alignment._bbam import BBAMAligner

# The restaurant of each kind of unit: signal, two of noise, five starts and four ends.
_RESTAURANTS = {
    "learned": np.array([0, 0, 0, *[1] * 5, *[2] * 4], np.uint8),
    "free": np.array([0, 0, 0, *range(1, 10)], np.uint8),  # Alone, a unit has probability 1.
}
_APART = np.array([0, 3, 4, *[1] * 5, *[2] * 4], np.uint8)
_WARM_UP = 4
_NOISY_END = 0.2
_LENGTH_CREDIT = 30  # G0 charges a unit for its lengths, and noise pays nothing for its own.


@dataclass(eq=False, repr=False)
class NoiseAwareAligner(BBAMAligner):
    """Bayesian alignment that cuts noise from the ends of a pair, or rejects it whole.

    See Sudoh et al. (2013, §3). A derivation passes through three states: noise, units, noise.
    Each :class:`Alignment` gives its noise, and the next step of a pipeline trains on the rest.
    It needs a few thousand pairs to tell rare units from noise. It also takes the parameters of
    :class:`BBAMAligner`. By default ``alpha`` is sampled, ``prune`` is 1e-6, and ``deletions``
    is off, since they would absorb the noise.

    Parameters
    ----------
    transitions : {"learned", "free"}, default="learned"
        Whether to learn how often each end of each side is noisy or, as published, to change
        state at no cost.

    Examples
    --------
    >>> from itertools import product
    >>> kana = {"ka": "カ", "mi": "ミ", "no": "ノ", "ru": "ル", "te": "テ"}
    >>> X = ["".join(name) for name in product(kana, repeat=3)]
    >>> y = ["".join(name) for name in product(kana.values(), repeat=3)]
    >>> aligner = NoiseAwareAligner(random_state=0)
    >>> print(aligner.fit_transform([*X, "kamino city"], [*y, "カミノ"])[-1])
    ka:カ mi:ミ no:ノ [ city:]
    """

    deletions: bool = param(False, BOOLEAN)
    prune: float = param(1e-6, SHARE)
    alpha: float | str = param("sample", POSITIVE, "sample")
    transitions: str = param("learned", *_RESTAURANTS)

    _has_noise_states = True
    _discounts_em = True

    def _restaurants(self, kinds: np.ndarray) -> np.ndarray:
        return _RESTAURANTS[self.transitions][kinds]

    def _first_guess(self, lattice: Lattice) -> np.ndarray:
        """Run EM with noise at its cheapest, before units can form that swallow common affixes."""
        kinds = lattice.units["kind"]
        head_start = np.full(Kind.N_KINDS, _NOISY_END)
        head_start[[Kind.SOURCE_NOISE, Kind.TARGET_NOISE, Kind.SIGNAL_STARTS, Kind.SIGNAL_ENDS]] = 1
        head_start[Kind.SIGNAL] = _LENGTH_CREDIT
        probabilities = self._spelling.of_units(lattice) * head_start[kinds]
        for _ in range(_WARM_UP):
            counts = self._discounted(lattice, self._expect(lattice, probabilities)[0])
            probabilities = counts / np.bincount(_APART[kinds], counts)[_APART[kinds]]
        return probabilities
