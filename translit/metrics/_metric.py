"""The metrics in one form, which scoring, model selection and the bootstrap all share."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from translit.exceptions import InputError
from translit.metrics import _bleu, _error_rates, _news
from translit.metrics._rows import MAX_CANDIDATES, Candidates, References, Symbols, as_rows


def _mean(totals: NDArray[np.float64]) -> NDArray[np.float64]:
    return totals[..., 1] / totals[..., 0]


@dataclass(frozen=True)
class Metric:
    """A function of statistics that add up over sources, so that a resample is a weighted sum."""

    measure: Callable[[Sequence[Symbols], Sequence[Symbols]], float | list[int]]
    n_candidates: int = 1
    symbols: Callable[[str, str | None], Symbols] = _news.symbols
    from_totals: Callable[[NDArray[np.float64]], NDArray[np.float64]] = _mean

    def statistics(
        self, references: References, candidates: Candidates, separator: str | None
    ) -> NDArray[np.float64]:
        """Return a row for each source: a one, which counts it, and then its measures."""
        measures = [
            self.measure(
                [self.symbols(text, separator) for text in accepted],
                [self.symbols(text, separator) for text in ranked[: self.n_candidates]],
            )
            for accepted, ranked in as_rows(references, candidates)
        ]
        return np.column_stack([np.ones(len(measures)), np.array(measures)])

    def score(self, references: References, candidates: Candidates, separator: str | None) -> float:
        """Return the metric's value for a corpus."""
        statistics = self.statistics(references, candidates, separator)
        return float(self.from_totals(statistics.sum(axis=0)))


METRICS = {
    "acc": Metric(_news.first_is_correct),
    "f_score": Metric(_news.f_score),
    "mrr": Metric(_news.reciprocal_rank, MAX_CANDIDATES),
    "map_ref": Metric(_news.average_precision, MAX_CANDIDATES),
    "bleu": Metric(_bleu.count, symbols=_bleu.symbols, from_totals=_bleu.from_totals),
}
_WER = Metric(_error_rates.first_is_wrong, symbols=_error_rates.phones)
_PER = replace(_WER, measure=_error_rates.count_edits, from_totals=_error_rates.edits_per_phone)
# For pronunciations. Unlike in the others, less is better.
ERROR_RATES = {
    "wer": _WER,
    "per": _PER,
    "wer_without_stress": replace(_WER, symbols=_error_rates.unstressed_phones),
    "per_without_stress": replace(_PER, symbols=_error_rates.unstressed_phones),
}


def scores_of(
    references: References, candidates: Candidates, separator: str | None
) -> dict[str, float]:
    """Return every metric and, if the targets are tokens, the error rates."""
    metrics = METRICS | ERROR_RATES if separator else METRICS
    return {name: each.score(references, candidates, separator) for name, each in metrics.items()}


def get_metric(name: str) -> Metric:
    """Look a metric up by its name."""
    if name not in METRICS:
        raise InputError(f"There is no metric {name!r}. Choose from {', '.join(METRICS)}.")
    return METRICS[name]
