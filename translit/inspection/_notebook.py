"""Alignments and candidates as tables. Styles are inline, and take the notebook's colours."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from html import escape
from typing import TYPE_CHECKING

from translit.exceptions import InputTypeError
from translit.inspection._columns import AlignmentColumn, columns_of, visible
from translit.inspection._direction import direction, isolated
from translit.text import in_columns

if TYPE_CHECKING:
    from translit._corpus import Alignment
    from translit.models import Candidate

_BOX = (
    "display:inline-flex;flex-direction:column;align-items:center;white-space:pre;"
    "margin:1px;padding:1px 6px;border-radius:4px;"
)
_UNIT = _BOX + "border:1px solid transparent;background:#4a90d930"
_NOISE = _BOX + "border:1px dashed;opacity:.6"


def show_candidates(lists: "Iterable[Sequence[Candidate]]") -> object:
    """Lay out n-best lists as a table, for a notebook or for ``print``.

    Parameters
    ----------
    lists : list of lists of Candidate
        What ``predict_nbest`` returns. One name's list will do too.

    Returns
    -------
    object
        It displays as HTML in a notebook, and as aligned text elsewhere.

    Examples
    --------
    >>> from translit import Candidate
    >>> first = Candidate("Нина", 0.9, (("ni", "Ни"), ("na", "на")))
    >>> second = Candidate("Найна", 0.1, (("ni", "Най"), ("na", "на")))
    >>> show_candidates([[first, second]])
    name  rank  candidate  probability  units
    0     1     Нина       0.900        ni:Ни na:на
          2     Найна      0.100        ni:Най na:на
    """
    from translit.models import Candidate

    given: list = list(lists)
    if given and isinstance(given[0], Candidate):
        given = [given]
    for row, found in enumerate(given):
        if not isinstance(found, list | tuple) or not all(isinstance(c, Candidate) for c in found):
            raise InputTypeError(
                f"lists, row {row}: found {found!r:.60}, expected a list of Candidate. "
                "Pass what predict_nbest returns."
            )
    return _CandidateTable(given)


def alignments_html(alignments: "Iterable[Alignment]", n_total: int) -> str:
    """Return a table of the first alignments of ``n_total``."""
    shown = list(alignments)
    table = {
        "": [str(row) for row in range(len(shown))] if n_total > 1 else [],
        "source": [_name(alignment.source) for alignment in shown],
        "target": [_name(alignment.target) for alignment in shown],
        "units": [_boxes(columns_of(alignment)) for alignment in shown],
        "cluster": ["" if each.cluster is None else str(each.cluster) for each in shown],
    }
    table = {heading: cells for heading, cells in table.items() if any(cells)}
    note = f"<p>{len(shown)} of {n_total:,} rows</p>" if len(shown) < n_total or not shown else ""
    return _table(table, zip(*table.values(), strict=True)) + note


def candidates_html(candidates: "list[Candidate]") -> str:
    """Return a table of one name's candidates."""
    return _table(_CandidateTable.HEADINGS[2:], map(_html_cells, candidates))


@dataclass(frozen=True, repr=False)
class _CandidateTable:
    lists: "list[Sequence[Candidate]]"

    HEADINGS = ("name", "rank", "candidate", "probability", "units")

    def _numbered(self) -> "Iterable[tuple[list[str], Candidate]]":
        for row, found in enumerate(self.lists):
            for rank, candidate in enumerate(found, 1):
                yield [str(row) if rank == 1 else "", str(rank)], candidate

    def _repr_html_(self) -> str:
        return _table(self.HEADINGS, (at + _html_cells(c) for at, c in self._numbered()))

    def __repr__(self) -> str:
        rows = [self.HEADINGS, *(at + _text_cells(c) for at, c in self._numbered())]
        return "\n".join(in_columns(rows))


def _html_cells(candidate: "Candidate") -> list[str]:
    boxes = _boxes([AlignmentColumn(*unit) for unit in candidate.units])
    return [_name(candidate.text), _probability(candidate.probability), boxes]


def _text_cells(candidate: "Candidate") -> list[str]:
    units = " ".join(":".join(map(isolated, unit)) for unit in candidate.units)
    return [isolated(candidate.text), _probability(candidate.probability), units]


def _probability(value: float) -> str:
    return f"{value:.1e}" if 0 < value < 0.001 else f"{value:.3f}"


def _table(headings: Iterable[str], rows: Iterable[Iterable[str]]) -> str:
    def line(tag: str, cells: Iterable[str]) -> str:
        inner = "".join(f'<{tag} style="text-align:left">{cell}</{tag}>' for cell in cells)
        return f"<tr>{inner}</tr>"

    body = "".join(line("td", row) for row in rows)
    # The classes keep MathJax from reading a name with dollar signs as a formula.
    return (
        '<table class="tex2jax_ignore mathjax_ignore">'
        f"<thead>{line('th', headings)}</thead><tbody>{body}</tbody></table>"
    )


def _boxes(columns: list[AlignmentColumn]) -> str:
    """Stack each source chunk on its target chunk, in the source's reading order."""
    boxes = "".join(
        f'<span style="{_UNIT if is_unit else _NOISE}">{_name(source)}{_name(target)}</span>'
        for source, target, is_unit in columns
    )
    order = direction("".join(column.source for column in columns))
    return f'<span dir="{order}" style="display:inline-flex;flex-wrap:wrap">{boxes}</span>'


def _name(text: str) -> str:
    return f'<span dir="{direction(text)}">{escape(visible(text))}</span>'
