"""Which of a model's two scripts a list of names is in."""

import warnings
from collections.abc import Sequence
from statistics import fmean
from typing import Any

from translit._decoding import FrozenModel
from translit._tools import Message, Setting
from translit.exceptions import InputError, UnseenSymbolWarning
from translit.text import Alphabet, as_optional_names, commonest_script, script_of

_SAMPLE = 10_000
_LEAST_SHARE = 0.2  # Of an index's letters. A Japanese list can be mostly in Han.


def side_of(names: Sequence[str], model: FrozenModel, wanted: str) -> str:
    """Return the side of the model that an index is on, or raise an error that says why not."""
    filled = _with_letters(names)
    sample = filled[:: len(filled) // _SAMPLE + 1]
    alphabets = {"target": model.target, "source": model.source}
    shares = {side: _share(sample, alphabet) for side, alphabet in alphabets.items()}
    side = max(shares, key=shares.__getitem__) if wanted == "auto" else wanted
    if shares[side] < _LEAST_SHARE:
        expected = "neither of them" if wanted == "auto" else f"not that of its {wanted}s"
        found = commonest_script("".join(sample)).title()
        raise InputError(
            f"The index is in the wrong script. {_describe(model)}, and the index is in "
            f"{found}, which is {expected}. Check the column, or use "
            "another model or none."
        )
    if strays := _unreadable(filled, alphabets[side]):
        _warn(strays, "rows of the index", alphabets[side])
    return side


def check_queries(queries: Sequence[str], model: FrozenModel, index_side: str | None) -> None:
    """Warn of queries that the model cannot read, unless it is the index that must be wrong."""
    alphabet = model.source if index_side == "target" else model.target
    filled = _with_letters(queries)
    if not (strays := _unreadable(filled, alphabet)):
        return
    if index_side == "source" and len(strays) == len(filled) and _share(strays, model.source):
        raise InputError(
            Message(
                f"The index or the queries are in the wrong script. {_describe(model)}, so one of "
                f"them must be in each, but both are in {_name(model.source)}. Without a model, "
                "any script is matched against any. If the index mixes the model's two, pass ",
                Setting("index_side", "target"),
                ".",
            )
        )
    _warn(strays, "queries", alphabet)


def foreign_to(names: Sequence[str], alphabet: Alphabet) -> set[str]:
    """Return the names that have letters, but none of an alphabet's script."""
    return set(_unreadable(_with_letters(names), alphabet))


def transformed(sources: list[str], transformers: Sequence[Any]) -> list[str]:
    """Pass source names through the steps of a pipeline, as its ``predict`` would."""
    for transformer in transformers if sources else ():
        sources = [name or "" for name in as_optional_names(transformer.transform(sources))]
    return sources


def _with_letters(names: Sequence[str]) -> list[str]:
    return [name for name in names if any(map(str.isalpha, name))]


def _warn(strays: list[str], what: str, alphabet: Alphabet) -> None:
    warnings.warn(
        f"{len(strays)} of the {what} are not in {_name(alphabet)}, such as {strays[0]!r:.60}. "
        "They may be missed. Without a model, any script is matched against any.",
        UnseenSymbolWarning,
        stacklevel=4,
    )


def _share(names: Sequence[str], alphabet: Alphabet) -> float:
    """Return the share of a usual name's letters that are of an alphabet's script, or its tokens.

    Each name counts alike, or a few long Latin rows would outweigh many short Chinese ones.
    """
    if alphabet.separator:
        tokens = alphabet.encode(alphabet.plain(names)).values
        return float((tokens < len(alphabet.symbols)).mean())
    is_ours = {char: script_of(char) == alphabet.script for char in set("".join(names))}
    return fmean(fmean([is_ours[char] for char in name if char.isalpha()]) for name in names)


def _unreadable(names: Sequence[str], alphabet: Alphabet) -> list[str]:
    if alphabet.separator:
        return [name for name in names if not _share([name], alphabet)]
    letters = {char for char in set("".join(names)) if script_of(char) == alphabet.script}
    return list(filter(letters.isdisjoint, names))


def _name(alphabet: Alphabet) -> str:
    return alphabet.script.title() or "its tokens"


def _describe(model: FrozenModel) -> str:
    return f"The model writes {_name(model.source)} as {_name(model.target)}"
