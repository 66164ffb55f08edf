"""What the latent-class and Dirichlet-mixture models share: classes, EM and reranking."""

from dataclasses import dataclass

import numpy as np
from scipy.special import logsumexp

from translit._core import Inventory, Kind, Lattice, Scorer, Sequences, build_lattice
from translit._parallel import progress, run_all
from translit._params import integer, param
from translit.alignment import Alignments
from translit.alignment._units import Units
from translit.models._inventory import Segmented, tally_units
from translit.models._nbest import Nbest
from translit.models._searching import MAX_WIDTH, SearchTransliterator

_INITIAL_NOISE = 0.5


@dataclass(eq=False, repr=False)
class MixtureTransliterator(SearchTransliterator):
    """P(s, t) = sum over classes k of P(k) P(the best derivation under k | k).

    Candidates come from the one-class joint model, and the mixture reranks them. A class is a
    row of positive parameters, one for each unit, whose shares give the class's alignment.
    """

    n_classes: int = param(8, integer(1, 1000))
    n_models: int = param(1, integer(1, 1000))
    n_iter: int = param(15, integer(1))
    beam_width: int = param(32, integer(1, MAX_WIDTH))
    reduce_width: int | None = param(8, integer(1, MAX_WIDTH), None)

    _sums_derivations = False

    def _initial(self, shares: np.ndarray) -> np.ndarray:
        """Return a class's first parameters, given its share for each unit."""
        return shares

    def _log_likelihoods(self, parameters: np.ndarray, derivations: Sequences) -> np.ndarray:
        """Return the log-probability of each derivation under one class."""
        raise NotImplementedError

    def _updated(
        self, parameters: np.ndarray, derivations: Sequences, responsibilities: np.ndarray
    ) -> np.ndarray:
        """Return one class's parameters after an M-step."""
        raise NotImplementedError

    def _fit(self, alignments: Alignments) -> None:
        pairs = Segmented.of(alignments)
        tally = tally_units(pairs.source_chunks, pairs.target_chunks)
        self._scorer = Scorer(tally.inventory, tally.log_shares)
        lattice, unit_of = _lattice_over(tally.inventory, pairs)
        jobs = [(lattice, unit_of, rng) for rng in self._rng().spawn(self.n_models)]
        weights, parameters, traces = zip(*run_all(self._em, jobs, self.n_jobs, True), strict=True)
        # The mean of several mixtures is one mixture with all their classes.
        self.class_weights_ = np.concatenate(weights) / self.n_models
        self._parameters = np.concatenate(parameters)
        self.log_likelihoods_ = np.mean(traces, axis=0)

    def _em(
        self, lattice: Lattice, unit_of: np.ndarray, rng: np.random.Generator
    ) -> tuple[np.ndarray, np.ndarray, list[float]]:
        overall = self._overall
        noisy = overall * rng.lognormal(0, _INITIAL_NOISE, (self.n_classes, len(overall)))
        classes = [self._initial(row / row.sum()) for row in noisy]
        weights, trace = np.full(self.n_classes, 1 / self.n_classes), []
        for _ in progress(range(self.n_iter), type(self).__name__, self.verbose):
            best = [lattice.best_paths(_log_shares(row)[unit_of])[0] for row in classes]
            derivations = [paths.with_values(unit_of[paths.values]) for paths in best]
            joint = np.array([*map(self._log_likelihoods, classes, derivations)])
            joint += np.log(weights)[:, None]
            marginal = logsumexp(joint, axis=0)
            responsibilities = np.exp(joint - marginal)
            weights = (responsibilities.sum(axis=1) + 1e-3) / (len(lattice) + 1e-3 * len(weights))
            classes = [*map(self._updated, classes, derivations, responsibilities)]
            trace.append(marginal.sum())
        return weights, np.array(classes), trace

    @property
    def _overall(self) -> np.ndarray:
        shares = np.exp(self._scorer.unit_scores.astype(float))
        return shares / shares.sum()

    def _decode(self, words: Sequences, n: int) -> Nbest:
        found = super()._decode(words, max(n, self.beam_width))
        return found.scored(self._rescore(words, found.rows, found.targets)).possible().normalised()

    def _rescore(self, words: Sequences, rows: np.ndarray, targets: Sequences) -> np.ndarray:
        total = np.full(len(rows), -np.inf)
        for weight, parameters in zip(self.class_weights_, self._parameters, strict=True):
            scorer = Scorer(self._scorer.inventory, _log_shares(parameters))
            derivations, _ = self._search(scorer).derive(words, rows, targets)
            scores = np.log(weight) + self._log_likelihoods(parameters, derivations)
            total = np.logaddexp(total, np.where(derivations.lengths, scores, -np.inf))
        return total


def _log_shares(parameters: np.ndarray) -> np.ndarray:
    return np.log(parameters / parameters.sum())


def _lattice_over(inventory: Inventory, pairs: Segmented) -> tuple[Lattice, np.ndarray]:
    """Return the lattice of the inventory's units alone, and which of them each of its units is."""
    lengths = np.column_stack([inventory.sources.lengths, inventory.targets.lengths])
    lattice = build_lattice(pairs.sources, pairs.targets, np.unique(lengths, axis=0).tolist())
    known = Units(inventory.sources, inventory.targets, np.full(len(inventory), Kind.SIGNAL))
    unit_of = known.find(Units.of(lattice))
    lattice, kept = lattice.pruned(unit_of < len(inventory), 1e-300)
    return lattice, unit_of[kept]
