"""Segmentation and conversion in one discriminative lattice."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from translit._corpus import Alignments
from translit._decoding import DIRECTIONS, MAX_WIDTH, Decoder, SearchDecoder
from translit._tools import chosen, progress
from translit._training import (
    CrfTraining,
    Examples,
    Segmented,
    Template,
    Training,
    by_origin,
    windows,
)
from translit.base import (
    BOOLEAN,
    NON_NEGATIVE,
    POSITIVE,
    BaseTransliterator,
    integer,
    param,
    register,
)

_WHOLE_NAME: list[Template] = [
    {"head": 2},
    {"head": 3},
    {"tail": 2},
    {"tail": 3},
    {"from_start": 4, "from_end": 4},
]
_SHARED: list[Template] = [
    {"by_label": 1, "tail": 2},
    {"by_label": 1, "right": 1},
    {"by_label": 1, "from_start": 2, "from_end": 2},
]
_COARSE: list[Template] = [
    {"coarse": 1, "right": 3},
    {"coarse": 1, "left": 2, "right": 2},
    {"coarse": 1, "right": 5},
]
# A chunk of one symbol shows little of the word, so these features look at more of its shape.
_SYLLABLES: list[Template] = [
    {"coarse": 1, "right": 1},
    {"coarse": 1, "left": 1, "right": 1},
    {"coarse": 1, "right": 2},
    {"coarse": 1, "left": 1},
    {"coarse": 1, "left": 3},
    {"coarse": 1, "right": 8},
    {"coarse": 1, "left": 6},
]
_HISTORY: list[Template] = [
    {"labels": 1, "by_label": 1},  # Transition.
    {"labels": 1, "right": 1},  # Linear chain.
    {"units": 1},  # Joint n-grams.
    {"units": 2},
    {"labels": 2, "by_label": 1},
]
# The features that also have a weight for each origin.
_OWN = by_origin([*windows(2), {"by_label": 1}, {"from_start": 4, "from_end": 4}, *_HISTORY[:3]])
_AUTO_TARGETS = (10, 0.015)
_AUTO_TARGETS_OF_A_SYMBOL = (30, 0.015)
_MIRA_RIVALS = 5
_MIRA_STEP = 0.07
_SMALL_CORPUS = 5000
# What "auto" means for AdaGrad's rate at these numbers of pairs. Between them, it is interpolated.
_N_PAIRS, _RATES = (3600, 10_000, 50_000), (0.2, 0.09, 0.07)
_FIRST_AND_LAST = (1.3, 0.4)  # The rate falls from pass to pass, so that the weights settle.


@register
@dataclass(eq=False, repr=False)
class SemiCRFTransliterator(BaseTransliterator):
    """A semi-Markov CRF that scores each unit in its context, summed over derivations.

    Its features are of DirecTL's kinds (Jiampojamarn et al. 2010): context n-grams, transitions,
    linear-chain features and joint n-grams. It is the most accurate single model here. It also
    takes the parameters of :class:`BaseTransliterator`.

    Parameters
    ----------
    objective : {"likelihood", "mira"}, default="likelihood"
        Conditional likelihood by AdaGrad, or DirecTL's averaged 5-best MIRA, whose probabilities
        serve only to rank.
    context : int, default=3
        The most symbols, left and right together, in a context n-gram.
    max_targets : int or "auto", default="auto"
        How many of a chunk's commonest targets the model can choose from. "auto" is 10, or 30
        if all chunks are single symbols, and any further one with 1.5% of the chunk's uses.
    min_count : int or "auto", default="auto"
        How often a unit must have been aligned. "auto" is 2, or 1 under 5,000 pairs.
    n_iter : int or "auto", default="auto"
        The number of passes over the pairs. "auto" is 3, or 4 under 5,000 pairs.
    learning_rate : float or "auto", default="auto"
        AdaGrad's middle rate, or the cap on a MIRA step. "auto" is 0.07, and for AdaGrad it
        rises to 0.2 on a short list.
    l2 : float, default=0
        The weight of the L2 penalty, under the likelihood.
    direction : {"left-to-right", "right-to-left"}, default="left-to-right"
        The order in which a name's units are read.
    beam_width : int, default=12
        How many hypotheses survive at each source position.
    reduce_width : int, optional
        How many of a chunk's targets the search tries. By default, all.
    use_origins : bool, default=True
        Whether to learn a part for each origin, if the pairs have origins or clusters. See
        :doc:`/origins`.

    Examples
    --------
    >>> X, y = ["nana", "nata", "tana", "ta"], ["ナナ", "ナタ", "タナ", "タ"]
    >>> SemiCRFTransliterator(random_state=0).fit(X, y).predict(["tanata"])
    array(['タナタ'], dtype=object)
    """

    objective: str = param("likelihood", "likelihood", "mira")
    context: int = param(3, integer(0, 8))
    max_targets: int | str = param("auto", integer(1), "auto")
    min_count: int | str = param("auto", integer(1), "auto")
    n_iter: int | str = param("auto", integer(1), "auto")
    learning_rate: float | str = param("auto", POSITIVE, "auto")
    l2: float = param(0.0, NON_NEGATIVE)
    direction: str = param("left-to-right", *DIRECTIONS)
    beam_width: int = param(12, integer(1, MAX_WIDTH))
    reduce_width: int | None = param(None, integer(1, MAX_WIDTH), None)
    use_origins: bool = param(True, BOOLEAN)

    def _idle_settings(self) -> dict[str, str]:
        return {"l2": "MIRA has no penalty"} if self.objective == "mira" else {}

    def fit_decoder(self, alignments: Alignments) -> Decoder:
        n_pairs = len(alignments.rows)
        return self._optimised(self._new_crf(alignments, np.ones(n_pairs, bool)), n_pairs)

    def _start_training(self, alignments: Alignments, held_out: np.ndarray) -> Training:
        training = self._new_crf(alignments, ~held_out)
        decoder = self._optimised(training, len(alignments.rows))
        n_seen = np.count_nonzero(~held_out)
        if n_seen < _SMALL_CORPUS or self.objective == "mira" or not held_out.any():
            return Training(decoder, partial(self.fit_decoder, alignments))
        rest = Segmented.of(alignments.subset(np.flatnonzero(held_out)), self._backwards)
        training = replace(training, examples=_examples(rest))
        return Training(decoder, partial(self._optimised, training, len(alignments.rows)))

    def _new_crf(self, alignments: Alignments, counted: np.ndarray) -> CrfTraining:
        """Prepare to train on the masked pairs. The others only make their symbols known."""
        pairs = Segmented.of(alignments, self._backwards)
        min_count = chosen(self.min_count, 1 if len(pairs.sources) < _SMALL_CORPUS else 2)
        by_symbol = pairs.source_chunks.lengths.max() == 1
        limits = _AUTO_TARGETS_OF_A_SYMBOL if by_symbol else _AUTO_TARGETS
        if not isinstance(self.max_targets, str):
            limits = (self.max_targets, np.inf)
        coarse = [*_COARSE, *_SYLLABLES] if by_symbol else _COARSE
        tally = replace(pairs, times=np.where(counted, pairs.times, 0)).tally(min_count, *limits)
        templates = [*windows(self.context), *_WHOLE_NAME, *_SHARED, *coarse, *_HISTORY]
        # The aligner's counts make the first guess, so training starts near its derivations.
        return CrfTraining.start(
            tally.inventory,
            tally.log_shares,
            [*templates, *_OWN] if pairs.n_origins else templates,
            _examples(pairs).take(np.flatnonzero(counted)),
            self._rng(),
            tally.origin_scores,
        )

    def _optimised(self, training: CrfTraining, n_pairs: int) -> Decoder:
        """Go through the pairs of ``training``, as befits a list of ``n_pairs``."""
        n_iter = chosen(self.n_iter, 4 if n_pairs < _SMALL_CORPUS else 3)
        name = type(self).__name__
        if self.objective == "mira":
            epochs = progress(range(n_iter), name, self.verbose)
            training.mira(epochs, _MIRA_RIVALS, chosen(self.learning_rate, _MIRA_STEP))
        else:
            rate = chosen(self.learning_rate, np.interp(np.log(n_pairs), np.log(_N_PAIRS), _RATES))
            rates = progress(rate * np.linspace(*_FIRST_AND_LAST, n_iter), name, self.verbose)
            training.adagrad(rates, self.l2, self.n_jobs, skips_easy=n_pairs >= _SMALL_CORPUS)
        sums = self.objective == "likelihood"
        return SearchDecoder(
            training.crf.in_bytes(), self._target_alphabet, backwards=self._backwards, sums=sums
        )

    @property
    def _backwards(self) -> bool:
        return self.direction == "right-to-left"


def _examples(pairs: Segmented) -> Examples:
    return Examples(pairs.sources, pairs.targets, pairs.times, pairs.origins)
