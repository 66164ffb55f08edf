"""Check a metric's arguments, and put each source's strings in a form that can be compared."""

from collections.abc import Collection, Mapping, Sequence, Set
from typing import Any, TypeAlias

from translit.exceptions import InputError, InputTypeError
from translit.text import as_references, normal_form

MAX_CANDIDATES = 10

References: TypeAlias = Collection[str | Sequence[str]]
Candidates: TypeAlias = Collection[str | Sequence[str | tuple[Any, ...]]]
Symbols: TypeAlias = Sequence[str]


def as_rows(references: References, candidates: Candidates) -> list[tuple[list[str], list[str]]]:
    """Return each source's accepted targets and the texts of its candidates that count."""
    for name, values in (("references", references), ("candidates", candidates)):
        if not _is_ordered(values):
            raise InputTypeError(
                f"{name} is of type {type(values).__name__}; pass a list with an entry per source."
            )
    if len(references) != len(candidates):
        raise InputError(
            f"Found {len(references)} references and {len(candidates)} candidates; "
            "pass one entry of each per source."
        )
    if len(references) == 0:
        raise InputError("references is empty; a metric needs at least one source.")
    texts = [_texts(ranked, row) for row, ranked in enumerate(candidates)]
    accepted = as_references(references, len(texts))
    if [] in accepted:
        raise InputError(
            f"references[{accepted.index([])}] is empty. Give that source a target, or drop it."
        )
    return list(zip(accepted, texts, strict=True))


def news_form(text: str) -> str:
    """Upper-case a name and strip its quotes and spaces, as the NEWS script does."""
    # Upper-casing can decompose a letter, and treats the two normal forms differently.
    return normal_form("NFC", normal_form("NFC", text).strip('" ').upper())


def tokens(text: str, separator: str) -> list[str]:
    """Split a name into its tokens."""
    if not isinstance(separator, str) or not separator:
        raise InputError(f"separator is {separator!r}; pass a non-empty string, or None.")
    return list(filter(None, map(str.strip, normal_form("NFC", text).split(separator))))


def _is_ordered(values: object) -> bool:
    return isinstance(values, Collection) and not isinstance(values, str | bytes | Mapping | Set)


def _texts(ranked: Any, row: int) -> list[str]:
    entries = list(ranked)[:MAX_CANDIDATES] if _is_ordered(ranked) else [ranked]
    texts = [entry[0] if isinstance(entry, tuple) and entry else entry for entry in entries]
    if not all(isinstance(text, str) for text in texts):
        raise InputTypeError(
            f"candidates[{row}] is {ranked!r}; "
            "expected a string, or a ranked list of strings or of Candidate tuples."
        )
    return texts
