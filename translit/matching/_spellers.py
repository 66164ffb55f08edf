"""Finding the likely spellings of words in the one script in which they are all compared.

That is the only step in which a matcher with a user's model differs from one without.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import log
from typing import Any, Protocol

import numpy as np
import regex

from translit._core import MAX_SPELLING_LENGTH, MAX_SPELLINGS, Sequences, WordRole
from translit._decoding import DEPTH, Candidate, FrozenModel, Nbest, ranked_texts
from translit._training import EditRule, learn_edit_rules
from translit.matching._glossary import translations
from translit.matching._korean import older_spellings
from translit.matching._tokenizer import NameWord, Tokenizer
from translit.ready import fetch_for_answers, latin_variants, plain_latin
from translit.text import WordSplitter, script_of_letter

LONGEST_WORD = MAX_SPELLING_LENGTH - 2  # A longer word has no spellings, and matches only itself.

Spellings = dict[str, float]  # With their probabilities.

_CENTRAL = 0.1  # The probability of an attested name's central spelling, given another.
_MOST_CENTRAL = 3
_BY_RULE = 0.03  # That of the letter-by-letter spelling, which suits acronyms and foreign words.
_WITHOUT_ARTICLE = 0.5
_TRANSLATED = 0.3
_OLDER_KOREAN = 0.15
_LONGEST_SYLLABLE = 6
_N_TRIAL_WORDS = 3000
_CHUNKS_IN_TRIAL_WORD = (2, 6)
_FLATTENING = 0.5  # A candidate counts as this power of its probability, to favour variety.
_TYPO = -8.0
_LEAST_RULE_COUNT = 0.1
_ARTICLE = regex.compile(r"(?i)^[aeu]\w{1,2}[- ]|^[ae]l")
_NOT_LETTER = regex.compile(r"[^\p{L}\p{N}\p{M}]")
_FIRST_TOKEN = 0xF0000  # A token is spelled as one character of Unicode's private use area.


class SpellingFinder(Protocol):
    """Reads the names of one side, and spells their words."""

    tokenizer: Tokenizer

    def spell(self, words: Sequence[NameWord]) -> list[Spellings]:
        """Return each word's spellings."""


@dataclass(frozen=True)
class Spellers:
    """How queries and the index are spelled, and what is known of the script that they meet in."""

    query: SpellingFinder
    index: SpellingFinder
    rules: list[EditRule]
    typo: float  # The log-probability of an edit that no rule covers.
    sample: list[str]  # Some typical spellings.


def spellers_for(model: FrozenModel | None, index_side: str | None) -> Spellers:
    """Without a model, words of any script are compared in Latin letters."""
    if model is not None:
        return _model_spellers(model, index_side)
    speller, variants = ReadySpeller(), latin_variants()
    return Spellers(speller, speller, variants.rules, _TYPO, variants.sample)


def _model_spellers(model: FrozenModel, index_side: str | None) -> Spellers:
    """Compare words in a model's target script.

    A fitted model does not keep its training pairs. So it is given made-up words, and the
    differences among its answers show which symbols of the target script are easily confused.
    """
    answers = _trial_answers(model)
    reader = _target_splitter(model, answers)
    source, target = ModelSpeller(model, reader, True), ModelSpeller(model, reader, False)
    texts = list(map(target.spelling_of, model.target.decode(answers.targets)))
    best = answers.rows.searchsorted(answers.rows)
    weights = np.exp(answers.scored(_FLATTENING * answers.scores).normalised().scores)
    pairs = zip([texts[k] for k in best], texts, weights.tolist(), strict=True)
    typo = min(_TYPO, _TYPO - log(model.target.size / 50))
    rules = learn_edit_rules(pairs, _LEAST_RULE_COUNT, typo)
    sides = (source, target) if index_side == "target" else (target, source)
    return Spellers(*sides, rules, typo, [texts[k] for k in np.unique(best)])


class ReadySpeller:
    """Spells a word in Latin letters with ``to-latin``, and adds the name's attested spellings."""

    def __init__(self) -> None:
        self.tokenizer = Tokenizer(self._plain)
        self._central = latin_variants().central

    def spell(self, words: Sequence[NameWord]) -> list[Spellings]:
        foreign = [word for word in words if not word.text.isascii() and _is_spelled(word)]
        texts = [w.text.title() + "." * (w.role == WordRole.INITIAL) for w in foreign]
        lists = ranked_texts(self._to_latin, texts, DEPTH) if foreign else []
        written = dict(zip(foreign, lists, strict=True))
        return [
            self._romanised(word, written[word]) if word in written else self._as_typed(word)
            for word in words
        ]

    @cached_property
    def _to_latin(self) -> Any:
        return fetch_for_answers("to-latin", None, False)

    @staticmethod
    def _plain(word: str) -> str:
        is_latin = word.isascii() or set(map(script_of_letter, word)) <= {"LATIN", ""}
        return plain_latin(word) if is_latin else word.lower()

    def _as_typed(self, word: NameWord) -> Spellings:
        return self._with_central({plain_latin(word.text): 1.0}, word)

    def _romanised(self, word: NameWord, candidates: list[Candidate]) -> Spellings:
        found = _summed((plain_latin(c.text), c.probability) for c in candidates)
        others = [(plain_latin(word.text), _BY_RULE)]
        others += [(english, _TRANSLATED) for english in translations(word.text)]
        others += [(older, _OLDER_KOREAN) for older in older_spellings(word.text)]
        if word.text.startswith("ال"):
            others += [
                (_without_article(c.text), _WITHOUT_ARTICLE * c.probability) for c in candidates
            ]
        return self._with_central(_summed([*found.items(), *others]), word)

    def _with_central(self, found: Spellings, word: NameWord) -> Spellings:
        """Add the spelling at which Oleksandr and Alexander meet, though no rules join them."""
        if word.role == WordRole.INITIAL:
            return found
        central = (
            (other, _CENTRAL * probability)
            for text, probability in found.items()
            for other in self._central.get(text, ())[:_MOST_CENTRAL]
        )
        return _summed([*found.items(), *central])


class ModelSpeller:
    """Spells source words with a user's model, and leaves the others as they are.

    A word's script tells which it is. If the model's two sides have one script, ``is_source`` does.
    """

    def __init__(self, model: FrozenModel, target: WordSplitter, is_source: bool) -> None:
        self._model, self._target, self._is_source = model, target, is_source
        scripts = model.source.script, model.target.script
        self._goes_by_script = all(scripts) and scripts[0] != scripts[1]
        alphabet = model.source if is_source else model.target
        self.tokenizer = Tokenizer(self._plain, alphabet.normalise if alphabet.separator else None)

    def _is_in_source(self, word: str) -> bool:
        if self._goes_by_script:
            return self._model.source.script in map(script_of_letter, word)
        return self._is_source

    def spell(self, words: Sequence[NameWord]) -> list[Spellings]:
        sources = [word for word in words if self._is_in_source(word.text) and _is_spelled(word)]
        lists = self._model.nbest([word.text for word in sources], set(), MAX_SPELLINGS, False)
        written = dict(zip(sources, lists, strict=True))
        for word, joined in self._when_joined(sources):
            both = (*written[word], *joined)
            written[word] = [c._replace(probability=c.probability / 2) for c in both]
        for word in sources:
            if word.role == WordRole.INITIAL:
                written[word] = self._openings(word.text) or written[word]
        return [
            _summed((self.spelling_of(c.text), c.probability) for c in written[word])
            if word in written
            else {self.spelling_of(word.text): 1.0}
            for word in words
        ]

    def spelling_of(self, target: str) -> str:
        """Return a target as one plain word, with a character for each symbol."""
        alphabet = self._model.target
        if alphabet.separator:
            ids = alphabet.encode([alphabet.normalise(target)]).values
            return "".join([chr(_FIRST_TOKEN + k) for k in ids.tolist()])
        return _NOT_LETTER.sub("", _read(self._target, target))

    def _plain(self, word: str) -> str:
        return _read(self._model.splitter if self._is_in_source(word) else self._target, word)

    def _when_joined(self, words: list[NameWord]) -> Iterable[tuple[NameWord, list[Candidate]]]:
        """Spell short words as they are in a joined name: Lee is 리 alone, but 이 in 이민호."""
        if " " not in self._model.joiner_choices:
            return ()
        symbols = set(self._model.splitter.symbols)
        short = [w for w in words if len(w.text) <= _LONGEST_SYLLABLE and set(w.text) <= symbols]
        lists = self._model.words.nbest([f"{word.text} " for word in short], MAX_SPELLINGS)
        return zip(short, lists, strict=True)

    def _openings(self, letters: str) -> list[Candidate]:
        is_known = set(letters) <= set(self._model.splitter.symbols)
        return self._model.openings(letters) if is_known else []


def _is_spelled(word: NameWord) -> bool:
    return word.role != WordRole.NUMBER and len(word.text) <= LONGEST_WORD


def _summed(spellings: Iterable[tuple[str, float]]) -> Spellings:
    found: Spellings = {}
    for text, probability in spellings:
        found[text] = found.get(text, 0) + probability
    return found


def _without_article(latin: str) -> str:
    return plain_latin(_ARTICLE.sub("", latin))


def _read(splitter: WordSplitter, word: str) -> str:
    """Return a word as a model reads it, with stand-ins for the letters that it does not know."""
    fold = splitter.alphabet.fold
    if len(word) > LONGEST_WORD:
        return fold(word)
    return "".join([p.text if p.is_word else fold(p.text) for p in splitter.split(word)])


def _trial_answers(model: FrozenModel) -> Nbest:
    """Make words of a model's own source chunks, and decode them. They are the same each time."""
    chunks = model.decoder.units()[0]
    rng = np.random.RandomState(0)
    lengths = rng.randint(*_CHUNKS_IN_TRIAL_WORD, min(_N_TRIAL_WORDS, DEPTH * len(chunks)))
    words = Sequences.from_lengths(rng.randint(len(chunks), size=lengths.sum()), lengths)
    return model.decoder.decode(words.spell(chunks), DEPTH).possible().best(DEPTH)


def _target_splitter(model: FrozenModel, answers: Nbest) -> WordSplitter:
    """Make a splitter that backs off from what the model never writes, such as vowel points."""
    size, best = model.target.size, answers.best(1).targets
    is_written = np.bincount(model.decoder.units()[1].values, minlength=size) > 0
    counts = np.bincount(best.values, minlength=size) + is_written
    return WordSplitter.from_counts(model.target, counts.tolist(), max(len(best), 1))
