"""A model's answers to batches of names, and the shapes in which they are written."""

import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from translit.exceptions import InputError


class Answers(NamedTuple):
    """For each name of a batch its best text, or else its list of candidates."""

    batch: Any
    values: list[Any]
    are_lists: bool

    def rows(self) -> list[tuple[Any, ...]]:
        pairs = zip(self.batch.names, self.values, strict=True)
        if not self.are_lists:
            return list(pairs)
        return [(name, c.text, c.probability) for name, candidates in pairs for c in candidates]

    def results(self) -> list[list[tuple[Any, ...]]]:
        """Return each name's answer, or its candidates with their probabilities, for a table."""
        if not self.are_lists:
            return [[(text,)] for text in self.values]
        return [[(c.text, c.probability) for c in found if c.text] for found in self.values]

    def lists(self) -> Iterator[tuple[str, Any]]:
        """Yield the names that are not blank, each with its answer."""
        return (pair for pair in zip(self.batch.names, self.values, strict=True) if pair[0])


@dataclass
class Answerer:
    model: Any
    nbest: int | None
    mass: float | None
    on_invalid: str
    origin: str | None  # of the names that a batch has none for

    def __post_init__(self) -> None:
        if self.origin is not None:
            self._best([""], self.origin)  # An unknown label is no fault of the first name.

    def answer(self, batch: Any, place: str) -> Iterator[Answers]:
        """Answer a batch. If a name is refused, halve the batch until that name stands alone."""
        from translit._decoding import Candidate, ranked_texts

        names, origins = list(batch.names), batch.beside.get("origin", self.origin)
        values: list[Any]
        try:
            if self.nbest:
                values = ranked_texts(self.model, names, self.nbest, self.mass, origins)
            else:
                values = self._best(names, origins)
        except InputError as error:
            if half := len(names) // 2:
                yield from self.answer(batch.part(slice(half)), place)
                yield from self.answer(batch.part(slice(half, None)), place)
                return
            self.refuse(f"{place} {batch.numbers[0]}", error)
            values = [[Candidate("", 0.0, ())] if self.nbest else ""]
        yield Answers(batch, values, are_lists=self.nbest is not None)

    def _best(self, names: Any, origins: Any) -> list[str]:
        from translit._decoding import unwrap

        if origins is None:
            return self.model.predict(names).tolist()
        transformers, final = unwrap(self.model)  # A search's own predict takes no origins.
        for transformer in transformers:
            names = transformer.transform(names)
        return final.predict(names, origins=origins).tolist()

    def refuse(self, place: str, error: InputError) -> None:
        """Stop at a name that can have no answer, or with ``--on-invalid skip`` warn of it."""
        if self.on_invalid == "error":
            raise InputError(f"{place}: {error} Or pass --on-invalid skip.")
        warnings.warn(f"{place} has no answer: {error}", stacklevel=2)
