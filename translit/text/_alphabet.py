"""The symbols of one side of a corpus, and the way from strings to integers and back."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property, partial
from itertools import accumulate, chain, pairwise

import numpy as np

from translit._core import MAX_PAIR_LENGTH, Sequences
from translit.text import _case
from translit.text._keyboards import find_merged_variants
from translit.text._marks import letters_to_split
from translit.text._normalise import normalise, normalise_all
from translit.text._orthography import Orthography
from translit.text._scripts import _hangul, commonest_script
from translit.text._stress import EXCEPTION_SHARE, Stress, learn_stress
from translit.text._unicode import normal_form

_SAMPLE = 2000
_STRESS_SAMPLE = 5000
_MAY_MARK_STRESS = ("", "LATIN", "CYRILLIC", "GREEK")  # Other scripts' marks are mostly vowels.

_compose = partial(unicodedata.normalize, "NFC")


@dataclass(frozen=True)
class Alphabet:
    """How one side is spelled. Symbol ``i`` is ``symbols[i]``; one more id means "unseen".

    The *plain* form of a name is what a model sees: it is normalised, and then folded.
    """

    is_source: bool
    separator: str | None
    fold_case: bool
    split_hangul: bool
    turkish: bool = False
    usual_case: _case.Case = "none"
    symbols: tuple[str, ...] = ()
    attested: tuple[str, ...] | None = None  # See Orthography.
    main_script: str | None = None
    doubles: tuple[str, ...] = ()  # See find_merged_variants.
    composed: tuple[str, ...] | None = None  # See letters_to_split. With None, it learns none.
    exceptions: tuple[str, ...] = ()  # See Orthography.
    stress: Stress | None = None

    def __getstate__(self) -> dict[str, object]:
        """Leave out the cached tables, so that use does not change a pickle or its hash."""
        return {declared.name: getattr(self, declared.name) for declared in fields(self)}

    def learn(self, names: Sequence[str]) -> tuple["Alphabet", list[str]]:
        """Return this alphabet with the symbols and usage of ``names``, and their plain forms."""
        sample = [self.normalise(name) for name in names[:: len(names) // _SAMPLE + 1]]
        alphabet = replace(
            self,
            turkish=_case.is_turkish(sample),
            usual_case=_case.usual_case(sample),
            main_script=commonest_script("".join(sample)),
        )
        if self.is_source and self.separator is None:
            alphabet = replace(alphabet, doubles=find_merged_variants(sample))
            if self.composed is not None:
                whole = replace(alphabet, composed=None).plain(sample)
                alphabet = replace(alphabet, composed=letters_to_split(whole))
        plain = alphabet.plain(names)
        symbols = set("".join(plain) if self.separator is None else chain(*map(self.split, plain)))
        alphabet = replace(alphabet, symbols=tuple(sorted(symbols)), attested=(), exceptions=())
        if not self.is_source and alphabet.script in _MAY_MARK_STRESS:
            some = plain[:: len(plain) // _STRESS_SAMPLE + 1]
            alphabet = replace(alphabet, stress=learn_stress(map(self.split, some)))
        return alphabet.attesting(plain), plain

    def attesting(self, plain: Sequence[str]) -> "Alphabet":
        """Return this alphabet with rules that allow these names, bar any too long to learn."""
        if self.is_source or self.separator is not None:
            return self
        spellings = [name for name in plain if len(name) <= MAX_PAIR_LENGTH]
        if self.has_jamo:  # A jamo outside any syllable is a fragment, and no one's spelling.
            spellings = [
                name for name in spellings if not _hangul.has_jamo(normal_form("NFC", name))
            ]
        names = self.encode(spellings)
        rules = self.orthography.with_exceptions_of_scripts().attesting(names)
        return replace(self, attested=rules.attested, exceptions=rules.exceptions)

    @property
    def size(self) -> int:
        """The number of ids, the one for unseen symbols included."""
        return len(self.symbols) + 1

    @cached_property
    def has_case(self) -> bool:
        """Whether case was folded away, and so has to be put back."""
        return self.fold_case and self.separator is None and self.usual_case != "none"

    @cached_property
    def has_jamo(self) -> bool:
        """Whether Hangul was split, and so has to be joined."""
        return self.split_hangul and not self.separator and _hangul.has_jamo("".join(self.symbols))

    @cached_property
    def script(self) -> str:
        """The script of most letters, such as "LATIN". Tokens have none."""
        if self.separator is not None:
            return ""
        return self.main_script or commonest_script("".join(self.symbols))

    @cached_property
    def orthography(self) -> Orthography:
        """What makes a word of these symbols well-formed. Any sequence of tokens is."""
        letters = self.symbols if self.separator is None else ("a",) * len(self.symbols)
        stress = self.stress.automaton(self.symbols) if self.stress else None
        return Orthography(letters, self.attested, self.exceptions, stress)

    def normalise(self, name: str) -> str:
        """Return ``name`` in its plain form, with its case."""
        if self.separator is None:
            return normalise(name, not self.is_source)
        tokens = name.split() if self.separator == " " else name.split(self.separator)
        return self.separator.join(filter(None, (normalise(token, True) for token in tokens)))

    def fold(self, text: str) -> str:
        """Return normalised ``text`` as a model reads it. Tokens are codes: they stay as given."""
        if self.separator is not None:
            return text
        if self.fold_case:
            text = (_case.fold if self.is_source else _case.lower)(text, self.turkish)
        for merged in self.doubles:
            text = text.replace(merged[0], merged[1])
        if self.composed:
            text = text.translate(self._decompositions)
        return _hangul.split_syllables(text) if self.split_hangul and not text.isascii() else text

    def plain(self, names: Sequence[str]) -> list[str]:
        """Normalise and fold many names."""
        if self.separator is not None:
            return list(map(self.normalise, names))
        # Normalising removes line ends, so one call can fold all the names.
        return self.fold(normalise_all(names, not self.is_source)).split("\n") if names else []

    def split(self, text: str) -> Sequence[str]:
        """Return the symbols of plain ``text``."""
        return text if self.separator is None or not text else text.split(self.separator)

    def join(self, symbols: Sequence[str]) -> str:
        """Return symbols, or chunks of them, as readable text."""
        text = (self.separator or "").join(filter(None, symbols))
        return _compose(text) if self._is_split else text

    def cuts(self, chunks: Sequence[str], length: int) -> list[int]:
        """Return where each raw chunk ends, in a plain name of ``length`` symbols."""
        if self.separator is not None:
            return list(accumulate(len(self.split(plain)) for plain in self.plain(chunks)))
        if len("".join(chunks)) == length and "".join(chunks).isascii():
            return list(accumulate(map(len, chunks)))
        # A sentinel keeps a chunk's last space from being stripped.
        prefixes = [self.join([*chunks[: k + 1], "0"]) for k in range(len(chunks))]
        return [min(len(plain) - 1, length) for plain in self.plain(prefixes)]

    def well_formed(self, names: Sequences) -> np.ndarray:
        """Tell which names break no rule of their script."""
        return self.orthography.well_formed(names)

    def stress_penalties(self, names: Sequences) -> np.ndarray:
        """Return what each name's log-probability loses by breaking the rule of stress."""
        if (rule := self.orthography.stress) is None:
            return np.zeros(len(names))
        return np.where([*map(rule.allows, names.tolist())], 0, -np.log(EXCEPTION_SHARE))

    def mend(self, chunks: Sequence[str]) -> list[str]:
        """Return the chunks of an ill-formed word, changed as little as makes it well-formed."""
        mended = self.orthography.mend(list(map(_hangul.split_syllables, chunks)))
        return list(map(_hangul.join_syllables, mended))

    def encode(self, plain: Sequence[str]) -> Sequences:
        """Return the ids of the symbols in each plain name."""
        unseen = len(self.symbols)
        if self.separator is not None:
            ids = self._ids
            return Sequences.from_lists(
                [[ids.get(s, unseen) for s in self.split(t)] for t in plain]
            )
        codes = np.frombuffer("".join(plain).encode("utf-32-le", "surrogatepass"), np.uint32)
        return Sequences.from_lengths(self._id_of_code.take(codes, mode="clip"), [*map(len, plain)])

    def decode(self, sequences: Sequences) -> list[str]:
        """Return the text of each sequence of ids."""
        bounds = pairwise(sequences.offsets.tolist())
        if self.separator is not None:
            tokens = np.array([*self.symbols, "\ufffd"], object)[sequences.values].tolist()
            return [self.separator.join(tokens[start:stop]) for start, stop in bounds]
        text = self._codes[sequences.values].tobytes().decode("utf-32-le", "surrogatepass")
        texts = [text[start:stop] for start, stop in bounds]
        return list(map(_compose, texts)) if self._is_split else texts

    @cached_property
    def _is_split(self) -> bool:
        return self.has_jamo or bool(self.composed)

    @cached_property
    def _decompositions(self) -> dict[int, str]:
        return {ord(letter): unicodedata.normalize("NFD", letter) for letter in self.composed or ()}

    @cached_property
    def _ids(self) -> dict[str, int]:
        return {symbol: i for i, symbol in enumerate(self.symbols)}

    @cached_property
    def _codes(self) -> np.ndarray:
        return np.array([*map(ord, self.symbols), 0xFFFD], "<u4")

    @cached_property
    def _id_of_code(self) -> np.ndarray:
        """Ids by code point. Higher code points are clipped to the last entry, which is unseen."""
        codes = self._codes[:-1]
        ids = np.full(codes.max(initial=0) + 2, len(codes), np.int32)
        ids[codes] = np.arange(len(codes))
        return ids
