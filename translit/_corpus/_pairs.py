"""Name pairs as integers, with what it takes to turn them back into text."""

from dataclasses import dataclass, field, fields, replace
from typing import Any, TypeVar

import numpy as np

from translit._core import MAX_PAIR_LENGTH, Sequences, first_occurrences
from translit._corpus._origins import UNKNOWN, Origins
from translit._registry import register
from translit.exceptions import InputError, NoUsablePairsError
from translit.text import Alphabet, Skipped, as_origins, as_pairs, as_weights

_C = TypeVar("_C", bound="Corpus")

LONGEST_CHUNK = 16  # in symbols

USABLE, EMPTY, TOO_LONG, NO_PATH, NOISE, WEIGHTLESS = range(6)
_REASONS = {
    EMPTY: "the source or the target is empty",
    TOO_LONG: f"a side is longer than {MAX_PAIR_LENGTH} symbols",
    NO_PATH: "no units fit the pair (raise max_source_length or max_target_length)",
    NOISE: "the pair looks like noise",
    WEIGHTLESS: "the weight is 0",
}


@register
@dataclass(frozen=True, eq=False, repr=False)
class Corpus:
    """Encoded pairs. A pair that cannot be used keeps its place, and ``status`` says why."""

    source_alphabet: Alphabet
    target_alphabet: Alphabet
    sources: Sequences
    targets: Sequences
    rows: np.ndarray  # The input row of each pair: a row may have several targets.
    status: np.ndarray
    weights: np.ndarray | None = field(default=None, kw_only=True)  # None: each pair counts once.
    # The number of each pair's origin, or UNKNOWN. None: no pair has one.
    origin_ids: np.ndarray | None = field(default=None, kw_only=True)
    origins: Origins = field(default_factory=Origins, kw_only=True)

    @staticmethod
    def learn(X: Any, y: Any, source: Alphabet, target: Alphabet) -> "Corpus":
        """Encode training pairs, and fill two blank alphabets from them."""
        sources, targets, rows = as_pairs(X, y)
        if not sources:
            raise InputError("The corpus is empty: X has 0 names. Give at least one pair.")
        (source, sources), (target, targets) = source.learn(sources), target.learn(targets)
        return _checked(source, target, source.encode(sources), target.encode(targets), rows)

    @staticmethod
    def encode(X: Any, y: Any, source: Alphabet, target: Alphabet) -> "Corpus":
        """Encode new pairs. Unseen symbols get new ids, so that their text is not lost."""
        sources, targets, rows = as_pairs(X, y)
        sources, targets = source.plain(sources), target.plain(targets)
        source, target = _extended(source, sources), _extended(target, targets).attesting(targets)
        return _checked(source, target, source.encode(sources), target.encode(targets), rows)

    @property
    def usable(self) -> np.ndarray:
        """The indices of the pairs that training can use."""
        return np.flatnonzero(self.status == USABLE)

    @property
    def n_rows(self) -> int:
        return int(self.rows[-1]) + 1 if len(self.rows) else 0

    @property
    def times(self) -> np.ndarray:
        """How many times each pair counts."""
        return np.ones(len(self.rows)) if self.weights is None else self.weights

    @property
    def n_origins(self) -> int:
        """How many origins a model has a part for. Unless there are several, it has none."""
        return 0 if self.origins.model is None else len(self.origins)

    def weighted(self: _C, sample_weight: Any) -> _C:
        """Return a copy with these weights for its rows, in place of any that it had."""
        if sample_weight is None:
            return self
        weights = as_weights(sample_weight, self.n_rows)[self.rows]
        return replace(self, weights=weights).marked(weights == 0, WEIGHTLESS)

    def labelled(self: _C, origins: Any) -> _C:
        """Return a copy with these labels of origin for its rows, in place of any that it had."""
        if origins is None:
            return self
        labels = as_origins(origins, self.n_rows)
        distinct = tuple(label for label in dict.fromkeys(labels) if label is not None)
        numbers = {None: UNKNOWN, **{label: k for k, label in enumerate(distinct)}}
        ids = np.array([numbers[label] for label in labels])[self.rows] if distinct else None
        return replace(self, origin_ids=ids, origins=Origins(distinct, tuple(range(len(distinct)))))

    def without_origins(self: _C) -> _C:
        return replace(self, origin_ids=None, origins=Origins())

    def require_usable(self) -> None:
        """Raise an InputError if there is nothing to learn from."""
        if not len(self.status):
            raise InputError("There are no pairs to learn from.")
        if not len(self.usable):
            first = self.skipped()[0]
            raise NoUsablePairsError(len(self.status), first.row, first.reason)

    def within(self, source: Alphabet, target: Alphabet) -> "Corpus":
        """Return new pairs in the alphabets that `encode` extended: all unseen symbols are one."""
        sources, targets = (
            side.with_values(side.values.clip(max=len(alphabet.symbols)))
            for side, alphabet in ((self.sources, source), (self.targets, target))
        )
        return self._rewritten(source, target, sources, targets)

    def translated(self, source: Alphabet, target: Alphabet) -> "Corpus":
        """Return the pairs in other alphabets, which are extended as by `encode`."""
        alphabets, sides = [], []
        for theirs, ours, names in (
            (source, self.source_alphabet, self.sources),
            (target, self.target_alphabet, self.targets),
        ):
            alphabets.append(_extended(theirs, list(ours.symbols)))
            sides.append(names.with_values(alphabets[-1].encode(ours.symbols).values[names.values]))
        source, target = alphabets
        return self._rewritten(source, target, sides[0], sides[1])

    def _rewritten(
        self, source: Alphabet, target: Alphabet, sources: Sequences, targets: Sequences
    ) -> "Corpus":
        """Return other symbols for the same pairs, and so without any alignments."""
        pairs = Corpus(**corpus_fields(self))
        return replace(
            pairs, source_alphabet=source, target_alphabet=target, sources=sources, targets=targets
        )

    def leading_pairs(self) -> np.ndarray:
        """Return the pair that stands for each row: its first usable one, or else its first."""
        order = np.lexsort((self.status != USABLE, self.rows))
        return order[first_occurrences(self.rows)]

    def unaligned(self) -> "Corpus":
        """Return the pairs that an aligner should start from."""
        return self

    def marked(self: _C, pairs: np.ndarray, status: int) -> _C:
        """Return a copy in which ``pairs``, an index or a mask, cannot be used."""
        marked = self.status.copy()
        marked[pairs] = status
        return replace(self, status=np.where(self.status == USABLE, marked, self.status))

    def subset(self: _C, pairs: np.ndarray) -> _C:
        """Return the given pairs alone, each as a row of its own."""
        return replace(
            self,
            sources=self.sources.take(pairs),
            targets=self.targets.take(pairs),
            rows=np.arange(len(pairs)),
            status=self.status[pairs],
            weights=None if self.weights is None else self.weights[pairs],
            origin_ids=None if self.origin_ids is None else self.origin_ids[pairs],
        )

    def trimmed(self, noise: np.ndarray) -> "Corpus":
        """Return the pairs without ``noise[pair, side]`` symbols at their (start, end)."""
        sources, targets = (
            names.slices(names.offsets[:-1] + cut[:, 0], names.lengths - cut.sum(axis=1))
            for names, cut in zip((self.sources, self.targets), noise.swapaxes(0, 1), strict=True)
        )
        return self._rewritten(self.source_alphabet, self.target_alphabet, sources, targets)

    def texts(self, pairs: np.ndarray) -> tuple[list[str], list[str]]:
        """Return the sources and the targets of some pairs as text."""
        return (
            self.source_alphabet.decode(self.sources.take(pairs)),
            self.target_alphabet.decode(self.targets.take(pairs)),
        )

    def skipped(self) -> list[Skipped]:
        """List the pairs that cannot be used."""
        pairs = np.flatnonzero(self.status != USABLE)
        reasons = [_REASONS[status] for status in self.status[pairs].tolist()]
        return list(map(Skipped, self.rows[pairs].tolist(), *self.texts(pairs), reasons))


def corpus_fields(corpus: Corpus) -> dict[str, Any]:
    return {declared.name: getattr(corpus, declared.name) for declared in fields(Corpus)}


def _extended(alphabet: Alphabet, plain: list[str]) -> Alphabet:
    unseen = {s for name in plain for s in alphabet.split(name)}.difference(alphabet.symbols)
    return replace(alphabet, symbols=(*alphabet.symbols, *sorted(unseen)))


def _checked(
    source: Alphabet, target: Alphabet, sources: Sequences, targets: Sequences, rows: np.ndarray
) -> Corpus:
    status = np.full(len(rows), USABLE, np.int8)
    status[np.maximum(sources.lengths, targets.lengths) > MAX_PAIR_LENGTH] = TOO_LONG
    status[np.minimum(sources.lengths, targets.lengths) == 0] = EMPTY
    return Corpus(source, target, sources, targets, rows, status)
