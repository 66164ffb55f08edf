"""The list that is searched: its distinct names, and the names in which each term occurs."""

from collections.abc import Sequence
from itertools import chain

import numpy as np
from scipy.sparse import csr_matrix

from translit._core import Sequences
from translit.matching._sparse import largest, matrix
from translit.matching._tokenizer import LONGEST_WORD, Run, joined, number_of, runs

_WORD_COST = 2.0  # On a shortlist, a name must make up for each of its words with this much gain.


class NameIndex:
    """Rows with the same plain words are one *name*. A *term* is a word, or a run of them joined.

    Attributes
    ----------
    words : list of str
        The words that the model can read.
    terms : list of str
        Those words, and then the other terms.
    word_frequencies, run_frequencies : ndarray
        How often a further name has each term, as one word and as several, for each of its words.
    novelty : float
        The chance that a word of a further name is a new one.
    """

    def __init__(self, rows: Sequence[tuple[str, ...]]) -> None:
        ids: dict[tuple[str, ...], int] = {}
        name_of_row = np.array([ids.setdefault(name, len(ids)) for name in rows])
        self.names, self.n_names = list(ids), len(ids) - (() in ids)
        self._rows = Sequences.from_lengths(
            np.argsort(name_of_row, kind="stable"), np.bincount(name_of_row)
        )
        self._lengths = np.array(list(map(len, self.names)), np.float32)
        vocabulary = dict.fromkeys(chain.from_iterable(self.names))
        self.words = [word for word in vocabulary if len(word) <= LONGEST_WORD]
        self._ids = {word: k for k, word in enumerate(self.words)}
        uses = self._enter_terms()
        self.terms = list(self._ids)
        shape = len(self.terms), len(self.names)
        self._postings = matrix(uses.values, uses.owners, np.ones(len(uses.values)), shape).sign()
        self._uses = uses
        self._estimate_frequencies(uses)
        self._numbers: dict[str, list[int]] = {}
        for term, word in enumerate(self.words):
            if number := number_of(word):
                self._numbers.setdefault(number, []).append(term)

    def find(self, text: str) -> int | None:
        """Return the term that is written so."""
        return self._ids.get(text)

    def find_literally(self, word: str, n: int) -> list[int]:
        """Return the term that is the same word, and up to ``n`` that are the same number."""
        same, number = self.find(word), number_of(word)
        return ([] if same is None else [same]) + self._numbers.get(number or "", [])[:n]

    def terms_of(self, name: int) -> list[tuple[Run, int]]:
        """Return each run of a name's words, with its term."""
        words = self.names[name]
        return [(run, self._ids[joined(words, run)]) for run in runs(len(words))]

    def first_use(self, term: int) -> tuple[int, Run]:
        """Return the first name that has a term, and the run of its words that the term is."""
        name = int(self._postings.indices[self._postings.indptr[term]])
        return name, next(run for run, other in self.terms_of(name) if other == term)

    def respelled(self, spellings: list[str]) -> list[str]:
        """Return the text of each term, given another spelling for each of `words`."""
        table = dict(zip(self.words, spellings, strict=True))
        texts = spellings + [""] * (len(self.terms) - len(spellings))
        for name, words in enumerate(self.names):
            respelled = [table.get(word, word) for word in words]
            for run, term in self.terms_of(name):
                if term >= len(spellings):
                    texts[term] = joined(respelled, run)
        return texts

    def words_in(self, names: np.ndarray) -> np.ndarray:
        """Return the distinct words of some names, as terms."""
        terms = np.unique(self._uses.take(names).values)
        return terms[terms < len(self.words)]

    def rows_of(self, name: int) -> list[int]:
        return self._rows.values[slice(*self._rows.offsets[name : name + 2])].tolist()

    def shortlists(self, gains: csr_matrix, n: int) -> list[np.ndarray]:
        """Return, for each row of gains by term, the ``n`` names whose terms gain the most."""
        totals = gains @ self._postings
        totals.data -= _WORD_COST * self._lengths[totals.indices]
        return largest(totals, n)

    def _enter_terms(self) -> Sequences:
        """Give the joined runs their ids, and return the terms of each name, its words first."""
        ids, lengths = self._ids, list(map(len, self.names))
        cuts = {n: [slice(run[0], run[-1] + 1) for run in runs(n)] for n in set(lengths)}
        terms = [
            ids.setdefault("".join(words[cut]), len(ids))
            for words in self.names
            for cut in cuts[len(words)]
        ]
        return Sequences.from_lengths(terms, [len(cuts[n]) for n in lengths])

    def _estimate_frequencies(self, uses: Sequences) -> None:
        """Discount each count, and keep the rest for new words (Ney et al. 1994)."""
        owners = uses.owners
        is_word = np.arange(len(owners)) - uses.offsets[owners] < self._lengths[owners]
        as_word, as_run = (
            np.bincount(uses.values[chosen], minlength=len(self.terms))
            for chosen in (is_word, ~is_word)
        )
        once, twice = np.count_nonzero(as_word == 1), np.count_nonzero(as_word == 2)
        discount, total = (once + 1) / (once + 2 * twice + 2), as_word.sum() + 1
        self.word_frequencies = (as_word - discount).clip(0) / total
        self.run_frequencies = (as_run - 1).clip(
            0
        ) / total  # A run seen once is not expected again.
        self.novelty = (discount * np.count_nonzero(as_word) + 1) / total
