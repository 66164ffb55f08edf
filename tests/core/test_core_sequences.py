from functools import reduce

import numpy as np
import pytest
from brute import all_words, random_words, tuples

from translit._core import Sequences

WORDS = [(3, 1, 2), (), (7,), (0, 0), ()]


def numbered(keys):
    ids = {}
    return [ids.setdefault(key, len(ids)) for key in keys]


def test_sequences_describe_their_lists():
    sequences = Sequences.from_lists(WORDS)
    assert tuples(sequences) == WORDS
    assert (len(sequences), sequences.bound, sequences.longest) == (5, 8, 3)
    assert sequences.lengths.tolist() == [3, 0, 1, 2, 0]
    assert sequences.owners.tolist() == [0, 0, 0, 2, 3, 3]
    assert sequences.sums(sequences.values).tolist() == [6, 0, 7, 0, 0]


@pytest.mark.parametrize("n", [0, 1, 40])
def test_operations_equal_those_on_lists(n):
    rng = np.random.default_rng(n)
    words, chunks = random_words(rng, n, 5, 0, 6), random_words(rng, 5, 9, 0, 3)
    sequences, chosen = Sequences.from_lists(words), rng.permutation(n).repeat(2)
    assert tuples(sequences.take(chosen)) == [words[i] for i in chosen]
    assert tuples(sequences.reversed()) == [word[::-1] for word in words]
    assert tuples(Sequences.concatenate([sequences, sequences])) == words + words
    assert tuples(sequences.with_values(sequences.values + 1)) == [
        tuple(symbol + 1 for symbol in word) for word in words
    ]
    assert tuples(sequences.spell(Sequences.from_lists(chunks))) == [
        sum((chunks[symbol] for symbol in word), ()) for word in words
    ]
    half = sequences.lengths // 2
    assert tuples(sequences.slices(sequences.offsets[1:] - half, half)) == [
        word[len(word) - len(word) // 2 :] for word in words
    ]


@pytest.mark.parametrize(("n_symbols", "longest"), [(2, 4), (6, 7), (2**31, 2)])
def test_identify_equals_a_dictionary_while_the_table_grows(n_symbols, longest):
    rng = np.random.default_rng(0)
    words = random_words(rng, 10_000, n_symbols, 0, longest) * 2
    groups = rng.integers(-1, 2, len(words))
    sequences = Sequences.from_lists(words)
    assert sequences.identify().tolist() == numbered(words)
    assert sequences.identify(groups).tolist() == numbered(zip(words, groups, strict=True))


@pytest.mark.parametrize(
    ("values", "offsets", "message"),
    [
        ([1, 2], [], "from 0"),
        ([1, 2], [1, 2], "from 0"),
        ([1, 2], [0, 1], "from 0"),
        ([1, 2], [0, 3], "from 0"),
        ([1, 2], [0, 3, 2], "not fall"),
        ([1, 2], [0, -1, 2], "not fall"),
        ([1, -2], [0, 2], "negative"),
        ([[1, 2]], [0, 2], "dimensions"),
    ],
)
def test_bad_arrays_are_refused(values, offsets, message):
    with pytest.raises(ValueError, match=message):
        Sequences(np.array(values, np.int32), np.array(offsets, np.int64))


def test_arrays_of_another_type_or_layout_are_refused():
    with pytest.raises(ValueError, match="dtype"):
        Sequences(np.zeros(2, np.int64), np.array([0, 2], np.int64))
    with pytest.raises(ValueError, match="contiguous"):
        Sequences(np.zeros(4, np.int32)[::2], np.array([0, 2], np.int64))


def test_indices_out_of_range_are_refused():
    sequences = Sequences.from_lists(WORDS)
    for index in (-1, 5):
        with pytest.raises(IndexError, match="no sequence"):
            sequences.take([index])
    with pytest.raises(IndexError, match="no sequence 7"):
        sequences.spell(sequences)
    with pytest.raises(ValueError, match="one group"):
        sequences.identify([0])


@pytest.mark.parametrize("n", [0, 40])
def test_repeats_equal_counts_on_lists(n):
    words = random_words(np.random.default_rng(0), n, 3, 0, 8)
    earlier, uses = Sequences.from_lists(words).repeats()
    assert earlier.tolist() == [word[:i].count(v) for word in words for i, v in enumerate(word)]
    assert uses.tolist() == [word.count(v) for word in words for v in word]


def test_fingerprints_chain_splitmix64_and_tell_sequences_apart():
    """Saved models hold these numbers."""

    def step(state, value):
        x = state + value + 1
        for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB)):
            x = (x ^ x >> shift) * factor % 2**64
        return x ^ x >> 31

    words = all_words(4, 0, 5)
    found = Sequences.from_lists(words).fingerprints().tolist()
    assert found == [reduce(step, word, 0) for word in words]
    assert len(set(found)) == len(words)
