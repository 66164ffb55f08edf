"""Telling transliterations from other pairs, without labels."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any, ClassVar

import numpy as np
from scipy.special import expit, logit

from translit._core import Lattice, NgramModel, Sequences, estimate_ngrams, first_occurrences
from translit._corpus import Alignments, Corpus
from translit._registry import register
from translit._tools import BOOLEAN, SHARE, Allowed, check_params, integer, param, progress, run_all
from translit._training import predictive
from translit.alignment._base import BaseAligner

_PAIRS = Allowed(
    "a list of (source, target) pairs",
    lambda pairs: (
        isinstance(pairs, Collection)
        and all(not isinstance(pair, str) and len(pair) == 2 for pair in pairs)
    ),
)
_FOLDS = 4
_MAX_ROUNDS = 10
_ALPHA = 100.0
_TOLERANCE = 2e-3  # In nats a pair.
# Started on a list that is mostly noise, EM learns the noise. So the first steps count only
# these shares of the pairs, the likeliest, and the model then grows back from them.
_SEEDS: tuple[float, ...] = (1, 1, 0.4, 0.2, 0.1, 0.05, 0.05)
_MIN_SEEDS = 500
_UNTRUSTED = 1e-3  # At first, beside trusted pairs, each other pair counts this little.
_SYMBOLS_FOR_BIGRAMS = 20  # For each symbol of the alphabet.
_MAX_NOISE_ORDER = 8


@register(method=None)
@dataclass(eq=False, repr=False)
class TransliterationMiner(BaseAligner):
    """Find the transliterations in a noisy list of pairs.

    This is the mixture of Sajjad et al. (2012), trained by EM: a pair comes either from a joint
    model over units, or from two independent character models. In a pipeline it marks the
    rejected rows as noise, and later steps leave them out. It also takes the parameters of
    :class:`BaseAligner`, with ``deletions`` off by default. It needs several hundred true pairs,
    and more for a script with thousands of characters.

    Parameters
    ----------
    threshold : float, default=0.5
        The probability above which a pair is kept.
    n_iter : int, default=15
        The most EM iterations in a round.
    n_rounds : int or "converge", default=1
        How many times to mine, each time from the pairs that were kept. "converge" goes on until
        no more are dropped (Sudoh et al. 2013, §4.1).
    trusted_pairs : list of (str, str), optional
        Known transliterations. Training starts from them, and always counts them.
    noise_order : int or "auto", default="auto"
        The order of the two character models. "auto" is 2, or 1 for a very small list. The
        paper has 1, which suits only units of one symbol a side, and keeps more pairs that match
        in part.

    Attributes
    ----------
    noise_share_ : float
        The estimated share of the training pairs that are not transliterations.

    Examples
    --------
    >>> from itertools import product
    >>> kana = {"ka": "カ", "mi": "ミ", "no": "ノ", "ru": "ル", "te": "テ"}
    >>> X = ["".join(name) for name in product(kana, repeat=3)]
    >>> y = ["".join(name) for name in product(kana.values(), repeat=3)]
    >>> miner = TransliterationMiner(random_state=0).fit([*X, "kanote"], [*y, "ミルミ"])
    >>> miner.predict(["kamino", "kanote"], ["カミノ", "ミルミ"])
    array([ True, False])
    """

    deletions: bool = param(False, BOOLEAN)
    threshold: float = param(0.5, SHARE)
    n_iter: int = param(15, integer(1))
    n_rounds: int | str = param(1, integer(1), "converge")
    trusted_pairs: Collection[tuple[str, str]] | None = param(None, _PAIRS, None)
    noise_order: int | str = param("auto", integer(1, _MAX_NOISE_ORDER), "auto")

    saved_fields: ClassVar = {"noise_models": "_noise_models", "stop": "_stop", "share": "_share"}
    _finds_noise = True

    def predict_proba(self, X: Any, y: Any) -> np.ndarray:
        """Return, for each row, the probability that it is a transliteration.

        A row with several targets gets that of its likeliest.
        """
        corpus = self._encode(X, y)
        probabilities = self._posteriors(corpus, self._lattice(corpus))
        return np.maximum.reduceat(probabilities, first_occurrences(corpus.rows))

    def predict(self, X: Any, y: Any) -> np.ndarray:
        """Return, for each row, whether it is a transliteration."""
        return self.predict_proba(X, y) > self.threshold

    def fit_predict(self, X: Any, y: Any, sample_weight: Any = None) -> np.ndarray:
        """Fit, and return for each row whether it is a transliteration."""
        return self.fit(X, y, sample_weight).predict(X, y)

    def _idle_settings(self) -> dict[str, str]:
        return {"prune": "the miner keeps every edge, since a pair may turn out to be true later"}

    def _train(self, corpus: Corpus) -> Alignments:
        check_params(self)
        trusted = self._trusted(corpus)  # Its alphabets are the corpus's, with its own symbols.
        source, target = trusted.source_alphabet, trusted.target_alphabet
        return super()._train(replace(corpus, source_alphabet=source, target_alphabet=target))

    def _learn_units(self, corpus: Corpus) -> Alignments:
        # Shuffled, so that each fold of a sorted list is a fair sample.
        self._learn_from(corpus.subset(self._rng().permutation(corpus.usable)))
        lattice = self._lattice(corpus)
        posteriors = self._posteriors(corpus, lattice)
        self.noise_share_ = float(
            1 - np.average(posteriors[corpus.usable], weights=corpus.times[corpus.usable])
        )
        return super()._best_alignments(corpus, lattice).rejected(posteriors <= self.threshold)

    def _learn_from(self, corpus: Corpus) -> np.ndarray:
        """Learn from usable pairs in random order, and mask those that some round dropped."""
        self._noise_models = [
            self._character_model(corpus.sources, corpus.times, self._source_alphabet.size),
            self._character_model(corpus.targets, corpus.times, self._target_alphabet.size),
        ]
        trace: list[float] = []
        is_noise = np.zeros(len(corpus.rows), bool)
        for turn in range(_MAX_ROUNDS if isinstance(self.n_rounds, str) else self.n_rounds):
            survivors = np.flatnonzero(~is_noise)
            share, log_odds = self._mine(corpus.subset(survivors), trace)
            if turn == 0:  # Later rounds see only survivors, and would overrate it.
                self._share = share
            is_noise[survivors] = expit(log_odds + logit(self._share)) <= self.threshold
            if is_noise.all() or not is_noise[survivors].any():
                break
        self.log_likelihoods_ = np.array(trace)
        return is_noise

    def _is_noise(self, corpus: Corpus) -> np.ndarray:
        return self._posteriors(corpus, self._lattice(corpus)) <= self.threshold

    def _character_model(self, names: Sequences, times: np.ndarray, n_symbols: int) -> NgramModel:
        """Return by default a bigram model, unless it would learn so few names by heart.

        Against the paper's unigrams, the joint model wins even on noise, by its longer chunks.
        """
        order = self.noise_order
        if isinstance(order, str):
            order = 2 if len(names.values) > _SYMBOLS_FOR_BIGRAMS * n_symbols else 1
        return estimate_ngrams(names, n_symbols, order, counts=times)

    def _mine(self, corpus: Corpus, trace: list[float]) -> tuple[float, np.ndarray]:
        """Run EM. Return the share of transliterations, and each pair's log-likelihood ratio."""
        noise, times = self._noise_scores(corpus), corpus.times
        lattice = self._lattice(self._with_trusted(corpus))
        model = _FoldedModel(lattice, self._spelling.of_units(lattice), times, self.n_jobs)
        is_true, share = self._seeds(model, noise), 0.5
        for iteration in progress(range(self.n_iter), type(self).__name__, self.verbose):
            joint = model.step(is_true)
            is_true = expit(joint - noise + logit(share))
            share = float(((times * is_true).sum() + 1) / (times.sum() + 2))
            mixed = np.logaddexp(joint + np.log(share), noise + np.log1p(-share))
            trace.append((times * mixed).sum())
            if iteration > 1 and abs(trace[-1] - trace[-2]) < _TOLERANCE * times.sum():
                break
        self._stop = model.stop
        self._store_units(lattice, model.counts, _ALPHA)
        return share, self._log_likelihoods(lattice)[: len(noise)] - noise

    def _seeds(self, model: "_FoldedModel", noise: np.ndarray) -> np.ndarray:
        """Narrow the model down to the likeliest pairs, and return how far each pair counts."""
        n = len(noise)
        is_true, shares = np.ones(n), _SEEDS
        if model.n_trusted:
            is_true, shares = np.full(n, _UNTRUSTED), _SEEDS[1:]
            model.step(is_true)
        for share in shares:
            log_odds = model.step(is_true) - noise
            n_seeds = min(n, max(int(share * n), _MIN_SEEDS))
            is_true = np.where(log_odds >= np.sort(log_odds)[-n_seeds], 1.0, 0.0)
        return is_true

    def _trusted(self, corpus: Corpus) -> Corpus:
        pairs = () if self.trusted_pairs is None else self.trusted_pairs
        X, y = [source for source, _ in pairs], [target for _, target in pairs]
        trusted = Corpus.encode(X, y, corpus.source_alphabet, corpus.target_alphabet)
        return trusted.subset(trusted.usable)

    def _with_trusted(self, corpus: Corpus) -> Corpus:
        trusted = self._trusted(corpus)
        return replace(
            corpus,
            sources=Sequences.concatenate([corpus.sources, trusted.sources]),
            targets=Sequences.concatenate([corpus.targets, trusted.targets]),
            status=np.concatenate([corpus.status, trusted.status]),
            weights=np.concatenate([corpus.times, trusted.times]),
        )

    def _noise_scores(self, corpus: Corpus) -> np.ndarray:
        pairs = corpus.within(self._source_alphabet, self._target_alphabet)
        source, target = self._noise_models
        return source.log_probabilities(pairs.sources) + target.log_probabilities(pairs.targets)

    def _log_likelihoods(self, lattice: Lattice) -> np.ndarray:
        table = self._probabilities(lattice) * (1 - self._stop)
        return lattice.log_probabilities(table) + np.log(self._stop)

    def _posteriors(self, corpus: Corpus, lattice: Lattice) -> np.ndarray:
        odds = self._log_likelihoods(lattice) - self._noise_scores(corpus)
        return expit(odds + logit(self._share))

    def _best_alignments(self, corpus: Corpus, lattice: Lattice) -> Alignments:
        is_noise = self._posteriors(corpus, lattice) <= self.threshold
        return super()._best_alignments(corpus, lattice).rejected(is_noise)

    def _try_out(self, sources: list[str], targets: list[str]) -> None:
        super()._try_out(sources, targets)
        self.predict(sources, targets)


class _FoldedModel:
    """The joint model, with a table of units for each fold that only the other folds fill.

    So no pair is scored by its own counts. The trusted pairs come last, as a fold of their own.
    """

    def __init__(self, lattice: Lattice, base: np.ndarray, times: np.ndarray, n_jobs: int | None):
        self.lattice, self.base, self.times, self.n_jobs = lattice, base, times, n_jobs
        bounds = [*np.linspace(0, len(times), _FOLDS + 1, dtype=int), len(lattice)]
        self.folds = [slice(*ends) for ends in pairwise(bounds)]
        self.tables = [base] * len(self.folds)
        self.n_trusted = len(lattice) - len(times)

    def step(self, is_true: np.ndarray) -> np.ndarray:
        """Count each pair as far as it is a transliteration, and return log P(pair)."""
        weights = np.append(is_true * self.times, np.ones(self.n_trusted))
        jobs = [(table, weights, fold) for table, fold in zip(self.tables, self.folds, strict=True)]
        results = run_all(self.lattice.expected_counts, jobs, self.n_jobs, local=True)
        fold_counts, scores = zip(*results, strict=True)
        self.counts = np.sum(fold_counts, axis=0)
        # The chance that a pair ends, in place of drawing another unit.
        self.stop = float((weights.sum() + 1) / (weights.sum() + self.counts.sum() + 2))
        others = (np.maximum(self.counts - own, 0) for own in fold_counts)
        self.tables = [predictive(c, c.sum(), self.base, _ALPHA) * (1 - self.stop) for c in others]
        return np.concatenate(scores)[: len(self.times)] + np.log(self.stop)
