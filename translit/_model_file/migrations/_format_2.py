"""From format 2 to format 3.

A new field or parameter needs no step if its default behaves as release 0.2.0 did.
"""

from translit._model_file._document import Step

STEPS: list[Step] = []
