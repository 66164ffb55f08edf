"""``translit evaluate``, ``compare`` and ``report``: models against test pairs."""

import json
from dataclasses import MISSING, dataclass
from pathlib import Path
from typing import Any, NamedTuple

import translit
from translit.cli._console import counted, note, show
from translit.cli._models import model_argument, open_model
from translit.cli._options import SWITCH, integer, option, output_file
from translit.cli._reading import OriginFlags, pairs_argument
from translit.cli._running import Seeded, Threaded
from translit.exceptions import InputError

TITLES = {
    "acc": "ACC",
    "f_score": "Mean F-score",
    "mrr": "MRR",
    "map_ref": "MAP_ref",
    "bleu": "BLEU",
}
_ERROR_TITLES = {"wer": "Word error", "per": "Phone error"}

_BATCH = 4096
_TEST_PAIRS = "Test pairs. A source may repeat with other accepted targets"
_JSON = "Print JSON, with the keys acc, f_score, mrr, map_ref and bleu."


@dataclass(kw_only=True)
class EvaluateCommand(Threaded, OriginFlags):
    """Score a model on test pairs.

    It prints the NEWS metrics and character BLEU, each from 0 to 1, over the
    10-best lists of the distinct sources. For phones, it adds the word error and
    the phone error rate, with and without stress.

    Example:
      translit evaluate names.translit test.tsv --json
    """

    model: str = model_argument()
    pairs: str = pairs_argument(_TEST_PAIRS)
    json: bool = option(SWITCH, f"{_JSON} Phones add wer, per and both _without_stress.", False)

    def run(self) -> None:
        model = open_model(self.model, self.jobs)
        test = _TestSet.of(self.read(self.pairs), self.origin)
        scores = _scores(model, test.references, test.ranked(model))
        if self.json:
            show(json.dumps(scores))
        else:
            show(f"{'Names':<14}{len(test.sources):,}")
            show(*(f"{title:<14}{scores[name]:.4f}" for name, title in TITLES.items()))
            for name, title in _ERROR_TITLES.items() if "wer" in scores else ():
                unstressed = scores[f"{name}_without_stress"]
                show(f"{title:<14}{scores[name]:.4f}, and without stress {unstressed:.4f}")


@dataclass(kw_only=True)
class CompareCommand(Seeded, OriginFlags):
    """Test whether two models differ on the same pairs.

    For each metric it prints both scores, A less B, the 95% interval of that
    difference, and its two-sided p-value under a paired bootstrap.

    Example:
      translit compare new.translit old.translit test.tsv
    """

    model_a: str = model_argument("MODEL_A")
    model_b: str = model_argument("MODEL_B")
    pairs: str = pairs_argument(_TEST_PAIRS)
    json: bool = option(SWITCH, _JSON, False)
    resamples: int = option(integer(1, 10**6), "How many times to resample the names.", 1000)

    def run(self) -> None:
        models = [open_model(path, self.jobs) for path in (self.model_a, self.model_b)]
        if _separator(models[0]) != _separator(models[1]):
            raise InputError(
                f"{self.model_a} and {self.model_b} cut their answers into different symbols, so "
                "their scores cannot be compared. Train both with one --target-separator."
            )
        test = _TestSet.of(self.read(self.pairs), self.origin)
        results = self._compare(models, test)
        if self.json:
            show(json.dumps(results))
            return
        show(f"A: {self.model_a}", f"B: {self.model_b}", f"{len(test.sources):,} names", "")
        show(f"{'':<12}{'A':>8}{'B':>8}{'A - B':>9}{'95% interval':>20}{'p':>8}")
        row = "{:<12}{a:8.4f}{b:8.4f}{difference:+9.4f}  {low:+.4f} to {high:+.4f}{p_value:8.4f}"
        show(*(row.format(title, **results[name]) for name, title in TITLES.items()))

    def _compare(self, models: list[Any], test: "_TestSet") -> dict[str, dict[str, float]]:
        references, lists = test.references, list(map(test.ranked, models))
        a, b = (_scores(m, references, ranked) for m, ranked in zip(models, lists, strict=True))
        return {
            name: {"a": a[name], "b": b[name]}
            | translit.metrics.paired_bootstrap(
                references,
                lists[0],
                lists[1],
                metric=name,
                n_resamples=self.resamples,
                random_state=self.seed,
                separator=_separator(models[0]),
            )._asdict()
            for name in TITLES
        }


@dataclass(kw_only=True)
class ReportCommand(Threaded, OriginFlags):
    """Write a web page of a model's scores and errors.

    The page is one HTML file that needs no network.

    Example:
      translit report names.translit test.tsv --output report.html
    """

    model: str = model_argument()
    pairs: str = pairs_argument(_TEST_PAIRS)
    output: str = option(output_file("PAGE"), "Where to write the page.", MISSING, alias="o")

    def run(self) -> None:
        if self.output == "-":
            raise InputError("The page cannot go to standard output. Give --output a file name.")
        model = open_model(self.model, self.jobs)
        pairs = self.read(self.pairs)
        translit.inspection.write_report(
            model,
            pairs.sources,
            pairs.targets,
            self.output,
            model_name=Path(self.model).name,
            origins=pairs.origins or self.origin,
        )
        note(f"Wrote {self.output}. Open it in a browser.")


class _TestSet(NamedTuple):
    """The distinct sources of a file, each with its targets and any origin."""

    sources: list[str]
    references: list[list[str]]
    origins: list[Any] | None

    @classmethod
    def of(cls, pairs: Any, origin: str | None) -> "_TestSet":
        from translit.metrics import group_by_origin

        return cls(*group_by_origin(pairs.sources, pairs.targets, pairs.origins or origin))

    def ranked(self, model: Any) -> list[list[str]]:
        from translit._decoding import ranked_texts

        size, lists = len(self.sources), []
        batches = (range(size)[start : start + _BATCH] for start in range(0, size, _BATCH))
        for rows in counted(batches, lambda: size):
            part = slice(rows.start, rows.stop)
            origins = self.origins and self.origins[part]
            lists += ranked_texts(model, self.sources[part], 10, origins=origins)
        return [[candidate.text for candidate in candidates] for candidates in lists]


def _scores(model: Any, references: list[list[str]], ranked: list[list[str]]) -> dict[str, float]:
    from translit.metrics import scores_of

    return scores_of(references, ranked, _separator(model))


def _separator(model: Any) -> str | None:
    from translit._decoding import frozen_of

    return frozen_of(model).target.separator
