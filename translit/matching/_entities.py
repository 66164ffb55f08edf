"""Which rows and entities of an index have each name."""

from collections.abc import Hashable, Sequence

import numpy as np

from translit._core import Sequences, first_occurrences
from translit.matching._postings import grouped, inverted, values_at
from translit.text import as_labels


class Entities:
    """Entities that have exactly the same names form a *group*, which is searched as one.

    So the cost of a search does not grow with the number of equal rows. A row that was given no
    entity is one of its own.

    Attributes
    ----------
    names : Sequences
        The names of each group.
    """

    def __init__(self, names_of_row: Sequences, entity_of_row: np.ndarray, n_names: int) -> None:
        self._entity_of_row, rows = entity_of_row, names_of_row.owners
        pairs = entity_of_row[rows].astype(np.int64) << 32 | names_of_row.values
        self._pairs, first = np.unique(pairs, return_index=True)
        self._rows = rows[first]
        names = grouped(self._pairs >> 32, self._pairs & 0xFFFFFFFF, entity_of_row.max() + 1)
        self._group_of_entity = names.identify()
        self.names = names.take(first_occurrences(self._group_of_entity))
        self._groups = inverted(self.names.values, self.names.owners, n_names)
        self._members = inverted(self._group_of_entity, np.arange(len(names)), len(self.names))

    def groups_with(self, name: int) -> list[int]:
        return values_at(self._groups, name).tolist()

    def group_of_row(self, row: int) -> int:
        return int(self._group_of_entity[self._entity_of_row[row]])

    def size(self, group: int) -> int:
        """Return the number of entities in a group."""
        return len(values_at(self._members, group))

    def row(self, group: int, member: int, name: int) -> int:
        """Return the first row in which one of a group's entities has a name."""
        entity = int(values_at(self._members, group)[member])
        return int(self._rows[self._pairs.searchsorted(entity << 32 | name)])


def number_entities(entities: Sequence[Hashable] | None, n_rows: int) -> np.ndarray:
    """Number the entities of the rows from 0. Each row that has none gets a number of its own."""
    if entities is None:
        return np.arange(n_rows)
    labels = [object() if entity is None else entity for entity in entities]
    return as_labels(labels, n_rows, "entities")
