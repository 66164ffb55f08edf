"""The options of every command that fits an estimator to pairs."""

import warnings
from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from typing import Any, Literal

from translit import _registry, _tools, io
from translit.cli._console import note
from translit.cli._importing import import_sklearn
from translit.cli._options import JSON_OBJECT, Value, choice, flag, option, text
from translit.cli._parsing import suggestion
from translit.cli._reading import PairFlags, weights_option
from translit.cli._running import Seeded, running_option
from translit.exceptions import InputError, NoUsablePairsError

# Asking the registry imports scikit-learn, so the help lists translit's own aligners from here.
ALIGNERS = {
    "bbam": "BBAMAligner",
    "em": "EMAligner",
    "noise-aware": "NoiseAwareAligner",
    "cdpmm": "CDPMMClusterer",
}

_symbols = partial(option, section="Symbols")


@dataclass(kw_only=True)
class FitFlags(Seeded, PairFlags):
    weights: str | None = weights_option()
    params: Mapping[str, Any] | None = running_option(
        JSON_OBJECT, """Other parameters of the estimator, such as '{"n_iter": 20}'."""
    )
    source_separator: str | None = _symbols(
        text("S"), "What parts the source's tokens. Default: none, a symbol is a character."
    )
    target_separator: str | None = _symbols(
        text("S"), "The same for the target. A lexicon implies ' '; '' forces characters."
    )
    keep_case: str | None = _symbols(
        choice("SIDE", ("source", "target", "both")),
        "Where letter case has meaning: source, target or both.",
    )

    def read_corpus(self, path: str) -> "io.PairFile":
        """Read the pairs to learn from. A lexicon settles the separator of its pronunciations."""
        if self.spaced is None and (self.source_separator or self.target_separator):
            self.spaced = False  # The spaces part tokens.
        pairs = self.read(path, weights=self.weights)
        for side, names in (
            ("source_separator", pairs.sources),
            ("target_separator", pairs.targets),
        ):
            if getattr(self, side) is None and getattr(pairs, side):
                setattr(self, side, getattr(pairs, side))
                if pairs.format != "lexicon":
                    note(
                        f"{pairs.name} looks like a lexicon, so spaces part the symbols of "
                        f"{names[0]!r}. If they do not, pass {flag(side)} ''."
                    )
        for doubt in pairs.doubts:
            warnings.warn(doubt, stacklevel=2)
        import_sklearn()  # Only now, so that a fault in the file is reported at once.
        return pairs

    def text_options(self) -> dict[str, Any]:
        return {
            "source_separator": self.source_separator or None,
            "target_separator": self.target_separator or None,
            "fold_source_case": self.keep_case not in ("source", "both"),
            "fold_target_case": self.keep_case not in ("target", "both"),
        }

    def estimator(self, kind: type, **settings: Any) -> Any:
        """Build an estimator from the options, and check its parameters."""
        estimator = kind(**self.text_options(), **self.run_settings())
        known = estimator.get_params(deep=False)
        settings = {name: value for name, value in settings.items() if value is not None}
        params = {**settings, **(self.params or {})}
        for name in params:
            if name.partition("__")[0] not in known:
                raise InputError(
                    f"{kind.__name__} has no parameter {name!r}.{suggestion(name, known)} "
                    f"It takes {', '.join(known)}."
                )
        try:
            estimator.set_params(**params)
        except (ValueError, AttributeError) as error:  # A part, as in a__b, has no such parameter.
            raise InputError(f"--params cannot be set: {error}") from None
        _tools.check_params(estimator)
        return estimator


@contextmanager
def naming_lines(*files: "io.PairFile | None") -> Iterator[None]:
    """If one of the files has no usable pair, have the error name a line of it, and not a row."""
    try:
        yield
    except NoUsablePairsError as error:
        for pairs in files:
            if pairs and len(pairs.lines) == error.n_pairs:
                place = f"{pairs.name}, {pairs.unit} {pairs.lines[error.row]}"
                raise InputError(error.at(place)) from None
        raise


def method_name(
    label: str, role: Literal["transliterator", "aligner"], ours: Collection[str]
) -> Value:
    """Take the name of a registered estimator. The registry is asked only about unknown names."""

    def names() -> Collection[str]:
        return dict.fromkeys([*ours, *_registry.methods(role)])

    return Value(
        label, lambda name: name if name in ours or name in names() else None, choices=names
    )


def companion(kind: type, estimator: Any) -> Any:
    """Build an estimator that reads text, and runs, as ``estimator`` does."""
    from translit.base import PairEstimator

    shared = {name: getattr(estimator, name) for name in PairEstimator().get_params()}
    return kind(**shared)


def warn_of_skipped(skipped: Sequence[Any], n_pairs: int, advice: str) -> None:
    """Say how many pairs an estimator could not use, and why."""
    if skipped:
        reasons = Counter(pair.reason for pair in skipped).most_common()
        counts = ", ".join(f"{count:,} where {reason}" for reason, count in reasons)
        message = f"{len(skipped):,} of {n_pairs:,} pairs were left out: {counts}. {advice}"
        warnings.warn(message, stacklevel=2)
