"""Pronunciation lexicons: CMUdict, Kaldi, HTK, the Montreal Forced Aligner and Phonetisaurus."""

import re
from collections.abc import Iterable
from dataclasses import replace
from itertools import takewhile
from typing import NamedTuple

from translit.exceptions import InputError

from .._cells import SAMPLE_SIZE, share
from .._errors import Faults, check_choice, excerpt, warn
from .._format_names import LEXICON_FORMATS
from .._pair_file import PairFile
from .._tokens import are_phones, are_spaced
from ..streams._input import Line
from ..tables._header import has_labels
from . import _htk

SUFFIXES = (".dict", ".dic", ".lex", ".lexicon")

_COMMENT = re.compile(r";;;|##|#$")
# A comment, or one of Kaldi's disambiguation symbols.
_TRAILER = re.compile(r"\s#(\d+|\s.*)?$")
_NUMBER = re.compile(r"-?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?")
_NUMBER_BEFORE_TAB = re.compile(r" [01](\.\d+)?\t")
_NUMBER_AFTER_TAB = re.compile(r"\t(\d+\.\d+)$")
_DELIMITER = re.compile("[,;|]")
_NUMBERS_WITH_SILENCE = 4  # The probability, and three figures about the silence around the word.
_LEAST_PROBABILITY = 1e-6


class _Entry(NamedTuple):
    line: int
    word: str
    fields: list[str]  # any numbers, and then the phones


def _entries(lines: Iterable[Line]) -> list[_Entry]:
    entries = []
    for number, line in lines:
        line = line.strip()
        if not line or (line[0] in "#;" and _COMMENT.match(line)):
            continue
        line = _htk.plain_entry(_TRAILER.sub("", line) if "#" in line else line)
        # Before a tab the word may hold spaces, but Kaldi's own scripts write "word 1.0<TAB>".
        if "\t" not in line or _NUMBER_BEFORE_TAB.search(line):
            word, *fields = line.split()
        else:
            word, rest = line.split("\t", 1)
            word, fields = word.strip(), rest.split()
            if len(fields) > 1 and "." in fields[-1] and _NUMBER_AFTER_TAB.search(rest):
                fields.insert(0, fields.pop())
        entries.append(_Entry(number, word, fields))
    return _without_comments(entries)


def _is_marked(entry: _Entry) -> bool:
    return entry.word == "#" or entry.word.startswith("# ")


def _without_comments(entries: list[_Entry]) -> list[_Entry]:
    """Drop the lines that begin with "# ", unless one is the pronunciation of that sign."""
    if not any(map(_is_marked, entries)):
        return entries
    phones = {field for entry in entries if not _is_marked(entry) for field in entry.fields}
    return [e for e in entries if not _is_marked(e) or (e.word == "#" and phones >= set(e.fields))]


def _is_decimal(field: str) -> bool:
    return not field.isdecimal() and bool(_NUMBER.fullmatch(field))


def _count_numbers(entries: list[_Entry]) -> list[int]:
    """Return how many fields of each entry come before its phones. X-SAMPA has phones like 2."""
    leads = [
        list(takewhile(_NUMBER.fullmatch, fields)) if fields and fields[0][-1] <= "9" else []
        for _, _, fields in entries
    ]
    has_decimals = any(_is_decimal(lead[0]) for lead in leads if lead)
    all_lead = all(0 < len(lead) < len(e.fields) for lead, e in zip(leads, entries, strict=True))

    def count(lead: list[str]) -> int:
        if not lead or not (all_lead or _is_decimal(lead[0]) or (has_decimals and lead[0] == "1")):
            return 0
        if len(lead) >= _NUMBERS_WITH_SILENCE:
            return _NUMBERS_WITH_SILENCE
        return 1 + len(list(takewhile(_is_decimal, lead[1:])))

    return list(map(count, leads))


def looks_like_lexicon(lines: list[str]) -> bool:
    """Tell whether lines are words and phones, in a form that a table reader would get wrong."""
    if not (entries := _entries(enumerate(lines, 1))[:SAMPLE_SIZE]):
        return True
    counts = _count_numbers(entries)
    written = [lines[entry.line - 1].strip() for entry in entries]
    texts = list(map(_htk.plain_entry, written))
    untabbed = [row for row, text in enumerate(texts) if "\t" not in text]

    def hold_phones(rows: Iterable[int]) -> bool:
        found = {row: " ".join(entries[row].fields[counts[row] :]) for row in rows}
        return are_phones([entries[row].word for row in found], list(found.values()))

    between = (cell.strip() for text in texts for cell in text.split("\t")[1:-1])
    has_further_columns = any(cell and not _NUMBER.fullmatch(cell) for cell in between)
    # A table row, such as "phone,F OW N", is no entry.
    bare = [_TRAILER.sub("", texts[row]) for row in untabbed]
    if has_further_columns or share(_DELIMITER.search, bare) >= 0.5:
        return False
    if are_spaced(bare) or has_labels(texts[0].split("\t")):
        return False
    has_comments = any(line.startswith(("#", ";;;")) and "\t" not in line for line in lines)
    is_no_table = any(counts) or has_comments or texts != written or hold_phones(untabbed)
    return is_no_table and hold_phones(range(len(entries)))


def lexicon_pairs(lines: Iterable[Line], faults: Faults, weighted: bool) -> PairFile:
    """Return the entries. The first number before the phones is the weight, which is else 1."""
    entries = _entries(lines)
    counts = _count_numbers(entries)
    words, pronunciations, numbers, weights = [], [], [], []
    for (number, word, fields), count in zip(entries, counts, strict=True):
        if count == len(fields):
            faults.add(number, f"found no pronunciation after {excerpt(word)}")
            continue
        if (spelling := _htk.unescape(word) if "\\" in word else word) is None:
            faults.add(number, f"the octal codes in {excerpt(word)} are not UTF-8")
            continue
        words.append(spelling)
        pronunciations.append(" ".join(fields[count:]))
        numbers.append(number)
        weights.append(float(fields[0]) if count else 1.0)
    pairs = PairFile(faults.name, "lexicon", words, pronunciations, numbers, target_separator=" ")
    if not weighted:
        return replace(pairs, has_unread_weights=any(counts))
    return (
        replace(pairs, weights=weights) if any(counts) and _are_weights(weights, faults) else pairs
    )


def _are_weights(numbers: list[float], faults: Faults) -> bool:
    """Tell probabilities and counts from costs, which Phonetisaurus writes in the same place."""
    odd = next((n for n in numbers if n < 0 or (n > 1 and not n.is_integer())), None)
    if odd is not None:
        warn(f"{faults.name}: ignored the numbers, as {odd:g} is no probability and no count.")
    return odd is None


def format_lexicon(
    word: str, pronunciations: Iterable[tuple[str, float]], format: str, tabs: bool = False
) -> str:
    """Return a word's lines in Kaldi's ``lexicon`` or ``lexiconp`` form, or in ``mfa`` form.

    Both programs want the likeliest pronunciation to have probability 1, and none to have 0.
    An empty pronunciation gets no line. With ``tabs``, Kaldi's forms have them too.
    """
    check_choice("format", format, LEXICON_FORMATS)
    spoken = [(" ".join(phones.split()), p) for phones, p in pronunciations if phones.strip()]
    if spoken and word.split() != [word]:
        raise InputError(
            f"A lexicon has one word on each line, and {excerpt(word)} is not one word. "
            "Give the words one by one."
        )
    best = max((probability for _, probability in spoken), default=0)
    lines = []
    for phones, probability in spoken:
        # The Montreal Forced Aligner knows a probability by its decimal point.
        scaled = f"{max(probability / best if best else 1, _LEAST_PROBABILITY):.6f}"
        fields = (word, phones) if format == "lexicon" else (word, scaled, phones)
        lines.append(("\t" if tabs or format == "mfa" else " ").join(fields) + "\n")
    return "".join(lines)
