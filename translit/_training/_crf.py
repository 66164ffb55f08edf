"""Building and training a CRF: what the two-step and the semi-Markov model share."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import minimize

from translit._core import (
    TEMPLATE_FIELDS,
    AdaGradPass,
    Crf,
    Inventory,
    Sequences,
    Trainer,
    weights_needed,
)
from translit._decoding import EXACT_WIDTH
from translit._tools import count_threads

Template = dict[str, int]  # Fields of the struct in crf.pxd; the rest are 0.

_N_CLASSED = 128
_BITS = range(12, 25)
_ROOMY_BITS = 22  # A larger table waits for memory, and does almost as well at half the size.

_BATCH = 128
# With origins, a step moves both a shared weight and an own one, and rare features soon fit noise.
# So AdaGrad's squares start higher: at these values, for these numbers of pairs.
_FIRST_SQUARES, _N_PAIRS = (4, 12), (6000, 25_000)
# The beam in training. A narrower one keeps the first answers, but spoils the rest of each list.
_WIDTH, _MARGIN = 12, 8.0
_NEGLIGIBLE = 0.01
# A pair that the model gets right teaches little, so later passes take only a share of those.
_EASY, _REVISITED = math.log(0.8), 0.25
_HOPELESS = -1.25  # In nats a symbol. A pair so unlikely is usually noise, and is skipped.
_STEADY_RATE = 0.12  # Above it, the last few steps alone can make a good pair look hopeless.


def windows(widest: int, **fields: int) -> list[Template]:
    """Return a template for each split of up to ``widest`` symbols between left and right."""
    return [
        {"left": left, "right": width - left, **fields}
        for width in range(widest + 1)
        for left in range(width + 1)
    ]


def by_origin(templates: Iterable[Template]) -> list[Template]:
    """Return copies whose weights belong to one origin, to stand beside the shared ones.

    The copies learn only how an origin differs from the rest (Daumé 2007).
    """
    return [{**template, "origin": 1} for template in templates]


def symbol_classes(names: Sequences) -> np.ndarray:
    """Split the symbols into two classes that alternate: in an alphabet, vowels and consonants.

    The split is the sign of the lowest eigenvector of the normalised bigram counts. Rare symbols
    form a third class.
    """
    counts = np.bincount(names.values)
    common = np.argsort(-counts, kind="stable")[: min(_N_CLASSED, np.count_nonzero(counts))]
    n = len(common)
    rank = np.full(len(counts), n)
    rank[common] = np.arange(n)
    ranked, owners = rank[names.values], names.owners
    bigrams = (ranked[:-1] * (n + 1) + ranked[1:])[owners[:-1] == owners[1:]]
    adjacent = np.bincount(bigrams, minlength=(n + 1) ** 2).reshape(n + 1, -1)[:n, :n] + 1e-3
    adjacent += adjacent.T
    scale = adjacent.sum(axis=0) ** -0.5
    vector = np.linalg.eigh(adjacent * scale * scale[:, None])[1][:, 0].round(9)
    return np.append(vector * vector[0] > 0, 2)[rank].astype(np.int32)


class Examples(NamedTuple):
    """What a CRF learns from."""

    sources: Sequences
    targets: Sequences
    times: np.ndarray  # How often each pair counts.
    origins: np.ndarray

    def take(self, pairs: np.ndarray) -> "Examples":
        names = self.sources.take(pairs), self.targets.take(pairs)
        return Examples(*names, self.times[pairs], self.origins[pairs])


@dataclass
class CrfTraining:
    """A CRF with the pairs that it learns from. Each method changes its weights in place."""

    crf: Crf
    examples: Examples
    rng: np.random.Generator
    squares: np.ndarray  # AdaGrad's memory, which lets training resume on further pairs.

    @staticmethod
    def start(
        inventory: Inventory,
        unit_scores: np.ndarray,
        templates: Sequence[Template],
        examples: Examples,
        rng: np.random.Generator,
        origin_scores: ArrayLike = (),
    ) -> "CrfTraining":
        """Start from zero weights, in a table that grows with the corpus."""
        fields = [[template.get(name, 0) for name in TEMPLATE_FIELDS] for template in templates]
        bits = round(math.log2(len(examples.sources.values) * len(templates)))
        if bits > _ROOMY_BITS:
            bits -= 1
        weights = np.zeros(weights_needed(inventory, min(max(bits, _BITS[0]), _BITS[-1])), "f4")
        classes = symbol_classes(examples.sources)
        crf = Crf(
            inventory, unit_scores, np.array(fields, np.int32), classes, weights, 0, origin_scores
        )
        first_square = 1.0
        if len(crf.origin_scores):
            first_square = float(np.interp(len(examples.sources), _N_PAIRS, _FIRST_SQUARES))
        return CrfTraining(crf, examples, rng, np.full_like(weights, first_square))

    def adagrad(
        self, rates: Iterable[float], l2: float, n_jobs: int | None, skips_easy: bool = False
    ) -> None:
        """Maximise the likelihood by stochastic steps in a narrow beam, a pass at each rate."""
        n = len(self.examples.sources)
        batch_size = min(n // 100 + 1, _BATCH)
        n_threads = min(count_threads(n_jobs), batch_size // 16 + 1)
        trainers = [self._trainer(_WIDTH, _MARGIN) for _ in range(n_threads)]
        scores = np.full(n, -np.inf)
        for rate in rates:
            hopeless = _HOPELESS if rate <= _STEADY_RATE else -math.inf
            pairs = self.rng.permutation(n)
            if skips_easy:
                pairs = pairs[(scores[pairs] < _EASY) | (self.rng.random(n) < _REVISITED)]
            scores[pairs] = AdaGradPass(
                trainers, pairs, batch_size, self.squares, rate, _NEGLIGIBLE, hopeless
            ).run()
            if l2:
                self.crf.weights[:] /= 1 + l2 * rate / np.sqrt(self.squares)

    def lbfgs(self, n_iter: int, l2: float) -> int:
        """Maximise the exact likelihood, less ``l2 / 2`` times the squared weights.

        Returns the number of iterations, which is under ``n_iter`` if it converged.
        """
        trainer = self._trainer(EXACT_WIDTH)
        pairs = np.arange(len(self.examples.sources))
        active = np.flatnonzero(trainer.gradient(pairs)[1])  # Most of the table is never read.

        def loss(weights: np.ndarray) -> tuple[float, np.ndarray]:
            self.crf.weights[active] = weights
            likelihood, gradient = trainer.gradient(pairs)
            return l2 / 2 * np.square(weights).sum() - likelihood, l2 * weights - gradient[active]

        if not len(active):
            return 0
        options = {"maxiter": n_iter, "maxcor": 6, "ftol": 1e-5}
        found = minimize(loss, np.zeros(len(active)), jac=True, method="L-BFGS-B", options=options)
        self.crf.weights[active] = found.x
        return int(found.nit)

    def mira(self, epochs: Iterable[int], n_best: int, max_step: float) -> None:
        """Train for a margin over the n best rivals, and average the weights."""
        trainer = self._trainer(2 * n_best)
        lag, steps = np.zeros_like(self.crf.weights), 0
        for _ in epochs:
            trainer.mira(
                self.rng.permutation(len(self.examples.sources)), lag, steps, n_best, max_step
            )
            steps += len(self.examples.sources)
        self.crf.weights[:] -= lag / steps

    def round(self) -> None:
        """Round the weights to half precision, which costs no accuracy and halves their file."""
        self.crf.weights[:] = self.crf.weights.astype(np.float16)

    def _trainer(self, width: int, margin: float = math.inf) -> Trainer:
        sources, targets, times, origins = self.examples
        return Trainer(self.crf, sources, targets, width, margin, times, origins)
