"""A shipped model that writes Latin names in another script."""

import re
import warnings
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from translit._corpus import Origins
from translit._decoding import Candidate, FrozenModel, Known, WordWriter
from translit._registry import register
from translit.exceptions import IdleSettingWarning
from translit.ready._languages._kana import is_hepburn
from translit.ready._languages._lexicon import Lexicon
from translit.ready._languages._native_names import NativeNames
from translit.ready._languages._rules import Spellings
from translit.ready._languages._tags import FOREIGN, TAIWAN, language_of
from translit.ready._languages._writing import HepburnDecoder, TraditionalWriter, translation_table
from translit.text import Piece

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
_KINSHIP = {"bin": "بن", "ibn": "ابن", "bint": "بنت"}  # Before a father's name.
# These tags ask for no spelling: that of the source, and those that name no language.
_NO_REQUEST = re.compile(r"\s*((en|eng|und|mul|mis|zxx)([-_].*)?)?\s*", re.IGNORECASE)
_LONGEST_INITIAL = 2  # As Yu. and Zh. are.


@register
@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class FromLatinModel(FrozenModel):
    """A net, with the attested spellings that it gets wrong, and the script's own names.

    Attributes
    ----------
    languages : tuple of str
        Those that it writes. It writes the first unless it is told another.
    exceptions : dict of Lexicon
        Spellings and their probabilities, by the language that is told; "" stands for any other.
    natives : dict of NativeNames
        What writes Chinese or Korean names whole, by language.
    traditional : (str, str)
        The simplified characters that it writes, and the traditional form of each.
    """

    languages: tuple[str, ...]
    exceptions: Mapping[str, Lexicon]
    natives: Mapping[str, NativeNames]
    traditional: tuple[str, str] = ("", "")
    language: str | None = None

    def for_origin(self, label: Hashable) -> "FromLatinModel":
        language = str(label) if label in self.origins.labels else language_of(label)
        if language not in (*self.languages, FOREIGN) and not _NO_REQUEST.fullmatch(str(label)):
            warnings.warn(
                f"This model cannot write the language {label!r:.40}, so its answers are spelled "
                f"as in {self.languages[0]!r}. It writes {', '.join(self.languages)}. For any "
                "other, train a model on pairs of that language.",
                IdleSettingWarning,
                stacklevel=2,
            )
            language = None
        if language not in self.origins.labels or language == "ja":
            return replace(self, language=language)
        decoder = self.decoder.for_origin(self.origins.number_of(language))
        return replace(self, language=language, decoder=decoder, origins=Origins())

    @cached_property
    def words(self) -> WordWriter:
        origins = self.origins
        if self.language == TAIWAN and all(self.traditional):
            return TraditionalWriter(self.source, self.target, self.decoder, *self.traditional)
        if not (self.language == "ja" and origins.model):
            return super().words
        numbers = map(origins.number_of, ("ja", FOREIGN))
        decoder = HepburnDecoder(origins.model, self.decoder, self.source, *numbers)
        return WordWriter(self.source, self.target, decoder)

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
        native = self.natives.get(self.language or self.languages[0])
        found = native.written(plain, is_told=bool(self.language)) if native else {}
        if not (found := found or self._exception(plain)):
            return None
        return Known(list(found.items()), self.source.usual_case, 1 - sum(found.values()))

    def _exception(self, plain: str) -> Spellings:
        language = "" if self.language == "ja" and not is_hepburn(plain) else self.language
        found = self.exceptions.get(language or "", self.exceptions[""]).get(plain)
        if found and self.language == TAIWAN:
            table = translation_table(*self.traditional)
            return {text.translate(table): p for text, p in found.items()}
        return found

    def pieces(self, name: str) -> list[Piece]:
        pieces = super().pieces(name)
        for k in range(len(pieces) - 2 if self.target.script == "ARABIC" else 0):
            word, gap, after = pieces[k : k + 3]
            is_assimilated = _ASSIMILATED.match(word.text + gap.text + after.text)
            article = "al" if is_assimilated else word.text
            # Before a space, what opens a name may be the Al of Al Gore, or the Ed of Ed Davis.
            is_article = gap.text == "-" or (gap.text == " " and (k or article != "al"))
            is_before_a_word = is_article and after.is_word and not after.initial
            if not is_before_a_word or word.text in self._corrected:
                continue
            if word.text in _KINSHIP:
                pieces[k] = Piece(
                    word.text, False, is_verbatim=True, ways=((_KINSHIP[word.text], 1),)
                )
            elif article in _ARTICLES:
                text = _ARTICLES[article]
                if self._has_its_article(after):
                    text = text.removesuffix("ال")
                pieces[k] = Piece(word.text, False, is_verbatim=True, ways=((text, 1),))
                pieces[k + 1] = gap._replace(ways=(("", 1.0),))
        for k, (word, gap) in enumerate(pairwise(pieces)):
            if word.is_word and len(word.text) <= _LONGEST_INITIAL and gap.text.startswith("."):
                pieces[k] = word._replace(initial=word.initial or word.text)
        return pieces

    def _has_its_article(self, word: Piece) -> bool:
        """Tell whether a word is written with the article even alone, as Haq is."""
        answers = {word.text: self.words.nbest([word.text], 1, units=False)[0]}
        return self._written(word, answers, set())[0].text.startswith("ال")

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
