"""From whole names to a decoder's words, and from its candidates back to whole answers."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from itertools import accumulate
from math import prod
from typing import Any, TypeVar

from translit._corpus import Origins
from translit._decoding.decoders._decoder import DEPTH, Decoder
from translit._decoding.decoders._origin import GuessingDecoder
from translit._decoding.names._answers import Attested, Known, index_corrections
from translit._decoding.names._between import PassThrough
from translit._decoding.names._candidate import Candidate, combined, recased, summed
from translit._decoding.names._joiners import JoinerChoice
from translit._decoding.names._pronouncing import LexiconRules, Pronouncer, Variants
from translit._decoding.names._words import WordWriter
from translit.text import (
    Alphabet,
    Case,
    Piece,
    WordSplitter,
    as_initials,
    case_of,
    kept_initial,
    lower,
    plain_separator,
    recase,
    words_opening_with,
)

_W = TypeVar("_W", bound="NameWriter")

_MAX_CORRECTED_PARTS = 64
# Copying letters is a last resort, and must not look like a confident answer.
_COPY_PROBABILITY = 0.01


@dataclass(frozen=True, eq=False, repr=False)
class NameWriter:
    """A decoder with the rules for text. Its methods add what they had to copy to ``copied``."""

    splitter: WordSplitter
    target: Alphabet
    decoder: Decoder
    # What training showed the target to write for a separator of the source, such as a space.
    separators: Mapping[str, str] = field(default_factory=dict)
    joiner_choices: Mapping[str, JoinerChoice] = field(default_factory=dict)
    attested: Attested | None = None
    joiner: str | None = None
    corrections: Mapping[str, Any] | None = None
    lookup: bool = False
    # What to tell a user whose name is in another script, by that script; "" stands for any.
    advice: Mapping[str, str] = field(default_factory=dict)
    origins: Origins = field(default_factory=Origins, kw_only=True)
    lexicon: LexiconRules | None = field(default=None, kw_only=True)

    @property
    def source(self) -> Alphabet:
        return self.splitter.alphabet

    @cached_property
    def words(self) -> WordWriter:
        return WordWriter(self.source, self.target, GuessingDecoder.of(self.origins, self.decoder))

    def for_origin(self: _W, label: Hashable) -> _W:
        """Return the writer of the names that have an origin, or refuse its label."""
        origin = self.origins.number_of(label)
        if self.origins.model is None:  # There is only one.
            return self
        if origin not in self._by_origin:
            decoder = self.decoder.for_origin(origin)
            attested = self.attested and self.attested.for_origin(origin)
            told = replace(self, decoder=decoder, attested=attested, origins=Origins())
            self._by_origin[origin] = told
        return self._by_origin[origin]

    def nbest(
        self, names: Sequence[str], copied: set[str], n: int, units: bool = True
    ) -> list[list[Candidate]]:
        """Return the ``n`` best candidates for each name."""
        return self._write(names, copied, n, partial(self.words.nbest, n=n, units=units))

    def best(self, names: Sequence[str], copied: set[str]) -> list[str]:
        """Return the best answer for each name."""
        if type(self).nbest is NameWriter.nbest:  # A subclass's own lists may start otherwise.
            lists = self._write(names, copied, 1, self.words.best)
        else:
            lists = self.nbest(names, copied, 1, units=False)
        return [found[0].text for found in lists]

    def pieces(self, name: str) -> list[Piece]:
        """Cut a name into words, corrected stretches, and what passes through."""
        pieces = self._split(name)
        if len(pieces) > 1 and self.separators:
            self._choose_joiners(name, pieces)
        return pieces

    def n_listed(self, name: str) -> int:
        """Return how many of a name's first candidates are known, and no guesses of the decoder."""
        pieces = self.pieces(name)
        if whole := self.attested_whole(name, pieces):
            return len(whole[1].answers)
        words = [piece for piece in pieces if piece.is_word]
        return prod(map(self._n_known, words)) if words else 0

    def _n_known(self, word: Piece) -> int:
        if word.ways or word.text in self._corrected:
            return len(self.fixed(word) or ())
        return len(known.answers) if (known := self.attested_for(word.text)) else 0

    def unread(self, name: str) -> list[str]:
        """Return the symbols of a name that no word holds, and that its answers fail to write."""
        between = (piece for piece in self.pieces(name) if not (piece.is_word or piece.ways))
        return [symbol for piece in between for symbol in self._pass_through.lost(piece)]

    def _choose_joiners(self, name: str, pieces: list[Piece]) -> None:
        """Give the separators between words the texts that such names had in training."""
        for k in range(1, len(pieces) - 1):
            before, gap, after = pieces[k - 1 : k + 2]
            is_overridden = self.joiner is not None and plain_separator(gap.text[0]) == " "
            if gap.text not in self.separators or is_overridden:
                continue
            usual, choice = self.separators[gap.text], self.joiner_choices.get(gap.text)
            if not all(piece.is_word and not piece.initial for piece in (before, after)):
                # Nothing is ever run into a number or an initial, which also keeps its stop.
                usual, choice = usual if usual.strip(" -") else gap.text, None
            ways = choice.ranked(name, self.source) if choice else ((usual, 1.0),)
            pieces[k] = gap._replace(ways=ways)
            if ways[0][0] != "":
                continue
            if after.case == "title":
                pieces[k + 1] = after._replace(case="lower")
            if choice and not (self.fixed(before) or self.attested_for(before.text)):
                # As in training, the separator tells the decoder what kind of name this is.
                pieces[k - 1] = before._replace(text=before.text + gap.text)
                pieces[k] = Piece("", False, ways=ways)

    def _split(self, name: str) -> list[Piece]:
        splitter = self.splitter
        pieces, between = splitter.split(name), splitter.between
        if self.lexicon and (text := self.source.normalise(name)):
            pieces, between = self._pronouncer.pieces(text), self._pronouncer.between
        if not self._corrected:
            return pieces
        # Corrections are matched as typed: unseen letters would back off, or break up a word.
        text = self.source.normalise(name)
        cuts = [0, *accumulate(map(len, splitter.parts(text)))]
        found: list[Piece] = []
        done = 0
        for k, start in enumerate(cuts):
            stops = cuts[k + 1 : k + 1 + _MAX_CORRECTED_PARTS] if start >= done else []
            for stop in reversed(stops):
                typed = text[start:stop]
                if (plain := self.source.fold(typed)) in self._corrected:
                    found += between(text, done, start)
                    found.append(Piece(plain, True, case_of(typed)))
                    done = stop
                    break
        return found + between(text, done, len(text)) if found else pieces

    def fixed(self, piece: Piece) -> list[Candidate] | None:
        """Return the candidates for a piece that the decoder has no say in."""
        if piece.ways:
            return [Candidate(text, p, ((piece.text, text),)) for text, p in piece.ways]
        if not piece.is_word:
            return [self._copy(piece)]
        if piece.text in self._corrected:
            return self._recalled(piece, self._corrected[piece.text])
        if piece.initial and not self.target.separator:
            return self._initial(piece) or None
        return None

    def attested_for(self, plain: str) -> Known | None:
        """Return what training attested for a word or a name, if that is to come first."""
        if self.lookup and self.attested and not self.lexicon:
            return self.attested.get(plain, self.source.usual_case)
        return None

    def _entries(self, word: str) -> Variants:
        """Return the corrections of a lexicon's word, or else its listed pronunciations."""
        plain = self.source.fold(word)
        if plain in self._corrected:
            return self._corrected[plain].answers
        return self.attested.entries(plain, word) if self.lookup and self.attested else ()

    def attested_whole(self, name: str, pieces: list[Piece]) -> tuple[Piece, Known] | None:
        """Return a name and its attested targets, unless its pieces already say it all."""
        if not self.lookup or any(p.is_word and p.text in self._corrected for p in pieces):
            return None
        text = self.source.normalise(name)
        whole = Piece(self.source.fold(text), True, case_of(text))
        known = self.attested_for(whole.text)
        return None if known is None or pieces[0][:2] == whole[:2] else (whole, known)

    def _write(
        self,
        names: Sequence[str],
        copied: set[str],
        n: int,
        decode: Callable[[list[str]], list[list[Candidate]]],
    ) -> list[list[Candidate]]:
        plans = [self.pieces(name) for name in names]
        guessed = (p.text for plan in plans for p in plan if p.is_word and not p.ways)
        words = list(dict.fromkeys(guessed))
        answers, glue = dict(zip(words, decode(words), strict=True)), self.target.separator or ""
        lists = []
        for name, plan in zip(names, plans, strict=True):
            if len(plan) == 1 and not self.lookup:  # The usual case, and a quick one.
                lists.append(self._written(plan[0], answers, copied)[:n])
                continue
            whole = self.attested_whole(name, plan)
            noted = set() if whole else copied
            candidates = combined([self._written(p, answers, noted) for p in plan], n, glue)
            lists.append(self._promoted(*whole, candidates)[:n] if whole else candidates)
        return lists

    def _written(
        self, piece: Piece, answers: Mapping[str, list[Candidate]], copied: set[str]
    ) -> list[Candidate]:
        if fixed := self.fixed(piece):
            copied.update(() if piece.is_word or piece.ways else self._pass_through.lost(piece))
            return fixed
        found = self._cased(answers[piece.text], piece)
        if known := self.attested_for(piece.text):
            return self._promoted(piece, known, found)
        if not found:
            copied.update(self._pass_through.lost(piece))
        return found or [self._copy(piece)]

    def _copy(self, piece: Piece) -> Candidate:
        text = self._pass_through.write(piece)
        probability = _COPY_PROBABILITY if self._pass_through.lost(piece) else 1.0
        return Candidate(text, probability, ((piece.text, text),))

    def _initial(self, piece: Piece) -> list[Candidate]:
        """Return an initial's candidates. A model has seen few such words, and makes syllables."""
        script = self.target.script
        if kept := kept_initial(piece.initial, script):
            return [Candidate(kept, 1.0, ((piece.text, kept),))]
        if piece not in self._initials:
            self._initials[piece] = self._cased(self.openings(piece.text), piece)
        return self._initials[piece]

    def openings(self, start: str) -> list[Candidate]:
        """Return the initials of words that open with some plain letters, the likeliest first."""
        script = self.target.script
        words = words_opening_with(start, self.splitter.symbols, script)
        answers = [(text, p) for found in self.words.nbest(words, DEPTH) for text, p, _ in found]
        initials = as_initials(start, answers, script)
        return summed(Candidate(text, p, ((start, text),)) for text, p in initials)

    def _cased(self, found: list[Candidate], word: Piece) -> list[Candidate]:
        case = self._case(word)
        if case not in ("upper", "title"):
            return found
        return recased(found, lambda text: recase(text, case, self.target.turkish, word.part_cases))

    def _recalled(self, piece: Piece, known: Known) -> list[Candidate]:
        """Return known answers, in the case that the piece calls for."""
        probabilities: dict[str, float] = {}
        for answer, probability in known.answers:
            if self.target.has_case and piece.case not in (known.case, "none"):
                case = self._case(piece)
                keeps_capitals = case == "title" and not answer.isupper()  # As in McKay.
                plain = answer if keeps_capitals else lower(answer, self.target.turkish)
                answer = recase(plain, case, self.target.turkish)
            probabilities[answer] = probabilities.get(answer, 0) + probability
        ranked = sorted(probabilities.items(), key=lambda entry: -entry[1])
        return [Candidate(text, probability, ((piece.text, text),)) for text, probability in ranked]

    def _promoted(self, piece: Piece, known: Known, found: list[Candidate]) -> list[Candidate]:
        """Put attested targets before the model's other candidates."""
        first = self._recalled(piece, known)
        taken = set(self.target.plain([candidate.text for candidate in first]))
        plain = self.target.plain([candidate.text for candidate in found])
        return first + [
            candidate._replace(probability=known.rest * candidate.probability)
            for candidate, text in zip(found, plain, strict=True)
            if text not in taken
        ]

    def _case(self, word: Piece) -> Case:
        """A word cased as the training names were is answered as theirs were; others carry over."""
        if not self.target.has_case:
            return "none"
        is_usual = self.lexicon or word.case in ("none", self.source.usual_case)
        return self.target.usual_case if is_usual else word.case

    @cached_property
    def _corrected(self) -> dict[str, Known]:
        return index_corrections(self.corrections or {}, self.source)

    @cached_property
    def _pronouncer(self) -> Pronouncer:
        acronyms = self.lexicon.acronyms if self.lexicon else None
        return Pronouncer(self.splitter, self.target, acronyms, self._entries)

    @cached_property
    def _pass_through(self) -> PassThrough:
        return PassThrough(self.source, self.target, self.separators, self.joiner)

    @cached_property
    def _initials(self) -> dict[Piece, list[Candidate]]:
        """The candidates of the initials met so far."""
        return {}

    @cached_property
    def _by_origin(self) -> dict[int, Any]:
        return {}
