"""The two-step CRF: cut the source into chunks, then convert each chunk."""

from contextlib import nullcontext
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from sklearn.utils.validation import check_is_fitted
from threadpoolctl import threadpool_limits

from translit._core import Crf, Inventory, Search, Sequences, log_sums
from translit._ids import first_occurrences, ranks
from translit._parallel import progress, run_all
from translit._params import NON_NEGATIVE, POSITIVE, integer, param
from translit.alignment import Alignments
from translit.models._base import BaseTransliterator
from translit.models._crf import EXACT_WIDTH, CrfTraining, Template, windows
from translit.models._inventory import Segmented, tally_units
from translit.models._names import DEPTH
from translit.models._nbest import Nbest
from translit.models._searching import well_formed
from translit.text._input import as_names

_NEXT, _BEGIN = 0, 1  # The segmenter's labels: N and B.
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
_TEMPLATES = {
    "paper": (_PAPER_SEGMENTER, _PAPER_CONVERTER),
    "rich": (
        [*windows(4), *windows(2, labels=1), {"from_start": 3, "from_end": 3}, _TRANSITION],
        [
            *_PAPER_CONVERTER,
            *({"left": 1, "right": 1}, {"left": 2}, {"right": 2}, {"head": 1}, {"tail": 1}),
            *({"tail": 1, "by_label": 1}, {"from_start": 3, "from_end": 3}, {"units": 1}),
        ],
    ),
}
_BEAM_WIDTH = 64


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
    features : {"rich", "paper"}, default="rich"
        The paper's feature templates, or those and wider ones.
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

    def count_conversions(self, X: Any) -> np.ndarray:
        """Return how many segmentations the decoder converts to find each name's best answer."""
        check_is_fitted(self)
        plans = [self._splitter.split(name) for name in as_names(X)]
        words = [(row, p.text) for row, plan in enumerate(plans) for p in plan if p.is_word]
        encoded = self._source_alphabet.encode([text for _, text in words])
        counts = self._convert_for_best(encoded)[1]
        return np.bincount([row for row, _ in words], counts, len(plans)).astype(int)

    def _fit(self, alignments: Alignments) -> None:
        pairs = Segmented.of(alignments)
        tally = tally_units(
            pairs.source_chunks, pairs.target_chunks, None, self.min_count, self.max_targets
        )
        self._inventory = tally.inventory

        n_symbols = self._source_alphabet.size
        labels = np.full(len(pairs.sources.values), _NEXT)
        labels[pairs.source_chunks.offsets[:-1]] = _BEGIN
        segmenter = (
            _chain(np.arange(n_symbols).repeat(2), np.tile([_NEXT, _BEGIN], n_symbols)),
            np.zeros(2 * n_symbols),
            pairs.sources,
            pairs.sources.with_values(labels),
        )

        # The converter's symbols are whole chunks, and its units are the inventory's.
        chunk_of, label_of = self._inventory.sources.identify(), self._inventory.targets.identify()
        units = Sequences.from_lengths(tally.unit_of + 1, pairs.n_units)
        units = units.take(np.flatnonzero(units.sums(units.values == 0) == 0))
        converter = (
            _chain(chunk_of, label_of),
            tally.log_shares,
            units.with_values(chunk_of[units.values - 1]),
            units.with_values(label_of[units.values - 1]),
        )
        plans = zip(
            (segmenter, converter), _TEMPLATES[self.features], self._rng().spawn(2), strict=True
        )
        jobs = [(*step, templates, rng) for step, templates, rng in plans]
        # BLAS's own threads gain L-BFGS nothing here, and their number would change its result.
        with threadpool_limits(1) if self.optimizer == "lbfgs" else nullcontext():
            steps = run_all(self._train_step, jobs, self.n_jobs, local=True)
        self._segmenter, self._converter = steps

    def _train_step(
        self,
        inventory: Inventory,
        unit_scores: np.ndarray,
        sources: Sequences,
        targets: Sequences,
        templates: list[Template],
        rng: np.random.Generator,
    ) -> Crf:
        training = CrfTraining.start(inventory, unit_scores, templates, sources, targets, rng)
        n_iter = None if isinstance(self.n_iter, str) else self.n_iter
        if self.optimizer == "lbfgs":
            training.lbfgs(n_iter or 60, self.l2)
        else:
            epochs = progress(range(n_iter or 4), type(self).__name__, self.verbose)
            training.adagrad(epochs, self.learning_rate, self.l2, self.n_jobs)
        return training.crf

    def _segmentations(self, words: Sequences) -> Nbest:
        """Return each word's best segmentations, as chunk ids, with their log-probabilities.

        Those with an unknown chunk cannot be converted. A word left with none is cut into single
        symbols, which are always known.
        """
        found = _chain_nbest(self._segmenter, words, self.n_segmentations)
        symbols = words.take(found.rows)
        begins = found.targets.values == _BEGIN
        can_begin = begins[symbols.offsets[:-1]]
        begins[symbols.offsets[:-1]] = True
        known = self._chunk_ids(Sequences(symbols.values, np.flatnonzero(np.append(begins, True))))
        chunks = Sequences.from_lengths(known + 1, symbols.sums(begins))
        good = np.flatnonzero(can_begin & (chunks.sums(chunks.values == 0) == 0))
        chunks = chunks.take(good)
        chunks = chunks.with_values(chunks.values - 1)
        found = Nbest(found.rows[good], chunks, chunks, found.scores[good])

        rest = np.setdiff1d(np.arange(len(words)), found.rows)
        symbols = words.take(rest)
        known = self._chunk_ids(
            Sequences.from_lengths(symbols.values, np.ones(len(symbols.values)))
        )
        chunks = symbols.with_values(np.where(known < 0, len(self._chunks), known))
        spelled = Nbest(rest, chunks, chunks, np.zeros(len(rest)))
        return Nbest.pool([found, spelled]).best(
            1 if self.decoder == "best" else self.n_segmentations
        )

    def _convert(self, words: Sequences, n: int, stop_early: bool) -> tuple[Nbest, np.ndarray]:
        """P(T | S) = sum over segmentations A of P(A | S) P(T | A, S), taken in order of P(A | S).

        Returns the candidates, and how many segmentations of each word were converted.
        """
        cuts = self._segmentations(words)
        rank = ranks(cuts.rows)
        counts, unspent = np.zeros(len(words), int), np.ones(len(words))
        is_open = np.ones(len(words), bool)
        lists = [cuts.take(rank[:0])]
        for turn in range(rank.max(initial=-1) + 1):
            chosen = cuts.take(np.flatnonzero((rank == turn) & is_open[cuts.rows]))
            lists.append(self._conversions(chosen, n))
            counts[chosen.rows] += 1
            unspent[chosen.rows] -= np.exp(chosen.scores)
            if stop_early:
                # Equation 3: the runner-up loses even if it gets all that is left.
                top = self._summed(lists).best(2)
                lead = np.exp(top.scores) * np.where(ranks(top.rows), -1, 1)
                lead *= self._target_alphabet.well_formed(top.targets)
                is_open &= np.bincount(top.rows, lead, len(words)) <= np.maximum(unspent, 0) + 1e-6
        return self._summed(lists), counts

    def _summed(self, lists: list[Nbest]) -> Nbest:
        return well_formed(Nbest.pool(lists).merged(), self._target_alphabet)

    def _conversions(self, cuts: Nbest, n: int) -> Nbest:
        found = _chain_nbest(self._converter, cuts.targets, n)
        found = Nbest(
            cuts.rows[found.rows],
            found.derivations.spell(self._inventory.targets),
            found.derivations,
            found.scores + cuts.scores[found.rows],
        )
        return found.take(np.flatnonzero(found.targets.lengths))

    def _decode(self, words: Sequences, n: int) -> Nbest:
        return self._convert(words, max(n, self.n_conversions), stop_early=False)[0]

    def _decode_best(self, words: Sequences) -> Nbest:
        return self._convert_for_best(words)[0]

    def _convert_for_best(self, words: Sequences) -> tuple[Nbest, np.ndarray]:
        return self._convert(words, max(DEPTH, self.n_conversions), self.decoder == "fast")

    def _rescore(self, words: Sequences, rows: np.ndarray, targets: Sequences) -> np.ndarray:
        """Sum over the top segmentations, and over every conversion that spells the target."""
        cuts = self._segmentations(words)
        # Pair each segmentation with each target of its word.
        order = np.argsort(rows, kind="stable")
        wanted = Sequences.from_lengths(
            np.arange(len(rows)), np.bincount(rows, minlength=len(words))
        ).take(cuts.rows)
        forced = Search(self._speller, _BEAM_WIDTH).score(
            cuts.targets, wanted.owners, targets.take(order[wanted.values])
        )
        prior = cuts.scores - Search(self._converter, EXACT_WIDTH).log_partition(cuts.targets)
        scores = np.where(forced > -np.inf, forced + prior[wanted.owners], -np.inf)
        return log_sums(scores, order[wanted.values], len(rows))

    def _unit_chunks(self) -> tuple[Sequences, Sequences]:
        return self._inventory.sources, self._inventory.targets

    @cached_property
    def _speller(self) -> Crf:
        """The converter with target symbols for output, in place of labels."""
        crf = self._converter
        inventory = Inventory(crf.inventory.sources, self._inventory.targets)
        return Crf(inventory, crf.unit_scores, crf.templates, crf.classes, crf.weights)

    @cached_property
    def _chunks(self) -> Sequences:
        return self._inventory.sources.take(first_occurrences(self._inventory.sources.identify()))

    def _chunk_ids(self, chunks: Sequences) -> np.ndarray:
        """Return the converter's symbol for each chunk, or -1."""
        ids = Sequences.concatenate([self._chunks, chunks]).identify()[len(self._chunks) :]
        return np.where(ids < len(self._chunks), ids, -1)


def _chain(symbols: np.ndarray, labels: np.ndarray) -> Inventory:
    """Return the inventory of a linear chain, in which each unit gives one symbol one label."""
    return Inventory(*(Sequences.from_lengths(ids, np.ones(len(ids))) for ids in (symbols, labels)))


def _chain_nbest(crf: Crf, inputs: Sequences, n: int) -> Nbest:
    """Return the best labellings, with probabilities under the exact partition function."""
    rows, derivations, scores, _ = Search(crf, max(_BEAM_WIDTH // 2, 2 * n)).nbest(inputs, n)
    scores -= Search(crf, EXACT_WIDTH).log_partition(inputs)[rows]
    return Nbest(rows, derivations.spell(crf.inventory.targets), derivations, scores)
