"""The Latin spellings of single words: those that are attested, and then a net's."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from translit._decoding import DEPTH, FrozenModel
from translit._registry import register
from translit.ready._languages._lexicon import KnownNames, Lexicon
from translit.ready._languages._rules import Spellings
from translit.ready._languages._tags import FOREIGN

_MOST_BORROWED = 0.7  # The most that the spellings of other origins weigh, in attested people.


@register
class Calibration(NamedTuple):
    """How to turn a net's list into probabilities. Held-out names set all three."""

    sharpness: float = 1.0  # The power to which its probabilities are raised.
    familiarity: float = 0.0  # That of one more than the number of lists that have a spelling.
    coverage: float = 0.9  # The share of names whose spelling is in the list at all.


@register
@dataclass(frozen=True, eq=False, repr=False)
class WordModel:
    """A net, with the attested spellings of each origin and the names known in Latin letters."""

    net: FrozenModel
    attested: Mapping[str, Lexicon]
    latin_names: KnownNames
    calibration: Calibration

    def guesses(self, keys: Sequence[str], origin: str, depth: int) -> list[Spellings]:
        """Return the net's own lists. It has none for a word with a letter that it cannot read."""
        net = self.net.for_origin(origin) if origin in self.net.origins.labels else self.net
        lists = net.nbest(keys, set(), max(depth, DEPTH), units=False) if keys else []
        return [{text: p for text, p, _ in found if text.isascii()} for found in lists]

    def log_probabilities(self, keys: Sequence[str], targets: Sequence[str]) -> np.ndarray:
        """Score targets that are in no list. They share what the lists leave over."""
        return self.net.log_probabilities(keys, targets) + np.log(1 - self.calibration.coverage)

    def calibrated(self, guesses: Spellings, standard: Spellings, net_share: float) -> Spellings:
        """Weigh a net's list, mixed with that of a standard, and favour the known names.

        Only the first DEPTH count, so that a longer list does not change the head of a shorter.
        """
        sharpness, familiarity, coverage = self.calibration
        ranked = list(guesses.items())
        head = normalised({text: p**sharpness for text, p in ranked[:DEPTH]})
        odds = mixed([(net_share, head), (1 - net_share, standard)])
        for text in odds:
            odds[text] *= (1 + self.latin_names.count(text)) ** familiarity
        tail = {text: p * (1 - coverage) * net_share for text, p in ranked[DEPTH:]}
        return tail | normalised(odds, coverage)

    def with_attested(self, key: str, origin: str, prior: Spellings) -> Spellings:
        """Add a word's attested spellings to ``prior``, which counts as one more person."""
        own: Spellings = {}
        others: list[tuple[float, Spellings]] = []
        for name, lexicon in self.attested.items():
            if name == origin or (name == FOREIGN and origin not in self.attested):
                own = lexicon.get(key)
            elif found := lexicon.get(key):
                others.append((1.0, found))
        if not (own or others):
            return prior
        borrowed = mixed(others)
        borrowed = normalised(borrowed, min(sum(borrowed.values()), _MOST_BORROWED))
        share = 1 / (1 + sum(own.values()) + sum(borrowed.values()))
        return mixed([(share, own), (share, borrowed), (share, prior)])


def mixed(parts: Iterable[tuple[float, Spellings]]) -> Spellings:
    """Return the weighted sum of several lists."""
    total: Spellings = {}
    for weight, spellings in parts:
        if weight:
            for text, p in spellings.items():
                total[text] = total.get(text, 0.0) + weight * p
    return total


def normalised(spellings: Spellings, mass: float = 1.0) -> Spellings:
    """Scale a list so that it sums to ``mass``."""
    total = sum(spellings.values())
    return {text: p * mass / total for text, p in spellings.items()} if total else {}


def joined(first: Spellings, glue: str, second: Spellings) -> Spellings:
    """Return the likelier ways to spell two parts of a word, one after the other."""
    ranked = [sorted(part.items(), key=lambda entry: -entry[1]) for part in (first, second)]
    return {
        left + glue + right: p * q
        for place, (left, p) in enumerate(ranked[0][:DEPTH], 1)
        for right, q in ranked[1][: 2 * DEPTH // place]
    }
