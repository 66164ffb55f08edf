"""Running a model over many names: in batches, on threads or on other machines."""

import warnings
from collections import defaultdict
from collections.abc import Callable, Hashable
from contextlib import nullcontext
from functools import partial
from itertools import chain, compress
from math import ceil
from typing import Any

import numpy as np

from translit._core import first_occurrences
from translit._decoding.names._candidate import Candidate, within_mass
from translit._decoding.names._writer import NameWriter
from translit._tools import SHARE, check, collector_paused, count_jobs, integer, run_all
from translit.exceptions import UnseenSymbolWarning
from translit.text import as_optional_names, as_origins, as_pairs, script_of

MAX_NBEST = 1000

_BATCH = 256
_SYMBOLS_SHOWN = 20


class Predictor:
    """The methods that answer, which a fitted estimator and its frozen form share."""

    n_jobs: int | None

    def freeze(self) -> NameWriter:
        raise NotImplementedError

    def predict(self, X: Any, *, origins: Any = None) -> np.ndarray:
        """Write each name in the target script.

        Parameters
        ----------
        X : sequence of str
            The source names.
        origins : label or sequence of labels, optional
            The origin of all the names, or of each. It is guessed where it is None.

        Returns
        -------
        ndarray of str
            The best answer for each; None where the name is missing.
        """
        return np.array(self._answer(_best, X, origins, lambda: None), dtype=object)

    def predict_nbest(
        self, X: Any, n: int = 10, *, mass: float | None = None, origins: Any = None
    ) -> list[list[Candidate]]:
        """List the best ways to write each name.

        Parameters
        ----------
        X : sequence of str
            The source names.
        n : int, default=10
            The most candidates for a name, up to 1,000.
        mass : float, optional
            End a list as soon as its probabilities add up to this. A word that a lexicon lists
            keeps all its pronunciations.
        origins : label or sequence of labels, optional
            The origin of all the names, or of each. It is guessed where it is None.

        Returns
        -------
        list of list of Candidate
            Distinct candidates for each name, best first. Only a missing name has none.
        """
        return self._lists_of(X, n, mass, origins, units=True)

    def _lists_of(
        self, X: Any, n: int, mass: float | None, origins: Any, units: bool
    ) -> list[list[Candidate]]:
        """Without ``units`` it is sooner done, and what a candidate has of them means nothing."""
        check("n", n, integer(1, MAX_NBEST))
        check("mass", mass, SHARE, None)
        return self._answer(partial(_nbest, n=n, mass=mass, units=units), X, origins, list)

    def score_pairs(self, X: Any, y: Any, *, origins: Any = None) -> np.ndarray:
        """Return the log-probability of each target given its source.

        Parameters
        ----------
        X : sequence of str
            The source names.
        y : sequence of str, or of lists of str
            A target for each name. The probabilities of a list of targets are summed.
        origins : label or sequence of labels, optional
            The origin of all the names, or of each. It is guessed where it is None.

        Returns
        -------
        ndarray of float
            Natural logs; ``-inf`` where the model's units cannot spell the target.
        """
        sources, targets, rows = as_pairs(X, y)
        labels = as_origins(origins, rows[-1] + 1 if len(rows) else 0)
        labels = [labels[row] for row in rows.tolist()]
        scores = np.array(self._in_batches(_score, labels, sources, targets), float)
        if len(rows) and rows[-1] + 1 < len(rows):  # A target that a row repeats counts once.
            alphabet = self.freeze().target
            ids = alphabet.encode(alphabet.plain(targets)).identify(rows)
            scores[~np.isin(np.arange(len(rows)), first_occurrences(ids))] = -np.inf
        return np.logaddexp.reduceat(scores, first_occurrences(rows))

    def _answer(
        self, work: Callable[..., Any], X: Any, origins: Any, blank: Callable[[], Any]
    ) -> list[Any]:
        """Do the work for each name that is there, and give a missing one a blank."""
        names = as_optional_names(X)
        is_there = [name is not None for name in names]
        labels = list(compress(as_origins(origins, len(names)), is_there))
        answers = iter(self._in_batches(work, labels, list(compress(names, is_there))))
        return [blank() if name is None else next(answers) for name in names]

    def _in_batches(
        self, work: Callable[..., Any], labels: list[Hashable], *columns: list[Any]
    ) -> list[Any]:
        """Share rows among the workers in one job each, so that a model travels only once."""
        writer = self.freeze()  # Any fault in settings or labels shows here, and not in a worker.
        for label in dict.fromkeys(labels):
            _told(writer, label)
        n_batches = ceil(len(columns[0]) / _BATCH)
        n_workers = min(count_jobs(self.n_jobs), n_batches) if n_batches > 1 else 1
        size = ceil(n_batches / n_workers) * _BATCH
        jobs = [
            (self, work, [column[k * size : (k + 1) * size] for column in (labels, *columns)])
            for k in range(n_workers)
        ]
        with collector_paused() if n_batches > 1 else nullcontext():
            results, copied = zip(*run_all(_run_job, jobs, self.n_jobs), strict=True)
        _warn_of_copies(sorted(set().union(*copied)), writer)
        return list(chain.from_iterable(results))


def _run_job(
    model: Predictor, work: Callable[..., Any], columns: list[list[Any]]
) -> tuple[list[Any], set[str]]:
    """Do the work in batches of one origin. The first column has the rows' labels."""
    labels, *texts = columns
    rows_of = defaultdict(list)
    for row, label in enumerate(labels):
        rows_of[label].append(row)
    results, copied = [None] * len(labels), set[str]()
    for label, rows in rows_of.items():
        writer = _told(model.freeze(), label)
        for start in range(0, len(rows), _BATCH):
            batch = rows[start : start + _BATCH]
            answers = work(writer, *([column[row] for row in batch] for column in texts), copied)
            for row, answer in zip(batch, answers, strict=True):
                results[row] = answer
    return results, copied


def _told(writer: NameWriter, label: Hashable) -> NameWriter:
    return writer if label is None else writer.for_origin(label)


def _best(writer: NameWriter, names: list[str], copied: set[str]) -> list[str]:
    return writer.best(names, copied)


def _nbest(
    writer: NameWriter, names: list[str], copied: set[str], n: int, mass: float | None, units: bool
) -> list[list[Candidate]]:
    lists = writer.nbest(names, copied, n, units)
    if mass is None:
        return lists
    return [
        found if writer.lexicon and writer.n_listed(name) else within_mass(found, mass)
        for name, found in zip(names, lists, strict=True)
    ]


def _score(writer: Any, names: list[str], targets: list[str], _: set[str]) -> np.ndarray:
    return writer.log_probabilities(names, targets)


def _warn_of_copies(symbols: list[str], writer: NameWriter) -> None:
    if symbols:
        fate = "left out of" if writer.target.separator else "copied into"
        more = " ..." if len(symbols) > _SYMBOLS_SHOWN else ""
        warnings.warn(
            f"Symbols that the model cannot write were {fate} the answers: "
            f"{' '.join(symbols[:_SYMBOLS_SHOWN])}{more}. {_advice(symbols, writer)}",
            UnseenSymbolWarning,
            stacklevel=5,
        )


def _advice(symbols: list[str], writer: NameWriter) -> str:
    foreign = {script_of(s[0]) for s in symbols if s[0].isalpha()} - {writer.source.script}
    if foreign and writer.advice:
        return writer.advice[min(foreign & writer.advice.keys(), default="")]
    return "Train on names that have them, or add corrections."
