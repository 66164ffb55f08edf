"""Giving every pair an origin, from a user's labels and from clusters."""

from dataclasses import replace

import numpy as np
from scipy.sparse import csr_array
from scipy.special import softmax

from translit._core import Sequences
from translit._corpus import UNKNOWN, USABLE, Alignments, OriginModel, Origins
from translit._training._inventory import Segmented

_MAX_CLUSTERS = 12
PAIRS_PER_CLUSTER = 1500
_EM_ITERATIONS = 25
_SHARING = 1000  # How many units' worth a cluster trusts the whole corpus.

# A cluster is an origin of its own if this share of its names' probability goes to it.
_RECOGNISED = 0.8
_LEAST_PAIRS = 30
_MOST_TO_LEARN, _MOST_TO_TEST = 12_000, 3000
_TEST_ORDER = 3
_ODDS_OF_A_CLUSTER = 5


def unit_clusters(
    alignments: Alignments, rng: np.random.Generator, held_out: np.ndarray | None = None
) -> np.ndarray:
    """Cluster aligned pairs by their units, far sooner than a sampler does.

    Known origins keep their numbers, and an unusable pair is in no cluster. A pair that is
    ``held_out`` gets a cluster but does not shape them, or they would seem to suit it too well.
    """
    usable = alignments.subset(alignments.usable)
    pairs = Segmented.of(usable)
    derivations = pairs.derivations()
    times = pairs.times if held_out is None else pairs.times * ~held_out[alignments.usable]
    clusters = np.full(len(alignments.rows), UNKNOWN)
    if usable.origin_ids is None:
        n = min(len(derivations) // PAIRS_PER_CLUSTER + 1, _MAX_CLUSTERS)
        start = rng.dirichlet(np.ones(n), len(derivations))
        found = unit_mixture(derivations, times, start, np.zeros(len(start), bool))
        clusters[alignments.usable] = np.unique(found, return_inverse=True)[1]
    else:
        clusters[alignments.usable] = spread_origins(
            derivations, times, usable.origin_ids, len(usable.origins)
        )
    return clusters


def spread_origins(
    derivations: Sequences, times: np.ndarray, known: np.ndarray, n_origins: int
) -> np.ndarray:
    """Give each pair of unknown origin the one that its units suggest, or ``n_origins`` if none.

    That last cluster starts with all such pairs, and keeps those that no origin explains better.
    """
    start = np.eye(n_origins + 1)[known]
    return unit_mixture(derivations, times, start, known != UNKNOWN)


def unit_mixture(
    derivations: Sequences, times: np.ndarray, start: np.ndarray, is_held: np.ndarray
) -> np.ndarray:
    """Fit a mixture of unit distributions by EM, and return each pair's likeliest component."""
    uses = csr_array(
        (np.ones(len(derivations.values)), derivations.values, derivations.offsets),
        shape=(len(derivations), derivations.bound),
    )
    overall = ((uses.T @ times)[:, None] + 0.1) / ((times * derivations.lengths).sum() or 1)
    responsibilities = start
    for iteration in range(_EM_ITERATIONS):
        weighted = responsibilities * times[:, None]
        counts = uses.T @ weighted + _SHARING * overall
        joint = uses @ np.log(counts / counts.sum(axis=0))
        if iteration:  # The first sizes tell only how many pairs have labels.
            joint += np.log(weighted.sum(axis=0) + 1)
        # NumPy reduces short rows much sooner if each column is contiguous.
        responsibilities = np.ascontiguousarray(softmax(np.asfortranarray(joint), axis=1))
        responsibilities[is_held] = start[is_held]
    return responsibilities.argmax(axis=1)


def with_origins(
    alignments: Alignments, rng: np.random.Generator, merges: bool = True
) -> Alignments:
    """Return the pairs with an origin each, and a model that guesses it from the source.

    A pair with no label takes its cluster. With ``merges``, clusters that their sources do not
    give away are merged, since a model could only sum over them. On a list of one origin, that
    leaves one. Origins that have a user's labels are never merged with each other.
    """
    origins, ids, clusters = alignments.origins, alignments.origin_ids, alignments.clusters
    if origins.model is not None or (ids is None and clusters is None):
        return replace(alignments, clusters=None)
    n_named, is_usable = len(origins), alignments.status == USABLE
    is_labelled = np.zeros_like(is_usable) if ids is None else ids != UNKNOWN
    if ids is None:
        assert clusters is not None
        ids, numbers = clusters, tuple(np.unique(clusters[clusters >= 0]).tolist())
        origins = Origins(numbers, numbers)
    elif (ids[is_usable] == UNKNOWN).any():
        if clusters is None:
            clusters = unit_clusters(alignments, rng)
        elif (clusters != ids)[is_usable & is_labelled].any():  # They knew no labels.
            clusters = np.where(clusters == UNKNOWN, UNKNOWN, clusters + n_named)
        ids = np.where(ids == UNKNOWN, clusters, ids)

    sources, n_symbols = alignments.unaligned().sources, alignments.source_alphabet.size
    sure = np.flatnonzero(is_usable & (ids != UNKNOWN))
    names, times = sources.take(sure), alignments.times[sure]
    merged, ids, model = np.arange(max(len(origins), ids.max() + 1)), ids.copy(), None
    if merges and len(merged) > max(n_named, 1):
        merged, regrouped = _regrouped(names, ids[sure], len(merged), n_named, n_symbols, rng)
        ids = np.append(merged, UNKNOWN)[ids]
        ids[sure] = np.where(is_labelled[sure], ids[sure], regrouped)
    n_origins = int(merged.max(initial=0)) + 1
    if n_origins > 1:
        model = OriginModel.learn(names, ids[sure], times, n_symbols, n_origins=n_origins)
    # Another aligner may yet find units for a pair that is unusable now.
    rest = np.flatnonzero(ids == UNKNOWN)
    ids[rest] = model.log_posteriors(sources.take(rest)).argmax(axis=1) if model else 0
    origins = Origins(origins.labels, tuple(merged[list(origins.numbers)].tolist()), model)
    return replace(alignments, origin_ids=ids, origins=origins, clusters=None)


def _regrouped(
    names: Sequences,
    clusters: np.ndarray,
    n_clusters: int,
    n_named: int,
    n_symbols: int,
    rng: np.random.Generator,
) -> tuple[np.ndarray, np.ndarray]:
    """Return the origin that each cluster is merged into, and the origin of each name.

    A name goes with its cluster, unless its spelling clearly says otherwise: clusters made from
    units misplace the pairs whose units are rare.
    """
    distinct = names.identify()  # A source with several targets must not be on both sides.
    order = np.argsort(rng.random(len(names))[distinct], kind="stable")
    n_tested = min(len(order) // 3, _MOST_TO_TEST)
    tested, seen = order[:n_tested], order[n_tested:][:_MOST_TO_LEARN]
    model = OriginModel.learn(
        names.take(seen), clusters[seen], np.ones(len(seen)), n_symbols, _TEST_ORDER, n_clusters
    )
    confusion = np.zeros((n_clusters, n_clusters))
    np.add.at(confusion, clusters[tested], np.exp(model.log_posteriors(names.take(tested))))
    merged = _merged(confusion * len(names) / max(n_tested, 1), n_named)
    if not merged.any():
        return merged, merged[clusters]
    odds = np.exp(model.log_posteriors(names)) @ np.eye(merged.max() + 1)[merged]
    odds[np.arange(len(names)), merged[clusters]] *= _ODDS_OF_A_CLUSTER
    return merged, odds.argmax(axis=1)


def _merged(confusion: np.ndarray, n_named: int) -> np.ndarray:
    """Merge the least recognised cluster into what it is most taken for, while any is poorly so.

    ``confusion[i, j]`` is how many of cluster i's names a model gives to j, if it has not seen
    them. Returns the origin of each cluster. The first ``n_named`` keep their numbers.
    """
    merged = np.arange(len(confusion))
    while len(groups := np.unique(merged)) > max(n_named, 1):
        members = merged[:, None] == groups
        table = members.T @ confusion @ members
        sizes = table.sum(axis=1)
        recognised = np.where(sizes < _LEAST_PAIRS, 0, table.diagonal() / sizes.clip(1))
        worst = n_named + recognised[n_named:].argmin()
        if recognised[worst] >= _RECOGNISED:
            break
        taken_for = table[worst] + 1e-9 * sizes  # One with no tested name joins the largest.
        taken_for[worst] = -1
        merged[merged == groups[worst]] = groups[taken_for.argmax()]
    return np.unique(merged, return_inverse=True)[1]
