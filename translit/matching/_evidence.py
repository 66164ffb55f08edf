"""How much likelier a target word is as a source word's spelling than by chance."""

from collections.abc import Sequence
from math import log

import numpy as np

from translit._core import Sequences
from translit._decoding import FrozenModel, Nbest
from translit.matching._background import Background
from translit.matching._pair_model import PairModel
from translit.matching._tokenizer import LONGEST_WORD, has_digits, is_initial, number_of

_SMOOTH_SHARE = 0.2  # The pair model's part in the mixture with the transliterator.
_EDIT = log(0.035)  # The pair model is too lenient, so each edit from an n-best spelling costs.
_SAMPLE_WEIGHT = 0.2  # What a made-up word counts for in the background, beside a real one.
_SAME_SYMBOL = log(20)  # The evidence of each symbol in a word that both sides write alike.
_SAME_NUMBER = log(300)
_INITIAL_SHARE = 0.5  # The chance that a lone letter stands for a word, and is not one itself.
_PRIOR_INITIALS = 2  # The number of probes that say that a letter can begin any word.

MEASURES = np.dtype(
    [
        ("written", float),  # Log P(target | source), by the transliterator.
        ("chance", float),  # Log P(target).
        ("smooth", float),  # The evidence by the pair model.
        ("edits", float),  # From the target to the transliterator's nearest spelling; 0 if unknown.
        ("plain", float),  # The evidence that needs no model.
    ]
)


def evidence_of(measures: np.ndarray) -> np.ndarray:
    """Return log P(target | source) / P(target) for pairs with these `MEASURES`."""
    written = measures["written"] - measures["chance"] + log(1 - _SMOOTH_SHARE)
    smooth = measures["smooth"] + _EDIT * measures["edits"] + log(_SMOOTH_SHARE)
    return np.logaddexp(np.logaddexp(written, smooth), measures["plain"])


class WordScorer:
    """Measures pairs of plain words, against the background of some target ``words``."""

    def __init__(
        self, model: FrozenModel, probes: Sequences, answers: Nbest, words: Sequence[str]
    ) -> None:
        self._source, self._target = source, target = model.source, model.target
        self.pair_model = PairModel(model.decoder, answers, source.size, target.size)
        best = answers.best(1)
        known = Sequences.concatenate([target.encode(words), best.targets])
        weights = np.append(np.ones(len(words)), np.full(len(best.rows), _SAMPLE_WEIGHT))
        self._background = Background(known, weights, self.pair_model.target_symbols)
        chance = np.bincount(_first_symbols(known), weights, target.size + 1) + 1
        self._initials = self._initial_ratios(probes, answers, chance / chance.sum())

    def measure(self, sources: list[str], targets: list[str], are_near: np.ndarray) -> np.ndarray:
        """Return the `MEASURES` that need no transliterator. Only the near pairs are aligned."""
        (words, rows), (spellings, columns) = distinct(sources), distinct(targets)
        source_ids, target_ids = self._source.encode(words), self._target.encode(spellings)
        found = np.full(len(rows), -np.inf, MEASURES)
        found["edits"] = 0
        found["chance"] = self._background.score(target_ids)[columns]
        lengths = np.maximum(source_ids.lengths[rows], target_ids.lengths[columns])
        is_number = np.array(list(map(has_digits, words)), bool)[rows]
        is_number |= np.array(list(map(has_digits, spellings)), bool)[columns]
        near = np.flatnonzero(are_near & (lengths <= LONGEST_WORD) & ~is_number)
        found["smooth"][near] = self.pair_model.evidence(
            source_ids, target_ids, rows[near], columns[near]
        )
        firsts = _first_symbols(source_ids)[rows], _first_symbols(target_ids)[columns]
        found["plain"] = list(
            map(_plain_evidence, sources, targets, self._initials[firsts].tolist())
        )
        return found

    def _initial_ratios(self, probes: Sequences, answers: Nbest, chance: np.ndarray) -> np.ndarray:
        """Tabulate the evidence of the first symbols alone."""
        counts = np.zeros((self._source.size + 1, len(chance)), np.float32)
        places = _first_symbols(probes)[answers.rows], _first_symbols(answers.targets)
        np.add.at(counts, places, np.exp(answers.normalised().scores))
        counts += _PRIOR_INITIALS * chance
        return np.log(counts / counts.sum(axis=1, keepdims=True) / chance)


def distinct(texts: list[str]) -> tuple[list[str], np.ndarray]:
    """Return the distinct texts, and the place of each text among them."""
    ids: dict[str, int] = {}
    places = np.array([ids.setdefault(text, len(ids)) for text in texts], np.int64)
    return list(ids), places


def _first_symbols(words: Sequences) -> np.ndarray:
    """Return one more than each word's first symbol, or 0 if it is empty."""
    return np.where(words.lengths, np.append(words.values, 0)[words.offsets[:-1]] + 1, 0)


def _plain_evidence(source: str, target: str, of_first_symbols: float) -> float:
    """Return the evidence of a word that was copied, of a number, or of an initial."""
    if source == target:
        return _SAME_SYMBOL * (len(source) + 1)
    if (number := number_of(source)) and number == number_of(target):
        return _SAME_NUMBER
    if is_initial(source) or is_initial(target):
        is_copied = source[:1] == target[:1]  # As in J・K・ローリング.
        return log(_INITIAL_SHARE) + (_SAME_SYMBOL if is_copied else of_first_symbols)
    return -np.inf
