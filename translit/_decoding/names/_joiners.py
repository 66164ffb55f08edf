"""What the target writes between two words, as a list of whole names shows it."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from translit._corpus import OriginModel
from translit._registry import register
from translit.text import Alphabet

# A second way to join is learnt if it has this share of the uses, and this many.
_LEAST_SHARE, _LEAST_USES = 0.05, 30
_FEW = 5  # A separator that a long list uses less often than this shows no habit.
_DOUBT = 0.02  # Character models are too sure of themselves.


class Joint(NamedTuple):
    """One place where a source's separator and the target's met."""

    source: str
    target: str
    name: str  # The whole source, in plain form.
    weight: float


@register
@dataclass(frozen=True, eq=False)
class JoinerChoice:
    """Several ways to write one separator, and a model of the names that take each.

    Korean parts the words of a Western name with a space, but runs a Korean name together.
    """

    texts: tuple[str, ...]
    names: OriginModel

    def ranked(self, name: str, source: Alphabet) -> tuple[tuple[str, float], ...]:
        """Return the ways for one name with their probabilities, best first."""
        chances = np.exp(self.names.log_posteriors(source.encode(source.plain([name])))[0])
        chances = (1 - _DOUBT) * chances + _DOUBT / len(chances)
        return tuple(
            sorted(zip(self.texts, chances.tolist(), strict=True), key=lambda way: -way[1])
        )


def learn_joiners(
    joints: Sequence[Joint], source: Alphabet
) -> tuple[dict[str, str], dict[str, JoinerChoice]]:
    """Return the usual text for each separator, and a choice for those that have several."""
    by_separator = defaultdict(list)
    for joint in joints:
        by_separator[joint.source].append(joint)
    usual, choices = {}, {}
    for separator, uses in sorted(by_separator.items()):
        if len(uses) < min(_FEW, len(joints) / _FEW):
            continue
        weights: dict[str, float] = defaultdict(float)
        for use in uses:
            weights[use.target] += use.weight
        usual[separator] = max(weights, key=weights.__getitem__)
        least = max(_LEAST_USES, _LEAST_SHARE * len(uses))
        texts = [t for t, n in Counter(use.target for use in uses).most_common() if n >= least]
        if len(texts) > 1:
            choices[separator] = _choice(
                [use for use in uses if use.target in texts], texts, source
            )
    return usual, choices


def _choice(uses: list[Joint], texts: list[str], source: Alphabet) -> JoinerChoice:
    names = source.encode([use.name for use in uses])
    labels = np.array([texts.index(use.target) for use in uses])
    times = np.array([use.weight for use in uses])
    return JoinerChoice(tuple(texts), OriginModel.learn(names, labels, times, source.size))
