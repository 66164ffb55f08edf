"""Fit autodoc's pages to this package."""

import re
from typing import Any

from docutils import nodes
from sphinx.addnodes import pending_xref
from sphinx.application import Sphinx

_ROUTING = re.compile(r"set_\w+_request")


def _skip(app: Sphinx, what: str, name: str, member: Any, *_: Any) -> bool | None:
    """Leave out what scikit-learn and NamedTuple generate."""
    is_field = type(member).__name__ == "_tuplegetter"
    return True if is_field or _ROUTING.fullmatch(name) else None


def _search_all_modules(app: Sphinx, doctree: nodes.document) -> None:
    """Let a docstring name a class of another subpackage without its path."""
    for link in doctree.findall(pending_xref):
        if link["refdomain"] == "py":
            link["refspecific"] = True


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("autodoc-skip-member", _skip)
    app.connect("doctree-read", _search_all_modules)
    return {"parallel_read_safe": True}
