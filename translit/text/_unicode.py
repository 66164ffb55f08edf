"""Unicode's normal forms, in a time that no run of marks can blow up."""

import re
import unicodedata
from itertools import groupby
from typing import Literal

_LONG_RUN = 32
# Marks are not word characters, but for the half-width voicing marks, which NFKC makes into marks.
_MAY_BE_MARKS = re.compile(rf"(?:[^\w\s]|[ﾞﾟ]){{{_LONG_RUN},}}")


def normal_form(form: Literal["NFC", "NFKC"], text: str) -> str:
    """Return the same as ``unicodedata.normalize``. Use it for any text that a user gave.

    Python puts marks in order by insertion sort, which takes seconds on tens of thousands of them.
    """
    if len(text) >= _LONG_RUN and not text.isascii():
        text = _MAY_BE_MARKS.sub(lambda run: _in_order(run[0], form == "NFKC"), text)
    return unicodedata.normalize(form, text)


def _in_order(run: str, compatible: bool) -> str:
    """Decompose some characters, and sort each stretch of marks by combining class."""
    parts = "".join(unicodedata.normalize("NFKD" if compatible else "NFD", char) for char in run)
    stretches = groupby(parts, key=lambda char: unicodedata.combining(char) > 0)
    return "".join("".join(sorted(chars, key=unicodedata.combining)) for _, chars in stretches)
