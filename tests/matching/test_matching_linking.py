"""The matching kernels, each against a search of all the possibilities."""

from functools import cache
from itertools import combinations, permutations
from math import exp, log, prod

import numpy as np
import pytest

from translit._core import (
    WORD_TRAITS,
    EditModel,
    Linker,
    Sequences,
    SpelledWords,
    Verdict,
    best_items,
)
from translit._training import learn_edit_rules, with_edges
from translit.matching._retrieval import log_chance, runs_of
from translit.matching._scoring import WEIGHTS
from translit.matching._word_model import code_points

TYPO, OPENING = -6.0, -1.0


def text(rng, shortest, longest, letters="abc"):
    return "".join(rng.choice(list(letters), rng.integers(shortest, longest + 1)))


def edit_model(rules):
    first, second = (code_points([rule[side] for rule in rules]) for side in (0, 1))
    return EditModel(first, second, list(rules.values()), TYPO, OPENING)


def best_edits(first, second, rules):
    @cache
    def best(x, y):
        ways = [0.0] if x == y == "" else []
        ways += [TYPO + best(x[1:], y)] if x else []
        ways += [TYPO + best(x, y[1:])] if y else []
        ways += [TYPO * (x[0] != y[0]) + best(x[1:], y[1:])] if x and y else []
        ways += [TYPO + best(x[2:], y[2:])] if len(x) > 1 and x[1::-1] == y[:2] else []
        for chunks, score in rules.items():
            for a, b in permutations(chunks):
                if x.startswith(a) and y.startswith(b):
                    ways.append(score + best(x[len(a) :], y[len(b) :]))
        return max(ways)

    return best(first, second) + OPENING * (first != second)


def spelled(lists, chance=-12.0):
    """Make words from dicts of their spellings' probabilities."""
    traits = np.zeros(len(lists), WORD_TRAITS)
    traits["text"] = [hash(tuple(found)) % 2**63 for found in lists]
    traits["join"], traits["rarity"] = -3, -chance
    spellings = code_points([with_edges(way) for found in lists for way in found])
    logs = np.log([p for found in lists for p in found.values()])
    return SpelledWords(traits, list(map(len, lists)), spellings, logs, np.full(len(logs), chance))


@pytest.mark.parametrize("seed", range(10))
def test_the_edits_are_the_best_of_all(seed):
    rng = np.random.default_rng(seed)
    pairs = (tuple(sorted([text(rng, 1, 3), text(rng, 1, 3)])) for _ in range(12))
    rules = {pair: -rng.uniform(0.5, 5) for pair in pairs}
    first, second = ([text(rng, 0, 6) for _ in range(30)] for _ in range(2))
    expected = np.array([best_edits(x, y, rules) for x, y in zip(first, second, strict=True)])
    for floor in (-100, -8.25):
        found = edit_model(rules).score(code_points(first), code_points(second), floor)
        assert found == pytest.approx(np.where(expected >= floor, expected, -np.inf), abs=1e-4)


def test_a_rule_scores_the_share_of_its_chunks_that_it_changes():
    pairs = [("aksa", "axa", 100.0), ("oksi", "oksi", 150.0)]
    rules = {rule[:2]: rule.score for rule in learn_edit_rules(pairs, 1, -10)}
    assert rules["ks", "x"] == pytest.approx(log(100 / (405 * 105) ** 0.5))
    assert not any("o" in a + b for a, b in rules)


def test_evidence_sums_over_the_spellings_of_both_words():
    ours, theirs = {"marta": 0.6, "marto": 0.4}, {"marto": 0.7, "marta": 0.3}
    word, owners = Sequences.from_lists([[0]]), np.zeros(1, np.int64)
    [found] = spelled([ours]).evidence(word, spelled([theirs]), word, owners, edit_model({}), -9)
    total = sum(
        p * q * exp(best_edits(x, y, {})) for x, p in ours.items() for y, q in theirs.items()
    )
    assert found == pytest.approx(log(total) + 12, abs=0.01)


def test_a_run_has_the_combinations_of_its_words_spellings():
    words = spelled([{"ab": 0.8, "ob": 0.2}, {"du": 0.75, "do": 0.25}])
    texts, _, weights = words.spell(Sequences.from_lists([[0, 1]]), 4)
    found = ["".join(map(chr, codes)) for codes in texts.tolist()]
    assert found == ["^abdu$", "^abdo$", "^obdu$", "^obdo$"]
    assert weights == pytest.approx([1, 1 / 3, 1 / 4, 1 / 12])


def unlinked_weight(n_linked, sizes):
    left = [size - n_linked for size in sizes if size > n_linked]
    if len(left) == 2:
        first, further = Verdict.CONFLICT, Verdict.CONFLICT_TOO
    else:
        first = Verdict.MISSING if n_linked > 1 else Verdict.MISSING_BESIDE_ONE
        further = Verdict.MISSING_TOO
    return sum(WEIGHTS[first] + (n - 1) * WEIGHTS[further] for n in left)


@pytest.mark.parametrize("seed", range(20))
def test_the_linking_is_the_best_of_all(seed):
    """The words are alike and equally long, so that many can be linked and none can be joined."""
    rng = np.random.default_rng(seed)
    sizes = rng.integers(1, 4, 2).tolist()
    sides = [spelled([{"mar" + text(rng, 3, 3, "ab"): 1.0} for _ in range(n)]) for n in sizes]
    linker = Linker(*sides, edit_model({}), WEIGHTS, rng.uniform(0, 9, sizes[0]))

    def weight(ours, theirs):
        names = (Sequences.from_lists([list(words)]) for words in (ours, theirs))
        findings = linker.link(*names, np.zeros(1, np.int64))
        return findings["weight"].sum() if len(findings) else -np.inf

    expected = max(
        sum(weight([i], [j]) for i, j in zip(ours, theirs, strict=True)) + unlinked_weight(n, sizes)
        for n in range(1, min(sizes) + 1)
        for ours in combinations(range(sizes[0]), n)
        for theirs in permutations(range(sizes[1]), n)
    )
    assert weight(*map(range, sizes)) == pytest.approx(expected, abs=1e-4)


@pytest.mark.parametrize("n_words", range(1, 6))
def test_chance_sums_over_every_way_to_cut_a_query(n_words):
    rng = np.random.default_rng(n_words)
    gains = {run: rng.normal() for run in runs_of(n_words)}
    expected = sum(
        prod(exp(gains[run]) for run in chosen)
        for n in range(1, n_words + 1)
        for chosen in combinations(gains, n)
        if sorted(k for run in chosen for k in run) == list(range(n_words))
    )
    assert log_chance(gains, n_words) == pytest.approx(log(expected))


@pytest.mark.parametrize("n", [1, 5])
def test_the_best_items_are_those_of_the_matrix_product(n):
    rng = np.random.default_rng(0)
    has, wanted = rng.random((20, 50)) < 0.3, rng.random((6, 20)) * (rng.random((6, 20)) < 0.5)
    factors, offsets = rng.random((2, 50), np.float32)
    postings, keys = (Sequences.from_lists([*map(np.flatnonzero, m)]) for m in (has, wanted))
    items, _ = best_items(postings, factors, offsets, keys, wanted[wanted > 0].astype("f4"), n)
    scores = np.where(wanted @ has, wanted @ has * factors + offsets, -np.inf)
    assert items.tolist() == np.argsort(-scores)[:, :n].tolist()


def test_the_kernels_refuse_what_would_lead_them_out_of_bounds():
    words, edits, owners = spelled([{"anna": 1.0}]), edit_model({}), np.zeros(1, np.int64)
    linker, name = Linker(words, words, edits, WEIGHTS), Sequences.from_lists([[0]])
    for wrong in ([1], [], [0] * 33):
        with pytest.raises(ValueError, match="words"):
            linker.link(name, Sequences.from_lists([wrong]), owners)
    with pytest.raises(ValueError, match="number of a first"):
        linker.link(name, name, owners + 1)
    with pytest.raises(ValueError, match="3 to 64 symbols"):
        spelled([{"a" * 63: 1.0}])
