"""Maximum-likelihood alignment."""

from dataclasses import dataclass

import numpy as np

from translit._corpus import Alignments, Corpus
from translit._registry import register
from translit._tools import NON_NEGATIVE, integer, param, progress
from translit._training import alignments_of
from translit.alignment._base import BaseAligner

_PRUNE_AFTER = 3
_MOST_OUTLIERS, _PAIRS_PER_OUTLIER = 3, 50


@register
@dataclass(eq=False, repr=False)
class EMAligner(BaseAligner):
    """Align by maximum likelihood, as m2m-aligner and Phonetisaurus do.

    See Hagiwara and Sekine (2012, §3). Maximum likelihood favours long units that are seen once,
    so keep ``many_to_many`` off. It also takes the parameters of :class:`BaseAligner`.

    Parameters
    ----------
    algorithm : {"forward-backward", "viterbi"}, default="forward-backward"
        Whether to count units in all derivations of a pair, or in its best one alone.
    init : {"base", "random"}, default="base"
        Whether the first counts weigh derivations by the base measure, or at random.
    n_iter : int, default=20
        The most iterations to run.
    tol : float, default=1e-4
        Stop once the log-likelihood improves by less than this share.

    Examples
    --------
    >>> X, y = ["nana", "nata", "tana", "ta"], ["ナナ", "ナタ", "タナ", "タ"]
    >>> print(EMAligner().fit_transform(X, y)[1])
    na:ナ ta:タ
    """

    algorithm: str = param("forward-backward", "forward-backward", "viterbi")
    init: str = param("base", "base", "random")
    n_iter: int = param(20, integer(1))
    tol: float = param(1e-4, NON_NEGATIVE)

    def _n_outliers(self, n_pairs: int) -> int:
        """Given longer units for the sake of one pair, EM would use them on all the others."""
        return min(n_pairs // _PAIRS_PER_OUTLIER, _MOST_OUTLIERS)

    def _learn_units(self, corpus: Corpus) -> Alignments:
        lattice, times = self._lattice(corpus), corpus.times
        if self.init == "random":
            probabilities = self._normalised(lattice, self._rng().random(lattice.n_units))
        else:
            probabilities = self._spelling.of_units(lattice)
        trace: list[float] = []
        for iteration in progress(range(self.n_iter), "EM", self.verbose):
            if iteration == _PRUNE_AFTER:
                lattice, probabilities = self._pruned(lattice, probabilities)
            # Before any counts exist the best derivation is arbitrary, so the first pass sums.
            if self.algorithm == "viterbi" and iteration:
                derivations, scores = lattice.best_paths(np.log(probabilities))
                uses = None if corpus.weights is None else times[derivations.owners]
                counts = np.bincount(derivations.values, uses, lattice.n_units)
            else:
                counts, scores = self._expect(lattice, probabilities, times)
            probabilities = self._normalised(lattice, counts)
            fitted = np.isfinite(scores)
            trace.append((times[fitted] * scores[fitted]).sum())
            if iteration > _PRUNE_AFTER and trace[-1] - trace[-2] < self.tol * abs(trace[-1]):
                break
        self.log_likelihoods_ = np.array(trace)
        self._store_units(lattice, counts, alpha=1.0)
        return alignments_of(corpus, lattice, lattice.best_paths(np.log(probabilities))[0])
