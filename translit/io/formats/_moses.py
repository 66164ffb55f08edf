"""Moses phrase tables: ``source ||| target ||| scores ...``."""

import html
import re
from collections.abc import Iterable

from .._errors import Faults, excerpt
from .._pair_file import PairFile
from ..streams._input import Line

_BAR = "|||"
# What the Moses tokeniser writes for the characters that the decoder reserves.
_ESCAPE = re.compile("&(amp|lt|gt|apos|quot|#124|#91|#93);")


def looks_like_phrase_table(sample: list[str]) -> bool:
    barred = [f" {_BAR} " in line and "\t" not in line for line in sample]
    return barred[0] and 2 * sum(barred) >= len(sample)


def phrase_pairs(lines: Iterable[Line], faults: Faults) -> PairFile:
    X, y, numbers = [], [], []
    for number, line in lines:
        source, _, rest = line.partition(_BAR)
        source, target = source.strip(), rest.partition(_BAR)[0].strip()
        if source and target:
            X.append(_unescape(source))
            y.append(_unescape(target))
            numbers.append(number)
        elif line.strip():
            faults.add(number, f"expected source {_BAR} target, found {excerpt(line)}")
    return PairFile(faults.name, "moses", X, y, numbers)


def _unescape(phrase: str) -> str:
    return _ESCAPE.sub(lambda match: html.unescape(match[0]), phrase) if "&" in phrase else phrase
