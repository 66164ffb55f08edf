"""A mirrored n-gram model, against the probabilities of every short sequence."""

from itertools import product

import numpy as np
import pytest

from translit._core import Sequences, estimate_ngrams
from translit._training import mirrored

N_WORDS = 4  # The last is never seen.
EVERY_TEXT = [list(text) for n in range(6) for text in product(range(N_WORDS), repeat=n)]


def random_model(order, seed, pruning=0):
    rng = np.random.default_rng(seed)
    texts = [rng.integers(N_WORDS - 1, size=rng.integers(7)).tolist() for _ in range(20)]
    counts = rng.choice([0.5, 1.0, 3.0], len(texts))
    return estimate_ngrams(Sequences.from_lists(texts), N_WORDS, order, 0.2, counts, pruning)


@pytest.mark.parametrize("pruning", [0, 0.003])
@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("order", [1, 2, 3, 12])
def test_a_reversed_text_keeps_its_probability(order, seed, pruning):
    model = random_model(order, seed, pruning)
    backwards = Sequences.from_lists([text[::-1] for text in EVERY_TEXT])
    expected = model.log_probabilities(Sequences.from_lists(EVERY_TEXT))
    assert mirrored(model).log_probabilities(backwards) == pytest.approx(expected, abs=1e-4)


@pytest.mark.parametrize("order", [1, 3, 12])
def test_what_follows_any_context_sums_to_one(order):
    model = mirrored(random_model(order, 0))
    for context in EVERY_TEXT[:100]:
        texts = [context, *([*context, word] for word in range(N_WORDS))]
        logs = [model.word_log_probabilities(Sequences.from_lists([text])) for text in texts]
        assert sum(np.exp(each[len(context)]) for each in logs) == pytest.approx(1, abs=1e-5)
