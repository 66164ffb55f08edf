"""The default model's way with pairs that look like noise."""

from typing import Any

import numpy as np

from translit._corpus import NOISE, Alignments, Corpus
from translit._tools import call, run_all
from translit._training import DevSet, hold_out, lists_variants
from translit.alignment import TransliterationMiner
from translit.base import BaseTransliterator
from translit.models._joint_ngram import JointNgramTransliterator
from translit.models._members import StartedMember

_MOST_TO_LEARN_FROM = 25_000  # Pairs, for the miner.
_HELD_OUT = 0.1
_KEEP_ABOVE = 0.1
_SOME_NOISE, _MUCH_NOISE = 0.03, 0.25
_TOLERATED_LOSS = 0.005


def without_noise(model: BaseTransliterator, corpus: Corpus, held_out: np.ndarray) -> Alignments:
    """Align pairs for a model, and mark the noise among them unless held-out accuracy objects."""
    aligner_seed, miner_seed = model._rng().integers(2**31, size=2).tolist()
    jobs: list[tuple[Any, ...]] = [
        (model._run_aligner, corpus, aligner_seed),
        (_find_noise, model, corpus, miner_seed),
    ]
    alignments, is_noise = run_all(call, jobs, model.n_jobs, local=True)
    is_noise = _sparing_origins(is_noise, alignments)
    share = is_noise[alignments.usable].mean()
    if not _SOME_NOISE < share < 1:
        return alignments
    cleaned = alignments.marked(is_noise, NOISE)
    if share > _MUCH_NOISE:  # So much noise has spoiled the alignments of the rest too.
        cleaned = model._run_aligner(cleaned, aligner_seed)
    # Where most symbols are rare, true pairs look like noise, and dropping them does harm.
    if not held_out.any():
        held_out = hold_out(corpus, _HELD_OUT, model._rng())
    jobs = [(each, held_out) for each in (alignments, cleaned)]
    before, after = run_all(_held_out_accuracy, jobs, model.n_jobs, local=True)
    # A variant that people wrote is no error, so such a list must gain by losing any.
    needed = _TOLERATED_LOSS if lists_variants(corpus) else -_TOLERATED_LOSS
    return cleaned if after - before >= needed else alignments


def _find_noise(model: BaseTransliterator, corpus: Corpus, seed: int) -> np.ndarray:
    """Mask the pairs that are very unlikely to be transliterations, unless a sample has few."""
    miner = model._child(TransliterationMiner(threshold=_KEEP_ABOVE), seed)
    shuffled = np.random.default_rng(seed).permutation(corpus.usable)
    sample, rest = shuffled[:_MOST_TO_LEARN_FROM], shuffled[_MOST_TO_LEARN_FROM:]
    miner._begin(corpus)
    is_noise = np.zeros(len(corpus.rows), bool)
    is_noise[sample] = miner._learn_from(corpus.subset(sample))
    if len(rest) and is_noise[sample].mean() > _SOME_NOISE / 2:
        is_noise[rest] = miner._is_noise(corpus.subset(rest))
    return is_noise


def _sparing_origins(is_noise: np.ndarray, corpus: Corpus) -> np.ndarray:
    """Clear any origin that is mostly suspect: the miner has learnt the others in its place."""
    if corpus.origin_ids is None or len(corpus.origins) < 2:
        return is_noise
    is_noise = is_noise.copy()
    for origin in range(len(corpus.origins)):
        own = corpus.usable[corpus.origin_ids[corpus.usable] == origin]
        if is_noise[own].sum() > len(own) / 2:
            is_noise[own] = False
    return is_noise


def _held_out_accuracy(alignments: Alignments, held_out: np.ndarray) -> float:
    """Return the ACC of a quick model that learns from the other usable pairs."""
    if held_out[alignments.usable].all() or not held_out.any():
        return 0.0
    dev = DevSet.of(alignments, np.flatnonzero(held_out))
    model = StartedMember.of(
        JointNgramTransliterator(order=3, use_origins=False), alignments, held_out
    )
    return dev.accuracy(model.decoder().decode(dev.words, 1))
