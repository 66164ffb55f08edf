"""Kernels trust their arrays, so whatever hands them one must refuse a bad one."""

import math
import pickle

import numpy as np
import pytest
from brute import crf_of, inventory_of, lattice_of, random_weights, sides, template_rows

from translit._core import (
    AdaGradPass,
    ClusterSampler,
    Crf,
    Inventory,
    JointScorer,
    NgramModel,
    NgramTable,
    PhraseScorer,
    Sampler,
    Scorer,
    Search,
    Sequences,
    Trainer,
    build_lattice,
    estimate_ngrams,
)

of = Sequences.from_lists
UNITS = [((0,), (0,)), ((0,), (1,)), ((1,), (2,))]
INVENTORY, SCORES = inventory_of(UNITS), np.zeros(3)
LATTICE, START, BASE = lattice_of(UNITS, [(1, 1)]), of([[0], [1], [2]]), np.full(3, 1 / 3)
MODEL = estimate_ngrams(of([[0, 1, 2], [1, 1]]), 3, 3)
WEIGHTS = random_weights(np.random.default_rng(0), UNITS, 4)
CRF = crf_of(UNITS, [{}], WEIGHTS)
TRAINER = Trainer(CRF, *sides(UNITS), 5, 10)


def clusters(labels):
    return ClusterSampler(LATTICE, START, BASE, 1, 0, np.array(labels), 1, 0)


def forced(rows):
    return Search(CRF, 5).score(START, np.array(rows, np.int64), of([[0]]))


REFUSED = {
    "unequal sides": lambda: build_lattice(START, of([[0]]), [(1, 1)]),
    "long source": lambda: lattice_of([((0,) * 129, (0,))], [(1, 1)]),
    "long target": lambda: lattice_of([((0,), (0,) * 129)], [(1, 1)]),
    "no shapes": lambda: lattice_of(UNITS, []),
    "empty shape": lambda: lattice_of(UNITS, [(1, 1), (0, 0)]),
    "negative shape": lambda: lattice_of(UNITS, [(1, -1)]),
    "long shape": lambda: lattice_of(UNITS, [(129, 1)]),
    "short forward": lambda: LATTICE.log_probabilities([1]),
    "short counts": lambda: LATTICE.expected_counts([1]),
    "short pair weights": lambda: LATTICE.expected_counts(BASE, np.ones(2)),
    "short viterbi": lambda: LATTICE.best_paths([1]),
    "short pruning": lambda: LATTICE.pruned([1], 0.1),
    "few derivations": lambda: Sampler(LATTICE, of([[0]]), BASE, 1, 0),
    "unknown unit": lambda: Sampler(LATTICE, of([[0], [1], [3]]), BASE, 1, 0),
    "short base": lambda: Sampler(LATTICE, START, [1], 1, 0),
    "short restaurants": lambda: Sampler(LATTICE, START, BASE, 1, 0, [0, 1]),
    "few labels": lambda: clusters([0, 0]),
    "negative label": lambda: clusters([0, -1, 0]),
    "unknown training word": lambda: estimate_ngrams(START, 2, 2),
    "order 0": lambda: estimate_ngrams(START, 3, 0),
    "unknown query word": lambda: MODEL.log_probabilities(of([[3]])),
    "few targets": lambda: Inventory(START, of([[0]])),
    "empty source chunk": lambda: inventory_of([((), (0,))]),
    "scattered chunk": lambda: inventory_of([*UNITS, UNITS[0]]),
    "few scores": lambda: Scorer(INVENTORY, [0]),
    "infinite score": lambda: Scorer(INVENTORY, [0, 0, math.inf]),
    "few unit words": lambda: JointScorer(INVENTORY, SCORES, estimate_ngrams(of([]), 2, 1)),
    "few target words": lambda: PhraseScorer(INVENTORY, SCORES, estimate_ngrams(of([]), 2, 1), 1),
    "undefined weight": lambda: PhraseScorer(INVENTORY, SCORES, MODEL, math.nan),
    "few weights": lambda: crf_of(UNITS, [{}], WEIGHTS[:8]),
    "odd weights": lambda: crf_of(UNITS, [{}], WEIGHTS[1:]),
    "undefined weights": lambda: crf_of(UNITS, [{}], WEIGHTS * math.nan),
    "many templates": lambda: crf_of(UNITS, [{}] * 97, WEIGHTS),
    "negative field": lambda: crf_of(UNITS, [{"units": -1}], WEIGHTS),
    "wide field": lambda: crf_of(UNITS, [{"left": 17}], WEIGHTS),
    "few fields": lambda: Crf(INVENTORY, SCORES, template_rows([{}])[:, 2:], CRF.classes, WEIGHTS),
    "no width": lambda: Search(CRF, 0),
    "huge width": lambda: Search(CRF, 2**30),
    "no units": lambda: Search(CRF, 5, 0),
    "negative row": lambda: forced([-1]),
    "unknown row": lambda: forced([3]),
    "many rows": lambda: forced([0, 0]),
    "unequal training sides": lambda: Trainer(CRF, START, of([[0]]), 5, 10),
    "negative pair": lambda: TRAINER.gradient([-1]),
    "unknown pair": lambda: TRAINER.gradient([3]),
    "few squares": lambda: AdaGradPass([TRAINER], [0], 1, np.ones(2, np.float32), 0.1),
    "no trainer": lambda: AdaGradPass([], [0], 1, np.ones(2, np.float32), 0.1),
    "short lag": lambda: TRAINER.mira([0], np.ones(2, np.float32), 0, 1, 1),
}


@pytest.mark.parametrize("call", REFUSED.values(), ids=REFUSED)
def test_arguments_out_of_range_are_refused(call):
    with pytest.raises((ValueError, IndexError)):
        call()


@pytest.mark.parametrize(
    ("place", "damage"),
    [
        (0, lambda n_words: -1),
        (0, lambda n_words: n_words + 1),
        (1, lambda words: words[:-1]),
        (1, lambda words: words[::-1]),
        (1, lambda words: words + 1),
        (1, lambda words: words.astype(np.int8)),
        (2, np.invert),
        (2, np.zeros_like),
        (3, np.invert),
        (3, np.zeros_like),
        (3, lambda bits: bits[1:]),
        (4, lambda logs: logs + math.nan),
        (5, lambda logs: logs + math.inf),
        (5, lambda logs: logs[1:]),
        (5, lambda logs: np.tile(logs, 2)),
        (6, lambda codebook: np.zeros((2, 256), np.float32)),
    ],
)
def test_a_damaged_ngram_model_is_refused(place, damage):
    arguments = list(MODEL.__reduce__()[1])
    arguments[place] = damage(arguments[place])
    with pytest.raises(ValueError, match="n-gram model"):
        NgramModel(*arguments)


def test_an_ngram_whose_suffix_is_not_listed_is_refused():
    table = NgramTable.of(MODEL)
    table.words[-1] = 0  # The trigram <s> 1 1 becomes <s> 1 0, but there is no bigram 1 0.
    with pytest.raises(ValueError, match="n-gram model"):
        table.packed()


def test_sequences_inventories_and_ngram_models_survive_pickling():
    sequences, inventory, model = pickle.loads(pickle.dumps((START, INVENTORY, MODEL)))
    assert (sequences.tolist(), sequences.bound) == ([[0], [1], [2]], 3)
    assert inventory.sources.tolist() == [[0], [0], [1]]
    assert inventory.targets.tolist() == [[0], [1], [2]]
    assert model.log_probabilities(START).tolist() == MODEL.log_probabilities(START).tolist()
