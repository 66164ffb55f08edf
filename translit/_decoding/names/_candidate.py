"""An answer, and how the answers for a name's words make up one for the name."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from heapq import heappop, heappush
from math import inf
from typing import NamedTuple

import translit
from translit._decoding.decoders._nbest import TIE
from translit._registry import register
from translit.text import Unit


@register
class Candidate(NamedTuple):
    """One way to write a name.

    Attributes
    ----------
    text : str
        The name in the target script.
    probability : float
        Its probability given the source, summed over its derivations.
    units : tuple of (str, str)
        The source and target chunks of its best derivation.

    Examples
    --------
    >>> Candidate("安娜", 0.9, (("an", "安"), ("na", "娜"))).text
    '安娜'
    """

    text: str
    probability: float
    units: tuple[Unit, ...]

    def _repr_html_(self) -> str:
        return translit.inspection.candidates_html([self])


def recased(candidates: list[Candidate], recase: Callable[[str], str]) -> list[Candidate]:
    """Return lower-case candidates in another case."""
    return _distinct(_recased(candidate, recase) for candidate in candidates)


def summed(candidates: Iterable[Candidate]) -> list[Candidate]:
    """Merge the candidates that have one text, and sort them. The first gives the units."""
    by_text: dict[str, Candidate] = {}
    for text, probability, units in candidates:
        _, earlier, units = by_text.get(text, (text, 0.0, units))
        by_text[text] = Candidate(text, min(earlier + probability, 1.0), units)
    return _distinct(by_text.values())


def combined(pieces: Sequence[list[Candidate]], n: int, glue: str) -> list[Candidate]:
    """Return the ``n`` best ways to choose a candidate for each piece; each list is best first."""
    if len(pieces) == 1:
        return pieces[0][:n]
    half = len(pieces) // 2  # By halves, a long name's text is copied only a few times.
    heads, tails = combined(pieces[:half], n, glue), combined(pieces[half:], n, glue)
    by_text: dict[str, Candidate] = {}
    for head, tail in _best_first(heads, tails):
        text = glue.join(filter(None, (head.text, tail.text)))
        if text not in by_text:
            probability = head.probability * tail.probability
            by_text[text] = Candidate(text, probability, head.units + tail.units)
        if len(by_text) == n:
            break
    return list(by_text.values())


def _best_first(
    heads: list[Candidate], tails: list[Candidate]
) -> Iterator[tuple[Candidate, Candidate]]:
    """Yield every pair of a head and a tail, by falling product of their probabilities."""

    def entry(i: int, j: int) -> tuple[float, int, int]:
        return -heads[i].probability * tails[j].probability, i, j

    queue = [entry(0, 0)] if heads and tails else []
    while queue:
        _, i, j = heappop(queue)
        yield heads[i], tails[j]
        if j + 1 < len(tails):
            heappush(queue, entry(i, j + 1))
        if j == 0 and i + 1 < len(heads):
            heappush(queue, entry(i + 1, 0))


def within_mass(candidates: list[Candidate], mass: float) -> list[Candidate]:
    """Return the shortest head of a list whose probabilities reach ``mass``."""
    total = 0.0
    for count, candidate in enumerate(candidates, 1):
        total += candidate.probability
        if total >= mass:
            return candidates[:count]
    return candidates


def _recased(candidate: Candidate, recase: Callable[[str], str]) -> Candidate:
    text, units = recase(candidate.text), []
    keeps_length = len(text) == len(candidate.text)  # Unlike ß, which becomes SS.
    plain, start = "", 0
    for source, chunk in candidate.units:
        plain += chunk
        stop = len(plain) if keeps_length else max(start, len(recase(plain)))
        units.append((source, text[start:stop]))
        start = stop
    return Candidate(text, candidate.probability, tuple(units))


def _distinct(candidates: Iterable[Candidate]) -> list[Candidate]:
    """Sort candidates as `Nbest.best` does, and keep the first with each text."""
    listed = list(candidates)
    levels: dict[float, float] = {}  # For each probability, the highest that it ties with.
    level = inf
    for probability in sorted([candidate.probability for candidate in listed], reverse=True):
        level = levels[probability] = level if probability >= level * (1 - TIE) else probability
    by_text: dict[str, Candidate] = {}
    for candidate in sorted(listed, key=lambda candidate: -levels[candidate.probability]):
        if (level := levels[candidate.probability]) != candidate.probability:
            candidate = candidate._replace(probability=level)
        by_text.setdefault(candidate.text, candidate)
    return list(by_text.values())
