"""The cDPMM, and the cluster combination that builds on it."""

from typing import Any

from sklearn.pipeline import Pipeline

from translit._tools import check
from translit.alignment import BBAMAligner
from translit.cluster import CDPMMClusterer
from translit.models import ClusterTransliterator, PhraseTransliterator, SemiCRFTransliterator
from translit.papers._pipeline import seeded_pipeline

# Li et al. (2013, §3.3). Their Table 1 has units with either side empty, one of them of two
# letters. With one target symbol at most, many_to_many adds only such longer deletions.
_SAMPLER: dict[str, Any] = {
    "max_source_length": 6,
    "max_target_length": 1,
    "many_to_many": True,
    "insertions": True,
    "lambda_source": 4,
    "lambda_target": 1,
    "alpha": "sample",
    "init": "random",
    "n_iter": 100,
    "keep": "sample",
}


def li_2013(
    system: str = "cdpmm", *, decoder: str = "phrase", random_state: Any = None
) -> Pipeline:
    """Return the coupled Dirichlet process mixture of Li et al. (2013), with a decoder.

    The settings are for Latin letters to Chinese: up to six letters make one character.

    Parameters
    ----------
    system : {"cdpmm", "bbam"}, default="cdpmm"
        The proposed aligner, or the baseline that has no clusters.
    decoder : {"phrase", "directl"}, default="phrase"
        A :class:`~translit.PhraseTransliterator` in the role of Moses, or a
        :class:`~translit.SemiCRFTransliterator` trained by MIRA in that of DirecTL.
    random_state : int, optional
        The seed of every step.

    Returns
    -------
    Pipeline
        Unfitted, with the steps ``aligner`` and ``model``.

    Examples
    --------
    >>> X, y = ["anna", "nina", "lina", "anni"] * 5, ["安娜", "妮娜", "丽娜", "安妮"] * 5
    >>> li_2013(random_state=0).fit(X, y).predict(["lina"]).tolist()
    ['丽娜']
    """
    check("system", system, "cdpmm", "bbam")
    check("decoder", decoder, "phrase", "directl")
    aligner = _cdpmm() if system == "cdpmm" else BBAMAligner(**_SAMPLER)
    if decoder == "phrase":
        return seeded_pipeline(random_state, aligner=aligner, model=PhraseTransliterator())
    directl = SemiCRFTransliterator(objective="mira", context=4)
    if system == "cdpmm":  # The paper pools the clusters' alignments.
        directl.set_params(use_origins=False)
    return seeded_pipeline(random_state, aligner=aligner, model=directl)


def zhang_2015(*, random_state: Any = None) -> Pipeline:
    """Return the cluster combination method of Zhang et al. (2015).

    The clusters of :func:`li_2013` are merged until each holds a tenth of the pairs. A
    phrase-based model is tuned in each, and a name goes to its likeliest cluster alone. The
    paper's baseline is :func:`li_2013` itself.

    Parameters
    ----------
    random_state : int, optional
        The seed of every step.

    Returns
    -------
    Pipeline
        Unfitted, with the steps ``aligner`` and ``model``.

    Examples
    --------
    >>> X, y = ["anna", "nina", "lina", "anni"] * 5, ["安娜", "妮娜", "丽娜", "安妮"] * 5
    >>> zhang_2015(random_state=0).fit(X, y).predict(["lina"]).tolist()
    ['丽娜']
    """
    model = ClusterTransliterator(estimator=PhraseTransliterator(), min_share=0.1, routing="hard")
    return seeded_pipeline(random_state, aligner=_cdpmm(), model=model)


def _cdpmm() -> CDPMMClusterer:
    return CDPMMClusterer(**_SAMPLER, base="spelling", n_initial_clusters=5, cluster_alpha="sample")
