"""Bayesian alignment, and the sampling loop that the noise-aware and clustering models share."""

from dataclasses import dataclass, field
from functools import partial
from typing import ClassVar

import numpy as np
from sklearn.base import clone
from sklearn.utils.validation import check_is_fitted

from translit._core import Kind, Lattice, Sampler, Sequences
from translit._corpus import Alignments, Corpus
from translit._registry import register
from translit._tools import POSITIVE, check_params, integer, param, progress, run_all
from translit._training import (
    alignments_of,
    log_evidence,
    predictive,
    r_hat,
    resample_concentration,
    unit_counts,
)
from translit.alignment._base import BaseAligner

_BEFORE_PRUNING, _AFTER_PRUNING = 2, 3  # Iterations of EM.
_EM_PRIOR = 100
_EM_SHARE = 1e-3  # Beside an earlier aligner's counts.
_EMPTY_AT_START = 1e-4
_HUGE_ALPHA = 1e200  # A concentration under which a process is its base measure.


@dataclass
class Chain:
    """A sampler at work, with what its loop needs between sweeps."""

    lattice: Lattice
    sampler: Sampler
    base: np.ndarray
    restaurants: np.ndarray
    rng: np.random.Generator
    # Of a clusterer: the number of sizeable clusters after each sweep, and the last sweeps' labels.
    n_clusters: list[int] = field(default_factory=list)
    votes: list[np.ndarray] = field(default_factory=list)


@register
@dataclass(eq=False, repr=False)
class BBAMAligner(BaseAligner):
    """Align with a Dirichlet process over units, by blocked Gibbs sampling.

    This is the Bayesian bilingual alignment model of Finch and Sumita (2010). It prefers units
    that recur, and so overfits less than EM. It also takes the parameters of
    :class:`BaseAligner`.

    Parameters
    ----------
    alpha : float or "sample", default=1.0
        The concentration: how readily new units are made. "sample" learns it.
    init : {"em", "random"}, default="em"
        Whether to start from five iterations of EM or, as published, from random derivations.
        A random start prunes nothing, and needs about 100 sweeps.
    n_iter : int, default=10
        The number of sweeps.
    n_chains : int, default=1
        How many independent chains to run, side by side under ``n_jobs``. The one that ends in
        the most probable state aligns. All of them count in :meth:`posterior` and ``r_hat_``.
    keep : {"best", "sample"}, default="best"
        Whether each training pair gets its best derivation under the final counts or, as
        published, the one that the last sweep drew, whose randomness the next model learns.

    Attributes
    ----------
    alpha_ : float
        The concentration after the last sweep.
    chain_log_likelihoods_ : ndarray
        A row of ``log_likelihoods_`` for each chain. The first is that of the chain that aligns.
    r_hat_ : float
        The split R-hat of the second halves of those traces. Near 1, the chains agree. It is NaN
        with fewer than 8 sweeps.

    Examples
    --------
    >>> X, y = ["nana", "nata", "tana", "ta"], ["ナナ", "ナタ", "タナ", "タ"]
    >>> aligner = BBAMAligner(random_state=0)
    >>> aligner.fit_transform(X, y)[1].units
    (('na', 'ナ'), ('ta', 'タ'))
    >>> aligner.units_
    {('na', 'ナ'): 4, ('ta', 'タ'): 3}
    """

    alpha: float | str = param(1.0, POSITIVE, "sample")
    init: str = param("em", "em", "random")
    n_iter: int = param(10, integer(1))
    n_chains: int = param(1, integer(1))
    keep: str = param("best", "best", "sample")

    saved_fields: ClassVar = {"other_chains": "_other_chains"}
    _other_chains = ()  # type: tuple[BBAMAligner, ...]
    _discounts_em = False

    @property
    def chain_log_likelihoods_(self) -> np.ndarray:
        check_is_fitted(self)
        return np.array([chain.log_likelihoods_ for chain in (self, *self._other_chains)])

    @property
    def r_hat_(self) -> float:
        return r_hat(self.chain_log_likelihoods_)

    def _unit_models(self) -> list[BaseAligner]:
        return [self, *self._other_chains]

    def _idle_settings(self) -> dict[str, str]:
        return {"prune": "a random start prunes nothing"} if self.init == "random" else {}

    def _train(self, corpus: Corpus) -> Alignments:
        check_params(self)
        if self.n_chains == 1:
            self._other_chains = ()
            return super()._train(corpus)
        seeds = self._rng().integers(2**31, size=self.n_chains).tolist()
        jobs = [(clone(self).set_params(n_chains=1, random_state=seed), corpus) for seed in seeds]
        results = run_all(_trained, jobs, self.n_jobs)
        best, alignments = max(results, key=lambda result: result[0].log_likelihoods_[-1])
        self.__dict__.update(vars(best), **self.get_params(deep=False))
        self._other_chains = tuple(chain for chain, _ in results if chain is not best)
        return alignments

    def _learn_units(self, corpus: Corpus) -> Alignments:
        chain = self._run_chain(corpus)
        self.alpha_ = chain.sampler.alpha
        counts = chain.sampler.counts.astype(np.int64 if corpus.weights is None else float)
        self._store_units(chain.lattice, counts, self.alpha_)
        return self._final_alignments(corpus, chain)

    def _run_chain(self, corpus: Corpus) -> Chain:
        """Start a chain, and run it to its end."""
        chain = self._start_chain(corpus, self._discounts_em)
        trace = []
        for number in progress(range(self.n_iter), type(self).__name__, self.verbose):
            self._sweep(chain, corpus, number)
            trace.append(self._after_sweep(chain))
        self.log_likelihoods_ = np.array(trace)
        return chain

    def _sweep(self, chain: Chain, corpus: Corpus, number: int) -> None:
        chain.sampler.sweep()

    def _start_chain(self, corpus: Corpus, discount: bool) -> Chain:
        lattice, rng = self._lattice(corpus), self._rng()
        if self.init == "random":
            derivations = _drawn(lattice, self._start_weights(lattice), rng)
        else:
            lattice, derivations = self._by_em(lattice, corpus, discount)
        base = self._spelling.of_units(lattice)
        restaurants = self._restaurants(lattice.units["kind"])
        sampler = self._sampler(lattice, derivations, base, restaurants, corpus, rng)
        return Chain(lattice, sampler, base, restaurants, rng)

    def _by_em(self, lattice: Lattice, corpus: Corpus, discount: bool) -> tuple[Lattice, Sequences]:
        """Return the pruned lattice, and the best derivations after a little EM."""

        def improved(lattice: Lattice, probabilities: np.ndarray, n_iter: int) -> np.ndarray:
            for _ in range(n_iter):
                counts = self._expect(lattice, probabilities, corpus.times)[0]
                counts = self._discounted(lattice, counts) if discount else counts
                probabilities = self._normalised(lattice, counts)
            return probabilities

        def earlier(lattice: Lattice) -> np.ndarray:
            assert isinstance(corpus, Alignments)
            return self._normalised(lattice, unit_counts(corpus, lattice))

        guess = self._first_guess(lattice, corpus.times)
        if isinstance(corpus, Alignments) and not discount:
            # The earlier aligner's units stand as they are. EM says what else the chain may move
            # to, and stands in for those whose shape this lattice lacks.
            both = (improved(lattice, guess, _BEFORE_PRUNING) + earlier(lattice)) / 2
            lattice, both = self._pruned(lattice, both)
            probabilities = earlier(lattice) + _EM_SHARE * both
        else:
            if isinstance(corpus, Alignments):
                guess = earlier(lattice) + _EM_SHARE * guess
            lattice, guess = self._pruned(lattice, improved(lattice, guess, _BEFORE_PRUNING))
            probabilities = improved(lattice, guess, _AFTER_PRUNING)
        return lattice, lattice.best_paths(np.log(probabilities))[0]

    def _start_weights(self, lattice: Lattice) -> np.ndarray:
        """Return what a random start draws from: G0, with empty chunks only where a pair needs any.

        Such a unit pays for no symbol on one side. At G0's odds every pair would start with some,
        and the chain would keep them for good: "ing" silent, beside "j" for each "jing".
        """
        units = lattice.units
        has_empty_chunk = (units["source_length"] == 0) | (units["target_length"] == 0)
        return self._spelling.of_units(lattice) * np.where(has_empty_chunk, _EMPTY_AT_START, 1)

    def _first_guess(self, lattice: Lattice, times: np.ndarray) -> np.ndarray:
        return self._spelling.of_units(lattice)

    def _discounted(self, lattice: Lattice, counts: np.ndarray) -> np.ndarray:
        """Take one use from each unit, as the sampler does when it takes a pair out.

        Plain EM lets a pair explain itself with units that no other pair has. Such units serve
        a transliterator well, but they hide a pair's noise and its origin.
        """
        backed_off = np.maximum(counts - 1, 0) + _EM_PRIOR * self._spelling.of_units(lattice)
        return np.where(lattice.units["kind"] == Kind.SIGNAL, backed_off, counts + 0.1)

    def _sampler(
        self,
        lattice: Lattice,
        derivations: Sequences,
        base: np.ndarray,
        restaurants: np.ndarray,
        corpus: Corpus,
        rng: np.random.Generator,
    ) -> Sampler:
        alpha = 1.0 if isinstance(self.alpha, str) else self.alpha
        return Sampler(
            lattice, derivations, base, alpha, int(rng.integers(2**63)), restaurants, corpus.times
        )

    def _after_sweep(self, chain: Chain) -> float:
        """Update the hyperparameters, and return the log-probability of the sampler's state."""
        counts = chain.sampler.counts
        used = np.flatnonzero(counts)
        totals = np.bincount(chain.restaurants[used], counts[used])
        evidence = partial(log_evidence, counts[used], chain.base[used], totals)
        if self.alpha == "sample":
            chain.sampler.alpha = resample_concentration(chain.sampler.alpha, evidence, chain.rng)
        return evidence(chain.sampler.alpha)

    def _final_alignments(self, corpus: Corpus, chain: Chain) -> Alignments:
        """Return the alignments of the training pairs."""
        if self.keep == "sample":
            return alignments_of(corpus, chain.lattice, chain.sampler.derivations)
        counts = chain.sampler.counts
        totals = np.bincount(chain.restaurants, counts)[chain.restaurants]
        probabilities = predictive(counts, totals, chain.base, self.alpha_)
        derivations, _ = chain.lattice.best_paths(np.log(probabilities))
        return alignments_of(corpus, chain.lattice, derivations)


def _drawn(lattice: Lattice, base: np.ndarray, rng: np.random.Generator) -> Sequences:
    """Draw each pair's derivation by the units' weights, independently of the others.

    A choice that pairs shared would start with large counts, and the chain would never leave it.
    """
    any_paths = lattice.best_paths(np.log(base))[0]
    sampler = Sampler(lattice, any_paths, base, _HUGE_ALPHA, int(rng.integers(2**63)))
    sampler.sweep()
    return sampler.derivations


def _trained(aligner: BBAMAligner, corpus: Corpus) -> tuple[BBAMAligner, Alignments]:
    return aligner, aligner._train(corpus)
