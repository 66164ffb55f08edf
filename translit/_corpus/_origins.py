"""The origins of names: what users call them, and how to guess one from a spelling."""

from collections.abc import Hashable
from dataclasses import dataclass

import numpy as np

from translit._core import NgramModel, Sequences, estimate_ngrams
from translit._registry import register
from translit.exceptions import InputError

UNKNOWN = -1  # The origin of a pair that has no label.

_ORDER = 4
_LEAST_SIZE = 1e-6  # Of an origin that has a label but no usable pair.
_LABELS_SHOWN = 50


@register
@dataclass(frozen=True)
class OriginModel:
    """P(origin | name) is proportional to the origin's share times its character model."""

    log_priors: np.ndarray
    models: list[NgramModel]

    @staticmethod
    def learn(
        names: Sequences,
        labels: np.ndarray,
        times: np.ndarray,
        n_symbols: int,
        order: int = _ORDER,
        n_origins: int = 0,
    ) -> "OriginModel":
        """Name i has the origin numbered ``labels[i]``, and counts ``times[i]`` times."""
        sizes = np.bincount(labels, times, n_origins).clip(_LEAST_SIZE)
        members = (np.flatnonzero(labels == k) for k in range(len(sizes)))
        models = [
            estimate_ngrams(names.take(part), n_symbols, order, counts=times[part])
            for part in members
        ]
        return OriginModel(np.log(sizes / sizes.sum()), models)

    def log_posteriors(self, names: Sequences) -> np.ndarray:
        """Return a row for each name and a column for each origin."""
        likelihoods = np.column_stack([model.log_probabilities(names) for model in self.models])
        joint = likelihoods + self.log_priors
        return joint - np.logaddexp.reduce(joint, axis=1, keepdims=True)


def by_likeliest_origin(
    model: OriginModel | None, names: Sequences
) -> list[tuple[int, np.ndarray]]:
    """List each origin with the names that most likely have it. With no model, all have 0."""
    if model is None:
        return [(0, np.arange(len(names)))]
    likeliest = model.log_posteriors(names).argmax(axis=1)
    return [(k, np.flatnonzero(likeliest == k)) for k in np.unique(likeliest).tolist()]


@register
@dataclass(frozen=True, eq=False)
class Origins:
    """The origins of a corpus or a model, which are numbered from 0.

    A label is a user's, or else the number of a cluster. Several may stand for one origin, and
    an origin that was found among the pairs may have none.
    """

    labels: tuple[Hashable, ...] = ()
    numbers: tuple[int, ...] = ()  # The origin that each label stands for.
    model: OriginModel | None = None  # There is one once every pair has one of several origins.

    def __len__(self) -> int:
        return len(self.model.models) if self.model else max(self.numbers, default=-1) + 1

    def number_of(self, label: Hashable) -> int:
        """Return a label's origin. A command line gives every label as text, so that counts too."""
        if label in self.labels:
            return self.numbers[self.labels.index(label)]
        if label in (texts := list(map(str, self.labels))):
            return self.numbers[texts.index(label)]
        if not self.labels:
            raise InputError(
                f"The origin {label!r:.60} is unknown: this model learnt no origins. Leave the "
                "origin out, or train with an origin for each pair."
            )
        known = ", ".join(map(repr, self.labels[:_LABELS_SHOWN]))
        more = ", ..." if len(self.labels) > _LABELS_SHOWN else ""
        raise InputError(
            f"The origin {label!r:.60} is unknown. This model knows {known}{more}. Give one of "
            "those, or none to have it guessed."
        )
