import math
import pickle
from collections import Counter

import numpy as np
import pytest
from brute import (
    CLASSES,
    TEMPLATES,
    all_words,
    crf_of,
    paths,
    random_weights,
    random_words,
    sides,
    spelled,
    tuples,
)

from translit._core import (
    TEMPLATE_FIELDS,
    AdaGradPass,
    Search,
    Sequences,
    Trainer,
    available_instructions,
    use_instructions,
)

CHAIN = [((0,), (0,)), ((0,), (1,)), ((1,), (1,)), ((1,), (2,)), ((2,), (0,))]
# A target's symbols tell the lengths of its chunks, so that a pair has one derivation.
UNAMBIGUOUS = [*CHAIN, ((0, 1), (3,)), ((2, 2), (3,))]
SEMI_MARKOV = [((0,), ()), *CHAIN, ((0, 1), (0, 1)), ((0, 1), (1,)), ((1, 2, 0), (2, 0))]
WIDE = 5000


def forced(crf, pairs):
    sources, targets = sides(pairs)
    return Search(crf, WIDE).score(sources, np.arange(len(pairs), dtype=np.int64), targets)


def features(template, name, path, units):
    """Yield what a template is documented to see at each step of a path."""
    size = dict.fromkeys(TEMPLATE_FIELDS, 0) | template
    symbols = dict(enumerate(CLASSES[symbol] if size["coarse"] else symbol for symbol in name))

    def window(first, n):
        return tuple(map(symbols.get, range(first, first + n)))

    stop = 0
    for k, unit in enumerate(path):
        start, stop = stop, stop + len(units[unit][0])
        history = path[:k][::-1]
        yield (
            units[unit][1] if size["by_label"] else unit,
            window(start - size["left_skip"] - size["left"], size["left"]),
            window(stop + size["right_skip"], size["right"]),
            window(0, size["head"]),
            window(len(name) - size["tail"], size["tail"]),
            min(start, size["from_start"]),
            min(len(name) - stop, size["from_end"]),
            history[: size["units"]],
            tuple(units[earlier][1] for earlier in history[: size["labels"]]),
        )


@pytest.fixture(scope="module")
def whole_weights():
    """Whole numbers, whose sums are exact."""
    return np.random.default_rng(0).integers(-99, 100, 2**20 + 1000).astype(np.float32)


@pytest.mark.parametrize("template", TEMPLATES, ids=str)
def test_a_feature_sees_what_its_template_says_and_no_more(template, whole_weights):
    """Over many weight vectors, paths' scores must span the same space as their feature counts."""
    rng, units = np.random.default_rng(0), UNAMBIGUOUS
    cases = [(name, path) for name in all_words(3, 1, 4) for path in paths(name, units)]
    cases = [cases[i] for i in rng.permutation(len(cases))[:400]]
    counts = [Counter(features(template, *case, units)) for case in cases]
    distinct = list(set().union(*counts))
    design = np.array([[count[feature] for feature in distinct] for count in counts])

    rank, size = np.linalg.matrix_rank(design), len(random_weights(rng, units, 0)) + 2**20 - 1
    sources, targets = sides([(name, spelled(path, units)) for name, path in cases])
    rows = np.arange(len(cases), dtype=np.int64)
    crfs = (crf_of(units, [template], whole_weights[k : k + size]) for k in range(rank + 5))
    scores = np.array([Search(crf, 9).score(sources, rows, targets) for crf in crfs]).T
    assert rank < len(cases) - 5
    assert np.linalg.matrix_rank(scores) == rank
    assert np.linalg.matrix_rank(np.hstack([design, scores])) == rank


def random_pairs(rng, units, n):
    names = random_words(rng, n, 3, 1, 5)
    chosen = [options[rng.integers(len(options))] for options in (paths(w, units) for w in names)]
    pairs = [(name, spelled(path, units)) for name, path in zip(names, chosen, strict=True)]
    return [pair for pair in pairs if pair[1]]


def log_likelihood(crf, pairs):
    return (forced(crf, pairs) - Search(crf, WIDE).log_partition(sides(pairs)[0])).sum()


def trainer_of(crf, pairs):
    return Trainer(crf, *sides(pairs), WIDE, math.inf)


@pytest.mark.parametrize("units", [CHAIN, SEMI_MARKOV], ids=["chain", "semi-markov"])
@pytest.mark.parametrize(
    "templates", [*([t] for t in TEMPLATES), TEMPLATES], ids=lambda t: str(t)[:50]
)
def test_the_gradient_equals_finite_differences(units, templates):
    rng = np.random.default_rng(0)
    pairs, unit_scores = random_pairs(rng, units, 8), rng.normal(size=len(units))
    weights = random_weights(rng, units, 5)  # So few that rows overlap, and all can be checked.

    def at(weights):
        return log_likelihood(crf_of(units, templates, weights, unit_scores), pairs)

    trainer = trainer_of(crf_of(units, templates, weights, unit_scores), pairs)
    value, gradient = trainer.gradient(range(len(pairs)))
    expected = [(at(weights + h) - at(weights - h)) / 0.01 for h in 0.005 * np.eye(len(weights))]
    assert value == pytest.approx(at(weights), rel=1e-9)
    assert abs(gradient).max() > 0.1
    np.testing.assert_allclose(gradient, expected, atol=1e-3)


def test_a_pair_that_cannot_be_spelled_is_passed_over():
    weights = random_weights(np.random.default_rng(0), CHAIN, 8)
    crf = crf_of(CHAIN, TEMPLATES, weights.copy())
    trainer = trainer_of(crf, [((0,), (2,)), ((3,), (0,)), ((), (0,)), ((0,), ())])
    value, gradient = trainer.gradient(range(4))
    assert (value, gradient.any()) == (0, False)
    assert not AdaGradPass([trainer], range(4), 4, np.ones_like(weights), 0.1).run().any()
    assert trainer.mira(range(4), np.zeros_like(weights), 0, 5, 1) == 0
    assert np.array_equal(crf.weights, weights)


def blank_crf(units, templates):
    return crf_of(units, templates, random_weights(np.random.default_rng(0), units, 16, scale=0))


def test_an_adagrad_step_is_the_gradient_over_the_root_of_its_squares():
    crf = blank_crf(CHAIN, [{"right": 1}])
    trainer, squares = trainer_of(crf, [((0, 1), (1, 2))]), np.ones_like(crf.weights)
    value, gradient = trainer.gradient([0])
    AdaGradPass([trainer], [0], 1, squares, 0.3, hopeless=math.log(1 / 3) / 8).run()  # No step.
    scores = AdaGradPass([trainer], [0], 1, squares, 0.3).run()
    assert scores[0] == value == pytest.approx(math.log(1 / 4))
    assert sorted(gradient[gradient != 0]) == pytest.approx([-0.5, -0.5, 0.5, 0.5])
    np.testing.assert_allclose(squares, 1 + gradient**2, rtol=1e-6)
    np.testing.assert_allclose(crf.weights, 0.3 * gradient / np.sqrt(1 + gradient**2), rtol=1e-6)


@pytest.mark.parametrize("n_pairs", [0, 1, 50])
def test_any_number_of_threads_train_to_the_same_bits(n_pairs):
    rng = np.random.default_rng(0)
    pairs = [(name, planted(name)) for name in random_words(rng, 50, 3, 1, 5)]
    start = random_weights(rng, CHAIN, 6)  # So small that pairs share weights.

    def trained(n_threads):
        crf = crf_of(CHAIN, TEMPLATES, start.copy())
        trainers = [trainer_of(crf, pairs) for _ in range(n_threads)]
        scores = AdaGradPass(trainers, range(n_pairs), 7, np.ones_like(start), 0.1).run()
        return crf.weights.tobytes(), scores.tolist()

    assert trained(1) == trained(2) == trained(5)
    assert (trained(1)[0] != start.tobytes()) == bool(n_pairs)


def test_an_interrupted_pass_does_not_leave_its_threads_waiting():
    class Interrupted(AdaGradPass):
        def _work(self, thread):
            if thread == 0:
                raise KeyboardInterrupt
            super()._work(thread)

    crf = blank_crf(CHAIN, [{"right": 1}])
    trainers = [trainer_of(crf, [((0, 1), (1, 2))]) for _ in range(3)]
    with pytest.raises(KeyboardInterrupt):
        Interrupted(trainers, [0], 1, np.ones_like(crf.weights), 0.1).run()
    assert not crf.weights.any()


@pytest.mark.parametrize(("max_step", "size"), [(9, 0.5), (0.125, 0.125)])
def test_a_mira_step_is_the_smallest_that_gives_a_margin_of_one(max_step, size):
    crf = blank_crf(CHAIN, [{}])
    pairs, lag = [((0,), (1,)), ((0,), (0,))], np.zeros_like(crf.weights)
    assert trainer_of(crf, pairs).mira([0], lag, 7, 5, max_step) == 1
    assert forced(crf, pairs) == pytest.approx([size, -size])
    np.testing.assert_allclose(lag, 7 * crf.weights, rtol=1e-6)


def planted(name):
    """0 is written 1 before a 2, and otherwise 0; 1 is written 2 at the start, and otherwise 1."""
    return tuple(
        {0: int(name[i + 1 : i + 2] == (2,)), 1: 1 + (i == 0), 2: 0}[symbol]
        for i, symbol in enumerate(name)
    )


def adagrad_epoch(trainer, state, epoch):
    AdaGradPass([trainer], range(100), 1, state, 0.3, 1e-3).run()


def mira_epoch(trainer, state, epoch):
    trainer.mira(range(100), state, 100 * epoch, 5, 1)


@pytest.mark.parametrize("units", [CHAIN, SEMI_MARKOV], ids=["chain", "semi-markov"])
@pytest.mark.parametrize("train", [adagrad_epoch, mira_epoch])
def test_training_learns_a_planted_rule_only_with_the_context_for_it(units, train):
    rng = np.random.default_rng(0)
    names, held_out = random_words(rng, 100, 3, 1, 5), random_words(rng, 100, 3, 6, 8)

    def accuracy(templates):
        crf = blank_crf(units, templates)
        trainer = Trainer(crf, *sides([(name, planted(name)) for name in names]), 20, 10)
        state = np.full_like(crf.weights, 0.01)
        for epoch in range(5):
            train(trainer, state, epoch)
        found = tuples(Search(crf, 20).nbest(Sequences.from_lists(held_out), 1)[1])
        return np.mean(
            [spelled(p, units) == planted(w) for w, p in zip(held_out, found, strict=True)]
        )

    assert accuracy([{}, {"right": 1}, {"from_start": 1}]) > 0.95
    assert accuracy([{}, {"left": 1}]) < 0.7


@pytest.mark.parametrize("instructions", available_instructions()[:-1])
def test_all_instruction_sets_train_to_the_same_bits(instructions):
    units = [((source,), (target,)) for source, n in enumerate([3, 8, 19]) for target in range(n)]
    rng = np.random.default_rng(0)
    pairs = [(name, name[::-1]) for name in random_words(rng, 20, 3, 1, 5)]
    start = random_weights(rng, units, 10)

    def trained():
        crf = crf_of(units, TEMPLATES, start.copy())
        trainer = Trainer(crf, *sides(pairs), 20, 10)
        AdaGradPass([trainer], range(20), 20, np.ones_like(start), 0.1).run()
        return crf.weights.tobytes()

    expected = trained()
    use_instructions(instructions)
    try:
        assert trained() == expected != start.tobytes()
    finally:
        use_instructions(available_instructions()[-1])


def test_weights_that_fit_half_precision_pickle_at_half_the_size():
    weights = random_weights(np.random.default_rng(0), CHAIN, 14)
    full, half = (pickle.dumps(crf_of(CHAIN, [{}], w)) for w in (weights, weights.astype("f2")))
    assert len(half) < 0.55 * len(full)
    assert np.array_equal(pickle.loads(full).weights, weights)
    assert np.array_equal(pickle.loads(half).weights, weights.astype("f2"))


@pytest.mark.parametrize("instructions", available_instructions())
def test_byte_weights_score_as_the_floats_that_they_stand_for(instructions):
    rng = np.random.default_rng(0)
    exact = crf_of(SEMI_MARKOV, TEMPLATES, random_weights(rng, SEMI_MARKOV, 10))
    small, pairs = pickle.loads(pickle.dumps(exact.in_bytes())), random_pairs(rng, SEMI_MARKOV, 20)
    rounded = small.weights * np.float32(small.step)
    assert small.weights.nbytes == len(exact.weights)
    assert abs(rounded - exact.weights).max() <= 0.501 * small.step
    expected = forced(crf_of(SEMI_MARKOV, TEMPLATES, rounded), pairs)
    use_instructions(instructions)
    try:
        np.testing.assert_allclose(forced(small, pairs), expected, atol=1e-4)
    finally:
        use_instructions(available_instructions()[-1])


@pytest.mark.parametrize("share", [0, 0.1, 1])
def test_byte_weights_are_saved_without_their_zeros(share):
    rng = np.random.default_rng(0)
    weights = random_weights(rng, SEMI_MARKOV, 10)
    crf = crf_of(SEMI_MARKOV, TEMPLATES, weights * (rng.random(len(weights)) < share)).in_bytes()
    kind, arguments = crf.__reduce__()
    _, is_set, values = arguments[-2]
    assert is_set.nbytes + values.nbytes <= (share + 0.16) * len(weights)
    np.testing.assert_array_equal(kind(*arguments).weights, crf.weights)


def test_saved_byte_weights_must_agree_with_their_bits():
    weights = random_weights(np.random.default_rng(0), SEMI_MARKOV, 10)
    kind, (*features, (n, is_set, values), step) = (
        crf_of(SEMI_MARKOV, TEMPLATES, weights).in_bytes().__reduce__()
    )
    for damaged in [
        (n + 8, is_set, values),
        (-n, is_set, values),
        (n, is_set, values[:-1]),
        (n, is_set, values[:0]),
        (n, np.zeros_like(is_set), values),
    ]:
        with pytest.raises(ValueError, match="for each"):
            kind(*features, damaged, step)
