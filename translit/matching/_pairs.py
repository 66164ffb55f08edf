"""Comparing names two by two, with no list."""

from collections.abc import Sequence
from itertools import product
from typing import Any

import numpy as np

from translit._core import Linker, Sequences, SpelledWords, maxima
from translit._decoding import FrozenModel
from translit.matching._checks import DAMAGED, problem_of, searchable
from translit.matching._scoring import WEIGHTS, pair_probabilities
from translit.matching._sides import foreign_to, transformed
from translit.matching._spellers import SpellingFinder, spellers_for
from translit.matching._tokenizer import ParsedName
from translit.matching._word_model import SpellingLists, WordPairModel


class PairScorer:
    """Gives the probability that two names are one."""

    def __init__(self, transformers: list[Any], model: FrozenModel | None) -> None:
        self._transformers, self._transliterator = transformers, model
        self._spellers = spellers_for(model, "target")
        self._model = WordPairModel(self._spellers)

    def score(
        self, first: list[str], second: list[str]
    ) -> tuple[np.ndarray, list[tuple[str, str]]]:
        """Return each pair's probability, and the texts that cannot be read in full, with why."""
        if self._transliterator:  # Its sources come first.
            targets = foreign_to(first, self._transliterator.source)
            pairs = [(b, a) if a in targets else (a, b) for a, b in zip(first, second, strict=True)]
            first = transformed([source for source, _ in pairs], self._transformers)
            second = [target for _, target in pairs]
        sides = []
        problems: list[tuple[str, str]] = []
        for texts, speller in (first, self._spellers.query), (second, self._spellers.index):
            parsed = {t: speller.tokenizer.parse(t, guess=True) for t in dict.fromkeys(texts)}
            found = {t: p for t, names in parsed.items() if (p := problem_of(t, names))}
            problems += found.items()
            sides.append([[] if found.get(t) == DAMAGED else searchable(parsed[t]) for t in texts])
        return self._score_names(*sides), problems

    def _score_names(
        self, first: Sequence[list[ParsedName]], second: Sequence[list[ParsedName]]
    ) -> np.ndarray:
        """Score pairs of texts, each given as its names, by the two names that agree best."""
        pairs = [
            (row, ours, theirs)
            for row, names in enumerate(zip(first, second, strict=True))
            for ours, theirs in product(*names)
        ]
        rows = np.array([row for row, _, _ in pairs], np.int64)
        ours = self._spelled(self._spellers.query, [name for _, name, _ in pairs])
        theirs = self._spelled(self._spellers.index, [name for _, _, name in pairs])
        linker = Linker(ours[0], theirs[0], self._model.edits, WEIGHTS)
        findings = linker.link(ours[1], theirs[1], np.arange(len(pairs)))
        probabilities = pair_probabilities(findings, len(pairs))
        probabilities[np.array([a.words == b.words for _, a, b in pairs], bool)] = 1
        probabilities *= [a.share * b.share for _, a, b in pairs]
        best = maxima(probabilities, rows, len(first))
        return np.where(best < 0, np.nan, best)

    def _spelled(
        self, speller: SpellingFinder, names: list[ParsedName]
    ) -> tuple[SpelledWords, Sequences]:
        words = list(dict.fromkeys(word for name in names for word in name.words))
        ids = {word: k for k, word in enumerate(words)}
        table = self._model.table(words, SpellingLists.spell(speller, words))
        return table, Sequences.from_lists([[ids[word] for word in name.words] for name in names])
