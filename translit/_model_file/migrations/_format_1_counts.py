"""How often training saw each source symbol, worked out from a format 1 model, which did not say.

The figures are good for rare symbols, and too low for common ones. That is enough to find the
symbols that got into training by accident.
"""

from typing import Any

import numpy as np

from translit._core import Sequences
from translit._model_file._builder import Builder
from translit.text import WordSplitter

_USUAL_LENGTH = 7  # Of a name, to guess their number.
_FALL_BACK = 0.1  # What a unit that never occurred was counted as.


def symbol_counts(builder: Builder, scorer: Any, inventory: Any, n_symbols: int) -> np.ndarray:
    """Return a count for each symbol, from the JSON references to a scorer and its units."""
    kind, arguments = _entry(builder, scorer)
    chunks: Sequences = builder.decode(_entry(builder, inventory or arguments[0])[1][0])
    symbols = chunks.values.clip(max=n_symbols)
    if kind == "PhraseScorer":
        return _from_phrases(chunks.with_values(symbols), n_symbols)
    if kind == "JointScorer":
        _, grams, contexts = builder.decode(_entry(builder, arguments[2])[1])
        uses = _from_ngrams(grams, contexts, len(chunks))
    else:
        uses = _from_shares(builder.decode(arguments[1]))
    return np.bincount(symbols, uses[chunks.owners], n_symbols)[:n_symbols]


def without_strays(splitter: WordSplitter, counts: np.ndarray) -> dict[str, Any]:
    """Return the JSON of the fields that ``counts`` change in a splitter."""
    n_names = counts.sum() / _USUAL_LENGTH
    if splitter.alphabet.separator or not n_names > 0:
        return {}
    judged = WordSplitter.from_counts(splitter.alphabet, counts.clip(min=1).tolist(), n_names)
    return {
        "symbols": {"tuple": [symbol for symbol in judged.symbols if symbol in splitter.symbols]},
        "rare": {"tuple": [symbol for symbol in judged.rare if symbol in splitter.symbols]},
    }


def _entry(builder: Builder, reference: Any) -> tuple[str, list[Any]]:
    entry = builder.document.entry(reference)
    return entry["class"], entry["parts"]["arguments"]


def _from_ngrams(grams: np.ndarray, contexts: np.ndarray, n_units: int) -> np.ndarray:
    """A unit was used at least once for each of its n-grams that ends no longer one."""
    word, state, suffix = grams[:, 0], grams[:, 2], contexts[:, 1]
    is_longest = word < n_units
    is_longest[: 1 + n_units] = False  # Even a unit that never occurred has a unigram.
    n_contexts = len(contexts) - 1  # The last only marks an end.
    is_longest[suffix] = is_longest[state[n_contexts:]] = False
    return np.bincount(word[is_longest], minlength=n_units)


def _from_shares(log_shares: np.ndarray) -> np.ndarray:
    """The rarest unit was used once, unless the next is ten times as common: then never."""
    uses = np.exp(log_shares.astype(float) - log_shares.min())
    has_fall_backs = not np.any((uses.round() > 1) & (uses.round() * _FALL_BACK < 1))
    return uses * _FALL_BACK if has_fall_backs else uses


def _from_phrases(phrases: Sequences, n_symbols: int) -> np.ndarray:
    """A symbol was used at least once for each phrase of one length that it opens, or ends."""
    lengths = phrases.lengths
    counts = [
        np.bincount(phrases.values[places[lengths == length]], minlength=n_symbols)[:n_symbols]
        for places in (phrases.offsets[:-1], phrases.offsets[1:] - 1)
        for length in range(1, phrases.longest + 1)
    ]
    return np.max(counts, axis=0)
