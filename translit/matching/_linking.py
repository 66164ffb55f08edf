"""From the evidence of words to that of whole names."""

from collections.abc import Iterable, Mapping
from math import log
from typing import NamedTuple

import numpy as np

from translit.matching._tokenizer import Run

_WIDTH = 16

# The log-probabilities of the ways in which two forms of a name differ.
_MISSING = log(0.006)  # For the first word that only one side has.
_MISSING_MORE = log(0.7)  # For each further one.
_MISSING_MIDDLE = log(0.04)  # For the first, if two other words agree.
_CONFLICT = log(0.07)  # Once, if both sides have such words.


class Link(NamedTuple):
    """A run of the query's words, and a run of a name's that may be the same."""

    query_run: Run
    name_run: Run
    gain: float  # The log of how much better this explains the query's words than chance does.
    pair: int  # Where the measures of the two are.


class Linking(NamedTuple):
    """Links that share no word. The masks have a bit for each word that is linked."""

    score: float
    gain: float = 0.0
    query_mask: int = 0
    name_mask: int = 0
    links: tuple[Link, ...] = ()
    is_whole: bool = False  # Whether every word of both names is linked.


def best_linking(links: Iterable[Link], n_query: int, n_name: int) -> Linking | None:
    """Return the best choice of one or more links, by a beam over the words that they use."""
    beam = {(0, 0): Linking(-np.inf)}
    for link in sorted(links, key=lambda link: -link.gain):
        query_bits, name_bits = _mask(link.query_run), _mask(link.name_run)
        for _, gain, query_mask, name_mask, chosen, _ in list(beam.values()):
            if query_mask & query_bits or name_mask & name_bits:
                continue
            masks = query_mask | query_bits, name_mask | name_bits
            counts = masks[0].bit_count(), masks[1].bit_count()
            score = gain + link.gain + log_prior(*counts, n_query, n_name)
            if masks not in beam or score > beam[masks].score:
                is_whole = counts == (n_query, n_name)
                beam[masks] = Linking(score, gain + link.gain, *masks, (*chosen, link), is_whole)
        if len(beam) > _WIDTH:
            kept = sorted(beam, key=lambda masks: -beam[masks].score)[:_WIDTH]
            beam = {masks: beam[masks] for masks in [(0, 0), *kept]}
    best = max(beam.values(), key=lambda linking: linking.score)
    return best if best.links else None


def log_prior(query_linked: int, name_linked: int, n_query: int, n_name: int) -> float:
    """Return the log-probability that two forms of a name have only so many words in common."""
    first = _MISSING_MIDDLE if min(query_linked, name_linked) > 1 else _MISSING
    missing = [n for n in (n_query - query_linked, n_name - name_linked) if n]
    conflict = _CONFLICT if len(missing) > 1 else 0
    return conflict + sum(first + _MISSING_MORE * (n - 1) for n in missing)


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


def _mask(run: Run) -> int:
    return sum(1 << position for position in run)
