import tracemalloc

import numpy as np
import pytest
from scipy.stats import binom, norm

from translit import metrics
from translit.metrics import confidence_interval, paired_bootstrap

FUNCTIONS = {
    "acc": metrics.accuracy,
    "f_score": metrics.mean_f_score,
    "mrr": metrics.mean_reciprocal_rank,
    "map_ref": metrics.map_ref,
    "bleu": metrics.character_bleu,
}


def test_the_interval_of_accuracy_is_the_binomial_one():
    interval = confidence_interval(["a"] * 500, ["a"] * 350 + ["b"] * 150, n_resamples=5000)
    expected = np.array(binom.interval(0.95, 500, 0.7)) / 500
    assert interval == pytest.approx((0.7, *expected), abs=0.003)


@pytest.mark.parametrize("name", FUNCTIONS)
def test_intervals_match_rescoring_each_resample(name):
    rng = np.random.default_rng(0)
    texts = np.array(["".join(rng.choice(list("ab"), 4)) for _ in range(120)]).reshape(30, 4)
    references, candidates = texts[:, :2], texts[:, 2:]
    scores = [
        FUNCTIONS[name](references[rows].tolist(), candidates[rows].tolist())
        for rows in np.random.default_rng(5).integers(30, size=(40, 30))
    ]
    everything = references.tolist(), candidates.tolist()
    interval = confidence_interval(
        *everything, metric=name, confidence=0.8, n_resamples=40, random_state=5
    )
    expected = (FUNCTIONS[name](*everything), *np.quantile(scores, [0.1, 0.9]))
    assert interval == pytest.approx(expected)


def test_the_p_value_is_close_to_mcnemars():
    a = ["a"] * 60 + ["b"] * 40 + ["a"] * 900
    b = ["b"] * 60 + ["a"] * 40 + ["a"] * 900
    result = paired_bootstrap(["a"] * 1000, a, b, n_resamples=10_000)
    assert result.difference == pytest.approx(0.02)
    assert result.p_value == pytest.approx(2 * norm.sf((60 - 40 - 0.5) / 100**0.5), abs=0.008)
    swapped = paired_bootstrap(["a"] * 1000, b, a, n_resamples=10_000)
    assert swapped == pytest.approx((-0.02, -result.high, -result.low, result.p_value))


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_system_does_not_differ_from_itself(name):
    answers = ["anna", "hanna", "annie"]
    assert paired_bootstrap(["anna"] * 3, answers, answers, metric=name) == (0, 0, 0, 1)


def test_memory_does_not_grow_with_the_resamples():
    tracemalloc.start()
    confidence_interval(["a"] * 2000, ["a", "b"] * 1000, n_resamples=10_000)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < 2000 * 10_000 * 8 / 3


@pytest.mark.parametrize("option", [{"metric": "wer"}, {"confidence": 95}, {"n_resamples": 0}])
def test_a_bad_option_is_named(option):
    with pytest.raises(ValueError, match=next(iter(option))):
        confidence_interval(["a"], ["a"], **option)
