"""Li et al. (2013) and Zhang et al. (2015): clustering by origin, and a model for each cluster."""

from collections.abc import Iterator, Sequence
from itertools import product
from statistics import fmean

import numpy as np
from sklearn.metrics.cluster import contingency_matrix

from benchmarks._sections import Data, Table
from benchmarks.papers._trials import NEWS_KEYS, NEWS_TITLES, cells, in_parallel
from translit import (
    BBAMAligner,
    CDPMMClusterer,
    ClusterTransliterator,
    EMAligner,
    JointNgramTransliterator,
)
from translit.cluster import mean_clusters, mean_targets
from translit.datasets import MixedOrigins, load_mixed_origins
from translit.metrics import evaluate

_ALIGNERS = {"EM": EMAligner, "BBAM": BBAMAligner, "cDPMM": CDPMMClusterer}
_N_SEEDS = 3

# ACC under Moses (Li et al. 2013, Table 4), then #(Targets) and #(Clusters) (Table 3).
_PUBLISHED = {
    ("en-zh", "EM"): "0.7241 / 14.43",
    ("en-zh", "BBAM"): "0.7286 / 6.06",
    ("en-zh", "cDPMM"): "0.7398 / 9.32 / 5.8",
    ("en-zh-mixed", "EM"): "0.4993 / 6.62",
    ("en-zh-mixed", "BBAM"): "0.5163 / 2.91",
    ("en-zh-mixed", "cDPMM"): "0.5237 / 4.28 / 14.3",
}


def compare_aligners(data: Data) -> Iterator[Table]:
    jobs = [(data, *key, seed) for key in _PUBLISHED for seed in range(_N_SEEDS)]
    results = iter(in_parallel(_align_and_decode, jobs))
    rows = []
    for key, published in _PUBLISHED.items():
        runs = [next(results) for _ in range(_N_SEEDS)]
        decimals = {**dict.fromkeys(NEWS_KEYS, 4), "targets": 2, "clusters": 1}
        figures = [_mean_and_spread(runs, name, n) for name, n in decimals.items()]
        rows.append([*key, *figures, published])
    yield Table(
        f"Three aligners under the joint n-gram: the mean of {_N_SEEDS} seeds ± half the range. "
        "Published are ACC under Moses, #(Targets) and #(Clusters) from Li et al. (2013), with "
        "their EO corpus beside en-zh, Multi-O beside en-zh-mixed, and GIZA++ beside EM.",
        ["corpus", "aligner", *NEWS_TITLES, "#(Targets)", "#(Clusters)", "published"],
        rows,
        n_labels=2,
    )


def _align_and_decode(data: Data, corpus: str, name: str, seed: int) -> dict[str, float]:
    aligner = _ALIGNERS[name](random_state=seed)
    alignments = aligner.fit_transform(*data.read(corpus))
    scores = evaluate(JointNgramTransliterator().fit(alignments), *data.read(corpus, "test"))
    scores["targets"] = mean_targets(alignments)
    if isinstance(aligner, CDPMMClusterer):
        scores["clusters"] = mean_clusters(aligner)
    return scores


def _mean_and_spread(runs: Sequence[dict[str, float]], key: str, decimals: int) -> str:
    if key not in runs[0]:
        return "n/a"
    values = [run[key] for run in runs]
    return f"{fmean(values):.{decimals}f} ±{np.ptp(values) / 2:.{decimals}f}"


def find_origins(data: Data) -> Iterator[Table]:
    mix = load_mixed_origins(min_population=15000 if data.limit else 500)
    jobs = [(mix, base, seed) for base, seed in product(("shared", "spelling"), range(5))]
    yield Table(
        f"cDPMM on {len(mix):,} place names, an even mix of Chinese, Japanese and Western. An "
        "origin is found if it is the commonest in a cluster of ten or more pairs. A skipped pair "
        "counts against purity. The paper's base is spelling; it reports no purity, and 9.5 "
        "clusters on its own even mix.",
        ["base", "seed", "purity", "clusters of 10+", "origins found"],
        in_parallel(_cluster, jobs),
    )


def _cluster(mix: MixedOrigins, base: str, seed: int) -> list[str]:
    labels = CDPMMClusterer(base=base, random_state=seed).fit_predict(mix.X, mix.y)
    counts = contingency_matrix(labels[labels >= 0], np.array(mix.origins)[labels >= 0])
    sizeable = counts[counts.sum(axis=1) >= 10]
    purity, n_found = counts.max(axis=1).sum() / len(mix), len(set(sizeable.argmax(axis=1)))
    return [base, str(seed), f"{purity:.3f}", str(len(sizeable)), str(n_found)]


def compare_routings(data: Data) -> Iterator[Table]:
    jobs = [(data, corpus) for corpus in ("en-zh-mixed", "en-zh", "en-ko")]
    yield Table(
        "A joint n-gram for each merged cluster, against one for all the pairs, at default "
        "settings. Zhang et al. (2015) routed hard, under Moses. They merged to 3, 6 and 4 "
        "clusters on their three corpora, and report a significant gain on the first and last.",
        ["corpus", "model", "clusters", *NEWS_TITLES],
        [row for rows in in_parallel(_route, jobs) for row in rows],
        n_labels=2,
    )


def _route(data: Data, corpus: str) -> list[list[str]]:
    pairs, test = data.read(corpus), data.read(corpus, "test")
    base = JointNgramTransliterator(random_state=0).fit(*pairs)
    rows = [[corpus, "base model", "1", *cells(evaluate(base, *test))]]
    model = ClusterTransliterator(random_state=0).fit(*pairs)
    for routing in ("hard", "soft"):
        scores = evaluate(model.set_params(routing=routing), *test)
        rows.append([corpus, f"{routing} routing", str(model.n_clusters_), *cells(scores)])
    return rows
