"""Which columns of a table hold the source, the target and the weight."""

import re
from collections.abc import Callable, Sequence
from itertools import combinations

from translit._tools import Setting

from .._cells import (
    NotText,
    Uncalculated,
    are_addresses,
    are_ids,
    are_numbers,
    correspond,
    main_script,
    share,
)
from .._errors import ReadError, excerpt, warn
from .._pair_file import ChosenColumn
from . import _header
from ._rows import filled_cells, side_by_side
from ._table import ColumnKey, Table
from ._weights import are_weights, is_missing, is_named_weights, may_be_counts

_LANGUAGE_CODE = re.compile(r"([a-z]{2,3}|[A-Z]{2,3})([-_][A-Za-z]{2,4})*")
# Those that are seldom names, and so need no further evidence.
_CODES = "ar bg de el en es fa fr it ja nl pl pt ru sv th tr uk zh deu eng fra jpn kor rus spa zho"
_COMMON_CODES = frozenset(_CODES.split())
_MAX_COMPARED = 12
_ROWS_PER_TAG = 4


class ColumnChooser:
    """Finds the columns of a file of pairs, by its header and its first rows."""

    def __init__(self, table: Table, origin: int | None) -> None:
        self._name, self._rows, self._origin = table.name, table.sample, origin
        self._find, self._label = table.find, table.label
        self._width = max(map(len, [table.labels, *table.sample]))
        self._are_labels_names = not _header.is_numbering(table.labels)

    def choose(
        self, wanted: list[ColumnKey], weights: ColumnKey | bool | None
    ) -> list[ChosenColumn]:
        """Return the source and the target, and then any weight and any origin."""
        if wanted:
            (source, target), reason = map(self._find, wanted), "as given"
        else:
            source, target, reason = self._name_columns()
        chosen = [self._column("source", source, reason), self._column("target", target, reason)]
        if weights is None:
            chosen += self._weight_column(source, target)
        elif weights is not False:
            chosen.append(self._column("weight", self._find(weights), "as given"))
        if self._origin is not None:
            chosen.append(self._column("origin", self._origin, "as given"))
        for one, other in combinations(chosen, 2):
            if one.number == other.number and other.role == "target":
                raise ReadError(
                    f"{self._name}: the source and the target are both column {one.number}."
                )
            if one.number == other.number:
                first = "weights" if one.role == "weight" else "names"
                raise ReadError(
                    f"{self._name}: column {one.number} cannot be both {first} and {other.role}s."
                )
        return chosen

    def has_weights(self, source: int, target: int) -> bool:
        """Tell, with no warning, whether a column beside the names holds unequal weights."""
        return any(
            self._has_weight_label(i)
            if self._has_name(i)
            else all(self._signs_of_counts(i, source))
            for i in self._numeric(source, target)
            if len(set(self._cells(i))) > 1
        )

    def _has_name(self, i: int) -> bool:
        return bool(self._label(i)) and self._are_labels_names

    def _column(self, role: str, i: int, reason: str) -> ChosenColumn:
        return ChosenColumn(role, i + 1, self._label(i), reason)

    def _cells(self, i: int) -> list[str]:
        return filled_cells(self._rows, i)

    def _show(self, i: int) -> str:
        example = next((cell for cell in self._cells(i) if not isinstance(cell, NotText)), "")
        label = f"{excerpt(self._label(i))}, as in " if self._label(i) else ""
        return f"column {i + 1} ({label}{excerpt(example)})"

    def _name_columns(self) -> tuple[int, int, str]:
        texts = names = [i for i in range(self._width) if i != self._origin and self._holds_text(i)]
        for is_aside in (self._holds_ids, self._has_aside_label, self._holds_tags):
            names = _without(names, is_aside)
        names = self._without_unrelated(names)
        if named := self._named(names if len(names) > 1 else range(self._width)):
            return *named, "named in the header"
        # Formulas with no results may be the names. Taking them gets each refused for that cause.
        unknown = [i for i in range(self._width) if Uncalculated in map(type, self._cells(i))]
        if unknown and names and not (len(names) > 1 and self._correspond(*names[:2])):
            names = names if set(unknown) <= set(names) else sorted({names[0], unknown[0]})
        source, target, *others = names if len(names) > 1 else (0, 1)
        self._require_names(source, target)
        if others and main_script(self._cells(source)) == main_script(self._cells(target)):
            raise ReadError(
                f"{self._name} has names in {', '.join(map(self._show, names))}. Choose the source "
                f"and the target, as in ",
                Setting("columns", f"{source + 1},{others[0] + 1}"),
                ".",
            )
        if len(texts) > 1 and texts != [0, 1]:
            also = "".join(f" There are names in {self._show(i)} too." for i in others[:3])
            warn(
                f"{self._name}: took {self._show(source)} as the source and {self._show(target)} "
                f"as the target.{also} "
                f"Confirm or change that with ",
                Setting("columns", f"{source + 1},{target + 1}"),
                ".",
            )
        return source, target, "the first two with names" if others else "the two with names"

    def _holds_text(self, i: int) -> bool:
        cells = self._cells(i)
        is_filled = i < 2 or 2 * len(cells) > len(self._rows)  # a sparse later column is for notes
        present = [cell for cell in cells if not is_missing(cell)] or cells
        return is_filled and bool(cells) and not are_numbers(present)

    def _holds_ids(self, i: int) -> bool:
        cells = self._cells(i)
        return are_addresses(cells) or (are_ids(cells) and not self._has_partner(i))

    def _has_aside_label(self, i: int) -> bool:
        return _header.is_aside_label(self._label(i))

    def _holds_tags(self, i: int) -> bool:
        """Tell whether a column holds language codes, or repeats a few values."""
        cells = self._cells(i)
        if _COMMON_CODES.issuperset(cell.lower() for cell in cells):
            return True
        is_repetitive = len(set(cells)) <= max(1, len(cells) // _ROWS_PER_TAG) < len(cells)
        are_codes = share(_LANGUAGE_CODE.fullmatch, cells) == 1
        return (is_repetitive or are_codes) and not self._has_partner(i)

    def _has_partner(self, i: int) -> bool:
        """Tell whether another column spells the same: Li is a name, and ma55 is no id."""
        others = (j for j in range(min(self._width, _MAX_COMPARED)) if j != i)
        return any(self._correspond(i, j) and not are_ids(self._cells(j)) for j in others)

    def _correspond(self, i: int, j: int) -> bool:
        left, right = side_by_side(self._rows, i, j)
        return left != right and not are_numbers(right) and correspond(left, right)

    def _without_unrelated(self, names: list[int]) -> list[int]:
        """Leave out the columns that sound like no other, such as a note or a city."""
        if len(names) <= 2:
            return names
        pairs = combinations(names[:_MAX_COMPARED], 2)
        matched = {i for pair in pairs if self._correspond(*pair) for i in pair}
        # Han characters do not show how a Japanese or Korean name sounds.
        return _without(names, lambda i: i not in matched and main_script(self._cells(i)) != "Han")

    def _named(self, among: Sequence[int]) -> tuple[int, int] | None:
        """Return the columns that the header calls the source and the target."""
        sources, targets = (
            [i for i in among if known.intersection(_header.words(self._label(i)))]
            for known in (_header.SOURCE_LABELS, _header.TARGET_LABELS)
        )
        is_clear = len(sources) == len(targets) == 1 and sources != targets
        return (sources[0], targets[0]) if is_clear else None

    def _require_names(self, source: int, target: int) -> None:
        """Refuse to take numbers, ids or tags for names. Other faults are reported by line."""
        for i in (source, target):
            cells = self._cells(i)
            if len(cells) < 2 or any(isinstance(cell, NotText) for cell in cells):
                continue
            is_tag = self._has_aside_label(i) and self._holds_tags(i)
            if is_tag or are_numbers(cells) or self._holds_ids(i):
                raise ReadError(
                    f"{self._name} needs two columns of names, and {self._show(i)} holds none. "
                    f"If it does, pass ",
                    Setting("columns", f"{source + 1},{target + 1}"),
                    ".",
                )

    def _has_weight_label(self, i: int) -> bool:
        return is_named_weights(self._label(i), self._cells(i))

    def _signs_of_counts(self, i: int, source: int) -> tuple[bool, bool]:
        """Tell whether unlabelled numbers vary as counts do, and follow the source. Ids lead."""
        return may_be_counts(*side_by_side(self._rows, i, source)), i > source

    def _holds_counts(self, i: int, source: int) -> bool:
        is_irregular, is_after = self._signs_of_counts(i, source)
        if is_irregular != is_after:
            warn(
                f"{self._name}: ignored the numbers in {self._show(i)}. If they are counts, pass ",
                Setting("weights", i + 1),
                ".",
            )
        return is_irregular and is_after

    def _numeric(self, source: int, target: int) -> list[int]:
        others = (i for i in range(self._width) if i not in (source, target, self._origin))
        return [i for i in others if are_weights(self._cells(i))]

    def _weight_column(self, source: int, target: int) -> list[ChosenColumn]:
        numeric = self._numeric(source, target)
        found = list(filter(self._has_weight_label, numeric))
        reason = "named in the header"
        if not found:
            found = [i for i in numeric if not self._has_name(i) and self._holds_counts(i, source)]
            reason = "counts or probabilities"
        if len(found) > 1:
            warn(
                f"{self._name}: the weights could be {' or '.join(map(self._show, found))}, so "
                f"none are used. Choose, as in ",
                Setting("weights", found[0] + 1),
                ".",
            )
            return []
        if found and not self._has_name(found[0]):
            warn(
                f"{self._name}: took the numbers in {self._show(found[0])} as weights. Confirm "
                f"that with ",
                Setting("weights", found[0] + 1),
                ", or pass ",
                Setting("weights", "none"),
                ".",
            )
        return [self._column("weight", i, reason) for i in found]


def _without(columns: list[int], is_unwanted: Callable[[int], bool]) -> list[int]:
    """Leave some columns out, unless fewer than two would remain."""
    if len(columns) <= 2:
        return columns
    kept = [i for i in columns if not is_unwanted(i)]
    return kept if len(kept) >= 2 else columns
