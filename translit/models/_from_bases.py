"""Training a model that starts from fitted ones."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, fields, replace
from typing import Any, NamedTuple

import numpy as np

from translit._core import Sequences
from translit._corpus import UNKNOWN, Corpus
from translit._decoding import (
    POOL_DEPTH,
    Candidate,
    FrozenModel,
    Lists,
    Pool,
    RerankedModel,
    Reranker,
    are_familiar,
    as_symbols,
    edited,
    knows_origin,
)
from translit._tools import run_all
from translit._training import DevSet, folds, tuned_reranker, untuned_reranker
from translit.base import BaseTransliterator
from translit.models._bases import quiet_lists
from translit.models._editor import train_editor

_N_FOLDS = 4
_MOST_TUNED_ON = 6000  # Pairs.


@dataclass(frozen=True)
class _AnsweredSources:
    """The distinct sources of some pairs, with their targets and the bases' lists for them."""

    pairs: Corpus
    sources: list[str]
    rows: np.ndarray  # The source of each pair.
    origins: list[Hashable]
    by_base: list[Lists]

    @staticmethod
    def of(pairs: Corpus, bases: Sequence[Any]) -> "_AnsweredSources":
        ids = np.full(len(pairs.rows), UNKNOWN) if pairs.origin_ids is None else pairs.origin_ids
        rows = pairs.sources.identify(ids + 1)
        first = np.unique(rows, return_index=True)[1]
        label_of = dict(zip(pairs.origins.numbers, pairs.origins.labels, strict=True))
        sources, origins = pairs.texts(first)[0], list(map(label_of.get, ids[first].tolist()))
        return _AnsweredSources(
            pairs, sources, rows, origins, [_lists_by_origin(b, sources, origins) for b in bases]
        )

    def dev_set(self, rows: np.ndarray, words: Sequences) -> DevSet:
        """Return some sources, which a pool has as ``words``, with their targets."""
        pairs, by_source = self.pairs, np.argsort(self.rows, kind="stable")
        own = Sequences.from_lengths(by_source, np.bincount(self.rows)).take(rows)
        targets = as_symbols(pairs.texts(own.values)[1], pairs.target_alphabet)
        totals = np.ones(len(rows)) if pairs.weights is None else own.sums(pairs.times[own.values])
        return DevSet(words, own.owners, targets, totals / totals.mean())

    def first_answers(self, pairs: np.ndarray) -> list[str]:
        return [self.by_base[0][row][0].text for row in self.rows[pairs].tolist()]


class _Tried(NamedTuple):
    """Every model's lists for some sources that it did not learn from."""

    rows: np.ndarray
    by_model: list[Lists]
    is_familiar: list[bool]  # Whether the own model knew all the letters.


def _reader(base: Any, script: str) -> FrozenModel | None:
    """Return a base itself or, if it routes names by script, its model for this one."""
    return base if isinstance(base, FrozenModel) else base.members.get(script)


def _lists_by_origin(model: Any, names: Sequence[str], origins: Sequence[Hashable]) -> Lists:
    """Return a model's lists, telling it each name's origin if it knows that."""
    rows_of = defaultdict(list)
    lists: dict[int, list[Candidate]] = {}
    for row, label in enumerate(origins):
        rows_of[label].append(row)
    for label, rows in rows_of.items():
        told = label if knows_origin(model, label) else None
        found = quiet_lists(model, [names[row] for row in rows], told, set(), POOL_DEPTH)
        lists.update(zip(rows, found, strict=True))
    return [lists[row] for row in range(len(names))]


@dataclass(frozen=True)
class FromBases:
    """The recipe. Beside the bases stand a model of the user's pairs, and perhaps an editor.

    The editor learns to rewrite the first base's answers as the user's targets, such as *-ov* as
    *-off*. A reranker then learns how far to trust each, from pairs that neither has seen.
    """

    bases: tuple[Any, ...]
    own: BaseTransliterator  # Unfitted.
    prior: Sequence[float]  # The weight of the editor if there is one, of each base and of `own`.
    edits: bool
    is_linear: bool = False
    proposes: bool = True
    tunes: bool = True

    def fit(
        self, own: FrozenModel, corpus: Corpus, dev: Corpus | None, rng: np.random.Generator
    ) -> RerankedModel:
        """Put it together around ``own``, the model of all the pairs."""
        corpus = corpus.unaligned()
        tested = folds(corpus, _N_FOLDS, _MOST_TUNED_ON, rng) if dev is None and self.tunes else []
        is_tested = np.isin(np.arange(len(corpus.rows)), np.concatenate([[], *tested]))
        # The bases answer the tested pairs, and as many more as the editor has use for.
        order = np.lexsort((rng.random(len(is_tested)), ~is_tested))
        kept = order[np.isin(order, corpus.usable)][: max(_MOST_TUNED_ON, is_tested.sum())]
        names = _AnsweredSources.of(corpus.subset(kept), self.bases)
        editor, tried = self._editor(names, np.arange(len(kept))), []
        if dev is not None and self.tunes:
            names = _AnsweredSources.of(dev.subset(dev.usable), self.bases)
            tried = [self._tried(names, np.arange(len(names.sources)), editor, own)]
        elif tested:
            jobs = [(corpus, fold, names, np.isin(kept, fold)) for fold in tested]
            tried = run_all(self._cross_fitted, jobs, self.own.n_jobs)
        without_own = self._tuned(names, tried, with_own=False)
        reranker = self._tuned(names, tried, with_own=True) if self.proposes else without_own
        # A user's pairs may be single words, and have few of the letters.
        reader = _reader(self.bases[0], corpus.source_alphabet.script) or own
        joiner = {} if reader.joiner is None else {" ": reader.joiner}
        own = replace(own, separators={**reader.separators, **joiner, **own.separators})
        symbols = tuple(dict.fromkeys(own.splitter.symbols + reader.splitter.symbols))
        rules = {each.name: getattr(own, each.name) for each in fields(FrozenModel)}
        rules["splitter"] = replace(own.splitter, symbols=symbols)
        member = own if self.proposes else None
        return RerankedModel(
            **rules,
            bases=self.bases,
            editor=editor,
            own=member,
            reranker=reranker,
            without_own=without_own,
        )

    def _cross_fitted(
        self, corpus: Corpus, fold: np.ndarray, names: _AnsweredSources, is_in_fold: np.ndarray
    ) -> _Tried:
        """Answer the sources of a fold with models that did not see it."""
        own = None
        if self.proposes:
            model = self.own._child(self.own)
            model._learn_names(corpus.subset(np.setdiff1d(corpus.usable, fold)))
            own = model.freeze()
        rows = np.unique(names.rows[is_in_fold])
        return self._tried(names, rows, self._editor(names, np.flatnonzero(~is_in_fold)), own)

    def _tried(
        self,
        names: _AnsweredSources,
        rows: np.ndarray,
        editor: FrozenModel | None,
        own: FrozenModel | None,
    ) -> _Tried:
        sources, origins = [names.sources[k] for k in rows], [names.origins[k] for k in rows]
        by_model = [[lists[row] for row in rows] for lists in names.by_base]
        if editor is not None:
            by_model.insert(0, edited(editor, sources, by_model[0]))
        if own is None or not self.proposes:
            return _Tried(rows, by_model, [False] * len(rows))
        by_model.append(_lists_by_origin(own, sources, origins))
        return _Tried(rows, by_model, are_familiar(own, sources))

    def _editor(self, names: _AnsweredSources, pairs: np.ndarray) -> FrozenModel | None:
        if not self.edits:
            return None
        reader = _reader(self.bases[0], names.pairs.source_alphabet.script)
        return train_editor(
            names.first_answers(pairs),
            names.pairs.texts(pairs)[1],
            names.pairs.times[pairs].tolist(),
            names.pairs.target_alphabet,
            () if reader is None else reader.target.symbols,
            self.own.random_state,
        )

    def _tuned(self, names: _AnsweredSources, tried: list[_Tried], with_own: bool) -> Reranker:
        """Return the reranker of all the lists, or of all but the own model's."""
        n_models = len(self.prior) - (self.proposes and not with_own)
        prior = untuned_reranker(self.prior[:n_models], self.is_linear)
        is_counted = [each or not with_own for part in tried for each in part.is_familiar]
        if not any(is_counted):
            return prior
        rows, chosen = np.concatenate([part.rows for part in tried]), np.flatnonzero(is_counted)
        by_model = [[x for part in tried for x in part.by_model[k]] for k in range(n_models)]
        sources, pairs = [names.sources[row] for row in rows], names.pairs
        pool = Pool.of(sources, by_model, pairs.source_alphabet, pairs.target_alphabet, chosen)
        return tuned_reranker(prior, pool, names.dev_set(rows[chosen], pool.names))
