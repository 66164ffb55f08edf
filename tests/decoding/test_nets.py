"""The compiled nets, against PyTorch's forward pass over every possible tagging."""

from collections import defaultdict
from dataclasses import replace
from functools import cache
from itertools import product

import numpy as np
import pytest
import torch

from translit import BBAMAligner
from translit._core import (
    Constraint,
    NetSearch,
    Sequences,
    available_instructions,
    use_instructions,
)
from translit._decoding import Dense, NeuralDecoder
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
def random_net(n_layers=1, backwards=False, size=12, n_origins=0):
    tagging, rng = Tagging.of(alignments(), backwards), np.random.default_rng(n_layers)
    net = TorchNet(tagging.labels, tagging.symbol_parts, size, n_layers, rng, n_origins)
    for weights in net.requires_grad_(False).parameters():
        weights *= 2  # So that context matters far more than rounding does.
    return net


def all_taggings(net, word):
    options = net.labels.options.tolist()
    return list(product(*(options[symbol] for symbol in word)))


def torch_scores(net, words, taggings, origin=0):
    """Return the log-probability of each tagging, from one padded batch."""
    tags = Sequences.from_lists(taggings).values.astype(np.int64)
    origins = np.full(len(words), origin)
    tagging = Tagging(net.labels, Sequences.from_lists(words), tags, None, None, origins, None)
    symbols, tags, *rest = map(torch.from_numpy, tagging.arrays(np.arange(len(words))))
    logs = net(symbols, tags, *rest, Dropout(0, None))
    chosen = logs.gather(2, net.choices[symbols, tags].clamp(min=0)[..., None])[..., 0]
    return (chosen * (tags >= 0)).sum(dim=0).numpy()


def enumerated(net, word, origin=0):
    """Return the log-probability of every text but the empty one, summed over its taggings."""
    taggings, chunks = all_taggings(net, word), net.labels.chunks.tolist()
    totals = defaultdict(lambda: -np.inf)
    for tags, log in zip(
        taggings, torch_scores(net, [word] * len(taggings), taggings, origin), strict=True
    ):
        if text := spelt(chunks, tags):
            totals[text] = np.logaddexp(totals[text], log)
    return dict(totals)


def spelt(chunks, tags):
    return tuple(symbol for tag in tags for symbol in chunks[tag])


def search_of(net, width, constraint=None):
    return NetSearch([(net.frozen().tagger, False, constraint)], 1, width)


def searched(net, width, constraint=None):
    """Return for each word the score of each text that the search found."""
    rows, texts, _, scores = search_of(net, width, constraint).nbest(
        Sequences.from_lists(WORDS), width
    )
    lists = [{} for _ in WORDS]
    for row, text, log in zip(rows, texts.tolist(), scores, strict=True):
        assert tuple(text) not in lists[row]
        lists[row][tuple(text)] = log
    return lists


def beam_by_hand(net, word, width, margin=np.inf):
    """Return the texts of a beam that ranks twice its width, and then merges equal texts."""
    options, chunks = net.labels.options.tolist(), net.labels.chunks.tolist()
    taggings = all_taggings(net, word)
    prefixes = defaultdict(float)
    for tags, log in zip(
        taggings, torch_scores(net, [word] * len(taggings), taggings), strict=True
    ):
        for stop in range(len(word) + 1):
            prefixes[tags[:stop]] += np.exp(log)
    beam = [(1, ())]
    for done, symbol in enumerate(word, 1):
        steps = [
            (mass * prefixes[(*tags, tag)] / prefixes[tags], (*tags, tag))
            for (mass, tags), tag in product(beam, options[symbol])
            if done < len(word) or spelt(chunks, (*tags, tag))
        ]
        merged = {}
        for mass, tags in sorted(steps, reverse=True)[: 2 * width]:
            if mass >= max(steps)[0] * np.exp(-margin):
                merged.setdefault(spelt(chunks, tags), [0, tags])[0] += mass
        beam = sorted(merged.values(), reverse=True)[:width]
    return {spelt(chunks, tags) for _, tags in beam}


@pytest.fixture(params=available_instructions())
def instructions(request):
    use_instructions(request.param)
    yield
    use_instructions(available_instructions()[-1])


@pytest.mark.parametrize(("n_layers", "size"), [(1, 12), (2, 12), (1, 5), (1, 33)])
def test_the_two_forward_passes_agree(n_layers, size):
    net = random_net(n_layers, size=size)
    for word, found in zip(WORDS, searched(net, WIDE), strict=True):
        assert found == pytest.approx(enumerated(net, word), abs=ROUNDING)


def test_the_two_forward_passes_agree_under_each_origin():
    net, words = random_net(n_origins=3), Sequences.from_lists(WORDS[1:2])
    decoder = NeuralDecoder((net.frozen(),), alignments().target_alphabet, WIDE)
    truths = [enumerated(net, WORDS[1], origin) for origin in range(3)]
    assert truths[0] != pytest.approx(truths[1], abs=3 * ROUNDING)
    for origin, truth in enumerate(truths):
        found = decoder.for_origin(origin).decode(words, WIDE)
        scores = dict(zip(map(tuple, found.targets.tolist()), found.scores, strict=True))
        assert scores == pytest.approx(truth, abs=ROUNDING)
    with pytest.raises(ValueError, match="no origin 3"):
        decoder.for_origin(3).decode(words, 1)


@pytest.mark.parametrize("size", [5, 33])
def test_all_instruction_sets_give_the_same_bits(instructions, size):
    found = searched(random_net(2, size=size), 7)
    use_instructions("scalar")
    assert searched(random_net(2, size=size), 7) == found


@pytest.mark.parametrize(("n_outputs", "n_inputs"), [(1, 1), (17, 7), (112, 96), (64, 300)])
def test_a_layer_multiplies_any_number_of_rows(instructions, n_outputs, n_inputs):
    rng = np.random.default_rng(0)
    layer = Dense.of(rng.uniform(-1, 1, (n_outputs, n_inputs)), rng.normal(size=n_outputs))
    inputs = rng.uniform(-1, 1, (9, n_inputs)).astype(np.float32)
    inputs[0] = np.sign(layer.weights[0])  # The largest sum that there can be.
    outputs = layer.packed()(inputs)
    expected = inputs @ layer.weights.T * layer.scales + layer.bias
    assert outputs == pytest.approx(expected, abs=n_inputs * 1e-4)
    for n_rows in range(9):
        assert np.array_equal(layer.packed()(inputs[:n_rows]), outputs[:n_rows])


def test_a_score_is_the_sum_over_enumerated_taggings():
    net = random_net()
    texts = [text for length in range(1, 6) for text in product(range(2), repeat=length)]
    rows = np.repeat(np.arange(len(WORDS)), len(texts))
    asked = Sequences.from_lists(WORDS), rows, Sequences.from_lists(texts * len(WORDS))
    truths = [enumerated(net, word) for word in WORDS]
    expected = np.array([truth.get(text, -np.inf) for truth in truths for text in texts])
    assert 0.2 < np.isinf(expected).mean() < 0.8
    wide, narrow = (search_of(net, width).score(*asked) for width in (WIDE, 1))
    assert wide == pytest.approx(expected, abs=ROUNDING)
    # A narrow beam loses mass, but never a target.
    assert np.array_equal(np.isinf(narrow), np.isinf(expected))
    assert (narrow <= wide + 1e-6).all()
    assert (narrow < wide - 0.1).any()


@pytest.mark.parametrize("width", [1, 2, 3])
def test_a_narrow_search_keeps_the_best_texts_at_each_symbol(width):
    net = random_net()
    for word, found in zip(WORDS, searched(net, width), strict=True):
        assert found.keys() == beam_by_hand(net, word, width)


@pytest.mark.parametrize("margin", [0.5, 2])
def test_a_rough_search_drops_the_steps_that_fall_behind(margin):
    net = random_net()
    rows, texts, _, _ = search_of(net, 20).roughly_best(Sequences.from_lists(WORDS), 20, margin)
    assert len(rows) < sum(map(len, searched(net, 20)))
    for row, word in enumerate(WORDS):
        found = texts.take(np.flatnonzero(rows == row)).tolist()
        assert set(map(tuple, found)) == beam_by_hand(net, word, 20, margin)


def test_a_rough_search_with_no_margin_has_the_same_texts_and_nearly_their_scores():
    search, words = search_of(random_net(), WIDE), Sequences.from_lists(WORDS)
    rough, exact = search.roughly_best(words, 1, np.inf), search.nbest(words, 1)
    assert rough[1].tolist() == exact[1].tolist()
    assert rough[3] == pytest.approx(exact[3], abs=0.5)


def test_a_search_obeys_its_automaton_unless_nothing_can():
    net = random_net()
    counts_odd = np.array([[1, 1], [0, 0]], np.int32), [False, True]
    lists = searched(net, WIDE, Constraint(*counts_odd, net.labels.chunks))
    for word, found in zip(WORDS, lists, strict=True):
        assert found.keys() == {text for text in enumerated(net, word) if len(text) % 2}
    refuses_all = Constraint(np.zeros((1, 2), np.int32), [False], net.labels.chunks)
    assert searched(net, 3, refuses_all) == searched(net, 3)


def test_an_empty_word_or_a_symbol_without_labels_has_no_target():
    net = random_net()
    unseen = len(net.labels.options) - 1
    words, search = Sequences.from_lists([[], [unseen], [0, unseen, 1], [0]]), search_of(net, 3)
    assert set(search.nbest(words, 3)[0]) == {3}
    scores = search.score(words, np.arange(4), Sequences.from_lists([[0]] * 4))
    assert np.isfinite(scores).tolist() == [False, False, False, True]
    with pytest.raises(ValueError, match="symbols"):
        search.nbest(Sequences.from_lists([[unseen + 1]]), 3)


@pytest.mark.parametrize(
    "damage",
    [
        lambda net: {"symbol_vectors": net.symbol_vectors[1:]},
        lambda net: {"symbol_vectors": net.symbol_vectors * 9},
        lambda net: {"label_vectors": net.label_vectors[1:]},
        lambda net: {"encoder": net.encoder * 2},
        lambda net: {"writer": net.encoder[0][0]},
        lambda net: {"writer_to_hidden": net.encoder_to_hidden},
        lambda net: {"labels": replace(net.labels, chunks=net.labels.chunks.take([0, 1]))},
    ],
)
def test_parts_that_do_not_fit_are_refused(damage):
    net = random_net().frozen()
    with pytest.raises(ValueError, match=r"net|layer"):
        _ = replace(net, **damage(net)).tagger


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
