"""Candidates that tie stay in the order in which they were found, whatever rounding does."""

import numpy as np
import pytest

from translit import Candidate
from translit._core import Sequences
from translit._decoding import Nbest
from translit._decoding.names._candidate import summed

PROBABILITIES = np.array([0.1, 0.2, 0.1, 0.2, 0.2 + 1e-9, 0.1])
RANKING = [4, 1, 3, 0, 2, 5]


def blurred(values, seed):
    return values * (1 + np.random.default_rng(seed).integers(-4, 5, len(values)) * 2e-16)


@pytest.mark.parametrize("seed", range(5))
def test_the_lists_of_words(seed):
    ids = Sequences.from_lists([[i] for i in range(6)] * 2)
    scores = blurred(np.log(np.tile(PROBABILITIES, 2)), seed)
    found = Nbest(np.repeat([0, 1], 6), ids, ids, scores).best(5)
    assert found.targets.values.tolist() == RANKING[:5] * 2
    assert (np.diff(found.scores.reshape(2, 5)) <= 0).all()


@pytest.mark.parametrize("seed", range(5))
def test_the_lists_of_names(seed):
    found = summed(Candidate(str(i), p, ()) for i, p in enumerate(blurred(PROBABILITIES, seed)))
    assert [int(candidate.text) for candidate in found] == RANKING
    assert (np.diff([candidate.probability for candidate in found]) <= 0).all()
