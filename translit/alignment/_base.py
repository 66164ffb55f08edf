"""What all aligners share: the lattice, EM on it, and the fitted distribution over units."""

from collections import Counter
from collections.abc import Iterator, Sized
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, ClassVar, TypeVar

import numpy as np
from sklearn.utils import Tags, TransformerTags
from sklearn.utils.validation import check_is_fitted

from translit._core import Kind, Lattice, build_lattice, first_occurrences
from translit._corpus import LONGEST_CHUNK, NOISE, USABLE, Alignment, Alignments, Corpus
from translit._estimator import CONTAINERS, PairEstimator, pass_on_warnings, passed_names
from translit._tools import (
    BOOLEAN,
    POSITIVE,
    SHARE,
    check,
    chosen,
    count_threads,
    integer,
    param,
    run_all,
)
from translit._training import (
    Spelling,
    Units,
    alignments_of,
    auto_length,
    derivations_of,
    predictive,
    unit_shapes,
)
from translit.alignment._posterior import Posterior, RankedAlignment, UnitMixture
from translit.exceptions import InputError, InputTypeError
from translit.text import Alphabet

_A = TypeVar("_A", bound="BaseAligner")

# The E-step is cut into blocks by the corpus alone, so that sums do not depend on n_jobs.
_EDGES_PER_BLOCK = 2_000_000
_MAX_BLOCKS = 4
_PAIRS_PER_THREAD = 5000
_MAX_NBEST = 1000


@dataclass(eq=False, repr=False)
class BaseAligner(PairEstimator):
    """The base of every aligner. It also takes the parameters of :class:`PairEstimator`.

    Parameters
    ----------
    max_source_length, max_target_length : int or "auto", default="auto"
        The longest chunk of a unit, in symbols. "auto" follows the corpus's length ratios.
    many_to_many : bool, default=False
        Whether both chunks of a unit may be longer than one symbol.
    deletions : bool, default=True
        Whether a source chunk may align with nothing.
    insertions : bool, default=False
        Whether a target chunk may align with nothing.
    lambda_source, lambda_target : float or "auto", default="auto"
        The expected length of a chunk under the base measure. "auto" is 1 for the shorter side
        and the corpus's length ratio for the longer.
    prune : float, default=1e-4
        After the first iterations of EM, edges with a smaller posterior are dropped from the
        lattice. 0 keeps them all.

    Attributes
    ----------
    max_source_length_, max_target_length_ : int
        The longest chunks that were allowed.
    units_ : dict
        The unit table: the count of each ``(source_chunk, target_chunk)``, commonest first.
        With ``split_hangul``, a chunk may hold parts of a syllable.
    log_likelihoods_ : ndarray
        The log-likelihood of the training pairs at each iteration.
    """

    max_source_length: int | str = param("auto", integer(1, LONGEST_CHUNK), "auto")
    max_target_length: int | str = param("auto", integer(1, LONGEST_CHUNK), "auto")
    many_to_many: bool = param(False, BOOLEAN)
    deletions: bool = param(True, BOOLEAN)
    insertions: bool = param(False, BOOLEAN)
    lambda_source: float | str = param("auto", POSITIVE, "auto")
    lambda_target: float | str = param("auto", POSITIVE, "auto")
    prune: float = param(1e-4, SHARE)

    saved_fields: ClassVar = {
        "spelling": "_spelling",
        "units": "_units",
        "counts": "_counts",
        "alpha": "_alpha",
    }
    _has_noise_states = False
    _finds_noise = False

    def fit(
        self: _A, X: Any, y: Any = None, sample_weight: Any = None, *, origins: Any = None
    ) -> _A:
        """Learn units from name pairs.

        Parameters
        ----------
        X : sequence of str, or Alignments
            The source names, or the output of an earlier step.
        y : sequence of str, or of lists of str
            The target, or the accepted targets, of each name.
        sample_weight : sequence of float, optional
            How many times each row counts. It replaces any weights that alignments carry.
        origins : sequence of labels, optional
            The origin of each row, such as its language, or None where it is unknown. The
            alignments carry them to the steps that follow.

        Returns
        -------
        self
        """
        told = {} if origins is None else {"origins": origins}  # A subclass may not take any.
        self.fit_transform(X, y, sample_weight, **told)
        return self

    def fit_transform(
        self, X: Any, y: Any = None, sample_weight: Any = None, *, origins: Any = None
    ) -> Alignments:
        """Learn units as :meth:`fit` does, and return the :class:`Alignments` of the pairs."""
        corpus = self._read(X, y, sample_weight, origins)
        with self._draft() as aligner:
            alignments = aligner._train(corpus)
            aligner._report_skipped(X, alignments)
        given = *self._input_warnings(corpus, sample_weight), *self._skip_warnings(X, alignments)
        pass_on_warnings(X, alignments, given)
        return alignments

    def transform(self, X: Any) -> np.ndarray:
        """Return the names as they are, for the next step of a pipeline to predict from.

        They remember this aligner: an estimator that is fitted on them has it align the pairs.
        That is how an aligner works inside scikit-learn's ``FrozenEstimator``.
        """
        check_is_fitted(self)
        container = getattr(self, "_sklearn_output_config", {}).get("transform", "default")
        return passed_names(X, self, container)

    def set_output(self: _A, *, transform: str | None = None) -> _A:
        """Have :meth:`transform` return a "pandas" or "polars" table, or the "default" array."""
        check("transform", transform, *CONTAINERS, None)
        if transform is not None:
            self._sklearn_output_config = {"transform": transform}  # clone keeps this name.
        return self

    def get_feature_names_out(self, input_features: Any = None) -> np.ndarray:
        """Return the name of the one column that :meth:`transform` gives."""
        check_is_fitted(self)
        return np.array(["source"], dtype=object)

    def align(self, X: Any, y: Any) -> Alignments:
        """Return the most probable :class:`Alignments` of new pairs under the fitted model."""
        corpus = self._encode(X, y)
        return self._best_alignments(corpus, self._lattice(corpus))

    def align_nbest(self, X: Any, y: Any, n: int = 5) -> list[list[RankedAlignment]]:
        """List the likeliest ways to align each pair, with their posterior probabilities.

        The probabilities are those of :meth:`posterior`.

        Parameters
        ----------
        X, y : sequence of str
            The pairs. Of a row with several targets, the first that can be aligned counts.
        n : int, default=5
            The most alignments for a row, up to 1,000.

        Returns
        -------
        list of list of RankedAlignment
            Each row's alignments, best first. A pair that is noise, or that no units fit, has none.
        """
        check("n", n, integer(1, _MAX_NBEST))
        found = self.align(X, y)
        found = found.subset(found.leading_pairs())
        posterior = self._posterior(found)
        rows, derivations, probabilities = posterior.best(n)
        whole = found.subset(rows)
        listed = alignments_of(whole, posterior.lattice, derivations, whole.clusters)
        # Cuts inside a Hangul syllable are not shown, so several derivations may look alike.
        lists: list[Counter[Alignment]] = [Counter() for _ in range(len(found))]
        for row, alignment, probability in zip(
            rows.tolist(), replace(listed, starts=whole.starts), probabilities.tolist(), strict=True
        ):
            lists[row][alignment] += probability
        return [list(map(RankedAlignment._make, each.most_common())) for each in lists]

    def posterior(self, alignments: Alignments) -> np.ndarray:
        """Return the probability of each row's units, given its pair and any noise cut from it.

        With ``n_chains``, it is the mean over the chains, and so is low where they disagree.

        Parameters
        ----------
        alignments : Alignments
            From this aligner or any other.

        Returns
        -------
        ndarray of float
            0 for a row that has no units, or has one that this aligner cannot make.
        """
        if not isinstance(alignments, Alignments):
            raise InputTypeError(
                f"alignments is a {type(alignments).__name__}, expected Alignments. Pass what "
                "align returns, or what Alignments.from_units makes of your own units."
            )
        given = alignments.subset(alignments.leading_pairs())
        steps = given.source_steps, given.target_steps
        given = Alignments.of(self._translated(given), *steps, given.starts)
        posterior = self._posterior(given)
        derivations = derivations_of(given, posterior.lattice)
        n_unknown = derivations.sums(derivations.values == posterior.lattice.n_units)
        rows = np.flatnonzero((derivations.lengths > 0) & (n_unknown == 0))
        probabilities = np.zeros(len(given))
        probabilities[rows] = posterior.probabilities(rows, derivations.take(rows))
        return probabilities

    def score_samples(self, X: Any, y: Any) -> np.ndarray:
        """Return the log-likelihood of each row, summed over its alignments and its targets.

        A pair that no units fit is scored as one new unit, which is very unlikely.
        """
        corpus = self._encode(X, y)
        return np.logaddexp.reduceat(self._pair_scores(corpus), first_occurrences(corpus.rows))

    def score(self, X: Any, y: Any, sample_weight: Any = None) -> float:
        """Return the mean log-likelihood of new pairs, each scored as by :meth:`score_samples`."""
        corpus = self._encode(X, y).weighted(sample_weight)
        return float(np.average(self._pair_scores(corpus), weights=corpus.weights))

    def fit_units(self, lattice: Lattice, weights: np.ndarray) -> np.ndarray:
        """Return how often each unit of a lattice is used. A new aligner supplies this.

        Parameters
        ----------
        lattice : Lattice
            Every way to cut each training pair into units.
        weights : ndarray
            How many times each pair counts.

        Returns
        -------
        ndarray
            ``lattice.n_units`` counts. Each pair then gets its likeliest cut under them.
        """
        raise NotImplementedError

    @cached_property
    def units_(self) -> dict[tuple[str, str], float]:
        check_is_fitted(self)
        signal = np.flatnonzero(self._units.kinds == Kind.SIGNAL)
        order = signal[np.argsort(-self._counts[signal], kind="stable")]
        return dict(zip(self._unit_texts(order), self._counts[order].tolist(), strict=True))

    def _unit_texts(self, chosen: np.ndarray) -> list[tuple[str, str]]:
        sources = self._source_alphabet.decode(self._units.sources.take(chosen))
        targets = self._target_alphabet.decode(self._units.targets.take(chosen))
        return list(zip(sources, targets, strict=True))

    def _learn_units(self, corpus: Corpus) -> Alignments:
        """Learn from a corpus, call `_store_units`, and return the corpus's alignments."""
        lattice = self._lattice(corpus)
        self._store_units(lattice, self.fit_units(lattice, corpus.times), alpha=1.0)
        return self._best_alignments(corpus, lattice)

    def _train(self, corpus: Corpus) -> Alignments:
        """Fit, whether a user or another estimator asked for it."""
        corpus = self._input(corpus)
        self._begin(corpus)
        alignments = self._learn_units(corpus)
        if NOISE not in alignments.status:  # That all is noise is a finding, not a failure.
            alignments.require_usable()
        self.skipped_ = alignments.skipped()
        return self._credited(alignments)

    def _input(self, corpus: Corpus) -> Corpus:
        """Return what it takes from an earlier step: the pairs without their noise."""
        return corpus.unaligned()

    def _align_as_fitted(self, corpus: Corpus) -> Alignments:
        """Align a corpus without learning from it, and leave it in its own alphabets."""
        corpus = corpus.unaligned()
        translated = self._translated(corpus)
        found = self._credited(self._best_alignments(translated, self._lattice(translated)))
        return replace(
            found,
            source_alphabet=corpus.source_alphabet,
            target_alphabet=corpus.target_alphabet,
            sources=corpus.sources,
            targets=corpus.targets,
        )

    def _translated(self, corpus: Corpus) -> Corpus:
        """Return pairs that another estimator has read, in this one's alphabets."""
        check_is_fitted(self)
        ours = self._source_alphabet, self._target_alphabet
        theirs = corpus.source_alphabet, corpus.target_alphabet
        if list(map(_text_options, ours)) != list(map(_text_options, theirs)):
            raise InputError(
                f"The {type(self).__name__} was fitted with other text options than these pairs "
                "were read with. Use the same separators, case folding and split_hangul."
            )
        return corpus.translated(*ours)

    def _credited(self, alignments: Alignments) -> Alignments:
        """Name this aligner on its alignments, for a later step that will ignore its units."""
        return replace(alignments, plain_aligner=None if self._finds_noise else type(self).__name__)

    def _setting_warnings(self, corpus: Corpus) -> Iterator[str]:
        yield from super()._setting_warnings(corpus)
        earlier = corpus.plain_aligner if isinstance(corpus, Alignments) else None
        if earlier and not isinstance(self._input(corpus), Alignments):
            yield (
                f"The {earlier} before this {type(self).__name__} has no effect: this "
                "aligner takes from an earlier one only what it found to be noise. Leave it out."
            )

    def _try_out(self, sources: list[str], targets: list[str]) -> None:
        for name in ("max_source_length_", "max_target_length_"):
            check(name, getattr(self, name), integer(1, LONGEST_CHUNK))
        self.score(sources, targets)
        self.align_nbest(sources, targets)

    def _begin(self, corpus: Corpus) -> None:
        """Also settle what "auto" means for this corpus."""
        super()._begin(corpus)
        sources, targets = corpus.sources.take(corpus.usable), corpus.targets.take(corpus.usable)
        n_outliers = self._n_outliers(len(sources))
        self.max_source_length_: int = chosen(
            self.max_source_length, auto_length(sources, targets, self._deletes, n_outliers)
        )
        self.max_target_length_: int = chosen(
            self.max_target_length, auto_length(targets, sources, self.insertions, n_outliers)
        )
        times = corpus.times[corpus.usable]
        ratio = float((times * sources.lengths).sum() / (times * targets.lengths).sum())
        self._spelling = Spelling(
            chosen(self.lambda_source, max(ratio, 1.0)),
            chosen(self.lambda_target, max(1 / ratio, 1.0)),
            len(self._source_alphabet.symbols),
            len(self._target_alphabet.symbols),
        )

    def _n_outliers(self, n_pairs: int) -> int:
        """Return how many lopsided pairs to skip before making the units longer for them."""
        return 0

    @property
    def _deletes(self) -> bool:
        return self.deletions

    def _encode(self, X: Any, y: Any) -> Corpus:
        check_is_fitted(self)
        return Corpus.encode(X, y, self._source_alphabet, self._target_alphabet)

    def _lattice(self, corpus: Corpus, allows_noise: bool = True) -> Lattice:
        """Index a corpus. A pair that cannot be used keeps its place, with no edges."""
        shapes = unit_shapes(
            self.max_source_length_,
            self.max_target_length_,
            self.many_to_many,
            self._deletes,
            self.insertions,
        )
        sources, targets = (
            side.slices(side.offsets[:-1], np.where(corpus.status == USABLE, side.lengths, 0))
            for side in (corpus.sources, corpus.targets)
        )
        has_noise_states = self._has_noise_states and allows_noise
        return build_lattice(sources, targets, shapes, has_noise_states, self._n_threads(sources))

    def _n_threads(self, pairs: Sized) -> int:
        return min(count_threads(self.n_jobs), len(pairs) // _PAIRS_PER_THREAD + 1)

    def _restaurants(self, kinds: np.ndarray) -> np.ndarray:
        """Return the process that each kind of unit is drawn from."""
        return np.zeros_like(kinds)

    def _normalised(self, lattice: Lattice, counts: np.ndarray) -> np.ndarray:
        """The M-step. No unit reaches exactly zero, so that no pair loses its last path."""
        counts = counts + 1e-30
        if not self._has_noise_states:
            return counts / counts.sum()
        restaurants = self._restaurants(lattice.units["kind"])
        return counts / np.bincount(restaurants, counts)[restaurants]

    def _expect(
        self, lattice: Lattice, probabilities: np.ndarray, times: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """The E-step: return each unit's expected count and each pair's log-probability."""
        n_blocks = min(lattice.n_edges // _EDGES_PER_BLOCK + 1, _MAX_BLOCKS)
        size = len(lattice) // n_blocks + 1
        jobs = [(probabilities, times, slice(k * size, (k + 1) * size)) for k in range(n_blocks)]
        counts, scores = zip(
            *run_all(lattice.expected_counts, jobs, self.n_jobs, local=True), strict=True
        )
        return sum(counts[1:], counts[0]), np.concatenate(scores)

    def _pruned(self, lattice: Lattice, probabilities: np.ndarray) -> tuple[Lattice, np.ndarray]:
        if not self.prune:
            return lattice, probabilities
        lattice, kept = lattice.pruned(probabilities, self.prune, self._n_threads(lattice))
        return lattice, probabilities[kept]

    def _store_units(self, lattice: Lattice, counts: np.ndarray, alpha: float) -> None:
        """Store the units in use. With ``alpha`` they give any unit a probability."""
        used = np.flatnonzero(counts > 1e-3)
        self._units, self._counts, self._alpha = Units.of(lattice, used), counts[used], alpha

    def _probabilities(self, lattice: Lattice) -> np.ndarray:
        """Return the fitted probability of each unit of another lattice."""
        units = Units.of(lattice)
        counts = np.append(self._counts, 0)[self._units.find(units)]
        totals = np.bincount(self._restaurants(self._units.kinds), self._counts, Kind.N_KINDS)
        base = self._spelling.of_units(lattice)
        return predictive(counts, totals[self._restaurants(units.kinds)], base, self._alpha)

    def _log_likelihoods(self, lattice: Lattice) -> np.ndarray:
        return lattice.log_probabilities(self._probabilities(lattice))

    def _pair_scores(self, corpus: Corpus) -> np.ndarray:
        scores = self._log_likelihoods(self._lattice(corpus))
        whole = self._spelling.log_probability(corpus.sources.lengths, corpus.targets.lengths)
        whole += np.log(self._alpha / (self._counts.sum() + self._alpha))
        return np.where(np.isfinite(scores), scores, whole)

    def _mixture(self, lattice: Lattice) -> UnitMixture:
        return UnitMixture(np.zeros(1), [self._probabilities(lattice)])

    def _unit_models(self) -> list["BaseAligner"]:
        """Return the aligners whose units align the clean part of a pair: one for each chain."""
        return [self]

    def _posterior(self, alignments: Alignments) -> Posterior:
        models, clean = self._unit_models(), alignments.unaligned()
        lattice = models[0]._lattice(replace(clean, status=alignments.status), allows_noise=False)
        return Posterior(lattice, [model._mixture(lattice) for model in models])

    def _best_alignments(self, corpus: Corpus, lattice: Lattice) -> Alignments:
        derivations, _ = lattice.best_paths(np.log(self._probabilities(lattice)))
        return alignments_of(corpus, lattice, derivations)

    def __sklearn_tags__(self) -> Tags:
        tags = super().__sklearn_tags__()
        tags.transformer_tags = TransformerTags(preserves_dtype=[])
        return tags


def _text_options(alphabet: Alphabet) -> tuple[str | None, bool, bool]:
    return alphabet.separator, alphabet.fold_case, alphabet.split_hangul
