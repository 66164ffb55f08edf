"""The probability of each entity on a query's shortlist.

A query is either one of the N names in the index, or a new name made of words as common as they
are in the index. By Bayes' rule, the odds of a name against a new one are

    prior / (1 - prior) / N * P(query | name) / P(query | new name).

The last ratio is what the weights of the findings add up to. A "new" name can also turn out to
be one in the list, as John Smith would in any long one, and those odds are moved to that name.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise
from math import log
from typing import NamedTuple

import numpy as np

from translit._core import Linker, log_sums, maxima, ranks
from translit.matching._index import NameIndex
from translit.matching._retrieval import Retriever, Shortlists
from translit.matching._scoring import NEARLY_WHOLE, PARTIAL, WEIGHTS, WHOLE, Totals, totals_of
from translit.matching._tokenizer import ParsedName

# Words are not independent, so the sum of their weights overstates its case.
SLOPE, _INTERCEPT = 0.8, -1.6
_LEAST_ABSENCE = 1e-3
_MOST_ECLIPSED = 0.9
_MOST_RIVALS, _LEAST_RIVAL_SHARE = 8, 0.005
_LEAST_SAMENESS = log(0.3)  # Of two names in the index that do not compete.


class Hit(NamedTuple):
    """A group of entities that a query may be, and its name that fits the query best."""

    probability: float
    group: int
    name: int
    query: ParsedName
    findings: np.ndarray
    variant_of: int  # The likeliest name that is only another way to write this one.


def rank(
    retriever: Retriever, queries: Sequence[list[ParsedName]], n: int, prior: float
) -> list[list[Hit]]:
    """Return the hits of each query, best first: ``n`` or more, if so many are at all like it.

    A query that gives several names has the hits of them all.
    """
    index = retriever.index
    owners = [k for k, names in enumerate(queries) for _ in names]
    names = [name for names in queries for name in names]
    lists = retriever.shortlists([name.words for name in names], n)
    totals = totals_of(lists.findings, len(lists.names))
    shares = _posteriors(lists, totals, log(prior / (1 - prior)), len(index.names))
    order = np.lexsort((-shares * np.exp(totals.agreements), lists.queries))
    order = order[totals.weights[order] > -np.inf]
    is_rival = (shares > _LEAST_RIVAL_SHARE) | _are_one_name(totals)
    heads = _variants(index, lists, order[is_rival[order]])
    shares = np.bincount(heads, shares, len(heads))[heads]

    columns = zip(
        lists.names[order].tolist(),
        lists.names[heads[order]].tolist(),
        shares[order].tolist(),
        np.exp(totals.agreements[order]).tolist(),
        *(lists.findings["pair"].searchsorted(order, side).tolist() for side in ("left", "right")),
        strict=True,
    )
    candidates = list(map(_RankedEntry._make, columns))
    bounds = pairwise(lists.queries[order].searchsorted(np.arange(len(names) + 1)).tolist())
    hits: list[list[Hit]] = [[] for _ in queries]
    for owner, name, (start, stop) in zip(owners, names, bounds, strict=True):
        hits[owner] += _by_entity(index, name, candidates[start:stop], lists.findings)
    return [_best(found, n) for found in hits]


class _RankedEntry(NamedTuple):
    name: int
    variant_of: int
    posterior: float  # That of all its variants together.
    agreement: float
    first_finding: int
    last_finding: int


def _posteriors(lists: Shortlists, totals: Totals, log_odds: float, n_names: int) -> np.ndarray:
    """Weigh each name against the others on its shortlist, and against a new name."""
    queries, n_queries = lists.queries, len(lists.chances)
    ratios = totals.weights - lists.chances[queries]
    listed = SLOPE * (ratios - log(max(n_names, 1))) + _INTERCEPT + log_odds
    namesakes = _namesakes(totals, queries, n_queries)
    with np.errstate(divide="ignore"):
        odds = np.logaddexp(listed, np.log(namesakes))
    absent = 1 - np.bincount(queries, namesakes, n_queries)
    total = np.logaddexp(log_sums(odds, queries, n_queries), np.log(absent.clip(_LEAST_ABSENCE)))
    return np.exp(odds - total[queries])


def _namesakes(totals: Totals, queries: np.ndarray, n_queries: int) -> np.ndarray:
    """Return the probability that a stranger with the query's name bears each listed one.

    A name that lacks words gives way to one that has them, but keeps enough to raise an alert.
    """
    found, room = np.zeros(len(queries)), np.ones(n_queries)
    for gaps in (WHOLE, NEARLY_WHOLE, PARTIAL):
        sameness = np.where(totals.gaps == gaps, np.exp(totals.sameness), 0)
        found += room[queries] * sameness
        room *= 1 - _MOST_ECLIPSED * maxima(sameness, queries, n_queries).clip(0)
    return found


def _variants(index: NameIndex, lists: Shortlists, rivals: np.ndarray) -> np.ndarray:
    """Find the rivals that are one name, in another order, script or spelling.

    They must not share its probability among them. Return for each pair the likeliest pair of the
    same query whose name is the same.
    """
    queries = lists.queries
    rivals = rivals[ranks(queries[rivals]) < _MOST_RIVALS]
    by_query = np.split(rivals, np.flatnonzero(np.diff(queries[rivals])) + 1)
    couples = [couple for own in by_query for couple in combinations(own.tolist(), 2)]
    names = lists.names[np.array(couples, int).reshape(-1, 2)]
    first, second = index.names.take(names[:, 0]), index.names.take(names[:, 1])
    linker = Linker(index.words, index.words, index.model.edits, WEIGHTS)
    totals = totals_of(linker.link(first, second, np.arange(len(couples))), len(couples))
    heads = np.arange(len(queries))
    for k in np.flatnonzero(_are_one_name(totals)):
        better, worse = couples[k]
        if heads[better] == better and heads[worse] == worse:
            heads[worse] = better
    return heads


def _are_one_name(totals: Totals) -> np.ndarray:
    return (totals.gaps == WHOLE) & (totals.sameness > _LEAST_SAMENESS)


def _by_entity(
    index: NameIndex, query: ParsedName, candidates: list[_RankedEntry], findings: np.ndarray
) -> Iterator[Hit]:
    """Add up the probabilities of each entity's names, which come best first."""
    itself = index.find(query.words)
    found: dict[int, tuple[_RankedEntry, dict[int, float]]] = {}
    for candidate in sorted(candidates, key=lambda candidate: candidate.name != itself):
        probability = 1.0 if candidate.name == itself else candidate.posterior * candidate.agreement
        probability *= index.shares[candidate.name]
        for group in index.entities.groups_with(candidate.name):
            _, parts = found.setdefault(group, (candidate, {}))
            parts.setdefault(candidate.variant_of, probability)
    for group, (best, parts) in found.items():
        own = findings[best.first_finding : best.last_finding]
        total = query.share * min(sum(parts.values()), 1.0)
        yield Hit(total, group, best.name, query, own, best.variant_of)


def _best(hits: list[Hit], n: int) -> list[Hit]:
    """Keep the ``n`` likeliest groups, and any more that hold the same name as the last."""
    best: dict[int, Hit] = {}
    for hit in sorted(hits, key=lambda hit: -hit.probability):
        best.setdefault(hit.group, hit)
    ranked = list(best.values())
    while n < len(ranked) and are_tied(ranked[n - 1], ranked[n]):
        n += 1
    return sorted(ranked[:n], key=lambda hit: (-hit.probability, _is_turned(hit.findings)))


def are_tied(first: Hit, second: Hit) -> bool:
    return (first.variant_of, first.probability) == (second.variant_of, second.probability)


def _is_turned(findings: np.ndarray) -> bool:
    """Tell whether a name has its words in another order than the query."""
    links = sorted((i, j) for _, i, a, j, b, *_ in findings.tolist() if a and b)
    return any(before[1] > after[1] for before, after in pairwise(links))
