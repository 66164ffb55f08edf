"""From the words of queries to a shortlist of names, without comparing every name."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from functools import cache
from itertools import pairwise
from math import log
from typing import Generic, NamedTuple, TypeVar

import numpy as np

from translit._core import (
    MAX_RUN_WORDS,
    Linker,
    Sequences,
    SpelledWords,
    WordRole,
    log_sums,
    maxima,
    ranks,
)
from translit.matching._index import NameIndex, tempered
from translit.matching._postings import grouped, inverted
from translit.matching._scoring import WEIGHTS
from translit.matching._spellers import Spellings
from translit.matching._tokenizer import NameWord
from translit.matching._word_model import JOIN, SpellingLists

Words = tuple[NameWord, ...]
Run = tuple[int, ...]  # The positions of neighbouring words in a name.

_N_NEAREST = 24  # The terms that a word is compared with.
_LEAST_EVIDENCE = 1.0  # A term with less is found only for its n-grams.
_LONGLIST, _SHORTLIST = 200, 12
_LONGEST_JOINED = 18  # Symbols. A longer run of a query's words is found by one of those words.
_NEW_WORD_FACTOR = 1.5  # The background underrates real words that are not in the index.
_LOOKALIKE_WEIGHT = 1.0  # The most that a term can give a name by its n-grams alone.
_OVERLAP_WEIGHT = 8.0
_MOST_REMEMBERED = 100_000

_Key = TypeVar("_Key", bound=Hashable)
_Value = TypeVar("_Value")


class Shortlists(NamedTuple):
    """Pairs of a query and a name that it may be, with the findings of linking their words."""

    queries: np.ndarray  # In rising order.
    names: np.ndarray
    findings: np.ndarray
    chances: np.ndarray  # For each query, the log of what its joined words gain by chance.


class _Neighbours(NamedTuple):
    """The terms that a run of a query's words may be."""

    terms: np.ndarray
    weights: np.ndarray
    expected: float  # The log of the evidence that the run has by chance, in a list like this.


class Retriever:
    """Searches an index. It remembers the words that it has looked up."""

    def __init__(self, index: NameIndex) -> None:
        self.index = index
        self._spellings: _Memo[NameWord, Spellings] = _Memo()
        self._neighbours: _Memo[Words, _Neighbours] = _Memo()

    def shortlists(self, queries: Sequence[Words], n: int) -> Shortlists:
        """Link each query with the names that it is most like: ``n`` or more, if there are any."""
        index, speller = self.index, self.index.spellers.query
        spellings = self._spellings.get((w for query in queries for w in query), speller.spell)
        ids = {word: k for k, word in enumerate(spellings)}
        table = index.model.table(list(ids), SpellingLists.of(spellings.values()))

        def encoded(runs: Sequence[Words]) -> Sequences:
            return Sequences.from_lists([[ids[word] for word in run] for run in runs])

        lengths = {word: len(next(iter(found), "")) for word, found in spellings.items()}
        runs = [dict(_sought_runs(query, lengths)) for query in queries]
        near = self._neighbours.get(
            (words for own in runs for words in own.values()),
            lambda new: self._look_up(table, encoded(new)),
        )
        expected = np.array([near[word,].expected if (word,) in near else 0.0 for word in ids])
        linker = Linker(table, index.words, index.model.edits, WEIGHTS, expected, index.expected)
        neighbours = [{run: near[words] for run, words in own.items()} for own in runs]
        names = self._shortlist(linker, queries, encoded(queries), neighbours, n)
        findings = linker.link(encoded(queries), index.names.take(names.values), names.owners)
        chances = list(map(_chance_of_joins, neighbours, map(len, queries)))
        return Shortlists(names.owners, names.values, findings, np.array(chances))

    def _look_up(self, table: SpelledWords, runs: Sequences) -> list[_Neighbours]:
        index = self.index
        terms, likeness = index.ngrams.nearest(table, runs, _N_NEAREST)
        owners, found = terms.owners, index.terms.take(terms.values)
        evidence = table.evidence(
            runs, index.words, found, owners, index.model.edits, _LEAST_EVIDENCE
        )
        with np.errstate(divide="ignore"):
            known = log_sums(evidence + np.log(index.frequencies[terms.values]), owners, len(runs))
        new = log(_NEW_WORD_FACTOR * index.novelty) + JOIN * (runs.lengths - 1)
        expected = np.logaddexp(known, new)
        # A run's own chance is not known here, and is taken to be at least that of a new word.
        weights = np.logaddexp(evidence - np.maximum(expected, log(index.novelty))[owners], 0)
        shares = likeness / maxima(likeness.astype(float), owners, len(runs))[owners]
        weights = np.maximum(weights, _LOOKALIKE_WEIGHT * shares**2).astype(np.float32)
        bounds = pairwise(terms.offsets.tolist())
        return [
            _Neighbours(terms.values[start:stop], weights[start:stop], chance)
            for (start, stop), chance in zip(bounds, tempered(expected).tolist(), strict=True)
        ]

    def _shortlist(
        self,
        linker: Linker,
        queries: Sequence[Words],
        encoded: Sequences,
        neighbours: list[dict[Run, _Neighbours]],
        n: int,
    ) -> Sequences:
        """Return the names that have the most of each query's terms, or words much like them.

        Of all the Daniels in a list, the second test finds one whose family name is spelled too
        oddly to be found in the whole list.
        """
        index, size = self.index, max(2 * n, _SHORTLIST)
        names, scores = index.candidates(*_weighted_terms(neighbours), max(size, _LONGLIST))
        owners = names.owners
        overlaps = linker.overlaps(encoded, index.names.take(names.values), owners)
        order = np.lexsort((-(scores + _OVERLAP_WEIGHT * overlaps), owners))
        kept = np.append(order[ranks(owners[order]) < size], np.flatnonzero(ranks(owners) < size))
        same = np.array([-1 if (name := index.find(q)) is None else name for q in queries], int)
        return inverted(
            np.append(owners[kept], np.flatnonzero(same >= 0)),
            np.append(names.values[kept], same[same >= 0]),
            len(queries),
        )


class _Memo(Generic[_Key, _Value]):
    """Remembers results that are computed in batches. When it is full, it starts afresh."""

    def __init__(self) -> None:
        self._known: dict[_Key, _Value] = {}

    def get(
        self, keys: Iterable[_Key], compute: Callable[[list[_Key]], list[_Value]]
    ) -> dict[_Key, _Value]:
        if len(self._known) > _MOST_REMEMBERED:
            self._known = {}
        known, wanted = self._known, dict.fromkeys(keys)
        if new := [key for key in wanted if key not in known]:
            known.update(zip(new, compute(new), strict=True))
        return {key: known[key] for key in wanted}


@cache
def runs_of(n_words: int) -> list[Run]:
    """Return each word alone, and then each run of words.

    In a short name a run may go on from the last word to the first, since the name may have been
    turned round to put the family name first.
    """
    return [
        tuple((start + k) % n_words for k in range(length))
        for length in range(1, min(n_words, MAX_RUN_WORDS) + 1)
        for start in range(n_words if n_words <= MAX_RUN_WORDS else n_words - length + 1)
    ]


def _sought_runs(query: Words, lengths: Mapping[NameWord, int]) -> Iterator[tuple[Run, Words]]:
    """Yield the runs of a query that are worth looking up, each with its words."""
    for run in runs_of(len(query)):
        words = tuple([query[k] for k in run])
        if len(run) == 1:
            if words[0].role != WordRole.LEGAL_FORM:
                yield run, words
        elif sum([lengths[word] for word in words]) <= _LONGEST_JOINED:
            yield run, words


def _weighted_terms(neighbours: list[dict[Run, _Neighbours]]) -> tuple[Sequences, np.ndarray]:
    """Return each query's terms and their weights. A term counts once, for its best run."""
    found = [near for own in neighbours for near in own.values()]
    owners = np.arange(len(neighbours)).repeat(list(map(len, neighbours)))
    terms = np.concatenate([np.empty(0, np.int32), *(near.terms for near in found)])
    weights = np.concatenate([np.empty(0), *(near.weights for near in found)])
    owners = owners.repeat([len(near.terms) for near in found])
    pairs, ids = np.unique(owners << 32 | terms, return_inverse=True)
    best = maxima(weights, ids, len(pairs)).astype(np.float32)
    return grouped(pairs >> 32, pairs & 0xFFFFFFFF, len(neighbours)), best


def _chance_of_joins(neighbours: dict[Run, _Neighbours], n_words: int) -> float:
    alone = [neighbours[k,].expected if (k,) in neighbours else 0.0 for k in range(n_words)]
    gains = {run: near.expected - sum([alone[k] for k in run]) for run, near in neighbours.items()}
    joins = {run: gain for run, gain in gains.items() if len(run) > 1 and gain > JOIN}
    return log_chance({(k,): 0.0 for k in range(n_words)} | joins, n_words) if joins else 0.0


def log_chance(gains: Mapping[Run, float], n_words: int) -> float:
    """Sum the gains of joined runs over the ways to cut a query into runs, as a log.

    mass[stop] = sum of mass[start] * gain[start:stop]. A run that wraps round takes the place of
    the first and last words, so each starts a pass of its own.
    """

    def between(first: int, last: int) -> float:
        mass = dict.fromkeys(range(first, last + 1), -np.inf) | {first: 0.0}
        for run, gain in straight:
            if first <= run[0] and run[-1] < last:
                mass[run[-1] + 1] = np.logaddexp(mass[run[-1] + 1], mass[run[0]] + gain)
        return mass[last]

    straight = sorted((run, gain) for run, gain in gains.items() if run[0] <= run[-1])
    wrapped = [
        gain + between(run[-1] + 1, run[0]) for run, gain in gains.items() if run[0] > run[-1]
    ]
    return float(np.logaddexp.reduce([between(0, n_words), *wrapped]))
