"""What a search returns."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from translit._core import Verdict
from translit.matching._scoring import WORTH, agreements_of
from translit.matching._tokenizer import ParsedName

_IDENTICAL = -0.01  # A similarity that is 0 but for rounding.


class Reason(NamedTuple):
    """What one word, or a few that are read as one, added to a match or cost it.

    Attributes
    ----------
    query, text : str
        The words in the query and in the row. One is empty if only the other name has them.
    kind : str
        For words that agree: "same", "spelling", "initial", "number" or "legal form". For those
        that hardly count: "title" or "optional". Otherwise "missing", "conflict",
        "missing number", "other number" or "other legal form". Where each name has a word of its
        own, but not for the same part of a name, they are "extra". Words that could be read in
        another way are "doubtful".
    weight : float
        The natural log of the factor by which this changed the odds of the match. A rare word
        adds more than a common one.
    agreement : float
        The probability that the two are still the same name, despite any difference here. The
        match's probability was multiplied by it.

    Examples
    --------
    >>> print(Reason("P.", "", "conflict", -2.8, 0.6))
    P. / - (conflict -2.8, x0.60)
    """

    query: str
    text: str
    kind: str
    weight: float
    agreement: float

    def __str__(self) -> str:
        factor = f", x{self.agreement:.2f}" if round(self.agreement, 2) < 1 else ""
        return f"{self.query or '-'} / {self.text or '-'} ({self.kind} {self.weight:+.1f}{factor})"


@dataclass(frozen=True)
class Match:
    """A row of the index that may be the name that was asked for.

    Attributes
    ----------
    index : int
        The number of the row, from 0.
    text : str
        The name in that row, as it was given.
    probability : float
        The probability that this is the query's name, and not another or none in the list. With
        entities, it is that of all the entity's names together.
    words : tuple of (str, str)
        The query's words, each with its counterpart in the row. Words that the other side joins
        stand together, and a word without a counterpart stands beside an empty string.
    entity : object
        The row's entity, if the matcher was fitted with ``entities``.
    explanation : tuple of Reason
        What each of ``words`` added or cost.

    Examples
    --------
    >>> dict(Match(7, "Берг Анна", 0.99, (("Anna", "Анна"), ("Berg", "Берг"))).words)
    {'Anna': 'Анна', 'Berg': 'Берг'}
    """

    index: int
    text: str
    probability: float
    words: tuple[tuple[str, str], ...]
    entity: Any = None
    explanation: tuple[Reason, ...] = ()


def explain(
    query: ParsedName, name: ParsedName, findings: np.ndarray, slope: float
) -> tuple[Reason, ...]:
    """Put the findings about two names into words, in the order of the query's."""
    placed = []
    agreements = np.exp(agreements_of(findings)).tolist()
    for finding, agreement in zip(findings.tolist(), agreements, strict=True):
        _, i, n_ours, j, n_theirs, verdict, weight, _, similarity = finding
        is_same = verdict == Verdict.SPELLED_ALIKE and similarity > _IDENTICAL
        kind = "same" if is_same else WORTH[verdict].label
        ours, theirs = _phrase(query.typed, i, n_ours), _phrase(name.typed, j, n_theirs)
        placed.append(((not n_ours, i, j), Reason(ours, theirs, kind, slope * weight, agreement)))
    return (
        *([Reason(query.doubtful, "", "doubtful", 0.0, query.share)] if query.doubtful else []),
        *(Reason(title, "", "title", 0.0, 1.0) for title in query.titles),
        *(reason for _, reason in sorted(placed)),
        *(Reason("", title, "title", 0.0, 1.0) for title in name.titles),
        *([Reason("", name.doubtful, "doubtful", 0.0, name.share)] if name.doubtful else []),
    )


def _phrase(words: Sequence[str], start: int, length: int) -> str:
    run = (words[k % len(words)] for k in range(start, start + length))
    return " ".join(run).replace("- ", "-").removesuffix("-")
