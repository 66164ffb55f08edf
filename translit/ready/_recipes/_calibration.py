"""Setting a word model's probabilities on names that its net has not seen."""

from collections import Counter
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize

from translit.ready._languages._lexicon import KnownNames
from translit.ready._languages._rules import Spellings
from translit.ready._languages._word_model import Calibration, normalised
from translit.ready._recipes._attested import attested_names
from translit.ready._recipes._lists import counted_arabic_names, latin_popularity, plain

_MOST_COVERAGE = 0.97


class Trial(NamedTuple):
    """A net's list for a held-out word, and the weights of that word's attested spellings."""

    guesses: Spellings
    attested: Counter[str]


@cache
def latin_name_counts() -> Counter[str]:
    """Count the names and the lists that have each plain Latin word."""
    counts = latin_popularity().copy()
    for forms in attested_names():
        counts.update({plain(form) for form in forms.get("latin", []) if " " not in form})
    counts.update({plain(name.latin) for name in counted_arabic_names()})
    return counts


@cache
def known_names() -> KnownNames:
    return KnownNames.of(latin_name_counts())


def calibrated(trials: Sequence[Trial], favours_known: bool = True) -> tuple[Calibration, float]:
    """Return the likeliest calibration, and the share of words whose best spelling is attested."""
    trials = [trial for trial in trials if trial.guesses]
    shape = len(trials), max(len(trial.guesses) for trial in trials)
    logs, familiar, right = np.full(shape, -50.0), np.zeros(shape), np.zeros(shape)
    for row, (guesses, attested) in enumerate(trials):
        shares = normalised(dict(attested))
        for column, (text, p) in enumerate(guesses.items()):
            # An attested spelling is known from this very word, which a new word's would not be.
            count = max(latin_name_counts()[text] - (text in attested), 0)
            logs[row, column], right[row, column] = np.log(p + 1e-20), shares.get(text, 0)
            familiar[row, column] = np.log1p(min(2 ** count.bit_length() // 2, 8))

    familiar *= favours_known

    def scores(weights: np.ndarray) -> np.ndarray:
        odds = weights[0] * logs + weights[1] * familiar
        return odds - np.logaddexp.reduce(odds, axis=1, keepdims=True)

    weights = minimize(lambda each: -(right * scores(each)).sum(), [1.0, 0.0]).x
    hits = right[np.arange(len(trials)), scores(weights).argmax(axis=1)] > 0
    coverage = min(right.sum(axis=1).mean(), _MOST_COVERAGE)
    return Calibration(*np.round([*weights, coverage], 3).tolist()), float(hits.mean())
