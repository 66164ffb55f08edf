"""From format 2 to format 3.

A new field or parameter needs no step if its default behaves as release 0.2.0 did.
"""

from translit._model_file._document import Document, Json, Step


def find_last_step(document: Document) -> None:
    """Format 3 says which estimator answers, so that it can be built without its wrappers."""
    document.last_step = _innermost(document, document.model)


def _innermost(document: Document, reference: Json) -> Json:
    entry = document.entry(reference)
    if entry["class"] == "Pipeline":
        _, inner = entry["parts"]["steps"][-1]["tuple"]
    elif entry["class"] == "FrozenEstimator":
        inner = entry["parts"]["estimator"]
    else:
        inner = entry["parts"].get("best_estimator_")
    return _innermost(document, inner) if isinstance(inner, dict) else reference


STEPS: list[Step] = [find_last_step]
