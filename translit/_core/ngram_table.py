"""An n-gram model as plain columns, for building one and for reading one out."""

from typing import NamedTuple

import numpy as np

from translit._core.ngram import N_CODES, NgramModel


class NgramTable(NamedTuple):
    """A row for each n-gram, numbered as in ngram.pxd: by order, then by head, then by word."""

    n_words: int
    heads: np.ndarray  # The n-gram without its last word.
    words: np.ndarray  # That word.
    log_probabilities: np.ndarray
    log_backoffs: np.ndarray  # 0 for an n-gram that no word follows.

    @staticmethod
    def of(model: NgramModel) -> "NgramTable":
        n_words, words, is_context, is_first, logs, backoffs, codebook = model.__reduce__()[1]
        if codebook is not None:
            logs, backoffs = codebook[0, logs], codebook[1, backoffs]
        contexts = np.flatnonzero(np.unpackbits(is_context))
        heads = np.append(0, contexts)[np.unpackbits(is_first, count=len(words)).cumsum(dtype=int)]
        log_backoffs = np.zeros(len(words))
        log_backoffs[contexts] = backoffs
        return NgramTable(n_words, heads, words.astype(int), logs.astype(float), log_backoffs)

    def orders(self) -> list[slice]:
        """Return the rows of the unigrams, of the bigrams, and so on."""
        orders = [slice(1, self.n_words + 3)]
        while (start := orders[-1].stop) < len(self.words):
            orders.append(slice(start, int(self.heads.searchsorted(start))))
        return orders

    def packed(self, quantised: bool = False) -> NgramModel:
        """Return the model. If it is ``quantised``, each logarithm takes a byte."""
        is_context = np.zeros(len(self.words), bool)
        is_context[self.heads] = True
        is_first = np.concatenate([[False, True], self.heads[2:] != self.heads[1:-1]])
        words = self.words.astype(np.min_scalar_type(self.n_words + 1))
        trie = self.n_words, words, np.packbits(is_context), np.packbits(is_first)
        logs = self.log_probabilities, self.log_backoffs[is_context]
        if not quantised:
            return NgramModel(*trie, logs[0].astype(np.float32), logs[1].astype(np.float32))
        (probabilities, backoffs), codebook = zip(*map(_quantise, logs), strict=True)
        return NgramModel(*trie, probabilities, backoffs, np.array(codebook, np.float32))


def _quantise(logs: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return a code for each logarithm, and what each code stands for.

    The codes are evenly spaced in the square root, and so finest for the likeliest words. Values
    are rounded down, so that no distribution sums to more than one.
    """
    roots = np.copysign(np.sqrt(np.abs(logs)), logs)
    lowest, step = roots.min(), np.ptp(roots) / (N_CODES - 1) or 1
    steps = lowest + step * np.arange(N_CODES)
    return ((roots - lowest) / step).astype(np.uint8), steps * np.abs(steps)
