"""Aligned pairs: arrays for the models, and a sequence of `Alignment` for people."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise
from typing import Any, overload

import numpy as np

import translit
from translit._core import Sequences
from translit._corpus._alignment import Alignment, as_alignment
from translit._corpus._links import linked_units
from translit._corpus._pairs import NO_PATH, NOISE, USABLE, Corpus, corpus_fields
from translit._registry import register
from translit.text import Alphabet, Unit, as_pairs, continues_syllable

_BATCH = 4096
_SHOWN = 10


@register
@dataclass(frozen=True, eq=False, repr=False)
class Alignments(Corpus, Sequence[Alignment]):
    """A sequence with one :class:`Alignment` for each input row, kept in arrays.

    Aligners return it, and any transliterator's ``fit`` takes it in place of ``X``. It carries
    its alphabets and text options. A row with several targets shows the first that was usable.
    Only its documented members are public: the rest is how estimators pass pairs to each other.

    Examples
    --------
    >>> alignments = Alignments.from_units([[("a", "安"), ("nna", "娜")], [("na", "娜")]])
    >>> alignments
    Alignments of 2 rows
    0  a:安 nna:娜
    1  na:娜
    >>> alignments[1].units
    (('na', '娜'),)
    """

    # For each pair: the length of each unit's two chunks, and of the noise before them.
    source_steps: Sequences
    target_steps: Sequences
    starts: np.ndarray
    clusters: np.ndarray | None = None
    # The aligner that made them, if its units are all that it adds: it cannot find noise.
    plain_aligner: str | None = None

    def __post_init__(self) -> None:
        # joblib hashes an array's strides too, and a pickle would change those of a view.
        object.__setattr__(self, "starts", np.ascontiguousarray(self.starts))

    @classmethod
    def from_units(
        cls,
        rows: Iterable[Alignment | Sequence[Unit]],
        *,
        source_separator: str | None = None,
        target_separator: str | None = None,
        fold_source_case: bool = True,
        fold_target_case: bool = True,
        split_hangul: bool = True,
    ) -> "Alignments":
        """Build alignments from units that were made elsewhere.

        Parameters
        ----------
        rows : iterable of Alignment, or of sequences of (str, str)
            The units of each pair.
        source_separator, target_separator : str, optional
            What parts the tokens inside a chunk. By default a side is characters.
        fold_source_case, fold_target_case : bool, default=True
            Whether to ignore letter case.
        split_hangul : bool, default=True
            Whether to read Hangul as jamo.

        Returns
        -------
        Alignments
        """
        given = [as_alignment(units, row) for row, units in enumerate(rows)]
        alphabets = (
            Alphabet(True, source_separator, fold_source_case, split_hangul),
            Alphabet(False, target_separator, fold_target_case, split_hangul),
        )
        X, y = (
            [
                alphabet.join(row._chunks(side)) if row.units else (row.source, row.target)[side]
                for row in given
            ]
            for side, alphabet in enumerate(alphabets)
        )
        corpus = Corpus.learn(X, y, *alphabets)
        steps, starts = [], []
        for side, alphabet in enumerate((corpus.source_alphabet, corpus.target_alphabet)):
            lengths = (corpus.sources, corpus.targets)[side].lengths.tolist()
            cuts = [
                alphabet.cuts(row._chunks(side)[:-1], length)
                for row, length in zip(given, lengths, strict=True)
            ]
            steps.append(Sequences.from_lists([[b - a for a, b in pairwise(c)] for c in cuts]))
            starts.append([c[0] for c in cuts])
        clusters = np.array([-1 if row.cluster is None else row.cluster for row in given])
        noisy = [not row.units and any(row.source_noise + row.target_noise) for row in given]
        return cls.of(
            corpus.marked(np.array(noisy), NOISE),
            steps[0],
            steps[1],
            np.array(starts).T,
            clusters if clusters.max() >= 0 else None,
        )

    @classmethod
    def from_links(
        cls,
        X: Any,
        y: Any,
        links: Sequence[Iterable[tuple[int, int]]],
        reverse_links: Sequence[Iterable[tuple[int, int]]] | None = None,
        *,
        source_separator: str | None = None,
        target_separator: str | None = None,
        fold_source_case: bool = True,
        fold_target_case: bool = True,
    ) -> "Alignments":
        """Build alignments from the links of a word aligner that was run on symbols.

        A unit is the smallest block that no link leaves, so crossing links share one. A symbol
        with no link aligns with nothing.

        Parameters
        ----------
        X, y : sequence of str
            The pairs.
        links : sequence of lists of (int, int)
            For each pair, (source position, target position) from 0, as ``io.read_links`` gives.
        reverse_links : sequence of lists of (int, int), optional
            The links of a run in the other direction, as (target position, source position).
            The two are joined by :func:`~translit.alignment.grow_diag_final_and`.
        source_separator, target_separator : str, optional
            What parts the tokens of a side. By default a side is characters.
        fold_source_case, fold_target_case : bool, default=True
            Whether to ignore letter case.

        Returns
        -------
        Alignments

        Examples
        --------
        >>> print(Alignments.from_links(["anna"], ["安娜"], [[(0, 0), (1, 0), (2, 1), (3, 1)]])[0])
        an:安 na:娜
        """
        X, y, _ = as_pairs(X, y)
        rows = linked_units(X, y, links, reverse_links, (source_separator, target_separator))
        return cls.from_units(
            (Alignment(tuple(u), source=s, target=t) for u, s, t in zip(rows, X, y, strict=True)),
            source_separator=source_separator,
            target_separator=target_separator,
            fold_source_case=fold_source_case,
            fold_target_case=fold_target_case,
        )

    @classmethod
    def of(
        cls,
        corpus: Corpus,
        source_steps: Sequences,
        target_steps: Sequences,
        starts: np.ndarray,
        clusters: np.ndarray | None = None,
    ) -> "Alignments":
        """Attach units to a corpus. A pair whose units leave a side empty cannot be used."""
        for steps in (source_steps, target_steps):
            corpus = corpus.marked(steps.sums(steps.values) == 0, NO_PATH)
        return cls(
            **corpus_fields(corpus),
            source_steps=source_steps,
            target_steps=target_steps,
            starts=starts,
            clusters=clusters,
        )

    @property
    def source_separator(self) -> str | None:
        """What parts the source's tokens, or None for characters."""
        return self.source_alphabet.separator

    @property
    def target_separator(self) -> str | None:
        """What parts the target's tokens, or None for characters."""
        return self.target_alphabet.separator

    def pairs(self) -> Iterator[Alignment]:
        """Iterate over the alignment of every pair, where a row may have had several targets."""
        return self._shown(np.arange(len(self.rows)))

    def pairs_in_jamo(self) -> Iterator[Alignment]:
        # Alphabets that know of no splitting neither join jamo nor merge the units of a syllable.
        return replace(
            self,
            source_alphabet=replace(self.source_alphabet, split_hangul=False),
            target_alphabet=replace(self.target_alphabet, split_hangul=False),
        ).pairs()

    def subset(self, pairs: np.ndarray) -> "Alignments":
        return replace(
            super().subset(pairs),
            source_steps=self.source_steps.take(pairs),
            target_steps=self.target_steps.take(pairs),
            starts=self.starts[pairs],
            clusters=None if self.clusters is None else self.clusters[pairs],
        )

    def rejected(self, pairs: np.ndarray) -> "Alignments":
        """Return a copy in which the masked pairs are noise, even those that no units fitted."""
        is_noise = pairs & np.isin(self.status, [USABLE, NO_PATH])
        return replace(self, status=np.where(is_noise, NOISE, self.status).astype(np.int8))

    def noise_lengths(self) -> np.ndarray:
        """Return how many symbols are noise, by [pair, side, end]; 0 for an unusable pair."""
        sides = (self.sources, self.source_steps), (self.targets, self.target_steps)
        noise = np.array(
            [names.lengths - steps.sums(steps.values) for names, steps in sides], int
        ).T
        both = np.stack([self.starts, noise - self.starts], axis=2)
        return both * (self.status == USABLE)[:, None, None]

    def unaligned(self) -> Corpus:
        """Return the pairs without their noise. Those that no units fitted get another chance."""
        status = np.where(self.status == NO_PATH, USABLE, self.status).astype(np.int8)
        return replace(self.trimmed(self.noise_lengths()), status=status)

    def __len__(self) -> int:
        return self.n_rows

    @overload
    def __getitem__(self, index: int) -> Alignment: ...
    @overload
    def __getitem__(self, index: slice | Sequence[int] | np.ndarray) -> "Alignments": ...
    def __getitem__(self, index: Any) -> "Alignment | Alignments":
        if isinstance(index, int | np.integer):
            row = range(len(self))[index]
            start, stop = np.searchsorted(self.rows, [row, row + 1])
            return next(
                self._shown(np.array([start + np.argmax(self.status[start:stop] == USABLE)]))
            )
        rows = np.arange(len(self))[index]
        pairs = Sequences.from_lengths(np.arange(len(self.rows)), np.bincount(self.rows)).take(rows)
        return replace(self.subset(pairs.values), rows=pairs.owners)

    def __iter__(self) -> Iterator[Alignment]:
        return self._shown(self.leading_pairs())

    def __repr__(self) -> str:
        lines = [f"{row}  {alignment}" for row, alignment in enumerate(self[:_SHOWN])]
        more = ["..."] * (len(self) > _SHOWN)
        return "\n".join([f"Alignments of {len(self)} rows", *lines, *more])

    def _repr_html_(self) -> str:
        return translit.inspection.alignments_html(self[:_SHOWN], len(self))

    def _shown(self, pairs: np.ndarray) -> Iterator[Alignment]:
        for start in range(0, len(pairs), _BATCH):
            batch = self.subset(pairs[start : start + _BATCH])
            columns = (batch.sources, batch.targets, batch.source_steps, batch.target_steps)
            for i, row in enumerate(zip(*(column.tolist() for column in columns), strict=True)):
                yield batch._alignment(i, *row)

    def _alignment(
        self, i: int, source: list[int], target: list[int], *steps: list[int]
    ) -> Alignment:
        alphabets = (self.source_alphabet, self.target_alphabet)
        sides = [
            [a.symbols[k] for k in ids] for a, ids in zip(alphabets, (source, target), strict=True)
        ]
        whole = [alphabet.join(side) for alphabet, side in zip(alphabets, sides, strict=True)]
        if self.status[i] != USABLE:
            noise = [(name if self.status[i] == NOISE else "", "") for name in whole]
            return Alignment((), None, *noise, source=whole[0], target=whole[1])

        cuts = [list(accumulate(s, initial=k)) for s, k in zip(steps, self.starts[i], strict=True)]
        if any(alphabet.has_jamo for alphabet in alphabets):
            cuts = _between_syllables(sides, cuts)
        (s_before, *sources, s_after), (t_before, *targets, t_after) = (
            [alphabet.join(side[a:b]) for a, b in pairwise([0, *at, len(side)])]
            for alphabet, side, at in zip(alphabets, sides, cuts, strict=True)
        )
        return Alignment(
            tuple(zip(sources, targets, strict=True)),
            None if self.clusters is None or self.clusters[i] < 0 else int(self.clusters[i]),
            (s_before, s_after),
            (t_before, t_after),
            source=whole[0],
            target=whole[1],
        )


def _between_syllables(sides: list[list[str]], cuts: list[list[int]]) -> list[list[int]]:
    """Drop the cuts that fall inside a Hangul syllable, and move the outer two outwards."""

    def inside(side: int, at: int) -> bool:
        return 0 < at < len(sides[side]) and continues_syllable(sides[side][at])

    for side, at in enumerate(cuts):
        while inside(side, at[0]):
            at[0] -= 1
        while inside(side, at[-1]):
            at[-1] += 1
    kept = [(i, j) for i, j in zip(*cuts, strict=True) if not (inside(0, i) or inside(1, j))]
    return [list(at) for at in zip(*kept, strict=True)]
