"""From a query's hits to its matches, which are made only as they are needed."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Any

from translit.matching._index import NameIndex
from translit.matching._match import Match, Reason, explain
from translit.matching._ranking import SLOPE, Hit, are_tied

MOST_MATCHES = 1000


@dataclass(frozen=True)
class IndexRows:
    """The rows of an index as they were given, and as they were read."""

    index: NameIndex
    texts: Sequence[str]
    entities: Sequence[Any] | None

    def first_hits(self, hits: list[Hit], n: int) -> list[Hit]:
        """Return the hits that give ``n`` matches, and any more that have the last one's name."""
        count = 0
        for k, hit in enumerate(hits):
            if count >= n and not are_tied(hits[k - 1], hit):
                return hits[:k]
            count += self.index.entities.size(hit.group)
        return hits

    def matches(self, hits: list[Hit], n: int) -> Any:
        """Return a list of matches, or a `MatchSequence` if equal rows would make it long."""
        found = MatchSequence(self, self.first_hits(hits, n))
        return found[:] if len(found) <= MOST_MATCHES else found


class MatchSequence(Sequence[Match]):
    """The matches of a query: one for each entity of each of its hits."""

    def __init__(self, rows: IndexRows, hits: list[Hit]) -> None:
        self._rows, self._hits = rows, hits
        self._starts = [0, *accumulate(rows.index.entities.size(hit.group) for hit in hits)]
        self._explanations: dict[tuple[int, str], tuple[Reason, ...]] = {}

    def __len__(self) -> int:
        return self._starts[-1]

    def __getitem__(self, key: Any) -> Any:
        chosen = range(len(self))[key]
        return list(map(self._match, chosen)) if isinstance(key, slice) else self._match(chosen)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sequence) and list(self) == list(other)

    def __repr__(self) -> str:
        return f"<{len(self)} matches, starting with {self[:1]}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return list, (self[:],)

    def _match(self, position: int) -> Match:
        index, texts, entities = self._rows.index, self._rows.texts, self._rows.entities
        k = bisect_right(self._starts, position) - 1
        hit = self._hits[k]
        row = index.entities.row(hit.group, position - self._starts[k], hit.name)
        if (k, texts[row]) not in self._explanations:
            name = index.parsed(row, hit.name)
            self._explanations[k, texts[row]] = explain(hit.query, name, hit.findings, SLOPE)
        reasons = self._explanations[k, texts[row]]
        words = tuple([reason[:2] for reason in reasons])
        entity = None if entities is None else entities[row]
        return Match(row, texts[row], hit.probability, words, entity, reasons)
