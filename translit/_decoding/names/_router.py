"""Names in any mix of scripts, each stretch written in Latin letters by its script's model."""

import warnings
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, ClassVar

import numpy as np

from translit._decoding.names._batches import MAX_NBEST, Predictor
from translit._decoding.names._candidate import Candidate, combined, summed, within_mass
from translit._decoding.names._frozen import FrozenModel
from translit._decoding.names._stretches import (
    AS_IT_IS,
    Stretch,
    by_rule,
    foreign_letters,
    stretches,
)
from translit._registry import register
from translit._tools import SHARE, check, integer
from translit.exceptions import UnseenSymbolWarning
from translit.text import Alphabet, as_optional_names, as_pairs

# A table of rules gives no odds, and is often wrong about a name, so it must not look sure.
_RULE_PROBABILITY = 0.1
_SCORED_DEPTH = 100


@register
@dataclass(frozen=True, eq=False, repr=False)
class FrozenRouter(Predictor):
    """Frozen models by the script that they read. Only those that a name needs are looked up."""

    members: Mapping[str, FrozenModel]
    n_jobs: int | None = None

    # Callers ask a frozen model's alphabets whether its sides are characters or tokens.
    source: ClassVar = Alphabet(True, None, fold_case=True, split_hangul=True)
    target: ClassVar = Alphabet(False, None, fold_case=True, split_hangul=True)

    def freeze(self) -> Any:
        return self

    def predict(self, X: Any, *, origins: Any = None) -> np.ndarray:
        lists = self.predict_nbest(X, 1, origins=origins)
        return np.array([found[0].text if found else None for found in lists], dtype=object)

    def predict_nbest(
        self, X: Any, n: int = 10, *, mass: float | None = None, origins: Any = None
    ) -> list[list[Candidate]]:
        check("n", n, integer(1, MAX_NBEST))
        check("mass", mass, SHARE, None)
        check("origins", origins, None)
        plans = [None if name is None else stretches(name) for name in as_optional_names(X)]
        written = self._written({stretch for plan in plans for stretch in plan or ()}, n)
        lists = [
            combined([written[each] for each in plan], n, "") if plan else [] for plan in plans
        ]
        return lists if mass is None else [within_mass(found, mass) for found in lists]

    def score_pairs(self, X: Any, y: Any, *, origins: Any = None) -> np.ndarray:
        sources, targets, rows = as_pairs(X, y)
        names = dict(zip(rows.tolist(), sources, strict=True))
        wanted = set(zip(rows.tolist(), map(str.casefold, targets), strict=True))
        lists = self.predict_nbest(list(names.values()), _SCORED_DEPTH, origins=origins)
        probabilities = [
            sum(each.probability for each in found if (row, each.text.casefold()) in wanted)
            for row, found in zip(names, lists, strict=True)
        ]
        with np.errstate(divide="ignore"):
            return np.log(np.array(probabilities, float))

    def _written(self, wanted: set[Stretch], n: int) -> dict[Stretch, list[Candidate]]:
        by_script: dict[str, list[Stretch]] = defaultdict(list)
        for stretch in sorted(wanted):
            by_script[stretch.script].append(stretch)
        written: dict[Stretch, list[Candidate]] = {}
        for script, group in by_script.items():
            lists = self._lists(script, [stretch.text for stretch in group], n)
            written.update(zip(group, lists, strict=True))
        if unknown := foreign_letters("".join(found[0].text for found in written.values())):
            warnings.warn(
                "No model or rule reads these letters, so they were copied into the answers: "
                f"{' '.join(sorted(unknown)):.40}",
                UnseenSymbolWarning,
                stacklevel=3,
            )
        return written

    def _lists(self, script: str, texts: list[str], n: int) -> list[list[Candidate]]:
        if script not in self.members:
            probability = 1.0 if script == AS_IT_IS else _RULE_PROBABILITY
            return [[_finished(Candidate(t, probability, ((t, t),)))] for t in texts]
        member = self.members[script]
        if member.n_jobs != self.n_jobs:
            member = replace(member, n_jobs=self.n_jobs)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", UnseenSymbolWarning)  # The rules write those.
            lists = member.predict_nbest(texts, n)
        return [summed(map(_finished, found)) for found in lists]


def _finished(candidate: Candidate) -> Candidate:
    """Write by rule whatever is not yet in Latin letters."""
    if candidate.text.isascii():
        return candidate
    units = tuple((source, by_rule(target)) for source, target in candidate.units)
    return Candidate("".join(target for _, target in units), candidate.probability, units)
