"""Slow, plain twins of the compiled dynamic programs, written from their definitions."""

import math
from collections import Counter, defaultdict
from itertools import product

import numpy as np

from translit._core import (
    TEMPLATE_FIELDS,
    Crf,
    Inventory,
    Kind,
    Sequences,
    build_lattice,
    weights_needed,
)

START, END = "<s>", "</s>"


def random_words(rng, n, n_symbols, shortest, longest):
    lengths = rng.integers(shortest, longest + 1, n)
    return [tuple(rng.integers(n_symbols, size=length).tolist()) for length in lengths]


def all_words(n_symbols, shortest, longest):
    return [w for n in range(shortest, longest + 1) for w in product(range(n_symbols), repeat=n)]


def tuples(sequences):
    return list(map(tuple, sequences.tolist()))


def sides(pairs):
    return tuple(Sequences.from_lists([pair[side] for pair in pairs]) for side in (0, 1))


def log_sum(logs):
    return np.logaddexp.reduce([-math.inf, *logs])


# Alignment. A unit is (kind, source chunk, target chunk).


def lattice_of(pairs, shapes, noise=False):
    return build_lattice(*sides(pairs), shapes, noise)


def units_of(lattice):
    """List a lattice's units by id."""
    sources, targets = (tuple(side.values.tolist()) for side in (lattice.sources, lattice.targets))
    return [
        (kind, sources[i : i + m], targets[j : j + n])
        for i, j, m, n, kind in lattice.units.tolist()
    ]


def derivations(source, target, shapes, noise=False):
    """List every way to cut a pair into units."""
    if not source or not target:
        return []
    return list((_noisy_cuts if noise else _cuts)(source, target, shapes))


def _cuts(source, target, shapes):
    if not source and not target:
        yield ()
    for m, n in shapes:
        if m <= len(source) and n <= len(target):
            for rest in _cuts(source[m:], target[n:], shapes):
                yield ((Kind.SIGNAL, source[:m], target[:n]), *rest)


def _noisy_cuts(source, target, shapes):
    """Split each side into prefix, signal and suffix, or call the whole pair noise."""
    yield (*_noise(source, target), (Kind.ALL_NOISE, (), ()))
    for (s_before, s, s_after), (t_before, t, t_after) in product(_thirds(source), _thirds(target)):
        starts = (Kind.SIGNAL_STARTS + bool(s_before) + 2 * bool(t_before), (), ())
        ends = (Kind.SIGNAL_ENDS + bool(s_after) + 2 * bool(t_after), (), ())
        for signal in _cuts(s, t, shapes):
            yield (*_noise(s_before, t_before), starts, *signal, ends, *_noise(s_after, t_after))


def _thirds(word):
    ends = range(len(word) + 1)
    return [(word[:a], word[a:b], word[b:]) for a in ends for b in ends if a <= b]


def _noise(source, target):
    yield from ((Kind.SOURCE_NOISE, (symbol,), ()) for symbol in source)
    yield from ((Kind.TARGET_NOISE, (), (symbol,)) for symbol in target)


# N-grams.


class KneserNey:
    """Interpolated modified Kneser-Ney (Chen and Goodman 1998), on dictionaries."""

    def __init__(self, corpus, n_words, order):
        self.n_words, self.order = n_words, order
        seen = Counter(
            text[max(stop - n, 0) : stop]
            for text in ((START, *words, END) for words in corpus)
            for stop in range(2, len(text) + 1)
            for n in range(1, min(order, stop) + 1)
        )
        predecessors = Counter(gram[1:] for gram in seen)
        counts = {
            gram: count if len(gram) == order or gram[0] == START else predecessors[gram]
            for gram, count in seen.items()
        }
        self.followers = defaultdict(dict)
        for gram, count in counts.items():
            self.followers[gram[:-1]][gram[-1]] = count
        self.discounts = [
            _discounts(Counter(count for gram, count in counts.items() if len(gram) == n + 1))
            for n in range(order)
        ]

    def probability(self, word, context):
        lower = self.probability(word, context[1:]) if context else 1 / (self.n_words + 1)
        counts = self.followers.get(context)
        if not counts:
            return lower
        taken = {w: self.discounts[len(context)][min(c, 3)] for w, c in counts.items()}
        own = counts.get(word, 0) - taken.get(word, 0)
        return (own + sum(taken.values()) * lower) / sum(counts.values())

    def log_probability(self, words):
        text = (START, *words, END)
        return sum(
            math.log(self.probability(text[i], text[max(i + 1 - self.order, 0) : i]))
            for i in range(1, len(text))
        )


def _discounts(n):
    """Their eq. 26, or half the count where that is undefined or out of range."""
    discounts = {}
    for c in (1, 2, 3):
        estimate = c - (c + 1) * n[1] / (n[1] + 2 * n[2]) * n[c + 1] / n[c] if n[1] and n[c] else 0
        discounts[c] = estimate if 0 < estimate < c else c / 2
    return discounts


# Decoding. A unit is (source chunk, target chunk), and a path is a tuple of unit ids.


def inventory_of(units):
    return Inventory(*sides(units))


def paths(name, units):
    """List every way to cover a name with the source chunks of units."""
    if not name:
        return [()]
    return [
        (unit, *rest)
        for unit, (chunk, _) in enumerate(units)
        if name[: len(chunk)] == chunk
        for rest in paths(name[len(chunk) :], units)
    ]


def spelled(path, units):
    return tuple(symbol for unit in path for symbol in units[unit][1])


# One template of each kind, and some that join several kinds.
TEMPLATES = [
    {},
    {"left": 2},
    {"left_skip": 1, "left": 1},
    {"right": 2},
    {"right_skip": 1, "right": 1},
    {"left": 1, "right": 1},
    {"head": 2},
    {"tail": 2},
    {"from_start": 2},
    {"from_end": 2},
    {"left": 1, "right": 1, "coarse": 1},
    {"head": 1, "tail": 1, "coarse": 1},
    {"units": 1},
    {"units": 2},
    {"labels": 1},
    {"labels": 2},
    {"by_label": 1},
    {"right": 1, "by_label": 1},
    {"labels": 1, "by_label": 1},
    {"units": 1, "left": 2, "by_label": 1},
]
CLASSES = (0, 1, 1)


def template_rows(templates):
    return np.array([[t.get(field, 0) for field in TEMPLATE_FIELDS] for t in templates], np.int32)


def crf_of(units, templates, weights, unit_scores=None):
    unit_scores = np.zeros(len(units)) if unit_scores is None else unit_scores
    classes = np.array(CLASSES, np.int32)
    return Crf(inventory_of(units), unit_scores, template_rows(templates), classes, weights)


def random_weights(rng, units, bits, scale=0.3):
    return rng.normal(0, scale, weights_needed(inventory_of(units), bits)).astype(np.float32)
