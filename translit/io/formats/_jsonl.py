"""Alignments as JSON Lines, the one format that keeps all that is known of a pair."""

import json
from collections.abc import Callable
from math import inf
from typing import Any, NamedTuple

from translit._corpus import Alignment, Alignments
from translit.exceptions import InputError

from ..tables._records import parse_record


class TextOptions(NamedTuple):
    """How a corpus was read. Each line carries those that are not the defaults."""

    source_separator: str | None = None
    target_separator: str | None = None
    fold_source_case: bool | None = None  # None leaves it to the letters in the file.
    fold_target_case: bool | None = None
    split_hangul: bool = True
    # What folding took away: the names' usual pattern, and whether I and İ were two letters.
    source_case: str | None = None
    target_case: str | None = None
    source_turkish: bool = False
    target_turkish: bool = False

    def of_symbols(self) -> tuple[object, ...]:
        """Return the options that decide what the symbols are."""
        return self[: self._fields.index("source_case")]


class AlignedPair(NamedTuple):
    alignment: Alignment
    weight: float | None
    options: TextOptions
    origin: str | None = None


def _is_text(value: object) -> bool:
    return isinstance(value, str)


def _is_two_texts(value: object) -> bool:
    return isinstance(value, list) and len(value) == 2 and all(map(_is_text, value))


def _is_units(value: object) -> bool:
    return isinstance(value, list) and all(map(_is_two_texts, value))


def _is_boolean(value: object) -> bool:
    return isinstance(value, bool)


_CHECKS: dict[str, Callable[[Any], bool]] = {
    "source": _is_text,
    "target": _is_text,
    "units": _is_units,
    "cluster": lambda cluster: type(cluster) is int and 0 <= cluster < 2**31,
    "weight": lambda weight: type(weight) in (int, float) and 0 <= weight < inf,
    "origin": _is_text,
    "source_noise": _is_two_texts,
    "target_noise": _is_two_texts,
    "jamo": lambda chunks: _is_units(chunks) and len(chunks) > 2,
    "split_hangul": _is_boolean,
}
for _side in ("source", "target"):
    _CHECKS[f"{_side}_separator"] = lambda separator: _is_text(separator) and separator != ""
    _CHECKS[f"{_side}_case"] = lambda case: case in ("title", "upper")
    _CHECKS[f"fold_{_side}_case"] = _CHECKS[f"{_side}_turkish"] = _is_boolean
_REQUIRED = ("source", "target", "units")


def format_lines(alignments: Alignments) -> list[str]:
    options = _options_of(alignments)
    pairs = list(alignments.pairs())
    in_jamo = list(alignments.pairs_in_jamo()) if _has_jamo(alignments) else pairs
    weights = [None] * len(pairs) if alignments.weights is None else alignments.weights.tolist()
    return [
        json.dumps(_record(*row) | options, ensure_ascii=False)
        for row in zip(pairs, in_jamo, weights, _origins_of(alignments), strict=True)
    ]


def _origins_of(alignments: Alignments) -> list[str | None]:
    """Return the label that each pair was given, as text."""
    if alignments.origin_ids is None:
        return [None] * len(alignments.rows)
    labels = dict(zip(alignments.origins.numbers, map(str, alignments.origins.labels), strict=True))
    return list(map(labels.get, alignments.origin_ids.tolist()))


def _has_jamo(alignments: Alignments) -> bool:
    return alignments.source_alphabet.has_jamo or alignments.target_alphabet.has_jamo


def _options_of(alignments: Alignments) -> dict[str, Any]:
    options: dict[str, Any] = {}
    sides = {"source": alignments.source_alphabet, "target": alignments.target_alphabet}
    for side, alphabet in sides.items():
        if alphabet.separator is not None:
            options[f"{side}_separator"] = alphabet.separator
        if not alphabet.fold_case:
            options[f"fold_{side}_case"] = False
        if alphabet.has_case and alphabet.usual_case != "lower":
            options[f"{side}_case"] = alphabet.usual_case
        if alphabet.turkish:
            options[f"{side}_turkish"] = True
        if not alphabet.split_hangul:
            options["split_hangul"] = False
    return options


def _record(
    pair: Alignment, in_jamo: Alignment, weight: float | None, origin: str | None
) -> dict[str, Any]:
    record: dict[str, Any] = {"source": pair.source, "target": pair.target, "units": pair.units}
    if pair.cluster is not None:
        record["cluster"] = int(pair.cluster)
    if weight is not None:
        record["weight"] = weight
    if origin is not None:
        record["origin"] = origin
    for key in ("source_noise", "target_noise"):
        if any(noise := getattr(pair, key)):
            record[key] = noise
    # The units show whole syllables, but a model learns from the cuts inside them too.
    if in_jamo.units and in_jamo != pair:
        before, after = zip(in_jamo.source_noise, in_jamo.target_noise, strict=True)
        record["jamo"] = [before, *in_jamo.units, after]
    return record


def parse_line(line: str) -> AlignedPair:
    record = {key: value for key, value in parse_record(line).items() if value is not None}
    for key, is_valid in _CHECKS.items():
        if not (is_valid(record[key]) if key in record else key not in _REQUIRED):
            raise InputError(f'"{key}" is missing or has a wrong value')
    units = record["units"]
    noise = [record.get(key, ("", "")) for key in ("source_noise", "target_noise")]
    if "jamo" in record:
        before, *units, after = record["jamo"]
        noise = list(zip(before, after, strict=True))
    alignment = Alignment(
        tuple(map(tuple, units)),
        record.get("cluster"),
        source_noise=tuple(noise[0]),
        target_noise=tuple(noise[1]),
        source=record["source"],
        target=record["target"],
    )
    options = TextOptions(**{key: record[key] for key in TextOptions._fields if key in record})
    return AlignedPair(alignment, record.get("weight"), options, record.get("origin"))
