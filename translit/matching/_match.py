"""What a search returns."""

from collections.abc import Sequence
from dataclasses import dataclass

from translit.matching._linking import Link
from translit.matching._tokenizer import Run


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
        The probability that this is the query's name, and not another or none in the list.
    words : tuple of (str, str)
        The query's words, each with its counterpart in the row. Words that the other side joins
        stand together, and a word without a counterpart stands beside an empty string.

    Examples
    --------
    >>> dict(Match(7, "Берг Анна", 0.99, (("Anna", "Анна"), ("Berg", "Берг"))).words)
    {'Anna': 'Анна', 'Berg': 'Берг'}
    """

    index: int
    text: str
    probability: float
    words: tuple[tuple[str, str], ...]


def aligned_words(
    query: Sequence[str], name: Sequence[str], links: Sequence[Link]
) -> tuple[tuple[str, str], ...]:
    """Pair the typed words of two names, in the order of the query's."""
    runs = [(link.query_run, link.name_run) for link in links]
    in_query, in_name = ({k for pair in runs for k in pair[side]} for side in (0, 1))
    runs = sorted(runs + [((k,), ()) for k in range(len(query)) if k not in in_query])
    runs += [((), (k,)) for k in range(len(name)) if k not in in_name]
    return tuple((_phrase(query, ours), _phrase(name, theirs)) for ours, theirs in runs)


def _phrase(words: Sequence[str], run: Run) -> str:
    return " ".join(words[k] for k in run).replace("- ", "-").removesuffix("-")
