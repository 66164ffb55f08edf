"""Reviewing where a sampler cut noise from the ends of pairs.

Cuts are an array of lengths in symbols, indexed by [pair, side, end].
"""

from collections.abc import Sequence

import numpy as np

from translit._corpus import Alignments
from translit.alignment._affixes import Affix
from translit.alignment._base import BaseAligner

_WORTH_A_CUT = 10.0  # In nats. A silent letter seldom costs so much.
_AFFIX_SLACK = 2  # A cut that passes an affix by more symbols than this has its own reasons.
_IMPOSSIBLE = -1e300


def reviewed_cuts(found: Alignments, affixes: Sequence[Affix], aligner: BaseAligner) -> np.ndarray:
    """Return the cuts, with affixes taken off and silent letters put back."""
    sampled = found.noise_lengths()
    affixed = _affix_cuts(found, sampled, affixes, aligner)
    cuts = _overlaid(found, sampled, affixed)
    doubtful = np.flatnonzero((cuts != affixed).any(axis=(1, 2)))
    gains = _gains(found, doubtful, affixed[doubtful], cuts[doubtful], aligner)
    needless = doubtful[gains < _WORTH_A_CUT]
    cuts[needless] = affixed[needless]
    return cuts


def _affix_cuts(
    found: Alignments, sampled: np.ndarray, affixes: Sequence[Affix], aligner: BaseAligner
) -> np.ndarray:
    """Return the cuts of the affixes that are noise where they stand.

    Each is tested with the pair's other ends already cut, or their noise would drown it.
    """
    holders = [np.flatnonzero(affix.occurs_in(found)) for affix in affixes]
    possible = np.zeros_like(sampled)
    for affix, pairs in zip(affixes, holders, strict=True):
        possible[pairs, affix.side, affix.end] = len(affix.symbols)
    context = _overlaid(found, sampled, possible)

    accepted = np.zeros_like(sampled)
    for affix, pairs in zip(affixes, holders, strict=True):
        length, place = len(affix.symbols), (slice(None), affix.side, affix.end)
        kept, cut = context[pairs], context[pairs]
        kept[place], cut[place] = 0, length
        is_noise = (
            _gains(found, pairs, kept, _fitting(found, pairs, cut), aligner) + affix.log_odds > 0
        )
        is_noise &= sampled[pairs][place] <= length + _AFFIX_SLACK
        accepted[pairs[is_noise], affix.side, affix.end] = length
    return _fitting(found, np.arange(len(accepted)), accepted)


def _overlaid(found: Alignments, sampled: np.ndarray, affixed: np.ndarray) -> np.ndarray:
    """At an end with an affix, on either side, the affixes replace the sampler's cuts.

    The sampler often took some of the facing side along with an affix.
    """
    has_affix = affixed.any(axis=1, keepdims=True)
    return _fitting(found, np.arange(len(sampled)), np.where(has_affix, affixed, sampled))


def _fitting(found: Alignments, pairs: np.ndarray, cuts: np.ndarray) -> np.ndarray:
    """Undo the cuts of a side if they would leave nothing of it."""
    lengths = np.column_stack([found.sources.lengths, found.targets.lengths])[pairs]
    return np.where((cuts.sum(axis=2) < lengths)[:, :, None], cuts, 0)


def _gains(
    found: Alignments,
    pairs: np.ndarray,
    before: np.ndarray,
    after: np.ndarray,
    aligner: BaseAligner,
) -> np.ndarray:
    """Tell how much likelier the pairs become, in nats, when one set of cuts replaces another."""
    chosen = found.subset(pairs)
    old, new = (
        np.maximum(aligner._log_likelihoods(aligner._lattice(chosen.trimmed(cuts))), _IMPOSSIBLE)
        for cuts in (before, after)
    )
    return new - old
