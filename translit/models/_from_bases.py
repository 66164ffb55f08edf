"""Training a model that starts from fitted ones."""

import warnings
from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, fields, replace
from typing import Any

import numpy as np

from translit._core import Sequences
from translit._corpus import UNKNOWN, Corpus
from translit._decoding import (
    POOL_DEPTH,
    FrozenModel,
    Lists,
    Pool,
    RerankedModel,
    Reranker,
    as_symbols,
    edited,
    knows_origin,
    lists_of,
    of_familiar_names,
    unwrap,
)
from translit._tools import run_all
from translit._training import DevSet, folds, tuned_reranker
from translit.alignment import BaseAligner, EMAligner
from translit.base import BaseTransliterator
from translit.exceptions import InputError, UnseenSymbolWarning
from translit.models._semi_crf import SemiCRFTransliterator
from translit.text import Alphabet, script_of_letter

_N_FOLDS = 4
_MOST_TUNED_ON = 6000  # Pairs.
_N_CHECKED = 200


def frozen_base(model: Any) -> Any:
    """Return what answers for a fitted model, which later changes to that model do not reach."""
    transformers, final = unwrap(model)
    if others := [step for step in transformers if not isinstance(step, BaseAligner)]:
        raise InputError(
            f"A model cannot start from a pipeline that has a {type(others[0]).__name__}. Give it "
            "the pipeline's last step, and put the other steps before the new model."
        )
    return final.freeze()


def check_scripts(base: Any, corpus: Corpus, name: str) -> None:
    """Refuse a base that does not read the pairs' sources, or does not write their targets."""
    for side, ours in (("source", corpus.source_alphabet), ("target", corpus.target_alphabet)):
        if (separator := getattr(base, side).separator) != ours.separator:
            raise InputError(
                f"The {side}s of the model {name!r} and of these pairs are parted differently. Set "
                f"{side}_separator={separator!r}, or choose a model of the same kind of pairs."
            )
    sources, targets = corpus.texts(corpus.usable[:: len(corpus.usable) // _N_CHECKED + 1])
    ours = _script(sources), _script(targets)
    if isinstance(base, FrozenModel):
        theirs = (
            _script(base.source.symbols, base.source),
            _script(base.target.symbols, base.target),
        )
    else:  # It reads any script but the one that it writes.
        theirs = ours[0] if ours[0] != "Latin" else "other scripts", "Latin"
    copied: set[str] = set()
    answers = [found[0].text for found in _quiet_lists(base, sources, None, copied, 1)]
    letters = [char for source in sources for char in source if char.isalpha()]
    reads = sum(char in copied for char in letters) <= len(letters) / 2
    if reads and _script(answers) == ours[1] and answers != sources:
        return
    way_out = "Choose a model for the scripts of the pairs"
    if ours[::-1] == theirs or (theirs[1], ours[0]) == ("Latin", "Latin"):
        way_out = "Swap the sources and the targets, or choose a model for the other direction"
    raise InputError(
        f"The model {name!r} writes {theirs[0]} as {theirs[1]}, but these pairs go from "
        f"{ours[0]} to {ours[1]}. {way_out}."
    )


def _script(texts: Sequence[str], alphabet: Alphabet | None = None) -> str:
    """Name the commonest script among some letters."""
    if alphabet is not None and alphabet.script:
        return alphabet.script.title().replace("Cjk", "Han")
    scripts = Counter(filter(None, map(script_of_letter, "".join(texts))))
    return max(scripts, key=scripts.__getitem__, default="symbols").title().replace("Cjk", "Han")


@dataclass(frozen=True)
class _Names:
    """The distinct sources of some pairs, with their targets and the bases' lists for them."""

    pairs: Corpus
    sources: list[str]
    rows: np.ndarray  # The source of each pair.
    origins: list[Hashable]
    by_base: list[Lists]

    @staticmethod
    def of(pairs: Corpus, bases: Sequence[Any]) -> "_Names":
        ids = np.full(len(pairs.rows), UNKNOWN) if pairs.origin_ids is None else pairs.origin_ids
        rows = pairs.sources.identify(ids + 1)
        first = np.unique(rows, return_index=True)[1]
        label_of = dict(zip(pairs.origins.numbers, pairs.origins.labels, strict=True))
        sources, origins = pairs.texts(first)[0], list(map(label_of.get, ids[first].tolist()))
        return _Names(pairs, sources, rows, origins, [_told(b, sources, origins) for b in bases])

    def first_answers(self, pairs: np.ndarray) -> list[str]:
        return [self.by_base[0][row][0].text for row in self.rows[pairs].tolist()]


def _reader(base: Any, script: str) -> FrozenModel | None:
    """Return a base itself or, if it routes names by script, its model for this one."""
    return base if isinstance(base, FrozenModel) else base.members.get(script)


def _told(model: Any, names: Sequence[str], origins: Sequence[Hashable]) -> Lists:
    """Return a model's lists, telling it each name's origin if it knows that."""
    rows_of, lists = defaultdict(list), {}
    for row, label in enumerate(origins):
        rows_of[label].append(row)
    for label, rows in rows_of.items():
        told = label if knows_origin(model, label) else None
        found = _quiet_lists(model, [names[row] for row in rows], told, set(), POOL_DEPTH)
        lists.update(zip(rows, found, strict=True))
    return [lists[row] for row in range(len(names))]


def _quiet_lists(model: Any, names: list[str], told: Hashable, copied: set[str], n: int) -> Lists:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", UnseenSymbolWarning)  # The user's pairs will teach those.
        return lists_of(model, names, told, copied, n, units=False)


@dataclass(frozen=True)
class FromBases:
    """The recipe. Beside the bases stand a model of the user's pairs, and perhaps an editor.

    The editor learns to rewrite the first base's answers as the user's targets, such as *-ov* as
    *-off*. A reranker then learns how far to trust each, from pairs that neither has seen.
    """

    bases: tuple[Any, ...]
    own: BaseTransliterator  # Unfitted.
    prior: Reranker  # With a weight for the editor, if there is one, for each base, and for `own`.
    edits: bool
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
        names = _Names.of(corpus.subset(kept), self.bases)
        editor, reranker = self._editor(names, np.arange(len(kept))), self.prior
        if dev is not None and self.tunes:
            given = _Names.of(dev.subset(dev.usable), self.bases)
            rows = np.arange(len(given.sources))
            reranker = self._tuned(given, [(rows, self._lists(given, rows, editor, own))])
        elif tested:
            jobs = [(corpus, fold, names, np.isin(kept, fold)) for fold in tested]
            reranker = self._tuned(names, run_all(self._cross_fitted, jobs, self.own.n_jobs))
        # A user's pairs may be single words, and have few of the letters.
        reader = _reader(self.bases[0], corpus.source_alphabet.script) or own
        own = replace(own, separators={**reader.separators, **own.separators})
        symbols = tuple(dict.fromkeys(own.splitter.symbols + reader.splitter.symbols))
        rules = {each.name: getattr(own, each.name) for each in fields(FrozenModel)}
        rules["splitter"] = replace(own.splitter, symbols=symbols)
        member = own if self.proposes else None
        return RerankedModel(
            **rules, bases=self.bases, editor=editor, own=member, reranker=reranker
        )

    def _cross_fitted(
        self, corpus: Corpus, fold: np.ndarray, names: _Names, is_in_fold: np.ndarray
    ) -> tuple[np.ndarray, list[Lists]]:
        """Return the sources of a fold, and their lists from models that did not see it."""
        own = None
        if self.proposes:
            model = self.own._child(self.own)
            model._learn_names(corpus.subset(np.setdiff1d(corpus.usable, fold)))
            own = model.freeze()
        rows = np.unique(names.rows[is_in_fold])
        return rows, self._lists(names, rows, self._editor(names, np.flatnonzero(~is_in_fold)), own)

    def _lists(
        self, names: _Names, rows: np.ndarray, editor: FrozenModel | None, own: FrozenModel | None
    ) -> list[Lists]:
        sources, origins = [names.sources[k] for k in rows], [names.origins[k] for k in rows]
        by_model = [[lists[row] for row in rows] for lists in names.by_base]
        if editor is not None:
            by_model.insert(0, edited(editor, sources, by_model[0]))
        if own is not None and self.proposes:
            by_model.append(of_familiar_names(own, sources, _told(own, sources, origins)))
        return by_model

    def _editor(self, names: _Names, pairs: np.ndarray) -> FrozenModel | None:
        if not self.edits:
            return None
        target = names.pairs.target_alphabet
        model = SemiCRFTransliterator(
            aligner=EMAligner(max_source_length=1, max_target_length=3, n_iter=5),
            source_separator=target.separator,
            target_separator=target.separator,
            fold_source_case=target.fold_case,
            fold_target_case=target.fold_case,
            split_hangul=target.split_hangul,
            random_state=self.own.random_state,
        )
        X, y = names.first_answers(pairs), names.pairs.texts(pairs)[1]
        # What the base can write, but did not for these names, is rewritten as itself.
        reader = _reader(self.bases[0], names.pairs.source_alphabet.script)
        written = () if reader is None else reader.target.symbols
        seen = {symbol for answer in target.plain(X) for symbol in target.split(answer)}
        others = sorted({*written, *target.symbols} - seen - {" "})
        corpus = Corpus.learn(X + others, y + others, *model._blank_alphabets())
        model._train(corpus.weighted([*names.pairs.times[pairs], *[1] * len(others)]))
        return model.freeze()

    def _tuned(self, names: _Names, parts: list[tuple[np.ndarray, list[Lists]]]) -> Reranker:
        rows = np.concatenate([rows for rows, _ in parts])
        by_part = zip(*(by_model for _, by_model in parts), strict=True)
        by_model = [[found for lists in each for found in lists] for each in by_part]
        pairs, sources = names.pairs, [names.sources[row] for row in rows]
        pool = Pool.of(sources, by_model, pairs.source_alphabet, pairs.target_alphabet)
        pairs_of = Sequences.from_lengths(
            np.argsort(names.rows, kind="stable"), np.bincount(names.rows)
        ).take(rows)
        targets = as_symbols(pairs.texts(pairs_of.values)[1], pairs.target_alphabet)
        totals = (
            pairs_of.sums(pairs.times[pairs_of.values])
            if pairs.weights is not None
            else np.ones(len(rows))
        )
        dev = DevSet(pool.names, pairs_of.owners, targets, totals / totals.mean())
        return tuned_reranker(self.prior, pool, dev)
