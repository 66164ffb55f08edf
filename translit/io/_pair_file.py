"""All that was understood of a file of pairs."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

from ._cells import main_script, spread
from ._errors import Remark
from ._suspects import find_doubts, find_suspects

_BY_PAIR = ("sources", "targets", "lines", "weights", "origins")
_OPPOSITE = {"source": "target", "target": "source"}


class ChosenColumn(NamedTuple):
    """A column that was read, and why."""

    role: str  # "source", "target", "weight" or "origin"
    number: int  # from 1
    label: str  # empty without a header
    reason: str


@dataclass(frozen=True, repr=False)
class PairFile:
    """The pairs of a file, with how it was read. :func:`read_pair_file` returns it.

    Attributes
    ----------
    name, format : str
        The file's name, and the format in which it was read.
    sources, targets : list of str
        The two sides of each pair.
    weights : list of float or None
        Each pair's count or probability, to pass as ``sample_weight``; None if the file has none.
    origins : list of str or None
        Each pair's origin, if their column was given. An empty cell gives None.
    lines : list of int
        Where each pair stands in the file, from 1.
    unit : str
        What ``lines`` counts, such as ``"line"``, or ``"row"`` in a workbook.
    columns : tuple of (role, number, label, reason)
        The source, target, weight and origin columns of a table, numbered from 1.
    source_separator, target_separator : str or None
        A space where a side is tokens, such as phones. Give it to the estimator.
    skipped : list of (line, reason)
        The rows that ``on_invalid="skip"`` left out.
    has_unread_weights : bool
        Whether the file seems to have counts or probabilities that ``weights=False`` left out.

    Examples
    --------
    >>> from io import StringIO
    >>> from translit.io import read_pair_file
    >>> pairs = read_pair_file(StringIO("anna,анна\\nvera,vera\\nnina,нина\\n"))
    >>> pairs.scripts
    ('Latin', 'Cyrillic')
    >>> pairs.suspects
    [Remark(line=2, reason="the target 'vera' is in Latin letters, not Cyrillic")]
    """

    name: str
    format: str
    sources: list[str]
    targets: list[str]
    lines: list[int]
    weights: list[float] | None = None
    unit: str = "line"
    columns: tuple[ChosenColumn, ...] = ()
    source_separator: str | None = None
    target_separator: str | None = None
    skipped: list[Remark] = field(default_factory=list)
    has_unread_weights: bool = False
    origins: list[str | None] | None = None

    def __repr__(self) -> str:
        return f"<PairFile {self.name!r}: {len(self.sources):,} pairs, {self.format}>"

    @cached_property
    def scripts(self) -> tuple[str, str]:
        """The main script of the sources, and of the targets."""
        return main_script(spread(self.sources)), main_script(spread(self.targets))

    @cached_property
    def suspects(self) -> list[Remark]:
        """The line of each pair that looks wrong, with the reason. They are among the pairs."""
        separators = self.source_separator, self.target_separator
        return find_suspects(self.sources, self.targets, self.lines, separators)

    @cached_property
    def doubts(self) -> list[str]:
        """Reasons to think that the whole file was misread; empty if there are none."""
        separators = self.source_separator, self.target_separator
        return find_doubts(self.sources, self.targets, separators)

    def reversed(self) -> "PairFile":
        """Return the same pairs with the source and the target swapped."""
        swapped = [c._replace(role=_OPPOSITE.get(c.role, c.role)) for c in self.columns]
        return replace(
            self,
            sources=self.targets,
            targets=self.sources,
            columns=(*swapped[:2][::-1], *swapped[2:]),
            source_separator=self.target_separator,
            target_separator=self.source_separator,
        )

    def _take(self, rows: list[int], **changes: Any) -> "PairFile":
        """Return the given pairs, of which some may repeat, with other values for some fields."""
        columns = {name: getattr(self, name) for name in _BY_PAIR}
        taken: dict[str, Any] = {
            name: values and [values[row] for row in rows] for name, values in columns.items()
        }
        return replace(self, **taken | changes)

    def grouped(self) -> dict[str, dict[str, float]]:
        """Return each source's targets and their weights, in file order. Repeats add up."""
        groups: dict[str, dict[str, float]] = {}
        weights = self.weights or [1.0] * len(self.sources)
        for source, target, weight in zip(self.sources, self.targets, weights, strict=True):
            answers = groups.setdefault(source, {})
            answers[target] = answers.get(target, 0.0) + weight
        return groups
