"""Hagiwara and Sekine (2012): latent classes of units."""

from collections.abc import Iterator

from benchmarks._sections import Data, Table
from benchmarks.papers._trials import NEWS_TITLES, cells, in_parallel, trial
from translit import (
    AlphaBetaTransliterator,
    DirichletMixtureTransliterator,
    JointNgramTransliterator,
    LatentClassTransliterator,
)

_MODELS = {
    "alpha-beta, one pass": AlphaBetaTransliterator(n_iter=1, random_state=0),
    "alpha-beta, default": AlphaBetaTransliterator(random_state=0),
    "joint, one class": JointNgramTransliterator(order=1, random_state=0),
    "LCT": LatentClassTransliterator(random_state=0),
    "DM-LST": DirichletMixtureTransliterator(random_state=0),
}

# ACC, mean F and MRR from the paper's Table 1.
_PUBLISHED = {
    ("en-zh", "alpha-beta, one pass"): "0.358 / 0.741 / 0.471",
    ("en-zh", "joint, one class"): "0.417 / 0.761 / 0.527",
    ("en-zh", "LCT"): "0.430 / 0.764 / 0.532",
    ("en-zh", "DM-LST"): "0.445 / 0.770 / 0.546",
    ("en-ja", "alpha-beta, one pass"): "0.293 / 0.755 / 0.378",
    ("en-ja", "joint, one class"): "0.326 / 0.770 / 0.428",
    ("en-ja", "LCT"): "0.345 / 0.768 / 0.437",
    ("en-ja", "DM-LST"): "0.349 / 0.776 / 0.444",
    ("en-ko", "alpha-beta, one pass"): "0.145 / 0.537 / 0.211",
    ("en-ko", "joint, one class"): "0.151 / 0.543 / 0.221",
    ("en-ko", "LCT"): "0.079 / 0.483 / 0.167",
    ("en-ko", "DM-LST"): "0.174 / 0.556 / 0.237",
}


def compare_mixtures(data: Data) -> Iterator[Table]:
    keys = [(corpus, name) for corpus in ("en-zh", "en-ja", "en-ko") for name in _MODELS]
    jobs = [(_MODELS[name], data.read(corpus), data.read(corpus, "test")) for corpus, name in keys]
    yield Table(
        "Table 1 of Hagiwara and Sekine (2012). They used NEWS 2009, with 31,961 Chinese, 23,225 "
        "Japanese and 4,785 Korean training pairs, tuned the number of classes, and averaged ten "
        "models. Here the mixtures have their default settings.",
        ["corpus", "model", *NEWS_TITLES, "published"],
        [
            [*key, *cells(scores), _PUBLISHED.get(key, "n/a")]
            for key, scores in zip(keys, in_parallel(trial, jobs), strict=True)
        ],
        n_labels=2,
    )
