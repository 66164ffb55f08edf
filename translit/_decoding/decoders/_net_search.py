"""Searching the taggings of many words at once.

The core's search asks for the scores of one hypothesis at a time. A net would then multiply
matrices by single vectors, many times slower than by a batch. So these two beams move all the
hypotheses of all the words together, a source symbol at a time.
"""

import numpy as np

from translit._core import Sequences, first_occurrences, log_sums, maxima, ranks
from translit._decoding.decoders._labels import Labels
from translit._decoding.decoders._net import Net

# Several extensions may spell the same text, so more are kept than the beam will hold.
_SPARE = 2
# A derivation this far behind the best of its target, in nats, is left out of the sum.
_MARGIN = 8.0
_HASH_BASE = np.uint64(0xD6E8FEB86659FD93)


def search(
    net: Net, words: Sequences, width: int, moves: np.ndarray, accepts: np.ndarray
) -> tuple[np.ndarray, Sequences, np.ndarray]:
    """Return the word, the labels and the score of up to ``width`` taggings of each word.

    They spell distinct texts, none of them empty. ``moves[state, label]`` and ``accepts[state]``
    are an automaton that the labels must satisfy. Hypotheses that have written the same text go on
    as the best of them, with the sum of their probabilities, so a score is only an estimate.
    """
    reading, options, lengths = net.read(words), net.labels.options, words.lengths
    shifts, hashes = _hashes(net.labels.chunks)
    rows = np.flatnonzero(lengths)
    states, scores = net.start(len(rows)), np.zeros(len(rows))
    texts, rules = np.zeros(len(rows), np.uint64), np.zeros(len(rows), int)
    tags = np.zeros((len(rows), 0), np.int32)
    found = [(rows[:0], Sequences.from_lists([]), scores[:0])]
    for done in range(words.longest):
        places = words.offsets[rows] + done
        step = net.step(reading, places, states)
        extensions = options.take(reading.symbols[places])
        parents, labels = extensions.owners, extensions.values
        totals = scores[parents] + step.log_probabilities
        reached = moves[rules[parents], labels]
        is_last = (lengths[rows] == done + 1)[parents]
        is_empty = (texts == 0)[parents] & (hashes == 0)[labels]
        totals[(reached < 0) | (is_last & (is_empty | ~accepts[reached]))] = -np.inf

        kept = _best_first(totals, rows[parents], _SPARE * width)
        written = texts[parents[kept]] * shifts[labels[kept]] + hashes[labels[kept]]
        same = _number(rows[parents[kept]], written)
        first, scores = first_occurrences(same), log_sums(totals[kept], same)
        best = _best_first(scores, rows[parents[kept[first]]], width)
        kept, texts, scores = kept[first[best]], written[first[best]], scores[best]
        parents, labels, rules, ends = parents[kept], labels[kept], reached[kept], is_last[kept]
        rows, tags = rows[parents], np.column_stack([tags[parents], labels])

        whole = Sequences.from_lengths(tags[ends].ravel(), lengths[rows[ends]])
        found.append((rows[ends], whole, scores[ends]))
        rows, tags, scores, texts, rules = (a[~ends] for a in (rows, tags, scores, texts, rules))
        states = step.chose(parents[~ends], labels[~ends])
    all_rows, all_tags, all_scores = zip(*found, strict=True)
    return np.concatenate(all_rows), Sequences.concatenate(all_tags), np.concatenate(all_scores)


def score(
    net: Net, words: Sequences, rows: np.ndarray, targets: Sequences, width: int
) -> np.ndarray:
    """Return log P(targets[i] | words[rows[i]]), summed over each target's best taggings.

    Each target has a beam of its own, so its score does not depend on the others. Those of one
    word share the net's work for as long as their labels agree.
    """
    reading, chart = net.read(words), _Chart(net.labels, words.take(rows), targets)
    n_labels, lengths = len(net.labels.chunks), words.lengths[rows]
    totals = np.full(len(rows), -np.inf)
    # A path belongs to a target, stands at a cut in it, and is in one of the net's states.
    owners = np.flatnonzero(chart.can_finish[lengths, chart.starts] & (lengths > 0))
    cuts, scores = chart.starts[owners], np.zeros(len(owners))
    distinct, state_of = np.unique(rows[owners], return_inverse=True)
    states, places = net.start(len(distinct)), words.offsets[distinct]
    for done in range(1, words.longest + 1):
        step = net.step(reading, places, states)
        left = lengths[owners] - done
        choices = net.labels.choices[reading.symbols[places][state_of, None], chart.labels[cuts]]
        is_open = (choices >= 0) & chart.can_finish[left[:, None], chart.heads[cuts]]
        paths, edges = np.nonzero(is_open)
        chosen = step.starts[state_of[paths]] + choices[paths, edges]
        scores, owners = scores[paths] + step.log_probabilities[chosen], owners[paths]
        ends = left[paths] == 0
        totals = np.logaddexp(totals, log_sums(scores[ends], owners[ends], len(rows)))

        scores[ends | (scores < maxima(scores, owners)[owners] - _MARGIN)] = -np.inf
        kept = _best_first(scores, owners, width)
        paths, edges, scores, owners = paths[kept], edges[kept], scores[kept], owners[kept]
        histories = state_of[paths] * n_labels + chart.labels[cuts[paths], edges]
        cuts = chart.heads[cuts[paths], edges]
        distinct, state_of = np.unique(histories, return_inverse=True)
        parents, labels = np.divmod(distinct, n_labels)
        states, places = step.chose(parents, labels), places[parents] + 1
    return totals


class _Chart:
    """The ways to spell targets with labels. Cuts are numbered through all the targets.

    Attributes
    ----------
    starts : ndarray
        The cut before each target's first symbol.
    labels, heads : ndarray
        By [cut, edge], a label that spells what follows the cut, or -1, and the cut after that.
    can_finish : ndarray
        By [n, cut], whether the word's last n symbols can write the rest of the target.
    """

    def __init__(self, labels: Labels, words: Sequences, targets: Sequences) -> None:
        self.starts = targets.offsets[:-1] + np.arange(len(targets))
        owners = np.repeat(np.arange(len(targets)), targets.lengths + 1)
        cuts = np.arange(len(owners))
        places = cuts - owners
        rest = targets.offsets[owners + 1] - places

        sizes = np.unique(labels.chunks.lengths)
        self.labels = np.full((len(cuts), len(sizes)), -1)
        tails, edges = np.nonzero(sizes <= rest[:, None])
        self.labels[tails, edges] = labels.find(targets.slices(places[tails], sizes[edges]))
        self.heads = cuts[:, None] + np.minimum(sizes, rest[:, None])

        # can_finish[n, cut] = some edge is an option of the nth symbol from the end, and
        # can_finish[n - 1, its head].
        self.can_finish = np.zeros((words.longest + 1, len(cuts)), bool)
        self.can_finish[0] = rest == 0
        tails, edges = np.nonzero(self.labels >= 0)
        spelt, heads = self.labels[tails, edges], self.heads[tails, edges]
        room, ends = words.lengths[owners[tails]], words.offsets[owners[tails] + 1]
        for n in range(1, words.longest + 1):
            live = np.flatnonzero(self.can_finish[n - 1, heads] & (room >= n))
            is_option = labels.choices[words.values[ends[live] - n], spelt[live]] >= 0
            self.can_finish[n, tails[live[is_option]]] = True


def _best_first(scores: np.ndarray, groups: np.ndarray, n: int) -> np.ndarray:
    """Return the places of each group's ``n`` best finite scores; ``groups`` is sorted."""
    is_kept, columns = scores > -np.inf, ranks(groups)
    if columns.max(initial=0) >= n:  # A partition spares most of the sorting.
        table = np.full((groups[-1] + 1, columns.max() + 1), -np.inf)
        table[groups, columns] = scores
        is_kept &= scores >= np.partition(table, -n, axis=1)[groups, -n]
    kept = np.flatnonzero(is_kept)
    kept = kept[np.lexsort((-scores[kept], groups[kept]))]
    return kept[ranks(groups[kept]) < n]


def _hashes(chunks: Sequences) -> tuple[np.ndarray, np.ndarray]:
    """A text is known by a polynomial hash: appending a chunk makes it hash * shift + value."""
    powers = _HASH_BASE ** np.arange(chunks.longest + 1, dtype=np.uint64)
    following = chunks.offsets[chunks.owners + 1] - 1 - np.arange(len(chunks.values))
    values = np.zeros(len(chunks), np.uint64)
    np.add.at(values, chunks.owners, (chunks.values + 1).astype(np.uint64) * powers[following])
    return powers[chunks.lengths], values


def _number(rows: np.ndarray, hashes: np.ndarray) -> np.ndarray:
    """Number the distinct (row, hash) from 0, in order of appearance."""
    _, ids = np.unique(hashes, return_inverse=True)
    return Sequences.from_lengths(ids, np.ones(len(ids), int)).identify(rows)
