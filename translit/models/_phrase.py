"""A monotone phrase-based model."""

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np
from sklearn.utils.validation import check_is_fitted

from translit._core import Inventory, NgramModel, PhraseScorer, Sequences, estimate_ngrams
from translit._parallel import progress
from translit._params import SHARE, integer, param
from translit.alignment import Alignments
from translit.models._inventory import Segmented
from translit.models._joint_ngram import MAX_ORDER
from translit.models._phrase_table import FEATURES, phrase_table
from translit.models._searching import MAX_WIDTH, SearchTransliterator
from translit.models._target_model import NAME_LIST, encode_names
from translit.models._tuning import DevSet, fit_log_linear, hold_out, weighted

# For FEATURES, and last for the target model.
_PRIOR = np.array([0.5, 0.3, 0.1, 0.1, -0.5, 0.5, -0.3, 0, 0.3, 0.3, 0.4])
_PULL = 5.0
_TUNING_DEPTH = 20


@dataclass(eq=False, repr=False)
class PhraseTransliterator(SearchTransliterator):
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
    reduce_width: int | None = param(12, integer(1, MAX_WIDTH), None)

    @property
    def weights_(self) -> dict[str, float]:
        check_is_fitted(self)
        return dict(zip([*FEATURES, "target model"], self._weights.tolist(), strict=True))

    def _fit(self, alignments: Alignments) -> None:
        self._weights = _PRIOR
        held_out = hold_out(alignments, self.held_out, self._rng())
        if held_out.any():
            features = self._build(alignments.subset(np.flatnonzero(~held_out)))
            self._tune(features, DevSet.of(alignments.unaligned(), np.flatnonzero(held_out)))
        self._build(alignments)

    def _build(self, alignments: Alignments) -> np.ndarray:
        """Make the scorer, and return the features of its phrases."""
        pairs = Segmented.of(alignments)
        inventory, features = phrase_table(pairs, self.max_phrase_length)
        text = [pairs.targets, encode_names(self.target_names, self._target_alphabet)]
        model = estimate_ngrams(Sequences.concatenate(text), self._target_alphabet.size, self.order)
        self._weigh(inventory, features, model)
        return features

    def _weigh(self, inventory: Inventory, features: np.ndarray, model: NgramModel) -> None:
        scores = weighted(features[:, :-2], self._weights[:-3])
        edge_scores = features[:, -2:] * self._weights[-3:-1]
        self._scorer = PhraseScorer(inventory, scores, model, self._weights[-1], edge_scores)

    def _tune(self, features: np.ndarray, dev: DevSet) -> None:
        """Decode, and refit the weights to all the lists so far, as minimum error training does."""
        inventory, model = self._scorer.inventory, self._scorer.model
        rounds = []
        for turn in progress(range(self.n_iter), type(self).__name__, self.verbose):
            found = self._decode(dev.words, _TUNING_DEPTH)
            table = np.column_stack(
                [*_totals(features, found.derivations), model.log_probabilities(found.targets)]
            )
            rounds.append((table, found.rows + turn * len(dev.words), dev.is_correct(found)))
            tables, rows, is_correct = map(np.concatenate, zip(*rounds, strict=True))
            self._weights = fit_log_linear(tables, rows, is_correct, _PRIOR, _PULL * len(rounds))
            self._weigh(inventory, features, model)


def _totals(features: np.ndarray, derivations: Sequences) -> list[np.ndarray]:
    """Return each feature's value for whole derivations."""
    used = features[derivations.values]
    first, last = derivations.offsets[:-1], derivations.offsets[1:] - 1
    return [*map(derivations.sums, used.T[:-2]), used[first, -2], used[last, -1]]
