"""Tuning a log-linear combination on its candidates for held-out names."""

from dataclasses import dataclass, replace

import numpy as np

from translit._corpus import by_likeliest_origin
from translit._decoding import DEPTH, LogLinearDecoder, Nbest
from translit._tools import count_threads, run_all
from translit._training._calibration import fit_coverage
from translit._training._held_out import HeldOut, held_out_result
from translit._training._tuning import DevSet, fit_log_linear
from translit.text import Alphabet

_L2 = 20.0
# A member's score for a candidate that it cannot spell is a guess, which that feature must be free
# to correct by many nats. Or else the member's own weight would have to shrink.
_L2_OF_UNKNOWN = 0.2
_OUTLIER = 0.003
# The margin is this many times the lag that all but a few held-out winners stay within. It needs
# the room: a few names say little, and members grow surer as they finish training.
_MARGIN_FACTOR, _LATE_WINNERS = 1.25, 0.005
_LEAST_MARGIN = 1.0
_ENOUGH_FOR_A_MARGIN = 1000


@dataclass(frozen=True)
class Tuning:
    """What it takes to try other weights without decoding again."""

    decoder: LogLinearDecoder  # With the weights that hold where there is no evidence.
    dev: DevSet
    found: Nbest
    features: np.ndarray

    @staticmethod
    def of(decoder: LogLinearDecoder, dev: DevSet, n_jobs: int | None) -> "Tuning":
        def decode(told: LogLinearDecoder, rows: np.ndarray) -> tuple[Nbest, np.ndarray]:
            words = dev.words.take(rows)
            found = told.candidates(words, DEPTH)
            return replace(found, rows=rows[found.rows]), told.features(words, found)

        jobs = [
            (decoder if dev.guesser is None else decoder.for_origin(origin), part)
            for origin, rows in by_likeliest_origin(dev.guesser, dev.words)
            for part in np.array_split(rows, min(count_threads(n_jobs), len(rows)))
        ]
        lists, features = zip(*run_all(decode, jobs, n_jobs, local=True), strict=True)
        found = Nbest.pool(lists)
        by_word = np.argsort(found.rows, kind="stable")
        return Tuning(decoder, dev, found.take(by_word), np.vstack(features)[by_word])

    def best_weights(self) -> np.ndarray:
        dev, prior = self.dev, self.decoder.weights
        at_least = np.full(len(prior), -np.inf)
        # Where no held-out target can be a known one, knowing a target must not count against it.
        if dev.has_new_targets:
            at_least[2 * len(self.decoder.members) + 1 :][:2] = 0
        l2, n = np.full(len(prior), _L2), len(self.decoder.members)
        l2[n : 2 * n] = _L2_OF_UNKNOWN
        examples = self.features, self.found.rows, dev.is_correct(self.found)
        return fit_log_linear(*examples, prior, l2, dev.word_weights, at_least, _OUTLIER)

    def ranked(self, weights: np.ndarray) -> Nbest:
        return replace(self.decoder, weights=weights).ranked(self.found, self.features)

    def log_likelihood(self, weights: np.ndarray) -> float:
        """Return the mean log-probability of a right answer, over the lists that have one."""
        found = self.ranked(weights)
        right = found.take(np.flatnonzero(self.dev.is_correct(found)))
        n_words = len(self.dev.words)
        shares = np.bincount(right.rows, np.exp(right.scores), n_words)
        counted = self.dev.word_weights * (np.bincount(right.rows, minlength=n_words) > 0)
        return float(counted @ np.log(shares + _OUTLIER) / (counted.sum() or 1))

    def with_margin(self, weights: np.ndarray) -> "Tuning":
        """Return the tuning with a margin that changes hardly any first answer."""
        winners = self.ranked(weights).best(1)
        if len(winners.rows) < _ENOUGH_FOR_A_MARGIN:
            return self
        lags = self.found.lags()[self.found.find(winners.rows, winners.targets)]
        margin = max(_MARGIN_FACTOR * float(np.quantile(lags, 1 - _LATE_WINNERS)), _LEAST_MARGIN)
        return replace(self, decoder=replace(self.decoder, margin=margin))

    def result(
        self, weights: np.ndarray, source: Alphabet, target: Alphabet
    ) -> tuple[LogLinearDecoder, HeldOut]:
        """Return the decoder with these weights, calibrated, and how it did on the names."""
        found = self.ranked(weights)
        coverage_weights = fit_coverage(self.dev, found)
        decoder = replace(self.decoder, weights=weights, coverage_weights=coverage_weights)
        return decoder, held_out_result(self.dev, found, source, target)

    def without(self, place: int) -> "Tuning":
        """Return the tuning as it would be without a member that only rescores."""
        members = self.decoder.members
        columns = [place, len(members) + place]
        decoder = replace(
            self.decoder,
            members=members[:place] + members[place + 1 :],
            weights=np.delete(self.decoder.weights, columns),
        )
        return Tuning(decoder, self.dev, self.found, np.delete(self.features, columns, axis=1))
