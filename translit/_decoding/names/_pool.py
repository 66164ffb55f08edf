"""The candidates of several whole models for some names, and their features.

Models that were fitted apart share no alphabet, so here their answers meet as text.
"""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from itertools import compress
from math import log
from typing import Any
from zlib import crc32

import numpy as np

from translit._core import Sequences
from translit._decoding.decoders._nbest import Nbest
from translit._decoding.names._candidate import Candidate, summed
from translit._decoding.names._frozen import FrozenModel
from translit.text import Alphabet, script_of

POOL_DEPTH = 20  # How many candidates each model puts forward.

_N_EDITED, _N_EDITS = 3, 5
_FLOOR = -14.0
# A candidate that a list lacks is so many nats under its last one, or under all that it leaves.
_UNLISTED = -1.0
_LONGEST_NGRAM = 3
_EDGE = 0  # The symbol before and after a name.

Lists = list[list[Candidate]]


def lists_of(
    model: Any, names: Sequence[str], origin: Hashable, copied: set[str], n: int, units: bool
) -> Lists:
    """Ask a frozen model, or one that routes by script, for its lists."""
    if not isinstance(model, FrozenModel):
        return model._lists_of(list(names), n, None, [origin] * len(names), units)
    return (model if origin is None else model.for_origin(origin)).nbest(names, copied, n, units)


def are_familiar(model: FrozenModel, names: Sequence[str]) -> list[bool]:
    """Tell for each name whether a model has seen all its letters, and need guess at none."""
    known, source = set(model.splitter.symbols), model.source
    letters = (
        {each for each in source.split(name) if source.separator or each.isalpha()}
        for name in source.plain(list(names))
    )
    return [bool(each) and each <= known for each in letters]


def edited(editor: FrozenModel, names: Sequence[str], lists: Lists) -> Lists:
    """Return lists as a model from one spelling to another rewrites their best candidates.

    A candidate with a letter that the editor never saw stays as it is.
    """
    heads = [found[:_N_EDITED] for found in lists]
    texts = list(dict.fromkeys(each.text for found in heads for each in found))
    plain = dict(zip(texts, editor.source.plain(texts), strict=True))
    words = list(compress(plain.values(), are_familiar(editor, texts)))
    edits = dict(zip(words, editor.nbest(words, set(), _N_EDITS, units=False), strict=True))
    return [
        summed(
            Candidate(edit.text, each.probability * edit.probability, ((name, edit.text),))
            for each in found
            for edit in edits.get(plain[each.text], [each._replace(probability=1.0)])
        )
        for name, found in zip(names, heads, strict=True)
    ]


@dataclass(frozen=True)
class Pool:
    """The distinct candidates of some names, with a row for each in every array."""

    names: Sequences  # These and the targets are in the symbols of `as_symbols`.
    found: Nbest
    candidates: list[Candidate]  # As the last model to list each has it.
    log_probabilities: np.ndarray  # A column for each model. It is estimated where not listed.
    is_unlisted: np.ndarray

    @staticmethod
    def of(
        names: Sequence[str],
        by_model: Sequence[Lists],
        source: Alphabet,
        target: Alphabet,
        chosen: np.ndarray,
    ) -> "Pool":
        """Pool the lists of the chosen names."""
        names, by_model = (
            [names[k] for k in chosen],
            [[lists[k] for k in chosen] for lists in by_model],
        )
        texts = [each.text for lists in by_model for found in lists for each in found]
        plain = dict(zip(texts, target.plain(texts), strict=True))
        # A model copies a letter that it never saw, and then yields to any that can write it.
        copies = [_foreign_letters(name, target) for name in target.plain(list(names))]
        rows, candidates, logs, is_unlisted = [], [], [], []
        for row, lists in enumerate(zip(*by_model, strict=True)):
            tables: list[dict[str, float]] = [{} for _ in lists]
            pooled = {plain[each.text]: each for found in lists for each in found}
            if whole := [key for key in pooled if copies[row].isdisjoint(key)]:
                pooled = {key: pooled[key] for key in whole}
            for table, found in zip(tables, lists, strict=True):
                for text, probability, _ in found:
                    table[plain[text]] = table.get(plain[text], 0) + probability
            rests = [_log(min([*t.values(), 1 - sum(t.values())])) + _UNLISTED for t in tables]
            for key, candidate in pooled.items():
                rows.append(row)
                candidates.append(candidate)
                logs.append(
                    [_log(t[key]) if key in t else r for t, r in zip(tables, rests, strict=True)]
                )
                is_unlisted.append([key not in table for table in tables])
        targets = as_symbols([each.text for each in candidates], target)
        found = Nbest(np.array(rows, np.int64), targets, targets, np.zeros(len(rows)))
        shape = len(rows), len(by_model)
        return Pool(
            as_symbols(names, source),
            found,
            candidates,
            np.reshape(logs, shape),
            np.reshape(is_unlisted, shape),
        )

    def features(self) -> np.ndarray:
        """Return each model's log-probability, whether each lacks it, and the target's length."""
        columns = self.log_probabilities, self.is_unlisted, self.found.targets.lengths
        return np.column_stack(columns).astype(float)

    def probabilities(self) -> np.ndarray:
        """Return each model's probability, which is 0 where it does not list a candidate."""
        return np.exp(self.log_probabilities) * ~self.is_unlisted

    def ngrams(self) -> tuple[np.ndarray, np.ndarray]:
        """Return the candidate and the hash of each use of a sparse feature.

        Those are the target's short n-grams, and its two ends, each with that end of the source.
        """
        targets = _padded(self.found.targets)
        starts, owners = np.arange(len(targets.values)), targets.owners
        rows, hashes = [], []
        for n in range(1, _LONGEST_NGRAM + 1):
            fits = starts + n <= targets.offsets[1:][owners]
            rows.append(owners[fits])
            hashes.append(targets.slices(starts[fits], np.full(fits.sum(), n)).fingerprints())
        sources = _padded(self.names).take(self.found.rows)
        for turn in (Sequences.reversed, lambda names: names):
            for n in (2, 3):
                ours, theirs = (_heads(turn(names), n) for names in (sources, targets))
                rows.append(np.arange(len(targets)))
                hashes.append(ours * np.uint64(2 * len(rows) + 1) + theirs)
        return np.concatenate(rows), np.concatenate(hashes)


def as_symbols(texts: Sequence[str], alphabet: Alphabet) -> Sequences:
    """Number the plain symbols of texts by their hashes, so that none is ever unseen."""
    symbols = [alphabet.split(text) for text in alphabet.plain(list(texts))]
    ids = {each: crc32(each.encode(errors="replace")) >> 2 | 1 for each in set().union(*symbols)}
    return Sequences.from_lists([[ids[each] for each in text] for text in symbols])


def _foreign_letters(name: str, target: Alphabet) -> set[str]:
    if target.separator:
        return set()
    return {char for char in name if char.isalpha() and script_of(char) != target.script}


def _padded(names: Sequences) -> Sequences:
    places = np.column_stack([names.offsets[:-1], names.offsets[1:]]).ravel()
    return Sequences.from_lengths(np.insert(names.values, places, _EDGE), names.lengths + 2)


def _heads(names: Sequences, n: int) -> np.ndarray:
    return names.slices(names.offsets[:-1], np.minimum(names.lengths, n)).fingerprints()


def _log(probability: float) -> float:
    return max(log(probability), _FLOOR) if probability > 0 else _FLOOR
