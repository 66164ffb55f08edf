"""Phonetisaurus's aligned corpus: ``p|h}F o}OW n}N e}_``."""

from translit.exceptions import InputError

from ._symbols import Notation, Unit

_NOTATION = Notation(joiner="|", boundary="}")


def format_unit(unit: Unit) -> str:
    return "}".join(map(_NOTATION.format, unit))


def format_line(units: list[Unit]) -> str:
    return " ".join(map(format_unit, units))


def parse_line(line: str) -> list[Unit]:
    tokens = [token.split("}") for token in line.split()]
    if any(len(chunks) != 2 for chunks in tokens):
        raise InputError("expected units such as p|h}F, separated by spaces")
    return [(_NOTATION.parse(source), _NOTATION.parse(target)) for source, target in tokens]
