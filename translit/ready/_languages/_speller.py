"""Spelling the words of whole names in Latin letters, under each language that they may be in."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple
from unicodedata import normalize

import numpy as np

from translit._decoding import DEPTH
from translit._registry import register
from translit.ready._languages._alphabets import STANDARDS
from translit.ready._languages._guesser import Guesser
from translit.ready._languages._keys import in_usual_forms, key_of
from translit.ready._languages._rules import Spellings
from translit.ready._languages._tags import FOREIGN
from translit.ready._languages._word_model import WordModel, mixed, normalised
from translit.text import Unit

NEGLIGIBLE = 0.05  # An origin that is less likely than this is not consulted.

_MOST_RECALLED = 6000  # Words, of about a kilobyte each.
STRAY_LETTER = -5.0  # The log-probability of a letter that a language lacks.
_FOREIGN_IF_TOLD = 0.05  # The odds of a foreign name are scaled by this, if a language is told.
# Eight languages compete for a Cyrillic word, and with no more to go on, one often fits by chance.
# Held-out names gain little from a larger factor.
_FOREIGN_IF_ALONE = 8.0
_ATTESTED_BONUS = 1.0
_CUSTOMARY = 0.06  # The share of attested spellings, beside a standard.


class Name(NamedTuple):
    """The words of a name that are in one script, and its language if that is known."""

    words: Sequence[str]
    language: str | None
    text: str = ""


@register
@dataclass(frozen=True, eq=False, repr=False)
class Speller:
    """Spells a script's words by the standard of their language, or else by a word model.

    The whole name says how likely each origin is, and each word is spelled under that mixture.

    Attributes
    ----------
    priors : dict
        The share of each origin among names in the script.
    letters : dict
        The letters of each origin that does not use all of the script's.
    coverages : dict
        For each language with a standard, the share of attested names that it can spell.
    """

    script: str
    words: WordModel
    priors: Mapping[str, float]
    guesser: Guesser | None
    letters: Mapping[str, str]
    coverages: Mapping[str, float]

    def spell(self, names: Sequence[Name], depth: int) -> list[list[Spellings]]:
        """Return the spellings of each word of each name."""
        keys = {word: self.key(word) for name in names for word in name.words}
        shares = self.shares(names, keys)
        wanted: dict[str, dict[str, None]] = defaultdict(dict)
        for name, origins in zip(names, shares, strict=True):
            for origin, _ in origins:
                wanted[origin].update((keys[word], None) for word in name.words)
        found = {origin: self.recalled(origin, each, depth) for origin, each in wanted.items()}
        return [
            [mixed((p, found[origin][keys[word]]) for origin, p in origins) for word in name.words]
            for name, origins in zip(names, shares, strict=True)
        ]

    def recalled(self, origin: str, keys: Collection[str], depth: int) -> dict[str, Spellings]:
        """Do as `spell_as` does, but only for the words that it has not met lately."""
        recent = self._recent if depth <= DEPTH else {}
        found = {key: each for key in keys if (each := recent.get((origin, key))) is not None}
        new = [key for key in keys if key not in found]
        found.update(zip(new, self.spell_as(origin, new, depth), strict=True))
        if len(recent) > _MOST_RECALLED:
            recent.clear()
        recent.update(((origin, key), found[key]) for key in new)
        return found

    def spell_as(self, origin: str, keys: list[str], depth: int) -> list[Spellings]:
        """Return the spellings of words that have one origin."""
        if origin in STANDARDS:
            return [self._adjusted(key, origin, STANDARDS[origin].spell(key)) for key in keys]
        words = self.words
        return [
            words.with_attested(key, origin, words.calibrated(guesses, {}, 1.0))
            for key, guesses in zip(keys, words.guesses(keys, origin, depth), strict=True)
        ]

    def shares(
        self, names: Sequence[Name], keys: Mapping[str, str]
    ) -> list[list[tuple[str, float]]]:
        """Return the origins that each name may have, with their probabilities."""
        if self.guesser is None or not names:
            return [list(self.priors.items())] * len(names)
        origins, rows = self.guesser.origins, {word: k for k, word in enumerate(keys)}
        bounds = [0, *accumulate(len(name.words) for name in names)][:-1]
        in_order = [rows[word] for name in names for word in name.words]
        by_word = self.guesser.log_likelihoods(list(keys.values())), list(map(self._strays, keys))
        scores, strays = (np.add.reduceat(np.array(each)[in_order], bounds) for each in by_word)
        scores += STRAY_LETTER * strays + np.log([self.priors[origin] for origin in origins])
        odds = np.exp(scores - scores.max(axis=1, keepdims=True))
        if self.script == "cyrillic":
            is_alone = [len(name.words) == 1 and name.language not in origins for name in names]
            odds[is_alone, origins.index(FOREIGN)] *= _FOREIGN_IF_ALONE
        for language in set(origins).intersection(name.language for name in names):
            # A name with a letter that only another language has is not in the one that is told.
            fits = strays[:, origins.index(language)] == self._fewest(strays)
            self._tell(odds, fits & [name.language == language for name in names], language)
        odds[odds < NEGLIGIBLE * odds.sum(axis=1, keepdims=True)] = 0
        shares = (odds / odds.sum(axis=1, keepdims=True)).tolist()
        return [[(o, p) for o, p in zip(origins, row, strict=True) if p] for row in shares]

    def in_usual_forms(self, name: str) -> str:
        """Replace the variant forms of letters, which would cut a word or be misread."""
        return in_usual_forms(name)

    def joins(self, left: str, right: str) -> bool:
        """Tell whether two words with a space between them are to be spelled as one."""
        return False

    def title(self, text: str) -> str:
        """Give a spelling its capitals, where the script has no case to follow."""
        return "-".join(" ".join(map(_capital, part.split(" "))) for part in text.split("-"))

    def units(
        self, words: Sequence[str], lists: Sequence[Spellings]
    ) -> dict[Unit, tuple[Unit, ...]]:
        """Cut words and their spellings into chunks, where a standard or the net can."""
        standards = [STANDARDS[origin] for origin in self.priors if origin in STANDARDS]
        units, for_net = {}, {}
        for word, texts in zip(words, lists, strict=True):
            key = self.key(word)
            for text in texts:
                if found := next(filter(None, (each.units(key, text) for each in standards)), None):
                    units[word, text] = found
                elif key == normalize("NFC", word):  # Or else its chunks are not the user's.
                    for_net[word] = key
        by_net = self.words.net.nbest(list(for_net.values()), set(), DEPTH) if for_net else []
        pairs = zip(for_net, by_net, strict=True)
        return {(word, each.text): each.units for word, found in pairs for each in found} | units

    def key(self, word: str) -> str:
        return key_of(self.script)(word)

    def _adjusted(self, key: str, origin: str, standard: Spellings) -> Spellings:
        """Favour those of a standard's spellings that are attested, and add the customary ones."""
        coverage = self.coverages[origin]
        attested = normalised(self.words.attested[FOREIGN].get(key))
        odds = {
            text: p * (1 + _ATTESTED_BONUS * attested.get(text, 0)) for text, p in standard.items()
        }
        customary = _CUSTOMARY if attested else 0.0
        return mixed([(coverage - customary, normalised(odds)), (customary, attested)])

    def _tell(self, odds: np.ndarray, rows: np.ndarray, language: str) -> None:
        """Give a language the odds of its neighbours. The name may still be a foreign one."""
        assert self.guesser
        origins = np.array(self.guesser.origins)
        # However rare the language is, it is now as likely as all of them were.
        gains = np.where(origins == language, 1 / self.priors[language], origins != FOREIGN)
        native = (odds[rows] * gains).sum(axis=1, keepdims=True)
        foreign = odds[rows] * (origins == FOREIGN) * _FOREIGN_IF_TOLD
        odds[rows] = native * (origins == language) + foreign

    def _fewest(self, strays: np.ndarray) -> np.ndarray:
        """Return each name's count of stray letters, in the language that fits it best."""
        assert self.guesser
        return strays[:, np.array(self.guesser.origins) != FOREIGN].min(axis=1)

    def _strays(self, word: str) -> list[int]:
        """Count, for each origin, the letters of a word that it lacks."""
        used = self._telling_letters.intersection(normalize("NFC", word))
        return [len(used - letters) for letters in self._letters]

    def __getstate__(self) -> dict[str, object]:
        """Leave out what is cached, so that use does not change a pickle."""
        return {declared.name: getattr(self, declared.name) for declared in fields(self)}

    @cached_property
    def _recent(self) -> dict[tuple[str, str], Spellings]:
        return {}

    @cached_property
    def _telling_letters(self) -> frozenset[str]:
        return frozenset("".join(self.letters.values()))

    @cached_property
    def _letters(self) -> list[frozenset[str]]:
        assert self.guesser
        return [frozenset(self.letters.get(o, self._telling_letters)) for o in self.guesser.origins]


def _capital(word: str) -> str:
    return word[:1].upper() + word[1:]
