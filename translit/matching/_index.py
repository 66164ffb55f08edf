"""The list that is searched: its distinct names, their words, and where each word occurs."""

from collections.abc import Iterable, Sequence
from math import log

import numpy as np

from translit._core import MAX_RUN_WORDS, Sequences, best_items, first_occurrences
from translit._tools import collector_paused
from translit.matching._checks import problem_of, searchable
from translit.matching._entities import Entities
from translit.matching._ngram_index import NgramIndex
from translit.matching._postings import inverted
from translit.matching._spellers import Spellers
from translit.matching._tokenizer import NameWord, ParsedName
from translit.matching._word_model import SpellingLists, WordPairModel

_LONGEST_JOINED = 12  # Symbols. A longer run of words is found by one of those words.
_WORD_COST = 1.0  # To be a candidate, a name must make up for each of its words with this weight.
_TEMPERING, _MOST_TEMPERED = 0.2, 10.0


class NameIndex:
    """A *name* is a sequence of words. A *term* is a word, or a short run of them read as one.

    Attributes
    ----------
    words : SpelledWords
        The distinct words. They are also the first terms.
    names, terms : Sequences
        The words of each distinct name, and of each term.
    frequencies : ndarray
        The probability that a word of a further name is each term.
    novelty : float
        The probability that it is none of them.
    expected : ndarray
        The log of the evidence that each word has by chance, in a list like this.
    shares : list of float
        The probability that each name is one, and not a part of one, in the row that is surest.
    problems : list of (str, str)
        The rows that cannot be searched in full, each with the reason.
    """

    @collector_paused()
    def __init__(self, spellers: Spellers, rows: Sequence[str], entity_of_row: np.ndarray) -> None:
        self.spellers, self._rows = spellers, rows
        self._word_ids: dict[NameWord, int] = {}
        self._name_ids: dict[tuple[int, ...], int] = {}
        self.shares: list[float] = []
        self.problems: list[tuple[str, str]] = []
        names_of_row = self._enter(rows)
        self.names = Sequences.from_lists(list(self._name_ids))
        self.entities = Entities(names_of_row, entity_of_row, len(self.names))

        words = list(self._word_ids)
        lists = SpellingLists.spell(spellers.index, words)
        self.model = WordPairModel(spellers, lists)
        self.words = self.model.table(words, lists)

        lengths = np.full(len(words), _LONGEST_JOINED + 1)
        lengths[lists.counts > 0] = lists.spellings.lengths[lists.best] - 2
        self.terms, self._postings = _terms(self.names, lengths)
        self.ngrams = NgramIndex(self.words, self.terms)
        self.frequencies, self.novelty = self._estimate_frequencies(len(words))
        own = np.log(self.frequencies[: len(words)]) + self.words.own_evidence()
        self.expected = tempered(np.logaddexp(own, log(self.novelty)))
        self._offsets = (-_WORD_COST * self.names.lengths).astype(np.float32)

    def find(self, words: Iterable[NameWord]) -> int | None:
        """Return the name that has exactly these words."""
        return self._name_ids.get(tuple([self._word_ids.get(word, -1) for word in words]))

    def parsed(self, row: int, name: int) -> ParsedName:
        """Return one of a row's names, as it was typed there."""
        found = self.spellers.index.tokenizer.parse(self._rows[row])
        return next(parsed for parsed in found if self.find(parsed.words) == name)

    def candidates(
        self, terms: Sequences, weights: np.ndarray, n: int
    ) -> tuple[Sequences, np.ndarray]:
        """Return, for each list of weighted terms, the ``n`` names that have most, and scores."""
        factors = np.ones_like(self._offsets)
        return best_items(self._postings, factors, self._offsets, terms, weights, n)

    def _enter(self, rows: Sequence[str]) -> Sequences:
        """Number the words and names, and return the names of each row."""
        parse = self.spellers.index.tokenizer.parse
        word_ids, name_ids = self._word_ids, self._name_ids
        texts: dict[str, int] = {}
        text_of_row = [texts.setdefault(row, len(texts)) for row in rows]
        names, counts = [], []
        for text in texts:
            parsed = parse(text)
            if problem := problem_of(text, parsed):
                self.problems.append((text, problem))
                parsed = searchable(parsed)
            for name in parsed:
                ids = tuple([word_ids.setdefault(word, len(word_ids)) for word in name.words])
                names.append(name_ids.setdefault(ids, len(name_ids)))
                if names[-1] == len(self.shares):
                    self.shares.append(name.share)
                elif name.share > self.shares[names[-1]]:
                    self.shares[names[-1]] = name.share
            counts.append(len(parsed))
        return Sequences.from_lengths(names, counts).take(text_of_row)

    def _estimate_frequencies(self, n_words: int) -> tuple[np.ndarray, float]:
        """Discount each count, and keep the rest for new words (Ney et al. 1994).

        A word counts once for an entity, however many of its aliases have it.
        """
        used = self.entities.names.spell(self.names)
        counts = inverted(used.values, used.owners, n_words).lengths
        once, twice = np.count_nonzero(counts == 1), np.count_nonzero(counts == 2)
        discount, total = (once + 1) / (once + 2 * twice + 2), counts.sum() + 1
        # A run that occurs once is not expected again.
        as_runs = self._postings.lengths[n_words:] - 1
        return np.append(counts - discount, as_runs) / total, (discount * n_words + 1) / total


def tempered(expected: np.ndarray) -> np.ndarray:
    """Lower the evidence that odd words have by chance. They recur less than their counts say."""
    return expected - _TEMPERING * expected.clip(0, _MOST_TEMPERED)


def _terms(names: Sequences, word_lengths: np.ndarray) -> tuple[Sequences, Sequences]:
    """Return the words of each term, and the names that have each."""
    n_words, owners = len(word_lengths), names.owners
    room = names.offsets[1:][owners] - np.arange(len(owners))
    ends = np.append(0, word_lengths[names.values].cumsum())
    runs, run_owners = [], []
    for length in range(2, MAX_RUN_WORDS + 1):
        starts = np.flatnonzero(room >= length)
        starts = starts[ends[starts + length] - ends[starts] <= _LONGEST_JOINED]
        runs.append(names.slices(starts, np.full(len(starts), length)))
        run_owners.append(owners[starts])
    joined = Sequences.concatenate(runs)
    ids = joined.identify()
    words = Sequences.from_lengths(np.arange(n_words), np.ones(n_words, int))
    terms = Sequences.concatenate([words, joined.take(first_occurrences(ids))])
    keys = np.append(names.values, n_words + ids)
    return terms, inverted(keys, np.concatenate([owners, *run_owners]), len(terms))
