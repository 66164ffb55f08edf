"""What the findings about two names' words are worth.

Each finding has a *weight*: the log of how much likelier it is for two forms of one name than by
chance (Fellegi and Sunter 1969). Rare words that agree can outweigh anything, yet brothers share
rare words too. So each finding also has an *agreement*: the probability that it leaves the two
the same name, and not merely related ones. A match's probability is multiplied by these.

Last, a stranger can bear a listed name. A finding's *sameness* is the probability that a stranger
whose name differs only in that way does so. It holds however few of the queries are listed.
"""

from math import log
from typing import NamedTuple

import numpy as np
from scipy.special import expit, log_expit

from translit._core import Verdict


class Worth(NamedTuple):
    label: str
    weight: float
    agreement: float
    sameness: float = 1.0


WORTH = {
    Verdict.SPELLED_ALIKE: Worth("spelling", 0.0, 1.0),  # The spellings give these numbers.
    Verdict.SAME_INITIAL: Worth("initial", 2.5, 1.0),
    Verdict.BOTH_INITIALS: Worth("initial", 2.5, 1.0),
    Verdict.SAME_NUMBER: Worth("number", 4.0, 1.0),
    Verdict.SAME_LEGAL_FORM: Worth("legal form", 0.5, 1.0),
    Verdict.SAME_OPTIONAL: Worth("optional", 1.0, 1.0),
    Verdict.LEFT_OUT: Worth("optional", 0.0, 1.0),
    Verdict.MISSING: Worth("missing", -3.5, 0.99, 0.95),
    Verdict.MISSING_BESIDE_ONE: Worth("missing", -3.5, 0.92, 0.0),
    Verdict.MISSING_IN_COMPANY: Worth("missing", -4.0, 0.75, 0.2),
    Verdict.MISSING_TOO: Worth("missing", -0.3, 0.99, 0.5),
    Verdict.EXTRA: Worth("extra", -4.0, 0.6, 0.7),
    Verdict.CONFLICT: Worth("conflict", -4.0, 0.6, 0.0),
    Verdict.CONFLICT_TOO: Worth("conflict", -0.3, 0.95, 0.0),
    Verdict.MISSING_NUMBER: Worth("missing number", -4.0, 0.45, 0.5),
    Verdict.OTHER_NUMBER: Worth("other number", -5.0, 0.2, 0.0),
    Verdict.OTHER_LEGAL_FORM: Worth("other legal form", -0.5, 0.97, 0.5),
}
_IN_ORDER = [WORTH[Verdict(k)] for k in range(Verdict.N_VERDICTS)]
WEIGHTS = np.array([worth.weight for worth in _IN_ORDER])
_AGREEMENTS = np.log([worth.agreement for worth in _IN_ORDER])
_SAMENESS = np.array([log(worth.sameness) if worth.sameness else -np.inf for worth in _IN_ORDER])

# Two spellings are as likely as not to be of one word at this similarity. A longer or rarer word
# can take more edits: so much more for each nat of its rarity.
_EVEN_SIMILARITY, _EDITS_PER_RARITY = -3.0, -0.8
_SIMILARITY_SLOPE = 0.5
# How fast a stranger's name becomes another name than a listed one, as their spellings part.
_NAMESAKE_SLOPE = 0.4
_NAMESAKE_INITIALS = np.log(0.25)  # J. Berg is as likely to be Jan or Julia as the listed John.
# Without a list nothing tells how rare a word is, so its weight is capped.
_MOST_PAIR_WEIGHT, _PAIR_INTERCEPT = 5.0, -1.5
# Nor is it known that no other name fits better, so a difference in spelling counts for more.
_PAIR_STRICTNESS = 4
_PAIR_WITHOUT_WORD = 0.3  # The most for two names that share no whole word, but only initials.


# Each name has all of the other's words; or one lacks a word or has initials; or they differ more.
WHOLE, NEARLY_WHOLE, PARTIAL = range(3)


class Totals(NamedTuple):
    """The sums of the findings about each pair of names."""

    weights: np.ndarray  # -inf where no words are alike.
    agreements: np.ndarray  # As logs.
    sameness: np.ndarray  # The log-probability that the two are one name, whoever bears it.
    gaps: np.ndarray  # WHOLE, NEARLY_WHOLE or PARTIAL.


def agreements_of(findings: np.ndarray) -> np.ndarray:
    """Return the log of each finding's agreement."""
    similarity = findings["similarity"]
    even = _EVEN_SIMILARITY + _EDITS_PER_RARITY * (findings["evidence"] - similarity).clip(0)
    spelled = log_expit(_SIMILARITY_SLOPE * (similarity - even)) - log_expit(
        -_SIMILARITY_SLOPE * even
    )
    return _AGREEMENTS[findings["verdict"]] + spelled


def totals_of(findings: np.ndarray, n_pairs: int) -> Totals:
    def summed(values: np.ndarray) -> np.ndarray:
        return np.bincount(findings["pair"], values, n_pairs)

    verdicts = findings["verdict"]
    has_initials = summed(verdicts == Verdict.SAME_INITIAL) > 0
    sameness = summed(_NAMESAKE_SLOPE * findings["similarity"] + _SAMENESS[verdicts])
    has_word = _share_a_word(findings, n_pairs)
    is_partial = (summed(verdicts > Verdict.MISSING) > 0) | ~has_word
    is_short = (summed(verdicts == Verdict.MISSING) > 0) | has_initials
    is_vague = ~has_word | (is_partial & has_initials)
    return Totals(
        np.where(summed(np.ones(len(findings))) > 0, summed(findings["weight"]), -np.inf),
        summed(agreements_of(findings)),
        np.where(is_vague, -np.inf, sameness + _NAMESAKE_INITIALS * has_initials),
        np.select([is_partial, is_short], [PARTIAL, NEARLY_WHOLE], WHOLE),
    )


def pair_probabilities(findings: np.ndarray, n_pairs: int) -> np.ndarray:
    """Return the probability that each pair is one name, with no list to go by."""
    pairs, weights = findings["pair"], findings["weight"].clip(max=_MOST_PAIR_WEIGHT)
    powers = np.where(findings["verdict"] == Verdict.SPELLED_ALIKE, _PAIR_STRICTNESS, 1)
    agreements = np.exp(np.bincount(pairs, powers * agreements_of(findings), n_pairs))
    has_findings = np.bincount(pairs, minlength=n_pairs) > 0
    most = np.where(_share_a_word(findings, n_pairs), 1, _PAIR_WITHOUT_WORD * has_findings)
    return most * expit(np.bincount(pairs, weights, n_pairs) + _PAIR_INTERCEPT) * agreements


def _share_a_word(findings: np.ndarray, n_pairs: int) -> np.ndarray:
    is_word = np.isin(findings["verdict"], (Verdict.SPELLED_ALIKE, Verdict.SAME_NUMBER))
    return np.bincount(findings["pair"], is_word, n_pairs) > 0
