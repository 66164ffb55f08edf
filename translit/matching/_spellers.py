"""The likely spellings of a name's words in the target script."""

from collections.abc import Iterable, Sequence
from math import exp, inf, log
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from translit._decoding import DEPTH, FrozenModel
from translit.matching._tokenizer import LONGEST_WORD, Tokenizer, WordSpan, has_digits, number_of

JOIN = log(0.05)  # For each break between words that only one side has, if the model has none.

_LEAST_APART = 0.02
_SLACK, _STRETCH = 2, 0.3  # How far a word's length may be from a spelling's: symbols, and share.


class Spellings(NamedTuple):
    """The ways to write one span, each as one plain word, with their probabilities."""

    probabilities: dict[str, float]
    join: float  # The log-odds that its words are written as one, and not apart.
    lengths: range

    @staticmethod
    def of(written: Iterable[tuple[tuple[str, ...], float]], span: WordSpan) -> "Spellings":
        """Sum up candidates, each given as its plain words."""
        found: dict[str, float] = {}
        together, apart, n_words = 0.0, 0.0, span.n_words
        for words, probability in written:
            text = "".join(words)
            # A model that has seen numerals only guesses at them, as by writing III as 2世.
            is_guess = has_digits(text) and number_of(text) != number_of(span.closed)
            if text and probability > 0 and not is_guess:
                found[text] = found.get(text, 0) + probability
                together += probability * (len(words) == 1)
                apart += probability * (len(words) >= n_words)
        total, join = sum(found.values()), JOIN * (n_words - 1)
        if not found:
            return Spellings(found, join, range(0))
        if together and n_words > 1:
            join = log((together / total + exp(join)) / (apart / total + _LEAST_APART))
        shortest = round((1 - _STRETCH) * min(map(len, found))) - _SLACK
        longest = round((1 + _STRETCH) * max(map(len, found))) + _SLACK
        return Spellings(found, join, range(shortest, longest + 1))

    def log_probability(self, text: str) -> float:
        return log(self.probabilities[text]) if text in self.probabilities else -inf

    def edits_to(self, text: str) -> int:
        """Return the distance to a text from the nearest spelling."""
        return min(Levenshtein.distance(text, way) for way in self.probabilities or [""])


def written(model: FrozenModel, tokenizer: Tokenizer, spans: Sequence[WordSpan]) -> list[Spellings]:
    """Return the model's spellings of source spans. ``tokenizer`` reads its targets."""
    lists = model.nbest([_readable(span) for span in spans], set(), DEPTH)
    names = iter(tokenizer.read([candidate.text for listed in lists for candidate in listed]))
    return [
        Spellings.of([(next(names), candidate.probability) for candidate in listed], span)
        for span, listed in zip(spans, lists, strict=True)
    ]


def as_typed(span: WordSpan) -> Spellings:
    """Return the one spelling of a span that is in the target script already."""
    return Spellings.of([((span.closed,), 1.0)], span)._replace(join=JOIN * (span.n_words - 1))


def _readable(span: WordSpan) -> str:
    return span.text if len(span.closed) <= LONGEST_WORD else ""
