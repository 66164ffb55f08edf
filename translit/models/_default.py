"""The recipe that measures best."""

import os
from collections.abc import Iterator
from copy import copy
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

import translit
from translit._corpus import LONGEST_CHUNK, NOISE, Alignments, Corpus, Origins
from translit._decoding import DEPTH, Decoder, LogLinearDecoder
from translit._tools import Allowed, check_params, import_extra
from translit._training import (
    PAIRS_PER_CLUSTER,
    DevSet,
    Tuning,
    hold_out,
    is_syllabic,
    length_ratio,
    unit_clusters,
    with_origins,
)
from translit.alignment import BBAMAligner
from translit.base import BOOLEAN, BaseTransliterator, PairEstimator, param, register
from translit.cluster import CDPMMClusterer
from translit.exceptions import InputError
from translit.models._bases import frozen_base
from translit.models._cleaning import without_noise
from translit.models._combination import Combination, Split
from translit.models._from_bases import FromBases
from translit.models._joint_ngram import JointNgramTransliterator
from translit.models._neural import NeuralTransliterator
from translit.models._origin_mixture import OriginMixture
from translit.models._semi_crf import SemiCRFTransliterator
from translit.text import Alphabet

_NGRAM, _ORIGINS = "joint n-gram", "origin mixture"
# The members at each effort, with their weights where there is no evidence. Those before the
# n-gram propose candidates, and it joins them unless held-out names show that it need not.
_MEMBERS = {
    "low": {_NGRAM: 0.6, _ORIGINS: 0.2},
    "normal": {"semi-CRF": 0.5, _NGRAM: 0.2, _ORIGINS: 0.2},
    "high": {
        "neural": 0.6,
        "semi-CRF": 0.1,
        _NGRAM: 0.1,
        "backward semi-CRF": 0.1,
        _ORIGINS: 0.1,
    },
}
_TARGET_PRIOR = {"length": 0.3, "target model": 0.09}
_NGRAM_REACH = 8  # In source symbols.
_PRUNING = 1e-8  # Names could spare ten times this, but a lexicon needs its rare long n-grams.
_PRUNING_WITH_STRESS = 1e-9  # Stress triples the vowels, and makes each n-gram rarer still.

_CLUSTERING_SWEEPS = 20
_HELD_OUT = 0.1
_ENOUGH_TO_JUDGE = 1000  # Held-out names.
_FEW_MISSES = 0.01
_IDLE_GAIN = 0.004  # In nats a name. A member that adds less is not worth its time and room.

_LEAST_TO_MINE = 1000  # Pairs.

_BASE = Allowed(
    "a fitted model, a model file or the name of a ready-made model",
    lambda base: isinstance(base, str | os.PathLike) or hasattr(base, "predict"),
)
# Of the edited base, the base and the model of the user's pairs, where there is no evidence.
_PRIOR_WITH_A_BASE = (0.1, 0.8, 0.05)


@register(method="default")
@dataclass(eq=False, repr=False)
class Transliterator(Combination):
    """The default model: the combination that measures best, with nothing to set.

    It leaves out the pairs that look like noise, aligns the rest, and lets a semi-Markov CRF
    propose candidates. A joint n-gram model, a mixture over origins and a target character model
    then rescore them. Names that it holds out decide what each of these steps is worth. Its
    probabilities are calibrated: of the answers given 0.8, about four in five are right. It also
    takes the parameters of :class:`BaseTransliterator`.

    Parameters
    ----------
    base : fitted model, path or str, optional
        A model to start from: any fitted one, a model file, or the name of a ready-made model.
        The pairs then teach only what differs. It is never changed, and its ``credit_`` is kept.
    effort : {"low", "normal", "high"}, default="normal"
        "low" does without cleaning and the CRF, and is the fastest. "high" adds a
        :class:`NeuralTransliterator` and a second CRF, and trains for minutes instead of seconds.
        It needs PyTorch to train (``pip install "translit-toolkit[neural]"``), but not to predict.
    clean : bool, default=True
        Whether to mine a list of 1,000 pairs or more, if over 3% of it looks like noise and
        held-out accuracy does not object. What is left out is listed in ``skipped_``.
    target_names : list of str, or dict of str to float, optional
        More names in the target language, such as the entries of an index that is to be
        searched. Answers that are on the list, or look like it, are preferred. A dict gives each
        name's frequency, on any scale.
    use_origins : bool, default=True
        Whether the members learn a part for each origin. Without labels or clusters, it looks
        for origins that a name's spelling gives away. See :doc:`/origins`.

    Attributes
    ----------
    members_ : list of transliterators
        The fitted members.
    weights_ : dict
        The weight of each member, and of each further feature.
    held_out_ : HeldOut or None
        The accuracy on the names that the weights were tuned on, if the list was long enough.

    Examples
    --------
    >>> X, y = ["nana", "nata", "tana", "ta"], ["ナナ", "ナタ", "タナ", "タ"]
    >>> Transliterator(random_state=0).fit(X, y).predict(["Tanata"])
    array(['タナタ'], dtype=object)
    """

    base: Any = param(None, _BASE, None)
    clean: bool = param(True, BOOLEAN)
    effort: str = param("normal", *_MEMBERS)

    _splits_marks = True

    def get_params(self, deep: bool = True) -> dict[str, Any]:
        """Return the parameters. Those of the ``base`` are not among them, as it never changes."""
        return {k: v for k, v in super().get_params(deep).items() if not k.startswith("base__")}

    def set_params(self, **params: Any) -> "Transliterator":
        """Set parameters. Those of the default aligner can be set as ``aligner__name``."""
        if any(name.startswith("base__") for name in params):
            raise InputError("A base is never changed. Set its parameters before you pass it.")
        return super().set_params(**params)

    def __sklearn_clone__(self) -> "Transliterator":
        """Keep the base as it is: a clone of it would be unfitted."""
        without = copy(self)
        without.base = None
        return super(Transliterator, without).__sklearn_clone__().set_params(base=self.base)

    def _opened_base(self) -> Any:
        # The ready-made models are trained by this class, and so lie above it.
        return translit.ready.resolve_model(self.base, self.n_jobs)

    def _blank_alphabets(self) -> tuple[Alphabet, Alphabet]:
        """A side that is tokens for the base is so here too."""
        source, target = super()._blank_alphabets()
        if self.base is None:
            return source, target
        base = frozen_base(self._opened_base())
        return (
            replace(source, separator=source.separator or base.source.separator),
            replace(target, separator=target.separator or base.target.separator),
        )

    def _learn_names(self, corpus: Corpus, dev: Corpus | None = None) -> Corpus:
        if self.base is None:
            return super()._learn_names(corpus, dev)
        base, own = self._opened_base(), self._without_bases(base=None)
        recipe = FromBases((frozen_base(base),), own, _PRIOR_WITH_A_BASE, edits=True)
        return self._start_from({"base": base}, recipe, corpus, dev)

    def _trained_parts(self) -> Iterator[PairEstimator]:
        return (part for part in super()._trained_parts() if part is not self.base)

    def _idle_inside_another(self) -> dict[str, str]:
        reason = "give the base to the outermost model, or make it a FrozenEstimator member"
        return super()._idle_inside_another() | {"base": reason}

    def _read(self, X: Any, y: Any, sample_weight: Any = None, origins: Any = None) -> Corpus:
        check_params(self)
        if self.effort == "high":
            import_extra("torch", 'Training with effort="high"')
        return super()._read(X, y, sample_weight, origins)

    def _setting_warnings(self, corpus: Corpus) -> Iterator[str]:
        yield from super()._setting_warnings(corpus)
        if isinstance(corpus, Alignments):
            yield from self._idle_warnings(
                {"clean": "pairs that are aligned already are never mined"}
            )

    def _learn(self, corpus: Corpus, dev: Corpus | None) -> tuple[Decoder, Alignments]:
        members = self._seeded(_members(self.effort, corpus))
        held_out = hold_out(corpus, _HELD_OUT if dev is None else 0, self._rng())

        # Origins show in long units. The other members learn better from one symbol at a time.
        cleaned = self._cleaned(corpus, held_out)
        clusters = unit_clusters(cleaned.without_origins(), self._rng(), held_out)
        long_units = self._with_origins(cleaned, clusters)
        if long_units.n_origins and self._chooses_units(corpus):
            long_units = self._realigned_by_origin(cleaned)
        short_units = self._realigned_by_symbol(corpus, long_units)
        clustered = replace(long_units, clusters=clusters)
        training_sets = [clustered if name == _ORIGINS else short_units for name in members]

        split = Split.of(corpus, held_out, dev, training_sets, long_units.origins)
        started = self._start_members(members, training_sets, split)
        ngram = list(members).index(_NGRAM)
        prior = list(_MEMBERS[self.effort].values())
        decoder = self._untuned(started, split, prior, _TARGET_PRIOR, n_proposers=ngram + 1)
        result = None
        if split.dev is not None:
            tuning, weights = _tune(decoder, split.dev, ngram, self.n_jobs)
            tuning, weights, kept = _without_idle(tuning, weights, list(started))
            started = {name: started[name] for name in kept}
            tuning = tuning.with_margin(weights)
            decoder, result = tuning.result(weights, corpus.source_alphabet, corpus.target_alphabet)

        by_symbol = bool(short_units.source_steps.values.max() == 1)
        decoder = replace(decoder, last_explains=by_symbol)
        return self._completed(decoder, started, split, result), short_units

    def _training_set(self, corpus: Corpus) -> Alignments:
        alignments = self._aligned(corpus)
        return self._with_origins(alignments, unit_clusters(alignments, self._rng()))

    def _with_origins(self, alignments: Alignments, clusters: np.ndarray) -> Alignments:
        """Give the pairs origins: those that they came with, or else some of ``clusters``."""
        if not self.use_origins:
            return replace(alignments.without_origins(), clusters=None)
        if alignments.origin_ids is not None or alignments.clusters is not None:
            return with_origins(alignments, self._rng())
        found = with_origins(replace(alignments, clusters=clusters), self._rng())
        return replace(found, origins=Origins(model=found.origins.model))  # They have no labels.

    def _gets_clusters(self, corpus: Corpus) -> bool:
        return len(corpus.usable) >= PAIRS_PER_CLUSTER or super()._gets_clusters(corpus)

    def _chooses_units(self, corpus: Corpus) -> bool:
        return self.aligner is None and not isinstance(corpus, Alignments)

    def _realigned_by_origin(self, alignments: Alignments) -> Alignments:
        """Where there are several origins, the sampler parts and aligns them better than EM."""
        clustered = self._child(CDPMMClusterer(n_iter=_CLUSTERING_SWEEPS))._train(alignments)
        assert clustered.clusters is not None
        if clustered.origin_ids is not None:
            return with_origins(clustered, self._rng())
        return self._with_origins(replace(clustered, clusters=None), clustered.clusters)

    def _realigned_by_symbol(self, corpus: Corpus, alignments: Alignments) -> Alignments:
        """Align by single source symbols, unless the user chose the units or they are syllables."""
        if not self._chooses_units(corpus) or is_syllabic(corpus):
            return alignments
        longest = np.clip(alignments.target_steps.values.max() + 1, 3, LONGEST_CHUNK)
        aligner = BBAMAligner(max_source_length=1, max_target_length=int(longest), n_iter=3)
        return self._child(aligner)._train(alignments)

    def _cleaned(self, corpus: Corpus, held_out: np.ndarray) -> Alignments:
        """Align the pairs and, unless the user has seen to that, leave out the noise."""
        if (
            isinstance(corpus, Alignments)
            or NOISE in corpus.status
            or not self.clean
            or self.effort == "low"
            or len(corpus.usable) < _LEAST_TO_MINE
        ):
            return self._aligned(corpus)
        return without_noise(self, corpus, held_out)


def _members(effort: str, corpus: Corpus) -> dict[str, BaseTransliterator]:
    order = max(round(_NGRAM_REACH / max(length_ratio(corpus), 1)), 3)
    target = corpus.target_alphabet
    pruning = _PRUNING_WITH_STRESS if target.separator and target.stress else _PRUNING
    members = {
        "neural": NeuralTransliterator(),
        "semi-CRF": SemiCRFTransliterator(),
        "backward semi-CRF": SemiCRFTransliterator(direction="right-to-left"),
        _NGRAM: JointNgramTransliterator(order=order, direction="right-to-left", pruning=pruning),
        _ORIGINS: OriginMixture(order=3, direction="left-to-right", pruning=pruning),
    }
    return {name: members[name] for name in _MEMBERS[effort]}


def _tune(
    decoder: LogLinearDecoder, dev: DevSet, ngram: int, n_jobs: int | None
) -> tuple[Tuning, np.ndarray]:
    """Find the weights, and what the n-gram, which is member number ``ngram``, has to do.

    It answers alone if that is clearly better. Otherwise it proposes candidates only if the
    others often lack its right answers.
    """
    ngram_hits = dev.hits(decoder.members[ngram].decode(dev.words, DEPTH).best(1))
    tuning = _with_fewest_proposers(decoder, dev, ngram_hits, n_jobs)
    weights = tuning.best_weights()
    if _is_clearly_better(ngram_hits, dev.hits(tuning.ranked(weights).best(1))):
        return Tuning.of(decoder, dev, n_jobs), np.eye(len(weights))[ngram]
    return tuning, weights


def _without_idle(
    tuning: Tuning, weights: np.ndarray, names: list[str]
) -> tuple[Tuning, np.ndarray, list[str]]:
    """Leave out, one by one, the members that propose nothing and add almost nothing.

    The last member stays, since it explains the answers.
    """
    if len(tuning.dev.words) < _ENOUGH_TO_JUDGE or np.count_nonzero(weights) == 1:
        return tuning, weights, names
    for place in reversed(range(tuning.decoder.n_proposers, len(names) - 1)):
        fewer = tuning.without(place)
        refitted = fewer.best_weights()
        if tuning.log_likelihood(weights) - fewer.log_likelihood(refitted) < _IDLE_GAIN:
            tuning, weights, names = fewer, refitted, names[:place] + names[place + 1 :]
    return tuning, weights, names


def _with_fewest_proposers(
    decoder: LogLinearDecoder, dev: DevSet, ngram_hits: np.ndarray, n_jobs: int | None
) -> Tuning:
    if decoder.n_proposers > 1 and len(dev.words) >= _ENOUGH_TO_JUDGE:
        others = Tuning.of(replace(decoder, n_proposers=decoder.n_proposers - 1), dev, n_jobs)
        if (ngram_hits * (dev.hits(others.found) == 0)).mean() <= _FEW_MISSES:
            return others
    return Tuning.of(decoder, dev, n_jobs)


def _is_clearly_better(hits: np.ndarray, others: np.ndarray) -> bool:
    """Tell whether one model's lead over another, on the same words, is two standard errors."""
    return bool((hits - others).sum() > 2 * np.linalg.norm(hits - others))
