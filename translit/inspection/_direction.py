"""Which way a name is read."""

from unicodedata import bidirectional


def is_rtl(text: str) -> bool:
    """Whether the first letter is of a right-to-left script."""
    return next(
        (kind != "L" for kind in map(bidirectional, text) if kind in ("L", "R", "AL")), False
    )


def direction(text: str) -> str:
    """Return the value of HTML's ``dir`` attribute."""
    return "rtl" if is_rtl(text) else "ltr"


def isolated(text: str) -> str:
    """Keep right-to-left letters from reordering the plain text around them."""
    has_rtl = any(map(is_rtl, text))
    return f"\N{FIRST STRONG ISOLATE}{text}\N{POP DIRECTIONAL ISOLATE}" if has_rtl else text
