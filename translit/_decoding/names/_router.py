"""Names in any mix of scripts, each stretch written in Latin letters by its script's model."""

import warnings
from collections import defaultdict
from collections.abc import Hashable, Mapping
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
from translit.text import Alphabet, as_optional_names, as_origins, as_pairs

SCORED_DEPTH = 100  # How long a list is searched for a target that is to be scored.

# A table of rules gives no odds, and is often wrong about a name, so it must not look sure.
_RULE_PROBABILITY = 0.1

_Task = tuple[Stretch, Hashable]  # With the origin of its name.


@register
@dataclass(frozen=True, eq=False, repr=False)
class FrozenRouter(Predictor):
    """Frozen models by the script that they read. Only those that a name needs are looked up."""

    members: Mapping[str, FrozenModel]
    n_jobs: int | None = None
    han_reads_kana: bool = False  # Whether kana beside Han characters go to the same model.

    # Callers ask a frozen model's alphabets whether its sides are characters or tokens.
    source: ClassVar = Alphabet(True, None, fold_case=True, split_hangul=True)
    target: ClassVar = Alphabet(False, None, fold_case=True, split_hangul=True)

    def freeze(self) -> Any:
        return self

    def predict(self, X: Any, *, origins: Any = None) -> np.ndarray:
        lists = self._lists_of(X, 1, None, origins, units=False)
        return np.array([found[0].text if found else None for found in lists], dtype=object)

    def score_pairs(self, X: Any, y: Any, *, origins: Any = None) -> np.ndarray:
        sources, targets, rows = as_pairs(X, y)
        names = dict(zip(rows.tolist(), sources, strict=True))
        wanted = set(zip(rows.tolist(), map(str.casefold, targets), strict=True))
        lists = self._lists_of(list(names.values()), SCORED_DEPTH, None, origins, units=False)
        probabilities = [
            sum(each.probability for each in found if (row, each.text.casefold()) in wanted)
            for row, found in zip(names, lists, strict=True)
        ]
        with np.errstate(divide="ignore"):
            return np.log(np.array(probabilities, float))

    def _lists_of(
        self, X: Any, n: int, mass: float | None, origins: Any, units: bool
    ) -> list[list[Candidate]]:
        check("n", n, integer(1, MAX_NBEST))
        check("mass", mass, SHARE, None)
        names = as_optional_names(X)
        plans = [
            [] if name is None else [(each, label) for each in stretches(name, self.han_reads_kana)]
            for name, label in zip(names, as_origins(origins, len(names)), strict=True)
        ]
        written = self._written(list(dict.fromkeys(t for plan in plans for t in plan)), n, units)
        lists = [
            combined([written[task] for task in plan], n, "") if plan else [] for plan in plans
        ]
        return lists if mass is None else [within_mass(found, mass) for found in lists]

    def _written(self, tasks: list[_Task], n: int, units: bool) -> dict[_Task, list[Candidate]]:
        by_script: dict[str, list[_Task]] = defaultdict(list)
        for task in tasks:
            by_script[task[0].script].append(task)
        written: dict[_Task, list[Candidate]] = {}
        for script, group in by_script.items():
            written.update(zip(group, self._lists(script, group, n, units), strict=True))
        if ruled := sorted(each for each in by_script if each not in (AS_IT_IS, *self.members)):
            warnings.warn(
                f"No model reads these scripts: {', '.join(ruled).title():.80}. They were written "
                "letter by letter with anyascii's table, which is often wrong about a name.",
                UnseenSymbolWarning,
                stacklevel=4,
            )
        if unknown := foreign_letters("".join(found[0].text for found in written.values())):
            warnings.warn(
                "No model or rule reads these letters, so they were copied into the answers: "
                f"{' '.join(sorted(unknown)):.40}",
                UnseenSymbolWarning,
                stacklevel=4,
            )
        return written

    def _lists(self, script: str, tasks: list[_Task], n: int, units: bool) -> list[list[Candidate]]:
        texts, labels = [stretch.text for stretch, _ in tasks], [label for _, label in tasks]
        if script not in self.members:
            probability = 1.0 if script == AS_IT_IS else _RULE_PROBABILITY
            return [[_finished(Candidate(t, probability, ((t, t),)), units)] for t in texts]
        member = self.members[script]
        if member.n_jobs != self.n_jobs:
            member = replace(member, n_jobs=self.n_jobs)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", UnseenSymbolWarning)  # The rules write those.
            lists = member._lists_of(texts, n, None, labels, units)
        return [
            found
            if all(each.text.isascii() for each in found)
            else summed(_finished(each, units) for each in found)
            for found in lists
        ]


def _finished(candidate: Candidate, has_units: bool) -> Candidate:
    """Write by rule whatever is not yet in Latin letters."""
    if candidate.text.isascii():
        return candidate
    if not has_units:
        return candidate._replace(text=by_rule(candidate.text))
    units = tuple((source, by_rule(target)) for source, target in candidate.units)
    return Candidate("".join(target for _, target in units), candidate.probability, units)
