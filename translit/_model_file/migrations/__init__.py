"""Bringing the document of an old file up to the present format.

A step changes a `Document` in place. It names only classes and fields as its two formats spell
them, and imports no estimator, so that later changes to the code cannot break it.
"""

from translit._model_file._container import FORMAT
from translit._model_file._document import Document, Step
from translit._model_file.migrations import _format_1, _format_2

# For each old format, the steps that lead to the next one.
_STEPS: dict[int, list[Step]] = {1: [_format_1.migrate], 2: _format_2.STEPS}


def migrate(document: Document, version: int) -> None:
    for old in range(version, FORMAT):
        for step in _STEPS[old]:
            step(document)
