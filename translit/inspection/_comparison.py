"""Cutting a reference where an answer's units are cut, to see which of them went wrong."""

from collections.abc import Sequence
from itertools import accumulate, chain, pairwise
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from translit.metrics import tokens
from translit.models import Candidate
from translit.text import normal_form


class ComparedUnit(NamedTuple):
    """A source chunk, what the model wrote for it, and what the reference has there."""

    source: str
    answer: str
    reference: str

    @property
    def is_wrong(self) -> bool:
        return self.answer.upper() != self.reference.upper()


class _ComparedTokens(ComparedUnit):
    @property
    def is_wrong(self) -> bool:
        return self.answer != self.reference


def symbols(text: str, separator: str | None) -> list[str]:
    """Return the characters or the tokens of a name."""
    return list(normal_form("NFC", text)) if separator is None else tokens(text, separator)


def compare(
    candidate: Candidate,
    references: Sequence[str],
    source_separator: str | None,
    target_separator: str | None,
) -> list[ComparedUnit]:
    """Line up a candidate's units with the reference that is the fewest edits away."""
    chunks = [symbols(target, target_separator) for _, target in candidate.units]
    answer = list(chain.from_iterable(chunks))
    # As in the metrics, case and quotes count in tokens, and not in names.
    kind, compared = (_ComparedTokens, list) if target_separator else (ComparedUnit, _upper)
    reference = min(
        (symbols(t if target_separator else t.strip('" '), target_separator) for t in references),
        key=lambda option: Levenshtein.distance(answer, option, processor=compared),
    )
    cuts = list(accumulate(map(len, chunks), initial=0))
    source_glue, target_glue = source_separator or "", target_separator or ""
    projected = _projected(cuts, compared(answer), compared(reference))
    return [
        kind(
            normal_form("NFC", source_glue.join(s for s, _ in candidate.units[first:last] if s)),
            target_glue.join(answer[cuts[first] : cuts[last]]),
            target_glue.join(reference[start:stop]),
        )
        for (first, start), (last, stop) in pairwise(projected)
    ]


def _projected(cuts: list[int], answer: list[str], reference: list[str]) -> list[tuple[int, int]]:
    """Project the cuts onto the reference: return the index and position of each that has one.

    Symbols that the answer lacks go to a silent unit if there is one, else to the unit before.
    """
    places = _places(answer, reference)
    inner = [
        (k, min(places[cut]) if cuts[k + 1] == cut else max(places[cut]))
        for k, cut in enumerate(cuts[1:-1], 1)
        if cut in places
    ]
    return [(0, 0), *inner, (len(cuts) - 1, len(reference))]


def _places(answer: list[str], reference: list[str]) -> dict[int, list[int]]:
    """Map positions in the answer to those in the reference.

    There are none inside a stretch that was replaced by one of another length.
    """
    places: dict[int, list[int]] = {0: [0]}
    i = j = 0
    for a, b, size in Levenshtein.editops(answer, reference).as_matching_blocks():
        for step in range(i - a if a - i == b - j else 0, size + 1):
            places.setdefault(a + step, []).append(b + step)
        i, j = a + size, b + size
    return places


def _upper(name: Sequence[str]) -> list[str]:
    return [symbol.upper() for symbol in name]
