"""m2m-aligner's output: ``p:h|o|n|e|<TAB>F|OW|N|_|``."""

from ._symbols import Notation, Unit

_NOTATION = Notation(joiner=":", boundary="|")


def format_line(units: list[Unit]) -> str:
    sides = zip(*units, strict=True)
    return "\t".join("".join(_NOTATION.format(chunk) + "|" for chunk in side) for side in sides)


def parse_line(line: str) -> list[Unit]:
    sides = [side.strip().removesuffix("|").split("|") for side in line.strip().split("\t")]
    if len(sides) != 2 or len(sides[0]) != len(sides[1]):
        raise ValueError("expected as many chunks after a tab as before it, each ending in |")
    return [(_NOTATION.parse(s), _NOTATION.parse(t)) for s, t in zip(*sides, strict=True)]
