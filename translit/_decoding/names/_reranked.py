"""A model that starts from others: it reranks their candidates together with its own."""

from collections.abc import Hashable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from itertools import compress
from typing import Any

import numpy as np

from translit._decoding.decoders._combined import coverage_features, weighted
from translit._decoding.decoders._nbest import Nbest
from translit._decoding.names._candidate import Candidate, recased
from translit._decoding.names._frozen import FrozenModel
from translit._decoding.names._pool import (
    POOL_DEPTH,
    Lists,
    Pool,
    are_familiar,
    edited,
    lists_of,
)
from translit._registry import register
from translit.exceptions import InputError
from translit.text import Piece, case_of, lower


@register
@dataclass(frozen=True, eq=False)
class Reranker:
    """A softmax over a pool's features, scaled by the chance that the pool has the right answer.

    If it ``is_linear``, the weights interpolate the models' probabilities instead.
    """

    weights: np.ndarray
    ngram_hashes: np.ndarray  # Sorted.
    ngram_weights: np.ndarray
    coverage_weights: np.ndarray
    is_linear: bool = False

    def ranked(self, pool: Pool) -> Nbest:
        """Return the pool's candidates with log-probabilities that sum to one for each name."""
        rows, hashes = pool.ngrams()
        places = self.ngram_hashes.searchsorted(hashes)
        is_known = np.append(self.ngram_hashes, np.uint64(0))[places] == hashes
        terms = np.append(self.ngram_weights, 0)[places] * is_known
        sparse = np.bincount(rows, terms, len(pool.candidates))
        return pool.found.scored(weighted(pool.features(), self.weights) + sparse).normalised()

    def probabilities(self, pool: Pool) -> np.ndarray:
        if self.is_linear:
            return weighted(pool.probabilities(), self.weights)
        found = self.ranked(pool)
        log_odds = weighted(coverage_features(pool.names, found), self.coverage_weights)
        return np.exp(found.scores - np.logaddexp(0, -log_odds)[found.rows])


@register
@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class RerankedModel(FrozenModel):
    """A reranker over the lists of the ``bases``, and of a model of the user's ``own`` pairs.

    The ``editor`` adds a list before those, by rewriting the first base's best answers. The
    inherited fields come from the user's pairs, and serve only as rules for text.
    """

    bases: tuple[Any, ...]  # Frozen models, or routers of them.
    editor: FrozenModel | None
    own: FrozenModel | None
    reranker: Reranker
    without_own: Reranker  # For a name with a letter that the user's pairs lack.
    told: Hashable = None

    def for_origin(self, label: Hashable) -> "RerankedModel":
        # A ready-made base takes any language tag, which must not hide a slip in a user's label.
        if self.origins.labels or not any(knows_origin(base, label) for base in self.bases):
            self.origins.number_of(label)
        return replace(self, told=label)

    def nbest(
        self, names: Sequence[str], copied: set[str], n: int, units: bool = True
    ) -> list[list[Candidate]]:
        of_words = partial(self._reranked, copied=copied, n=n, units=units)
        is_set = [self._is_overruled(name) for name in names]
        by_word = iter(self._write(list(compress(names, is_set)), copied, n, of_words))
        others = [name for name, skips in zip(names, is_set, strict=True) if not skips]
        whole = iter(self._reranked(others, copied, n, units))
        return [next(by_word if skips else whole) for skips in is_set]

    def log_probabilities(self, names: Sequence[str], targets: Sequence[str]) -> np.ndarray:
        lists = self.nbest(names, set(), POOL_DEPTH, units=False)
        return self._scores_beside(names, lists, targets)

    def _is_overruled(self, name: str) -> bool:
        """Tell whether a user's setting has a say in a name, which then goes word by word."""
        if not (self.corrections or self.lookup or self.joiner is not None):
            return False
        pieces = self.pieces(name)
        words = [piece.text for piece in pieces if piece.is_word]
        return (
            any(word in self._corrected or self.attested_for(word) for word in words)
            or self.attested_whole(name, pieces) is not None
            or (self.joiner is not None and len(words) > 1)
        )

    def _reranked(self, names: Sequence[str], copied: set[str], n: int, units: bool) -> Lists:
        if not names:
            return []
        copied_by = [set[str]() for _ in self._members]
        by_model = self._lists(names, copied_by, POOL_DEPTH, units)
        copied.update(set.intersection(*copied_by))
        if self.editor is not None:
            by_model.insert(0, edited(self.editor, names, by_model[0]))
        lists: Lists = [[] for _ in names]
        groups = [(self.reranker, np.arange(len(names)), by_model)]
        if self.own is not None:
            is_familiar = np.array(are_familiar(self.own, names))
            groups = [
                (self.reranker, np.flatnonzero(is_familiar), by_model),
                (self.without_own, np.flatnonzero(~is_familiar), by_model[:-1]),
            ]
        for reranker, rows, asked in (group for group in groups if len(group[1])):
            pool = Pool.of(names, asked, self.source, self.target, rows)
            probabilities = reranker.probabilities(pool)
            for k in np.lexsort((-probabilities, pool.found.rows)).tolist():
                row = rows[pool.found.rows[k]]
                if len(lists[row]) < min(n, POOL_DEPTH):
                    candidate = pool.candidates[k]._replace(probability=float(probabilities[k]))
                    lists[row].append(self._in_our_case(_whole(names[row]), candidate))
        return self._deepened(names, lists, n, units) if n > POOL_DEPTH else lists

    def _deepened(self, names: Sequence[str], lists: Lists, n: int, units: bool) -> Lists:
        """Go on after each reranked list with the models' own further candidates."""
        by_model = self._lists(names, [set() for _ in self._members], n, units)
        pool = Pool.of(names, by_model, self.source, self.target, np.arange(len(names)))
        deepened = []
        for row, (name, found) in enumerate(zip(names, lists, strict=True)):
            taken = set(self.target.plain([each.text for each in found]))
            further = [
                self._in_our_case(_whole(name), pool.candidates[k])
                for k in range(*pool.found.rows.searchsorted([row, row + 1]))
                if self.target.plain([pool.candidates[k].text])[0] not in taken
            ]
            texts = [each.text for each in further]
            scores = self._scores_beside([name] * len(texts), [found] * len(texts), texts)
            order = np.argsort(-scores, kind="stable")[: n - len(found)].tolist()
            more = [further[k]._replace(probability=float(np.exp(scores[k]))) for k in order]
            deepened.append(found + more)
        return deepened

    def _scores_beside(
        self, names: Sequence[str], lists: Lists, targets: Sequence[str]
    ) -> np.ndarray:
        """Score targets by their lists. The rest share what those leave, as the models would."""
        scores, unlisted = np.zeros(len(names)), []
        for k, (found, wanted) in enumerate(zip(lists, self.target.plain(targets), strict=True)):
            plain = self.target.plain([each.text for each in found])
            scores[k] = sum(c.probability for c, t in zip(found, plain, strict=True) if t == wanted)
            unlisted += [] if scores[k] else [k]
        if unlisted:
            pairs = [names[k] for k in unlisted], [targets[k] for k in unlisted]
            shares = np.exp([_scores(model, *pairs, told) for model, told in self._members])
            rests = [max(1 - sum(each.probability for each in lists[k]), 0) for k in unlisted]
            lasts = [lists[k][-1].probability for k in unlisted]
            scores[unlisted] = np.minimum(shares.mean(axis=0) * rests, lasts)
        with np.errstate(divide="ignore"):
            return np.log(scores)

    def _lists(
        self, names: Sequence[str], copied_by: list[set[str]], n: int, units: bool
    ) -> list[Lists]:
        asked = zip(self._members, copied_by, strict=True)
        return [lists_of(model, names, told, copied, n, units) for (model, told), copied in asked]

    def _cased(self, found: list[Candidate], word: Piece) -> list[Candidate]:
        return [self._in_our_case(word, candidate) for candidate in found]

    def _in_our_case(self, word: Piece, candidate: Candidate) -> Candidate:
        """Case a base's answer as the user's pairs are. A title keeps its inner capitals."""
        case, turkish = self._case(word), self.target.turkish
        if case not in ("lower", "upper", "title") or (case == "title" and _has_both(candidate)):
            return candidate
        return FrozenModel._cased(
            self, recased([candidate], lambda text: lower(text, turkish)), word
        )[0]

    @property
    def _members(self) -> list[tuple[Any, Hashable]]:
        """The models that propose, each with the origin that it is told, if it knows that."""
        models = self.bases if self.own is None else [*self.bases, self.own]
        return [(m, self.told if knows_origin(m, self.told) else None) for m in models]


def knows_origin(model: Any, label: Hashable) -> bool:
    """Tell whether a frozen model takes a label. A router takes those that its models take."""
    model = model if isinstance(model, FrozenModel) else next(iter(model.members.values()))
    with suppress(InputError):
        return label is not None and model.for_origin(label) is not None
    return False


def _whole(name: str) -> Piece:
    return Piece(name, True, case_of(name))


def _scores(model: Any, names: list[str], targets: list[str], told: Hashable) -> np.ndarray:
    return model.score_pairs(names, targets, origins=[told] * len(names))


def _has_both(candidate: Candidate) -> bool:
    return not (candidate.text.islower() or candidate.text.isupper())
