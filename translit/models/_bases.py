"""Taking a fitted model as a base, and checking that it suits the pairs."""

import warnings
from collections.abc import Hashable, Sequence
from typing import Any

from sklearn.exceptions import NotFittedError

from translit._corpus import Corpus
from translit._decoding import (
    FrozenModel,
    Lists,
    lists_of,
    unwrap,
)
from translit.alignment import BaseAligner
from translit.exceptions import InputError, UnseenSymbolWarning
from translit.text import Alphabet, commonest_script

_N_CHECKED = 200


def frozen_base(model: Any) -> Any:
    """Return what answers for a fitted model, which later changes to that model do not reach."""
    transformers, final = unwrap(model)
    if others := [step for step in transformers if not isinstance(step, BaseAligner)]:
        raise InputError(
            f"A model cannot start from a pipeline that has a {type(others[0]).__name__}. Give it "
            "the pipeline's last step, and put the other steps before the new model."
        )
    try:
        return final.freeze()
    except NotFittedError as error:
        raise NotFittedError(
            "A model can start only from a fitted one. If it was fitted, and is a value in a "
            "search's grid, wrap it in FrozenEstimator: a search clones such values."
        ) from error


def check_scripts(base: Any, corpus: Corpus, name: str) -> None:
    """Refuse a base that does not read the pairs' sources, or does not write their targets."""
    for side, alphabet in (("source", corpus.source_alphabet), ("target", corpus.target_alphabet)):
        if (separator := getattr(base, side).separator) != alphabet.separator:
            raise InputError(
                f"The {side}s of the model {name!r} and of these pairs are parted differently. Set "
                f"{side}_separator={separator!r}, or choose a model of the same kind of pairs."
            )
    sources, targets = corpus.texts(corpus.usable[:: len(corpus.usable) // _N_CHECKED + 1])
    ours = _script(sources), _script(targets)
    if isinstance(base, FrozenModel):
        theirs = (
            _script(base.source.symbols, base.source),
            _script(base.target.symbols, base.target),
        )
        if ours == theirs:
            return
    else:  # It reads any script but the one that it writes.
        theirs = ours[0] if ours[0] != "Latin" else "other scripts", "Latin"
    copied: set[str] = set()
    answers = [found[0].text for found in quiet_lists(base, sources, None, copied, 1)]
    letters = [char for source in sources for char in source if char.isalpha()]
    reads = sum(char in copied for char in letters) <= len(letters) / 2
    if reads and _script(answers) == ours[1] and answers != sources:
        return
    way_out = "Choose a model for the scripts of the pairs"
    if ours[::-1] == theirs or (theirs[1], ours[0]) == ("Latin", "Latin"):
        way_out = "Swap the sources and the targets, or choose a model for the other direction"
    raise InputError(
        f"The model {name!r} writes {theirs[0]} as {theirs[1]}, but these pairs go from "
        f"{ours[0]} to {ours[1]}. {way_out}."
    )


def _script(texts: Sequence[str], alphabet: Alphabet | None = None) -> str:
    """Name the commonest script among some letters."""
    if alphabet is not None and alphabet.script:
        return alphabet.script.title()
    return (commonest_script("".join(texts)) or "symbols").title()


def quiet_lists(model: Any, names: list[str], told: Hashable, copied: set[str], n: int) -> Lists:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", UnseenSymbolWarning)  # The user's pairs will teach those.
        return lists_of(model, names, told, copied, n, units=False)
