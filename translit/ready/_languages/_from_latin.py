"""A shipped model that writes Latin names in another script."""

import re
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from translit._core import Sequences
from translit._decoding import Candidate, FrozenModel, GuessingDecoder, Known, WordWriter
from translit._registry import register
from translit.ready._languages._kana import is_hepburn
from translit.ready._languages._lexicon import Lexicon
from translit.ready._languages._native_names import NativeNames
from translit.ready._languages._tags import FOREIGN, language_of
from translit.text import Alphabet, Piece

# Without its stop, only a title that is nobody's name is taken for one.
_TITLES = re.compile(
    r"(?P<before>\s*(?:(?:(?:Dr|Mrs?|Ms|Mx|Prof)\b\.?|(?:Rev|Hon|Capt|Col|Gen|Lt|Sgt)\.)\s*)*)"
    r"(?P<name>.*?\w.*?)"
    r"(?P<after>(?:,?\s+(?:Jr|Sr|Esq|Ph\.?D)\b\.?)*\s*)",
    re.IGNORECASE | re.DOTALL,
)
# The Arabic article is part of the word after it.
_ARTICLES = dict.fromkeys(("al", "el", "ul"), "ال") | dict.fromkeys(("abdul", "abdel"), "عبد ال")
# Its l may be written as the consonant that follows, as in ad-Din and ash-Shami.
_ASSIMILATED = re.compile(r"[aeu]([dst]h|[dnrstz])[ -]\1")
_LONGEST_INITIAL = 2  # As Yu. and Zh. are.


@dataclass(frozen=True)
class _HepburnDecoder(GuessingDecoder):
    """Reads as Japanese only the words that can be. That origin would drop the others' letters."""

    source: Alphabet
    japanese: int
    foreign: int

    def _shares(self, words: Sequences) -> np.ndarray:
        told = [self.japanese if is_hepburn(w) else self.foreign for w in self.source.decode(words)]
        return np.eye(len(self.origins.models))[told]


@register
@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class FromLatinModel(FrozenModel):
    """A net, with the attested spellings that it gets wrong, and the script's own names.

    Attributes
    ----------
    exceptions : dict of Lexicon
        Spellings and their probabilities, by the language that is told; "" stands for any other.
    native : NativeNames, optional
        What writes Chinese or Korean names whole.
    """

    exceptions: Mapping[str, Lexicon]
    native: NativeNames | None = None
    language: str | None = None

    def for_origin(self, label: Hashable) -> "FromLatinModel":
        language = str(label) if label in self.origins.labels else language_of(label)
        told = super().for_origin(language) if language == FOREIGN else self
        return replace(told, language=language)

    @cached_property
    def words(self) -> WordWriter:
        origins = self.origins
        if not (self.language == "ja" and origins.model):
            return super().words
        numbers = map(origins.number_of, ("ja", FOREIGN))
        decoder = _HepburnDecoder(origins.model, self.decoder, self.source, *numbers)
        return WordWriter(self.source, self.target, decoder)

    def best(self, names: Sequence[str], copied: set[str]) -> list[str]:
        return [found[0].text for found in self.nbest(names, copied, 1, units=False)]

    def nbest(
        self, names: Sequence[str], copied: set[str], n: int, units: bool = True
    ) -> list[list[Candidate]]:
        parts = list(map(self._apart_from_titles, names))
        lists = super().nbest([name for _, name, _ in parts], copied, n, units)
        return [
            [_between(before, each, after) for each in found] if before or after else found
            for (before, _, after), found in zip(parts, lists, strict=True)
        ]

    def log_probabilities(self, names: Sequence[str], targets: Sequence[str]) -> np.ndarray:
        parts = list(map(self._apart_from_titles, names))
        bare = [
            target.removeprefix(before).removesuffix(after)
            for (before, _, after), target in zip(parts, targets, strict=True)
        ]
        return super().log_probabilities([name for _, name, _ in parts], bare)

    def attested_for(self, plain: str) -> Known | None:
        if not self.lookup:
            return None
        found = self.native.written(plain, self.language) if self.native else {}
        language = "" if self.language == "ja" and not is_hepburn(plain) else self.language
        exceptions = self.exceptions.get(language or "", self.exceptions[""])
        if not (found := found or exceptions.get(plain)):
            return None
        return Known(list(found.items()), self.source.usual_case, 1 - sum(found.values()))

    def pieces(self, name: str) -> list[Piece]:
        pieces = super().pieces(name)
        for k in range(len(pieces) - 2 if self.target.script == "ARABIC" else 0):
            word, gap, after = pieces[k : k + 3]
            is_assimilated = _ASSIMILATED.match(word.text + gap.text + after.text)
            article = "al" if is_assimilated else word.text
            # Before a space, what opens a name may be the Al of Al Gore, or the Ed of Ed Davis.
            is_article = gap.text == "-" or (gap.text == " " and (k or article != "al"))
            is_before_a_word = is_article and after.is_word and not after.initial
            if is_before_a_word and article in _ARTICLES and word.text not in self._corrected:
                pieces[k] = Piece(
                    word.text, False, is_verbatim=True, ways=((_ARTICLES[article], 1),)
                )
                pieces[k + 1] = gap._replace(ways=(("", 1.0),))
        for k, (word, gap) in enumerate(pairwise(pieces)):
            if word.is_word and len(word.text) <= _LONGEST_INITIAL and gap.text.startswith("."):
                pieces[k] = word._replace(initial=word.initial or word.text)
        return pieces

    def _initial(self, piece: Piece) -> list[Candidate]:
        """The net writes an initial of two letters as it does any word."""
        return super()._initial(piece) if len(piece.initial) == 1 else []

    def _promoted(self, piece: Piece, known: Known, found: list[Candidate]) -> list[Candidate]:
        """A known answer comes first only if it is the likelier. An initial is not the name Yu."""
        if piece.initial and found:
            return found
        return sorted(super()._promoted(piece, known, found), key=lambda each: -each.probability)

    def _apart_from_titles(self, name: str) -> tuple[str, str, str]:
        match = _TITLES.fullmatch(name) if len(name) < 1000 else None
        if not match or not (match["before"] + match["after"]).strip():
            return "", name, ""
        titles = re.findall(r"\w+", self.source.fold(match["before"] + match["after"]))
        if any(title in corrected for corrected in self._corrected for title in titles):
            return "", name, ""
        return match["before"], match["name"], match["after"]


def _between(before: str, name: Candidate, after: str) -> Candidate:
    units = [(before, before), *name.units, (after, after)]
    return Candidate(
        before + name.text + after, name.probability, tuple(u for u in units if any(u))
    )
