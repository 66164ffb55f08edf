"""Keep Arabic and Hebrew examples from changing places with the text around them."""

import re
from typing import Any

from sphinx.application import Sphinx

_WORD = "[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u200c]+"
_TAG_OR_PHRASE = re.compile(f"<[^>]*>|(?P<phrase>{_WORD}(?: {_WORD})*)")


def _isolated(match: re.Match[str]) -> str:
    return f"<bdi>{match[0]}</bdi>" if match["phrase"] else match[0]


def _isolate(app: Sphinx, page: str, template: str, context: dict[str, Any], _: Any) -> None:
    if "body" in context:
        context["body"] = _TAG_OR_PHRASE.sub(_isolated, context["body"])


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("html-page-context", _isolate)
    return {"parallel_read_safe": True}
