"""The estimator."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from math import ceil
from numbers import Real
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np
from sklearn.base import BaseEstimator
from sklearn.utils import Tags
from sklearn.utils.validation import check_is_fitted

from translit._decoding import FrozenModel, unwrap
from translit._model_file import save
from translit._tools import N_JOBS, SHARE, Allowed, check, check_params, integer, param, run_all
from translit.base import register
from translit.exceptions import InputError, InputTypeError
from translit.matching._match import Match, aligned_words
from translit.matching._ranking import Ranked, rank
from translit.matching._sides import check_queries, side_of
from translit.matching._tokenizer import MOST_WORDS, warn_of_long
from translit.matching._word_search import WordSearch
from translit.ready import resolve_model
from translit.text import as_optional_names

_BATCH = 256
_MOST_MATCHES = 1000
_PRIOR = Allowed("a number between 0 and 1", lambda p: isinstance(p, Real) and 0 < float(p) < 1)


@register(method=None)
@dataclass(eq=False, repr=False)
class NameMatcher(BaseEstimator):
    """Finds a name in a list that is written in another script.

    Names match in any word order, with a word missing or cut to an initial, and with words joined
    or split. A rare word counts for more than a common one. See :doc:`/matching`.

    Parameters
    ----------
    model : estimator, str or path
        A fitted transliterator, a pipeline or search that ends in one, its file, or the name of a
        ready-made model. It is never fitted again, and a clone of the matcher shares it.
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
    index_side_ : {"target", "source"}
        The side that the index is on.
    credit_ : str or None
        The makers of a ready-made model's data, and their licences.

    Examples
    --------
    >>> from translit import JointNgramTransliterator
    >>> from translit.datasets import load_place_names
    >>> places = load_place_names("katakana", min_population=15000, single_word=True)
    >>> model = JointNgramTransliterator(random_state=0).fit(places.X, places.y)
    >>> matcher = NameMatcher(model).fit(["マリア・ロペス", "アンナ・ベルグ", "トマス・ベルグ"])
    >>> matcher.predict(["BERG, Anna", "Kofi Mensah"]).tolist()
    [1, -1]
    >>> matcher.search(["BERG, Anna"])[0][0].words
    (('BERG', 'ベルグ'), ('Anna', 'アンナ'))
    """

    model: Any
    threshold: float = param(0.8, SHARE)
    prior: float = param(0.5, _PRIOR)
    index_side: str = param("auto", "auto", "target", "source")
    n_jobs: int | None = param(None, N_JOBS, None)

    # A file holds the names and not the tables that are built from them, which are then free to
    # change between releases.
    saved_fields: ClassVar = {"writer": "_writer", "transformers": "_transformers"}
    if TYPE_CHECKING:
        _writer: FrozenModel = field(init=False)

    def fit(self, X: Any, y: Any = None) -> "NameMatcher":
        """Index a list of names.

        Parameters
        ----------
        X : sequence of str
            The names. Empty and missing rows keep their numbers, and match nothing.
        y : None
            Ignored.

        Returns
        -------
        self
        """
        check_params(self)
        names = [name or "" for name in as_optional_names(X)]
        transformers, writer, credit = _parts_of(self.model)
        side = side_of(names, writer, self.index_side)
        self.__dict__.pop("_word_search", None)
        self._transformers, self._writer = transformers, writer
        self.names_, self.index_side_, self.credit_ = names, side, credit
        self._check_loaded()
        self._word_search  # noqa: B018 (builds it)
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
            the same name have the same probability. An empty name has no matches.
        """
        check("n", n, integer(1, _MOST_MATCHES))
        queries = self._queries(X)
        return [
            list(self._matches(query, ranking, n))
            for query, ranking in zip(queries, self._rank(queries, n), strict=True)
        ]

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
        best = [found[0] if found else None for found in self.search(X, 1)]
        return np.array(
            [m.index if m and m.probability >= self.threshold else -1 for m in best], int
        )

    def score(self, X: Any, y: Any, sample_weight: Any = None) -> float:
        """Return the share of names for which :meth:`predict` is right.

        Parameters
        ----------
        X : sequence of str
            The names to look for.
        y : sequence of int
            The row of each, or -1 if it is not in the index. Any row with the same name will do.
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
            The row of each, or -1 if it is not in the index. Any row with the same name will do.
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

        Parameters
        ----------
        path : path-like
            Where to write. An existing file is replaced only once the new one is whole.
        """
        save(self, path)

    @cached_property
    def _word_search(self) -> WordSearch:
        is_source = self.index_side_ == "source"
        rows = self._transformed(self.names_) if is_source else self.names_
        return WordSearch(self._writer, rows, is_source)

    def _transformed(self, sources: list[str]) -> list[str]:
        """Pass source names through the steps of a pipeline, as its ``predict`` would."""
        for transformer in self._transformers if sources else ():
            sources = [name or "" for name in as_optional_names(transformer.transform(sources))]
        return sources

    def _queries(self, X: Any) -> list[str]:
        check_is_fitted(self)
        check_params(self)
        queries = [name or "" for name in as_optional_names(X)]
        if self.index_side_ == "target":
            queries = self._transformed(queries)
        check_queries(queries, self._writer, self.index_side_)
        long = [q for q in queries if len(self._word_search.query_tokenizer.typed(q)) > MOST_WORDS]
        warn_of_long(long, "queries")
        return ["" if query in long else query for query in queries]

    def _rank(self, queries: list[str], n: int) -> Iterator[list[Ranked]]:
        size = ceil(_BATCH / ceil(n / 10))
        jobs = [
            (self._word_search, queries[start : start + size], n, self.prior)
            for start in range(0, len(queries), size)
        ]
        for batch in run_all(rank, jobs, self.n_jobs, local=True):
            yield from batch

    def _matches(self, query: str, ranking: Sequence[Ranked], n: int) -> Iterator[Match]:
        word_search, count = self._word_search, 0
        words = word_search.query_tokenizer.typed(query)
        for probability, names in ranking:
            if count >= n:
                return
            for name, links in names:
                rows = word_search.index.rows_of(name)
                count += len(rows)
                for row in rows:
                    aligned = aligned_words(words, word_search.typed(row), links)
                    yield Match(row, self.names_[row], probability, aligned)

    def _trial(self, X: Any, y: Any) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Return the probability of each best match, whether it is right, and whether y is -1."""
        lists, rows = self.search(X, 1), np.asarray(y)
        is_sound = rows.shape == (len(lists),) and rows.dtype.kind in "iu"
        if not (is_sound and ((rows >= -1) & (rows < len(self.names_))).all()):
            raise InputError(
                f"y must hold a whole number for each of the {len(lists)} names in X: its row of "
                f"the index, from 0 to {len(self.names_) - 1}, or -1 if it has none."
            )
        probabilities = [found[0].probability if found else -np.inf for found in lists]
        is_right = [row in [m.index for m in found] for found, row in zip(lists, rows, strict=True)]
        return np.array(probabilities), np.array(is_right), rows == -1

    def _check_loaded(self) -> None:
        """Raise any error that using a matcher from a file would."""
        check("index_side_", self.index_side_, "target", "source")
        if not isinstance(self._writer, FrozenModel) or set(map(type, self.names_)) != {str}:
            raise ValueError("A NameMatcher needs a model and a list of names.")
        source = self._writer.source
        self._writer.nbest(self._transformed([source.join(source.symbols[-3:])]), set(), 1)

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_word_search"}

    def __sklearn_clone__(self) -> "NameMatcher":
        """Return an unfitted copy. scikit-learn's own way would unfit the model too."""
        return type(self)(**self.get_params(deep=False))

    def __sklearn_is_fitted__(self) -> bool:
        return "names_" in vars(self)

    def __sklearn_tags__(self) -> Tags:
        tags = super().__sklearn_tags__()
        tags.input_tags.string, tags.input_tags.two_d_array = True, False
        return tags


def _parts_of(model: Any) -> tuple[list[Any], FrozenModel, str | None]:
    """Return the steps that source names pass through, the model as it now is, and its credit."""
    transformers, final = unwrap(resolve_model(model))
    writer = final.freeze()
    if not isinstance(writer, FrozenModel):
        raise InputTypeError(
            "This model chooses among several others, and a matcher needs one pair of scripts. "
            "Give it a model for the script of your names; `translit models` lists them."
        )
    return transformers, writer, getattr(final, "credit_", None)
