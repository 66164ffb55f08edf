"""predict, predict_nbest and score_pairs are three routes to one result."""

from itertools import combinations, pairwise, product
from math import prod

import numpy as np
import pytest
from zoo import MODELS, build, each, fitted, new_pairs, quiet, training_pairs

from translit import Candidate, JointNgramTransliterator
from translit._decoding.names._candidate import combined

pytestmark = quiet


def whole_names(n_words, n, between=" "):
    rng = np.random.default_rng(n_words)
    return [between.join(rng.choice(new_pairs()[0], n_words)).title() for _ in range(n)]


def check_routes(model, names):
    lists = model.predict_nbest(names, 3)
    assert model.predict(names).tolist() == [found[0].text for found in lists]
    sources = [name for name, found in zip(names, lists, strict=True) for _ in found]
    texts, probabilities, _ = zip(*(each for found in lists for each in found), strict=True)
    # A score sums the ways to share a target among the words, and a list shows the best of them.
    return np.exp(model.score_pairs(sources, list(texts))) / probabilities


@each(MODELS)
def test_each_candidate_scores_its_probability(kind):
    names = [*whole_names(1, 8), *whole_names(2, 4), *whole_names(3, 4, "-"), "J. Kana 2", "가"]
    assert check_routes(fitted(kind), names) == pytest.approx(1, rel=1e-4)


@pytest.mark.parametrize("n_words", [2, 5, 12])
@pytest.mark.parametrize("lookup", [False, True])
def test_words_that_are_run_together_score_at_least_their_probability(n_words, lookup):
    model = build(JointNgramTransliterator, joiner="", lookup=lookup).fit(*training_pairs())
    names = [*whole_names(n_words, 20), " ".join(training_pairs()[0][:n_words])]
    assert check_routes(model, names).min() > 1 - 1e-4


def test_the_forward_pass_equals_the_sum_over_enumerated_splits():
    model = build(JointNgramTransliterator, joiner="").fit(*training_pairs())
    for name in whole_names(3, 4):
        target, words = model.predict([name])[0], name.split()
        splits = [
            [target[a:b] for a, b in pairwise([0, *cuts, len(target)])]
            for cuts in combinations(range(1, len(target)), 2)
        ]
        expected = sum(np.exp(model.score_pairs(words, parts).sum()) for parts in splits)
        assert np.exp(model.score_pairs([name], [target])[0]) == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize("seed", range(10))
def test_the_best_combinations_equal_those_found_by_enumeration(seed):
    rng = np.random.default_rng(seed)
    pieces = [
        [
            Candidate(text, probability, ((str(k), text),))
            for text, probability in zip(
                rng.permutation(["a", "b", "ab", "ba", "aa"]).tolist(),
                np.sort(rng.random(rng.integers(1, 5)))[::-1].tolist(),
                strict=False,
            )
        ]
        for k in range(rng.integers(1, 6))
    ]
    best = {}
    for choice in product(*pieces):
        text = "".join(each.text for each in choice)
        best[text] = max(best.get(text, 0), prod(each.probability for each in choice))
    expected = sorted(best, key=best.get, reverse=True)[:7]
    found = combined(pieces, 7, "")
    assert [each.text for each in found] == expected
    assert [each.probability for each in found] == pytest.approx([best[t] for t in expected])
