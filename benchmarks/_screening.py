"""Screening against sanctions lists, with no model: NameMatcher beside rapidfuzz."""

import csv
import zlib
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from time import process_time
from typing import NamedTuple

import numpy as np
from anyascii import anyascii
from rapidfuzz import fuzz, process, utils

import translit
from benchmarks._report import print_table

_FUZZY_THRESHOLD = 90
_SETTINGS = ((0.5, 0.8), (0.001, 0.8), (0.001, 0.05), (0.5, 0.05))  # Each a prior and a threshold.

Row = dict[str, str]


class Sanctions(NamedTuple):
    """The whole list, and the queries and labelled pairs of one split."""

    rows: list[Row]  # entity, kind, name
    queries: list[Row]  # task, kind, name, entity. A stranger's entity is empty.
    pairs: list[Row]  # kind, first, second, same

    @staticmethod
    def read(folder: Path, split: str) -> "Sanctions":
        """All the queries for one entity are in the same split."""
        rows, queries, pairs = (_read(folder / f"{n}.csv") for n in ("list", "queries", "pairs"))
        return Sanctions(
            rows,
            [query for query in queries if _split_of(query["entity"] or query["name"]) == split],
            [pair for pair in pairs if _split_of(pair["first"]) == split],
        )


def column(rows: Sequence[Row], name: str) -> list[str]:
    return [row[name] for row in rows]


def print_screening(data: Sanctions) -> None:
    names, asked = column(data.rows, "name"), column(data.queries, "name")
    entities = column(data.rows, "entity")
    start = process_time()
    matcher = translit.NameMatcher().fit(names, entities=entities)
    built = process_time()
    found = matcher.predict(asked)
    searched = process_time()
    plain = [_romanised(names), _romanised(asked)]
    fuzzy_start = process_time()
    scores = process.cdist(plain[1], plain[0], scorer=fuzz.WRatio)
    fuzzy_seconds = process_time() - fuzzy_start

    closest = np.where(scores.max(axis=1) >= _FUZZY_THRESHOLD, scores.argmax(axis=1), -1)
    accepted = [[entities[row] if row >= 0 else "" for row in rows] for rows in (closest, found)]
    _print_tasks(data.queries, accepted)
    _print_pairs(matcher, data.pairs)
    _print_settings(matcher, data)
    print(f"One thread, in processor time. The index took {built - start:.1f} seconds to build.\n")
    times = {"rapidfuzz cdist": fuzzy_seconds, "NameMatcher": searched - built}
    rows = [
        [label, f"{1000 * seconds / len(asked):.2f}", f"{seconds / fuzzy_seconds:.2f}"]
        for label, seconds in times.items()
    ]
    print_table(["", "ms a query", "ratio"], rows)


def _print_tasks(queries: list[Row], accepted: list[list[str]]) -> None:
    """Print the shares of the queries that get the right entity, and a wrong one."""
    tasks = defaultdict(list)
    for k, query in enumerate(queries):
        tasks[query["kind"], query["task"]].append(k)
    wanted, rows = np.array(column(queries, "entity")), []
    for (kind, task), chosen in sorted(tasks.items()):
        rows.append([f"{kind}, {task}", str(len(chosen))])
        for entities in np.array(accepted)[:, chosen]:
            is_right = entities == wanted[chosen]
            rows[-1] += [f"{((entities != '') & x).mean():.3f}" for x in (is_right, ~is_right)]
    print_table(["", "queries", "rapidfuzz right", "wrong", "NameMatcher right", "wrong"], rows)


def _print_pairs(matcher: translit.NameMatcher, pairs: list[Row]) -> None:
    first, second = column(pairs, "first"), column(pairs, "second")
    is_same = np.array(column(pairs, "same")) == "true"
    ratios = np.array(list(map(fuzz.WRatio, _romanised(first), _romanised(second))))
    systems = {
        "rapidfuzz": ratios >= _FUZZY_THRESHOLD,
        "score_pairs": matcher.score_pairs(first, second) >= 0.5,
    }
    rows = []
    for label, is_accepted in systems.items():
        n_right, n_accepted, n_same = (
            (is_accepted & is_same).sum(),
            is_accepted.sum(),
            is_same.sum(),
        )
        figures = (
            n_right / max(n_accepted, 1),
            n_right / n_same,
            2 * n_right / (n_accepted + n_same),
        )
        rows.append([label, *(f"{x:.3f}" for x in figures)])
    print_table([f"{len(pairs)} pairs", "precision", "recall", "F1"], rows)


def _print_settings(matcher: translit.NameMatcher, data: Sanctions) -> None:
    """Print the shares that raise an alert: for the right entity, or if there is none, for any.

    Strangers have made-up names. A harder test takes the entities that are asked for off the list.
    """
    asked = set(column(data.queries, "entity"))
    kept = [row for row in data.rows if row["entity"] not in asked]
    without = translit.NameMatcher().fit(column(kept, "name"), entities=column(kept, "entity"))
    people = [query for query in data.queries if query["kind"] == "person" and query["entity"]]
    groups = {
        "other script": (matcher, [q for q in people if q["task"].startswith("to-")]),
        "short": (matcher, [q for q in people if q["task"] == "short"]),
        "alias": (matcher, [q for q in people if q["task"] == "alias"]),
        "organisations": (matcher, [q for q in data.queries if q["kind"] != "person"]),
        "strangers": (matcher, [q for q in data.queries if not q["entity"]]),
        "people taken off": (without, [q | {"entity": ""} for q in people]),
    }
    best = {
        prior: [_alert_levels(each.set_params(prior=prior), own) for each, own in groups.values()]
        for prior in dict(_SETTINGS)
    }
    rows = [
        [str(prior), str(least), *(f"{(levels >= least).mean():.3f}" for levels in best[prior])]
        for prior, least in _SETTINGS
    ]
    print_table(["prior", "threshold", *groups], rows, n_labels=2)


def _alert_levels(matcher: translit.NameMatcher, queries: list[Row]) -> np.ndarray:
    lists = matcher.search(column(queries, "name"))
    return np.array(
        [
            max((m.probability for m in found if query["entity"] in (m.entity, "")), default=0)
            for query, found in zip(queries, lists, strict=True)
        ]
    )


def _romanised(names: list[str]) -> list[str]:
    return [utils.default_process(anyascii(name)) for name in names]


def _split_of(key: str) -> str:
    return "test" if zlib.crc32(key.encode()) % 2 else "dev"


def _read(path: Path) -> list[Row]:
    with path.open(encoding="utf-8", newline="") as lines:
        return list(csv.DictReader(lines))
