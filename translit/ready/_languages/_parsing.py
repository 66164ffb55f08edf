"""Names that are written without a space between the family name and the given name."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from translit.ready._languages._rules import Spellings
from translit.ready._languages._speller import NEGLIGIBLE, Name, Speller
from translit.ready._languages._tags import FOREIGN
from translit.ready._languages._word_model import joined, mixed

Likelihood = Callable[[str, str], float]  # Of a stretch of characters, in a role.

# A transcription that is attested is as likely as one of this many, besides its characters.
_N_TRANSCRIPTIONS = 100_000


class Parse(NamedTuple):
    """One way to read a word: its parts, each with its role, such as a Japanese family name."""

    odds: float
    parts: tuple[tuple[str, str], ...]


@dataclass(frozen=True, eq=False, repr=False)
class ParsingSpeller(Speller):
    """Weighs each way to cut a word into parts, and spells each part in its role.

    The guesser's origins are those roles. A subclass supplies `parses` and `spell_as`.
    """

    def spell(self, names: Sequence[Name], depth: int) -> list[list[Spellings]]:
        keys = [list(map(self.key, name.words)) for name in names]
        likelihood = self._likelihood({key for each in keys for key in each})
        parses = [
            [_likely(self.parses(key, name, likelihood)) for key in each]
            for name, each in zip(names, keys, strict=True)
        ]
        wanted: dict[str, dict[str, None]] = {}
        for parse in (parse for name in parses for word in name for parse in word):
            for role, part in parse.parts:
                wanted.setdefault(role, {})[part] = None
        found = {role: self.recalled(role, parts, depth) for role, parts in wanted.items()}
        return [[_spelled(word, found) for word in name] for name in parses]

    def parses(self, key: str, name: Name, likelihood: Likelihood) -> Iterator[Parse]:
        """Yield the ways to read one word of a name. It has a space where two were joined."""
        raise NotImplementedError

    def as_foreign(self, key: str, prior: float, likelihood: Likelihood) -> Parse:
        """Return a word as the transcription of a foreign name."""
        for part in key.split():
            attested = self.words.attested[FOREIGN].weight(part)
            prior *= 0.5 * likelihood(FOREIGN, part) + 0.5 * attested / _N_TRANSCRIPTIONS
        return Parse(prior, tuple((FOREIGN, part) for part in key.split()))

    def title(self, text: str) -> str:
        return " ".join(map(str.capitalize, text.split(" ")))

    def _likelihood(self, keys: set[str]) -> Likelihood:
        """Score, in one go, every start and every end of the words."""
        assert self.guesser
        parts = {part for key in keys for cut in cuts(key) for part in cut}
        rows = {part: k for k, part in enumerate(parts.union(*map(str.split, keys)))}
        # No word is so long or so strange that all its parses come to nothing.
        table = np.exp(self.guesser.log_likelihoods(list(rows)).clip(-300)).T.tolist()
        by_role = dict(zip(self.guesser.origins, table, strict=True))
        return lambda role, part: by_role[role][rows[part]]


def cuts(key: str, longest: int = 4) -> list[tuple[str, str]]:
    """Return the ways to cut a word into a family name and a given name."""
    family, space, given = key.partition(" ")
    if space:
        return [(family, given)]
    return [(key[:k], key[k:]) for k in range(1, min(len(key), longest + 1))]


def _likely(parses: Iterator[Parse]) -> list[Parse]:
    """Keep the parses that matter, and make their odds sum to one."""
    found = list(parses)
    least = NEGLIGIBLE * max(parse.odds for parse in found)
    found = [parse for parse in found if parse.odds >= least]
    total = sum(parse.odds for parse in found)
    return [Parse(odds / total if total else 1 / len(found), parts) for odds, parts in found]


def _spelled(parses: list[Parse], found: Mapping[str, Mapping[str, Spellings]]) -> Spellings:
    lists = []
    for odds, ((role, part), *rest) in parses:
        spellings = found[role][part]
        for role, part in rest:
            spellings = joined(spellings, " ", found[role][part])
        lists.append((odds, spellings))
    return mixed(lists)
