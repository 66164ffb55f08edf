"""A shipped model that writes a script in Latin letters."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from math import log
from unicodedata import normalize

import numpy as np

from translit._decoding import SCORED_DEPTH, Candidate, FrozenModel, combined, recased
from translit._registry import register
from translit.ready._languages._rules import Spellings
from translit.ready._languages._speller import Name, Speller
from translit.ready._languages._tags import TAIWAN, language_of
from translit.text import Piece, Unit, recase

# By language, the commoner first. Model-labelled. Those that are also given names are left out.
_HONORIFICS = {
    "先生": {"zh": "Xiansheng", TAIWAN: "Xiansheng", "ja": "Sensei"},
    "女士": {"zh": "Nüshi"},
    "小姐": {"zh": "Xiaojie"},
    **{word: {"ja": "Sama"} for word in ("様", "さま")},
    "さん": {"ja": "San"},
    "ちゃん": {"ja": "Chan"},
    "くん": {"ja": "Kun"},
    "씨": {"ko": "Ssi"},
    "님": {"ko": "Nim"},
    "선생님": {"ko": "Seonsaengnim"},
}


@register
@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class ToLatinModel(FrozenModel):
    """The usual rules for text, around a speller that sees all of a name's words at once.

    Its ``decoder`` is the speller's net, which alone knows nothing of standards or of lists.
    """

    speller: Speller
    language: str | None = None

    def for_origin(self, label: Hashable) -> "ToLatinModel":
        return replace(self, language=language_of(label))

    def nbest(
        self, names: Sequence[str], copied: set[str], n: int, units: bool = True
    ) -> list[list[Candidate]]:
        plans = list(map(self.pieces, names))
        asked = [
            Name([piece.text for piece in plan if self._is_spelled(piece)], self.language, name)
            for name, plan in zip(names, plans, strict=True)
        ]
        asked = [name for name in asked if name.words]
        words = [word for name in asked for word in name.words]
        lists = [_ranked(each, n) for name in self.speller.spell(asked, n) for each in name]
        chunks = self.speller.units(words, lists) if units else {}
        spellings = iter(lists)

        def written(piece: Piece) -> list[Candidate]:
            if not self._is_spelled(piece):
                return self._written(piece, {piece.text: []}, copied)
            if found := next(spellings):
                return self._candidates(piece, found, chunks if units else None)
            copied.update(self._pass_through.lost(piece))
            return [self._copy(piece)]

        return [combined(list(map(written, plan)), n, "") for plan in plans]

    def log_probabilities(self, names: Sequence[str], targets: Sequence[str]) -> np.ndarray:
        """Look each target up in its name's list. The net alone scores one that is not there."""
        lists = self.nbest(names, set(), SCORED_DEPTH, units=False)
        wanted, scores = self.target.plain(targets), np.empty(len(names))
        unlisted = []
        for k, found in enumerate(lists):
            texts = self.target.plain([each.text for each in found])
            listed = sum(c.probability for c, t in zip(found, texts, strict=True) if t == wanted[k])
            scores[k] = log(min(listed or found[-1].probability, 1) or np.finfo(float).tiny)
            unlisted += [] if listed else [k]
        if unlisted:
            keys = [" ".join(map(self.speller.key, names[k].split())) for k in unlisted]
            by_net = self.speller.words.log_probabilities(keys, [wanted[k] for k in unlisted])
            scores[unlisted] = np.minimum(scores[unlisted], by_net)
        return scores

    def pieces(self, name: str) -> list[Piece]:
        """Also join the words that are spelled together, as Abd and al-Aziz are."""
        pieces: list[Piece] = []
        typed, usual = super().pieces(name), self.speller.in_usual_forms(name)
        is_kept = usual == name or any(piece.text in self._corrected for piece in typed)
        for piece in typed if is_kept else super().pieces(usual):
            if pieces and self._is_spelled(piece) and (ways := self._as_honorific(piece)):
                pieces.append(Piece(piece.text, False, ways=ways))
            elif (
                len(pieces) > 1
                and pieces[-1].text == " "
                and self._is_spelled(pieces[-2])
                and self._is_spelled(piece)
                and self.speller.joins(pieces[-2].text, piece.text)
            ):
                pieces[-2:] = [pieces[-2]._replace(text=f"{pieces[-2].text} {piece.text}")]
            elif pieces and pieces[-1].text[-1:].isdecimal() and piece.case == "none":
                pieces.append(piece._replace(case="lower"))  # As in 12beon-gil.
            elif piece.case == "lower" and self.source.script == "GEORGIAN":
                pieces.append(piece._replace(case="none"))  # Its names have no capitals.
            else:
                pieces.append(piece)
        return pieces

    def _as_honorific(self, word: Piece) -> tuple[tuple[str, float], ...]:
        """Return its spellings if a word is one that follows a name, and is no part of it."""
        by_language = _HONORIFICS.get(normalize("NFC", word.text), {})
        told = by_language.get(self.language or "")
        texts = [told] if told else list(dict.fromkeys(by_language.values()))
        return tuple((text, 1 / len(texts)) for text in texts)

    def _is_spelled(self, piece: Piece) -> bool:
        """A standard can spell an initial as it does any word. A net would make a syllable."""
        is_bare_initial = piece.initial and piece.case == "none"
        return piece.is_word and not is_bare_initial and piece.text not in self._corrected

    def _candidates(
        self, word: Piece, found: Spellings, chunks: dict[Unit, tuple[Unit, ...]] | None
    ) -> list[Candidate]:
        with_case = self.speller.title
        if word.case != "none":
            with_case = partial(recase, case=word.case, turkish=False, parts=word.part_cases)
        if chunks is None:
            return [Candidate(with_case(text), min(p, 1.0), ()) for text, p in found.items()]
        source = normalize("NFC", word.text)
        candidates = [
            Candidate(text, min(p, 1.0), chunks.get((word.text, text), ((source, text),)))
            for text, p in found.items()
        ]
        return recased(candidates, with_case)


def _ranked(spellings: Spellings, n: int) -> Spellings:
    ranked = sorted(spellings.items(), key=lambda entry: -entry[1])
    return dict([entry for entry in ranked if entry[0]][:n])
