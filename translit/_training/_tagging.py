"""Aligned pairs as a tagging task: a label for each source symbol."""

import unicodedata
from dataclasses import dataclass

import numpy as np

from translit._core import Sequences, first_occurrences
from translit._corpus import Alignments
from translit._decoding import Labels
from translit._training._inventory import Segmented, tally_units
from translit.text import Alphabet

# From this many pairs on, a label that a symbol took only once is more often noise than a lesson.
_LARGE_CORPUS = 10_000


@dataclass(frozen=True)
class Tagging:
    """Words, and the label of each of their symbols."""

    labels: Labels
    words: Sequences
    tags: np.ndarray  # Beside the words' values; -1 where the label was too rare to keep.
    times: np.ndarray  # How often each word counts.
    symbol_parts: Sequences  # What each source symbol is made of, numbered from 0.
    origins: np.ndarray  # Of each word; all 0 if there are none.
    n_origins: int

    @staticmethod
    def of(alignments: Alignments, backwards: bool) -> "Tagging":
        """Read usable alignments, from right to left if ``backwards``."""
        pairs = Segmented.of(alignments, backwards)
        words, n_symbols = pairs.sources, alignments.source_alphabet.size
        unit_ends = pairs.source_chunks.offsets[1:] - 1
        n_written = np.zeros(len(words.values), int)
        n_written[unit_ends] = pairs.target_chunks.lengths
        n_written = _silent_first(words, n_written)
        tally = tally_units(
            Sequences.from_lengths(words.values, np.ones_like(n_written)),
            Sequences.from_lengths(pairs.targets.values, n_written),
            pairs.times[words.owners],
            min_count=2 * pairs.times.min() if len(words) >= _LARGE_CORPUS else 0,
        )

        symbols, chunks = tally.inventory.sources.values, tally.inventory.targets
        label_of = chunks.identify()
        tags = np.append(label_of, -1)[tally.unit_of]
        by_symbol = label_of[np.argsort(symbols, kind="stable")]
        options = Sequences.from_lengths(by_symbol, np.bincount(symbols, minlength=n_symbols))

        long = np.flatnonzero((pairs.source_chunks.lengths > 1) & (tags[unit_ends] >= 0))
        long = long[
            first_occurrences(pairs.source_chunks.take(long).identify(tags[unit_ends[long]]))
        ]
        labels = Labels(
            chunks.take(first_occurrences(label_of)),
            options,
            pairs.source_chunks.take(long),
            tags[unit_ends[long]].astype(np.int32),
        )
        parts = _parts(alignments.source_alphabet)
        return Tagging(labels, words, tags, pairs.times, parts, pairs.origins, pairs.n_origins)

    def drawn(self, pairs: np.ndarray, rng: np.random.Generator) -> np.ndarray:
        """Return as many pairs as given, shuffled, each about as often as its weight says.

        The draws are evenly spaced, so under equal weights every pair comes once.
        """
        pairs = rng.permutation(pairs)
        bounds = self.times[pairs].cumsum()
        draws = (np.arange(len(pairs)) + rng.random()) * bounds[-1] / len(pairs)
        return rng.permutation(pairs[bounds[:-1].searchsorted(draws)])

    def batches(self, pairs: np.ndarray, size: int) -> list[np.ndarray]:
        """Cut pairs into batches of about ``size``, which have equally many symbols.

        The words of a batch are alike in length, so that little of it is padding.
        """
        pairs = pairs[np.argsort(self.words.lengths[pairs], kind="stable")]
        ends = self.words.lengths[pairs].cumsum()
        batch_of = (ends - 1) * -(-len(pairs) // size) // ends[-1]
        return np.split(pairs, np.flatnonzero(np.diff(batch_of)) + 1)

    def arrays(self, batch: np.ndarray) -> tuple[np.ndarray, ...]:
        """Return a batch's symbols, labels and mirror, each by [position, pair], and its origins.

        Padding repeats a word's last symbol, with the label -1. The mirror gives the position that
        each has in the reversed word, and leaves the padding at the end.
        """
        lengths = self.words.lengths[batch]
        positions = np.arange(lengths.max())[:, None]
        places = self.words.offsets[batch] + np.minimum(positions, lengths - 1)
        is_inside = positions < lengths
        return (
            self.words.values[places].astype(np.int64),
            np.where(is_inside, self.tags[places], -1),
            np.where(is_inside, lengths - 1 - positions, positions),
            self.origins[batch].astype(np.int64),
        )


def _silent_first(words: Sequences, n_written: np.ndarray) -> np.ndarray:
    """Let the first of a doubled symbol be the silent one: to an aligner, the two ways tie."""
    changes = np.diff(words.values, prepend=-1) | np.diff(words.owners, prepend=-1)
    return n_written[np.lexsort((n_written > 0, np.cumsum(changes != 0)))]


def _parts(alphabet: Alphabet) -> Sequences:
    """Each symbol is itself and its Unicode decomposition, so that "ắ" learns from "a" and "ó"."""
    ids = {symbol: i for i, symbol in enumerate(alphabet.symbols)}
    spelt = [dict.fromkeys([s, *unicodedata.normalize("NFKD", s)]) for s in alphabet.symbols]
    parts = [[ids.setdefault(part, len(ids)) for part in symbol] for symbol in spelt]
    return Sequences.from_lists([*parts, []])  # The last is the unseen symbol.
