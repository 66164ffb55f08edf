"""The estimator."""

import os
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from math import ceil
from numbers import Real
from typing import TYPE_CHECKING, Any, ClassVar, TypeVar

import numpy as np
from sklearn.base import BaseEstimator
from sklearn.utils import Tags
from sklearn.utils.validation import check_is_fitted

from translit._decoding import FrozenModel, unwrap
from translit._model_file import save
from translit._tools import N_JOBS, SHARE, Allowed, check, check_params, integer, param, run_all
from translit.base import register
from translit.exceptions import InputError, InputTypeError
from translit.matching._checks import problem_of, searchable, warn_of
from translit.matching._entities import number_entities
from translit.matching._index import NameIndex
from translit.matching._match import Match
from translit.matching._pairs import PairScorer
from translit.matching._ranking import Hit, rank
from translit.matching._results import MOST_MATCHES, IndexRows
from translit.matching._retrieval import Retriever
from translit.matching._sides import check_queries, foreign_to, side_of, transformed
from translit.matching._spellers import spellers_for
from translit.ready import fetch_model, latin_variants, resolve_model
from translit.text import as_optional_labels, as_optional_names

_T = TypeVar("_T")

_BATCH = 256
_PAIR_BATCH = 20_000
_PRIOR = Allowed("a number between 0 and 1", lambda p: isinstance(p, Real) and 0 < float(p) < 1)


@register(method=None)
@dataclass(eq=False, repr=False)
class NameMatcher(BaseEstimator):
    """Finds a name in a list, in whatever script either is written.

    Names match in any word order, with a word missing or cut to an initial, and with words joined
    or split. A rare word counts for more than a common one. See :doc:`/matching`.

    Parameters
    ----------
    model : estimator, str or path, optional
        Without one, the ready-made models compare any mix of scripts. Otherwise the index is in
        one of this model's scripts, and the queries in the other. It is a fitted transliterator,
        a pipeline or search that ends in one, its file, or the name of a ready-made model. It is
        never fitted again, and a clone of the matcher shares it.
    threshold : float, default=0.8
        The least probability at which :meth:`predict` accepts a match.
    prior : float, default=0.5
        The share of queries that you expect to be in the list.
    index_side : {"auto", "target", "source"}, default="auto"
        Which of the model's two scripts the index is in. Queries are in the other. "auto" goes by
        the index's letters, and takes "target" if both sides have one script.
    n_jobs : int, optional
        The number of threads for searching; -1 means all.

    Attributes
    ----------
    names_ : list of str
        The rows of the index. A missing one is an empty string.
    entities_ : list or None
        The entity of each row, if they were given. A missing one is None.
    index_side_ : {"target", "source"} or None
        The side of ``model`` that the index is on.
    credit_ : str or None
        The makers of a ready-made model's data, and their licences.

    Examples
    --------
    >>> names = ["Evgenii Vetlugin", "Ветлугин Евгений Ильич", "Anna Berg"]
    >>> matcher = NameMatcher().fit(names, entities=["E1", "E1", "E2"])
    >>> matcher.predict(["BERG, Anna", "Kofi Mensah"]).tolist()
    [2, -1]
    >>> best = matcher.search(["Yevgeny Vetlugin"])[0][0]
    >>> best.entity, best.probability > 0.9
    ('E1', True)
    """

    model: Any = None
    threshold: float = param(0.8, SHARE)
    prior: float = param(0.5, _PRIOR)
    index_side: str = param("auto", "auto", "target", "source")
    n_jobs: int | None = param(None, N_JOBS, None)

    # A file holds the names and not the tables that are built from them, which are then free to
    # change between releases.
    saved_fields: ClassVar = {"writer": "_writer", "transformers": "_transformers"}
    _pair_scorer = None  # With the model that it was made for.
    if TYPE_CHECKING:
        _writer: FrozenModel | None = field(init=False)

    def fit(self, X: Any, y: Any = None, *, entities: Any = None) -> "NameMatcher":
        """Index a list of names.

        Parameters
        ----------
        X : sequence of str
            The names. Empty and missing rows keep their numbers, and match nothing.
        y : None
            Ignored.
        entities : sequence, optional
            The id of each row's person or organisation. Rows with one id are its aliases: they
            add their evidence, and give one match. A row whose id is missing stands alone.

        Returns
        -------
        self
        """
        check_params(self)
        names = _as_texts(X)
        if not any(char.isalpha() for name in names for char in name):
            raise InputError("The index has no names. Give a list of the names to search among.")
        ids = None if entities is None else as_optional_labels(entities, len(names), "entities")
        transformers, writer, credit = _parts_of(self.model)
        side = side_of(names, writer, self.index_side) if writer else None
        retriever = _build_retriever(names, ids, transformers, writer, side)
        warn_of(retriever.index.problems, "rows of the index")
        self._transformers, self._writer, self._retriever = transformers, writer, retriever
        self.names_, self.entities_, self.index_side_, self.credit_ = names, ids, side, credit
        return self

    def search(self, X: Any, n: int = 5) -> list[list[Match]]:
        """List the rows of the index that are most likely to be each name.

        Parameters
        ----------
        X : sequence of str
            The names to look for.
        n : int, default=5
            The most matches for a name, up to 1,000. A list goes on past this only so as not to
            part rows that hold the same name.

        Returns
        -------
        list of list of Match
            The matches of each name, best first, however low their probability. Rows that hold
            the same name have the same probability, and an entity has one match. An empty name
            has none. Where equal rows give over 1,000, the list is a read-only sequence that
            makes each match when it is asked for.
        """
        check("n", n, integer(1, MOST_MATCHES))
        return self._search(X, n, lambda rows, hits: rows.matches(hits, n))

    def predict(self, X: Any) -> np.ndarray:
        """Find each name in the index.

        Parameters
        ----------
        X : sequence of str
            The names to look for.

        Returns
        -------
        ndarray of int
            The row of each name's best match, or -1 if that is under ``threshold``. Of rows that
            hold the same name, it is the first.
        """

        def first_row(rows: IndexRows, hits: list[Hit]) -> int:
            is_accepted = hits and hits[0].probability >= self.threshold
            return rows.index.entities.row(hits[0].group, 0, hits[0].name) if is_accepted else -1

        return np.array(self._search(X, 1, first_row), int)

    def score_pairs(self, first: Any, second: Any) -> np.ndarray:
        """Return the probability that the two names of each pair are the same name.

        It does not depend on the index or on ``prior``, and the matcher need not be fitted.

        Parameters
        ----------
        first, second : sequence of str
            The names, as many in one as in the other. If ``model`` has one script on both of its
            sides, or tokens on one, ``first`` holds its sources.

        Returns
        -------
        ndarray of float
            From 0 to 1. It is NaN where a name is missing or cannot be read.

        Examples
        --------
        >>> first = ["Yevgeny Vetlugin", "Artur P. Velekhov"]
        >>> second = ["Evgenii Vetlugin", "Artur Denisovich Velekhov"]
        >>> (NameMatcher().score_pairs(first, second) > 0.5).tolist()
        [True, False]
        """
        check_params(self)
        ours, theirs = _as_texts(first, "first"), _as_texts(second, "second")
        if len(ours) != len(theirs):
            raise InputError(
                f"first has {len(ours)} names and second has {len(theirs)}. Give one of each for "
                "every pair."
            )
        if not self._pair_scorer or self._pair_scorer[0] is not self.model:
            self._pair_scorer = self.model, PairScorer(*_parts_of(self.model)[:2])
        scorer = self._pair_scorer[1]
        jobs = [
            (ours[k : k + _PAIR_BATCH], theirs[k : k + _PAIR_BATCH])
            for k in range(0, len(ours), _PAIR_BATCH)
        ]
        batches = run_all(scorer.score, jobs, self.n_jobs, local=True)
        warn_of((problem for _, problems in batches for problem in problems), "names")
        return np.concatenate([np.empty(0), *(scores for scores, _ in batches)])

    def problems(self, X: Any) -> list[str | None]:
        """Tell which names cannot be searched in full, so that no match proves nothing of them.

        :meth:`search` and :meth:`predict` warn of these too, but do not say which they are.

        Parameters
        ----------
        X : sequence of str
            The names to look for.

        Returns
        -------
        list of str or None
            What is wrong with each name, or None if nothing is.

        Examples
        --------
        >>> NameMatcher().fit(["Anna Berg"]).problems(["Anna Berg", "???? ????"])
        [None, 'characters that were lost or read in the wrong encoding']
        """
        queries, parse = self._queries(X), self._retriever.index.spellers.query.tokenizer.parse
        foreign = set()
        if self._writer:
            is_target = self.index_side_ == "target"
            foreign = foreign_to(queries, self._writer.source if is_target else self._writer.target)
        return [
            "a script that the model does not expect"
            if query in foreign
            else problem_of(query, parse(query, guess=True))
            for query in queries
        ]

    def score(self, X: Any, y: Any, sample_weight: Any = None) -> float:
        """Return the share of names for which :meth:`predict` is right.

        Parameters
        ----------
        X : sequence of str
            The names to look for.
        y : sequence of int
            The row of each, or -1 if it is not in the index. Any row with the same name or
            entity will do.
        sample_weight : sequence of float, optional
            How much each name counts.
        """
        probabilities, is_right, is_absent = self._trial(X, y)
        is_accepted = probabilities >= self.threshold
        return float(np.average(np.where(is_accepted, is_right, is_absent), weights=sample_weight))

    def tune_threshold(self, X: Any, y: Any, precision: float = 0.95) -> "NameMatcher":
        """Set ``threshold`` to the lowest at which labelled queries reach a precision.

        Parameters
        ----------
        X : sequence of str
            Names like those that you will look for, with the same share that is not in the index.
        y : sequence of int
            The row of each, or -1 if it is not in the index. Any row with the same name or
            entity will do.
        precision : float, default=0.95
            The share of accepted matches that must be right.

        Returns
        -------
        self
        """
        check("precision", precision, SHARE)
        probabilities, is_right, _ = self._trial(X, y)
        has_match = probabilities >= 0
        negated, levels = np.unique(-probabilities[has_match], return_inverse=True)
        n_right = np.bincount(levels, is_right[has_match]).cumsum()
        precisions = n_right / np.bincount(levels).cumsum()
        if not (precisions >= precision).any():
            raise InputError(
                f"No threshold reaches a precision of {precision} on these names; the best is "
                f"{precisions.max(initial=0):.2f}. Check the labels, or ask for less."
            )
        # Going lower than the last right match would only add wrong ones.
        best = np.argmax(np.where(precisions >= precision, n_right, -1))
        return self.set_params(threshold=float(-negated[best]))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the matcher, with its model and index, to a file that :func:`translit.load` opens.

        A matcher without a model uses the ready-made models of the release that opens it.

        Parameters
        ----------
        path : path-like
            Where to write. An existing file is replaced only once the new one is whole.
        """
        save(self, path)

    @cached_property
    def _retriever(self) -> Retriever:
        """A matcher from a file or a pickle builds its index again when it is first used."""
        ids = getattr(self, "entities_", None)  # The files of release 0.2 have none.
        return _build_retriever(
            self.names_, ids, self._transformers, self._writer, self.index_side_
        )

    def _queries(self, X: Any) -> list[str]:
        check_is_fitted(self)
        check_params(self)
        queries = _as_texts(X)
        return transformed(queries, self._transformers) if self.index_side_ == "target" else queries

    def _search(self, X: Any, n: int, answer: Callable[[IndexRows, list[Hit]], _T]) -> list[_T]:
        """Rank the index for each query, and return what ``answer`` makes of its hits."""
        queries, retriever = self._queries(X), self._retriever
        if self._writer:
            check_queries(queries, self._writer, self.index_side_)
        rows = IndexRows(retriever.index, self.names_, getattr(self, "entities_", None))
        problems: dict[str, str | None] = {}

        def search_batch(texts: list[str]) -> list[_T]:
            parse = retriever.index.spellers.query.tokenizer.parse
            parsed = {text: parse(text, guess=True) for text in texts}
            problems.update((t, p) for t, names in parsed.items() if (p := problem_of(t, names)))
            hits = rank(retriever, list(map(searchable, parsed.values())), n, self.prior)
            by_text = dict(zip(parsed, hits, strict=True))
            return [answer(rows, by_text[text]) for text in texts]

        size = ceil(_BATCH / ceil(n / 10))
        jobs = [(queries[start : start + size],) for start in range(0, len(queries), size)]
        batches = run_all(search_batch, jobs, self.n_jobs, local=True)
        warn_of(((query, problems.get(query)) for query in queries), "queries")
        return list(chain.from_iterable(batches))

    def _trial(self, X: Any, y: Any) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Return the probability of each best match, whether it is right, and whether y is -1."""
        lists, rows = self._search(X, 1, lambda rows, hits: rows.first_hits(hits, 1)), np.asarray(y)
        is_sound = rows.shape == (len(lists),) and rows.dtype.kind in "iu"
        if not (is_sound and ((rows >= -1) & (rows < len(self.names_))).all()):
            raise InputError(
                f"y must hold a whole number for each of the {len(lists)} names in X: its row of "
                f"the index, from 0 to {len(self.names_) - 1}, or -1 if it has none."
            )
        group_of = self._retriever.index.entities.group_of_row
        probabilities = [hits[0].probability if hits else -np.inf for hits in lists]
        is_right = [
            row >= 0 and group_of(row) in [hit.group for hit in hits]
            for hits, row in zip(lists, rows, strict=True)
        ]
        return np.array(probabilities), np.array(is_right), rows == -1

    def _check_loaded(self) -> None:
        """Raise any error that using a matcher from a file would."""
        ids = getattr(self, "entities_", None)
        if set(map(type, self.names_)) != {str} or len(ids or self.names_) != len(self.names_):
            raise ValueError("A NameMatcher needs a list of names, and an entity for each or none.")
        if self._writer is None and self.index_side_ is None:
            return
        check("index_side_", self.index_side_, "target", "source")
        if not isinstance(self._writer, FrozenModel):
            raise ValueError("A NameMatcher with an index on one side needs a model.")
        source = self._writer.source
        word = transformed([source.join(source.symbols[-3:])], self._transformers)
        self._writer.nbest(word, set(), 1)

    def __getstate__(self) -> dict[str, Any]:
        built = ("_retriever", "_pair_scorer")
        return {name: value for name, value in vars(self).items() if name not in built}

    def __sklearn_clone__(self) -> "NameMatcher":
        """Return an unfitted copy. scikit-learn's own way would unfit the model too."""
        return type(self)(**self.get_params(deep=False))

    def __sklearn_is_fitted__(self) -> bool:
        return "names_" in vars(self)

    def __sklearn_tags__(self) -> Tags:
        tags = super().__sklearn_tags__()
        tags.input_tags.string, tags.input_tags.two_d_array = True, False
        return tags


def _as_texts(X: Any, what: str = "X") -> list[str]:
    return [name or "" for name in as_optional_names(X, what)]


def _parts_of(model: Any) -> tuple[list[Any], FrozenModel | None, str | None]:
    """Return the steps that source names pass through, the model as it now is, and its credit."""
    if model is None:
        return [], None, f"{fetch_model('to-latin').credit_} {latin_variants().credit}"
    transformers, final = unwrap(resolve_model(model))
    writer = final.freeze()
    if not isinstance(writer, FrozenModel):
        raise InputTypeError(
            "This model chooses among several others, and a matcher's model must have one pair of "
            "scripts. Give no model at all, and any script is matched against any."
        )
    return transformers, writer, getattr(final, "credit_", None)


def _build_retriever(
    names: list[str],
    entities: list[Any] | None,
    transformers: list[Any],
    writer: FrozenModel | None,
    side: str | None,
) -> Retriever:
    rows = transformed(names, transformers) if side == "source" else names
    return Retriever(
        NameIndex(spellers_for(writer, side), rows, number_entities(entities, len(rows)))
    )
