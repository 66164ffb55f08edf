import math
import pickle
from collections import defaultdict
from functools import cache

import numpy as np
import pytest
from brute import (
    TEMPLATES,
    KneserNey,
    all_words,
    crf_of,
    inventory_of,
    log_sum,
    paths,
    random_weights,
    random_words,
    spelled,
    tuples,
)

from translit._core import (
    Constraint,
    JointScorer,
    PhraseScorer,
    Scorer,
    Search,
    Sequences,
    estimate_ngrams,
)

# Many derivations share a target. A target chunk goes with one length of source chunk.
TARGETS = {
    (0,): [(0,), (1,), ()],
    (1,): [(1,), (0, 1), (0,)],
    (2,): [()],
    (0, 1): [(0, 0), (1, 1)],
    (1, 0): [(1, 0), (0, 0)],
    (0, 2, 1): [(0, 1, 1)],
}
UNITS = [(source, target) for source, targets in TARGETS.items() for target in targets]
# Among them the empty name, names that are only silent, and two with an unknown symbol.
NAMES = [*all_words(3, 0, 3), (0, 1, 0, 1, 0), (1, 0, 2, 1, 0, 1), (3,), (0, 3, 1)]
WIDE = 5000
CLOSE = {"abs": 1e-5}  # Steps are scored in single precision.


def table_model(rng, unit_scores):
    return Scorer(inventory_of(UNITS), unit_scores), lambda name, path: unit_scores[[*path]].sum()


def joint_model(rng, unit_scores):
    corpus = random_words(rng, 60, len(UNITS), 1, 5)
    model = estimate_ngrams(Sequences.from_lists(corpus), len(UNITS), 3)
    twin = KneserNey(corpus, len(UNITS), 3)
    return (
        JointScorer(inventory_of(UNITS), unit_scores, model),
        lambda name, path: unit_scores[[*path]].sum() + twin.log_probability(path),
    )


def falling_joint_model(rng, unit_scores):
    """With no score above 0 the search takes a short cut."""
    return joint_model(rng, -abs(unit_scores))


def phrase_model(rng, unit_scores):
    corpus = random_words(rng, 20, 2, 1, 6)
    model, twin = estimate_ngrams(Sequences.from_lists(corpus), 2, 3), KneserNey(corpus, 2, 3)

    edges = rng.normal(size=(len(UNITS), 2))

    def score(name, path):
        placed = unit_scores[[*path]].sum() + (
            edges[path[0], 0] + edges[path[-1], 1] if path else 0
        )
        return placed + 0.75 * twin.log_probability(spelled(path, UNITS))

    return PhraseScorer(inventory_of(UNITS), unit_scores, model, 0.75, edges), score


def crf_model(rng, unit_scores):
    """Score a path in a twin that writes each label as a symbol, where it is its target's only one.

    The tests of the CRF check such single paths against the templates.
    """
    labels = [target for _, target in UNITS]
    marked = [(source, (labels.index(target),)) for source, target in UNITS]
    weights = random_weights(rng, UNITS, 12)
    twin = Search(crf_of(marked, TEMPLATES, weights), WIDE)

    def score(name, path):
        names, targets = (Sequences.from_lists([side]) for side in (name, spelled(path, marked)))
        features = twin.score(names, np.zeros(1, np.int64), targets)[0] if path else 0
        return unit_scores[[*path]].sum() + features

    return crf_of(UNITS, TEMPLATES, weights, unit_scores), score


@pytest.fixture(
    scope="module", params=[table_model, joint_model, falling_joint_model, phrase_model, crf_model]
)
def model(request):
    rng = np.random.default_rng(0)
    scorer, score = request.param(rng, rng.normal(size=len(UNITS)))
    return scorer, cache(score)


def enumerated(name, score, max_units=WIDE):
    """Return the score of each derivation, by target. An empty target is no answer."""
    by_target = defaultdict(dict)
    for path in paths(name, UNITS):
        ranks = [TARGETS[UNITS[unit][0]].index(UNITS[unit][1]) for unit in path]
        if spelled(path, UNITS) and max(ranks) < max_units:
            by_target[spelled(path, UNITS)][path] = score(name, path)
    return by_target


def candidates(search, n, spare=0):
    """Return each name's (target, derivation, score) list, and its total."""
    rows, found, scores, totals = search.nbest(Sequences.from_lists(NAMES), n, spare)
    lists = [[] for _ in NAMES]
    for row, path, score in zip(rows, tuples(found), scores, strict=True):
        lists[row].append((spelled(path, UNITS), path, score))
    return list(zip(NAMES, lists, totals, strict=True))


@pytest.mark.parametrize(("sums", "merge"), [(True, log_sum), (False, max)])
@pytest.mark.parametrize(("n", "spare", "max_units"), [(WIDE, 0, 9), (2, 1, 9), (WIDE, 0, 2)])
def test_nbest_equals_enumeration(model, sums, merge, n, spare, max_units):
    scorer, score = model
    for name, found, total in candidates(Search(scorer, WIDE, max_units, sums=sums), n, spare):
        by_target = enumerated(name, score, max_units)
        expected = {target: merge(scores.values()) for target, scores in by_target.items()}
        best = sorted(expected.values(), reverse=True)[: n + spare]
        assert [value for *_, value in found] == pytest.approx(best, **CLOSE)
        assert len({target for target, *_ in found}) == len(found)
        assert total == pytest.approx(log_sum(expected.values()), **CLOSE)
        for target, path, value in found:
            assert value == pytest.approx(expected[target], **CLOSE)
            assert by_target[target][path] == pytest.approx(
                max(by_target[target].values()), **CLOSE
            )


@pytest.mark.parametrize(("sums", "merge"), [(True, log_sum), (False, max)])
@pytest.mark.parametrize("margin", [math.inf, 0.5])
@pytest.mark.parametrize("shuffled", [False, True])
def test_forced_scores_equal_enumeration_whatever_the_margin(model, sums, merge, margin, shuffled):
    scorer, score = model
    by_name = [enumerated(name, score) for name in NAMES]
    cases = [(row, t) for row, known in enumerate(by_name) for t in [*known, *all_words(3, 0, 2)]]
    if shuffled:  # Then a run seldom serves more than one target.
        cases = [cases[i] for i in np.random.default_rng(0).permutation(len(cases))]
    rows, targets = zip(*cases, strict=True)
    found = Search(scorer, WIDE, margin=margin, sums=sums).score(
        Sequences.from_lists(NAMES), np.array(rows, np.int64), Sequences.from_lists(targets)
    )
    expected = [merge([-math.inf, *by_name[row][target].values()]) for row, target in cases]
    np.testing.assert_allclose(found, expected, atol=CLOSE["abs"])


@pytest.mark.parametrize("margin", [0.3, 1, 2.5])
def test_a_forced_margin_keeps_the_targets_whose_every_prefix_is_within_it(margin):
    """With a unit for each target symbol, a target has one derivation."""
    unit_scores = np.random.default_rng(0).normal(size=3)
    scorer = Scorer(inventory_of([((0,), (k,)) for k in range(3)]), unit_scores)
    targets = np.array(all_words(3, 3, 3))[::2]
    prefixes, is_kept = unit_scores[targets].cumsum(axis=1), np.ones(len(targets), bool)
    for scores in prefixes.T:
        is_kept &= scores > scores[is_kept].max() - margin
    found = Search(scorer, WIDE, forced_margin=margin).score(
        Sequences.from_lists([[0] * 3]),
        np.zeros(len(targets), np.int64),
        Sequences.from_lists(targets.tolist()),
    )
    np.testing.assert_allclose(found, np.where(is_kept, prefixes[:, -1], -np.inf), atol=1e-5)


@pytest.mark.parametrize("sums", [True, False])
def test_derive_finds_the_best_derivation_of_each_target(model, sums):
    scorer, score = model
    by_name = [enumerated(name, score) for name in NAMES]
    cases = [(row, t) for row, known in enumerate(by_name) for t in [*known, *all_words(3, 0, 2)]]
    rows, targets = zip(*cases, strict=True)
    found, _ = Search(scorer, WIDE, sums=sums).derive(
        Sequences.from_lists(NAMES), np.array(rows, np.int64), Sequences.from_lists(targets)
    )
    for (row, target), path in zip(cases, tuples(found), strict=True):
        scores = by_name[row][target] or {(): 0}
        assert scores[path] == pytest.approx(max(scores.values()), **CLOSE)


def test_the_partition_function_equals_enumeration(model):
    scorer, score = model
    expected = [log_sum(score(name, path) for path in paths(name, UNITS)) for name in NAMES]
    found = Search(scorer, WIDE).log_partition(Sequences.from_lists(NAMES))
    np.testing.assert_allclose(found, expected, atol=CLOSE["abs"])


@pytest.mark.parametrize("width", [1, 3])
def test_a_narrow_beam_widens_to_fill_its_list_and_never_overstates(model, width):
    scorer, score = model
    for name, found, _ in candidates(Search(scorer, width), 4):
        by_target = enumerated(name, score)
        assert len({target for target, *_ in found}) == len(found) == min(4, len(by_target))
        for target, path, value in found:
            most = log_sum(by_target[target].values())
            assert by_target[target][path] - CLOSE["abs"] <= value <= most + CLOSE["abs"]


def test_a_margin_drops_the_candidates_that_fall_behind():
    scorer = Scorer(inventory_of([((0,), (k,)) for k in range(4)]), [-3, 0, -1, -2])
    _, found, scores, _ = Search(scorer, 10, margin=1.5).nbest(Sequences.from_lists([[0]]), 1, 9)
    assert (found.tolist(), scores.tolist()) == ([[1], [2]], [0, -1])


@pytest.mark.parametrize("margin", [0.5, 2, 100])
def test_a_margin_never_overstates_and_a_wide_one_loses_nothing(model, margin):
    scorer, score = model
    for name, found, _ in candidates(Search(scorer, WIDE, margin=margin), 3):
        expected = {t: log_sum(scores.values()) for t, scores in enumerated(name, score).items()}
        assert bool(found) == bool(expected)
        assert all(value <= expected[target] + CLOSE["abs"] for target, _, value in found)
        if margin == 100:
            best = sorted(expected.values(), reverse=True)[:3]
            assert [value for *_, value in found] == pytest.approx(best, **CLOSE)


@pytest.mark.parametrize("margin", [0.3, 1, 2.5])
def test_a_margin_keeps_exactly_the_paths_that_are_within_it_of_the_best(margin):
    """With one cut and no history, a prefix is never further behind than its whole path."""
    units = [((symbol,), (k,)) for symbol in range(2) for k in range(4)]
    unit_scores, name = np.random.default_rng(0).normal(size=len(units)), (0, 1, 1, 0)
    scores = {path: unit_scores[[*path]].sum() for path in paths(name, units)}
    search = Search(Scorer(inventory_of(units), unit_scores), WIDE, margin=margin)
    found = search.nbest(Sequences.from_lists([name]), 1, WIDE)[1]
    assert set(tuples(found)) == {p for p in scores if scores[p] > max(scores.values()) - margin}


def random_automaton(seed):
    """Return a constraint, and a function that runs its automaton over a target."""
    rng = np.random.default_rng(seed)
    moves, accepts = rng.integers(-1, 4, (4, 2), np.int32), rng.permutation([True] * 3 + [False])

    def allows(target):
        state = 0
        for symbol in target:
            if (state := moves[state, symbol]) < 0:
                return False
        return accepts[state]

    return Constraint(moves, accepts, inventory_of(UNITS).targets), allows


@pytest.mark.parametrize("seed", range(5))
def test_a_constrained_search_equals_enumeration_of_the_allowed_targets(model, seed):
    scorer, score = model
    constraint, allows = random_automaton(seed)
    search = Search(scorer, WIDE, constraint=constraint)
    partitions = search.log_partition(Sequences.from_lists(NAMES))
    for (name, found, total), partition in zip(candidates(search, WIDE), partitions, strict=True):
        expected = {t: log_sum(s.values()) for t, s in enumerated(name, score).items() if allows(t)}
        assert {target: value for target, _, value in found} == pytest.approx(expected, **CLOSE)
        assert total == pytest.approx(log_sum(expected.values()), **CLOSE)
        allowed = [score(name, path) for path in paths(name, UNITS) if allows(spelled(path, UNITS))]
        assert not name or partition == pytest.approx(log_sum(allowed), **CLOSE)


@pytest.mark.parametrize("seed", range(5))
def test_a_narrow_constrained_beam_still_fills_its_list(model, seed):
    scorer, score = model
    constraint, allows = random_automaton(seed)
    for name, found, _ in candidates(Search(scorer, 3, constraint=constraint), 4):
        assert all(allows(target) for target, *_ in found)
        assert len(found) == min(4, sum(map(allows, enumerated(name, score))))


@pytest.mark.parametrize(
    ("moves", "accepts", "n_units"),
    [
        ([[0, 1]], [True], len(UNITS)),
        ([[0, -2]], [True], len(UNITS)),
        ([[0]], [True], len(UNITS)),
        ([[0, 0]], [], len(UNITS)),
        ([[0, 0]], [True], 2),
    ],
)
def test_a_constraint_that_does_not_fit_is_refused(moves, accepts, n_units):
    scorer, chunks = (
        Scorer(inventory_of(UNITS), np.zeros(len(UNITS))),
        inventory_of(UNITS[:n_units]),
    )
    with pytest.raises(ValueError, match=r"automaton|constraint"):
        Search(scorer, 1, constraint=Constraint(np.array(moves, np.int32), accepts, chunks.targets))


def test_a_chunk_may_have_hundreds_of_units():
    units = [((0,), (k,)) for k in range(150)]
    corpus = random_words(np.random.default_rng(0), 300, 150, 1, 3)
    model, twin = estimate_ngrams(Sequences.from_lists(corpus), 150, 3), KneserNey(corpus, 150, 3)
    search = Search(JointScorer(inventory_of(units), np.zeros(150), model), 200)
    _, found, scores, _ = search.nbest(Sequences.from_lists([[0]]), 200)
    expected = {(unit,): twin.log_probability([unit]) for unit in range(150)}
    assert dict(zip(tuples(found), scores, strict=True)) == pytest.approx(expected, **CLOSE)


def test_a_pickled_scorer_gives_the_same_bits(model):
    scorer, _ = model
    copy = pickle.loads(pickle.dumps(scorer))
    assert type(copy) is type(scorer)
    assert candidates(Search(copy, 20), 5) == candidates(Search(scorer, 20), 5)
