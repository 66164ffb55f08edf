"""Guessing where a name comes from, by the characters of its words."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from translit._corpus import OriginModel
from translit._registry import register
from translit.ready._languages._lexicon import Lexicon
from translit.text import Alphabet


@register
@dataclass(frozen=True, eq=False, repr=False)
class Guesser:
    """A character n-gram model for each origin.

    Attributes
    ----------
    against : Lexicon, optional
        For some whole words, what to take from the log-likelihood of some origins.
    """

    origins: tuple[str, ...]
    alphabet: Alphabet
    model: OriginModel
    against: Lexicon | None = None

    @staticmethod
    def learn(words: Mapping[str, Mapping[str, int]], order: int) -> "Guesser":
        """Take each origin's words, with how many times each counts."""
        texts = [word for counts in words.values() for word in counts]
        symbols = tuple(sorted(set("".join(texts))))
        alphabet = Alphabet(True, None, fold_case=False, split_hangul=False, symbols=symbols)
        labels = np.repeat(np.arange(len(words)), [len(counts) for counts in words.values()])
        times = np.array([n for counts in words.values() for n in counts.values()], float)
        model = OriginModel.learn(alphabet.encode(texts), labels, times, alphabet.size, order)
        return Guesser(tuple(words), alphabet, model)

    def log_likelihoods(self, words: Sequence[str]) -> np.ndarray:
        """Return log P(word | origin), with a row for each word and a column for each origin."""
        encoded = self.alphabet.encode(words)
        table = np.column_stack([each.log_probabilities(encoded) for each in self.model.models])
        for row, found in enumerate(map(self.against.get, words) if self.against else ()):
            if found:
                table[row] -= [found.get(origin, 0) for origin in self.origins]
        return table
