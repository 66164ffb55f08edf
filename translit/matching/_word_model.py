"""What the kernels need in order to compare words: their spellings, and the model of edits."""

from collections.abc import Iterable, Sequence
from math import log
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from translit._core import (
    MAX_SPELLINGS,
    WORD_TRAITS,
    EditModel,
    Sequences,
    SpelledWords,
    WordRole,
)
from translit._training import with_edges
from translit.matching._background import Background
from translit.matching._glossary import is_ordinary, translations
from translit.matching._spellers import LONGEST_WORD, Spellers, SpellingFinder, Spellings
from translit.matching._tokenizer import NameWord, is_unspaced, may_be_patronymic
from translit.text import script_of_letter

JOIN = log(0.05)  # For a break between words that only one of two names has.

_COMPOUND_JOIN = log(0.5)
_ANY_EDIT = -2.0  # The log-probability that a word is written in none of its listed spellings.
_LEAST_SHARE = 1e-4  # Of the likeliest spelling's probability.
_UNSPELLED_RARITY = 20.0
_SAMPLE_WEIGHT = 0.2  # What a typical spelling counts for, beside a word of the index.
_MOST_MODELLED = 100_000
_CHUNK = 10_000


class SpellingLists(NamedTuple):
    """The spellings of some words, with the likeliest first for each."""

    counts: np.ndarray
    spellings: Sequences
    log_probabilities: np.ndarray

    @staticmethod
    def of(lists: Iterable[Spellings]) -> "SpellingLists":
        kept = list(map(_likeliest, lists))
        return SpellingLists(
            np.array(list(map(len, kept)), np.int64),
            code_points([with_edges(text) for found in kept for text, _ in found]),
            np.log(np.array([p for found in kept for _, p in found], float)),
        )

    @staticmethod
    def spell(speller: SpellingFinder, words: Sequence[NameWord]) -> "SpellingLists":
        """Spell any number of words, with only a few of them held as strings at a time."""
        starts = range(0, len(words) or 1, _CHUNK)
        parts = [SpellingLists.of(speller.spell(words[k : k + _CHUNK])) for k in starts]
        counts, spellings, log_probabilities = zip(*parts, strict=True)
        return SpellingLists(
            np.concatenate(counts),
            Sequences.concatenate(spellings),
            np.concatenate(log_probabilities),
        )

    @property
    def best(self) -> np.ndarray:
        """The place of each word's likeliest spelling, for those that have any."""
        return (self.counts.cumsum() - self.counts)[self.counts > 0]


class WordPairModel:
    """Says how alike two spellings are, and how likely each is by chance.

    Chance goes by typical names and, if there is an index, by the spellings of its words.
    """

    def __init__(self, spellers: Spellers, index: SpellingLists | None = None) -> None:
        first = code_points([rule.first for rule in spellers.rules])
        second = code_points([rule.second for rule in spellers.rules])
        scores = [rule.score for rule in spellers.rules]
        self.edits = EditModel(first, second, scores, spellers.typo, _ANY_EDIT)
        known = code_points(list(map(with_edges, spellers.sample)))
        weights = np.full(len(known), _SAMPLE_WEIGHT)
        if index is not None:
            chosen = index.best[:: len(index.counts) // _MOST_MODELLED + 1]
            known = Sequences.concatenate([known, index.spellings.take(chosen)])
            weights = np.append(weights, np.ones(len(chosen)))
        self._background = Background(known, weights)

    def table(self, words: Sequence[NameWord], lists: SpellingLists) -> SpelledWords:
        """Put words and their spellings in the form that the kernels read."""
        starts = range(0, len(lists.spellings) or 1, 10 * _CHUNK)
        parts = (np.arange(k, min(k + 10 * _CHUNK, len(lists.spellings))) for k in starts)
        chances = np.concatenate([self._background.score(lists.spellings.take(k)) for k in parts])
        texts = [word.text for word in words]
        traits = np.zeros(len(words), WORD_TRAITS)
        traits["text"] = code_points(texts).fingerprints()
        traits["code"] = [word.code for word in words]
        traits["role"] = [word.role for word in words]
        traits["join"] = [_COMPOUND_JOIN if word.is_compounding else JOIN for word in words]
        traits["is_unspaced"] = list(map(is_unspaced, texts))
        traits["is_exact"] = [script_of_letter(text[0]) in ("HAN", "HANGUL") for text in texts]
        traits["is_varied"] = [is_unspaced(text) or bool(translations(text)) for text in texts]
        traits["is_ordinary"] = list(map(is_ordinary, texts))
        traits["may_be_patronymic"] = list(map(may_be_patronymic, texts))
        traits["rarity"] = _UNSPELLED_RARITY
        traits["rarity"][lists.counts > 0] = -chances[lists.best]
        traits["rarity"] *= [len(w.text) > 1 or w.role != WordRole.INITIAL for w in words]
        return SpelledWords(traits, lists.counts, lists.spellings, lists.log_probabilities, chances)


def code_points(texts: Sequence[str]) -> Sequences:
    codes = np.frombuffer("".join(texts).encode("utf-32-le", "surrogatepass"), np.int32)
    return Sequences.from_lengths(codes, list(map(len, texts)))


def _likeliest(spellings: Spellings) -> list[tuple[str, float]]:
    found = [(text, p) for text, p in spellings.items() if p > 0 and 0 < len(text) <= LONGEST_WORD]
    found.sort(key=itemgetter(1), reverse=True)
    return [(text, p) for text, p in found[:MAX_SPELLINGS] if p >= _LEAST_SHARE * found[0][1]]
