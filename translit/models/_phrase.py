"""A monotone phrase-based model."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from sklearn.utils.validation import check_is_fitted

from translit._core import Inventory, NgramModel, PhraseScorer, Sequences, estimate_ngrams
from translit._corpus import Alignments
from translit._decoding import MAX_WIDTH, Decoder, SearchDecoder, weighted
from translit._tools import progress
from translit._training import (
    NAME_LIST,
    PHRASE_FEATURES,
    DevSet,
    Segmented,
    encode_names,
    fit_log_linear,
    hold_out,
    phrase_table,
)
from translit.base import SHARE, BaseTransliterator, integer, param, register
from translit.models._joint_ngram import MAX_ORDER

# For PHRASE_FEATURES, and last for the target model.
_PRIOR = np.array([0.5, 0.3, 0.1, 0.1, -0.5, 0.5, -0.3, 0, 0.3, 0.3, 0.4])
_L2 = 5.0
_TUNING_DEPTH = 20


@register
@dataclass(eq=False, repr=False)
class PhraseTransliterator(BaseTransliterator):
    """Phrase-based translation over characters, with no reordering: the role of Moses.

    Phrases are runs of aligned units. Each has phrase and lexical probabilities both ways, and
    a score for starting or ending a name. A target character model scores the whole. To train
    from character links, such as GIZA++'s, fit it on :meth:`Alignments.from_links`. It also takes
    the parameters of :class:`BaseTransliterator`.

    Parameters
    ----------
    max_phrase_length : int, default=7
        The most symbols on either side of a phrase.
    order : int, default=7
        The order of the target character model.
    target_names : list of str, optional
        More names in the target language, for that model.
    held_out : float, default=0.1
        The share of the names, up to 2,000 of them, to tune the weights on. The final tables
        include them.
    n_iter : int, default=3
        The rounds of tuning.
    beam_width : int, default=12
        How many hypotheses survive at each source position.
    reduce_width : int or None, default=12
        How many of a phrase's commonest targets the search tries.

    Attributes
    ----------
    weights_ : dict
        The weight of each feature.

    Examples
    --------
    >>> X, y = ["nana", "nata", "tana", "ta"], ["ナナ", "ナタ", "タナ", "タ"]
    >>> PhraseTransliterator(random_state=0).fit(X, y).predict(["tanata"])
    array(['タナタ'], dtype=object)
    """

    max_phrase_length: int = param(7, integer(1, 32))
    order: int = param(7, integer(1, MAX_ORDER))
    target_names: Collection[str] | None = param(None, NAME_LIST, None)
    held_out: float = param(0.1, SHARE)
    n_iter: int = param(3, integer(0))
    beam_width: int = param(12, integer(1, MAX_WIDTH))
    reduce_width: int | None = param(12, integer(1, MAX_WIDTH), None)

    saved_fields: ClassVar = {"weights": "_weights"}

    @property
    def weights_(self) -> dict[str, float]:
        check_is_fitted(self)
        return dict(zip([*PHRASE_FEATURES, "target model"], self._weights.tolist(), strict=True))

    def _idle_settings(self) -> dict[str, str]:
        if self.held_out == 0 and self.n_iter > 0:
            return {"n_iter": "no names are held out to tune on"}
        return (
            {"held_out": "with n_iter=0 nothing is tuned"}
            if self.n_iter == 0 < self.held_out
            else {}
        )

    def fit_decoder(self, alignments: Alignments) -> Decoder:
        weights, held_out = _PRIOR, hold_out(alignments, self.held_out, self._rng())
        if held_out.any():
            tables = self._tables(alignments.subset(np.flatnonzero(~held_out)))
            dev = DevSet.of(alignments.unaligned(), np.flatnonzero(held_out))
            weights = self._tuned_weights(*tables, dev)
        self._weights = weights
        return self._weighed(*self._tables(alignments), weights)

    def _tables(self, alignments: Alignments) -> tuple[Inventory, np.ndarray, NgramModel]:
        """Return the phrases, their features, and the target model."""
        pairs, alphabet = Segmented.of(alignments), alignments.target_alphabet
        more = encode_names(self.target_names, alphabet)
        text = Sequences.concatenate([pairs.targets, more.names])
        times = np.append(pairs.times, more.times)
        model = estimate_ngrams(text, alphabet.size, self.order, counts=times)
        return *phrase_table(pairs, self.max_phrase_length), model

    def _weighed(
        self, inventory: Inventory, features: np.ndarray, model: NgramModel, weights: np.ndarray
    ) -> Decoder:
        scores = weighted(features[:, :-2], weights[:-3])
        edge_scores = features[:, -2:] * weights[-3:-1]
        scorer = PhraseScorer(inventory, scores, model, weights[-1], edge_scores)
        return SearchDecoder(scorer, self._target_alphabet, self.beam_width, self.reduce_width)

    def _tuned_weights(
        self, inventory: Inventory, features: np.ndarray, model: NgramModel, dev: DevSet
    ) -> np.ndarray:
        """Decode, and refit the weights to all the lists so far, as minimum error training does."""
        weights, rounds = _PRIOR, []
        for turn in progress(range(self.n_iter), type(self).__name__, self.verbose):
            decoder = self._weighed(inventory, features, model, weights)
            found = decoder.decode(dev.words, _TUNING_DEPTH)
            table = np.column_stack(
                [*_totals(features, found.derivations), model.log_probabilities(found.targets)]
            )
            rows = found.rows + turn * len(dev.words)
            rounds.append((table, rows, dev.is_correct(found), dev.word_weights))
            tables, rows, is_correct, times = map(np.concatenate, zip(*rounds, strict=True))
            weights = fit_log_linear(tables, rows, is_correct, _PRIOR, _L2 * len(rounds), times)
        return weights


def _totals(features: np.ndarray, derivations: Sequences) -> list[np.ndarray]:
    """Return each feature's value for whole derivations."""
    used = features[derivations.values]
    first, last = derivations.offsets[:-1], derivations.offsets[1:] - 1
    return [*map(derivations.sums, used.T[:-2]), used[first, -2], used[last, -1]]
