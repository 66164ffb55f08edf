"""ARPA back-off n-grams over units, as ``phonetisaurus-arpa2wfst`` reads them."""

import math
import re
import warnings
from collections.abc import Iterator, Sequence

from translit._core import NgramModel, NgramTable

from ..streams._files import File
from ..streams._output import write_texts
from ._phonetisaurus import format_unit
from ._symbols import Unit

_NEVER = -99.0  # What ARPA files give as the log-probability of <s>.
_JAMO = re.compile("[\u1100-\u11ff]")


def write_arpa(model: NgramModel, units: Sequence[Unit], path: File) -> None:
    """Write a model whose word ``w`` is ``units[w]``."""
    if any(_JAMO.fullmatch(symbol) for _, target in units for symbol in target):
        warnings.warn(
            "This model writes Hangul as jamo, and an ARPA file cannot hold the rule that they "
            "form syllables, so Phonetisaurus will give malformed answers. For a model to export, "
            "fit with split_hangul=False.",
            stacklevel=3,
        )
    sections = list(_sections(model, [*map(format_unit, units), "</s>", "<s>"]))
    lines = ["\\data\\", *(f"ngram {n}={len(rows)}" for n, rows in enumerate(sections, 1))]
    for order, rows in enumerate(sections, 1):
        lines += ["", f"\\{order}-grams:", *rows]
    write_texts(path, ["\n".join([*lines, "", "\\end\\", ""])])


def _sections(model: NgramModel, tokens: list[str]) -> Iterator[list[str]]:
    """Yield the lines of each order, which is one level of the trie."""
    table = NgramTable.of(model)
    log_probabilities = table.log_probabilities / math.log(10)
    log_probabilities[len(tokens)] = _NEVER
    log_backoffs = table.log_backoffs / math.log(10)
    prefixes = [""]  # Of each n-gram so far.
    for order in table.orders():
        steps = zip(table.heads[order].tolist(), table.words[order].tolist(), strict=True)
        grams = [prefixes[head] + tokens[word] for head, word in steps]
        logs = log_probabilities[order].tolist()
        rows = [f"{log:.7g}\t{gram}" for log, gram in zip(logs, grams, strict=True)]
        if order.stop < len(table.words):
            for row, backoff in enumerate(log_backoffs[order].tolist()):
                rows[row] += f"\t{backoff:.7g}"
            prefixes += [gram + " " for gram in grams]
        yield rows
