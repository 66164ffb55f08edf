"""The base of every transliterator."""

import warnings
from collections.abc import Iterator, Mapping
from copy import deepcopy
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any, ClassVar, TypeVar, cast

import numpy as np
from sklearn.frozen import FrozenEstimator
from sklearn.utils.validation import check_is_fitted

from translit._corpus import Alignments, Corpus
from translit._decoding import (
    CORRECTIONS,
    SETTINGS,
    Decoder,
    FrozenModel,
    GuessingDecoder,
    Predictor,
    knows_origin,
)
from translit._estimator import PairEstimator
from translit._tools import BOOLEAN, TEXT, Allowed, check_params, param
from translit._training import Training, attested_pairs, lexicon_of, with_origins
from translit.alignment import BaseAligner, BBAMAligner, has_whole_names
from translit.base._by_word import ByWord
from translit.metrics import weighted_accuracy
from translit.text import Alphabet, Skipped, WordSplitter, as_names, as_origins

_T = TypeVar("_T", bound="BaseTransliterator")

_OF_A_READY_MODEL = ("name_", "credit_", "held_out_accuracy_")  # A new fit leaves none true.
_ALIGNER = Allowed(
    "an aligner",
    lambda v: isinstance(v.estimator if isinstance(v, FrozenEstimator) else v, BaseAligner),
)


@dataclass(eq=False, repr=False)
class BaseTransliterator(Predictor, PairEstimator):
    """The base of every transliterator. It also takes the parameters of :class:`PairEstimator`.

    Parameters
    ----------
    aligner : BaseAligner, optional
        What aligns the training pairs, unless ``fit`` is given alignments. By default, a
        :class:`BBAMAligner`. A grid over ``aligner__alpha`` works with the default too. One in
        a ``FrozenEstimator`` is used as it was fitted.
    joiner : str, optional
        What stands for a space between the words of a name, such as ``"·"`` in Chinese. By
        default, what the training names show, or else a space.
    corrections : dict, optional
        Answers that override the model, for whole names or for words. Each is a string, a list
        of variants in order, or a dict from variants to their weights. They are saved with the
        model, and can be changed with ``set_params`` without fitting again.
    lookup : bool, default=False
        Whether to keep the training pairs, and answer a name that is among them with its
        attested targets first. A word of a lexicon gets its listed pronunciations alone.
    split_words : bool, default=True
        Whether to learn from a list of whole names word by word. If not, a space is a letter.

    Attributes
    ----------
    unmatched_words_ : list of Skipped
        The words of whole names that were left out, though the rest of their pair was used.
    origins_ : list
        The labels that ``origins`` accepts in prediction: those given to ``fit``, or else the
        numbers of the clusters that the pairs came with.
    """

    aligner: BaseAligner | FrozenEstimator | None = param(None, _ALIGNER, None)
    joiner: str | None = param(None, TEXT, None)
    corrections: Mapping[str, Any] | None = param(None, CORRECTIONS, None)
    lookup: bool = param(False, BOOLEAN)
    split_words: bool = param(True, BOOLEAN)

    saved_fields: ClassVar = {"frozen": "_frozen"}
    _splits_marks = False  # Whether it may read a letter's marks as symbols of their own.
    __metadata_request__predict: ClassVar = {"origins": True}
    __metadata_request__score: ClassVar = {"sample_weight": True, "origins": True}
    if TYPE_CHECKING:
        _frozen: FrozenModel = field(init=False)
        unmatched_words_: list[Skipped] = field(init=False)

    def fit(
        self: _T, X: Any, y: Any = None, sample_weight: Any = None, *, origins: Any = None
    ) -> _T:
        """Learn from name pairs.

        Parameters
        ----------
        X : sequence of str, or Alignments
            The source names, or aligned pairs.
        y : sequence of str, or of lists of str
            The target, or the accepted targets, of each name. Not needed with alignments.
        sample_weight : sequence of float, optional
            How many times each row counts. It replaces any weights that alignments carry.
        origins : sequence of labels, optional
            The origin of each row, such as its language, or None where it is unknown. The
            model can then be told a name's origin.

        Returns
        -------
        self
        """
        return self._fit(X, y, self._read(X, y, sample_weight, origins))

    def fit_decoder(self, alignments: Alignments) -> Decoder:
        """Learn from aligned pairs, and return a frozen decoder. A new model supplies this.

        Parameters
        ----------
        alignments : Alignments
            The pairs that can be used, with their units and weights.
        """
        raise NotImplementedError

    @property
    def origins_(self) -> list[Any]:
        return list(self.freeze().origins.labels)

    def freeze(self) -> FrozenModel:
        """Return the fitted model without the estimator: arrays, alphabets and text rules.

        It has ``predict``, ``predict_nbest`` and ``score_pairs``, needs no scikit-learn, and
        does not follow later changes to the estimator.
        """
        check_is_fitted(self)
        settings = {name: getattr(self, name) for name in (*SETTINGS, "n_jobs")}
        self._decoder()
        last = self._last_frozen
        if any(getattr(last, name) != value for name, value in settings.items()):
            check_params(self)
            if self.corrections is not None:
                settings["corrections"] = deepcopy(dict(self.corrections))
            last = self._last_frozen = replace(self._frozen, **settings)
        return last

    def score(self, X: Any, y: Any, sample_weight: Any = None, *, origins: Any = None) -> float:
        """Return ACC: the share of distinct sources whose best answer is an accepted target.

        With ``sample_weight``, a source counts as much as all its rows together. With
        ``origins``, the model is told those that it knows.
        """
        frozen = self.freeze()
        if origins is not None:  # In a search, a fold may lack a rare origin.
            origins = as_origins(origins, len(as_names(X)))
            if unknown := {k for k in set(origins) - {None} if not knows_origin(frozen, k)}:
                shown = ", ".join(sorted(map(repr, unknown)))
                message = f"The model does not know the origins {shown:.200}, and guesses instead."
                warnings.warn(message, stacklevel=2)
                origins = [None if label in unknown else label for label in origins]
        return weighted_accuracy(
            self.predict, X, y, sample_weight, frozen.target.separator, origins
        )

    def set_params(self: _T, **params: Any) -> _T:
        """Set parameters. Those of the default aligner can be set as ``aligner__name``."""
        own = self.get_params(deep=False) | params
        for name in {key.partition("__")[0] for key in params if "__" in key}:
            if name in own and own[name] is None:
                params[name] = self._default(name)
        return super().set_params(**params)

    def _amend(self, **fields: Any) -> None:
        """Replace fields of the fitted model, such as its ``advice``."""
        self._frozen = replace(self._frozen, **fields)
        self.__dict__.pop("_last_frozen", None)

    def _answer_with(self: _T, frozen: FrozenModel) -> _T:
        """Become a fitted model that was put together by other means than ``fit``."""
        self._frozen, self.unmatched_words_ = frozen, []
        self.skipped_: list[Skipped] = []
        self._source_alphabet, self._target_alphabet = frozen.source, frozen.target
        return self

    def _default(self, name: str) -> Any:
        """Return the estimator that None stands for in the parameter ``name``."""
        return BBAMAligner()

    def _blank_alphabets(self) -> tuple[Alphabet, Alphabet]:
        source, target = super()._blank_alphabets()
        if self._splits_marks and not isinstance(self.aligner, FrozenEstimator):
            source = replace(source, composed=())
        return source, target

    def _fit(self: _T, X: Any, y: Any, corpus: Corpus, dev: Corpus | None = None) -> _T:
        """Train at a user's request, on the corpus that was read from ``X`` and ``y``."""
        with self._draft() as model:
            for name in _OF_A_READY_MODEL:
                model.__dict__.pop(name, None)
            used = model._learn_names(corpus, dev)
            model._keep_entries(corpus, X, y)
            model._report_skipped(X, used)
        return self

    def _learn_names(self, corpus: Corpus, dev: Corpus | None = None) -> Corpus:
        """Fit to names of any number of words. Return them, marked where they were not used."""
        self._begin(corpus)
        self.unmatched_words_ = []
        if dev is not None:
            dev = dev.within(corpus.source_alphabet, corpus.target_alphabet)
        if self.split_words and has_whole_names(corpus):
            return self._train_by_word(corpus, dev)
        return self._train(corpus, dev)

    def _keep_entries(self, corpus: Corpus, X: Any, y: Any) -> None:
        """Keep what is answered without the decoder: listed words, and a lexicon's letter names."""
        attested = attested_pairs(corpus, X, y) if self.lookup else None
        self._amend(lexicon=lexicon_of(corpus, X, y), attested=attested)

    def _train_by_word(self, whole: Corpus, dev: Corpus | None) -> Corpus:
        """Learn from the words of whole names. Return the names, marked where none was used."""
        by_word = ByWord(whole, self._rng(), self.n_jobs)
        used = self._train(by_word.words, None if dev is None else by_word.words_of(dev))
        self._frozen = by_word.with_joiners(self._frozen)
        whole, self.unmatched_words_ = by_word.outcome(used)
        self.skipped_ = whole.skipped()
        return whole

    def _train(self, corpus: Corpus, dev: Corpus | None = None) -> Alignments:
        """Fit to single words, whether a user or another estimator asked for it."""
        self._begin(corpus)
        decoder, alignments = self._learn(corpus, dev)
        self._store(decoder, alignments)
        return alignments

    def _learn(self, corpus: Corpus, dev: Corpus | None) -> tuple[Decoder, Alignments]:
        """Return a decoder, and the pairs that it learnt from. Only combinations take ``dev``."""
        alignments = self._training_set(corpus)
        return self.fit_decoder(alignments.subset(alignments.usable)), alignments

    def _start_training(self, alignments: Alignments, held_out: np.ndarray) -> Training:
        """Do as `fit_decoder` does, first without the masked pairs and then with them.

        A model that is slow to train overrides this, so that it need not start again.
        """
        decoder = self.fit_decoder(alignments.subset(np.flatnonzero(~held_out)))
        return Training(decoder, partial(self.fit_decoder, alignments))

    def _store(self, decoder: Decoder, alignments: Alignments) -> None:
        """Become the fitted model that answers through ``decoder``."""
        sources = alignments.subset(alignments.usable).unaligned().sources
        splitter = WordSplitter.learn(alignments.source_alphabet, sources)
        self._frozen = FrozenModel(
            splitter, alignments.target_alphabet, decoder, origins=alignments.origins
        )
        self.skipped_ = alignments.skipped()

    def _training_set(self, corpus: Corpus) -> Alignments:
        """Return the pairs as `fit_decoder` needs them."""
        alignments = self._aligned(corpus)
        if self._uses_origins():
            return with_origins(alignments, self._rng())
        return alignments.without_origins()

    def _uses_origins(self) -> bool:
        return getattr(self, "use_origins", False)

    def _aligned(self, corpus: Corpus) -> Alignments:
        return corpus if isinstance(corpus, Alignments) else self._run_aligner(corpus)

    def _run_aligner(self, corpus: Corpus, seed: int | None = None) -> Alignments:
        """Run its own aligner, even on pairs that are aligned already."""
        aligner = self._default("aligner") if self.aligner is None else self.aligner
        if isinstance(aligner, FrozenEstimator):
            return aligner.estimator._align_as_fitted(corpus)
        return self._child(aligner, seed)._train(corpus)

    def _decoder(self) -> Decoder:
        """Return the decoder, brought up to date with parameters that were set after fit."""
        decoder = self._with_settings(self._frozen.decoder)
        if decoder is not self._frozen.decoder:
            self._amend(decoder=decoder)
        return decoder

    def _guessing_decoder(self) -> Decoder:
        """Return the decoder that answers where no origin is told."""
        return GuessingDecoder.of(self._frozen.origins, self._decoder())

    def _with_settings(self, decoder: Decoder) -> Decoder:
        settings = self._decoder_settings(decoder)
        if all(getattr(decoder, name) == value for name, value in settings.items()):
            return decoder
        check_params(self)
        return replace(cast(Any, decoder), **settings)  # Every decoder is a dataclass.

    def _decoder_settings(self, decoder: Decoder) -> dict[str, Any]:
        return {name: getattr(self, name) for name in decoder.settings if hasattr(self, name)}

    @cached_property
    def _last_frozen(self) -> FrozenModel:
        return self._frozen

    def _idle_inside_another(self) -> dict[str, str]:
        reason = "only the outermost model reads and writes whole names, so set it there"
        return dict.fromkeys((*SETTINGS, "split_words"), reason)

    def _setting_warnings(self, corpus: Corpus) -> Iterator[str]:
        yield from super()._setting_warnings(corpus)
        if isinstance(corpus, Alignments):
            yield from self._idle_warnings({"aligner": "the pairs are aligned already"})
        if corpus.origin_ids is not None and not self._uses_origins():
            way_out = "Make it the estimator of a ClusterTransliterator"
            if not getattr(self, "use_origins", True):
                way_out = "Set use_origins=True"
            yield f"The origins have no effect on this {type(self).__name__}. {way_out}."
        elif corpus.origin_ids is None and not self._gets_clusters(corpus):
            yield from self._idle_warnings({"use_origins": "the pairs have no origins or clusters"})

    def _gets_clusters(self, corpus: Corpus) -> bool:
        if isinstance(corpus, Alignments):
            return corpus.clusters is not None
        return hasattr(self.aligner, "telling_units")

    def _try_out(self, sources: list[str], targets: list[str]) -> None:
        frozen = self.freeze()
        frozen.nbest(sources, set(), 1)
        frozen.log_probabilities(sources, targets)
        for label in frozen.origins.labels:
            frozen.for_origin(label).nbest(sources, set(), 1)

    def __getstate__(self) -> dict[str, Any]:
        if self.__sklearn_is_fitted__():
            self._decoder()  # A file must hold the decoder that now answers.
        return super().__getstate__()
