"""Yang et al. (2010): the two-step CRF, and the discriminative lattice beside it."""

from collections.abc import Iterator
from typing import Any

from benchmarks._sections import Data, Table
from benchmarks.papers._trials import NEWS_TITLES, cells, in_parallel, trial
from translit import (
    EnsembleTransliterator,
    JointNgramTransliterator,
    SemiCRFTransliterator,
    TwoStepCRFTransliterator,
)
from translit.metrics import group_references

_AS_PUBLISHED = "joint decoding, paper's features, L-BFGS"


def _interpolated(decoder: str) -> EnsembleTransliterator:
    members = [TwoStepCRFTransliterator(decoder=decoder), JointNgramTransliterator()]
    return EnsembleTransliterator(members, method="linear")


# Each system, with the ACC, mean F and MRR of the paper's Tables 2 and 3.
_SYSTEMS = {
    "best segmentation": (TwoStepCRFTransliterator(decoder="best"), "0.670 / 0.869 / 0.750"),
    "joint decoding": (TwoStepCRFTransliterator(), "0.708 / 0.885 / 0.789"),
    _AS_PUBLISHED: (
        TwoStepCRFTransliterator(features="paper", optimizer="lbfgs"),
        "0.708 / 0.885 / 0.789",
    ),
    "joint n-gram": (JointNgramTransliterator(), "0.706 / 0.882 / 0.789"),
    "best segmentation + joint n-gram": (_interpolated("best"), "0.713 / 0.883 / 0.794"),
    "joint decoding + joint n-gram": (_interpolated("joint"), "0.720 / 0.888 / 0.797"),
    "semi-CRF, likelihood": (SemiCRFTransliterator(), "n/a"),
    "semi-CRF, MIRA": (SemiCRFTransliterator(objective="mira"), "n/a"),
}


def compare_decoders(data: Data) -> Iterator[Table]:
    jobs = [(data, model) for model, _ in _SYSTEMS.values()]
    results = dict(zip(_SYSTEMS, in_parallel(_measure, jobs), strict=True))
    yield Table(
        "Tables 2 and 3 of Yang et al. (2010), on en-zh. Interpolations are linear and tuned on "
        "dev. Training is in processor seconds, with alignment. The paper used NEWS 2009, and its "
        "converter trained for up to 13 hours on 8 cores.",
        ["system", *NEWS_TITLES, "train s", "published"],
        [
            [name, *cells(scores), f"{scores['seconds']:.1f}", _SYSTEMS[name][1]]
            for name, scores in results.items()
        ],
    )
    yield Table(
        "Conversions run for each name, without and with the lossless stop.",
        ["system", "without", "with", "published"],
        [
            [name, f"{results[name]['joint']:.2f}", f"{results[name]['fast']:.2f}", "10 / 2.53"]
            for name in ("joint decoding", _AS_PUBLISHED)
        ],
    )


def _measure(data: Data, model: Any) -> dict[str, float]:
    test, tuning = data.read("en-zh", "test"), {}
    if isinstance(model, EnsembleTransliterator):
        tuning["X_dev"], tuning["y_dev"] = data.read("en-zh", "dev")
    scores = trial(model.set_params(random_state=0), data.read("en-zh"), test, **tuning)
    if getattr(model, "decoder", None) == "fast":
        names, _ = group_references(*test)
        for decoder in ("joint", "fast"):
            scores[decoder] = model.set_params(decoder=decoder).count_conversions(names).mean()
    return scores
