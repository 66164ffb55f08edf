"""``translit cluster``."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from heapq import nlargest
from typing import Any

import translit
from translit import io
from translit.cli._console import note
from translit.cli._learning import FitFlags, naming_lines, warn_of_skipped
from translit.cli._options import output_option
from translit.cli._reading import pairs_argument

_MAX_DESCRIBED = 20
_N_UNITS = 8
_N_EXAMPLES = 3


@dataclass(kw_only=True)
class ClusterCommand(FitFlags):
    """Group pairs by the origin of the name.

    Each pair gets a row, source<TAB>target<TAB>cluster. Clusters are numbered
    from 0, largest first. A summary of them goes to standard error.

    Example:
      translit cluster pairs.tsv > clusters.tsv
    """

    pairs: str = pairs_argument("A source and a target in each row")
    output: str = output_option()

    def run(self) -> None:
        pairs = self.read_corpus(self.pairs)
        X, y = pairs.sources, pairs.targets
        clusterer = self.estimator(translit.CDPMMClusterer)
        with naming_lines(pairs):
            alignments = list(clusterer.fit_transform(X, y, pairs.weights, origins=pairs.origins))
        rows = list(zip(X, y, clusterer.labels_.tolist(), strict=True))
        io.write_table(self.output, [rows], ["cluster"])
        warn_of_skipped(clusterer.skipped_, len(X), "Their cluster is -1.")
        note(*_summary(clusterer, alignments))


def _summary(clusterer: Any, alignments: list[Any]) -> Iterator[str]:
    members = defaultdict(list)
    for alignment in alignments:
        members[alignment.cluster].append(alignment)
    for cluster, units in enumerate(clusterer.telling_units(_N_UNITS)[:_MAX_DESCRIBED]):
        size, total = len(members[cluster]), len(alignments)
        yield f"Cluster {cluster}: {size:,} of {total:,} pairs ({size / total:.1%})"
        yield "  telling units  " + " ".join(map(":".join, units))
        yield "  examples       " + ", ".join(_examples(members[cluster], set(units)))
    if clusterer.n_clusters_ > _MAX_DESCRIBED:
        yield f"Smaller clusters: {clusterer.n_clusters_ - _MAX_DESCRIBED}"
    yield (
        f"#(Clusters) {translit.cluster.mean_clusters(clusterer):5.2f}  "
        "clusters of ten or more pairs, on average over the later sweeps"
    )
    yield (
        f"#(Targets)  {translit.cluster.mean_targets(alignments):5.2f}  "
        "source chunks aligned with a target chunk, on average"
    )


def _examples(members: list[Any], telling: set[tuple[str, str]]) -> list[str]:
    """Return the pairs that are most made of the telling units."""

    def typicality(alignment: Any) -> float:
        return len(telling.intersection(alignment.units)) / (len(alignment.units) + 1)

    best = nlargest(_N_EXAMPLES, dict.fromkeys(members), key=typicality)
    return [f"{alignment.source} {alignment.target}" for alignment in best]
