"""One self-contained HTML page on how a model does on a test set."""

import os
from base64 import b64encode
from hashlib import sha256
from importlib.resources import files
from typing import Any

from translit import __version__
from translit._decoding import frozen_of, unwrap
from translit._tools import check_writable, import_extra
from translit.inspection._analysis import Outcome, by_confidence, by_length, confusions, run_test
from translit.inspection._columns import NOTHING, visible
from translit.inspection._direction import direction
from translit.io import is_stream, write_chunks
from translit.metrics import confidence_interval, expected_calibration_error

_CONFUSIONS = 24
_METRICS = {
    "acc": ("ACC", "The first answer is right"),
    "f_score": ("F-score", "Overlap with the closest reference"),
    "mrr": ("MRR", "One over the rank of a right answer"),
    "map_ref": ("MAP_ref", "All the references head the list"),
    "bleu": ("BLEU", "Shared runs of up to four symbols"),
}


def write_report(
    model: Any,
    X: Any,
    y: Any,
    path: str | os.PathLike[str],
    *,
    title: str = "Transliteration report",
    model_name: str | None = None,
    origins: Any = None,
) -> None:
    """Write one HTML page on how a model does on test pairs. It needs Jinja2.

    The page has the metrics with confidence intervals, accuracy by length and by confidence, the
    commonest confusions, and a searchable table of every error. It loads no other file.

    Parameters
    ----------
    model : transliterator, Pipeline or search
        A fitted model.
    X : sequence of str
        The sources. Those that repeat are gathered, as in :func:`translit.metrics.evaluate`.
    y : sequence of str, or of lists of str
        Each row's target, or its accepted targets.
    path : path-like
        Where to write. An existing file is replaced.
    title : str, default="Transliteration report"
        The page's heading.
    model_name : str, optional
        What the page calls the model. By default it shows the estimator and its settings.
    origins : label or sequence of labels, optional
        The origin of all the rows, or of each, which the model is told.

    Examples
    --------
    >>> from tempfile import TemporaryDirectory
    >>> from translit import JointNgramTransliterator
    >>> model = JointNgramTransliterator().fit(["anna", "nina", "ivan"], ["анна", "нина", "иван"])
    >>> with TemporaryDirectory() as folder:
    ...     write_report(model, ["inna", "ian"], ["инна", "ян"], f"{folder}/report.html")
    """
    template = _template()
    if not is_stream(path):
        check_writable(path, "the report")  # Before the slow work.
    script = _asset("report.js")
    page = template.render(
        _findings(run_test(model, X, y, origins), frozen_of(model).target.separator),
        title=title,
        model=model_name or _describe(model),
        version=__version__,
        style=_asset("report.css"),
        script=script,
        script_hash=b64encode(sha256(script.encode()).digest()).decode(),
    )
    write_chunks(path, [page.encode(errors="backslashreplace")])


def _template() -> Any:
    jinja2 = import_extra("jinja2", "The report")
    environment = jinja2.Environment(
        autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.policies["json.dumps_kwargs"] = {"ensure_ascii": False, "separators": (",", ":")}
    return environment.from_string(_asset("report.html"), {"nothing": NOTHING, "visible": visible})


def _asset(name: str) -> str:
    return files("translit.inspection").joinpath(name).read_text("utf-8")


def _describe(model: Any) -> str:
    transformers, final = unwrap(model)
    return " → ".join(" ".join(repr(step).split()) for step in (*transformers, final))


def _findings(outcomes: list[Outcome], separator: str | None) -> dict[str, Any]:
    answers = [each.references for each in outcomes], [each.candidates for each in outcomes]
    errors = [outcome for outcome in outcomes if not outcome.is_right]
    return {
        "n_sources": len(outcomes),
        "metrics": [
            (*words, confidence_interval(*answers, metric=key, separator=separator))
            for key, words in _METRICS.items()
        ],
        "calibration_error": expected_calibration_error(*answers, separator=separator),
        "by_length": by_length(outcomes),
        "by_confidence": by_confidence(outcomes),
        "confusions": confusions(errors)[:_CONFUSIONS],
        "errors": list(map(_as_json, errors)),
    }


def _as_json(error: Outcome) -> dict[str, Any]:
    """Return an error as the page's script reads it."""
    return {
        "source": error.source,
        "answer": error.candidates[0].text,
        "references": error.references,
        "p": round(error.confidence, 6),
        "rank": error.rank,
        "dir": direction(error.source),
        "units": [(*unit, int(unit.is_wrong)) for unit in error.units],
    }
