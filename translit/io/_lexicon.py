"""Pronunciation lexicons: CMUdict, Kaldi and Phonetisaurus."""

import re

from ._errors import Report, excerpt
from ._table import Pairs

SUFFIXES = (".dict", ".dic", ".lex", ".lexicon")

_COMMENT = ";;;"
_VARIANT = re.compile(r"(?<=.)\(\d+\)$")
_TRAILING_COMMENT = re.compile(r"\s#(\s.*)?$")
# Neither a table row (``phone,F OW N``) nor a full name (``Kim Ji Ho``) is an entry.
_ENTRY = re.compile(r"[^\s,;|]+(\s+(?![A-Z][a-z])[^\s,;|]{1,3}){2,}")


def looks_like_lexicon(sample: list[str]) -> bool:
    """Tell whether most lines are a word, spaces, and several short symbols."""
    lines = [_TRAILING_COMMENT.sub("", s).strip() for s in sample if not s.startswith(_COMMENT)]
    matches = sum("\t" not in line and bool(_ENTRY.fullmatch(line)) for line in lines)
    return matches > 0.8 * len(lines) or not lines


def lexicon_pairs(lines: list[str], report: Report) -> Pairs:
    X, y = [], []
    for number, line in enumerate(lines, 1):
        line = line.strip()
        if not line or line.startswith(_COMMENT):
            continue
        # After a tab the word may hold spaces.
        word, *rest = _TRAILING_COMMENT.sub("", line).split("\t" if "\t" in line else None, 1)
        if phonemes := "".join(rest).split():
            X.append(_VARIANT.sub("", word.strip()))
            y.append(" ".join(phonemes))
        else:
            report.invalid(number, f"found no pronunciation after {excerpt(word)}")
    return X, y
