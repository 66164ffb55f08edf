"""Answers that are known beforehand: corrections, and the targets attested in training."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import compress
from typing import Any, NamedTuple

from translit._corpus import UNKNOWN
from translit._registry import register
from translit._tools import POSITIVE, Allowed
from translit.exceptions import InputError
from translit.text import Alphabet, Case, case_of

# Beside attested targets, the model's other candidates share at most this.
_UNATTESTED = 0.05


class Known(NamedTuple):
    """The answers for one name, best first, with their probabilities."""

    answers: list[tuple[str, float]]
    case: Case  # Of the name, where it was given these answers.
    rest: float = 0.0  # What is left for the model's own candidates.


def _variants(value: Any) -> list[tuple[Any, Any]]:
    """Return a correction as (answer, weight) pairs, whichever form it has."""
    if isinstance(value, Mapping):
        return list(value.items())
    return [(answer, 1) for answer in (value if isinstance(value, list | tuple) else [value])]


def _is_correction(name: Any, value: Any) -> bool:
    variants = _variants(value)
    texts = [name, *(answer for answer, _ in variants)]
    return (
        len(variants) > 0
        and all(isinstance(text, str) and text for text in texts)
        and all(POSITIVE.test(weight) for _, weight in variants)
    )


CORRECTIONS = Allowed(
    "a dict from names to non-empty answers, to lists of them, or to dicts of their weights",
    lambda table: isinstance(table, Mapping) and all(_is_correction(*e) for e in table.items()),
)


def index_corrections(corrections: Mapping[str, Any], source: Alphabet) -> dict[str, Known]:
    """Index corrections by the plain form of their source.

    Names with one plain form pool their variants, as "Polish" and "polish" in a lexicon do. But
    a single string says that it is the only answer.
    """
    spellings = defaultdict(list)
    for plain, name in zip(source.plain(list(corrections)), corrections, strict=True):
        spellings[plain].append(name)
    index = {}
    for plain, (first, *others) in spellings.items():
        for name in others:
            earlier, later = corrections[first], corrections[name]
            are_single = isinstance(earlier, str) and isinstance(later, str)
            if are_single and earlier.casefold() != later.casefold():
                raise InputError(
                    f"The corrections give both {earlier!r} and {later!r} for {name!r}, whose "
                    "case and form do not count. Keep one of them, or give them as a list."
                )
        variants = [each for name in (first, *others) for each in _variants(corrections[name])]
        index[plain] = Known(_shares(variants), case_of(first))
    return index


@register
@dataclass(frozen=True, eq=False)
class Attested:
    """The training pairs, with their sources in plain form and their targets as they were typed."""

    sources: Sequence[str]
    targets: Sequence[str]
    weights: Sequence[float]
    spellings: Sequence[str] = ()  # The sources with their case, if that tells any of them apart.
    origins: Sequence[int] = ()  # The number of each pair's origin, or -1, if any has a label.

    def __post_init__(self) -> None:
        columns = [self.targets, self.weights, *filter(None, (self.spellings, self.origins))]
        if any(len(column) != len(self.sources) for column in columns):
            raise ValueError("The attested pairs have columns of different lengths.")

    def for_origin(self, origin: int) -> "Attested":
        """Return the pairs but for those that were labelled with another origin."""
        if not self.origins:
            return self
        is_kept = [each in (origin, UNKNOWN) for each in self.origins]
        columns: Any = self.sources, self.targets, self.weights, self.spellings
        return Attested(*(list(compress(column, is_kept)) for column in columns))

    def get(self, plain: str, usual_case: Case) -> Known | None:
        """Return a name's targets, and a little room for the model's own candidates."""
        if plain not in self._rows:
            return None
        shares = self._shares(self._rows[plain])
        rest = min(_UNATTESTED, shares[-1][1] / 2)  # So that no other candidate comes between.
        return Known([(answer, share * (1 - rest)) for answer, share in shares], usual_case, rest)

    def entries(self, plain: str, typed: str) -> list[tuple[str, float]]:
        """Return a word's pronunciations, which share all the probability.

        They are those listed for it as it was typed. Failing that, "Us" may open a sentence, and
        takes those of "us"; and failing that, any case will do.
        """
        rows = self._rows.get(plain, [])
        if self.spellings and len(rows) > 1:
            for wanted in (typed, typed[:1].lower() + typed[1:]):
                if own := [row for row in rows if self.spellings[row] == wanted]:
                    return self._shares(own)
        return self._shares(rows) if rows else []

    def _shares(self, rows: list[int]) -> list[tuple[str, float]]:
        return _shares((self.targets[row], self.weights[row]) for row in rows)

    @cached_property
    def _rows(self) -> dict[str, list[int]]:
        rows = defaultdict(list)
        for row, source in enumerate(self.sources):
            rows[source].append(row)
        return dict(rows)


def _shares(variants: Iterable[tuple[str, float]]) -> list[tuple[str, float]]:
    """Return the distinct answers with their shares: heaviest first, and equals in their order."""
    weights: Counter[str] = Counter()
    for answer, weight in variants:
        weights[answer] += weight  # type: ignore[assignment]
    total = weights.total()
    return [(answer, float(weight / total)) for answer, weight in weights.most_common()]
