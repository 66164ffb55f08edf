"""Name by name: a shortlist for each query, and the probability of each name on it.

A query is either one of the N names in the index, or a new name made of words as common as they
are in the index. By Bayes' rule, the odds of a name against a new one are

    prior / (1 - prior) / N * P(query | name) / P(query | new name).

The last ratio is a product over the linked words (Fellegi and Sunter 1969), which is why a rare
word counts for more. A "new" name can also turn out to be one in the list, as John Smith would in
any long one, and those odds are moved to that name.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import log
from typing import NamedTuple

import numpy as np

from translit.matching._linking import Link, Linking, best_linking, log_chance
from translit.matching._sparse import matrix
from translit.matching._spellers import JOIN
from translit.matching._tokenizer import Run, WordSpan
from translit.matching._word_search import ComparedPairs, WordSearch

_LONGLIST = 400
_SHORTLIST = 12
_LEAST_TERM_GAIN = -2.0  # A term that gains less puts no name on a shortlist.
_LEAST_GAIN = -12.0  # A link that loses more is no better than a missing word on each side.
_LEAST_ABSENCE = 1e-3
# Words are not independent, and different people have like names, so the ratio overstates its
# case. This line through its log was fitted to held-out Korean and Arabic names together.
_SLOPE, _INTERCEPT = 0.56, -0.1

# A run of a query and one of a name that can be linked, with their span and term.
_Way = tuple[Run, Run, tuple[int, int]]


class Ranked(NamedTuple):
    """Names that differ only in the order of their words or the breaks between them."""

    probability: float
    names: list[tuple[int, tuple[Link, ...]]]


@dataclass
class _Query:
    n_words: int
    spans: dict[Run, int]
    shortlist: dict[int, list[_Way]]


def rank(word_search: WordSearch, names: Sequence[str], n: int, prior: float) -> list[list[Ranked]]:
    """Return the likeliest names for each query: ``n`` or more, if so many are at all like it."""
    pairs, queries = _gather(word_search, names, n)
    return list(map(_NameScorer(word_search, pairs, prior).rank, queries))


def _gather(
    word_search: WordSearch, names: Sequence[str], n: int
) -> tuple[ComparedPairs, list[_Query]]:
    """Find the names that each query may be, and measure the pairs of their words."""
    # Queries share no span, so that no answer depends on what else is in its batch.
    spans: list[WordSpan] = []
    queries = []
    for name in names:
        own = word_search.query_tokenizer.spans(name)
        numbered = {run: k for k, run in enumerate(own, len(spans))}
        queries.append(_Query(sum(len(run) == 1 for run in own), numbered, {}))
        spans += own.values()
    pairs = word_search.look_up(spans)
    longlists = _candidates(word_search, pairs, queries, max(n, _LONGLIST))
    word_search.look_among(pairs, zip((q.spans.values() for q in queries), longlists, strict=True))
    shortlists = _candidates(word_search, pairs, queries, max(n, _SHORTLIST))
    for query, shortlist in zip(queries, shortlists, strict=True):
        for name in sorted(shortlist.tolist()):
            query.shortlist[name] = list(_ways(query, word_search.index.terms_of(name), pairs))
    wanted = [pair for query in queries for ways in query.shortlist.values() for *_, pair in ways]
    word_search.compare(pairs, wanted)
    word_search.rescore(pairs, wanted)
    return pairs, queries


def _candidates(
    word_search: WordSearch, pairs: ComparedPairs, queries: list[_Query], n: int
) -> list[np.ndarray]:
    """Return for each query the names whose terms gain most, whether or not all can be linked."""
    spans, terms = pairs.ids
    gains = pairs.evidence - word_search.expected(pairs)[spans]
    owners = np.arange(len(queries)).repeat([len(query.spans) for query in queries])[spans]
    order = np.argsort(-gains, kind="stable")[: np.count_nonzero(gains > _LEAST_TERM_GAIN)]
    shape = len(queries), len(word_search.index.terms)
    # A term counts once, for the span that it suits best.
    best = order[np.unique((owners * shape[1] + terms)[order], return_index=True)[1]]
    by_term = matrix(owners[best], terms[best], np.logaddexp(gains[best], 0), shape)
    return word_search.index.shortlists(by_term, n)


def _ways(query: _Query, terms: list[tuple[Run, int]], pairs: ComparedPairs) -> Iterator[_Way]:
    for name_run, term in terms:
        for query_run, span in query.spans.items():
            # Two runs are linked word by word, unless the model has written one as the other.
            if min(len(query_run), len(name_run)) == 1 or (
                len(query_run) != len(name_run) and (span, term) in pairs.places
            ):
                yield query_run, name_run, (span, term)


class _NameScorer:
    """Turns the evidence of a batch's pairs into probabilities of names."""

    def __init__(self, word_search: WordSearch, pairs: ComparedPairs, prior: float) -> None:
        self._index, self._places = word_search.index, pairs.places
        self._log_odds = log(prior / (1 - prior))
        self._joins = [ways.join for ways in pairs.spellings]
        self._evidence = pairs.evidence.tolist()
        self._expected = word_search.expected(pairs).tolist()
        self._usual = word_search.log_frequencies(pairs).tolist()

    def rank(self, query: _Query) -> list[Ranked]:
        alone = {run: sum(self._expected[query.spans[k,]] for k in run) for run in query.spans}
        joins = {
            run: self._expected[span] - alone[run] + self._joins[span]
            for run, span in query.spans.items()
        }
        chance = log_chance(joins, query.n_words)
        found = {}
        for name, ways in query.shortlist.items():
            links = self._links(ways, alone)
            if linking := best_linking(links, query.n_words, len(self._index.names[name])):
                found[name] = linking
        groups = self._equals(sorted(found, key=lambda name: -found[name].score))
        best = [found[group[0]] for group in groups]
        ratios = np.array([linking.score for linking in best]) - chance
        listed = _SLOPE * (ratios - log(self._index.n_names)) + _INTERCEPT + self._log_odds
        recurring = np.array(list(map(self._recurrence, best))) - chance
        absent = log(max(1 - np.exp(recurring.clip(max=0)).sum(), _LEAST_ABSENCE))
        odds = np.logaddexp(listed, recurring)
        probabilities = np.exp(odds - np.logaddexp.reduce([absent, *odds])).tolist()
        return [
            Ranked(probabilities[k], _in_order([(name, found[name].links) for name in groups[k]]))
            for k in np.argsort(-odds, kind="stable")
        ]

    def _links(self, ways: list[_Way], alone: dict[Run, float]) -> Iterator[Link]:
        for query_run, name_run, pair in ways:
            place, joins = self._places[pair], self._joins[pair[0]] + JOIN * (len(name_run) - 1)
            gain = self._evidence[place] - alone[query_run] + joins
            if gain > _LEAST_GAIN:
                yield Link(query_run, name_run, gain, place)

    def _recurrence(self, linking: Linking) -> float:
        """Return the log of the part of P(query | new name) in which it is this very name."""
        if not linking.is_whole:
            return -np.inf
        return linking.gain + sum(self._usual[link.pair] for link in linking.links)

    def _equals(self, names: list[int]) -> list[list[int]]:
        """Group the forms of one name, which must not share its probability among them."""
        groups: list[list[int]] = []
        group_of: dict[str | tuple[str, ...], list[int]] = {}
        for name in names:
            words = self._index.names[name]
            closed_up, unordered = "".join(words), tuple(sorted(words))
            group = group_of.get(closed_up) or group_of.get(unordered) or []
            if not group:
                groups.append(group)
            group.append(name)
            group_of[closed_up] = group_of[unordered] = group
        return groups


def _in_order(names: list[tuple[int, tuple[Link, ...]]]) -> list[tuple[int, tuple[Link, ...]]]:
    """Put first the forms of a name whose words are in the query's order."""

    def is_turned(links: tuple[Link, ...]) -> bool:
        places = [link.name_run for link in sorted(links)]
        return places != sorted(places)

    return sorted(names, key=lambda form: is_turned(form[1]))
