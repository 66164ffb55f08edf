"""The base of every transliterator."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import Any, TypeVar

import numpy as np
from sklearn.base import clone
from sklearn.utils.validation import check_is_fitted

from translit._core import Sequences, maxima
from translit._estimator import PairEstimator
from translit._ids import first_occurrences
from translit._params import SHARE, TEXT, Allowed, check, instance, integer, param
from translit.alignment import Alignments, BaseAligner, BBAMAligner
from translit.metrics import accuracy, group_references
from translit.models._batches import in_batches
from translit.models._candidate import Candidate, within_mass
from translit.models._names import DEPTH, NameWriter
from translit.models._nbest import Nbest
from translit.text._corpus import Corpus
from translit.text._input import as_names, as_pairs
from translit.text._words import WordSplitter

_T = TypeVar("_T", bound="BaseTransliterator")
_E = TypeVar("_E", bound=PairEstimator)

MAX_NBEST = 1000

_CORRECTIONS = Allowed(
    "a dict from names to non-empty answers",
    lambda table: (
        isinstance(table, Mapping)
        and all(isinstance(text, str) and text for text in chain(table, table.values()))
    ),
)


@dataclass(eq=False, repr=False)
class BaseTransliterator(PairEstimator):
    """The base of every transliterator. It also takes the parameters of :class:`PairEstimator`.

    Parameters
    ----------
    aligner : BaseAligner, optional
        What aligns the training pairs, unless ``fit`` is given alignments. By default, a
        :class:`BBAMAligner`. A grid over ``aligner__alpha`` works with the default too.
    joiner : str, optional
        What stands for a space between the words of a name, such as ``"·"`` in Chinese.
    corrections : dict of str to str, optional
        Answers that override the model, for whole names or for words. They are saved with the
        model, and can be changed with ``set_params`` without fitting again.
    """

    aligner: BaseAligner | None = param(None, instance(BaseAligner, "an aligner"), None)
    joiner: str | None = param(None, TEXT, None)
    corrections: Mapping[str, str] | None = param(None, _CORRECTIONS, None)

    def fit(self: _T, X: Any, y: Any = None) -> _T:
        """Learn from name pairs.

        Parameters
        ----------
        X : sequence of str, or Alignments
            The source names, or aligned pairs.
        y : sequence of str, or of lists of str
            The target, or the accepted targets, of each name. Not needed with alignments.

        Returns
        -------
        self
        """
        self._report_skipped(X, self._train(self._read(X, y)))
        return self

    def predict(self, X: Any) -> np.ndarray:
        """Write each name in the target script.

        Parameters
        ----------
        X : sequence of str
            The source names.

        Returns
        -------
        ndarray of str
            The best answer for each.
        """
        return np.array(self._in_batches(NameWriter.best, as_names(X)), dtype=object)

    def predict_nbest(
        self, X: Any, n: int = 10, *, mass: float | None = None
    ) -> list[list[Candidate]]:
        """List the best ways to write each name.

        Parameters
        ----------
        X : sequence of str
            The source names.
        n : int, default=10
            The most candidates for a name, up to 1,000.
        mass : float, optional
            End a list as soon as its probabilities add up to this.

        Returns
        -------
        list of list of Candidate
            Distinct candidates for each name, best first. No list is empty.
        """
        check("n", n, integer(1, MAX_NBEST))
        check("mass", mass, SHARE, None)
        lists = self._in_batches(NameWriter.nbest, as_names(X), n=n)
        return lists if mass is None else [within_mass(found, mass) for found in lists]

    def score_pairs(self, X: Any, y: Any) -> np.ndarray:
        """Return the log-probability of each target given its source.

        Parameters
        ----------
        X : sequence of str
            The source names.
        y : sequence of str, or of lists of str
            A target for each name. The probabilities of a list of targets are summed.

        Returns
        -------
        ndarray of float
            Natural logs; ``-inf`` where the model's units cannot spell the target.
        """
        sources, targets, rows = as_pairs(X, y)
        scores = np.array(self._in_batches(NameWriter.score, sources, targets), float)
        if len(rows) and rows[-1] + 1 < len(rows):  # A target that a row repeats counts once.
            ids = self._target_alphabet.encode(self._target_alphabet.plain(targets)).identify(rows)
            scores[~np.isin(np.arange(len(rows)), first_occurrences(ids))] = -np.inf
        return np.logaddexp.reduceat(scores, first_occurrences(rows))

    def score(self, X: Any, y: Any) -> float:
        """Return ACC: the share of distinct sources whose best answer is an accepted target."""
        sources, references = group_references(X, y)
        answers = self.predict(sources).tolist()
        return accuracy(references, answers, separator=self._target_alphabet.separator)

    def set_params(self: _T, **params: Any) -> _T:
        """Set parameters. Those of the default aligner can be set as ``aligner__name``."""
        for name in {key.partition("__")[0] for key in params if "__" in key}:
            if (
                name in self.get_params(deep=False)
                and params.get(name, getattr(self, name)) is None
            ):
                params[name] = self._default(name)
        return super().set_params(**params)

    # A model supplies these four.

    def _fit(self, alignments: Alignments) -> None:
        """Learn from aligned pairs, all of them usable."""
        raise NotImplementedError

    def _decode(self, words: Sequences, n: int) -> Nbest:
        """Return at least the ``n`` best candidates of each word, with log P(target | word)."""
        raise NotImplementedError

    def _rescore(self, words: Sequences, rows: np.ndarray, targets: Sequences) -> np.ndarray:
        """Return log P(targets[i] | words[rows[i]]), up to a constant for each word."""
        raise NotImplementedError

    def _unit_chunks(self) -> tuple[Sequences, Sequences]:
        """Return the source and the target chunk of the units that derivations refer to."""
        raise NotImplementedError

    # It may override these.

    def _decode_best(self, words: Sequences) -> Nbest:
        """Return lists in which only the best candidate has to be right."""
        return self._decode(words, DEPTH)

    def _default(self, name: str) -> Any:
        """Return the estimator that None stands for in the parameter ``name``."""
        return BBAMAligner()

    def _fit_without(self, alignments: Alignments, held_out: np.ndarray) -> None:
        """Learn from all but the masked pairs, on which an ensemble will then test the model."""
        self._fit(alignments.subset(np.flatnonzero(~held_out)))

    def _fit_rest(self, alignments: Alignments, held_out: np.ndarray) -> None:
        """Learn from the masked pairs too. A model that is slow to train can resume instead."""
        self._fit(alignments)

    def _train(self, corpus: Corpus, held_out: np.ndarray | None = None) -> Alignments:
        self._begin(corpus)
        alignments = self._aligned(corpus)
        usable = alignments.subset(alignments.usable)
        self._splitter = WordSplitter.learn(corpus.source_alphabet, usable.unaligned().sources)
        if held_out is None:
            self._fit(usable)
        else:
            self._fit_without(usable, held_out[alignments.usable])
        self.skipped_ = alignments.skipped()
        return alignments

    def _aligned(self, corpus: Corpus) -> Alignments:
        if isinstance(corpus, Alignments):
            return corpus
        return self._child(self.aligner or self._default("aligner"))._train(corpus)

    def _child(self, estimator: _E, seed: int | None = None) -> _E:
        """Clone an estimator to work for this one, with our settings where it has none."""
        child = clone(estimator)
        if child.random_state is None:
            child.random_state = self.random_state if seed is None else seed
        if child.n_jobs is None:
            child.n_jobs = self.n_jobs
        child.verbose = child.verbose or self.verbose
        return child

    @cached_property
    def _unit_texts(self) -> np.ndarray:
        sources, targets = self._unit_chunks()
        texts = self._source_alphabet.decode(sources), self._target_alphabet.decode(targets)
        return np.fromiter(zip(*texts, strict=True), object, len(sources))

    def _score(self, words: Sequences, rows: np.ndarray, targets: Sequences) -> np.ndarray:
        """Return log P(targets[i] | words[rows[i]]), on the scale of the n-best lists."""
        found = self._decode(words, DEPTH)
        best = found.best(1)
        constant = np.full(len(words), -np.inf)
        constant[best.rows] = best.scores - self._rescore(words, best.rows, best.targets)
        constant[~np.isfinite(constant)] = -np.inf
        scores = self._rescore(words, rows, targets) + constant[rows]
        # A target that the search missed must not outrank the answer that it gave.
        scores = np.minimum(scores, maxima(best.scores, best.rows, len(words))[rows])
        listed = found.find(rows, targets)
        scores[listed >= 0] = found.scores[listed[listed >= 0]]
        return np.minimum(scores, 0)

    def _in_batches(
        self, work: Callable[..., Any], *columns: list[str], **options: int
    ) -> list[Any]:
        check_is_fitted(self)
        # These two can be set after fit.
        check("corrections", self.corrections, _CORRECTIONS, None)
        check("joiner", self.joiner, TEXT, None)
        return in_batches(self, work, *columns, **options)


def trained(
    model: BaseTransliterator, alignments: Alignments, held_out: np.ndarray | None = None
) -> BaseTransliterator:
    """Train a member and return it, since a worker on another machine trains a copy."""
    model._train(alignments, held_out)
    return model


def pooled_chunks(members: Sequence[BaseTransliterator]) -> tuple[Sequences, Sequences]:
    """Return the units of several models one after another, as `Nbest.pool` numbers them."""
    sources, targets = zip(*(member._unit_chunks() for member in members), strict=True)
    return Sequences.concatenate(sources), Sequences.concatenate(targets)
