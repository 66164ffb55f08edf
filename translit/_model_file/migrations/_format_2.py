"""From format 2 to format 3.

A new field or parameter needs no step if its default behaves as release 0.2.0 did.
"""

import numpy as np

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


def pack_ngrams(document: Document) -> None:
    """Format 2 kept an n-gram model as two tables of 32-bit columns, with all its links."""
    for entry in document.entries("NgramModel"):
        n_words, *tables = entry["parts"]["arguments"]
        grams, contexts = (document.arrays[table["array"]] for table in tables)
        first_children = contexts[:, 0]
        parents = np.flatnonzero(np.diff(first_children))
        is_context, is_first = np.zeros((2, len(grams)), bool)
        is_context[parents] = is_first[first_children[parents]] = True
        columns = [
            grams[:, 0].astype(np.min_scalar_type(n_words + 1)),
            np.packbits(is_context),
            np.packbits(is_first),
            grams[:, 1].view(np.float32),
            contexts[parents, 2].view(np.float32),
        ]
        entry["parts"]["arguments"] = [n_words, *map(document.add_array, columns)]


STEPS: list[Step] = [find_last_step, pack_ngrams]
