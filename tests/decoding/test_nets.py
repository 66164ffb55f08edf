"""The nets in NumPy, against PyTorch's forward pass over every possible tagging."""

from collections import defaultdict
from functools import cache
from itertools import product

import numpy as np
import pytest
import torch

from translit import BBAMAligner
from translit._core import Sequences
from translit._decoding import NeuralDecoder
from translit._decoding.decoders._net_search import score, search
from translit._training import Tagging
from translit._training._torch_net import Dropout, TorchNet

WORDS = [[0], [1, 0, 2], [2, 2], [0, 1, 1, 2], [2, 0]]
WIDE = 1000  # No word has as many taggings.
ROUNDING = 0.03  # What a byte for each weight may cost a word, in nats.


@cache
def alignments():
    """Three symbols that each write nothing, one symbol or two, so a text has many taggings."""
    X = ["a", "a", "a", "b", "b", "c", "c", "c", "ab", "bc", "ca", "aab", "bbb", "ccc", "aaa"]
    y = ["x", "xy", "y", "y", "yx", "x", "xx", "y", "x", "y", "xy", "y", "y", "x", "x"]
    aligner = BBAMAligner(max_source_length=1, max_target_length=2, random_state=0)
    return aligner.fit_transform(X, y)


@cache
def random_net(n_layers=1, backwards=False):
    tagging, rng = Tagging.of(alignments(), backwards), np.random.default_rng(n_layers)
    net = TorchNet(tagging.labels, tagging.symbol_parts, 12, n_layers, rng).requires_grad_(False)
    for weights in net.parameters():
        weights *= 2  # So that context matters far more than rounding does.
    return net


def all_taggings(net, word):
    options = net.labels.options.tolist()
    return list(product(*(options[symbol] for symbol in word)))


def torch_scores(net, words, taggings):
    """Return the log-probability of each tagging, from one padded batch."""
    tags = Sequences.from_lists(taggings).values.astype(np.int64)
    tagging = Tagging(net.labels, Sequences.from_lists(words), tags, None, None)
    symbols, tags, mirror = map(torch.from_numpy, tagging.arrays(np.arange(len(words))))
    logs = net(symbols, tags, mirror, Dropout(0, None))
    chosen = logs.gather(2, net.choices[symbols, tags].clamp(min=0)[..., None])[..., 0]
    return (chosen * (tags >= 0)).sum(dim=0).numpy()


def enumerated(net, word, allows=lambda tags: True):
    """Return the log-probability of every text but the empty one, summed over its taggings."""
    taggings, chunks = all_taggings(net, word), net.labels.chunks.tolist()
    totals = defaultdict(lambda: -np.inf)
    for tags, log in zip(
        taggings, torch_scores(net, [word] * len(taggings), taggings), strict=True
    ):
        if allows(tags) and (text := spelt(chunks, tags)):
            totals[text] = np.logaddexp(totals[text], log)
    return dict(totals)


def spelt(chunks, tags):
    return tuple(symbol for tag in tags for symbol in chunks[tag])


def searched(net, width, moves=None, accepts=(True,)):
    """Return for each word the score of each text that the search found."""
    if moves is None:
        moves = np.zeros((1, len(net.labels.chunks)), int)
    words = Sequences.from_lists(WORDS)
    rows, tags, scores = search(net.frozen(), words, width, moves, np.array(accepts))
    lists = [{} for _ in WORDS]
    for row, text, log in zip(rows, tags.spell(net.labels.chunks).tolist(), scores, strict=True):
        assert tuple(text) not in lists[row]
        lists[row][tuple(text)] = log
    return lists


@pytest.mark.parametrize("n_layers", [1, 2])
def test_the_two_forward_passes_agree(n_layers):
    net = random_net(n_layers)
    pairs = [(word, tags) for word in WORDS for tags in all_taggings(net, word)[::7]]
    frozen, found = net.frozen(), []
    for word, tags in pairs:
        reading, states, total = frozen.read(Sequences.from_lists([word])), frozen.start(1), 0
        for place, (symbol, tag) in enumerate(zip(word, tags, strict=True)):
            step = frozen.step(reading, np.array([place]), states)
            total += step.log_probabilities[net.labels.choices[symbol, tag]]
            states = step.chose(np.array([0]), np.array([tag]))
        found.append(total)
    assert found == pytest.approx(torch_scores(net, *zip(*pairs, strict=True)), abs=ROUNDING)


def test_a_score_is_the_sum_over_enumerated_taggings():
    net = random_net()
    texts = [text for length in range(1, 6) for text in product(range(2), repeat=length)]
    rows = np.repeat(np.arange(len(WORDS)), len(texts))
    asked = Sequences.from_lists(WORDS), rows, Sequences.from_lists(texts * len(WORDS))
    truths = [enumerated(net, word) for word in WORDS]
    expected = np.array([truth.get(text, -np.inf) for truth in truths for text in texts])
    assert 0.2 < np.isinf(expected).mean() < 0.8
    wide, narrow = (score(net.frozen(), *asked, width) for width in (WIDE, 1))
    assert wide == pytest.approx(expected, abs=ROUNDING)
    # A narrow beam loses mass, but never a target.
    assert np.array_equal(np.isinf(narrow), np.isinf(expected))
    assert (narrow <= wide + 1e-6).all()
    assert (narrow < wide - 0.1).any()


def test_a_wide_search_finds_every_text_once():
    net = random_net()
    for word, found in zip(WORDS, searched(net, WIDE), strict=True):
        truth = enumerated(net, word)
        assert found.keys() == truth.keys()
        # Merged hypotheses go on from one state, which is exact only if they merge at the end.
        if len(word) <= 2:
            assert found == pytest.approx(truth, abs=ROUNDING)
    assert all(1 <= len(found) <= 2 for found in searched(net, 2))


def test_a_search_obeys_its_automaton():
    net = random_net()
    is_odd = net.labels.chunks.lengths % 2
    lists = searched(net, WIDE, np.array([is_odd, 1 - is_odd]), accepts=(False, True))
    for word, found in zip(WORDS, lists, strict=True):
        assert found.keys() == enumerated(net, word, lambda tags: is_odd[[*tags]].sum() % 2).keys()


def test_the_model_lists_the_best_texts_under_the_mean_of_both_directions():
    ahead, back = random_net(), random_net(backwards=True)
    decoder = NeuralDecoder((ahead.frozen(), back.frozen()), alignments().target_alphabet, WIDE)
    found = decoder.nbest(Sequences.from_lists(WORDS), 3)
    sources, targets = decoder.units()
    assert found.derivations.spell(sources).tolist() == [WORDS[row] for row in found.rows]
    assert found.derivations.spell(targets).tolist() == found.targets.tolist()
    for row, word in enumerate(WORDS):
        means = defaultdict(float)
        for net, step in ((ahead, 1), (back, -1)):
            for text, log in enumerated(net, word[::step]).items():
                means[text[::step]] += np.exp(log) / 2
        listed = found.take(np.flatnonzero(found.rows == row))
        of_texts = [means[tuple(text)] for text in listed.targets.tolist()]
        for expected in (of_texts, sorted(means.values(), reverse=True)[:3]):
            assert listed.scores == pytest.approx(np.log(expected), abs=2 * ROUNDING)
