"""The Latin script."""

import re
from collections.abc import Set

from translit.text._scripts._script import Script


class Latin(Script):
    VARIANTS = ("șş", "țţ", "əǝ")
    # Letters whose Unicode data name no simpler letter.
    APPROXIMATIONS = (
        ("æ", "ae"),
        ("œ", "oe"),
        ("ß", "ss"),
        ("þ", "th"),
        ("ð", "d"),
        ("ı", "i"),
        ("əǝ", "e"),
        ("ŋ", "ng"),
    )

    def respell(self, text: str, learnt: Set[str]) -> str:
        # The dot of Catalan's l·l parts no words.
        if "·" in text and "·" not in learnt:
            return re.sub("(?<=l)·(?=l)|(?<=L)·(?=L)", "", text)
        return text
