"""The warnings that an aligner's alignments pass on.

``Pipeline(memory=...)`` loads alignments from a pickle, and does not run the aligner that warned
about them. So they carry its warnings, and the next step gives those that nobody has heard.
"""

import warnings
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any


@dataclass
class _Passed:
    # Messages and categories, since Dask makes a warning object pickle differently each time.
    given: tuple[tuple[str, type[Warning]], ...]
    heard: bool = False

    def __reduce__(self) -> tuple[Any, ...]:
        return _Passed, (self.given,)


def pass_on_warnings(X: Any, alignments: Any, given: Iterable[Warning]) -> None:
    """Attach the warnings just given to the alignments of ``X``, after any that ``X`` carries."""
    plain = ((str(warning), type(warning)) for warning in given)
    vars(alignments)["_warnings"] = _Passed((*_carried(X).given, *plain), heard=True)


def repeat_unheard_warnings(X: Any, stacklevel: int) -> None:
    """Give the warnings that ``X`` has brought out of a pickle."""
    carried = _carried(X)
    if not carried.heard:
        for message, category in carried.given:
            warnings.warn(message, category, stacklevel=stacklevel + 1)
        carried.heard = True


def _carried(X: Any) -> _Passed:
    return getattr(X, "__dict__", {}).get("_warnings") or _Passed(())
