import math
import pickle
from collections import Counter, defaultdict

import numpy as np
import pytest
from brute import KneserNey, all_words, random_words

from translit._core import NgramTable, Sequences, estimate_ngrams

N_WORDS = 12  # The last never occurs.


def zipfian(n):
    rng = np.random.default_rng(0)
    return [(rng.zipf(1.6, size) % (N_WORDS - 1)).tolist() for size in rng.integers(0, 9, n)]


CORPORA = {
    "none": [],
    "repeated": [(0, 1)] * 7,
    "five": [(0, 1, 2), (0, 1), (2, 2, 2, 1, 0, 1, 2), (), (3,)],
    "large": zipfian(600),
}

pytestmark = [
    pytest.mark.parametrize("order", range(1, 7)),
    pytest.mark.parametrize("corpus", CORPORA.values(), ids=CORPORA),
]


def spelt_out(model):
    """Return the distribution of the next word after each n-gram that the model lists."""
    table, grams, listed = NgramTable.of(model), [()], defaultdict(dict)
    for head, word, log in zip(*(column[1:] for column in table[1:4]), strict=True):
        grams.append((*grams[head], int(word)))
        listed[grams[head]][word] = math.exp(log)
    distributions = {}
    for gram, log_backoff in zip(grams, table.log_backoffs, strict=True):
        distribution = math.exp(log_backoff) * distributions.get(gram[1:], np.zeros(N_WORDS + 2))
        distribution[list(listed[gram])] = list(listed[gram].values())
        distributions[gram] = distribution
    # The word that starts a sequence comes last, and is never predicted.
    return {gram: distribution[:-1] for gram, distribution in distributions.items()}


@pytest.mark.parametrize(("smoothing", "is_weighted"), [(0, False), (0.4, False), (0.4, True)])
def test_probabilities_sum_to_one_after_every_context(corpus, order, smoothing, is_weighted):
    counts = np.random.default_rng(0).exponential(size=len(corpus)) if is_weighted else None
    model = estimate_ngrams(Sequences.from_lists(corpus), N_WORDS, order, smoothing, counts)
    np.testing.assert_allclose(np.sum(list(spelt_out(model).values()), axis=1), 1, rtol=1e-6)


@pytest.mark.parametrize("pruning", [3e-4, 1e-2])
def test_pruning_keeps_the_ngrams_that_are_worth_their_relative_entropy(corpus, order, pruning):
    whole, pruned = (
        spelt_out(estimate_ngrams(Sequences.from_lists(corpus), N_WORDS, order, pruning=each))
        for each in (0, pruning)
    )
    texts = [(N_WORDS + 1, *words) for words in corpus]
    uses = Counter(t[i:j] for t in texts for j in range(1, len(t) + 1) for i in range(j + 1))
    expected = {gram for gram in whole if len(gram) < 2}
    for gram in whole.keys() - expected:
        head, before, lower = gram[:-1], whole[gram[:-1]], whole[gram[1:-1]]
        backs_off = [word == gram[-1] or (*head, word) not in whole for word in range(N_WORDS + 1)]
        after = np.where(
            backs_off, lower * before[backs_off].sum() / lower[backs_off].sum(), before
        )
        if uses[head] / uses[()] * (before * np.log(before / after)).sum() > pruning:
            expected |= {gram[i:j] for j in range(len(gram) + 1) for i in range(j)}
    assert pruned.keys() == expected
    # What is kept keeps its probability, and the rest is renormalised, but for rounding down.
    for gram in expected - {(), (N_WORDS + 1,)}:
        assert pruned[gram[:-1]][gram[-1]] == pytest.approx(whole[gram[:-1]][gram[-1]], rel=0.08)
    assert all(0.93 < distribution.sum() < 1 + 1e-6 for distribution in pruned.values())


@pytest.mark.parametrize("pruning", [0, 3e-4])
def test_queries_follow_the_table_and_survive_pickling(corpus, order, pruning):
    model = estimate_ngrams(Sequences.from_lists(corpus), N_WORDS, order, pruning=pruning)
    distributions, expected = spelt_out(model), []
    queries = [*corpus[:80], *all_words(3, 0, 4)]
    for words in queries:
        history = (N_WORDS + 1,)
        for word in (*words, N_WORDS):
            while history not in distributions:
                history = history[1:]
            expected.append(math.log(distributions[history][word]))
            history = (*history, word)
    for each in (model, pickle.loads(pickle.dumps(model))):
        found = each.word_log_probabilities(Sequences.from_lists(queries))
        np.testing.assert_allclose(found, expected, atol=1e-5)


def test_scores_equal_plain_modified_kneser_ney(corpus, order):
    queries = [*corpus[:80], *all_words(3, 0, 4)]
    queries += random_words(np.random.default_rng(0), 80, N_WORDS, 1, 9)
    model = estimate_ngrams(Sequences.from_lists(corpus), N_WORDS, order)
    expected = list(map(KneserNey(corpus, N_WORDS, order).log_probability, queries))
    found = model.log_probabilities(Sequences.from_lists(queries))
    np.testing.assert_allclose(found, expected, rtol=1e-6)


def test_full_smoothing_leaves_nothing_of_counts_up_to_three(corpus, order):
    distinct = sorted({word for words in corpus for word in words})
    model = estimate_ngrams(Sequences.from_lists([distinct]), N_WORDS, order, smoothing=1)
    scores = model.word_log_probabilities(Sequences.from_lists([distinct, [0]]))
    assert scores == pytest.approx([-math.log(N_WORDS + 1)] * (len(distinct) + 3))


def test_a_count_stands_for_repeats(corpus, order):
    counts = np.arange(len(corpus)) % 4
    sequences = Sequences.from_lists(corpus)
    queries = Sequences.from_lists([*corpus[:80], *all_words(3, 0, 4)])
    weighted = estimate_ngrams(sequences, N_WORDS, order, counts=counts)
    repeated = estimate_ngrams(
        sequences.take(np.arange(len(corpus)).repeat(counts)), N_WORDS, order
    )
    np.testing.assert_allclose(
        weighted.log_probabilities(queries), repeated.log_probabilities(queries), rtol=1e-5
    )
