"""The two-step CRF: cut the source into chunks, then convert each chunk."""

from contextlib import nullcontext
from dataclasses import dataclass
from typing import Any

import numpy as np
from threadpoolctl import threadpool_limits

from translit._core import Inventory, Sequences
from translit._corpus import Alignments, by_likeliest_origin
from translit._decoding import BEGIN, NEXT, Decoder, TwoStepDecoder
from translit._tools import progress, run_all
from translit._training import CrfTraining, Examples, Segmented, Tally, Template, by_origin, windows
from translit.base import (
    BOOLEAN,
    NON_NEGATIVE,
    POSITIVE,
    BaseTransliterator,
    integer,
    param,
    register,
)
from translit.text import as_names

_TRANSITION: Template = {"labels": 1, "by_label": 1}

# A template that is not by_label also sees the current symbol, or chunk.
_PAPER_CONVERTER: list[Template] = [
    {},
    {"left": 1},
    {"right": 1},
    {"left": 1, "by_label": 1},
    {"right": 1, "by_label": 1},
    _TRANSITION,
]
_PAPER_SEGMENTER: list[Template] = [
    *_PAPER_CONVERTER,
    {"left_skip": 1, "left": 1, "by_label": 1},
    {"right_skip": 1, "right": 1, "by_label": 1},
]


def _conjoined(templates: list[Template]) -> list[Template]:
    """Add a copy of each observation that also sees the previous label."""
    return [*templates, *({**each, "labels": 1} for each in templates if each != _TRANSITION)]


_TEMPLATES = {
    "paper": (_PAPER_SEGMENTER, _PAPER_CONVERTER),
    "conjoined": (_conjoined(_PAPER_SEGMENTER), _conjoined(_PAPER_CONVERTER)),
    "rich": (
        [*windows(4), *windows(2, labels=1), {"from_start": 3, "from_end": 3}, _TRANSITION],
        [
            *_PAPER_CONVERTER,
            *({"left": 1, "right": 1}, {"left": 2}, {"right": 2}, {"head": 1}, {"tail": 1}),
            *({"tail": 1, "by_label": 1}, {"from_start": 3, "from_end": 3}, {"units": 1}),
        ],
    ),
}
# The features that also have a weight for each origin.
_OWN_SEGMENTER = by_origin([*windows(3), _TRANSITION])
_AT_AN_END: Template = {"from_start": 1, "from_end": 1}
_OWN_CONVERTER = by_origin(
    [{}, _TRANSITION, _AT_AN_END, {**_AT_AN_END, "by_label": 1}, {"units": 1}]
)
_AUTO_ITERATIONS = {"adagrad": 4, "lbfgs": 60}


@register
@dataclass(eq=False, repr=False)
class TwoStepCRFTransliterator(BaseTransliterator):
    """A B/N segmenter and a chunk converter, both linear-chain CRFs, decoded jointly.

    See Yang et al. (2010, §2 and §3). The converter chooses among the targets that a chunk was
    aligned with, not among all, which is what makes it quick to train. It also takes the
    parameters of :class:`BaseTransliterator`.

    Parameters
    ----------
    decoder : {"fast", "joint", "best"}, default="fast"
        "best" converts the best segmentation only. "joint" sums over the top segmentations.
        "fast" is "joint", but ``predict`` stops once the first candidate cannot change.
    n_segmentations, n_conversions : int, default=10
        How many segmentations of a name, and conversions of a segmentation, are summed.
    features : {"rich", "paper", "conjoined"}, default="rich"
        "paper" pairs each of the paper's observations with the label. "conjoined" also pairs it
        with the transition between two labels, as §2.2 describes. "rich" sees wider windows.
    optimizer : {"adagrad", "lbfgs"}, default="adagrad"
        Stochastic steps or, as published, L-BFGS on the exact likelihood.
    n_iter : int or "auto", default="auto"
        The most passes over the pairs. "auto" is 4 for AdaGrad and 60 for L-BFGS.
    l2 : float, default=0.5
        The weight of the L2 penalty.
    learning_rate : float, default=0.2
        AdaGrad's rate.
    max_targets : int, default=20
        How many of a chunk's commonest targets the converter can choose from.
    min_count : int, default=1
        How often a unit must have been aligned.
    use_origins : bool, default=True
        Whether to learn a part for each origin, if the pairs have origins or clusters. See
        :doc:`/origins`.

    Attributes
    ----------
    n_iter_ : dict
        The passes that the ``"segmenter"`` and the ``"converter"`` took. L-BFGS has converged
        if they are under ``n_iter``.

    Examples
    --------
    >>> X, y = ["nana", "nata", "tana", "ta"], ["ナナ", "ナタ", "タナ", "タ"]
    >>> model = TwoStepCRFTransliterator(random_state=0).fit(X * 5, y * 5)
    >>> model.predict(["tanata"]), model.count_conversions(["tanata"])
    (array(['タナタ'], dtype=object), array([1]))
    """

    decoder: str = param("fast", "fast", "joint", "best")
    n_segmentations: int = param(10, integer(1, 1000))
    n_conversions: int = param(10, integer(1, 1000))
    features: str = param("rich", *_TEMPLATES)
    optimizer: str = param("adagrad", "adagrad", "lbfgs")
    n_iter: int | str = param("auto", integer(1), "auto")
    l2: float = param(0.5, NON_NEGATIVE)
    learning_rate: float = param(0.2, POSITIVE)
    max_targets: int = param(20, integer(1))
    min_count: int = param(1, integer(1))
    use_origins: bool = param(True, BOOLEAN)

    def count_conversions(self, X: Any) -> np.ndarray:
        """Return how many segmentations the decoder converts to find each name's best answer.

        A model with origins counts for each word's likeliest.
        """
        frozen = self.freeze()
        assert isinstance(frozen.decoder, TwoStepDecoder)
        plans = [frozen.splitter.split(name) for name in as_names(X)]
        words = [(row, p.text) for row, plan in enumerate(plans) for p in plan if p.is_word]
        encoded, guesser = frozen.source.encode([text for _, text in words]), frozen.origins.model
        counts = np.zeros(len(words))
        for origin, chosen in by_likeliest_origin(guesser, encoded):
            counts[chosen] = frozen.decoder.for_origin(origin).count_conversions(
                encoded.take(chosen)
            )
        return np.bincount([row for row, _ in words], counts, len(plans)).astype(int)

    def _idle_settings(self) -> dict[str, str]:
        return {"learning_rate": "L-BFGS has none"} if self.optimizer == "lbfgs" else {}

    def fit_decoder(self, alignments: Alignments) -> Decoder:
        pairs = Segmented.of(alignments)
        tally = pairs.tally(self.min_count, self.max_targets)
        segmenter_rng, converter_rng = self._rng().spawn(2)
        segmenter = self._start_segmenter(pairs, segmenter_rng)
        converter = self._start_converter(pairs, tally, converter_rng)
        jobs = [(segmenter,), (converter,)]
        # BLAS's own threads gain L-BFGS nothing here, and their number would change its result.
        with threadpool_limits(1) if self.optimizer == "lbfgs" else nullcontext():
            passes = run_all(self._optimise, jobs, self.n_jobs, local=True)
        self.n_iter_ = dict(zip(("segmenter", "converter"), passes, strict=True))
        settings = self.decoder, self.n_segmentations, self.n_conversions
        return TwoStepDecoder(
            tally.inventory, segmenter.crf, converter.crf, self._target_alphabet, *settings
        )

    def _start_segmenter(self, pairs: Segmented, rng: np.random.Generator) -> CrfTraining:
        n_symbols = self._source_alphabet.size
        inventory = _chain(np.arange(n_symbols).repeat(2), np.tile([NEXT, BEGIN], n_symbols))
        labels = np.full(len(pairs.sources.values), NEXT)
        labels[pairs.source_chunks.offsets[:-1]] = BEGIN
        return CrfTraining.start(
            inventory,
            np.zeros(len(inventory)),
            _TEMPLATES[self.features][0] + (_OWN_SEGMENTER if pairs.n_origins else []),
            Examples(pairs.sources, pairs.sources.with_values(labels), pairs.times, pairs.origins),
            rng,
        )

    def _start_converter(
        self, pairs: Segmented, tally: Tally, rng: np.random.Generator
    ) -> CrfTraining:
        """Its symbols are whole chunks. It learns from the pairs whose units were all kept."""
        chunk_of, label_of = tally.inventory.sources.identify(), tally.inventory.targets.identify()
        units = Sequences.from_lengths(tally.unit_of.clip(0), pairs.n_units)
        whole = np.flatnonzero(units.sums(tally.unit_of < 0) == 0)
        chunks, labels = (units.with_values(ids[units.values]) for ids in (chunk_of, label_of))
        return CrfTraining.start(
            _chain(chunk_of, label_of),
            tally.log_shares,
            _TEMPLATES[self.features][1] + (_OWN_CONVERTER if pairs.n_origins else []),
            Examples(chunks, labels, pairs.times, pairs.origins).take(whole),
            rng,
            tally.origin_scores,
        )

    def _optimise(self, training: CrfTraining) -> int:
        """Train a CRF in place, and return the number of passes."""
        n_iter = _AUTO_ITERATIONS[self.optimizer] if isinstance(self.n_iter, str) else self.n_iter
        if self.optimizer == "lbfgs":
            n_iter = training.lbfgs(n_iter, self.l2)
        else:
            rates = progress([self.learning_rate] * n_iter, type(self).__name__, self.verbose)
            training.adagrad(rates, self.l2, self.n_jobs)
        training.round()
        return n_iter


def _chain(symbols: np.ndarray, labels: np.ndarray) -> Inventory:
    """Return the inventory of a linear chain, in which each unit gives one symbol one label."""
    return Inventory(*(Sequences.from_lengths(ids, np.ones(len(ids))) for ids in (symbols, labels)))
