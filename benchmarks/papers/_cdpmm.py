"""Li et al. (2013): aligning while clustering by origin."""

from collections.abc import Iterator

import numpy as np
from sklearn.base import clone
from sklearn.metrics.cluster import contingency_matrix
from sklearn.pipeline import make_pipeline

from benchmarks._corpora import Pairs, read_origins
from benchmarks._sections import Data, Table
from benchmarks.papers._figures import GAIN, METHOD, TITLES, gain, mean, scores, spread
from benchmarks.papers._trials import Result, Trials, fit_and_test, sample
from translit import BBAMAligner, CDPMMClusterer, JointNgramTransliterator
from translit.papers import li_2013

CORPORA = ("en-zh", "ecj", "en-zh-mixed")
_N_PAIRS = 33_000  # About the size of each of the paper's training sets.
_N_CLUSTERED = 10_000

# ACC from Tables 4 and 5, with the paper's corpora EO, ECJ-O and Multi-O for those three.
_PUBLISHED = {
    ("en-zh", "phrase"): ("0.729", "0.740"),
    ("ecj", "phrase"): ("0.552", "0.564"),
    ("ecj", "directl"): ("0.343", "0.352"),
    ("en-zh-mixed", "phrase"): ("0.516", "0.524"),
    ("en-zh", "directl"): ("0.715", "0.723"),
    ("en-zh-mixed", "directl"): ("0.393", "0.397"),
}


def splits(data: Data, corpus: str) -> tuple[Pairs, Pairs]:
    """Return as many training pairs as the paper had, and the test split."""
    return sample(data.read(corpus), _N_PAIRS), data.read(corpus, "test")


def compare_as_published(data: Data, trials: Trials, decoder: str) -> Iterator[Table]:
    rows = []
    for corpus in trials.corpora:
        runs = {
            name: trials.repeat(fit_and_test, li_2013(name, decoder=decoder), *splits(data, corpus))
            for name in ("bbam", "cdpmm")
        }
        for (name, found), paper in zip(runs.items(), _PUBLISHED[corpus, decoder], strict=True):
            rows.append([corpus, name, *scores(found), gain(found, runs["bbam"]), paper])
    yield Table(
        f"li_2013 with the {decoder} decoder, on up to {_N_PAIRS:,} pairs. {METHOD}",
        ["corpus", "aligner", *TITLES, GAIN, "published"],
        rows,
        n_labels=2,
    )


def compare_defaults(data: Data, trials: Trials) -> Iterator[Table]:
    rows = []
    for corpus in trials.corpora:
        runs = {
            name: trials.repeat(
                fit_and_test,
                make_pipeline(kind(), JointNgramTransliterator(use_origins=False)),
                *splits(data, corpus),
            )
            for name, kind in (("bbam", BBAMAligner), ("cdpmm", CDPMMClusterer))
        }
        rows += [
            [corpus, k, *scores(found), gain(found, runs["bbam"])] for k, found in runs.items()
        ]
    yield Table(
        f"Default aligners under a joint n-gram that pools the clusters, on up to {_N_PAIRS:,} "
        f"pairs. {METHOD}",
        ["corpus", "aligner", *TITLES, GAIN],
        rows,
        n_labels=2,
    )


def find_origins(data: Data, trials: Trials) -> Iterator[Table]:
    X, y = (side[:_N_CLUSTERED] for side in data.read("ecj"))
    origins = read_origins(data.folder / "ecj", "train")[:_N_CLUSTERED]
    recipe = li_2013()["aligner"]
    clusterers = {
        "default": CDPMMClusterer(),
        "li_2013": recipe,
        "li_2013, split_merge=True": clone(recipe).set_params(split_merge=True),
    }
    rows = []
    for name, clusterer in clusterers.items():
        runs = trials.repeat(_cluster, clusterer, (X, y), origins)
        figures = mean(runs, "sizeable", 1), mean(runs, "log_probability", 0)
        rows.append([name, spread(runs, "purity"), *figures])
    yield Table(
        f"The cDPMM on {len(X):,} pairs of ecj. Purity is the share of pairs that have their "
        "cluster's commonest origin; a skipped pair counts against it. The paper reports no "
        "purity, and 9.5 clusters on its own even mix. Only the log-probabilities of one model's "
        "states can be compared.",
        ["settings", "purity", "clusters of 10+", "log-probability"],
        rows,
    )


def _cluster(clusterer: CDPMMClusterer, pairs: Pairs, origins: list[str]) -> Result:
    labels = clusterer.fit_predict(*pairs)
    counts = contingency_matrix(labels[labels >= 0], np.array(origins)[labels >= 0])
    return {
        "purity": counts.max(axis=1).sum() / len(labels),
        "sizeable": int((counts.sum(axis=1) >= 10).sum()),
        "log_probability": clusterer.log_likelihoods_[-1],
    }
