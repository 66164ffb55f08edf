"""What names in the target language look like, whatever they were written from."""

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from translit._core import NgramModel, Sequences, estimate_ngrams
from translit._params import Allowed
from translit.text._alphabet import Alphabet
from translit.text._input import as_names

NAME_LIST = Allowed(
    "a list of names", lambda names: isinstance(names, Collection) and not isinstance(names, str)
)


@dataclass(frozen=True)
class TargetModel:
    """A character model of a list of names, and the list itself as sorted hashes."""

    ngrams: NgramModel
    fingerprints: np.ndarray

    @staticmethod
    def learn(names: Sequences, alphabet: Alphabet, order: int) -> "TargetModel":
        return TargetModel(
            estimate_ngrams(names, alphabet.size, order), np.unique(names.fingerprints())
        )

    def features(self, targets: Sequences) -> list[np.ndarray]:
        """Return each target's log-probability, and whether it is on the list."""
        hashes = targets.fingerprints()
        nearest = self.fingerprints.take(self.fingerprints.searchsorted(hashes), mode="clip")
        return [self.ngrams.log_probabilities(targets), nearest == hashes]


def encode_names(names: Collection[str] | None, alphabet: Alphabet) -> Sequences:
    """Encode extra target names; word by word, if the training targets are single words."""
    plain = alphabet.plain(as_names([] if names is None else list(names), "target_names"))
    if alphabet.separator is None and " " not in alphabet.symbols:
        plain = " ".join(plain).split()
    return alphabet.encode(plain)
