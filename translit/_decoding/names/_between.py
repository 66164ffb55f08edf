"""Writing what no decoder reads: separators, digits, addresses and symbols with no stand-in."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from translit.text import (
    DOTS,
    Alphabet,
    Piece,
    carried_over,
    plain_separator,
    usual_zero,
    write_digit,
)

# These are not spoken, so a pronunciation loses nothing without them.
_SILENT = (" ", "-", ".", ",")


@dataclass(frozen=True, eq=False)
class PassThrough:
    """The target's way with the text between words."""

    source: Alphabet
    target: Alphabet
    separators: Mapping[str, str]
    joiner: str | None

    def write(self, piece: Piece) -> str:
        """Return the target's text for a piece. Tokens that the model lacks are never made up."""
        if self.target.separator:
            parts_words = self.joiner and " " in piece.text and not self.source.separator
            return self.target.join((self.joiner or "").split()) if parts_words else ""
        if self.source.separator:
            return self.target.join(self.source.split(piece.text))
        if piece.is_verbatim:
            return piece.text
        if piece.text in self._common:
            return self._common[piece.text]
        return self._converted(piece.text)

    def lost(self, piece: Piece) -> list[str]:
        """Return the symbols of a piece that should have been written, and are not."""
        if self.source.separator:
            return list(self.source.split(piece.text.strip()))
        if self.target.separator:
            return [char for char in piece.text if plain_separator(char) not in _SILENT]
        return [] if piece.is_verbatim else [char for char in piece.text if char.isalpha()]

    def _converted(self, text: str) -> str:
        text = re.sub(f" ?([{DOTS}]) ?", r"\1", text)
        if self.joiner is None and self.separators.get(" ", " ") != " ":
            # A learnt joiner stands between words only. A dot replaces the stop of an initial, and
            # none is wanted beside other punctuation.
            if text == ". " and self.separators[" "] in set(DOTS):
                return self.separators[" "]
            if text.strip():
                return " ".join("".join(map(self._char, run)) for run in text.split(" "))
        return "".join(map(self._char, text))

    def _char(self, char: str) -> str:
        if char.isdecimal():
            return write_digit(char, self._zero, self.target.script)
        if (plain := plain_separator(char, self.source.script)) is None:
            return char
        if plain == " " and self.joiner is not None:
            return self.joiner
        learnt = self.separators.get(char, self.separators.get(plain))
        return carried_over(char, self.target.script) if learnt is None else learnt

    @cached_property
    def _common(self) -> dict[str, str]:
        return {text: self._converted(text) for text in (" ", "-")}

    @cached_property
    def _zero(self) -> str | None:
        return usual_zero(self.target.symbols)
