"""Writing answers as a lexicon, and finding the words of a text that a lexicon lacks."""

import os
import warnings
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import Any

import translit
from translit import io
from translit.cli._answering import Answerer, Answers
from translit.exceptions import InputError

_MOST_VARIANTS = 100  # The variants of a long compound's parts multiply.
_WORDS_SHOWN = 10
_LINES_LOOKED_AT = 200


@dataclass
class LexiconWriter:
    """Writes each word once. A listed word gets all its variants, and a marker gets no entry."""

    answerer: Answerer
    format: str
    tabs: bool = False
    entries: Mapping[str, str] = field(default_factory=dict)  # Other spellings to write words in.
    _written: set[str] = field(default_factory=set)

    def texts(self, answers: Iterable[Answers], place: str) -> Iterator[str]:
        """Yield the lines of each batch."""
        for batch in answers:
            yield "".join(self._lines(batch, row, place) for row in range(len(batch.values)))

    def _lines(self, answers: Answers, row: int, place: str) -> str:
        word, value = answers.batch.names[row], answers.values[row]
        found = [(c.text, c.probability) for c in value] if answers.are_lists else [(value, 1.0)]
        key = translit.text.normal_form("NFC", word)
        if key in self._written or not any(text for text, _ in found):
            return ""
        n_listed = _ask(self.answerer.model, "n_listed", word) or 0
        if not n_listed and translit.text.is_marker(word):
            return ""
        if n_listed > len(found):
            longer = replace(self.answerer, nbest=min(n_listed, _MOST_VARIANTS), mass=None)
            (again,) = longer.answer(answers.batch.part(slice(row, row + 1)), place)
            found = [(c.text, c.probability) for c in again.values[0]]
        try:
            entry = self.entries.get(word, word)
            lines = io.format_lexicon(entry, found[: n_listed or None], self.format, self.tabs)
        except InputError as error:
            self.answerer.refuse(f"{place} {answers.batch.numbers[row]}", error)
            return ""
        self._written.add(key)
        return lines


class Missing:
    """The words of a text that a lexicon lacks, and the form of that lexicon's lines."""

    REVIEW_LABELS = ("probability", "uses", "expected_errors")

    def __init__(
        self, answerer: Answerer, lexicon: str, text: str, encoding: str | None, on_invalid: str
    ) -> None:
        self.answerer = answerer
        pairs = io.read_pair_file(lexicon, encoding=encoding, on_invalid=on_invalid)
        self.format = "lexiconp" if pairs.weights else "lexicon"
        self.has_tabs = pairs.format == "tsv" or _has_tabs(lexicon, encoding)
        # Output that is appended with >> must not run on from the lexicon's last line.
        self.line_end = "\n" if _lacks_line_end(lexicon) else ""
        uses = io.count_words(text, encoding)
        self.n_uses = sum(n for word, n in uses.items() if not translit.text.is_marker(word))
        self.words = translit.text.missing_words(uses, pairs.sources)
        # An entry that lacks the sounds of its digits would be wrong, and would look right.
        self.readable = [word for word in self.words if self._is_readable(word.typed)]
        if unreadable := self._unreadable():
            shown = ", ".join(f"{word.typed:.40}" for word in unreadable[:_WORDS_SHOWN])
            warnings.warn(
                f"{len(unreadable):,} of the missing words get no entry, since the model cannot "
                f"read all of their digits, signs or letters: {shown}"
                f"{', ...' if len(unreadable) > _WORDS_SHOWN else '.'} Spell them out in the text. "
                "--review FILE lists them all.",
                stacklevel=2,
            )

    def summary(self) -> str:
        n_missing = sum(word.n_uses for word in self.words)
        return (
            f"The lexicon lacks {n_missing:,} of the text's {self.n_uses:,} words. "
            f"Without repeats that is {len(self.words):,}, and {len(self.readable):,} got an entry."
        )

    def review(self) -> list[tuple[Any, ...]]:
        """Return a row for each word, by how many of its uses its answer is expected to spoil."""
        from translit._decoding import ranked_texts

        model, typed = self.answerer.model, [word.typed for word in self.readable]
        lists = ranked_texts(model, typed, 1, origins=self.answerer.origin) if typed else []
        answers = [("", 0.0, word) for word in self._unreadable()]
        for word, (best,) in zip(self.readable, lists, strict=True):
            # Each variant of a word that was put together from entries is right.
            is_listed = _ask(model, "n_listed", word.typed)
            answers.append((best.text, 1.0 if is_listed else best.probability, word))
        rows = [
            (word.entry, text, round(p, 3), word.n_uses, round(word.n_uses * (1 - p), 2))
            for text, p, word in answers
        ]
        return sorted(rows, key=lambda row: -row[-1])

    def _unreadable(self) -> list[Any]:
        readable = set(self.readable)
        return [word for word in self.words if word not in readable]

    def _is_readable(self, word: str) -> bool:
        try:
            return not _ask(self.answerer.model, "unread", word)
        except InputError:  # It is too long.
            return False


def _ask(model: Any, method: str, word: str) -> Any:
    """Put a question to a model's rules for text. One that only routes to others has none."""
    from translit._decoding import unwrap

    transformers, final = unwrap(model)
    for transformer in transformers:
        (word,) = transformer.transform([word])
    answer = getattr(final.freeze(), method, None)
    return answer(word) if answer else None


def _lacks_line_end(path: str) -> bool:
    if not os.path.isfile(path) or path.lower().endswith((".gz", *io.WORKBOOK_SUFFIXES)):
        return False
    with open(path, "rb") as file:
        file.seek(max(os.path.getsize(path) - 4, 0))
        return file.read().rstrip(b"\0")[-1:] not in (b"", b"\n", b"\r")  # UTF-16 pads with 0.


def _has_tabs(path: str, encoding: str | None) -> bool:
    """Tell whether tabs part a lexicon's columns. A pipe cannot be read again."""
    if not os.path.isfile(path) or io.suffix_of(path) in io.WORKBOOK_SUFFIXES:
        return False
    lines = islice(io.read_names(path, encoding=encoding), _LINES_LOOKED_AT)
    return any("\t" in line for line in lines)
