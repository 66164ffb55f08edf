"""Finding the wrong entries of a lexicon or a list of names, from the list alone."""

import warnings
from collections import Counter
from collections.abc import Iterator, Sequence
from math import prod
from typing import Any, NamedTuple

import numpy as np
from rapidfuzz.distance import Levenshtein
from sklearn.base import clone
from sklearn.model_selection import GroupKFold

from translit._decoding import DEPTH, Candidate, frozen_of, ranked_texts
from translit._tools import check, integer
from translit.exceptions import InputError, SkippedPairsWarning, UnseenSymbolWarning
from translit.models import JointNgramTransliterator
from translit.text import MAX_WORD_LENGTH, Alphabet, as_labels, as_pairs, is_unlike_words

Edit = tuple[str, str]  # A symbol and what it becomes. Either may be empty.

_LONG_LIST = 30_000  # With so many pairs, three folds leave a model enough to learn from.
_LEAST_ODDS = 10.0
_SMOOTHING = 0.1  # The count of an edit that was never seen.
_STRAY_SHARE = 0.01  # The weight of the model's usual mistakes, beside its own probabilities.
# A target that is far from every candidate has this probability, and these odds of being wrong.
_FAR_PROBABILITY, _FAR_ODDS = 1e-9, 30.0
_LIKELY = 0.01  # No slip is likely enough to explain such a target better.


class UnlikelyPair(NamedTuple):
    """A pair that the other pairs speak against.

    Attributes
    ----------
    row : int
        Its position in ``X``, from 0.
    source, target : str
        The pair.
    likelier : str
        The best answer of a model that did not learn this source.
    odds : float
        How many times likelier the target is as a mistake than as a right answer. It serves to
        rank the pairs, and is not calibrated.

    Examples
    --------
    >>> UnlikelyPair(7, "cat", "K AE P", "K AE T", 900.0).likelier
    'K AE T'
    """

    row: int
    source: str
    target: str
    likelier: str
    odds: float


def find_unlikely_pairs(
    X: Any, y: Any, model: Any = None, *, n_folds: int | None = None, **params: Any
) -> list[UnlikelyPair]:
    """List the pairs that are probably wrong, the worst first.

    Each pair is scored by a model that learnt from the other folds, and so never saw its source.
    A low score may only mean that the word is irregular. So the pair is also compared with that
    model's candidates: it is the more suspect if it differs from one by a symbol that the model
    seldom gets wrong in that way.

    Parameters
    ----------
    X : sequence of str
        The sources.
    y : sequence of str, or of lists of str
        The target or targets of each.
    model : transliterator, optional
        What to fit to each fold; by default a :class:`~translit.JointNgramTransliterator`.
    n_folds : int, optional
        How many models to fit. By default ten, or three for more than 30,000 pairs.
    **params
        Parameters of the model, such as ``target_separator=" "`` for phones.

    Returns
    -------
    list of UnlikelyPair

    Examples
    --------
    >>> from itertools import product
    >>> X = ["".join(letters) for letters in product("anti", repeat=4)]
    >>> y = [name.translate(str.maketrans("anti", "анти")) for name in X]
    >>> y[X.index("anna")] = "анта"
    >>> find_unlikely_pairs(X, y)[0][1:4]
    ('anna', 'анта', 'анна')
    """
    check("n_folds", n_folds, integer(2), None)
    sources, targets, rows = as_pairs(X, y)
    n_folds = n_folds or (3 if len(sources) > _LONG_LIST else 10)
    model = JointNgramTransliterator(order=4, random_state=0) if model is None else clone(model)
    model.set_params(**params)
    with warnings.catch_warnings():
        # Wrong pairs bring these about, and are about to be listed.
        warnings.simplefilter("ignore", SkippedPairsWarning)
        warnings.simplefilter("ignore", UnseenSymbolWarning)
        scored = dict(_out_of_fold(model, sources, targets, n_folds))
    mistakes = _Mistakes(list(scored.values()))
    found = [
        UnlikelyPair(int(rows[k]), sources[k], targets[k], each.likelier, odds)
        for k, each in scored.items()
        if each.is_doubtful and (odds := mistakes.odds(each)) >= _LEAST_ODDS
    ]
    return sorted(found, key=lambda pair: (-pair.odds, pair.row))


class _Scored(NamedTuple):
    """A pair, as a model that did not learn it sees it. Targets are plain symbols."""

    target: Sequence[str]
    probability: float
    candidates: list[tuple[Sequence[str], float]]
    likelier: str

    @property
    def is_doubtful(self) -> bool:
        return self.probability < _LIKELY and self.target != self.candidates[0][0]


def _out_of_fold(
    model: Any, sources: list[str], targets: list[str], n_folds: int
) -> Iterator[tuple[int, _Scored]]:
    groups = as_labels([source.casefold() for source in sources], len(sources), "X")
    if (n_sources := len(set(groups.tolist()))) < n_folds:
        raise InputError(f"{n_sources} distinct sources cannot fill {n_folds} folds. Give more.")
    X, y = np.array(sources, object), np.array(targets, object)
    for learnt, held_out in GroupKFold(n_folds, shuffle=True, random_state=0).split(X, y, groups):
        fitted: Any = frozen_of(clone(model).fit(X[learnt], y[learnt]))
        pairs = [k for k in held_out.tolist() if _can_be_judged(sources[k], fitted)]
        if not pairs:
            continue
        probabilities = np.exp(fitted.score_pairs(X[pairs], y[pairs])).tolist()
        lists = ranked_texts(fitted, X[pairs], DEPTH)
        for k, probability, found in zip(pairs, probabilities, lists, strict=True):
            yield k, _scored(targets[k], probability, found, fitted.target)


def _can_be_judged(source: str, fitted: Any) -> bool:
    is_special = fitted.lexicon is not None and is_unlike_words(source)
    return len(source) <= MAX_WORD_LENGTH and not is_special


def _scored(target: str, probability: float, found: list[Candidate], alphabet: Alphabet) -> _Scored:
    kept = found[: 1 if probability >= _LIKELY else None]
    symbols, *others = map(alphabet.split, alphabet.plain([target, *(c.text for c in kept)]))
    candidates = [(text, each.probability) for text, each in zip(others, kept, strict=True)]
    return _Scored(symbols, probability, candidates, found[0].text)


class _Mistakes:
    """How often the models' best answers differ from the targets by each edit."""

    def __init__(self, scored: list[_Scored]) -> None:
        answers = [each.candidates[0][0] for each in scored]
        self.n_symbols = len({symbol for each in scored for symbol in each.target})
        self.edits = Counter(
            edit
            for answer, each in zip(answers, scored, strict=True)
            for edit in _edits(answer, each.target)
        )
        self.chances = Counter(symbol for answer in answers for symbol in answer)
        self.chances[""] = self.chances.total()

    def odds(self, scored: _Scored) -> float:
        """Return P(target | it is wrong) / P(target | it is right).

        Either way the target is a candidate after some edits. If it is right, all of them are the
        model's mistakes. If it is wrong, one is a slip that could have been any other.
        """
        own = Counter(_edits(scored.candidates[0][0], scored.target))
        if_right, if_wrong = scored.probability + _FAR_PROBABILITY, _FAR_ODDS * _FAR_PROBABILITY
        for candidate, probability in scored.candidates:
            if edits := _edits(candidate, scored.target):
                rates = [self._rate(edit, own[edit]) for edit in edits]
                slips = (self._slip(edit, len(scored.target)) for edit in edits)
                as_mistakes = probability * prod(rates)
                if_right += _STRAY_SHARE * as_mistakes
                if_wrong += as_mistakes * sum(s / r for s, r in zip(slips, rates, strict=True))
        return if_wrong / if_right

    def _rate(self, edit: Edit, n_own: int) -> float:
        n_others = self.edits[edit] - n_own
        return (n_others + _SMOOTHING) / (self.chances[edit[0]] + _SMOOTHING * self.n_symbols)

    def _slip(self, edit: Edit, length: int) -> float:
        """A slip is at any place, and writes any symbol. Most put one in place of another."""
        old, new = edit
        return (1 if old and new else 0.25) / max(length, 1) / (self.n_symbols if new else 1)


def _edits(old: Sequence[str], new: Sequence[str]) -> list[Edit]:
    return [
        (
            "" if edit.tag == "insert" else old[edit.src_pos],
            "" if edit.tag == "delete" else new[edit.dest_pos],
        )
        for edit in Levenshtein.editops(old, new)
    ]
