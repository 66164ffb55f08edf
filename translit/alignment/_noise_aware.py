"""Alignment of pairs that match only in part."""

from dataclasses import dataclass, replace

import numpy as np

from translit._core import Kind, Lattice
from translit._params import BOOLEAN, POSITIVE, SHARE, param
from translit.alignment._affixes import recurring_affixes
from translit.alignment._alignments import Alignments
from translit.alignment._bbam import BBAMAligner
from translit.text._corpus import NOISE, Corpus

# The restaurant of each kind of unit: signal, two of noise, five starts and four ends.
_RESTAURANTS = {
    "learned": np.array([0, 0, 0, *[1] * 5, *[2] * 4], np.uint8),
    "free": np.array([0, 0, 0, *range(1, 10)], np.uint8),  # Alone, a unit has probability 1.
}
_APART = np.array([0, 3, 4, *[1] * 5, *[2] * 4], np.uint8)
_PASSED_ON = (
    *("max_source_length", "max_target_length", "many_to_many", "insertions"),
    *("lambda_source", "lambda_target", "n_jobs"),
)
_WORTH_A_CUT = 10.0  # In nats. A silent letter seldom costs so much.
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

    deletions: bool = param(False, BOOLEAN)
    prune: float = param(1e-6, SHARE)
    alpha: float | str = param("sample", POSITIVE, "sample")
    transitions: str = param("learned", *_RESTAURANTS)
    refine: bool = param(True, BOOLEAN)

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

    def _fit(self, corpus: Corpus) -> Alignments:
        found = super()._fit(corpus)
        self._realigner: BBAMAligner | None = None
        if not (self.refine and len(found.usable)):
            return found
        self._affixes = recurring_affixes(found, found.noise_lengths())
        own = {name: getattr(self, name) for name in _PASSED_ON}
        self._realigner = BBAMAligner(**own, random_state=int(self._rng().integers(2**31)))
        # Cuts are judged by units from pairs with no affix, which cannot have swallowed one.
        has_affix = np.zeros(len(found.rows), bool)
        for affix in self._affixes:
            has_affix |= affix.occurs_in(found)
        self._realigner._train(found.marked(has_affix & ~has_affix[found.usable].all(), NOISE))
        noise = self._reviewed(found, self._realigner)
        return _in_place(self._realigner._train(found.trimmed(noise)), found, noise)

    def _align(self, corpus: Corpus, lattice: Lattice) -> Alignments:
        found = super()._align(corpus, lattice)
        if self._realigner is None:
            return found
        noise = self._reviewed(found, self._realigner)
        clean = found.trimmed(noise)
        return _in_place(
            self._realigner._align(clean, self._realigner._lattice(clean)), found, noise
        )

    def _reviewed(self, found: Alignments, judge: BBAMAligner) -> np.ndarray:
        """Return the noise lengths, with silent letters put back and affixes cut."""
        noise = found.noise_lengths()

        def gain(pairs: np.ndarray, cut: np.ndarray) -> np.ndarray:
            """Tell how much likelier the pairs are once cut, in nats."""
            whole, trimmed = (
                judge._log_likelihoods(judge._lattice(found.subset(pairs).trimmed(lengths)))
                for lengths in (np.zeros_like(cut), cut)
            )
            return np.maximum(trimmed, -1e300) - np.maximum(whole, -1e300)

        pairs = np.flatnonzero(noise.any(axis=(1, 2)))
        noise[pairs[gain(pairs, noise[pairs]) < _WORTH_A_CUT]] = 0
        for affix in self._affixes:
            pairs = np.flatnonzero(affix.occurs_in(found))
            cut = np.zeros_like(noise[pairs])
            cut[:, affix.side, affix.end] = len(affix.symbols)
            is_cut = gain(pairs, cut) + affix.log_odds > 0
            # A much longer cut has its own reasons.
            is_cut &= noise[pairs, affix.side, affix.end] <= len(affix.symbols) + 2
            noise[pairs[is_cut]] = cut[is_cut]
        return noise


def _in_place(clean: Alignments, whole: Alignments, noise: np.ndarray) -> Alignments:
    """Put the alignments of trimmed pairs back between their noise."""
    return replace(clean, sources=whole.sources, targets=whole.targets, _starts=noise[:, :, 0])
