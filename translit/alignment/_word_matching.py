"""Deciding which words of a whole name stand for which words of its target."""

from collections.abc import Iterator, Mapping
from itertools import product
from typing import NamedTuple

_MOST_WORDS = 8
_LONGEST_RUN = 4
_REORDERING_COST = 3.0  # In nats: how much better another order must explain a pair.

Text = tuple[str, str]


class WordLink(NamedTuple):
    """The positions of some source words, in the order that the target has them, and its own."""

    source: tuple[int, ...]
    target: tuple[int, ...]


class Words(NamedTuple):
    """The words of one pair, in plain form."""

    source: list[str]
    target: list[str]

    def text(self, match: WordLink) -> Text:
        """Return the two sides of a match, each run together."""
        return (
            "".join([self.source[i] for i in match.source]),
            "".join([self.target[j] for j in match.target]),
        )

    def in_order(self) -> list[WordLink]:
        """WordLink word with word if there are as many, and otherwise all with all."""
        m, n = len(self.source), len(self.target)
        if m == n:
            return [WordLink((i,), (i,)) for i in range(m)]
        return [WordLink(tuple(range(m)), tuple(range(n)))]

    def candidates(self) -> Iterator[WordLink]:
        """List each word against each, and against each run of words on the other side."""
        m, n = len(self.source), len(self.target)
        if max(m, n) > _MOST_WORDS:
            return
        for i, j in product(range(m), range(n)):
            yield WordLink((i,), (j,))
        if m > n:
            yield from (WordLink(run, (j,)) for run, j in product(_runs(m), range(n)))
        if m < n:
            yield from (WordLink((i,), run) for i, run in product(range(m), _runs(n)))
        if m > n == 1:  # The family name may come first in a target that has no spaces.
            yield WordLink((m - 1, *range(m - 1)), (0,))

    def best(self, log_odds: Mapping[Text, float]) -> list[WordLink]:
        """Choose the matches, given the odds that two texts are a transliteration.

        The likeliest are taken first, and words without a likely partner are left over. But
        where the evidence is weak, as in a short list, the pair is taken as it stands.
        """
        odds = {match: log_odds[self.text(match)] for match in self.candidates()}
        chosen: list[WordLink] = []
        free_source, free_target = set(range(len(self.source))), set(range(len(self.target)))
        for match in sorted(odds, key=odds.__getitem__, reverse=True):
            is_free = free_source.issuperset(match.source) and free_target.issuperset(match.target)
            if is_free and odds[match] > 0:
                chosen.append(match)
                free_source.difference_update(match.source)
                free_target.difference_update(match.target)

        plain = self.in_order()
        plain_odds = sum(max(odds.get(match, 0), 0) for match in plain)
        if sum(map(odds.__getitem__, chosen)) <= plain_odds + _REORDERING_COST:
            return plain
        if len(free_source) == len(free_target) == 1 and len(self.source) == len(self.target):
            chosen.append(WordLink(tuple(free_source), tuple(free_target)))
        return sorted(chosen)


def _runs(n: int) -> list[tuple[int, ...]]:
    lengths = range(2, min(n, _LONGEST_RUN) + 1)
    return [tuple(range(k, k + length)) for length in lengths for k in range(n - length + 1)]
