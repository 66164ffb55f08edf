"""Romanisation by a table of rules, some of which offer several spellings."""

import re
from functools import cached_property

from translit.text import Unit

Spellings = dict[str, float]  # Lower-case texts, and the probability of each.

_BEAM = 10
_NEGLIGIBLE = 1e-3


class Rules:
    """Rewrite rules, of which the first that matches applies.

    A table has rules parted by semicolons or line ends. Each is a regular expression and its
    spellings, with their shares if there are several; ``_`` is the empty spelling. The shares are
    model-labelled: they are a language model's estimates of what people write.

    >>> Rules("ий$ y:.7 iy:.3; ю yu; р r").spell("юрий")
    {'yury': 0.7, 'yuriy': 0.3}
    """

    def __init__(self, *tables: str) -> None:
        self._tables = tables

    def spell(self, word: str) -> Spellings:
        """Return the likeliest spellings, best first. A letter with no rule is copied."""
        beam, certain = [("", 1.0)], ""
        for _, options in self._steps(word):
            if len(options) == 1:
                certain += options[0][0]
                continue
            beam = [(text + certain + more, p * q) for text, p in beam for more, q in options]
            beam.sort(key=lambda entry: -entry[1])
            beam, certain = beam[:_BEAM], ""
        spellings: Spellings = {}
        for text, p in beam:
            if p > _NEGLIGIBLE * beam[0][1]:
                spellings[text + certain] = spellings.get(text + certain, 0) + p
        return spellings

    def best(self, word: str) -> str:
        """Return the spelling that takes each rule's first choice."""
        return "".join(options[0][0] for _, options in self._steps(word))

    def units(self, word: str, text: str) -> tuple[Unit, ...] | None:
        """Return the chunks by which the rules spell a word as ``text``, if they can."""
        paths: dict[int, tuple[Unit, ...]] = {0: ()}  # By how much of the text they spell.
        for source, options in self._steps(word):
            paths = {
                done + len(chunk): (*path, (source, chunk))
                for done, path in paths.items()
                for chunk, _ in options
                if text.startswith(chunk, done)
            }
        return paths.get(len(text))

    def _steps(self, word: str) -> list[tuple[str, list[tuple[str, float]]]]:
        pattern, options = self._compiled
        return [
            (match[0], options[match.lastindex - 1] if match.lastindex else [(match[0], 1.0)])
            for match in pattern.finditer(word)
        ]

    @cached_property
    def _compiled(self) -> tuple[re.Pattern[str], list[list[tuple[str, float]]]]:
        rules = [rule.split() for rule in re.split("[;\n]", ";".join(self._tables)) if rule.strip()]
        # The empty group comes last, so that a rule fails on its first letter, which is quick.
        pattern = re.compile("|".join(f"{rule[0]}()" for rule in rules) + "|.", re.DOTALL)
        return pattern, [list(map(_option, rule[1:])) for rule in rules]


def _option(entry: str) -> tuple[str, float]:
    text, _, share = entry.partition(":")
    return text.replace("_", ""), float(share or 1)
