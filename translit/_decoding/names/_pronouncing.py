"""How a model of a lexicon reads a word: it guesses only what it cannot put together."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from translit._decoding.names._acronyms import Acronyms
from translit._registry import register
from translit.text import Alphabet, Piece, WordSplitter, camel_case_words, has_vowel, is_marker

Variants = Sequence[tuple[str, float]]

# A text is cut at the first of these that it has, and its parts in turn at the later ones.
_BREAKS = [re.compile(f"({gap})") for gap in (" ", r"[-_/&+@,;:!?\"()]+", r"\.+", r"\d+")]
_SILENT_GAP = re.compile(r"[-_.]+")
_DOTTED = re.compile(r"(?:[^\W\d_]\.)+[^\W\d_]?")


@register
@dataclass(frozen=True, eq=False)
class LexiconRules:
    """Says that a model's targets are pronunciations, and holds what it learnt besides words.

    It has no ``acronyms`` if the sources are tokens, or if capitals are letters of their own.
    """

    acronyms: Acronyms | None


@dataclass(frozen=True, eq=False)
class Pronouncer:
    """Cuts text into pieces, of which those with a known pronunciation carry it as ``ways``."""

    splitter: WordSplitter
    target: Alphabet
    acronyms: Acronyms | None
    listed: Callable[[str], Variants]  # A word's corrections or entries, if it has any.

    def pieces(self, text: str) -> list[Piece]:
        """Return the pieces of normalised text."""
        return self._known_pieces(text) or self._guessed(text)

    def between(self, text: str, start: int, stop: int) -> list[Piece]:
        """Return the pieces of a stretch of normalised text, such as that beside a correction."""
        return self._known_pieces(text[start:stop]) or self.splitter.between(text, start, stop)

    def _guessed(self, text: str) -> list[Piece]:
        """Leave text to the decoder, unless it is listed once unseen letters have backed off."""
        return [
            piece._replace(ways=tuple(self.listed(piece.text))) if piece.is_word else piece
            for piece in (self.splitter.split(text) if text.strip() else [Piece(text, False)])
        ]

    def _known_pieces(self, text: str) -> list[Piece] | None:
        """Return the pieces of a text, or None if the decoder may as well read it whole."""
        if variants := self._variants(text):
            return [Piece(self.splitter.alphabet.fold(text), True, ways=tuple(variants))]
        if is_marker(text):
            return [_silent(text)]
        if self.splitter.alphabet.separator or (text.isalpha() and text[1:].islower()):
            return None
        for pattern in _BREAKS:
            if len(parts := pattern.split(text)) > 1:
                return self._parted(parts)
        if self.acronyms and len(words := camel_case_words(text)) > 1:
            return [piece for word in words for piece in self._camel_case_part(word)]
        if len(bare := text.strip("'")) < len(text):  # Quoted, or a plural's possessive.
            return self._known_pieces(bare)
        return None

    def _parted(self, parts: list[str]) -> list[Piece] | None:
        """Return the pieces of words and the gaps between them, which come by turns."""
        known = [None if k % 2 else self._known_part(part) for k, part in enumerate(parts)]
        if not any(known) and not any("_" in gap for gap in parts[1::2]):
            return None
        pieces = []
        for k, (part, found) in enumerate(zip(parts, known, strict=True)):
            if k % 2:
                pieces.append(_silent(part) if _SILENT_GAP.fullmatch(part) else Piece(part, False))
            elif part:
                pieces += found or self._guessed(part)
        return pieces

    def _known_part(self, word: str) -> list[Piece] | None:
        """A capital alone is said by its name, as in type-A, and unlike the a of rent-a-car."""
        if word.isupper() and self._letter_name(word):
            return self._camel_case_part(word)
        return self._known_pieces(word)

    def _camel_case_part(self, word: str) -> list[Piece]:
        """A letter alone is said by its name, as in iPhone and planA."""
        if name := self._letter_name(word):
            return [Piece(word.lower(), True, ways=tuple(name))]
        return self.pieces(word)

    def _variants(self, word: str) -> Variants:
        """Return the pronunciations of a word that is listed or spelled out, with any ending."""
        found = self.listed(word)
        if found or self.acronyms is None:
            return found
        if self.acronyms.endings and (stem := _stem(word)):
            stems = self._letter_name(stem) or self.listed(stem) or self._as_acronym(stem)
            ending_after, target = self.acronyms.ending_after, self.target
            return [(target.join([text, ending_after(target.split(text))]), p) for text, p in stems]
        return self._as_acronym(word)

    def _as_acronym(self, word: str) -> Variants:
        if _DOTTED.fullmatch(word):
            return self._spelled(word.replace(".", ""))
        is_acronym = self.acronyms and self.acronyms.cannot_be_said(word.lower(), word.isupper())
        return self._spelled(word) if is_acronym else ()

    def _letter_name(self, word: str) -> Variants:
        return self._spelled(word) if len(word) == 1 else ()

    def _spelled(self, letters: str) -> Variants:
        names = self.acronyms and self.acronyms.spelled(letters.lower())
        return [(self.target.join(names), 1.0)] if names else ()


def _silent(text: str) -> Piece:
    return Piece(text, False, ways=(("", 1.0),))


def _stem(word: str) -> str:
    """Return what comes before the 's of a possessive, or the s of an acronym's plural."""
    if word.endswith(("'s", "'S")):
        return word[:-2]
    stem = word[:-1] if word.endswith("s") else ""
    return stem if stem[-1:].isupper() and (len(stem) > 1 or not has_vowel(stem)) else ""
