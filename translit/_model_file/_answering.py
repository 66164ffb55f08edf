"""Opening only the part of a file that answers, which needs no scikit-learn."""

import os
from dataclasses import replace
from typing import Any

from translit._decoding import SETTINGS, unwrap
from translit._model_file._builder import Builder
from translit._model_file._container import read_checked
from translit._model_file._document import Document
from translit._model_file._opening import explained, opened
from translit._model_file._save_load import load


def load_for_answers(path: str | os.PathLike[str], n_jobs: int | None = None) -> Any:
    """Return a file's frozen model, or all of its model if that has code from outside translit."""
    with explained(path):
        document = opened(read_checked(path))
        builder = Builder(document)
        is_ours = not any("module" in entry for entry in document.instances)
        parts = _last_step(document, document.model) if is_ours else {}
        if "frozen" in parts.get("fields", {}).get("dict", ()):
            parameters = parts["parameters"]["dict"]
            settings = {k: builder.decode(parameters[k]) for k in SETTINGS if k in parameters}
            frozen = builder.decode(parts["fields"]["dict"]["frozen"])
            return replace(frozen, **settings, n_jobs=n_jobs)
    model = load(path)
    unwrap(model)[1].n_jobs = n_jobs
    return model


def _last_step(document: Document, node: dict[str, Any]) -> dict[str, Any]:
    """Follow pipelines and searches to the parts of their last estimator.

    Our aligners pass names on unchanged, so the steps before it need not be built.
    """
    entry = document.entry(node)
    parts = entry["parts"]
    if entry["class"] == "Pipeline":
        _, inner = parts["steps"][-1]["tuple"]
    elif entry["class"] == "FrozenEstimator":
        inner = parts["estimator"]
    else:
        inner = parts.get("best_estimator_")
    return _last_step(document, inner) if isinstance(inner, dict) else parts
